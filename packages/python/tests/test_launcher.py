import json
import os
import re
import subprocess
import sys
from urllib.request import urlopen

import pytest

APP = """
import os
{first}
from dash import Dash, html
app = Dash(__name__, backend={backend!r})
app.layout = html.P()
server = app.server
if __name__ == "__main__":
    os.chdir(os.path.dirname(__file__))
    {run}
"""
GUNICORN = (
    "import subprocess, sys; subprocess.run([sys.executable, '-m', 'gunicorn', '-b', "
    "'127.0.0.1:' + os.environ['PORT'], 'app:server'])"
)


@pytest.mark.parametrize(
    ("backend", "first", "run"),
    [
        ("fastapi", "", "app.run()"),
        ("fastapi", "import dash_weft", "app.run(debug=True)"),
        ("flask", "", "app.run(debug=True)"),
        ("flask", "", GUNICORN),
    ],
    ids=["FastAPI", "FastAPI in debug mode", "Flask's reloader", "gunicorn"],
)
def test_an_app_that_is_served_from_another_process(serve, tmp_path, backend, first, run):
    (tmp_path / "app.py").write_text(APP.format(backend=backend, first=first, run=run))
    server = serve("python", "-m", "dash_weft", "--url-state", "--replay", str(tmp_path / "app.py"))
    page = urlopen(server.url).read().decode()
    config = json.loads(re.search(r'id="_dash-config"[^>]*>(.*?)</script>', page)[1])
    assert "weft_dash_renderer" in page
    assert (config["weft"]["urlState"]["track"], config["weft"]["urlState"]["replay"]) == (
        True,
        True,
    )


def launch(tmp_path, code, **env):
    (tmp_path / "app.py").write_text(code)
    command = [sys.executable, "-m", "dash_weft", "app.py"]
    return subprocess.run(
        command, cwd=tmp_path, env={**os.environ, **env}, capture_output=True, text=True, check=True
    )


def test_it_says_so_when_the_environment_turns_weft_off(tmp_path):
    assert "Dash's own renderer" in launch(tmp_path, "", DASH_WEFT="0").stderr


def test_a_process_with_no_weft_says_so(tmp_path):
    child = "import sys, dash; sys.modules['dash_weft'] = None; dash.Dash()"
    code = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {child!r}])"
    assert "cannot import dash_weft" in launch(tmp_path, code).stderr


def test_other_processes_keep_their_own_sitecustomize_and_load_no_dash(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.customized = True")
    child = "import sys; print(sys.customized, 'dash' in sys.modules)"
    code = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {child!r}])"
    assert launch(tmp_path, code, PYTHONPATH=str(tmp_path)).stdout == "True False\n"
