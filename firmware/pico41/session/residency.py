"""What is in the heap: the one place that loads ahead, unloads, and asks for a restart."""

from pico41.core import flags, table
from pico41.keystroke.store import HALTED
from pico41.system import heap, loader, reserve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol

    from pico41.dialog.catalog import Catalog
    from pico41.dialog.dialog import Dialog
    from pico41.keystroke.control import Host
    from pico41.keystroke.program_memory import ProgramMemory

    class Resident(Host, Protocol):
        folder: str
        on: bool
        unsaved: bool
        keystroke: ProgramMemory

        def open_borrowed(self, module: str, *arguments: object) -> None: ...

        @property
        def busy(self) -> bool: ...

        @property
        def shows_a_page(self) -> bool: ...

        @property
        def has_keys_waiting(self) -> bool: ...


# Each module leaves about 250 bytes of names behind. Resuming a run loads fewer than this, but for
# those of its program's package, which are not counted.
_MODULES_BEFORE_A_RESTART = 20
_PAGES_OF_A_SHORT_RUN = 4  # it is rebuilt before the user can notice
_ROOM_FOR_TWO_RUNS = 0.2  # of the heap, which is 240 KB on a Pico
_ROOM_FOR_PAGES = 0.16
_BYTES_TO_DRAW = 31_000  # for the screen's code and its smallest canvas, and then for a save
_GAPS_TO_DRAW, _BAND_BYTES = 12_000, 640  # of those, in gaps that a band of the canvas would fit
_BYTES_TO_BROWSE = 28_000  # for a list's page, and then for a save


