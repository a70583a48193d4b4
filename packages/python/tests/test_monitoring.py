"""Monitoring sees each callback's status and time, however it was sent."""

import json
import queue

import pytest
from dash import Dash, Input, Output, html

from dash_weft import Weft
from dash_weft._calls.wire import MEDIA_TYPE, VERSION

ROUTE = "/_dash-update-component"
DIVISORS = [1, 0, 2]
STATUSES = [200, 500, 200]

pytestmark = pytest.mark.parametrize("fast", [False, True])


def make_app(fast):
    app = Dash(__name__, plugins=[Weft(link_store=False, fast=fast)])
    app.layout = html.P(id="a")
    app.callback(Output("a", "children"), Input("a", "title"))(lambda n: f"{1 / n} " * 1000)
    return app


def make_calls(app, fast):
    client, accepts = app.server.test_client(), {"Accept-Encoding": "br"}
    outputs = {"output": "a.children", "outputs": {"id": "a", "property": "children"}}
    payloads = [
        {**outputs, "inputs": [{"id": "a", "property": "title", "value": n}], "changedPropIds": []}
        for n in DIVISORS
    ]
    while fast and payloads:
        body = json.dumps({"version": VERSION, "batch": [{"payload": p} for p in payloads]})
        reply = client.post(ROUTE, data=body, content_type=MEDIA_TYPE)
        del payloads[: len(json.loads(reply.data.split(b"\n")[0])["frames"])]
    for payload in payloads:
        client.post(ROUTE, json=payload, headers=accepts).close()


def test_opentelemetry(fast):
    from opentelemetry.instrumentation.flask import FlaskInstrumentor
    from opentelemetry.sdk.metrics import MeterProvider
    from opentelemetry.sdk.metrics.export import InMemoryMetricReader
    from opentelemetry.sdk.trace import TracerProvider
    from opentelemetry.sdk.trace.export import SimpleSpanProcessor
    from opentelemetry.sdk.trace.export.in_memory_span_exporter import InMemorySpanExporter

    app, spans, metrics = make_app(fast), InMemorySpanExporter(), InMemoryMetricReader()
    tracer = TracerProvider()
    tracer.add_span_processor(SimpleSpanProcessor(spans))
    providers = {"tracer_provider": tracer, "meter_provider": MeterProvider([metrics])}
    FlaskInstrumentor().instrument_app(app.server, **providers)
    make_calls(app, fast)
    assert [span.attributes["http.status_code"] for span in spans.get_finished_spans()] == STATUSES
    [scope] = metrics.get_metrics_data().resource_metrics[0].scope_metrics
    [durations] = [metric for metric in scope.metrics if "duration" in metric.name]
    assert sum(point.count for point in durations.data.data_points) == len(STATUSES)


def test_prometheus(fast):
    from prometheus_client import CollectorRegistry
    from prometheus_flask_exporter import PrometheusMetrics

    app, registry = make_app(fast), CollectorRegistry()
    PrometheusMetrics(app.server, registry=registry)
    make_calls(app, fast)
    for status in set(STATUSES):
        labels = {"method": "POST", "path": ROUTE, "status": str(status)}
        timed = registry.get_sample_value("flask_http_request_duration_seconds_count", labels)
        assert timed == STATUSES.count(status)


def test_sentry(fast, monkeypatch):
    import flask
    import sentry_sdk
    from sentry_sdk.integrations.flask import FlaskIntegration

    # Sentry patches the class, which other tests share.
    monkeypatch.setattr(flask.Flask, "__call__", flask.Flask.__call__)
    monkeypatch.setattr(sentry_sdk.integrations, "_processed_integrations", set())
    app, sent = make_app(fast), queue.Queue()

    class InMemory(sentry_sdk.Transport):
        def capture_envelope(self, envelope):
            for span in (s for i in envelope if i.type == "span" for s in i.payload.json["items"]):
                sent.put(span)

    only_flask = {"default_integrations": False, "integrations": [FlaskIntegration()]}
    sentry_sdk.init(transport=InMemory(), traces_sample_rate=1, **only_flask)
    try:
        make_calls(app, fast)
        # Sentry sends spans from a thread of its own.
        spans = sorted((sent.get(timeout=30) for _ in STATUSES), key=lambda s: s["start_timestamp"])
        sentry_sdk.flush()
        assert sent.empty()
    finally:
        sentry_sdk.get_global_scope().set_client(None)
    assert [span["attributes"]["http.response.status_code"]["value"] for span in spans] == STATUSES
    assert all(span["end_timestamp"] > span["start_timestamp"] for span in spans)
