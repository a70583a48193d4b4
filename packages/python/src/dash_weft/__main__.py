"""The command line: run an unchanged app on Weft, or take a snapshot of a link."""

import argparse
import runpy
import sys
from pathlib import Path

from ._launcher import plug_process_tree


def run(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(
        prog="python -m dash_weft",
        description="Run a Dash app on Weft, with no change to its code.",
        epilog="To save a view as a file, see: python -m dash_weft snapshot --help",
    )
    parser.add_argument("--url-state", action="store_true", help="keep every control in the URL")
    parser.add_argument(
        "--replay",
        action="store_true",
        help="let links press buttons, in an app that changes nothing",
    )
    parser.add_argument("--fast", action="store_true", help="spare round trips and bytes")
    parser.add_argument("script", type=Path, help="the app, as you would give it to python")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="passed on to the app")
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
    else:
        run(sys.argv[1:])


if __name__ == "__main__":
    main()
