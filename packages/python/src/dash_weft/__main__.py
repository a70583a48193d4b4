"""The command line: run an unchanged app on Weft, export it, or take a snapshot of a link."""

import argparse
import runpy
import sys
from pathlib import Path

from . import __version__
from ._launcher import plug_process_tree

OTHER_COMMANDS = """\
other commands:
  python -m dash_weft export app.py -o site/    publish the app with no server
  python -m dash_weft snapshot URL -o view.pdf  save one view as PDF, PNG or HTML

Add --help to a command to see its options.
"""


def run(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(
        prog="python -m dash_weft",
        description="Run a Dash app on Weft, with no change to its code.",
        epilog=OTHER_COMMANDS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=__version__)
    parser.add_argument(
        "--url-state", action="store_true", help="keep the value of every control in the URL"
    )
    parser.add_argument(
        "--replay",
        action="store_true",
        help="let a link click buttons as it opens; only for an app whose buttons change no data",
    )
    parser.add_argument(
        "--fast",
        action="store_true",
        help="the same as fast=True: fewer bytes and requests, and a quicker first visit",
    )
    parser.add_argument("script", type=Path, help="the app, as you would give it to python")
    rest = parser.add_argument("arguments", nargs=argparse.REMAINDER, help="passed on to the app")
    rest.required = False
    options = parser.parse_args(arguments)
    if not options.script.is_file():
        parser.error(f"there is no file {options.script}")
    plug_process_tree(
        {"url_state": options.url_state, "replay": options.replay, "fast": options.fast}
    )
    script = options.script.resolve()
    sys.argv = [str(script), *options.arguments]
    sys.path.insert(0, str(script.parent))
    runpy.run_path(str(script), run_name="__main__")


def main() -> None:
    if sys.argv[1:2] == ["snapshot"]:
        from ._snapshot import main as snapshot

        snapshot(sys.argv[2:])
    elif sys.argv[1:2] == ["export"]:
        from ._export.command import main as export

        export(sys.argv[2:])
    else:
        run(sys.argv[1:])


if __name__ == "__main__":
    main()
