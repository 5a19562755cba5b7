"""Every result and warning of the run that is open, also those that R/S has yet to reach."""

from pico41.api import Show
from pico41.dialog import stops
from pico41.dialog.checks import is_precise, number_of
from pico41.dialog.task import Task
from pico41.jobs.long_list import LongList
from pico41.jobs.side_run import SideRun
from pico41.keyboard import keys
from pico41.language import say, tell
from pico41.numbers.notation import parse, plain
from pico41.pages.listing import Listing
from pico41.system import heap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.api import Key, Stop, Text
    from pico41.dialog.run import Run, Work
    from pico41.session.session import Session
    from pico41.view import View

_FIELDS = "\x01"
_ROOM_FOR_TWO_RUNS, _ROOM_FOR_THE_MENU = 0.27, 0.2  # of the heap


class Results(Listing):
    """The list fills as a task of the dialog, and can be read and left all the while."""

    def __init__(self, session: "Session", run: "Run", is_solved: bool) -> None:
        super().__init__(session, say("Results"), 0)
        self.soft_keys = [("WARN", self._next_warning)]
        self._rows = LongList(session.folder + "/results.tmp")
        self._warnings: list[int] = []  # their rows
        self._ending = ""  # why the list is not whole
        work = self._fill(run, is_solved)
        self._task = session.dialog.task = Task(work, moves_run=False, aside=True)

    def add(self, left: str, right: str = "", meaning: str = "", number: str = "") -> None:
        self._rows.add(_FIELDS.join((left, right, meaning, number)))
        self.count += 1

    def add_warning(self, text: str) -> None:
        self.add("! " + text)
        self._warnings.append(self.count - 1)

    def row(self, index: int) -> tuple[str, str]:
        left, right = self._fields(index)[:2]
        return left, right

    def help(self, index: int) -> str:
        return self._fields(index)[2]

    def pick(self, index: int) -> None:
        """Put the result in X."""
        number = self._fields(index)[-1]
        if number:
            self._rows.clear_away()
            self.session.close_all()
            self.session.calculator.lift = True
            self.session.calculator.push(parse(number))

    def press(self, key: int | str) -> None:
        if key == keys.BACK:
            self._rows.clear_away()
        super().press(key)

    def view(self) -> "View":
        view = super().view()
        if self._warnings:
            view.title = "%s · %d!" % (self.title, len(self._warnings))
        else:
            view.labels = ("",) * len(view.labels)
        if self.session.dialog.task is self._task:
            view.progress = self._task.progress
            view.help = view.help if self.count else say("WORKING")
        elif self._ending and self.cursor >= self.count - 1:
            view.alert = self._ending
            view.help = view.help if self.count else ""
        return view

    def _fields(self, index: int) -> list[str]:
        return self._rows.get(index).split(_FIELDS)

    def _next_warning(self, index: int) -> None:
        later = [row for row in self._warnings if row > index]
        self.cursor = (later or self._warnings or [index])[0]

    def _fill(self, run: "Run", is_solved: bool) -> "Work":
        self._ending = say("Stopped: there may be more")
        try:
            side_run = _Lister(self, run)
            for share in side_run.work_on_from(run) if is_solved else side_run.work():
                yield share
                if self not in self.session.pages:
                    return
            prompt = side_run.prompt()
            self._ending = say("The run waits at {}", stops.question(prompt)) if prompt else ""
        except OSError:
            self._ending = say("No room on the disk to list more")
        except stops.FAULTS as error:
            self._ending = stops.reason(run.program, error)


class _Lister(SideRun):
    def __init__(self, page: Results, run: "Run") -> None:
        self._calculator = page.session.calculator
        super().__init__(run.program, self._calculator, run.pages())
        self._page = page
        self._last_key = ""

    def on_result(self, show: Show) -> None:
        number = number_of(show.value, show.unit)
        label, value = stops.result_parts(show, number, stops.notation_of(self._calculator, self))
        spelled = stops.more_figures(self._calculator, self, show) if is_precise(show.value) else ""
        meaning = " · ".join([part for part in (spelled, stops.meaning(show)) if part])
        self._page.add(label, value, meaning, plain(number))

    def on_warning(self, text: "Text") -> None:
        self._page.add_warning(tell(text))

    def on_remark(self, stop: "Stop") -> None:
        self._page.add(tell(stop.help))

    def on_key(self, key: "Key") -> None:
        if self._page.count and key.label and key.name != self._last_key:
            self._page.add(say("· Key {}: {} ·", key.name, say(key.label)))
        self._last_key = key.name


def open_page(session: "Session") -> None:
    """With little heap, the open run gives way while this page is open. With less, the menu closes.

    Solving takes more heap than is left beside this page, so a run that has only just been solved
    is not solved again, but read on to its end.
    """
    dialog, run = session.dialog, session.dialog.run
    assert run
    room = heap.free_share()
    is_short = room < _ROOM_FOR_TWO_RUNS
    is_at_rest = not (dialog.paused or run.script.pages)
    is_solved = is_short and is_at_rest and run.told == 1 and isinstance(run.step, Show)
    if room < _ROOM_FOR_THE_MENU:
        session.pages.clear()
    if is_short:
        dialog.release()
        heap.collect()
    run = run if is_solved else dialog.run
    assert run
    session.open(Results(session, run, is_solved))
