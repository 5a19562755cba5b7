"""A list of texts that moves to flash once it is long: a tall frame's results outgrow the heap."""

from array import array

from pico41.storage import files

_ROWS_A_BLOCK = 16
_BUFFER_BYTES = 3000
_END_OF_ROW = b"\0"


class LongList:
    """The rows in the heap share one buffer. Apart, they would leave no gap to open a file in."""

    def __init__(self, path: str) -> None:
        self.count = 0
        self._path = path
        self._written = 0  # bytes
        self._unwritten = bytearray()
        self._starts = array("I")  # of each block
        self._read = -1, b""  # the block that came last from the file
        self.clear_away()

    def add(self, text: str) -> None:
        """Raises OSError if the disk is full. The rows so far can still be read."""
        row = text.encode().replace(_END_OF_ROW, b" ") + _END_OF_ROW
        if not self.count:  # only now, since solving comes first and needs the heap
            self._unwritten = bytearray(_BUFFER_BYTES)
            self._unwritten[:] = b""  # MicroPython keeps the room
        elif len(self._unwritten) + len(row) > _BUFFER_BYTES:
            self._write(self._starts[-1] - self._written)
        if not self.count % _ROWS_A_BLOCK:
            self._starts.append(self._written + len(self._unwritten))
        self._unwritten.extend(row)
        self.count += 1

    def get(self, index: int) -> str:
        block, place = divmod(index, _ROWS_A_BLOCK)
        start = self._starts[block] - self._written
        rows = self._from_the_file(block) if start < 0 else self._unwritten
        start = max(start, 0)
        for _ in range(place):
            start = rows.find(_END_OF_ROW, start) + 1
        return rows[start : rows.find(_END_OF_ROW, start)].decode()

    def clear_away(self) -> None:
        files.remove(self._path)

    def _from_the_file(self, block: int) -> bytes:
        if self._read[0] != block:
            self._read = -1, b""
            with open(self._path, "rb") as file:
                file.seek(self._starts[block])
                self._read = block, file.read(self._starts[block + 1] - self._starts[block])
        return self._read[1]

    def _write(self, size: int) -> None:
        """The blocks before the last."""
        if not size:
            return
        files.make_folder(self._path.rpartition("/")[0])
        with open(self._path, "ab") as file:
            file.write(memoryview(self._unwritten)[:size])
        self._written += size
        self._unwritten[:size] = b""
