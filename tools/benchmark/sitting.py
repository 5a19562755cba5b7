"""A largest problem opened, drawn, listed and saved, after all the pages and CX functions."""

from collections.abc import Iterator
from typing import NamedTuple

from figure import Figure
from prepared import Prepared, moves_of
from problems import CHAINS

from pico41_host.build import builder
from pico41_host.emulator.handheld import Field, PicoCalc

RESTART_S = 6  # a pause in which the handheld restarts
TOO_LARGE_TO_LIST = ("picocalc", "RED-pumped")


class Board(NamedTuple):
    make: type[Field | PicoCalc]
    # Its keys.
    back: str
    other_pages: str
    menu: str  # which also leaves any pages
    job_menu: str
    up: str
    enter: str
    run: str
    # Its budgets.
    least_kb: int | None = None
    opening_s: float | None = None
    second_look_s: float | None = None


BOARDS = {
    "field": Board(
        Field,
        "BKSP",
        "PRGM PRGM CAT 3",
        "SHIFT USER",
        "SHIFT PRGM",
        "-",
        "ENTER",
        "R/S",
        least_kb=20,
        opening_s=8,
        second_look_s=0.5,
    ),
    "picocalc": Board(PicoCalc, "backspace", "! ! &", "tab", "#", "up", "enter", "enter"),
}
# It leaves more names behind than a user could, between two restarts.
USE_THE_MODULES = """
import os, sys, pico41_bundle
if "unused" in os.listdir():
    os.remove("unused")
    pico41_bundle.mount()
    pico41_bundle.mount = lambda: None
    from pico41.system import heap, loader
    heap.keep_tidy()
    for name in open("modules.txt"):
        loader.borrow(name.strip())
    for name in list(sys.modules):
        if name.startswith("pico41.dialog"):
            del sys.modules[name]
    del sys.modules["pico41"].dialog
"""


def measure(board: str, name: str) -> list[Figure]:
    problems = [make(1) for make in CHAINS[name]]
    files = {"unused": b"", "modules.txt": "\n".join(_modules()).encode()}
    before = [*moves_of(problems), "SHIFT PRGM 4 R/S QUIT"]
    pico = Prepared(before, USE_THE_MODULES, files, BOARDS[board].make)
    figures = _sit(pico, BOARDS[board], (board, name) != TOO_LARGE_TO_LIST)
    return [each._replace(what=f"{board}, {name}: {each.what}") for each in figures]


def _sit(pico: Prepared, board: Board, lists: bool = True) -> Iterator[Figure]:
    def seconds(keys: str, text: str = "") -> float:
        taken = pico.press(keys)[-1]
        pico.expect(text) if text else pico.check()
        return taken

    pico.press(board.back)
    pico.pause(RESTART_S)
    opened = seconds(f"{board.other_pages} {board.back} {board.menu} 8 {board.enter}")
    yield Figure("opened", opened, "s", board.opening_s)
    yield pico.heap("free, solved", board.least_kb)
    seconds(f"{board.job_menu} 4 {board.run} 2", "Saved as")
    pico.pause()
    yield pico.heap("free, saved", board.least_kb)
    if pico.has_picture:
        yield Figure("drawn", seconds(f"{board.job_menu} 3", "zoom"), "s")
        yield pico.heap("free, drawn", board.least_kb)
        pico.press(board.menu)
    if not lists:
        return
    yield Figure("listed", seconds(f"{board.job_menu} 2", "Results"), "s")
    yield pico.heap("free, listed", board.least_kb)
    again = seconds(f"{board.menu} {board.job_menu} 2", "Results")
    yield Figure("listed again", again, "s", board.second_look_s)
    yield Figure("back in the run", seconds(f"{board.up} {board.enter}"), "s")


def _modules() -> list[str]:
    paths = [path for path in builder.library() if path.endswith(".mpy")]
    modules = [path[:-4].removesuffix("/__init__").replace("/", ".") for path in paths]
    return [name for name in modules if name.startswith(("pico41.pages", "pico41.cx"))]
