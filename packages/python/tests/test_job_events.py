import json
import os
import subprocess
import sys
from pathlib import Path

import dash
import diskcache
import pytest
from dash import Input, Output, State, html
from dash.background_callback.managers import BaseBackgroundCallbackManager
from jobs_app import Visitor

import dash_weft

HERE = Path(__file__).parent


@pytest.mark.parametrize("version", ["3.0.0", "3.4.0", "4.1.0", None])
def test_a_jobs_events_are_sent_to_its_own_page_alone(version):
    env = dict(os.environ)
    if version:
        env["PYTHONPATH"] = str(HERE.parents[2] / f".venv-dash-{version}")
    command = [sys.executable, HERE / "jobs_app.py"]
    output = subprocess.check_output(command, env=env, timeout=120)
    ran_on, *runs = map(json.loads, output.splitlines())
    assert version in (ran_on, None)
    assert runs == [{"bob": ["bob", "BOB"], "cy": ["cy", "CY"], "dee": []}] * 4


class OwnManager(BaseBackgroundCallbackManager):
    """Of a kind that Weft does not know. It runs each job at once."""

    make_job_fn = dash.DiskcacheManager.make_job_fn
    get_result = dash.DiskcacheManager.get_result
    get_updated_props = dash.DiskcacheManager.get_updated_props
    clear_cache_entry = dash.DiskcacheManager.clear_cache_entry
    get_or_create_signing_secret = dash.DiskcacheManager.get_or_create_signing_secret

    def __init__(self, folder):
        self.handle, self.expire = diskcache.Cache(folder), None
        super().__init__([str])

    def call_job_fn(self, key, job_fn, args, context):
        job_fn(key, self._make_progress_key(key), args, context)
        return 1

    def job_running(self, job):
        return False

    def terminate_job(self, job):
        pass


def test_with_another_kind_of_manager_too(tmp_path):
    app = dash.Dash(background_callback_manager=OwnManager(tmp_path), plugins=[dash_weft.Weft()])
    app.layout = html.P(id="out")

    @app.callback(
        Output("out", "children"),
        Input("out", "id"),
        State("out", "title"),
        background=True,
        cache_args_to_ignore=[1],
    )
    def report(_, name):
        dash_weft.emit("sent", name)

    _, bob = Visitor(app, "ada"), Visitor(app, "bob")
    bob.ask()
    assert bob.heard == ["bob"]
