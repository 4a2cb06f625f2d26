"""Prometheus metrics. Under a supervisor, any worker reports the sum of all."""

import os

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

_SHARED_FOLDER = "PROMETHEUS_MULTIPROC_DIR"

_BUCKETS = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.5, 2.5, 10, 60)


class Metrics:
    def __init__(self) -> None:
        self._registry = registry = CollectorRegistry()
        self.calls = Counter(
            "configurator_calls", "Calls ended.", ("transport", "method", "code"), registry=registry
        )
        self.seconds = Histogram(
            "configurator_call_seconds",
            "How long calls took.",
            ("method",),
            buckets=_BUCKETS,
            registry=registry,
        )
        self.in_flight = Gauge(
            "configurator_calls_in_flight",
            "Calls under way.",
            multiprocess_mode="livesum",
            registry=registry,
        )
        self.reloads = Counter(
            "configurator_reloads", "Reloads tried.", ("outcome",), registry=registry
        )

    def record(self, transport: str, method: str, code: str, seconds: float) -> None:
        self.calls.labels(transport, method, code).inc()
        self.seconds.labels(method).observe(seconds)

    def exposition(self) -> bytes:
        if _SHARED_FOLDER not in os.environ:
            return generate_latest(self._registry)
        registry = CollectorRegistry()
        MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
        return generate_latest(registry)
