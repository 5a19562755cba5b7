"""A run's inputs and results as its problem now stands, whichever keys were pressed on the way.

A key may have been pressed in the midst of results, which are read to their end first. It may show
results again, which stand once. It may change the problem, and then what it supersedes is hidden.
"""

from pico41.api import INPUT, NAVIGATION, OUTPUT, WORKING, Ask, Choose, Show, Stop
from pico41.dialog import stops
from pico41.dialog.lines import ANSWER, KEY, Contents, name_of
from pico41.jobs.index import Index
from pico41.jobs.side_run import MOST_STOPS, Listener, SideRun

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pico41.api import Key, Text
    from pico41.core.calculator import Calculator
    from pico41.dialog.catalog import Program
    from pico41.dialog.lines import Page
    from pico41.dialog.run import Halt
    from pico41.jobs.side_run import Nested

_MOST_HELD = 8  # answers: a program says what it used for a blank soon after it
_MOST_PASSES = 40
_MOST_READ_APART = 300  # results: a key may have been the only way out of them


class Rows:
    """Where a review puts what it finds. This one only counts."""

    total = 0

    def add(self, row: "Any") -> None:
        self.total += 1

    def hide(self, start: int, end: int) -> None:
        pass

    def replace(self, old: int, row: "Any") -> None:
        self.hide(old, old + 1)
        self.add(row)


class _Again(BaseException):
    """The run must be played once more. No program's `except Exception` may catch it."""


