"""The 128×64 screen of one bit a pixel, sent in pages of eight rows."""

from pico41.screen.face import Face
from pico41.screen.frame import MONO_VLSB, FrameBuffer
from pico41.screen.look import Look
from pico41.screen.pixels import PixelScreen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Protocol

    from pico41.screen.sheet import Part

    class Display(Protocol):
        def write_page(self, page: int, data: memoryview) -> None: ...


WIDTH, HEIGHT = Look.width, Look.height
_PAGES = HEIGHT // 8


class MonoScreen(PixelScreen):
    def __init__(self, display: "Display") -> None:
        super().__init__(Look(Face("small"), Face("large")))
        self._display = display
        self._buffer = memoryview(bytearray(WIDTH * _PAGES))

    def _send(self, changed: "Iterable[Part] | None") -> None:
        stale = (1 << _PAGES) - 1 if changed is None else 0  # a bit for each page
        for part in changed or ():
            stale |= (1 << min(part[3] + 7, HEIGHT) // 8) - (1 << max(part[1], 0) // 8)
        first = 0
        for page in range(_PAGES + 1):
            if not stale >> page & 1:
                if first < page:
                    self._send_pages(first, page - first, changed is None)
                first = page + 1

    def _send_pages(self, first: int, count: int, even_unchanged: bool) -> None:
        pixels = self._buffer[first * WIDTH : (first + count) * WIDTH]
        starts = range(0, len(pixels), WIDTH)
        before = [bytes(pixels[at : at + WIDTH]) for at in starts]  # the heap may have no large gap
        frame = FrameBuffer(pixels, WIDTH, 8 * count, MONO_VLSB)
        self.sheet.paint(frame, 0, 8 * first, WIDTH, 8 * count)
        for start, old in zip(starts, before):
            page = pixels[start : start + WIDTH]
            if even_unchanged or old != page:
                self._display.write_page(first + start // WIDTH, page)
