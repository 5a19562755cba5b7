"""One run of a program: steps its generator, and records what moves it on.

The methods that move it are generators themselves, which yield the share done while the program
computes. They raise Refuse, or whatever the program raises; if `broken` is then true the program's
generator is gone, and the run must be rebuilt from the lines before the record's `mark`.
"""

from pico41.api import STATION, WORKING, Ask, Choose, Key, Pick, Progress, Refuse, Show, Stop
from pico41.dialog import checks
from pico41.dialog.context import Context, part
from pico41.dialog.lines import (
    KEY,
    PROCEED,
    TRIALS,
    UNITS,
    answer_line,
    content,
    line,
    name_of,
    split,
)
from pico41.dialog.record import Record, Script
from pico41.numbers.notation import parse
from pico41.system import heap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any, TypeAlias

    from pico41.api import Part, Text
    from pico41.core.calculator import Calculator
    from pico41.dialog.catalog import Program
    from pico41.dialog.lines import Page

    Work: TypeAlias = Iterator[float]
    Halt: TypeAlias = Ask | Choose | Pick | Show | Stop

_LABELLED = (Ask, Choose, Pick, Stop)
_MOST_PAGES = 250
_PAGES_OF_A_LONG_RUN = 10  # it needs the heap of its offers and its last results to compute
PAGES_WITH_OFFERS = 32  # by then the run is far past all that the last one had to offer
_MOST_SHOWN = 12
_MOST_WARNINGS_CARRIED = 4
_PROCEED_LINE = line(PROCEED, "")


