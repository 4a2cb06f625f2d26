# docker build -t valve-configurator .
# docker run -p 127.0.0.1:50051:50051 -p 127.0.0.1:8080:8080 valve-configurator

FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY catalog catalog
COPY rules rules
COPY proto proto
COPY configurator configurator
RUN python3 -m venv /opt/venv && /opt/venv/bin/pip install --no-cache-dir -c constraints.txt .

FROM python:3.11-slim
COPY --from=build /opt/venv /opt/venv
COPY deploy/healthcheck.py /opt/healthcheck.py
RUN chmod a+r /opt/healthcheck.py && useradd --uid 10001 --create-home configurator
# By number, so that Kubernetes can tell that it is not root.
USER 10001
ENV PATH=/opt/venv/bin:$PATH CONFIGURATOR_HOST=0.0.0.0 CONFIGURATOR_HTTP_PORT=8080
EXPOSE 50051 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["python3", "/opt/healthcheck.py"]
ENTRYPOINT ["configurator"]
CMD ["serve"]
