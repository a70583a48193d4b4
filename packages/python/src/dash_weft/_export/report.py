"""Tells the author what an export holds, what it lacks, and what to do about that."""

import shlex
from dataclasses import dataclass, field
from itertools import groupby

#: For each kind of gap: what is not covered, and the remedy.
GAPS = {
    "text": "{control} is free text, and stays at its first value. Name values with --values {id}=one,two",
    "number": "{control} takes numbers that were not tried. Give it min, max and step, or use --values {id}=1,2",
    "date": "{control} has no first or last date. Give it both, or use --values {id}=2024-01-31,2024-02-29",
    "button": "{control} was not pressed. If pressing it many times does no harm, add --press {id}",
    "presses": "{control} is counted, and only three presses were tried. Name more with --values {name}=1,2,3,4",
    "upload": "{control} is an upload, and stays empty. Name a file with --values {id}=@data.csv",
    "timer": "{control} is a timer, and stands still. Name its counts with --values {id}=1,2,3",
    "point": "{control} is read for more than its data, such as for pixels or for the place of a row after a sort, or has points that cannot be listed. Read single keys, such as x, customdata or rowId",
    "free": "{control} can have any value, as a zoom, a selection or an edit can. Name values in a file for --values",
    "derived": "{control} is worked out by the component. It is covered as first shown, but may not be after a filter, an edit or the like",
    "unknown": "Weft does not know which values {control} can have. Name them with --values {name}=one,two",
    "limit": "It has reached the limit of {limit:,} calls, so only the views nearest to the first one are covered. Raise --max-calls, or name fewer values with --values",
    "random": "It gives different results for the same values, by chance or by the clock. The export holds one of them. Use a fixed seed or date",
    "stateful": "Its result depends on earlier calls, as with a global variable or a file, so only the first view is kept. Keep that state in a dcc.Store",
    "unsteady": "It gives different results for the same values. Earlier calls may be the cause, so only the first view is kept. Use a fixed seed or date, and keep state in a dcc.Store",
    "cookie": "It sets a cookie or writes to the session, so only the first view is kept. Keep that state in a dcc.Store",
    "link": "It reads the page's link, so it has results only while the link is empty. Pass the values as Inputs",
    "stream": "It streams its results or runs for as long as the page is open, which needs a server",
    "dynamic": "It adds callbacks as it runs, which needs a server. Use pattern-matching callbacks",
}
#: An option can name these by the id alone.
_MAIN_PROPS = ("value", "date", "n_clicks", "n_intervals", "contents", "filename")
_MOST_LISTED = 3
_MOST_ADDRESSES = 20


@dataclass
class CallbackReport:
    name: str
    calls: int
    size: int
    #: The kind of each gap, and its control as `id.prop` if it has one.
    gaps: list[tuple[str, str]]
    #: The values of each call that has failed, and its error.
    failures: list[tuple[str, str]]


@dataclass
class Report:
    limit: int
    callbacks: list[CallbackReport] = field(default_factory=list)
    #: What the app loads from other sites.
    external: list[str] = field(default_factory=list)
    #: Addresses on the app's server at which no file was found.
    missing: list[str] = field(default_factory=list)

    @property
    def is_whole(self) -> bool:
        return not any(callback.gaps or callback.failures for callback in self.callbacks)

    def __str__(self) -> str:
        lines = [f"{'Calls':>7} {'Bytes':>9}  Callback"]
        explained: set[tuple[str, str]] = set()
        for callback in self.callbacks:
            lines.append(f"{callback.calls:>7,} {size_text(callback.size):>9}  {callback.name}")
            lines += [
                f"{'':19}{line}"
                for line in [*self._gaps(callback, explained), *_failures(callback)]
            ]
        calls = sum(callback.calls for callback in self.callbacks)
        size = sum(callback.size for callback in self.callbacks)
        lines.append(f"{calls:>7,} {size_text(size):>9}  in all")
        lines += _addresses("The reader's browser will load these from the network:", self.external)
        lines += _addresses("The app names these files, which the export lacks:", self.missing)
        return "\n".join([*lines, "", self._verdict()])

    def _gaps(self, callback: CallbackReport, explained: set[tuple[str, str]]) -> list[str]:
        """A control that is in `explained` has had its remedy under an earlier callback."""
        texts = []
        new = [gap for gap in sorted(callback.gaps) if gap not in explained]
        for kind, group in groupby(new, key=lambda gap: gap[0]):
            controls = [control for _, control in group]
            for control in controls[:_MOST_LISTED]:
                id_alone, _, prop = control.rpartition(".")
                names = {
                    "id": shlex.quote(id_alone if prop in _MAIN_PROPS else control),
                    "name": shlex.quote(control),
                }
                texts.append(GAPS[kind].format(control=control, limit=self.limit, **names))
            if len(controls) > _MOST_LISTED:
                texts.append(f"{len(controls) - _MOST_LISTED:,} more controls of that kind")
        if again := [gap[1] for gap in callback.gaps if gap in explained]:
            more = " and more" if len(again) > _MOST_LISTED else ""
            texts.append(f"{', '.join(again[:_MOST_LISTED])}{more}, as above")
        explained.update(gap for gap in new if gap[1])
        return [f"Not covered: {text}" for text in texts]

    def _verdict(self) -> str:
        short = sum(bool(callback.gaps) for callback in self.callbacks)
        failed = sum(len(callback.failures) for callback in self.callbacks)
        verdict = "The export is whole: every view that a reader can reach was tried."
        if short:
            verdict = (
                f"The export is not whole: {short} of {len(self.callbacks)} callbacks are not covered in full. "
                "Where there is no result, the reader gets a notice."
            )
        calls = "1 call has" if failed == 1 else f"{failed:,} calls have"
        return verdict + (f"\n{calls} failed in the app itself." if failed else "")


def size_text(size: int) -> str:
    if size < 1000:
        return f"{size} B"
    return f"{size / 1e3:.0f} kB" if size < 999_500 else f"{size / 1e6:.1f} MB"


def _failures(callback: CallbackReport) -> list[str]:
    """One call for each different error comes first."""
    examples = list(
        {error: (values, error) for values, error in reversed(callback.failures)}.values()
    )[::-1]
    listed = list(dict.fromkeys([*examples, *callback.failures]))[:_MOST_LISTED]
    lines = [line for values, error in listed for line in (f"Failed with {values}", f"  {error}")]
    rest = len(callback.failures) - len(listed)
    return [*lines, f"Failed in {rest:,} more calls"] if rest else lines


def _addresses(heading: str, addresses: list[str]) -> list[str]:
    rest = len(addresses) - _MOST_ADDRESSES
    lines = [f"  {address}" for address in addresses[:_MOST_ADDRESSES]]
    return ["", heading, *lines, *([f"  and {rest:,} more"] if rest > 0 else [])] if lines else []
