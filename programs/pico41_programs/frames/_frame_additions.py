"""KANI's prompts for pinned bases, point loads and overhangs. Each offers what the frame holds."""

from array import array

from pico41.api import Ask, Choose, Refuse
from pico41_programs.frames._usual import LENGTHS_DIFFER, LOADS_DIFFER, like, usual_size

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from pico41.api import Flow, Part
    from pico41_programs.frames._loaded_frame import LoadedFrame

_MOST = 40  # point loads, and overhangs
_LEFT, _RIGHT = 3, 4  # importing them would load the frame's code a second time


def ask_bases(frame: "LoadedFrame") -> "Flow":
    lines = [line for line in range(frame.lines) if frame.stiffness[2 * line]]
    pinned = []
    for line in lines:
        meaning = ("Base {}. A: pinned. B: fixed", line + 1)
        if (yield Choose("P/F%d" % (line + 1), meaning, ("A", "PINNED"), ("B", "FIXED"))) == "A":
            pinned.append(line)
    if pinned == lines and not any(frame.stiffness[2 * at + 1] for at in range(frame.joints)):
        raise Refuse("With no beams, a frame on pins is a mechanism")
    frame.pinned = pinned


def ask_points(frame: "LoadedFrame") -> "Flow":
    return _ask_rows(frame, frame.points, Ask("NP", "point loads on beams"), _ask_point)


def ask_overhangs(frame: "LoadedFrame") -> "Flow":
    return _ask_rows(frame, frame.overhangs, Ask("NO", "overhangs"), _ask_overhang)


def _ask_rows(
    frame: "LoadedFrame",
    rows: "list[array[float]]",
    ask: Ask,
    ask_row: "Callable[[LoadedFrame, _Row], Part[Sequence[float]]]",
) -> "Flow":
    ask.whole, ask.limits, ask.offer = True, (None, 0, None, _MOST), len(rows) or None
    count = yield ask
    del rows[count:]
    for index in range(count):
        values = yield from ask_row(frame, _Row(rows, index))
        rows[index : index + 1] = [array("f", values)]


class _Row:
    """Makes the prompts of one of `rows`. A blank keeps its value, or takes the row before's."""

    def __init__(self, rows: "list[array[float]]", index: int) -> None:
        self.number = index + 1
        self.held = rows[index] if index < len(rows) else None
        self.before = rows[index - 1] if index else None

    def ask(self, column: int, name: str, template: str, unit: str = "") -> Ask:
        ask = Ask("%s%d" % (name, self.number), (template, self.number), unit)
        ask.offer = self.held[column] if self.held else None
        ask.default = self.before[column] if self.before else None
        return ask

    def ask_whole(self, column: int, name: str, template: str, least: int, most: int) -> Ask:
        ask = self.ask(column, name, template)
        ask.whole, ask.limits = True, (None, least, None, most)
        return ask


def _ask_point(frame: "LoadedFrame", row: _Row) -> "Part[Sequence[float]]":
    level = yield row.ask_whole(0, "LP", "point load {}: level, or 0 for all", 0, frame.levels)
    bay = yield row.ask_whole(1, "BP", "point load {}: bay", 1, frame.lines - 1)
    levels = [level - 1] if level else range(frame.levels)
    if not any(frame.stiffness[2 * (each * frame.lines + bay) - 1] for each in levels):
        raise Refuse("There is no beam there")
    span = frame.spans[bay - 1]
    ask = row.ask(2, "XP", "point load {}: from the bay's left", "length")
    ask.limits = (None, 0, None, span * (1 + 1e-6))  # the span has been rounded to 32 bits
    x = yield usual_size(ask, span / 900, 2 * span, "is it in the unit of L?")
    ask = row.ask(3, "P", "point load {}: force, down +", "force")
    return level, bay, x, (yield like(ask, ask.default, LOADS_DIFFER))


def _ask_overhang(frame: "LoadedFrame", row: _Row) -> "Part[Sequence[float]]":
    level = yield row.ask_whole(0, "LV", "overhang {}: level, or 0 for all", 0, frame.levels)
    meaning = ("Overhang {}. A: on the left. B: on the right", row.number)
    side = yield Choose("L/R%d" % row.number, meaning, ("A", "LEFT"), ("B", "RIGHT"))
    ask = row.ask(2, "LO", "overhang {}: length", "length")
    ask.limits, height = (0, None, None, None), frame.heights[0]
    length = yield like(ask, height, LENGTHS_DIFFER)
    ask = row.ask(3, "WO", "overhang {}: uniform load, down +", "force/length")
    ask.default = ask.default or 0
    uniform = yield like(ask, max(frame.uniform), LOADS_DIFFER)
    ask = row.ask(4, "PO", "overhang {}: force at its tip, down +", "force")
    ask.default = ask.default or 0
    force = yield like(ask, ask.default, LOADS_DIFFER)
    return level, _LEFT if side == "A" else _RIGHT, length, uniform, force
