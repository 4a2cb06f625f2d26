"""The container's health check. It exits with 0 if /healthz says that both ports are well."""

import http.client
import os
import ssl
import sys
from contextlib import closing, suppress

SETTING = os.environ.get("CONFIGURATOR_HTTP_PORT", "")
PORT = int(SETTING) if SETTING.isdigit() else 8080
SECONDS = 2

# A flag may have turned TLS on. The certificate is not for this address, and no secret is sent.
tls = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
tls.check_hostname, tls.verify_mode = False, ssl.CERT_NONE

for connection in (
    http.client.HTTPConnection("127.0.0.1", PORT, timeout=SECONDS),
    http.client.HTTPSConnection("127.0.0.1", PORT, timeout=SECONDS, context=tls),
):
    with closing(connection), suppress(OSError, http.client.HTTPException):
        connection.request("GET", "/healthz")
        response = connection.getresponse()
        print(response.read().decode(), end="")
        sys.exit(response.status != 200)
sys.exit(f"Nothing answers on port {PORT}.")
