"""Reads and changes the headers of a reply."""

from collections.abc import Iterable

from werkzeug.datastructures import Headers
from werkzeug.http import parse_dict_header, parse_list_header


def add_vary(headers: Headers, name: str) -> None:
    """Leaves one `Vary` line. Of several, nginx before 1.23 reads only the last."""
    names = parse_list_header(", ".join(headers.getlist("Vary")))
    if not {name.lower(), "*"} & {other.lower() for other in names}:
        names.append(name)
    headers["Vary"] = ", ".join(filter(None, names))


def cache_control(headers: Headers) -> dict[str, str | None]:
    return parse_dict_header(", ".join(headers.getlist("Cache-Control")).lower())


def may_keep(headers: Headers) -> bool:
    """Whether the app lets a shared cache store the reply."""
    return not {"private", "no-store"} & cache_control(headers).keys()


def from_asgi(raw: Iterable[tuple[bytes, bytes]]) -> Headers:
    return Headers([(name.decode("latin-1"), value.decode("latin-1")) for name, value in raw])


def to_asgi(headers: Iterable[tuple[str, str]]) -> list[tuple[bytes, bytes]]:
    return [(name.lower().encode("latin-1"), value.encode("latin-1")) for name, value in headers]
