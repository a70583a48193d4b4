"""A pytest plugin for one worker of run.py: its own ports, a quiet browser, a record of outcomes."""

import json
import os
import shutil
from pathlib import Path

from dash.testing.application_runners import BaseDashRunner
from selenium.webdriver.chrome.options import Options

BaseDashRunner._next_port = int(os.environ["SUITE_FIRST_PORT"])
outcomes = {}


def pytest_setup_options():
    options = Options()
    # The shell starts in a fraction of the time. Debian's launcher for it would outlive the driver.
    shell = Path("/usr/lib/chromium/chromium-headless-shell")
    found = str(shell) if shell.exists() else shutil.which("chromium") or ""
    options.binary_location = os.environ.get("CHROMIUM", found)
    for flag in ("background-networking", "component-update", "sync", "quic"):
        options.add_argument(f"--disable-{flag}")
    options.add_argument("--no-first-run")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.*")
    return options


def pytest_runtest_logreport(report):
    name = report.nodeid.split("::", 1)[-1]
    if report.when == "call" or report.outcome != "passed":
        outcomes[name] = report.outcome
        Path(os.environ["SUITE_OUTCOMES"]).write_text(json.dumps(outcomes))
