"""Joins modules that are always loaded together, since each takes 250 bytes of heap of its own.

The members' code goes into one of them, the head, and imports of a member are turned to its head.
Code that the build does not see finds a stub in each member's place.
"""

import ast
import builtins
import graphlib
from collections.abc import Iterator, Mapping

from pico41_host.errors import Failure

_STUB = "from {0} import *\nimport sys\nsys.modules[__name__] = sys.modules[{0!r}]"
# The others of each head's package.
_TOGETHER = {
    "system.loader": "clock heap reserve",
    "numbers.arithmetic": "entry floats limits notation",
    "core.calculator": "charset flags postfix registers table tape",
    "storage.slots": "snapshot",
    "precise.": "angles azimuths book_keys decimal grid points sharing trigonometry",
    "points.book": "faults names point records",
    "keyboard.keyboard": "direct",
    "dialog.dialog": "checks context history lines open_run record replay run state stops task",
    "dialog.live.moves": "offers",
    "dialog.live.stop": "captions local_keys",
    "jobs.lister": "index review side_run",
    "keystroke.program_memory": "store",
    "session.session": "autosave commands continuous_memory main_view operator residency",
    "screen.pixels": "borders calculator face frame look sheet wrap",
    "screen.drawing": "canvas raster",
    "handheld.loop": "gauge melody monitor restarts standby",
}
HEADS = {
    f"pico41.{member}".rstrip("."): f"pico41.{head}".rstrip(".")
    for head, others in _TOGETHER.items()
    for member in (head, *(f"{head.rpartition('.')[0]}.{name}" for name in others.split()))
}


def shared_globals(modules: Mapping[str, ast.Module]) -> dict[str, set[str]]:
    """By the head, the names that will be in one table."""
    found: dict[str, set[str]] = {}
    for module, head in HEADS.items():
        found.setdefault(head, set()).update(name for name, _ in bindings(modules[module]))
    return found


def link(sources: Mapping[str, bytes], heads: Mapping[str, str] = HEADS) -> dict[str, bytes]:
    """Sources by their modules' dotted names."""
    linked = {name: _redirected(sources[name], heads, heads.get(name)) for name in sources}
    needs = {name: _needs(ast.parse(sources[name]), heads) for name in heads}
    order = list(graphlib.TopologicalSorter(needs).static_order())
    for head in set(heads.values()):
        members = {name: linked[name] for name in order if heads.get(name) == head}
        _require_no_clash({name: ast.parse(source) for name, source in members.items()})
        linked |= dict.fromkeys(members, _STUB.format(head).encode())
        linked[head] = b"\n".join(members.values())
    return linked


def bindings(tree: ast.Module) -> Iterator[tuple[str, str]]:
    """Each global name, and where it is imported from, or "" if the module defines it."""
    nodes: list[ast.AST] = list(tree.body)
    for node in nodes:
        match node:
            case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                yield name, ""
            case ast.Name(id=name, ctx=ast.Store()):
                yield name, ""
            case ast.Import(names=names):
                yield from ((each.asname or each.name, each.name) for each in names)
            case ast.ImportFrom(module=module, names=names):
                yield from ((each.asname or each.name, f"{module}.{each.name}") for each in names)
            case ast.comprehension():
                pass
            case _:
                nodes += ast.iter_child_nodes(node)


def _needs(tree: ast.Module, heads: Mapping[str, str]) -> list[str]:
    origins = [origin for _, origin in bindings(tree) if origin]
    return [origin if origin in heads else origin.rpartition(".")[0] for origin in origins]


def _require_no_clash(members: Mapping[str, ast.Module]) -> None:
    origins: dict[str, str] = {}
    for module, tree in members.items():
        read = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
        uses = {name: f"builtins.{name}" for name in read & vars(builtins).keys()}
        uses |= bindings(tree)
        for name, origin in uses.items():
            if origins.setdefault(name, origin or module) != (origin or module):
                raise Failure(f"{module} cannot be linked: {name} also comes from {origins[name]}.")


def _redirected(source: bytes, heads: Mapping[str, str], own_head: str | None) -> bytes:
    """In place, since `ast.unparse` adds brackets for which MicroPython makes tuples."""
    lines = source.split(b"\n")
    imports = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.ImportFrom)]
    for node in sorted(imports, key=lambda node: -node.lineno):
        start = lines[node.lineno - 1][: node.col_offset]
        lines[node.lineno - 1 : node.end_lineno] = [start + _import(node, heads, own_head).encode()]
    return b"\n".join(lines)


def _import(node: ast.ImportFrom, heads: Mapping[str, str], own_head: str | None) -> str:
    wanted: dict[str, list[str]] = {}
    for each in node.names:
        module, name = heads.get(str(node.module), str(node.module)), each.name
        local = each.asname or name
        if head := heads.get(f"{node.module}.{name}"):
            module, _, name = head.rpartition(".")
        if module != own_head or name != local:
            wanted.setdefault(module, []).append(f"{name} as {local}")
    return "; ".join(f"from {each} import {', '.join(wanted[each])}" for each in wanted) or "pass"
