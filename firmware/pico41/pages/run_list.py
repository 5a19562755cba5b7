"""Opens a list of the open run: from its file if the run is unchanged, or else by one replay."""

from binascii import crc32

from pico41.dialog.lines import PROCEED, Contents, flowing
from pico41.dialog.open_run import LIST_FILE
from pico41.dialog.task import FILLING, LISTING, Task
from pico41.jobs.long_list import LongList
from pico41.system.loader import borrow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.dialog.run import Work
    from pico41.session.session import Session

_ROWS_BEFORE_THE_PAGE = 20  # so that keys pressed ahead meet a short list whole
_RESULTS = ("pico41.jobs.lister",), "ResultLister"
_INPUTS = ("pico41.jobs.lister", "pico41.jobs.input_lister"), "InputLister"


def open_page(session: "Session", page: str) -> None:
    """`page` is a class of `run_pages`, which is loaded only after solving has had the heap."""
    dialog, rows = session.dialog, LongList(session.folder + LIST_FILE)
    modules, lister = _RESULTS if page == "Results" else _INPUTS

    def show(rows: LongList) -> None:
        session.open(getattr(borrow("pico41.pages.run_pages"), page)(session, rows))

    key = _key_of(session, lister)
    if rows.open_kept(key):
        if not session.residency.has_room_for_a_page():
            session.residency.release_run()
        show(rows)
        return
    if session.residency.make_room_for_a_list():
        session.set_job_menu_aside()

    def work() -> "Work":
        assert dialog.run
        dialog.page_out(dialog.run)
        filler = getattr(borrow(*modules), lister)(dialog.run, session.calculator, rows)
        may_open = True
        for share in filler.filling():
            if may_open and rows.count >= _ROWS_BEFORE_THE_PAGE:
                may_open = False
                if session.residency.has_room_for_a_page():
                    task.state = FILLING
                    show(rows)
            yield share
        is_final = filler.is_final
        del filler  # the page may need its heap
        try:
            if is_final:
                rows.keep(key)
        except (OSError, MemoryError):
            pass  # it will be made again
        if task.state == LISTING:
            show(rows)

    dialog.listing, dialog.has_list_file = page, True
    task = dialog.task = Task(work(), LISTING)


def _key_of(session: "Session", lister: str) -> int:
    """Of all that a list depends on. How far R/S has gone matters only to the table of trials."""
    assert session.open_run
    pages, state = flowing(session.open_run.pages()), session.calculator.flags
    about = (
        lister,
        session.open_run.program.name,
        session.dialog.stamp,
        session.settings.get("language"),
    )
    key = crc32(repr(about).encode(), crc32(state[28:30] + state[36:42]))
    has_trials = session.open_run.has_trials()
    for page in Contents(pages):
        key = crc32(page if has_trials else page.replace(PROCEED + b"\t", b""), key)
    return key
