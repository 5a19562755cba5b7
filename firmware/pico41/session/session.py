"""The whole calculator, as a front end sees it: keys in, a view out, and continuous memory."""

from pico41 import language
from pico41.core import flags
from pico41.core.calculator import Calculator
from pico41.errors import CalculatorError
from pico41.keyboard import keys
from pico41.keyboard.keyboard import Keyboard
from pico41.keystroke.program_memory import ProgramMemory
from pico41.keystroke.store import HALTED, PAUSING, RUNNING
from pico41.language import say
from pico41.session import main_view
from pico41.session.commands import Commands
from pico41.session.continuous_memory import Memory
from pico41.session.operator import Operator
from pico41.session.residency import Residency
from pico41.system import clock
from pico41.system.loader import borrow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Protocol

    from pico41.dialog.dialog import Dialog
    from pico41.dialog.run import Run
    from pico41.dialog.task import Task
    from pico41.view import View

    class Page(Protocol):
        def press(self, key: int | str) -> None: ...

        def view(self) -> View: ...


_MOST_KEYS_AHEAD = 32
_TYPE_AHEAD_MS = 300  # an R/S during a computation this short was meant for the stop after it


class Session:
    def __init__(
        self, folder: str, preview: "Callable[[Session, str], None] | None" = None
    ) -> None:
        """`preview` is given the open program's name, before the code to resume it is loaded."""
        self.folder = folder
        self.on = True
        self.unsaved = False
        self.settings: dict[str, int | str] = {}
        self.pages: list[Page] = []  # the last one is showing
        self.extra_pages: "list[tuple[str, Callable[[Session], None]]]" = []
        self.extra_job_rows: "list[tuple[str, Callable[[Session], None]]]" = []
        self.calculator = Calculator()
        self.tones = self.calculator.tones
        self.residency = Residency(self)
        self.keystroke = ProgramMemory(self)
        self.commands = Commands(self)
        operator = Operator(self.calculator, self.commands.steer, self.commands.dialog)
        self.keyboard = Keyboard(self.calculator, operator, self.commands)
        self.memory = Memory(self)
        self._keys_ahead: list[int | str] = []
        self._job_menu_is_aside = False
        self._guard = _Guard(self)
        self.memory.load(lambda program: preview(self, program) if preview else None)
        if not self.on:
            self.switch_on()

    @property
    def dialog(self) -> "Dialog":
        """Loaded on demand. `open_run` and `task` answer without loading it."""
        return self.residency.dialog or self.residency.load_dialog()

    @property
    def open_run(self) -> "Run | None":
        dialog = self.residency.dialog
        return dialog.run if dialog else None

    @property
    def task(self) -> "Task | None":
        dialog = self.residency.dialog
        return dialog.task if dialog else None

    @property
    def shows_a_page(self) -> bool:
        return bool(self.pages)

    @property
    def busy(self) -> bool:
        running = self.keystroke.state >= RUNNING
        return self.on and bool(running or self.task or self._keys_ahead)

    @property
    def pausing(self) -> bool:
        """In a PSE: busy, but only with waiting, and taking keys."""
        return self.keystroke.state == PAUSING and not self.task

    @property
    def listening(self) -> bool:
        """Busy, but with a screen that should be drawn and keys that should be given at once."""
        task = self.task
        return bool(task.question or self.fills_a_list) if task else self.pausing

    @property
    def fills_a_list(self) -> bool:
        """Busy, but behind a page that takes keys."""
        task = self.task
        return bool(task and task.fills_a_list and self.pages)

    @property
    def has_keys_waiting(self) -> bool:
        return bool(self._keys_ahead)

    @property
    def stays_on(self) -> bool:
        return bool(self.calculator.flags[flags.STAY_ON])

    def press(self, key: int | str) -> None:
        self.unsaved = True
        if key in (keys.ON, -keys.ON):
            self.switch_off() if self.on else self.switch_on()
        elif not self.on:
            return
        elif self._takes(key):
            with self._guard:
                self._act(key)
        elif len(self._keys_ahead) < _MOST_KEYS_AHEAD or key == keys.RUN:
            self._keys_ahead.append(key)

    def touch(self, action: "Callable[[], object]") -> None:
        """Do what a finger asks for. It is no key, so SHIFT and assignments have no say in it."""
        if self.on and (not self.busy or self.fills_a_list):
            self.unsaved, self.keyboard.shifted = True, False
            self._clear_notes()
            with self._guard:
                action()
                self.commands.carry_out()

    def work(self) -> None:
        """Do one short slice of whatever keeps the calculator busy."""
        task, store = self.task, self.keystroke
        running = store.state >= RUNNING
        if self._keys_ahead and (self.pausing or not (task or running)):
            with self._guard:
                self._act(self._keys_ahead.pop(0))
        elif task or running:
            started = task.started if task and not running else store.control().started
            if self._asked_to_stop(started) and not (task and (task.resumes or task.question)):
                self.stop()
            else:
                with self._guard:
                    self._advance()
        if not (self.busy or (task and task.resumes)):  # resuming changes nothing
            self.unsaved = True

    def stop(self) -> None:
        """Stop a computation, which R/S can take up again."""
        self._keys_ahead.clear()
        self.keystroke.state = min(self.keystroke.state, HALTED)
        task = self.task
        if task:
            self.dialog.stop()
            if not task.moves_run:  # a list that never opened may have had the run released
                self._take_up_run()

    def view(self) -> "View":
        view = self.pages[-1].view() if self.pages else main_view.of_calculator(self)
        view.annunciators = main_view.annunciators(self)
        error = self.calculator.error
        if error and error is self.calculator.message and not self.calculator.alert:
            meaning = say(borrow("pico41.errors.meanings").of(error))
            line = view.help if self.keystroke.state == HALTED or not meaning else ""
            view.help = " · ".join([part for part in (line, meaning) if part])
        view.alert = self.calculator.alert or view.alert
        return view

    def offer_to_x(self) -> None:
        """At a prompt that is still blank, put the value on offer in X."""
        dialog = self.commands.dialog()
        if dialog:
            dialog.offer_to_x()

    def notify(self, text: str) -> None:
        self.calculator.alert = text

    def set(self, name: str, value: int | str) -> None:
        self.settings[name] = value
        self.unsaved = True
        if name == "language":
            language.choose(str(value))

    def open(self, page: "Page") -> None:
        dialog = None if self.pages or self._job_menu_is_aside else self.commands.dialog()
        if dialog and self.calculator.message is None:
            dialog.live.label_x()  # for when the page closes
        self.pages.append(page)
        self.residency.make_room_for_pages()

    def open_borrowed(self, module: str, *arguments: "Any") -> None:
        """Open the page of a module in `pico41.pages`, whose code goes when the page does."""
        borrow("pico41.pages." + module).open_page(self, *arguments)

    def call(self, name: str) -> None:
        """Leave the pages, and start a function or a program."""
        self.close_all()
        self.keyboard.call(name)

    def set_job_menu_aside(self) -> None:
        """Give its heap to the page that it is opening. It comes back when that closes."""
        self._close_from(0)
        self._job_menu_is_aside = True

    def close(self) -> None:
        self._close_from(-1)
        if self._job_menu_is_aside and not self.pages:
            self.open_borrowed("job")
            self._job_menu_is_aside = False
        self._take_up_run()

    def close_all(self) -> None:
        self._close_from(0)
        self._take_up_run()

    def save(self) -> None:
        self.unsaved = False
        self.keyboard.unload()
        problem = self.memory.save()
        if problem:
            self.notify(problem)
        else:
            self.residency.unload()

    def make_room(self) -> None:
        """Give up all that can be rebuilt: the pages, and what the open run has computed."""
        self._close_from(0)
        if self.task and not self.task.resumes:
            self.stop()
        if self.open_run:
            self.dialog.release()
        self._take_up_run()
        self.keystroke.unload()
        self.tidy()

    def free_bytes(self) -> "int | None":
        """None where the heap has no limit."""
        return self.residency.free_bytes()

    def tidy(self) -> None:
        """Collect garbage now, in a pause, so that the next key need not."""
        self.residency.collect()

    def go_on(self) -> None:
        """Take up the work that a restart for room came before."""
        if self.open_run and self.dialog.listing:
            self.open_borrowed("run_list", self.dialog.listing)
        elif self.open_run and self.dialog.paused:
            self.calculator.message = None
            self.dialog.proceed()

    def wants_restart(self) -> bool:
        return self.memory.is_saved and self.residency.wants_restart()

    def switch_off(self) -> None:
        self.stop()
        self.keyboard.reset()
        self.close_all()
        self.keystroke.close_editor()
        if not self.open_run and self.keystroke.state < HALTED:  # a program's prompt must stay
            self.calculator.message = None
        self.calculator.error = None
        self.on = False
        self.save()

    def switch_on(self) -> None:
        self.on = True
        starts_itself = self.calculator.flags[flags.AUTO_START]
        flags.switch_on(self.calculator.flags)
        if starts_itself and any(self.keystroke.codes):
            self.keystroke.control().start_by_itself()

    def _close_from(self, first: int) -> None:
        """A list that is filling ends with its page."""
        if self.fills_a_list:
            self.dialog.stop()
        for page in self.pages[first:]:
            if hasattr(page, "close"):
                page.close()
        del self.pages[first:]

    def _take_up_run(self) -> None:
        """Once no page is left: the next may be another list, which needs the heap."""
        if self.open_run and not self.pages:
            self._job_menu_is_aside = False
            self.dialog.take_up()

    def _takes(self, key: int | str) -> bool:
        """Whether a key acts now, or waits for the work in hand."""
        task = self.task
        if self.pausing:
            return not self._keys_ahead
        if task and task.question:
            return not self._keys_ahead and self._needs_no_run(key)
        if task and task.resumes and not self._keys_ahead and self._leads_to_the_job(key):
            return True
        return not self.busy or self.fills_a_list

    def _leads_to_the_job(self, key: int | str) -> bool:
        """The job's menu need not wait for a long run to be rebuilt."""
        if isinstance(key, str) or not self.residency.holds_a_long_run():
            return False
        if key == -keys.PRGM or (key == keys.PRGM and self.keyboard.shifted):
            self.dialog.release()
            return True
        return abs(key) == keys.SHIFT

    def _needs_no_run(self, key: int | str) -> bool:
        """At a prompt whose replay is not over: the keys of a number, and a further BST."""
        if isinstance(key, str):
            return False
        key = -abs(key) if self.keyboard.shifted else key
        if self.calculator.flags[flags.USER] and key in self.calculator.assignments:
            return False
        is_of_a_number = key in keys.ENTRY or (key == keys.BACK and bool(self.calculator.entry))
        return (
            abs(key) == keys.SHIFT
            or key == keys.BST
            or (is_of_a_number and self.dialog.takes_a_number())
        )

    def _asked_to_stop(self, started: int) -> bool:
        return keys.RUN in self._keys_ahead and clock.since(started) > _TYPE_AHEAD_MS

    def _act(self, pressed: int | str) -> None:
        self.residency.before_a_key()
        calculator = self.calculator
        alerted = calculator.alert
        self._clear_notes()
        has_prompt = bool(self.keyboard.prompt)
        key = self.keyboard.shift(pressed)
        if key is None or (key == keys.BACK and alerted and calculator.message is None):
            return  # ← dismisses an alert, as it does a message
        if self.pausing and not self.keystroke.control().lets_through(key):
            return
        if not self.pages:
            self.keyboard.press(key)
        elif key == -keys.USER:
            self.close_all()
        else:
            self.pages[-1].press(key)
        self.commands.carry_out(None if has_prompt or isinstance(key, str) else key)

    def _clear_notes(self) -> None:
        self.calculator.error = None
        self.calculator.alert = self.calculator.note = ""

    def _advance(self) -> None:
        task, store = self.task, self.keystroke
        if not task:
            if store.state >= RUNNING:
                store.control().work()
            return
        dialog = self.dialog
        dialog.task, run_before = None, id(dialog.run)
        if task.advance():
            dialog.task = task
            if task.slices == 1:
                self.residency.make_room_to_compute()
        elif task.then:
            task.then()
            self.commands.carry_out()
        elif not task.resumes and (task.moves_run or id(dialog.run) != run_before):
            store.follow_dialog(is_new=not task.moves_run)


class _Guard:
    """Shows the errors that any key may meet. Unlike a wrapper, it takes none of the C stack."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: "BaseException | None", _traceback: object) -> bool:
        if error is None:
            return False
        if isinstance(error, CalculatorError):
            self._session.calculator.fail(error.args[0])
        elif isinstance(error, MemoryError):
            self._session.close_all()
            self._session.tidy()
            self._session.calculator.refuse(say("Out of memory. QUIT closes the open program."))
        return isinstance(error, (CalculatorError, MemoryError))
