"""The page of results and warnings, which can be read and left while it fills."""

from pico41.dialog.task import Task
from pico41.keyboard import keys
from pico41.language import say
from pico41.numbers.notation import parse
from pico41.pages.listing import Listing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.dialog.run import Work
    from pico41.jobs.lister import Lister
    from pico41.session.session import Session
    from pico41.view import View


class Results(Listing):
    def __init__(
        self, session: "Session", lister: "Lister", filling: "Work", is_last_try: bool
    ) -> None:
        super().__init__(session, say("Results"), lister.rows.count)
        self.soft_keys = [("WARN", self._next_warning)]
        self._lister = lister
        self._is_last_try = is_last_try
        self._task = session.dialog.task = Task(self._follow(filling), moves_run=False, aside=True)

    def row(self, index: int) -> tuple[str, str]:
        left, right = self._lister.fields(index)[:2]
        return left, right

    def help(self, index: int) -> str:
        return self._lister.fields(index)[2]

    def pick(self, index: int) -> None:
        """Put the result in X."""
        number = self._lister.fields(index)[-1]
        if number:
            self._lister.rows.clear_away()
            self.session.close_all()
            self.session.calculator.lift = True
            self.session.calculator.push(parse(number))

    def press(self, key: int | str) -> None:
        if key == keys.BACK:
            self._lister.rows.clear_away()
        super().press(key)

    def view(self) -> "View":
        view, lister = super().view(), self._lister
        if lister.warning_rows:
            view.title = "%s · %d!" % (self.title, len(lister.warning_rows))
        else:
            view.labels = ("",) * len(view.labels)
        if self.session.dialog.task is self._task:
            view.progress = self._task.progress
            view.help = view.help if self.count else say("WORKING")
        elif lister.ending and self.cursor >= self.count - 1:
            view.alert = lister.ending
            view.help = view.help if self.count else ""
        return view

    def _next_warning(self, index: int) -> None:
        rows = self._lister.warning_rows
        self.cursor = ([row for row in rows if row > index] or rows or [index])[0]

    def _follow(self, filling: "Work") -> "Work":
        for share in filling:
            self.count = self._lister.rows.count
            yield share
            if self not in self.session.pages:
                return
        self.count = self._lister.rows.count
        if self._lister.ran_out_of_memory and not self._is_last_try:
            self._lister.rows.clear_away()
            self.session.open_borrowed("results", True)


def open_page(session: "Session", lister: "Lister", filling: "Work", is_last_try: bool) -> None:
    session.open(Results(session, lister, filling, is_last_try))
