"""MENU: the programs by subject, and the way to everything else."""

from pico41.dialog.catalog import OWN_SUBJECT
from pico41.language import say
from pico41.pages.listing import Menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pico41.dialog.catalog import Program
    from pico41.session import Session


class ProgramMenu(Menu):
    def __init__(self, session: "Session", subject: str) -> None:
        programs = [each for each in session.dialog.catalog.programs() if each.subject == subject]
        items = [(say(each.title), each.name, _starter(session, each.name)) for each in programs]
        if subject == OWN_SUBJECT:
            items += [("", name, _starter(session, name)) for name in session.commands.labels()]
        super().__init__(session, say(subject), items)
        self._programs: list[Program] = programs
        self.soft_keys = [("HELP", self._show_help)]

    def _show_help(self, index: int) -> None:
        program = self._programs[index] if index < len(self._programs) else None
        self.session.open_borrowed("help", program)


def open_page(session: "Session") -> None:
    subjects = session.dialog.catalog.subjects()
    items = [(say(subject), "", _lister(session, subject)) for subject in subjects]
    items += [
        (say("Saved jobs"), "", lambda: session.open_borrowed("saved_jobs")),
        (say("Settings"), "", lambda: session.open_borrowed("settings")),
        (say("Help"), "", lambda: session.open_borrowed("help", None)),
    ]
    session.open(Menu(session, say("Menu"), items))


def _lister(session: "Session", subject: str) -> "Callable[[], object]":
    return lambda: session.open(ProgramMenu(session, subject))


def _starter(session: "Session", name: str) -> "Callable[[], object]":
    return lambda: session.call(name)
