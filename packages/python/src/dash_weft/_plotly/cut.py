"""Cuts a bundle into a core, and blocks of code that only some trace types need.

The units that the same trace types need form one block. A block is a function that takes the
variables of the core and of earlier blocks from a shared object, and adds its own. It runs once,
so no module ever exists twice. The files may run in any order, or be joined into one: a trace type
registers itself as soon as the core and all its blocks are there.

The page's side of this is packages/bundle/src/plotly.
"""

import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from .bundle import Bundle, UnexpectedFileError, Unit

CORE = "core"
#: A block from this size, which several trace types need, is a file of its own. A smaller one is
#: repeated in the file of each type.
SHARED_BYTES = 30_000

_PAGE = b'(self[Symbol.for("dash-weft.plotly")]||={})'
_REGISTER = b"""{const page=%(page)s,shared={%(shared)s},recipes=%(recipes)s,done={};
page.files=%(files)s;page.missing={...page.files};page.blocks||={};
page.register=()=>{for(const type in page.missing){const[blocks,module]=recipes[type];
if(!blocks.every(id=>page.blocks[id]))continue;
for(const id of blocks)if(!done[id]){page.blocks[id](shared);done[id]=1}
%(main)s().register(shared[module]());delete page.missing[type]}}}"""


@dataclass
class Cut:
    #: The scripts by their names.
    scripts: dict[str, bytes]
    #: The names of the scripts that each trace type needs beside the core.
    files: dict[str, list[str]]


def cut(bundle: Bundle) -> Cut:
    roots = {name: module for module, name in bundle.registered if name}
    always = [module for module, name in bundle.registered if not name]
    core = _reached([bundle.main, *always, *(unit for unit in bundle.units if not unit.is_lazy)])
    users: dict[Unit, set[str]] = defaultdict(set)
    for name, module in roots.items():
        for unit in _reached([module]) - core:
            users[unit].add(name)
    by_users: dict[tuple[str, ...], list[Unit]] = defaultdict(list)
    for unit in bundle.units:
        if unit in users:
            by_users[tuple(sorted(users[unit]))].append(unit)
    # What a block needs is needed by the same trace types and more, and so comes before it.
    blocks = sorted(by_users.items(), key=lambda block: (-len(block[0]), block[0]))
    exported = {*roots.values(), *(unit for _, units in blocks for unit in _imports_of(units))}

    scripts: dict[str, bytes] = defaultdict(bytes)
    files: dict[str, list[str]] = {name: [] for name in roots}
    for number, (types, units) in enumerate(blocks):
        code = _block_code(number, units, exported)
        is_shared = len(types) > 1 and len(code) >= SHARED_BYTES
        places = {name: f"shared-{number}" if is_shared else name for name in types}
        for file in set(places.values()):
            scripts[file] += code
        for name, file in places.items():
            files[name] = sorted({*files[name], file})
    for file in scripts:
        scripts[file] += b"%s.register?.();\n" % _PAGE
    recipes = {
        name: [[number for number, (types, _) in enumerate(blocks) if name in types], module.name]
        for name, module in roots.items()
    }
    register = _REGISTER % {
        b"page": _PAGE,
        b"files": _json(files),
        b"main": _names([bundle.main]),
        b"shared": _names(exported & core),
        b"recipes": _json(recipes),
    }
    scripts[CORE] = _core_code(bundle, core, always, register)
    if len(scripts[CORE]) > sum(len(unit.code) for unit in users):
        raise UnexpectedFileError("most of it is needed by every chart")
    return Cut(dict(scripts), files)


def _reached(roots: Iterable[Unit]) -> set[Unit]:
    reached, waiting = set(), list(roots)
    while waiting:
        unit = waiting.pop()
        if unit not in reached:
            reached.add(unit)
            waiting.extend(unit.needs)
    return reached


def _imports_of(units: list[Unit]) -> set[Unit]:
    return {other for unit in units for other in unit.needs} - set(units)


def _names(units: Iterable[Unit]) -> bytes:
    return ",".join(sorted(unit.name for unit in units if unit.name)).encode()


def _json(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()


def _block_code(number: int, units: list[Unit], exported: set[Unit]) -> bytes:
    return (
        b'(%s.blocks||={})[%d]=weftShared=>{"use strict";var{%s}=weftShared;%s\nObject.assign(weftShared,{%s})};\n'
        % (
            _PAGE,
            number,
            _names(_imports_of(units)),
            b"".join(unit.code for unit in units),
            _names(exported.intersection(units)),
        )
    )


def _core_code(bundle: Bundle, core: set[Unit], always: list[Unit], register: bytes) -> bytes:
    calls = ",".join(f"{module.name}()" for module in always)
    main = bundle.before_list + f"[{calls}]".encode() + bundle.after_list
    units = b"".join(unit.code for unit in bundle.units if unit in core)
    end = b"\n;%s.register();%s.onCore?.()}\n" % (_PAGE, _PAGE)
    # The page starts the core early, and dcc.Graph may start it too before that has run.
    start = b"if(!%s.register){" % _PAGE
    return start + bundle.head + units + main + register + bundle.tail + end
