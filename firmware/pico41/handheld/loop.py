"""The main loop: keys go to the session, its view to the screen, and the rest is sleep."""

from pico41.drivers import POWERED_UP
from pico41.handheld import STAGED, UNFINISHED_UPDATE
from pico41.handheld.gauge import Gauge
from pico41.handheld.melody import Melody
from pico41.handheld.monitor import Monitor
from pico41.handheld.parts import WARNED_OF_BATTERY, WAS_WORKING
from pico41.handheld.restarts import Restarts
from pico41.handheld.standby import Standby
from pico41.keyboard.keys import ON
from pico41.language import say
from pico41.session.autosave import Autosave
from pico41.session.session import Session
from pico41.storage import files
from pico41.system.clock import now, since
from pico41.system.loader import borrow
from pico41.view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pico41.drivers import Key
    from pico41.handheld.parts import Parts
    from pico41.handheld.self_test import SelfTest

_LONGEST_WAIT_MS = 60_000
_PAUSE_MS = 20
_PROGRESS_MS = 250  # between pictures of a computation
_FILLING_MS = 2000  # and of a list that grows, which take longer


class Handheld:
    def __init__(self, parts: "Parts", folder: str) -> None:
        self._parts = parts
        self._folder = folder
        self._monitor = Monitor(parts.board, parts.display)
        # After a restart the display has its picture already, and is left alone until it is stale.
        restarted, note = parts.taken_over, parts.power.note or 0
        self._catching_up = restarted and not note & WAS_WORKING
        self.session = session = Session(folder, None if restarted else self._preview)
        self._missed_a_key = restarted and not parts.keyboard.take_over()
        if restarted:
            self._monitor.take_over(session.settings)
        self._operator: Any = session
        self._autosave = Autosave(session)
        self._melody = Melody(parts.buzzer, session.tones)
        self._gauge = Gauge(parts, session, bool(note & WARNED_OF_BATTERY))
        self._standby = Standby(parts, session, self._monitor)
        self._restarts = Restarts(parts, session, self._gauge)
        self._self_test: SelfTest | None = None
        self._pressed_at = self._drawn_at = self._idle_at = now()
        self._stale = True
        self._mid_step = False
        if parts.board.SETTINGS:
            session.extra_pages.append(("Display", lambda _: self.open_display_settings(False)))
        session.extra_pages.append(("Self-test", lambda _: self._start_self_test()))
        self._restarts.take_up(note)
        if not (session.task and session.task.makes_a_list):  # which needs all of the heap
            self._load_the_keyboard()
        if not restarted and files.exists("/" + UNFINISHED_UPDATE):
            files.remove("/" + STAGED)  # it may fill the flash
            session.notify(say("An update was cut short. Run pico41 install again."))
        while parts.failures:
            self._report(parts.failures.pop())

    def run(self) -> None:
        """Until Ctrl-C. Half a step is never saved: the last save stands, as in a power cut."""
        try:
            while True:
                self.step()
        except KeyboardInterrupt:
            if self._parts.lookout.interrupted:  # by R/S, in code that was no program's
                self._parts.give_up()
            if not self._mid_step:
                self.session.save()

    def step(self) -> None:
        """One key, one slice of a computation, or one wait."""
        try:
            key = self._next_key()
            if key == POWERED_UP:
                self._power_up()
            elif key is not None:
                self._press(key)
            elif self._parts.link.has_knocked(self._parts.power):
                self._serve_the_pc()
            elif self.session.busy:
                self._work()
            else:
                self._rest()
        except Exception as error:
            self._recover(error)

    def open_display_settings(self, blind: bool) -> None:
        module = borrow("pico41.handheld.display_page")
        self.session.open(module.DisplayPage(self.session, self._monitor, blind))

    def _load_the_keyboard(self) -> None:
        if self._parts.board.FULL_KEYBOARD and self._operator is self.session:
            self._operator = borrow("pico41.typed.full_keyboard").FullKeyboard(self.session)

    def _preview(self, session: Session, program: str) -> None:
        try:
            view = session.view()
            view.title, view.help, view.progress = program, "", -1
            self._monitor.show(view, None, session.settings)
        except Exception:
            pass  # the first real drawing reports it

    def _start_self_test(self) -> None:
        self._self_test = borrow("pico41.handheld.self_test").SelfTest(
            self._parts.board, self._monitor
        )
        self.session.tones.append((2000, 150))

    def _serve_the_pc(self) -> None:
        """Even if memory cannot be saved, as with Ctrl-C: the PC is how a full disk is emptied."""
        if self._standby.is_switching_off:
            return
        self.session.save()
        self._parts.buzzer.sound(0)
        view = View("pico41")
        view.main = "USB-C"
        view.help = say("Connected to the PC. If the cable has come out, press Esc.")
        try:
            self._monitor.show(view, self._gauge.percent, self.session.settings)
        finally:
            self._parts.restart_for_the_pc()

    def _next_key(self) -> "Key | None":
        if self._is_starting_work():
            return None
        kept = self._parts.lookout.kept
        return kept.pop(0) if kept else self._parts.keyboard.read()

    def _power_up(self) -> None:
        self._monitor.lit, self._stale = False, True
        self._gauge.expire()
        self._wake()

    def _wake(self) -> None:
        self._pressed_at = now()
        if self._standby.dozing or not self.session.on:
            self._press(ON)

    def _is_starting_work(self) -> bool:
        """Keys wait in their driver through a short computation, and so meet the stop after it."""
        if not self.session.busy or self.session.listening:
            self._idle_at = now()
            return False
        return 0 <= since(self._idle_at) < _PROGRESS_MS

    def _press(self, key: "Key") -> None:
        self._pressed_at = self._drawn_at = now()
        self._stale = self._mid_step = self._restarts.was_used = True
        self._catching_up = False
        if self._standby.dozing:  # a key pressed blind must not change anything
            self._standby.dozing = False
        elif self._self_test:
            if not self._self_test.press(key):
                self._self_test = None
        elif key == ON:
            self.session.press(ON)
        else:
            self._load_the_keyboard()
            was_busy, had_a_page = self.session.busy, self.session.shows_a_page
            self._parts.lookout.start()
            self._operator.press(key)
            self._parts.lookout.stop()
            if not was_busy:  # the time that the key took to load its code is not yet work
                self._idle_at = now()
            if had_a_page and self.session.task and self.session.task.resumes:
                self._monitor.screen.invalidate()  # the run needs the heap of the page's screenful
        self._mid_step = False

    def _work(self) -> None:
        if self._restarts.is_due_before_work(since(self._pressed_at)):
            self._restart_before_work()
            return
        if self._stale and self.session.listening:
            self._draw_progress()
        self._mid_step = True
        self._stale = not self.session.listening
        self._parts.lookout.start()
        self.session.work()
        self._parts.lookout.stop()
        self._mid_step = False
        if not self.session.busy:
            self._stale = True
            self._pressed_at = now()  # so that a result is not switched off as it appears
        elif self._is_progress_due():
            self._draw_progress()
        self._save_when_due()
        self._play()
        if self.session.pausing:
            self._parts.keyboard.wait(_PAUSE_MS, self._parts.power)

    def _is_progress_due(self) -> bool:
        """Once a bar is up it is drawn half as often, since each picture delays the result."""
        has_a_bar = self.session.task and since(self._idle_at) > 2 * _PROGRESS_MS
        pause = 2 * _PROGRESS_MS if has_a_bar else _PROGRESS_MS
        if self.session.fills_a_list:
            pause = _FILLING_MS
        return since(self._drawn_at) >= pause and not self._catching_up

    def _draw_progress(self) -> None:
        if self.session.fills_a_list:
            self.session.tidy()
        try:
            self._draw()
        except MemoryError:  # a largest problem may need the heap of its bar, and of the screen
            self._monitor.screen.invalidate()

    def _rest(self) -> None:
        self._load_the_keyboard()
        self._catching_up = False
        if self._missed_a_key:  # only now, or the keys that were kept would dismiss it
            self._missed_a_key = False
            self.session.notify(say("A key was missed: press it again"))
        self._stale |= self._gauge.poll(self.session.on and not self._standby.dozing)
        if self._gauge.danger:
            self._wake()
        standby = self._standby
        needed = [standby.doze_when_idle(since(self._pressed_at)), standby.cut_power_when_due()]
        self._stale |= standby.dozing and self._monitor.lit
        drew, was_unsaved = self._stale, self.session.unsaved
        if drew:
            self._draw()
        if self._monitor.lit and not self._self_test:
            needed.append(self._monitor.screen.animate())
        needed += (self._play(), self._save_when_due(), self._restart_when_due(), _LONGEST_WAIT_MS)
        if drew or was_unsaved != self.session.unsaved:
            self.session.tidy()
        if not self._stale:
            self._parts.keyboard.wait(min(ms for ms in needed if ms is not None), self._parts.power)

    def _save_when_due(self) -> int | None:
        alert = self.session.calculator.alert
        left = self._autosave.poll()
        self._stale |= self.session.calculator.alert != alert  # a full disk
        return left

    def _restart_when_due(self) -> int | None:
        is_typing = self._operator is not self.session and self._operator.is_typing
        is_occupied = is_typing or self._self_test or self._parts.power.keep_clocks or self._stale
        if is_occupied or not self._monitor.lit:
            return None
        return self._restarts.in_a_pause(since(self._pressed_at))

    def _restart_before_work(self) -> None:
        if self._stale:
            self._draw()
        if self._monitor.lit:
            self._restarts.before_work()
        self._parts.keyboard.wait(_PAUSE_MS, self._parts.power)  # the key is still down

    def _play(self) -> int | None:
        left = self._melody.poll()
        self._parts.power.keep_clocks = left is not None
        return left

    def _draw(self) -> None:
        self._stale = False
        self._drawn_at = now()
        if self._standby.dozing or not self.session.on:
            self._monitor.darken()
        elif not self._self_test:
            self._show(self._operator.view())
        elif not (self._monitor.lit and self._self_test.paint_pattern()):
            self._show(self._self_test.view())

    def _show(self, view: View) -> None:
        view.alert = self._gauge.danger + " " + view.alert if self._gauge.danger else view.alert
        self._monitor.show(view, self._gauge.percent, self.session.settings)

    def _report(self, error: Exception) -> None:
        self.session.notify(borrow("pico41.handheld.faults").record(self._folder, error))

    def _recover(self, error: Exception) -> None:
        self._parts.lookout.stop()
        self._self_test = None
        self._stale = self._mid_step = False
        self.session.close_all()  # a page may be what failed
        try:
            self._report(error)
            self._draw()
        except Exception:
            pass  # so may the screen: the next key tries it again
        self._parts.power.keep_clocks = True  # for the keypad's scan
        self._parts.power.nap(_PROGRESS_MS)