class Run:
    def __init__(
        self,
        program: "Program",
        calculator: "Calculator",
        pages: "list[Page]",
        record: "Record | None" = None,
    ) -> None:
        self.program = program
        self.record = record or Record()
        self.script = Script(pages, self.record)
        self.offers = Script([])  # the answers of the program's last run
        self.context = Context(program.name, calculator, self.record, self.script)
        self.watch: "Callable[[Halt], None] | None" = None  # hears of each prompt and result
        self.step: "Halt | None" = None  # None once the flow has ended
        self.outcome: Any = None  # what the flow returned
        self.warnings: list[Text] = []  # those that belong to `step`
        self.shown: list[Show] = []  # the latest results
        self.previous = ""  # the label last answered
        self.has_shortcuts = False  # some prompt of it has
        self.leads_to: dict[str, dict[str, str]] = {}  # their labels, after each kind of stop
        self.replaying = False  # the latest move was the script's, and not the user's
        self.broken = True  # at no stop: it has not begun, or a move has yet to reach one
        self._flow: "Part[Any] | None" = None
        self._interrupted: "tuple[Part[Any] | None, Halt | None, list[Text]] | None" = None

    def pages(self) -> "list[Page]":
        """All that it takes to rebuild the run."""
        return self.record.pages + self.script.pages

    def is_long(self) -> bool:
        """Its replay takes longer than a restart, and it may need all of the heap."""
        return len(self.record.pages) + len(self.script.pages) > _PAGES_OF_A_LONG_RUN

    def has_trials(self) -> bool:
        pages = self.record.pages or self.script.pages
        return bool(pages) and content(pages[0]).startswith(TRIALS)

    def prompt(self) -> "Ask | Choose | None":
        return self.step if isinstance(self.step, (Ask, Choose)) else None

    def place(self) -> str:
        """The present stop, as the line of a key that is pressed there has it."""
        label = self.step.label if self.step else ""
        if self.prompt():
            return str(label)
        return label and "=" + (label if isinstance(label, str) else label[0]) or ""

    def length_unit(self, step: "Halt | None") -> str:
        """A step's unit if it is a length in ft or in, and otherwise nothing."""
        unit, context = step.unit if step else "", self.context
        if unit == "length":
            unit = context.units[1] if context.units else "ft" * context.is_us
        return unit if unit in ("ft", "in") and context.setting else ""

    def kind_of_place(self) -> str:
        return self.place().rstrip("0123456789")

    def key(self, name: str) -> "Key | None":
        for key in self.context.labelled:
            if key.name == name:
                return key
        return None

    def begin(self, flow: "Part[Any] | None" = None) -> "Work":
        """From the program's start, or with another flow of its own."""
        script, setting = self.script, b""
        if not (script.pages or flow):  # a new run
            setting = self.context.calculator.units.encode()
            if setting:
                self.record.add(UNITS + b"\t" + setting)
        for kind in TRIALS, UNITS:
            if script.pages and (found := script.next_value(kind)) is not None:
                script.play()
                setting = found if kind == UNITS else setting
        if setting:
            self.context.take_setting(setting.decode())
        self._flow = flow or self.program.start(self.context)
        return self.advance(None)

    def value_of(self, prompt: "Ask | Choose", text: bytes) -> "Any":
        """What the program would receive for an answer, which is empty if blank. Changes nothing.

        It is in bytes since MicroPython takes 0.4 ms to make a string.
        """
        if isinstance(prompt, Choose):
            return checks.chosen(prompt, text.decode())
        if not text:
            return checks.blank(prompt)
        try:
            return checks.answered(prompt, text)
        except Refuse:
            value = part("rounded").value_for(prompt, text.decode(), self.shown)
            if value is None:
                raise
            return checks.checked(prompt, value)

    def answer(self, prompt: "Ask | Choose", text: str, value: "Any", source: str = "") -> "Work":
        """Record an answer, and pass on what `value_of` made of it."""
        self._note(answer_line(name_of(prompt), text, source))
        return self.pass_on(prompt, text.encode(), value, source)

    def pass_on(self, prompt: "Ask | Choose", text: bytes, value: "Any", source: str) -> "Work":
        self.broken = True
        self.previous = prompt.label
        if self.offers.pages:
            self._use_up_offer(prompt)
        if isinstance(prompt, Ask):
            own = prompt.own or prompt
            if source >= " " or own.source:
                own.source = source if source >= " " else ""
            if prompt.usual or source or self.context.doubts:
                self.context.judge(prompt, value, source)
            if prompt.own:
                value, text = self.context.edge.answer(prompt, value), b""
            if prompt.register is not None and value is not None and self.context.writes:
                number = parse(text.decode()) if text else checks.number_of(value, own.unit)
                self.context.store_exactly(prompt.register, number)
        return self.advance(value)

    def proceed(self) -> "Work":
        self._note(_PROCEED_LINE)
        return self.advance(None)

    def press(self, key: Key) -> "Work":
        self._note(line(KEY, key.name, self.place()))
        here, interrupted = (self._flow, self.step, self.warnings), self._interrupted
        self._interrupted = (interrupted or here) if key.detour else None
        try:
            self._flow = key.flow()
            yield from self.advance(None)
        except Refuse:
            self._flow, self.step, self.warnings = here
            self._interrupted, self.broken = interrupted, False
            self.record.pages = split(self.record.pages, self.record.mark)[0]
            self.context.warnings = []
            raise

    def advance(self, value: "Any") -> "Work":
        """Run the program to its next stop, or its end."""
        self.broken = True
        while True:
            try:
                step = self._flow.send(value)  # type: ignore[union-attr]
            except StopIteration as end:
                self.outcome = end.value
                self._end_flow()
                break
            except MemoryError:
                self.let_go()  # or there is no room to say so
                self.program.unload()
                raise
            except Refuse as error:
                if self.context.edge:
                    raise Refuse(*self.context.edge.text(error.args))
                raise
            value = None
            if isinstance(step, Progress):
                self.note_computing()
                yield step.share
                continue
            if isinstance(step, Show):
                checks.finite(step.value)
                if step.register is not None:
                    self.context.store(step.register, step.value, step.unit)
            elif not isinstance(step, _LABELLED):
                raise TypeError("yield Ask, Choose, Show, Stop or Progress")
            self._arrive(self._for_the_user(step) if self.context.setting else step)
            if not isinstance(step, Show) or step.stop:
                break
            yield -1  # even a program that never stops can be stopped
        self.broken = False

    def note_computing(self) -> None:
        if len(self.record.pages) >= _PAGES_OF_A_LONG_RUN:
            self.offers.pages.clear()
        heap.allow_for_computing()

    def note_replaying(self) -> None:
        heap.allow_for_a_long_replay() if self.is_long() else heap.allow_for_a_key()

    def let_go(self) -> None:
        """Give up the heap of all that the program has computed."""
        self._flow = self._interrupted = self.step = self.context.picture = None
        self.context.labelled = self.context.pictures = ()

    def _use_up_offer(self, prompt: "Ask | Choose") -> None:
        if len(self.record.pages) > PAGES_WITH_OFFERS:
            self.offers.pages.clear()
        self.offers.offer(prompt, take=True)

    def _note(self, text: bytes) -> None:
        if len(self.record.pages) > _MOST_PAGES:
            raise Refuse("This run is as long as memory allows: start a new one")
        self.record.mark = self.record.add(text)
        self.broken = True  # the record is now ahead of the program

    def _for_the_user(self, step: "Halt") -> "Halt":
        step = self.context.edge.step(step) if self.context.edge else step
        if step.us == STATION or (step.own and step.own.us == STATION):
            step.is_station = self.length_unit(step) == "ft"
        return step

    def _arrive(self, step: "Halt") -> None:
        if isinstance(step, Show):
            self._take_result(step)
        elif "\n" in step.label or "\t" in step.label:
            raise TypeError("a label must be one line")
        elif step.shortcuts and isinstance(step, Ask):
            self.has_shortcuts = True
            if not self.prompt():
                self.leads_to[self.kind_of_place()] = labels_of(step)
        if self.warnings or self.context.warnings:
            self._take_warnings([])
        self.step = step
        if self.watch:
            self.watch(step)

    def _take_result(self, show: Show) -> None:
        if show.role != WORKING:
            if self.shown and self.shown[-1].shortcuts and not self._interrupted:
                self.shown[-1].shortcuts = {}  # which hold their points in the heap
            self.shown.append(show)
            del self.shown[: -_MOST_SHOWN if len(self.record.pages) < _PAGES_OF_A_LONG_RUN else -1]
        if show.usual:
            self.context.judge_result(show)

    def _take_warnings(self, earlier: "list[Text]") -> None:
        """Those of a result that was no stop stay in view."""
        if self._passed_a_result():
            earlier = earlier + self.warnings[-_MOST_WARNINGS_CARRIED:]
        self.warnings, self.context.warnings = earlier + self.context.warnings, []

    def _passed_a_result(self) -> bool:
        return isinstance(self.step, Show) and not self.step.stop

    def _end_flow(self) -> None:
        """A detour that ends in a result with no stop is a function, whose result stays in view."""
        is_function = self._passed_a_result()
        self._flow, step, warnings = self._interrupted or (None, None, [])
        self._take_warnings(warnings)
        self.step, self._interrupted = step, None
        if self.watch and step and not is_function:
            self.watch(step)


def labels_of(step: "Halt") -> dict[str, str]:
    """Of its shortcuts, whose functions would keep the step and all behind it in the heap."""
    return {name: shortcut[0] for name, shortcut in step.shortcuts.items()}
