"""The saved jobs, and the last runs that were not saved: open, copy or delete one."""

from pico41.jobs.store import Store
from pico41.language import say
from pico41.pages.listing import Listing, Menu
from pico41.storage import files
from pico41.view import NO_LABELS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pico41.dialog.catalog import Program
    from pico41.session.session import Session
    from pico41.view import View

_MOST_ROWS_REMEMBERED = 40
_UNSAVED_KEY = 14  # D


class SavedJobs(Listing):
    def __init__(self, session: "Session", title: str, store: Store, current: str = "") -> None:
        self._store = store
        self._names = names = self._list()
        self._programs: dict[str, str] = {}  # of the rows seen lately
        cursor = names.index(current) if current in names else 0
        super().__init__(session, title, len(names), cursor)
        self.soft_keys = [("OPEN", self.pick), ("COPY", self._copy), ("DEL", self._ask_to_delete)]
        self.soft_keys.append(("UNSAVED", lambda _: session.open(UnsavedRuns(session))))

    def row(self, index: int) -> tuple[str, str]:
        name = self._names[index]
        if name not in self._programs:
            if len(self._programs) >= _MOST_ROWS_REMEMBERED:
                self._programs.clear()
            self._programs[name] = self._store.program_of(name)
        return name, self._programs[name]

    def press(self, key: int | str) -> None:
        if key == _UNSAVED_KEY and len(self.soft_keys) > 3:  # it needs no row
            self.soft_keys[3][1](0)
        else:
            super().press(key)

    def view(self) -> "View":
        view = super().view()
        if not self.count and len(self.soft_keys) > 3:
            view.help = say("None yet. In a run, SHIFT PRGM 4 saves it.")
            view.labels = NO_LABELS[:3] + (say(self.soft_keys[3][0]),) + NO_LABELS[4:]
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
        self._start(program, name)
        session.close_all()
        session.keystroke.close_editor()
        if job.stamp != dialog.stamp:
            session.notify(say("{} has changed since: check the inputs", program.name))

    def _start(self, program: "Program", name: str) -> None:
        dialog = self.session.dialog
        dialog.close()  # first, because two large runs would not fit the heap
        self.session.memory.write_past_runs()
        parts = self._store.lines_in_parts(name)
        dialog.open(program, next(parts), name)
        assert dialog.run
        try:
            for part in parts:
                dialog.run.script.pages += part
                part.clear()
                dialog.page_out(dialog.run)
        except (OSError, MemoryError):
            dialog.run = dialog.task = None  # a part must not pass for the job
            dialog.close()
            raise

    def _list(self) -> list[str]:
        return self._store.names()

    def _copy(self, index: int) -> None:
        self.session.open_borrowed("naming", self._names[index])

    def _ask_to_delete(self, index: int) -> None:
        items: list[tuple[str, str, Callable[[], object]]] = [
            (say("Keep it"), "", self.session.close),
            (say("Delete for good"), "", lambda: self._delete(index)),
        ]
        self.session.open(Menu(self.session, say("Delete {}?", self.row(index)[0]), items))

    def _delete(self, index: int) -> None:
        self._store.remove(self._names[index])
        self._names.clear()  # so that the heap never holds two lists
        self._names = self._list()
        self.count = len(self._names)
        self.cursor = max(0, min(index, self.count - 1))
        self.session.close()


class UnsavedRuns(SavedJobs):
    """The latest first, each with its first answers."""

    def __init__(self, session: "Session") -> None:
        session.memory.write_past_runs()
        super().__init__(session, say("Unsaved runs"), Store(session.folder, "unsaved"))
        self.soft_keys = [("OPEN", self.pick), ("DEL", self._ask_to_delete)]

    def row(self, index: int) -> tuple[str, str]:
        return super().row(index)[1], " ".join(self._store.first_answers(self._names[index]))

    def _start(self, program: "Program", name: str) -> None:
        """It is read before the open run is kept, which may take the place of the oldest."""
        if self.session.open_run:
            self.session.dialog.release()
        self.session.dialog.open(program, self._store.read(name).pages, "")

    def _list(self) -> list[str]:
        return self._store.names()[::-1]


def open_page(session: "Session", current: str = "") -> None:
    session.residency.before_making_much()
    current = current or (session.dialog.job if session.open_run else "")
    session.open(SavedJobs(session, say("Saved jobs"), Store(session.folder), current))
