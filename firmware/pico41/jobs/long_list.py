"""A list of texts that moves to flash once it is long: a tall frame's results outgrow the heap."""

from array import array

from pico41.storage import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

_ROWS_IN_THE_HEAP = 24
_ROWS_A_BLOCK = 8
_BYTES_OF_AN_OPEN_FILE = 1200
_END_OF_ROW = b"\0"


class LongList:
    """Its file stays open: beside a large run, the heap may have no second gap to open it in."""

    def __init__(self, path: str) -> None:
        self.count = 0
        self._path = path
        self._first: list[str] = []
        self._file: BinaryIO | None = None
        self._gap = b""  # held from the first row, or the rows might leave none to open the file in
        self._starts = array("I", [0])  # of each block in the file, and then the file's end
        self._read = -1, b""  # the block that came last from the file
        self.clear_away()

    def add(self, text: str) -> None:
        """Raises OSError if the disk is full. The rows so far can still be read."""
        if self.count < _ROWS_IN_THE_HEAP:
            self._gap = self._gap or bytes(_BYTES_OF_AN_OPEN_FILE)
            self._first.append(text)
        else:
            self._write(text.encode().replace(_END_OF_ROW, b" ") + _END_OF_ROW)
        self.count += 1

    def get(self, index: int) -> str:
        if index < _ROWS_IN_THE_HEAP:
            return self._first[index]
        block, place = divmod(index - _ROWS_IN_THE_HEAP, _ROWS_A_BLOCK)
        if self._read[0] != block:
            assert self._file
            self._read = -1, b""
            start = self._file.seek(self._starts[block])
            self._read = block, self._file.read(self._starts[block + 1] - start)
        return self._read[1].split(_END_OF_ROW)[place].decode()

    def clear_away(self) -> None:
        try:
            if self._file:
                self._file.close()
        except OSError:
            pass  # the disk is full, and the rows are no longer wanted
        files.remove(self._path)

    def _write(self, row: bytes) -> None:
        starts = self._starts
        if not self._file:
            files.make_folder(self._path.rpartition("/")[0])
            self._gap = b""
            self._file = open(self._path, "w+b", 0)  # noqa: SIM115
        if self._read[0] >= 0:
            self._read = -1, b""
            self._file.seek(starts[-1])
        self._file.write(row)
        if not (self.count - _ROWS_IN_THE_HEAP) % _ROWS_A_BLOCK:
            starts.append(starts[-1])
        starts[-1] += len(row)
