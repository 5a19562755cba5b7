"""What the user can ask of the run that is open: answers, local keys, going back, and edits."""

from pico41.dialog.context import part
from pico41.dialog.open_run import OpenRun
from pico41.errors import NONEXISTENT, CalculatorError
from pico41.system.loader import unload

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from pico41.core.calculator import Calculator
    from pico41.dialog.live.stop import LiveStop

_LIVE = "pico41.dialog.live."


class Dialog(OpenRun):
    def __init__(
        self, calculator: "Calculator", folder: str, open_page: "Callable[..., None]"
    ) -> None:
        super().__init__(calculator, folder)
        self.open_page = open_page
        self._live: LiveStop | None = None

    @property
    def live(self) -> "LiveStop":
        if not self._live:
            from pico41.dialog.live.stop import LiveStop

            self._live = LiveStop(self)
        return self._live

    @property
    def has_live(self) -> bool:
        return bool(self._live or self._moves)

    def unload_live(self) -> None:
        self._live = None
        unload(_LIVE + "stop")
        if self.task or (self.paused and self.paused.slices):
            return  # a move is under way
        for run in self.run, self.helper:
            if run:
                run.watch = None
        self._moves = None
        unload(_LIVE)

    def proceed(self) -> None:
        """R/S."""
        if self.paused:
            self.task, self.paused = self.paused, None
        else:
            self.live.proceed()

    def start(self, name: str) -> None:
        program = self.catalog.find(name)
        if not program:
            raise CalculatorError(NONEXISTENT)
        if not program.continues:
            part("starting").try_out(self, program)
        elif not self.live.press(name):
            part("starting").go_on_with(self, program)

    def resume(self, kept: "dict[str, Any]", chunks: list[bytes]) -> None:
        part("starting").resume(self, kept, chunks)

    def back(self) -> None:
        part("editing").back(self)

    def cancel(self) -> bool:
        return bool(self.helper or self.is_editing()) and part("editing").cancel(self)

    def offer_to_x(self) -> None:
        part("arithmetic").offer_to_x(self)

    def takes_a_number(self) -> bool:
        """Whether the user may start on the answer while the replay goes on behind its prompt."""
        return self.marks.shown_ahead is not None
