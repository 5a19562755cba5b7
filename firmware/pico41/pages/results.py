"""Opens the list of results in the way that the heap allows.

Solving a large problem takes more heap than is left beside the list's page. So a run that has only
just been solved is read on to its end. Any other is solved again, after a restart, before the page
is loaded. So is one whose list ran out of memory.
"""

from pico41.api import Show
from pico41.dialog.task import Task
from pico41.jobs.lister import Lister
from pico41.system import heap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.dialog.run import Run, Work
    from pico41.session.session import Session

_ROOM_FOR_TWO_RUNS, _ROOM_FOR_THE_MENU = 0.27, 0.2  # of the heap


def open_page(session: "Session", must_solve_first: bool = False) -> None:
    """With little heap, the open run gives way while the list is open, and so may the menu."""
    dialog = session.dialog
    room = 0 if must_solve_first else heap.free_share()
    if room >= _ROOM_FOR_TWO_RUNS:
        _open(session, None)
        return
    solved = None if dialog.paused else _if_just_solved(dialog.run)
    if room < _ROOM_FOR_THE_MENU or (not solved and session.residency.holds_a_long_run()):
        session.pages.clear()
    dialog.release()
    heap.collect()
    if session.pages or (solved and not must_solve_first):
        _open(session, solved)
    else:
        dialog.task = Task(_solve_and_open(session), moves_run=False, aside=True)
        dialog.task.opens_a_run = True


def _if_just_solved(run: "Run | None") -> "Run | None":
    is_at_first_result = run and run.told == 1 and isinstance(run.step, Show)
    return run if run and is_at_first_result and not run.script.pages else None


def _open(session: "Session", solved: "Run | None") -> None:
    lister = _lister(session)
    session.open_borrowed("results_list", lister, lister.fill(solved), False)


def _solve_and_open(session: "Session") -> "Work":
    assert session.open_run
    session.dialog.page_out(session.open_run)
    lister = _lister(session)
    filling = lister.fill()
    for share in filling:
        if lister.last_result:
            break
        yield share
    heap.collect()
    session.open_borrowed("results_list", lister, filling, True)


def _lister(session: "Session") -> Lister:
    assert session.open_run
    return Lister(session.open_run, session.calculator, session.folder)
