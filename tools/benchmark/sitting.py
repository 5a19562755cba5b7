"""A largest problem and its list of results, after all the code has been used in one sitting."""

from typing import NamedTuple

from figure import Figure
from prepared import Prepared, moves_of
from problems import CHAINS

from pico41_host.build import builder
from pico41_host.emulator.handheld import Field, PicoCalc

KINDS = ("ANAMOD", "KANI", "RED")
FROM_THE_FIRST_RESULT_ONLY = ("picocalc", "KANI")  # solving it again for a list takes over a minute
RESTART_S = 6  # a pause in which the handheld restarts


class Keys(NamedTuple):
    any_key: str
    pages: str  # a few, after the restart
    job: str
    results: str
    last_result: str
    next_result: str


BOARDS = {
    "field": (
        Field,
        Keys(
            "BKSP", "PRGM PRGM CAT 3 BKSP", "SHIFT USER 8 ENTER", "SHIFT PRGM 2", "- ENTER", "R/S"
        ),
    ),
    "picocalc": (
        PicoCalc,
        Keys("backspace", "! ! & backspace", "tab 8 enter", "# 2", "up enter", "space"),
    ),
}
# Loading every module leaves more names behind than any use of one board could.
LOAD_EVERYTHING = """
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
    make_board, keys = BOARDS[board]
    problems = [make(1) for make in CHAINS[name]]
    files = {"unused": b"", "modules.txt": "\n".join(_modules()).encode()}
    before = [*moves_of(problems), "SHIFT PRGM 4 R/S QUIT"]
    pico = Prepared(before, LOAD_EVERYTHING, files, make_board)
    what = f"{board}, after all the code"
    figures = [pico.heap(f"{what}: heap free at idle", None)]
    pico.press(keys.any_key)
    pico.pause(RESTART_S)
    figures.append(pico.heap(f"{what}: the same, after a pause", None))
    pico.press(f"{keys.pages} {keys.job}")
    pico.check()
    what = f"{what}: {name}, {problems[-1].size}"
    figures.append(pico.heap(f"{what}: heap free", 40))
    figures += _listed(pico, keys, f"{what}, from the first result")
    if (board, name) == FROM_THE_FIRST_RESULT_ONLY:
        return figures
    pico.press(keys.next_result)
    return figures + _listed(pico, keys, f"{what}, from the second")


def _listed(pico: Prepared, keys: Keys, what: str) -> list[Figure]:
    figures = [Figure(f"{what}: all listed", pico.press(keys.results)[-1], "s")]
    figures.append(pico.heap(f"{what}: heap free in the list", None))
    figures.append(Figure(f"{what}: back in the run", pico.press(keys.last_result)[-1], "s"))
    pico.check()
    return [*figures, pico.heap(f"{what}: heap free after the list", 40)]


def _modules() -> list[str]:
    paths = [path for path in builder.library() if path.endswith(".mpy")]
    modules = [path[:-4].removesuffix("/__init__").replace("/", ".") for path in paths]
    return [name for name in modules if name != "pico41.system.bundle"]  # that is pico41_bundle
