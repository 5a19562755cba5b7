"""Finds the rows of a list by their names, in a few bytes for each."""

from binascii import crc32

_SUM_BYTES, _ROW_BYTES = 4, 3
_FULL_CHUNK = 200  # bytes: the heap may have no large gap


class Index:
    """An entry has a checksum of the name, one of any value, and the row's number.

    Either all the rows of an index have values, or none has.
    """

    def __init__(self) -> None:
        self._chunks: list[bytes] = []
        self._entry = 1

    def add(self, row: int, name: bytes, value: "bytes | None" = None) -> None:
        entry = _sums(name, value) + row.to_bytes(_ROW_BYTES, "big")
        if not self._chunks or len(self._chunks[-1]) >= _FULL_CHUNK:
            self._chunks.append(b"")
        self._chunks[-1] += entry
        self._entry = len(entry)

    def find(self, name: bytes, value: "bytes | None" = None) -> "int | None":
        """The last row that has this name, and this value if one is given."""
        wanted = _sums(name, value)
        for chunk in reversed(self._chunks):
            at = chunk.rfind(wanted)
            if at % self._entry == 0:
                return int.from_bytes(chunk[at + self._entry - _ROW_BYTES :][:_ROW_BYTES], "big")
        return None


def _sums(name: bytes, value: "bytes | None") -> bytes:
    texts = (name,) if value is None else (name, value + b"=" + name)
    return b"".join([crc32(text).to_bytes(_SUM_BYTES, "big") for text in texts])
