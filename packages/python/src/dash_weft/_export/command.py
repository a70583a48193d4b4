"""`python -m dash_weft export`: writes a copy of an app that works with no server."""

import argparse
import sys
from pathlib import Path

from . import output
from .errors import ExportError
from .explorer import check_driver
from .export import Export, Options, make_export
from .load_app import load_app
from .named_values import parse_selector, parse_values
from .report import size_text
from .workers import cores, open_sockets

DEFAULT_LIMIT = 10_000

DESCRIPTION = """\
Write a copy of a Dash app that works with no server and no Python.

It runs every callback many times: once for each set of values that a reader
could give its controls. Do not export an app whose callbacks write to a
database or send mail when a control changes.

The export holds every result, also the data in each dcc.Store, and the files
in assets/. Anyone who gets the export can read all of it.
"""
EPILOG = """\
examples:
  python -m dash_weft export app.py -o site/        a folder for any static host
  python -m dash_weft export app.py -o report.html  one file, for a disk or a mail
  python -m dash_weft export app.py -o site/ --press submit --values name=Ann,Bo

It needs Playwright (the snapshot extra), and Chrome or Chromium:
  pip install playwright
  python -m playwright install chromium

Arguments after -- are passed on to the app.
"""


def main(arguments: list[str]) -> None:
    end = arguments.index("--") if "--" in arguments else len(arguments)
    parser = _parser()
    options = parser.parse_args(arguments[:end])
    if not options.script.is_file():
        parser.error(f"there is no file {options.script}")
    if not options.output and not options.dry_run:
        parser.error("say where to write it: -o site/ or -o report.html")
    try:
        _export(options, arguments[end + 1 :])
    except (ExportError, OSError) as error:
        sys.exit(f"No export was written. {error}")
    except KeyboardInterrupt:
        sys.exit("No export was written. It was interrupted.")


def _export(options: argparse.Namespace, app_arguments: list[str]) -> None:
    # The app may change the working directory.
    targets = {} if options.dry_run else {given: given.absolute() for given in options.output}
    for given in targets:
        output.check_target(given)
    settings = Options(
        limit=options.max_calls,
        jobs=options.jobs,
        press=[parse_selector(text) for text in options.press],
        values=[entry for text in options.values for entry in parse_values(text)],
    )
    check_driver()
    sockets = open_sockets()
    app = load_app(options.script, app_arguments)
    for target in targets.values():
        if target.resolve().is_relative_to(Path(app.config.assets_folder).resolve()):
            raise ExportError(f"{target} is in the app's assets, so the app would load it.")
    export = make_export(app, settings, sockets)
    print(export.report, flush=True)
    if options.strict and not export.report.is_whole:
        raise ExportError("--strict allows only a whole export in which no call fails.")
    if options.dry_run:
        print("Nothing was written, as this is a dry run.")
    for given, target in targets.items():
        print(f"Wrote {given} ({_write(export, target)}).")


def _write(export: Export, target: Path) -> str:
    """Gives its size, in words."""
    if output.is_single_file(target):
        content = export.as_file()
        output.write_file(target, content)
        return size_text(len(content))
    files = export.as_folder()
    output.write_folder(target, files)
    return f"{len(files):,} files, {size_text(sum(map(len, files.values())))}"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m dash_weft export",
        description=DESCRIPTION,
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("script", type=Path, help="the app, as you would give it to python")
    add(
        "-o",
        "--output",
        action="append",
        type=Path,
        metavar="PATH",
        help="a folder, or a file that ends in .html; give it twice to get both",
    )
    add(
        "--values",
        action="append",
        default=[],
        metavar="ID=A,B",
        help="the values to try for a control, such as a text box; or a JSON file with lists by id",
    )
    add(
        "--press",
        action="append",
        default=[],
        metavar="ID",
        help="a button that may be pressed; no other is, unless the app's replay lists it",
    )
    add(
        "--max-calls",
        type=_positive,
        default=DEFAULT_LIMIT,
        metavar="N",
        help=f"the most calls of one callback ({DEFAULT_LIMIT:,}); the views nearest to the first one come first",
    )
    add(
        "--strict",
        action="store_true",
        help="write nothing and fail, unless every view has a result",
    )
    add(
        "--dry-run",
        action="store_true",
        help="run the callbacks and print the report, but write nothing",
    )
    add(
        "--jobs",
        type=_positive,
        default=cores(),
        metavar="N",
        help="processes that run callbacks (one for each core)",
    )
    return parser


def _positive(text: str) -> int:
    digits = text.replace(",", "").replace("_", "")
    if not digits.isdecimal() or int(digits) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not a whole number above zero")
    return int(digits)
