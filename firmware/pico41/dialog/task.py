"""A computation that is worked off a slice at a time, so that keys and the screen stay alive."""

from pico41.system import clock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.dialog.run import Work


class Task:
    def __init__(
        self, work: "Work", *, moves_run: bool = True, resumes: bool = False, aside: bool = False
    ) -> None:
        self.moves_run = moves_run  # false while a new program runs up to its first stop
        self.resumes = resumes  # it only rebuilds the run that was open at power-off
        self.aside = aside  # it lists results, and their page takes keys meanwhile
        self.question = ""  # the prompt that it will end at, if that is on the screen already
        self.opens_a_run = False  # on old answers
        self.has_begun = False
        self.progress = -1.0
        self.started = clock.now()
        self._work = work

    def advance(self) -> bool:
        """Do one slice. False once the work is done."""
        self.has_begun = True
        try:
            self.progress = min(next(self._work), 1.0)
        except StopIteration:
            del self._work  # MicroPython's generators keep their variables when they end
            return False
        return True
