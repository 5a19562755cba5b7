"""The pictures of the run that is open, which can be enlarged and moved about."""

from pico41.api import Refuse
from pico41.dialog import stops
from pico41.jobs.checked_picture import checked_picture
from pico41.keyboard import keys
from pico41.language import say
from pico41.picture import Picture
from pico41.storage import files
from pico41.system.loader import borrow
from pico41.view import NO_LABELS, View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pico41.dialog.dialog import Dialog
    from pico41.dialog.run import Work
    from pico41.session.session import Session

_FILE = "/picture.tmp"
_MOST_TIMES = 32
# By key: how the width and the height are scaled. The keys are + - * and /.
_SCALES = {61: (2, 2), 51: (0.5, 0.5), 71: (1, 2), 81: (1, 0.5)}
# By digit, as they lie round the 5: half-screens to the right, and down.
_MOVES = {"4": (-1, 0), "6": (1, 0), "8": (0, -1), "2": (0, 1)}
_ARROWS = {keys.BST: "8", keys.SST: "2"}
_KEY_A = 11


class PicturePage:
    def __init__(
        self, session: "Session", title: str, picture: Picture, place: int = 0, count: int = 1
    ) -> None:
        """`picture` is the one at `place` among the run's `count`."""
        self._session = session
        self._title = title
        self.picture = picture
        self._place = place
        self._count = count
        self.is_enlarged = False

    def press(self, key: int | str) -> None:
        if isinstance(key, str):
            return
        wider, taller, from_left, from_top = self.picture.zoom
        digit = _ARROWS.get(key) or keys.ENTRY.get(key, "")
        if key in (keys.BACK, keys.ENTER, keys.RUN):
            self._session.close()
        elif key == _KEY_A and self._count > 1:
            open_page(self._session, (self._place + 1) % self._count)
        elif key in _SCALES:
            across, up = _SCALES[key]
            self._show(_scaled(wider, across), _scaled(taller, up), from_left, from_top)
        elif digit in _MOVES:
            right, down = _MOVES[digit]
            self._show(
                wider, taller, _moved(from_left, right, wider), _moved(from_top, down, taller)
            )
        elif digit == "5":
            self._show(*Picture.zoom)

    def close(self) -> None:
        """The screen keeps its last picture, which must not keep all that the run has computed."""
        self.picture.strokes = list
        files.remove(self._session.folder + _FILE)

    def view(self) -> View:
        if self.is_enlarged:
            view = View(say("2 4 6 8 move, 5 shows all"))
        elif self._count > 1:
            view = View(say("{}/{}: A next, + zoom", self._place + 1, self._count))
        else:
            view = View(say("{}: + zoom, × taller", self._title))
        if self._count > 1:
            view.labels = (say("NEXT"),) + NO_LABELS[1:]
        view.picture = self.picture
        return view

    def _show(self, wider: int, taller: int, from_left: float, from_top: float) -> None:
        """A screen draws again only for a new Picture."""
        old, zoom = self.picture, (wider, taller, from_left, from_top)
        if zoom != old.zoom:
            self.picture = Picture(old.caption, old.bounds, old.strokes, to_scale=old.to_scale)
            self.picture.zoom, self.picture.room = zoom, old.room
            self.is_enlarged = wider * taller > 1


def _scaled(times: int, by: float) -> int:
    return max(1, min(int(times * by), _MOST_TIMES))


def _moved(place: float, steps: int, times: int) -> float:
    return max(0, min(place + steps / (2 * times - 2), 1)) if times > 1 else place


def open_page(session: "Session", place: "int | None" = None) -> None:
    """With no `place`, the picture that belongs to the present stop."""
    dialog = session.dialog
    assert dialog.run
    dialog.take_up()
    if dialog.task:  # the run gave its heap to a list or a picture, and is rebuilt first
        session.set_job_menu_aside()
        dialog.task.then = lambda: open_page(session, place)
    elif dialog.paused:
        session.notify(say("The run is stopped: R/S goes on"))
    elif not _makers(dialog)[0]:
        session.notify(say("{} has no picture at this point", dialog.run.program.name))
    else:
        session.residency.make_room_for_pages()
        if not _shown(session) and session.residency.is_short():
            session.set_job_menu_aside()
        dialog.prepare(_opening(session, place))  # a task starts from a shallower stack than a key


def _makers(dialog: "Dialog") -> "tuple[list[Callable[[], Picture]], int]":
    """And the place of the present stop's."""
    assert dialog.run
    if dialog.passing_picture:
        return [dialog.passing_picture], 0
    context = dialog.run.context
    own = list(context.pictures)
    if context.picture and context.picture not in own:
        own.insert(0, context.picture)
    place = own.index(context.picture) if context.picture else 0
    return [context.for_the_user(make) for make in own], place


def _shown(session: "Session") -> "PicturePage | None":
    page = session.pages[-1] if session.pages else None
    return page if isinstance(page, PicturePage) else None


def _opening(session: "Session", place: "int | None") -> "Work":
    yield -1
    dialog, residency, shown = session.dialog, session.residency, _shown(session)
    assert dialog.run
    program = dialog.run.program
    residency.before_drawing()
    try:
        makers, present = _makers(dialog)
        place, count = present if place is None else place, len(makers)
        picture = checked_picture(makers[place])
        del makers
        room = shown.picture.room if shown else residency.room_for_pixels()
        if room is not None and room < 0:
            picture = _on_flash(picture, session.folder + _FILE)
            residency.release_run()
            yield -1
            room = max(0, residency.room_for_pixels() or 0)
        picture.room = room
        if shown:  # the screen will use its heap again
            session.pages.pop()
        session.open(PicturePage(session, dialog.job or program.name, picture, place, count))
    except stops.FAULTS as error:
        if not session.pages:
            session.close_all()  # the job's menu is no longer aside
        session.calculator.refuse(say("No picture. {}", stops.reason(program, error)))


def _on_flash(picture: Picture, path: str) -> Picture:
    try:
        kept: Picture = borrow("pico41.jobs.picture_file").written(picture, path)
    except OSError:
        raise Refuse("The job leaves no memory to draw it. Its sheet has it")
    return kept
