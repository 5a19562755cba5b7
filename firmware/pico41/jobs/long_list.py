"""A list of texts that moves to flash once it is long: a tall frame's results outgrow the heap."""

from array import array

from pico41.storage import files
from pico41.system import heap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

_ROWS_IN_THE_HEAP = 24
_ROWS_A_BLOCK = 8
_BLOCKS_AN_ARRAY = 16  # one long array would need an ever larger gap to grow in
_END_OF_ROW = b"\0"


class LongList:
    """Its file stays open: beside a large run, the heap may have no second gap to open it in."""

    def __init__(self, path: str) -> None:
        self.count = 0
        self._path = path
        self._first: list[bytearray] = []
        self._file: BinaryIO | None = None
        self._ends: "list[array[int]]" = []  # of each block in the file
        self._size = 0
        self._read = -1, b""  # the block that came last from the file
        self.clear_away()

    def add(self, text: str) -> None:
        """Raises OSError if the disk is full. The rows so far can still be read."""
        if self.count < _ROWS_IN_THE_HEAP:
            self._first.append(bytearray(text.encode()))
        else:
            self._write(text.encode().replace(_END_OF_ROW, b" ") + _END_OF_ROW)
        self.count += 1

    def get(self, index: int) -> str:
        if index < _ROWS_IN_THE_HEAP:
            return self._first[index].decode()
        block, place = divmod(index - _ROWS_IN_THE_HEAP, _ROWS_A_BLOCK)
        if self._read[0] != block:
            assert self._file
            self._read = -1, b""
            start = self._file.seek(self._end_of(block - 1) if block else 0)
            self._read = block, self._file.read(self._end_of(block) - start)
        return self._read[1].split(_END_OF_ROW)[place].decode()

    def clear_away(self) -> None:
        try:
            if self._file:
                self._file.close()
        except OSError:
            pass  # the disk is full, and the rows are no longer wanted
        files.remove(self._path)

    def _end_of(self, block: int) -> int:
        return self._ends[block // _BLOCKS_AN_ARRAY][block % _BLOCKS_AN_ARRAY]

    def _write(self, row: bytes) -> None:
        if not self._file:
            heap.collect()  # the first rows lie all over the heap, but their copies lie together
            self._first = [each[:] for each in self._first]
            files.make_folder(self._path.rpartition("/")[0])
            self._file = open(self._path, "w+b", 0)  # noqa: SIM115
        if self._read[0] >= 0:
            self._read = -1, b""
            self._file.seek(self._size)
        self._file.write(row)
        self._size += len(row)
        number, place = divmod((self.count - _ROWS_IN_THE_HEAP) // _ROWS_A_BLOCK, _BLOCKS_AN_ARRAY)
        if number == len(self._ends):
            heap.collect()
            self._ends.append(array("I", range(_BLOCKS_AN_ARRAY)))
        self._ends[number][place] = self._size
