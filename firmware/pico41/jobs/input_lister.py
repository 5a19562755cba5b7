"""Fills the list of a run's inputs."""

from pico41.api import Ask
from pico41.core import flags
from pico41.dialog.lines import ROW, name_of
from pico41.jobs.lister import Lister
from pico41.jobs.review import Rows
from pico41.language import say, tell
from pico41.system.loader import borrow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pico41.api import Choose
    from pico41.core.calculator import Calculator
    from pico41.dialog.run import Run
    from pico41.jobs.long_list import LongList
    from pico41.jobs.side_run import Nested

_PAGES_OF_A_QUICK_RUN = 8
_MOST_READINGS = 40
_LONGEST_READING = 16


class _Enough(BaseException):
    """All the inputs are listed."""


class InputLister(Lister):
    """A value that follows from others is in brackets."""

    def __init__(self, run: "Run", calculator: "Calculator", rows: "LongList") -> None:
        super().__init__(run, calculator, rows, rows, Rows())

    def input_row(
        self, prompt: "Ask | Choose", value: "Any", text: bytes, source: str, place: "int | None"
    ) -> "tuple[str, ...]":
        name, meaning = name_of(prompt).decode(), self._meaning(prompt)
        label, way = (
            name_of(prompt.own or prompt).replace(ROW, b" ").decode(),
            "" if place is None else "%d %s" % (place, name),
        )
        if isinstance(prompt, Ask) and value is None:
            return label, tell(prompt.blank or ""), meaning, way
        shown = self._written(prompt, value, text)
        if isinstance(prompt, Ask) and not text:
            shown, source = "(%s)" % shown, tell(prompt.follows) or say("follows from others")
        return label, shown, "%s · %s" % (meaning, source) if source >= " " else meaning, way

    def on_computing(self) -> None:
        """A large problem need not be solved."""
        if len(self._pages) > _PAGES_OF_A_QUICK_RUN and self.has_all_inputs():
            raise _Enough

    def filled(self, row: "Any", ask: Ask, value: "Any") -> "tuple[str, ...]":
        label, blank, meaning, way = row
        return label, "(%s)" % self._written(ask, value, b""), "%s · %s" % (meaning, blank), way

    def _listed(self) -> "Nested":
        try:
            yield self.work()
        except _Enough:
            pass
        listed: list[tuple[str, str]] = []
        for name, text in borrow("pico41.dialog.parts.searching").readings(self._pages):
            is_a_mode = name.startswith("flag ") and int(name[5:]) >= flags.FIRST_READ_ONLY
            if not is_a_mode and (name, text) not in listed:
                listed.append((name, text))
                shown = "(%s)" % (text if len(text) <= _LONGEST_READING else text[:12] + "...")
                name = name.replace("shared ", "")
                label = say("flag {}", name[5:]) if name.startswith("flag ") else say(name)
                self.rows.add((label, shown, say("read from the calculator"), ""))
            if len(listed) == _MOST_READINGS:
                break
