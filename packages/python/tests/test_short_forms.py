"""`link_state` cannot read the short form of a clicked point, so the page must not write one."""

import threading

import pytest
from dash import Dash, html

from dash_weft import Weft, link_state
from dash_weft._links import api


@pytest.fixture(autouse=True)
def new_process(monkeypatch):
    monkeypatch.setattr(api, "_short_form_asked_for", threading.Event())


@pytest.mark.parametrize(
    ("defaults", "needs_whole_values"),
    [
        ({"city": "Paris"}, False),
        ({"chart.clickData": None}, True),
        ({"grid.selectedRows": []}, True),
        ({}, True),
    ],
)
def test_the_page_is_told_what_the_layout_reads(defaults, needs_whole_values):
    app = Dash(plugins=[Weft(url_state=True)])
    app.layout = lambda: html.P(str(link_state(defaults)))
    page = app.server.test_client().get("/").text.replace(" ", "")
    assert f'"needsWholeValues":{str(needs_whole_values).lower()}' in page
