"""Makes a row of each result and warning of a run, also of those that R/S has yet to reach."""

from pico41.dialog import stops
from pico41.dialog.checks import is_precise, number_of
from pico41.jobs.long_list import LongList
from pico41.jobs.side_run import SideRun
from pico41.language import say, tell
from pico41.numbers.notation import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.api import Key, Show, Stop, Text
    from pico41.core.calculator import Calculator
    from pico41.dialog.run import Run, Work

_FIELDS = "\x01"


class Lister(SideRun):
    def __init__(self, run: "Run", calculator: "Calculator", folder: str) -> None:
        super().__init__(run.program, calculator, run.pages())
        self.rows = LongList(folder + "/results.tmp")
        self.warning_rows: list[int] = []
        self.ending = say("Stopped: there may be more")  # why the list is not whole, or ""
        self.ran_out_of_memory = False
        self._calculator = calculator
        self._last_key = ""

    def fill(self, solved: "Run | None" = None) -> "Work":
        """From the start, or from a run that is at its first result."""
        try:
            yield from self.work_on_from(solved) if solved else self.work()
            prompt = self.prompt()
            self.ending = say("The run waits at {}", stops.question(prompt)) if prompt else ""
        except OSError:
            self.ending = say("No room on the disk to list more")
        except stops.FAULTS as error:
            self.ran_out_of_memory = isinstance(error, MemoryError)
            self.ending = stops.reason(self.program, error)
        self.let_go()

    def fields(self, index: int) -> list[str]:
        """A row's label, value, meaning, and number for X."""
        return self.rows.get(index).split(_FIELDS)

    def on_result(self, show: "Show") -> None:
        number = number_of(show.value, show.unit)
        label, value = stops.result_parts(show, number, stops.notation_of(self._calculator, self))
        spelled = stops.more_figures(self._calculator, self, show) if is_precise(show.value) else ""
        meaning = " · ".join([part for part in (spelled, stops.meaning(show)) if part])
        self._add(label, value, meaning, plain(number))

    def on_warning(self, text: "Text") -> None:
        self._add("! " + tell(text))
        self.warning_rows.append(self.rows.count - 1)

    def on_remark(self, stop: "Stop") -> None:
        self._add(tell(stop.help))

    def on_key(self, key: "Key") -> None:
        if self.rows.count and key.label and key.name != self._last_key:
            self._add(say("· Key {}: {} ·", key.name, say(key.label)))
        self._last_key = key.name

    def _add(self, left: str, right: str = "", meaning: str = "", number: str = "") -> None:
        self.rows.add(_FIELDS.join((left, right, meaning, number)))
