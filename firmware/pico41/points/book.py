"""The point book, in the order of its names. A point is found by bisection."""

from pico41.points import names
from pico41.points.point import Point, is_sound, name_in, point_in
from pico41.points.records import Records
from pico41.storage import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

MOST_POINTS = 2000


class Full(Exception):
    """The book has no room for another point."""


class Book:
    """Reading raises files.Damaged or files.TooNew. Writing raises those, OSError or Full."""

    def __init__(self, data_folder: str) -> None:
        self._records = Records(data_folder)
        self.path = self._records.path

    def __enter__(self) -> "Book":
        """For several calls in a row: each opening of a file takes a gap of 1 KB in the heap."""
        self._records.is_held = True
        return self

    def __exit__(self, *_: object) -> None:
        self._records.is_held = False
        self._records.close()

    @property
    def count(self) -> int:
        return self._records.count

    def at(self, index: int) -> Point:
        with self._records as records:
            return point_in(self._sound(records.at(index)))

    def points(self) -> "Iterator[Point]":
        with self._records as records:
            for index in range(self.count):
                yield point_in(self._sound(records.at(index)))

    def listed(self, start: int, end: int) -> "Iterator[tuple[int, str]]":
        """With their indexes. It is far quicker than reading those points."""
        with self._records as records:
            for index in range(start, min(end, self.count)):
                yield index, name_in(self._sound(records.at(index))).decode()

    def place_of(self, name: str) -> int:
        """The index of that point, or of the first one after it."""
        return self._bisected(names.order(name.encode()))

    def place_like(self, name: str) -> int:
        """Likewise, in any letter case and with any leading zeros."""
        return self._bisected(names.likeness(name.encode()))

    def find(self, name: str) -> "Point | None":
        index, exists = self._located(name)
        return self.at(index) if exists else None

    def free_name(self, after: str = "") -> str:
        """The next that is not in use: after a name, or else after the greatest whole number."""
        name = names.following(after or self._greatest_number())
        index = self.place_of(name)
        with self._records as records:
            while index < self.count:  # one pass, however many are in use
                record = records.at(index)
                if name_in(record) == name.encode():
                    name = names.following(name)
                elif is_sound(record) and names.order(name_in(record)) > names.order(name.encode()):
                    break
                index += 1
        return name if names.is_name(name) else self.free_name("0")

    def put(self, point: Point) -> None:
        """In place of any of the same name."""
        index, exists = self._located(point.name)
        if not exists and self.count >= MOST_POINTS:
            raise Full
        self._records.splice(index, index + exists, point.record())

    def put_all(self, records: "list[bytes]") -> None:
        """As `put`, with one write for them all. Their names must differ."""
        records.sort(key=lambda record: names.order(name_in(record)))
        places = [self._located(name_in(record).decode()) for record in records]
        if self.count + sum([not exists for _, exists in places]) > MOST_POINTS:
            raise Full

        def merged() -> "Iterator[bytes]":
            start = 0
            with self._records as held:
                for record, (index, exists) in zip(records, places):
                    yield from held.between(start, index)
                    yield record
                    start = index + exists
                yield from held.between(start, self.count)

        self._records.write(merged())

    def remove(self, index: int) -> None:
        self._records.splice(index, index + 1, b"")

    def write(self, records: "Iterable[bytes]") -> None:
        """In place of all that it holds. They may be in any order, but their names must differ."""
        self._records.write(sorted(records, key=lambda record: names.order(name_in(record))))

    def _sound(self, record: bytes) -> bytes:
        if not is_sound(record):
            raise files.Damaged(self.path)
        return record

    def _bisected(self, key: bytes) -> int:
        """Just past the last sound record that sorts before the key."""
        low, high = 0, self.count
        with self._records as records:
            while low < high:
                middle = probe = (low + high) // 2
                while probe < high and not is_sound(record := records.at(probe)):
                    probe += 1
                if probe < high and names.order(name_in(record)) < key:
                    low = probe + 1
                else:
                    high = middle
        return low

    def _located(self, name: str) -> tuple[int, bool]:
        """Where it is or would be, and whether it is. Raises Damaged if that cannot be told."""
        first = index = self.place_of(name)
        with self._records as records:
            while index < self.count and not is_sound(records.at(index)):
                index += 1
            if index < self.count and name_in(records.at(index)) == name.encode():
                return index, True
        if index > first:
            raise files.Damaged(self.path)
        return index, False

    def _greatest_number(self) -> str:
        """Of the whole part of a name that starts with a digit: those sort before ":"."""
        index = self.place_like(":")
        with self._records as records:
            name = name_in(records.at(index - 1)) if index else b""
        digits = name[: len(name) - len(name.lstrip(b"0123456789"))]
        return str(int(digits or b"0"))
