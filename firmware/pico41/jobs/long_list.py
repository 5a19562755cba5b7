"""A list of rows that moves to flash once it is long: a tall frame's results outgrow the heap."""

import json
from array import array

from pico41.storage import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import IO

_ROWS_A_BLOCK = 16
_BLOCKS_IN_THE_HEAP = 2
_FIELDS = "\x01"
_TAIL = 8  # the last bytes of a whole file say where its contents are described


class LongList:
    """Its file stays open: beside a large run, the heap may have no second gap to open it in."""

    def __init__(self, path: str) -> None:
        self.total = self.count = 0  # with the hidden rows, and without
        self.warnings: list[int] = []  # their rows, as `add` numbers them
        self.ending = ""  # why it is not whole
        self._path = path
        self._hidden: list[list[int]] = []  # stretches, in order: the first row, and the next
        self._rows: list[bytes] = []  # all of a short list, or the block that was read last
        self._block = -1
        self._file: IO[bytes] | None = None
        self._starts = array("I")  # of each block in the file
        self._size = 0
        self._is_at_end = True

    def add(self, row: "tuple[str, ...] | None") -> None:
        """Raises OSError if the disk is full. The rows so far can still be read."""
        text = _FIELDS.join(row or ()).encode().replace(b"\n", b" ") + b"\n"
        if self.total == _BLOCKS_IN_THE_HEAP * _ROWS_A_BLOCK and not self._file:
            self._move_to_flash()
        if self._file:
            self._write(self.total, text)
        else:
            self._rows.append(text)
        self.total += 1
        self.count += 1
        if not row:
            self.hide(self.total - 1, self.total)

    def hide(self, start: int, end: int) -> None:
        if start >= end:
            return
        self.warnings = [row for row in self.warnings if not start <= row < end]
        apart = []
        for first, beyond in self._hidden:
            if first <= end and start <= beyond:
                start, end = min(start, first), max(end, beyond)
            else:
                apart.append([first, beyond])
        self._hidden = sorted(apart + [[start, end]])
        self.count = self.total - sum([beyond - first for first, beyond in self._hidden])

    def replace(self, old: int, row: "tuple[str, ...]") -> None:
        self.hide(old, old + 1)
        self.add(row)

    def index_of(self, row: int) -> int:
        return row - sum([beyond - first for first, beyond in self._hidden if first < row])

    def get(self, index: int) -> list[str]:
        for first, beyond in self._hidden:
            index += beyond - first if first <= index else 0
        if self._file:
            block, index = divmod(index, _ROWS_A_BLOCK)
            if block != self._block or index >= len(self._rows):
                self._file.seek(self._starts[block])
                self._rows, self._block, self._is_at_end = [], block, False
                count = min(_ROWS_A_BLOCK, self.total - block * _ROWS_A_BLOCK)
                self._rows = [self._file.readline() for _ in range(count)]
        return self._rows[index][:-1].decode().split(_FIELDS)

    def keep(self, key: int) -> None:
        """Make its file whole, so that `open_kept` finds it under this key."""
        rows, is_short = self._rows, not self._file
        try:
            file, starts = self._file or self._move_to_flash(), list(self._starts)
            about = key, self.total, self.count, self.warnings, self.ending, self._hidden, starts
            file.seek(self._size)
            file.write(json.dumps(about).encode())
            file.write(b"\n%07d" % self._size)
            file.flush()
        finally:
            if is_short:  # a full disk must not cost it its rows
                self.close()
                self._rows = rows

    def open_kept(self, key: int) -> bool:
        try:
            self._file = file = files.opened(self._path, "rb", 0)
            file.seek(-_TAIL, 2)
            file.seek(int(file.read(_TAIL)))
            found, *about, starts = json.loads(file.readline())
            if found == key:
                self.total, self.count, self.warnings, self.ending, self._hidden = about
                self._starts = array("I", starts)
                return True
        except (OSError, ValueError, TypeError):
            pass
        self.close()
        return False

    def close(self) -> None:
        file, self._file = self._file, None
        try:
            if file:
                file.close()
        except OSError:
            files.remove(self._path)  # the disk is full, and the rows are no longer wanted

    def _move_to_flash(self) -> "IO[bytes]":
        files.make_folder(self._path.rpartition("/")[0])
        self._file = files.opened(self._path, "w+b", 0)
        try:
            for number, text in enumerate(self._rows):
                self._write(number, text)
        except OSError:
            self.close()
            raise
        self._rows = []
        return self._file

    def _write(self, number: int, text: bytes) -> None:
        assert self._file
        if not self._is_at_end:  # a seek makes littlefs write a block
            self._is_at_end = True
            self._file.seek(self._size)
        if number % _ROWS_A_BLOCK == 0:
            self._starts.append(self._size)
        self._file.write(text)
        self._size += len(text)