class Residency:
    def __init__(self, session: "Resident") -> None:
        self.dialog: Dialog | None = None  # loaded while a run is open, or is about to be
        self._session = session
        self._program_key: tuple[dict[int, str], str] = {}, ""

    # The rest of the firmware reaches the heap through these.
    collect = staticmethod(heap.collect)
    free_bytes = staticmethod(heap.free_bytes)
    before_a_key = staticmethod(heap.allow_for_a_key)
    before_drawing = staticmethod(heap.allow_for_computing)
    before_making_much = staticmethod(heap.keep_tidy)

    def load_dialog(self) -> "Dialog":
        session = self._session
        if not self.dialog:
            heap.collect()  # or what lasts would be strewn among a key's garbage
            heap.keep_tidy()
            from pico41.dialog.dialog import Dialog

            self.dialog = Dialog(session.calculator, session.folder, session.open_borrowed)
            heap.make_room_for_names()
            reserve.keep()
        return self.dialog

    def catalog(self) -> "Catalog":
        """A menu needs no more, and would wait 0.2 s for the whole dialog."""
        if self.dialog:
            return self.dialog.catalog
        module = loader.borrow("pico41.dialog.catalog")
        catalog: Catalog = module.Catalog(self._session.folder + "/programs")
        return catalog

    def load_ahead(self) -> None:
        """Between keys: load what the next one is likely to need, so that it acts at once."""
        session = self._session
        prompt = session.keyboard.prompt
        name = prompt.name if prompt and prompt.function.name == "XEQ" else None
        spells_a_name = name is not None and not session.keystroke.editor
        is_idle = not (session.shows_a_page or (self.dialog and self.dialog.run))
        name = name or (self._program_on_a_key() if is_idle else "")
        if self.dialog and self.dialog.run:  # two programs may not fit
            self.dialog.catalog.expect("")
            return
        try:
            if name or spells_a_name:
                self.load_dialog().live  # noqa: B018
            if self.dialog or session.shows_a_page:
                self.load_dialog().catalog.expect(name)
        except MemoryError:
            pass  # if it is needed after all, that key will say so

    def unload(self) -> None:
        """Give back the heap of code that is not in use. Past runs must have been written."""
        session, dialog = self._session, self.dialog
        session.keyboard.unload()
        session.keystroke.unload()
        if dialog and (dialog.run or dialog.task):
            return
        if not (session.shows_a_page or session.keyboard.prompt or self._program_on_a_key()):
            self.dialog = None
            loader.unload_dialog()

    def wants_restart(self) -> bool:
        """MicroPython keeps the names of all code that it has loaded, until it starts again."""
        run = self.dialog and self.dialog.run
        used = loader.count_of_modules_used(run.program.package() if run else None)
        if used < _MODULES_BEFORE_A_RESTART or not self._would_resume():
            return False
        if run and len(run.pages()) > _PAGES_OF_A_SHORT_RUN:
            return self.is_short()
        return True

    def is_short(self) -> bool:
        """Whether the open run leaves so little heap that what can be loaded again should go."""
        return bool(self.dialog and self.dialog.run) and heap.free_share() < _ROOM_FOR_PAGES

    def make_room_for_pages(self) -> None:
        if self.dialog and self.dialog.has_live and self.is_short():
            self.dialog.unload_live()

    def room_for_pixels(self) -> "int | None":
        """Bytes beyond a picture's smallest canvas: negative if that does not fit. None on a PC."""
        free = heap.free_bytes()
        if free is None or free < _BYTES_TO_DRAW:
            return free and -1
        usable = heap.bytes_in_gaps(_BAND_BYTES, _GAPS_TO_DRAW + free - _BYTES_TO_DRAW)
        return (usable - _GAPS_TO_DRAW) // 3  # the rest is for marks

    def has_room_for_a_page(self) -> bool:
        return (heap.free_bytes() or _BYTES_TO_BROWSE) >= _BYTES_TO_BROWSE

    def make_room_to_compute(self) -> None:
        if self.holds_a_long_run():
            self.make_room_for_pages()

    def make_room_for_a_program(self) -> None:
        """The open run stays open until the new one has a stop, but need not stay loaded."""
        if self.dialog and self.dialog.run and heap.free_share() < _ROOM_FOR_TWO_RUNS:
            self.release_run()

    def release_run(self) -> None:
        """And its program's code. Its answers rebuild it."""
        assert self.dialog and self.dialog.run
        self.dialog.release()
        self.dialog.run.program.unload()
        heap.collect()

    def make_room_for_a_list(self) -> bool:
        """A list comes from a second run. True if the pages should give way to it too."""
        assert self.dialog
        if heap.free_share() >= _ROOM_FOR_TWO_RUNS and not self.holds_a_long_run():
            return False
        self.dialog.release()
        self.dialog.unload_live()
        return self.holds_a_long_run() or heap.free_share() < _ROOM_FOR_TWO_RUNS

    def holds_a_long_run(self) -> bool:
        return bool(self.dialog and self.dialog.run and self.dialog.run.is_long())

    def starts_a_long_replay(self) -> bool:
        """Whether a large run is about to be rebuilt, and a restart would lose nothing of it."""
        session, dialog = self._session, self.dialog
        task = dialog and dialog.task
        if not (task and task.is_about_to_replay):
            return False
        return self.holds_a_long_run() and not (
            session.has_keys_waiting or session.shows_a_page or session.calculator.alert
        )

    def _would_resume(self) -> bool:
        """Whether continuous memory holds everything that the user has in hand."""
        session, dialog = self._session, self.dialog
        calculator, keyboard, store = session.calculator, session.keyboard, session.keystroke
        return session.on and not (
            session.unsaved
            or session.busy
            or session.shows_a_page
            or keyboard.prompt
            or keyboard.shifted
            or calculator.alert
            or calculator.note
            or store.editor
            or store.state > HALTED
            or (dialog and (dialog.paused or dialog.passing_picture or dialog.helper))
        )

    def _program_on_a_key(self) -> str:
        """An engineering program that one press may open, with no time to load it, or ""."""
        session = self._session
        if session.busy or not session.calculator.flags[flags.USER]:
            return ""
        assignments = session.calculator.assignments
        if assignments != self._program_key[0]:  # looking a name up takes over a millisecond
            others = [name for name in assignments.values() if not table.may_spell(name)]
            others = [name for name in others if not session.keystroke.has_label(name)]
            self._program_key = assignments.copy(), others[0] if others else ""
        return self._program_key[1]
