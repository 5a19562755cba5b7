"""What the lists of a run share, and the list of its results."""

from pico41.api import WORKING, Ask, Choose, Show, Stop, Verdict
from pico41.core import flags
from pico41.dialog import stops
from pico41.dialog.checks import is_precise, number_of
from pico41.dialog.lines import TRIALS, content
from pico41.jobs.review import Review, Rows
from pico41.jobs.side_run import flattened
from pico41.language import say, tell
from pico41.numbers.notation import plain
from pico41.system.loader import with_its_imports

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pico41.api import Key, Text
    from pico41.core.calculator import Calculator
    from pico41.dialog.run import Run, Work
    from pico41.jobs.long_list import LongList
    from pico41.jobs.side_run import Nested


class Lister(Review):
    """A row is its left, its right, its help line, and what picking it needs."""

    def __init__(
        self, run: "Run", calculator: "Calculator", rows: "LongList", *kinds: "Any"
    ) -> None:
        self.rows = rows
        self.is_final = False  # it is whole, and would be the same another time
        self._pages = run.pages()
        self._last_meaning: tuple[object, str] = None, ""
        self._calculator = calculator
        super().__init__(run.program, calculator, self._pages, *kinds)

    def filling(self) -> "Work":
        return flattened(self._fill())

    def _fill(self) -> "Nested":
        rows = self.rows
        rows.ending = say("Stopped: there may be more")
        try:
            yield self._listed()
            prompt = None if self.run.broken else self.run.prompt()
            rows.ending = say("The run waits at {}", stops.question(prompt)) if prompt else ""
            self.is_final = not self.run.context.has_read
        except OSError:
            rows.ending = say("No room on the disk to list more")
        except stops.FAULTS as error:
            rows.ending = stops.reason(self.run.program, error)
        self.run.let_go()

    def _listed(self) -> "Nested":
        return self.work()

    def _meaning(self, step: "Ask | Choose | Show | Stop") -> str:
        """Most steps have the same words as the last, and many the same row."""
        words = step.row, step.help, step.unit
        if words != self._last_meaning[0] or not isinstance(step, (Ask, Show)):
            self._last_meaning = words, stops.meaning(step, self.run.context.units)
        return self._last_meaning[1]

    def _written(self, prompt: "Ask | Choose", value: "Any", text: bytes) -> str:
        if isinstance(prompt, Choose):
            return say([label for letters, label in prompt.options if letters[0] == value][0])
        digits = text.decode() or plain(number_of(value, prompt.unit))
        digits = stops.echo(prompt, digits) or digits
        return digits if self._calculator.flags[flags.POINT] else digits.replace(".", ",")


class ResultLister(Lister):
    def __init__(self, run: "Run", calculator: "Calculator", rows: "LongList") -> None:
        super().__init__(run, calculator, rows, Rows(), rows)
        self._last_warning: Text = ""
        self._last_row = -1

    def result_row(self, step: "Show | Stop") -> "tuple[str, ...] | None":
        if isinstance(step, Verdict):
            mark = "." if self._calculator.flags[flags.POINT] else ","
            return say(step.label), "".join(stops.grounds(step, mark)[1:]), self._meaning(step), ""
        if isinstance(step, Stop):
            return step.label, "", self._meaning(step), ""
        if step.role == WORKING:
            return None
        calculator, run, number = self._calculator, self.run, stops.number_shown(step)
        label, value = stops.result_parts(step, stops.notation_of(calculator, run), number)
        is_spelled = is_precise(step.value) or run.length_unit(step)
        spelled, meaning = (
            is_spelled and stops.more_figures(calculator, run, step),
            self._meaning(step),
        )
        if spelled:
            meaning = "%s · %s" % (spelled, meaning) if meaning else spelled
        return label, value, meaning, plain(number)

    def on_computing(self) -> None:
        if self.has_all_inputs():
            self.forget_inputs()

    def add_warning(self, text: "Text") -> None:
        if text == self._last_warning and self._last_row in self.rows.warnings:
            return  # it is only being kept in view
        self._last_warning, self._last_row = text, self.rows.total
        self._add_line("! " + tell(text))
        self.rows.warnings.append(self.rows.total - 1)

    def add_heading(self, key: "Key") -> None:
        self._add_line(say("· Key {}: {} ·", key.name, say(key.label)))

    def add_trial(self, prompt: "Ask | Choose", value: "Any", text: bytes, source: str) -> None:
        given = "· %s %s" % (stops.question(prompt), self._written(prompt, value, text))
        self.rows.add((given, source if source >= " " else "", self._meaning(prompt), ""))

    def _add_line(self, text: str) -> None:
        self.rows.add((text, "", "", ""))

    def _listed(self) -> "Nested":
        yield self.work()
        if self._pages and content(self._pages[0]).startswith(TRIALS):
            yield _trial_table().add(self.rows, self.run.program, self._calculator, self._pages)


@with_its_imports
def _trial_table() -> "Any":
    from pico41.jobs import trial_table

    return trial_table
