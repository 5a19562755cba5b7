"""Continuous memory: what a session saves, and what it tells the user when that goes wrong."""

from pico41 import language
from pico41.language import say
from pico41.storage import files, snapshot
from pico41.storage.slots import Slots
from pico41.system import reserve
from pico41.system.loader import borrow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol

    from pico41.core.calculator import Calculator
    from pico41.keystroke.program_memory import ProgramMemory
    from pico41.session.residency import Residency

    class Remembered(Protocol):
        folder: str
        on: bool
        settings: dict[str, int | str]
        calculator: Calculator
        keystroke: ProgramMemory
        residency: Residency

        def make_room(self) -> None: ...

        def notify(self, text: str) -> None: ...


INCOMING = "pico41-incoming"

_PROGRAMS = "pico41.keystroke.restoring"
_TOO_NEW = "Memory is from a newer pico41. It is untouched, and nothing is being saved."


class Memory:
    def __init__(self, session: "Remembered") -> None:
        self._session = session
        session.calculator.folder = session.folder + "/memory"
        self._slots = Slots(session.calculator.folder)
        self.too_new = False
        self.is_saved = False  # whether the latest save held
        self._unfinished: OSError | None = None  # why a change from the PC is only half made

    def load(self, preview: "Callable[[str], None]") -> None:
        session = self._session
        try:
            finish_incoming(session.folder)
        except OSError as error:
            self._unfinished = error
        try:
            found = self._slots.load()
        except files.TooNew:
            found, self.too_new = None, True
        if found:
            state, sections = found
            snapshot.restore(session.calculator, state, sections)
            session.on, session.settings = state["on"], state["settings"]
        language.choose(str(session.settings.get("language", "en")))
        if found and (state["run"] or any(sections["programs"])):
            preview(state["run"]["program"] if state["run"] else "")
        if found and state.get("programs"):
            borrow(_PROGRAMS).restore(
                session.keystroke, session.calculator, state["programs"], sections["programs"]
            )
        if found and state["run"]:
            session.residency.load_dialog().resume(state["run"], sections["run"])
        if self._why_read_only():
            session.notify(self._why_read_only())
        elif self._slots.damaged and found:
            session.notify(say("Memory was damaged: this is the previous copy. Check your work."))
        elif self._slots.damaged:
            session.calculator.message = "MEMORY LOST"
            session.notify(say("Both copies of memory were damaged. Restore a backup."))

    def write_past_runs(self) -> None:
        """Free the heap of runs that have closed. If that fails, `save` will say so."""
        dialog = self._session.residency.dialog
        try:
            if dialog and not self._why_read_only():
                dialog.flush()
        except OSError:
            pass

    def save(self) -> str:
        """Returns what went wrong, or ""."""
        self.is_saved = False
        if self._why_read_only():
            return self._why_read_only()
        for _ in range(4):
            try:
                self._write()
                reserve.refill()
                self.is_saved = True
                return ""
            except OSError as error:
                return not_saved(error)
            except MemoryError:
                if not reserve.give_one():
                    self._session.make_room()
        return say("Not saved: out of memory. QUIT closes the open program.")

    def _write(self) -> None:
        session, dialog = self._session, self._session.residency.dialog
        extended = session.calculator.extended
        if extended:
            extended.before_save()
        state, sections = snapshot.take(session.calculator)
        state["on"], state["settings"] = session.on, session.settings
        state["run"], run = dialog.saved() if dialog else (None, [])
        state["programs"], sections["programs"] = session.keystroke.saved()
        try:
            if dialog:
                dialog.flush()
        finally:  # memory matters more than past runs, and may still fit
            self._slots.save(state, dict(sections, run=run))
        if extended:
            extended.after_save()

    def _why_read_only(self) -> str:
        if self._unfinished:
            return not_saved(self._unfinished)
        return say(_TOO_NEW) if self.too_new else ""


def finish_incoming(folder: str) -> None:
    """All that start-up ever writes: the rest of a change whose power was cut."""
    # After a cut in a rename, littlefs can hide a file until it is next asked to change something.
    files.remove(folder + "/pico41-nothing")
    if INCOMING in files.names(folder):
        borrow("pico41.storage.incoming").finish(folder + "/" + INCOMING)


def not_saved(error: OSError) -> str:
    if files.is_disk_full(error):
        return say("Not saved: the disk is full. Delete a job or a program.")
    return say("Not saved: {}", str(error))
