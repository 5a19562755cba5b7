"""A computation that is worked off a slice at a time, so that keys and the screen stay alive."""

from pico41.system import clock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pico41.dialog.run import Work

# What a task is doing. The first three move the open run, and the rest leave it alone.
MOVING = 0  # to its next stop
OPENING = 1  # through old answers, as a job's
RESUMING = 2  # back to where it stood, behind the screen as it was left
STARTING = 3  # a new program, up to its first stop
PREPARING = 4  # something to show, such as a picture
LISTING = 5  # the first rows of a list
FILLING = 6  # the rest of them, while their page takes keys


class Task:
    def __init__(self, work: "Work", state: int = MOVING) -> None:
        self.state = state
        self.question = ""  # the prompt that it will end at, if that is on the screen already
        self.then: "Callable[[], object] | None" = None  # is called after it, from a shallow stack
        self.slices = 0
        self.progress = -1.0
        self.started = clock.now()
        self._work = work

    @property
    def moves_run(self) -> bool:
        return self.state <= RESUMING

    @property
    def resumes(self) -> bool:
        return self.state == RESUMING

    @property
    def makes_a_list(self) -> bool:
        return self.state >= LISTING

    @property
    def fills_a_list(self) -> bool:
        return self.state == FILLING

    @property
    def repeats_old_work(self) -> bool:
        return self.state in (OPENING, LISTING, FILLING)

    @property
    def is_about_to_replay(self) -> bool:
        return self.state in (OPENING, RESUMING, LISTING) and not (self.slices or self.then)

    def advance(self) -> bool:
        """Do one slice. False once the work is done."""
        self.slices += 1
        try:
            self.progress = min(next(self._work), 1.0)
        except StopIteration:
            del self._work  # MicroPython's generators keep their variables when they end
            return False
        return True
