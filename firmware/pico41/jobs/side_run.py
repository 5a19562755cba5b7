"""A run played again to one side and on to its end, to hear all that it has to say.

The Pico's stack could not hold its generators one within another. So where one would `yield from`
another it yields it, and `flattened` runs them.
"""

from pico41.api import OUTPUT, Key, Refuse, Show, Stop
from pico41.core.calculator import Calculator
from pico41.core.registers import BANK, BY_USER, MOST_REGISTERS, Registers, cell_of
from pico41.dialog.lines import flowing
from pico41.dialog.record import Record
from pico41.dialog.replay import replay
from pico41.dialog.run import Run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, TypeAlias

    from pico41.api import Ask, Choose, Text
    from pico41.core.registers import Value
    from pico41.dialog.catalog import Program
    from pico41.dialog.lines import Page, Position
    from pico41.dialog.run import Halt, Work

    Nested: TypeAlias = Iterator["float | Nested"]

MOST_STOPS = 5000
ENDLESS = "The program goes on showing results: these are the first"

_STOPS_A_SLICE = 4


def flattened(work: "Nested") -> "Work":
    stack: list[Any] = [work]
    error: BaseException | None = None
    while stack:
        try:
            item, error = stack[-1].throw(error) if error else next(stack[-1]), None
        except StopIteration:
            del stack[-1]
            error = None
        except BaseException as raised:
            del stack[-1]
            if not stack:
                raise
            error = raised
        else:
            if isinstance(item, (int, float)):
                yield item
            else:
                stack.append(item)


class Listener:
    """Hears what a side run does."""

    def on_answer(self, prompt: "Ask | Choose", value: "Any", text: bytes, source: str) -> None:
        pass

    def on_assumed(self, ask: "Ask", value: "Any") -> None:
        pass

    def on_step(self, step: "Halt | None", warnings: "list[Text]") -> None:
        """`step` is None as a flow ends."""

    def on_retracted(self, ask: "Ask") -> None:
        pass

    def on_computing(self) -> None:
        pass

    def before_key(self, key: Key) -> "Nested":
        return iter(())


class SideRun(Run):
    """It has a calculator of its own, and keeps no record."""

    def __init__(
        self, program: "Program", calculator: Calculator, pages: "list[Page]", listener: Listener
    ) -> None:
        super().__init__(program, _Copy(calculator), flowing(pages), _NoRecord())
        self.context.on_assumed = listener.on_assumed
        self.context.on_retracted = listener.on_retracted
        self._is_long = super().is_long()  # its pages are dropped as they are played
        self._listener = listener
        self._fresh: list[Text] = []
        self._stops = 0

    def work(self) -> "Nested":
        """Ends with the flow, or at a prompt that has no answer. Raises what the program does."""
        yield self.replayed()
        yield self.read_on(MOST_STOPS, past_any_stop=True)
        if self._interrupted:  # a detour's prompt waits, in the midst of other results
            waiting = self.step
            yield self.leave_detour()
            yield self.read_on(MOST_STOPS)
            self.step = waiting

    def replayed(self) -> "Nested":
        yield self.begin()
        yield replay(self, _STOPS_A_SLICE)

    def is_at_a_result(self) -> bool:
        step = self.step
        return isinstance(step, Show) or (isinstance(step, Stop) and step.role == OUTPUT)

    def read_on(self, most: int, past_any_stop: bool = False) -> "Work":
        """R/S through the results."""
        for count in range(most):
            if not (self.is_at_a_result() or (past_any_stop and isinstance(self.step, Stop))):
                break
            yield from self.proceed()
            if count % _STOPS_A_SLICE == 0:
                self.note_replaying()
                yield -1

    def leave_detour(self) -> "Work":
        """Through the rest of its results, and back to the stop that it began at."""
        for _ in range(MOST_STOPS):
            if not (self._interrupted and self.is_at_a_result()):
                break
            yield from self.proceed()
        if self._interrupted:
            self._end_flow()

    def pass_on(self, prompt: "Ask | Choose", text: bytes, value: "Any", source: str) -> "Work":
        self._listener.on_answer(prompt, value, text, source)
        return super().pass_on(prompt, text, value, source)

    def press(self, key: Key) -> "Any":
        yield self._listener.before_key(key)
        yield super().press(key)

    def is_long(self) -> bool:
        return self._is_long

    def note_computing(self) -> None:
        super().note_computing()
        self._listener.on_computing()

    def _take_warnings(self, earlier: "list[Text]") -> None:
        self._fresh = self.context.warnings
        super()._take_warnings(earlier)

    def _arrive(self, step: "Halt") -> None:
        super()._arrive(step)
        if isinstance(step, (Show, Stop)):
            self._stops += 1
            if self._stops > MOST_STOPS:
                raise Refuse(ENDLESS)
        warnings, self._fresh = self._fresh, []
        self._listener.on_step(step, warnings)

    def _end_flow(self) -> None:
        super()._end_flow()
        warnings, self._fresh = self._fresh, []
        self._listener.on_step(None, warnings)


class _NoRecord(Record):
    def add(self, text: bytes, page: "Page | None" = None) -> "Position":
        return 0, 0


class _Copy(Calculator):
    """Of all that a program can read or write."""

    def __init__(self, calculator: Calculator) -> None:
        super().__init__()
        self.x, self.flags = calculator.x, bytearray(calculator.flags)
        self.shared = dict(calculator.shared)
        self.registers = _SharedRegisters(calculator.registers)


class _SharedRegisters(Registers):
    """A bank is copied only when a write would change it. A replay mostly writes what is there."""

    def __init__(self, theirs: Registers) -> None:
        super().__init__(MOST_REGISTERS)
        *self._theirs, last = theirs.packed() or [b""]
        self._banks[: len(self._theirs)] = self._theirs
        self._bank(len(self._theirs))[: len(last)] = last

    def write(self, index: int, value: "Value", writer: int = BY_USER) -> None:
        number = index // BANK
        if number < len(self._theirs) and self._banks[number] is self._theirs[number]:
            if self._cell(index) == cell_of(value, writer):
                return
            self._banks[number] = bytearray(self._theirs[number])
        super().write(index, value, writer)
