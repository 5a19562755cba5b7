"""JOB: what can be done with the run that is open."""

from pico41.language import say
from pico41.pages.listing import Menu
from pico41.system.loader import borrow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pico41.session.session import Session


def open_page(session: "Session") -> None:
    run = session.open_run
    if not run:
        session.open_borrowed("saved_jobs")
        return
    program, pages = run.program, run.pages()
    tried = borrow("pico41.jobs.trials").Trials(pages).label() if run.has_trials() else ""
    items: list[tuple[str, str, Callable[[], object]]] = [
        (say("Inputs"), "", lambda: session.open_borrowed("run_list", "Inputs")),
        (say("Results"), "", lambda: session.open_borrowed("run_list", "Results")),
        (say("Picture"), "", lambda: session.open_borrowed("picture")),
        (say("Save"), "", lambda: session.open_borrowed("naming")),
        (say("Saved jobs"), "", lambda: session.open_borrowed("saved_jobs")),
        (say("Help"), "", lambda: session.open_borrowed("help", program)),
        (say("Close"), "", lambda: _close(session)),
        (say("Try a value"), tried, lambda: session.open_borrowed("trying")),
    ]
    items += [(say(title), "", _opener(session, page)) for title, page in session.extra_job_rows]
    session.open(Menu(session, session.dialog.job or program.name, items))


def _opener(session: "Session", page: "Callable[[Session], None]") -> "Callable[[], None]":
    return lambda: page(session)


def _close(session: "Session") -> None:
    session.close_all()
    session.dialog.close()
