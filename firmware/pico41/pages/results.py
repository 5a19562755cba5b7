"""Opens the list of results in the way that the heap allows.

Solving a large problem takes more heap than is left beside the list's page. So a run that has only
just been solved is read on to its end, and any other is solved again before the page is loaded.
"""

from pico41.api import Show
from pico41.dialog.task import Task
from pico41.jobs.lister import Lister
from pico41.system import heap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.dialog.run import Work
    from pico41.session.session import Session

_ROOM_FOR_TWO_RUNS, _ROOM_FOR_THE_MENU = 0.27, 0.2  # of the heap


def open_page(session: "Session", is_large: bool = False) -> None:
    """With little heap, the open run gives way while the list is open, and so may the menu."""
    dialog, run = session.dialog, session.dialog.run
    assert run
    room = 0 if is_large else heap.free_share()
    is_short = room < _ROOM_FOR_TWO_RUNS
    is_at_rest = not (dialog.paused or run.script.pages)
    is_solved = is_at_rest and run.told == 1 and isinstance(run.step, Show)
    solves_first = is_short and not is_solved
    if solves_first or room < _ROOM_FOR_THE_MENU:
        session.pages.clear()
    if is_short:
        dialog.release()
        heap.collect()
    if solves_first:
        dialog.task = Task(_solve_and_open(session), moves_run=False, aside=True)
        dialog.task.opens_a_run = True
    else:
        lister = Lister(run, session.calculator, session.folder)
        session.open_borrowed("results_list", lister, lister.fill(run if is_short else None))


def _solve_and_open(session: "Session") -> "Work":
    dialog = session.dialog
    assert dialog.run
    dialog.page_out(dialog.run)
    lister = Lister(dialog.run, session.calculator, session.folder)
    filling = lister.fill()
    for share in filling:
        if lister.last_result:
            break
        yield share
    heap.collect()
    session.open_borrowed("results_list", lister, filling)