class Review(Listener):
    """A subclass makes the rows."""

    def __init__(
        self, program: "Program", calculator: "Calculator", pages: "list[Page]", *rows: Rows
    ) -> None:
        self.run = SideRun(program, calculator, pages, self)
        self.inputs, self.results = rows
        self._start = program, calculator, pages
        self._answers = self._keys = self._all_answers = self._all_keys = self._passes = 0
        for page in Contents(pages):
            self._all_answers += page.count(ANSWER)
            self._all_keys += page.count(KEY)
        self._keys_to_come = self._all_keys > 0  # only a key's flow looks rows up
        self._deaf_until = 0  # a key, by its count: a further pass has heard all before it
        self._reads_apart = False  # that pass is only for the results that the key cut short
        self._key: Key | None = None  # whose flow this is, until it has given a result
        self._key_of_flow: Key | None = None
        self._cut = 0  # the count of a key that cut results short, if it has yet to supersede them
        self._retold = self._asked = False  # in this flow: an earlier input; any input
        self._subject = b""  # the key's name, and its answers of navigation
        self._held: list[tuple[bytes, bool, bool, Any]] = []  # name, is blank, may retell, row
        self._told: dict[bytes, tuple[int, int]] = {}  # by subject, the rows of each whole key
        self._input_names, self._result_names = Index(), Index()
        self._own_inputs = 0  # how many came before any result
        self._retold_inputs: list[int] = []  # the later rows that have taken their places
        self._first_result: int | None = None
        self._doubts: list[Text] = []  # those that are listed

    def input_row(
        self, prompt: "Ask | Choose", value: "Any", text: bytes, source: str, place: "int | None"
    ) -> "Any":
        """`place` counts the answers. A value that was used without asking has none."""

    def result_row(self, step: "Show | Stop") -> "Any":
        pass

    def add_warning(self, text: "Text") -> None:
        pass

    def add_heading(self, key: "Key") -> None:
        """What follows came of this key."""

    def add_trial(self, prompt: "Ask | Choose", value: "Any", text: bytes, source: str) -> None:
        """What follows came of this answer."""

    def note_superseded(self) -> None:
        pass

    def work(self) -> "Nested":
        """Raises what the program does."""
        while True:
            try:
                try:
                    yield self.run.work()
                    self._abandon_key()
                finally:
                    self.finish()
                return
            except _Again:
                self.run.let_go()
                self.run = SideRun(*self._start, self)
                self._answers = self._keys = 0
                self._passes += 1

    def has_all_inputs(self) -> bool:
        is_told = not (self._key and self._key.whole)
        return is_told and self._answers >= self._all_answers and self._keys >= self._all_keys

    def forget_inputs(self) -> None:
        """Give a solver the heap of their names."""
        self._let_go_of_answers(0)
        self._input_names = Index()

    def finish(self) -> None:
        if not self._is_deaf():
            self._let_go_of_answers(0)
            self._list_doubts()

    def on_answer(self, prompt: "Ask | Choose", value: "Any", text: bytes, source: str) -> None:
        self._answers += 1
        if self._is_deaf():
            return
        key = self._key
        if prompt.role == NAVIGATION:
            self._subject += b" " + text
            return
        self._asked = True
        row = self.input_row(prompt, value, text, source, self._answers - 1)
        self._hold(prompt, value is None, row)
        if key and key.role == INPUT:
            if not key.whole:
                self._supersede()
        elif self._first_result is not None and not prompt.row and value is not None:
            self._let_go_of_answers(0)
            if not self._retold:
                self._add_heading()
                self.add_trial(prompt, value, text, source)

    def on_assumed(self, ask: Ask, value: "Any") -> None:
        if self._is_deaf():
            return
        name, held = name_of(ask), self._held
        for at in range(len(held)):
            if held[at][:2] == (name, True):
                held[at] = name, False, held[at][2], self.filled(held[at][3], ask, value)
                return
        self._hold(ask, False, self.input_row(ask, value, b"", "", None))

    def on_retracted(self, ask: Ask) -> None:
        if not self._is_deaf():
            self._let_go_of_answers(0)
            number = self._input_names.find(name_of(ask))
            if number is not None:
                self.inputs.hide(number, number + 1)

    def filled(self, row: "Any", ask: Ask, value: "Any") -> "Any":
        """A blank's row, with the value that was used for it."""

    def on_step(self, step: "Halt | None", warnings: "list[Text]") -> None:
        if self._is_deaf():
            return
        is_new = True
        if not isinstance(step, (Ask, Choose)):
            self._end_telling()
        if isinstance(step, (Show, Stop)) and step.role != NAVIGATION:
            is_new = self._add_result(step)
        doubts = [text for _, text in self.run.context.doubts] if warnings else []
        for warning in warnings if is_new else ():
            if warning not in doubts:
                self.add_warning(warning)

    def before_key(self, key: "Key") -> "Nested":
        yield self.run.leave_detour()
        self._keys += 1
        if self._is_deaf():
            return
        cuts = self.run.is_at_a_result() and not key.detour
        if self._keys > self._deaf_until:
            if not key.detour:
                self._abandon_key()
            self._reads_apart = cuts and key.role is None and self._passes < _MOST_PASSES
            if cuts and key.role == OUTPUT:
                yield self._read_on(MOST_STOPS)
            self._cut = self._keys if cuts and key.role == INPUT else 0
        if self._reads_apart:  # going on may change what the key works with
            yield self._read_on(_MOST_READ_APART)
            self._again(self._keys, False)
        self._let_go_of_answers(0)
        self._key = self._key_of_flow = key
        self._keys_to_come = self._keys < self._all_keys
        self._subject, self._retold, self._asked = key.name.encode(), False, False

    def _is_deaf(self) -> bool:
        return self._keys < self._deaf_until

    def _again(self, key: int, reads_apart: bool) -> None:
        self._let_go_of_answers(0)
        self._deaf_until, self._reads_apart, self._cut, self._keys = key, reads_apart, 0, 0
        raise _Again

    def _read_on(self, most: int) -> "Nested":
        try:
            yield self.run.read_on(most)
        except MemoryError:
            raise
        except stops.FAULTS:
            pass  # the user did not come this way

    def _abandon_key(self) -> None:
        """A key that is left before it changes anything leaves the results that it cut short."""
        if self._key and self._key.whole:
            self._held = []
        self._key = None
        if self._cut and self._passes < _MOST_PASSES:
            self._again(self._cut, True)

    def _hold(self, prompt: "Ask | Choose", is_blank: bool, row: "Any") -> None:
        key = self._key
        is_told = bool(key and key.role == INPUT) or bool(self._key_of_flow and prompt.row)
        self._held.append((name_of(prompt), is_blank, is_told, row))
        if not (key and key.whole):
            self._let_go_of_answers(_MOST_HELD)

    def _let_go_of_answers(self, keep: int) -> None:
        inputs, key = self.inputs, self._key
        while len(self._held) > keep:
            name, _, is_told, row = self._held.pop(0)
            is_undeclared = bool(key and key.role is None)
            old = self._input_names.find(name) if is_told or is_undeclared else None
            if self._keys_to_come:
                self._input_names.add(inputs.total, name)
            if old is not None and (is_told or self._is_the_problems_own(old)):
                inputs.replace(old, row)
                self._retold = True
            else:
                inputs.add(row)
            if self._first_result is None:
                self._own_inputs = inputs.total

    def _is_the_problems_own(self, number: int) -> bool:
        """Such an input, unlike a trial's, is replaced when a key with no role asks it again."""
        is_own = number < self._own_inputs or number in self._retold_inputs
        if is_own:
            self._retold_inputs.append(self.inputs.total)
        return is_own

    def _end_telling(self) -> None:
        key, start = self._key, self.inputs.total
        if key and key.whole:
            self.inputs.hide(*self._told.get(self._subject, (0, 0)))
        self._let_go_of_answers(0)
        if key and key.whole:
            self._told[self._subject] = start, self.inputs.total
        if key and key.role == INPUT:
            self._supersede()
        if key and (key.whole or key.detour):
            self._key = None

    def _supersede(self) -> None:
        self._cut = 0
        if self._first_result is not None and self._key and not self._key.detour:
            self.results.hide(self._first_result, self.results.total)
            self._first_result, self._result_names, self._doubts = None, Index(), []
            self.note_superseded()

    def _add_result(self, step: "Show | Stop") -> bool:
        """False if it is listed already."""
        results, names, old = self.results, self._result_names, None
        may_repeat = self._key_of_flow and self._first_result is not None
        if may_repeat or self._keys_to_come:
            name, value = _identity(step)
        if may_repeat and self._retold:
            old = names.find(name)
        elif may_repeat and not self._asked and (same := names.find(name, value)) is not None:
            if same == names.find(name):
                return False
            results.hide(same, same + 1)  # another key's result of that name has come between
        if self._first_result is None:
            self._first_result, self._key = results.total, None
        self._list_doubts()
        if old is None and step.role != WORKING:
            self._add_heading()
        if self._keys_to_come:
            names.add(results.total, name, value)
        row = self.result_row(step)
        results.add(row) if old is None else results.replace(old, row)
        return True

    def _add_heading(self) -> None:
        key, self._key = self._key, None
        if key and key.label and key.role != INPUT and not self._retold:
            self.add_heading(key)

    def _list_doubts(self) -> None:
        for _, text in self.run.context.doubts:
            if text not in self._doubts:
                self._doubts.append(text)
                self.add_warning(text)


def _identity(step: "Show | Stop") -> tuple[bytes, bytes]:
    """A result's name, with the values in its label, and its value and meaning."""
    if isinstance(step, Stop):
        return b"!" + name_of(step), stops.meaning(step).encode()
    values = step.label[1:] if isinstance(step.label, tuple) else ()
    name = name_of(step) + repr([getattr(each, "value", each) for each in values]).encode()
    help = step.help[0] if isinstance(step.help, tuple) else step.help
    return name, b"%d %d" % stops.number_shown(step) + help.encode()
