"""Run Dash's own browser tests from a checkout of plotly/dash, on stock or on Weft.

    python e2e/compare/dash-suite/run.py CHECKOUT OUT stock
    python e2e/compare/dash-suite/run.py CHECKOUT OUT weft
    python e2e/compare/dash-suite/run.py CHECKOUT OUT fast
    python e2e/compare/dash-suite/run.py CHECKOUT OUT compare

docs/contributing.md says how to prepare the checkout.
"""

import argparse
import contextlib
import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

DCC = "components/dash-core-components"
FOLDERS = [
    "tests/integration",
    "tests/async_tests",
    "tests/websocket",
    "tests/background_callback",
    f"{DCC}/tests/integration",
]
FLAGS = {"stock": [], "weft": ["--weft"], "fast": ["--weft", "--fast"]}
LEFT_OUT = {"mcp", "security"}


def test_files(checkout):
    found = (p for folder in FOLDERS for p in sorted((checkout / folder).rglob("test_*.py")))
    return [str(p.relative_to(checkout)) for p in found if not LEFT_OUT & set(p.parts)]


def record_of(out, renderer, file):
    return out / renderer / (file.replace("/", "-") + ".json")


def run_file(args, number, file):
    record = record_of(args.out, args.mode, file)
    record.parent.mkdir(parents=True, exist_ok=True)
    env = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join([str(Path(__file__).resolve().parent), "."]),
        "SUITE_FIRST_PORT": str(10000 + 100 * number),
        "SUITE_OUTCOMES": str(record),
        "SE_OFFLINE": "true",
        "SE_AVOID_STATS": "true",
        "PERCY_ENABLE": "0",
    }
    env.pop("PYTHONDONTWRITEBYTECODE", None)
    folder = args.checkout / DCC if file.startswith(DCC) else args.checkout
    command = [sys.executable, "-m", "pytest", "-p", "suite_worker", "--headless", "--tb=short"]
    command += ["--nopercyfinalize", "--timeout=180", str(args.checkout / file)]
    command += FLAGS[args.mode]
    with record.with_suffix(".log").open("w") as log:
        worker = subprocess.Popen(
            command, cwd=folder, env=env, stdout=log, stderr=log, start_new_session=True
        )
        worker.wait()
    # Tests that fail may leave browsers and servers behind.
    with contextlib.suppress(ProcessLookupError):
        os.killpg(worker.pid, signal.SIGKILL)


def passed(out, renderer, file):
    record = record_of(out, renderer, file)
    outcomes = json.loads(record.read_text()) if record.exists() else {}
    return {f"{file}::{name}" for name, outcome in outcomes.items() if outcome == "passed"}


def compare(out, files):
    stock = set().union(*(passed(out, "stock", file) for file in files))
    for mode in ("weft", "fast"):
        if not (out / mode).exists():
            continue
        ours = set().union(*(passed(out, mode, file) for file in files))
        for name in sorted(stock - ours):
            print(f"not with {mode}:", name)
        print(f"{len(stock)} pass on stock, {len(stock & ours)} of them with {mode}")
        print(f"{len(ours - stock)} more pass only with {mode}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=lambda text: Path(text).resolve())
    parser.add_argument("out", type=lambda text: Path(text).resolve())
    parser.add_argument("mode", choices=[*FLAGS, "compare"])
    parser.add_argument("only", nargs="*", help="keep the files whose path holds one of these")
    parser.add_argument("--workers", type=int, default=2)
    args = parser.parse_args()
    numbered = [
        (number, file)
        for number, file in enumerate(test_files(args.checkout))
        if not args.only or any(part in file for part in args.only)
    ]
    if args.mode == "compare":
        compare(args.out, [file for _, file in numbered])
        return
    # The Celery tests share one Redis and clear it, so they take turns.
    shared = [job for job in numbered if "background" in job[1]]
    lanes = [shared, *([job] for job in numbered if job not in shared)]
    with ThreadPoolExecutor(args.workers) as pool:
        list(pool.map(lambda lane: [run_file(args, *job) for job in lane], lanes))


if __name__ == "__main__":
    main()
