"""Imports that give their heap back: a borrowed module lives only while somebody holds it."""

import sys

from pico41 import ON_MICROPYTHON
from pico41.system import reserve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    _Result = TypeVar("_Result")

_DIALOG = "pico41.dialog"
_PARTS = _DIALOG + ".parts"
# There must be one copy of these, or a program's Ask would not be the dialog's Ask.
_FOR_PROGRAMS = ("pico41.api", "pico41.picture")
_SHARED = _FOR_PROGRAMS + ("pico41.errors", "pico41.language")

_used: set[str] = set()  # all that was loaded and forgotten since start-up
_borrowed: "list[dict[str, Any]]" = []  # by each borrowing under way: filled as it ends


def borrow(*names: str) -> "Any":
    """Import the last module named, and forget it along with whatever else of ours it imported.

    Name what it imports before it, and the imports do not nest: the Pico's stack is 27 calls deep.
    """
    if names[-1] in sys.modules:
        return sys.modules[names[-1]]
    resident = _begin()
    try:
        for name in names:
            __import__(name)
        return sys.modules[names[-1]]
    finally:
        _forget_all_but(resident)


def briefly(function: "Callable[[], _Result]") -> "_Result":
    """Call a function, and forget the modules of ours that it imported."""
    resident = _begin()
    try:
        return function()
    finally:
        _forget_all_but(resident)


def with_its_imports(function: "Callable[[], _Result]") -> "Callable[[], _Result]":
    """As `briefly`, for a function of a module that is being borrowed.

    What is borrowed with that module is lent to the function, which would load second copies.
    """
    lent = _borrowed[-1] if _borrowed else {}

    def call() -> "_Result":
        resident = _begin()
        try:
            for name in lent:
                sys.modules.setdefault(name, lent[name])
            while True:
                try:
                    return function()
                except MemoryError:  # inflating a module takes a gap
                    if not reserve.give_one():
                        raise
        finally:
            _forget_all_but(resident)
            reserve.refill()

    return call


def note_used(name: str) -> None:
    """Of code that was loaded without an import."""
    _used.add(name)


def count_of_modules_used(apart_from: "str | None" = None) -> int:
    """Less those whose names start so."""
    return sum(not (apart_from and name.startswith(apart_from)) for name in _used)


def unload_dialog() -> None:
    if _DIALOG in sys.modules:
        unload(_DIALOG, *_FOR_PROGRAMS)
        reserve.keep(0)


def unload(*starts: str) -> None:
    """Forget the modules whose names start so."""
    for name in (
        list(sys.modules) if ON_MICROPYTHON else ()
    ):  # a PC's other code holds their classes
        if any(name.startswith(start) for start in starts):
            _forget(name)


def beside(module_file: str, name: str) -> str:
    """The path of a data file in a module's folder."""
    return module_file.replace("\\", "/").rpartition("/")[0] + "/" + name


def _begin() -> "dict[str, Any]":
    resident = sys.modules.copy()
    _borrowed.append({})
    return resident


def _forget_all_but(resident: "dict[str, Any]") -> None:
    borrowed = _borrowed.pop()
    # Children first, or they would stay as attributes of a package that is lent.
    for name in sorted([name for name in sys.modules if name not in resident], reverse=True):
        if name.startswith("pico41") and not _is_shared(name):
            _used.add(name)
            borrowed[name] = sys.modules[name]
            _forget(name)


def _is_shared(name: str) -> bool:
    return name in _SHARED or (name.startswith(_DIALOG) and not name.startswith(_PARTS))


def _forget(name: str) -> None:
    del sys.modules[name]
    package, _, child = name.rpartition(".")
    if hasattr(sys.modules.get(package), child):
        delattr(sys.modules[package], child)
