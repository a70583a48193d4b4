import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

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
