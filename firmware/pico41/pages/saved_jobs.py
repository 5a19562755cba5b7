"""The saved jobs: open, copy or delete one."""

from pico41.jobs.store import Store
from pico41.language import say
from pico41.pages.listing import Listing, Menu
from pico41.storage import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pico41.session.session import Session
    from pico41.view import View

_MOST_ROWS_REMEMBERED = 40


class SavedJobs(Listing):
    def __init__(self, session: "Session", current: str) -> None:
        self._store = Store(session.folder)
        self._names = names = self._store.names()
        self._programs: dict[str, str] = {}  # of the rows seen lately
        cursor = names.index(current) if current in names else 0
        super().__init__(session, say("Saved jobs"), len(names), cursor)
        self.soft_keys = [("OPEN", self.pick), ("COPY", self._copy), ("DEL", self._ask_to_delete)]

    def row(self, index: int) -> tuple[str, str]:
        name = self._names[index]
        if name not in self._programs:
            if len(self._programs) >= _MOST_ROWS_REMEMBERED:
                self._programs.clear()
            self._programs[name] = self._store.program_of(name)
        return name, self._programs[name]

    def view(self) -> "View":
        view = super().view()
        if not self.count:
            view.help = say("None yet. In a run, SHIFT PRGM 4 saves it.")
        return view

    def pick(self, index: int) -> None:
        name, refuse = self._names[index], self.session.calculator.refuse
        try:
            self._open(name)
        except files.TooNew:
            refuse(say("{} is from a newer pico41. It is untouched.", name))
        except (files.Damaged, OSError):
            refuse(say("{} is damaged. Restore a backup.", name))

    def _open(self, name: str) -> None:
        session, dialog = self.session, self.session.dialog
        job = self._store.read(name, whole=False)
        program = dialog.catalog.find(job.program)
        if not program or program.continues:
            session.calculator.refuse(say("Program {} is missing. The job is kept.", job.program))
            return
        dialog.close()  # first, because two large runs would not fit the heap
        session.memory.write_past_runs()
        dialog.open(program, self._store.read(name).pages, name)
        session.close_all()
        session.keystroke.close_editor()
        if job.stamp != dialog.stamp:
            session.notify(say("{} has changed since: check the inputs", program.name))

    def _copy(self, index: int) -> None:
        self.session.open_borrowed("naming", self._names[index])

    def _ask_to_delete(self, index: int) -> None:
        items: list[tuple[str, str, Callable[[], object]]] = [
            (say("Keep it"), "", self.session.close),
            (say("Delete for good"), "", lambda: self._delete(index)),
        ]
        self.session.open(Menu(self.session, say("Delete {}?", self._names[index]), items))

    def _delete(self, index: int) -> None:
        self._store.remove(self._names[index])
        self._names.clear()  # so that the heap never holds two lists
        self._names = self._store.names()
        self.count = len(self._names)
        self.cursor = max(0, min(index, self.count - 1))
        self.session.close()


def open_page(session: "Session", current: str = "") -> None:
    session.open(SavedJobs(session, current or (session.dialog.job if session.open_run else "")))
