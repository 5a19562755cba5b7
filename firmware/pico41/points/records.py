"""The book's two files, read and changed as one list of records. The list takes no heap.

`points/book` holds records in the usual envelope. Writing it takes seconds when it is full, so
`points/recent` holds those added since: the checksum of the `book` that it belongs to, their
places in the whole list, a checksum of both, and the records. Every change writes just one of the
two files, and a new `book` disowns the old `recent`. So a power cut leaves the old list or the new.

A `book` of version 1 has numbered points. It is read as it is, until the first change.
"""

import os
import struct
from binascii import crc32

from pico41.points.point import NUMBERED_SIZE, SIZE, from_numbered
from pico41.storage import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import IO

FOLDER = "points"
FORMAT = 2

_MOST_RECENT = 48  # which fit one block of flash
_CHECKSUM = 4
_PLACE = 2
_LONGEST_HEAD = 128
_RECORDS_A_CHUNK = 12


class Records:
    """Read within `with`, which holds its files open. While `is_held`, they stay open after."""

    is_held = _is_writing = False

    def __init__(self, data_folder: str) -> None:
        self._folder = data_folder + "/" + FOLDER
        self.path, self._recent_path = self._folder + "/book", self._folder + "/recent"
        self._open: dict[str, IO[bytes]] = {}
        self._survey()

    def __enter__(self) -> "Records":
        return self

    def __exit__(self, *_: object) -> None:
        if not self.is_held:
            self.close()

    def close(self) -> None:
        while self._open:
            self._open.popitem()[1].close()

    def at(self, index: int) -> bytes:
        before = self._recent_before(index)
        if index in self._places:
            return self._recent(before)
        record = self._read(self.path, self._start + (index - before) * self._size, self._size)
        return record if self._size == SIZE else from_numbered(record)

    def between(self, start: int, end: int) -> "Iterator[bytes]":
        """Several at a time, where they lie together."""
        size = self._size
        while start < end:
            before = self._recent_before(start)
            stop = min((end, start + _RECORDS_A_CHUNK) + self._places[before : before + 1])
            if stop == start:
                yield self._recent(before)
                start += 1
                continue
            offset = self._start + (start - before) * size
            chunk, start = self._read(self.path, offset, (stop - start) * size), stop
            if size == SIZE:
                yield chunk
            else:
                for at in range(0, len(chunk), size):
                    yield from_numbered(chunk[at : at + size])

    def splice(self, start: int, end: int, record: bytes) -> None:
        """Put a record, or none, in place of those from `start` to `end`, which is one or none."""
        has_room = self._size == SIZE and self._stamp and len(self._places) < _MOST_RECENT
        if has_room and (start == end or start in self._places):
            self._replace(self._recent_path, self._recent_with(start, end, record))
            self._survey()
        else:
            self.write(self._all_with(start, end, record))

    def write(self, records: "Iterable[bytes]") -> None:
        files.make_folder(self._folder)
        self._replace(self.path, records)
        files.remove(self._recent_path)
        self._survey()

    def _replace(self, path: str, chunks: "Iterable[bytes]") -> None:
        def then_closed() -> "Iterator[bytes]":
            yield from chunks
            self.close()  # or the old file would be read on

        self.close()
        self._is_writing = True
        try:
            files.write(path, then_closed(), FORMAT)
        finally:
            self._is_writing = False

    def _all_with(self, start: int, end: int, record: bytes) -> "Iterator[bytes]":
        with self:
            yield from self.between(0, start)
            yield record
            yield from self.between(end, self.count)

    def _recent_with(self, start: int, end: int, record: bytes) -> "Iterator[bytes]":
        earlier = [place for place in self._places if place < start]
        later = [place for place in self._places if place >= end]
        shift = bool(record) - (end - start)
        places = earlier + [start] * bool(record) + [place + shift for place in later]
        head = self._stamp + struct.pack("<%dH" % len(places), *places)
        yield head + struct.pack("<I", crc32(head))
        with self:
            count = len(self._places)
            yield from map(self._recent, range(len(earlier)))
            yield record
            yield from map(self._recent, range(count - len(later), count))

    def _recent(self, number: int) -> bytes:
        return self._read(self._recent_path, self._recent_start + number * SIZE, SIZE)

    def _recent_before(self, index: int) -> int:
        count = 0
        for place in self._places:
            if place >= index:
                break
            count += 1
        return count

    def _read(self, path: str, offset: int, size: int) -> bytes:
        if path not in self._open:
            if self._is_writing:  # the heap may have gaps for only two files
                self.close()
            self._open[path] = files.opened(path, "rb")
        self._open[path].seek(offset)
        return self._open[path].read(size)

    def _survey(self) -> None:
        self._places: tuple[int, ...] = ()
        self._stamp = b""
        self._size, self.count = SIZE, 0
        if not files.exists(self.path):
            return
        with self:
            head = self._read(self.path, 0, _LONGEST_HEAD)
            self._start = files.content_start(head, self.path, FORMAT)
            if int(head[: self._start].split()[1]) < FORMAT:
                self._size = NUMBERED_SIZE
            self.count = _count(self.path, self._start + _CHECKSUM, self._size)
            self._stamp = self._read(self.path, self._start + self.count * self._size, _CHECKSUM)
            if files.exists(self._recent_path):
                self._survey_recent(self._recent_path)

    def _survey_recent(self, path: str) -> None:
        head = self._read(path, 0, _LONGEST_HEAD)
        start = files.content_start(head, path, FORMAT)
        count = _count(path, start + 3 * _CHECKSUM, _PLACE + SIZE)
        end = start + _CHECKSUM + count * _PLACE
        if struct.pack("<I", crc32(head[start:end])) != head[end : end + _CHECKSUM]:
            raise files.Damaged(path)
        if head.startswith(self._stamp, start):
            self._places = struct.unpack("<%dH" % count, head[start + _CHECKSUM : end])
            self._recent_start = end + _CHECKSUM
            self.count += count


def _count(path: str, besides: int, size: int) -> int:
    count, odd = divmod(os.stat(path)[6] - besides, size)
    if odd:
        raise files.Damaged(path)
    return count
