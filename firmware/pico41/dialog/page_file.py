"""Keeps the pages of a long run in a scratch file: a tall frame's would take a third of the heap.

Nothing here outlives a restart. Continuous memory has its own copy of every page.
"""

from pico41.dialog.lines import content, is_halt
from pico41.storage import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import IO

    from pico41.dialog.lines import Page

_PAGES_A_WRITE = 8  # half a block of flash
_PAGES_IN_USE = 2  # of a script
_LARGEST_FILE = 160_000
_SIZES = 4096  # a page's offset and size go in one small integer


class PageFile:
    def __init__(self, folder: str) -> None:
        self._folder = folder
        self._scratch: _Scratch | None = None
        self._full = False

    def take(self, record: "list[Page]", script: "list[Page]") -> bool:
        """In place, but for the pages in use. False if none moved, as on a full disk."""
        # Pages come into the heap at the record's end, or with a whole new script.
        has_grown = len(record) > _PAGES_A_WRITE and isinstance(record[-1 - _PAGES_A_WRITE], bytes)
        is_new = len(script) > _PAGES_IN_USE and isinstance(script[-1], bytes)
        if self._full or not (has_grown or (is_new and not is_halt(script[-1]))):
            return False
        places = [(record, range(len(record) - 1)), (script, range(_PAGES_IN_USE, len(script)))]
        old = self._scratch
        try:
            if not old or old.size > _LARGEST_FILE:  # most of it is pages since replayed
                name = "/run-b.tmp" if old and old.path.endswith("a.tmp") else "/run-a.tmp"
                files.make_folder(self._folder)
                self._scratch = _Scratch(self._folder + name)
                places = [(record, range(len(record))), (script, range(len(script)))]
            assert self._scratch
            for pages, span in places:
                self._scratch.take(pages, span)
        except OSError:
            self._full = True
            return False
        if old and old is not self._scratch:
            old.close()
            files.remove(old.path)
        return True

    def discard(self) -> None:
        if self._scratch:
            self._scratch.close()
        for name in "ab":
            files.remove("%s/run-%s.tmp" % (self._folder, name))


class _Scratch:
    """One file, which only grows. It stays open, since a replay may leave no gap to open it in."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.size = 0
        self._reader: IO[bytes] | None = None
        files.remove(path)

    def take(self, pages: "list[Page]", span: range) -> None:
        """A page is replaced only once the file has closed, and so holds it for sure."""
        self.close()
        written = []
        with files.opened(self.path, "ab") as file:
            for at in span:
                page = pages[at]
                if isinstance(page, bytes) or page[0] is not self:
                    text = content(page)
                    if len(text) < _SIZES and not is_halt(text):
                        file.write(text)
                        written.append((at, self.size * _SIZES + len(text)))
                        self.size += len(text)
        for at, place in written:
            pages[at] = self, place

    def read(self, place: int) -> bytes:
        offset, size = divmod(place, _SIZES)
        self._reader = self._reader or files.opened(self.path, "rb", 0)
        self._reader.seek(offset)
        return self._reader.read(size)

    def close(self) -> None:
        if self._reader:
            self._reader.close()
            self._reader = None
