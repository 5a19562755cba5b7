"""The numbered registers, packed so that a thousand take 8 KB."""

from struct import pack, unpack_from

from pico41.core import charset
from pico41.errors import NONEXISTENT, CalculatorError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any, TypeAlias

    from pico41.numbers.arithmetic import Number

    Value: TypeAlias = Number | str

MOST_REGISTERS = 1000
TEXT_LENGTH = 6
RAW_LENGTH = 7  # a text of this length is the seven bytes of an HP-41 register, such as d
CELL_BYTES = 8
BY_USER = 0
BANK = 64  # registers to a block of the heap, which may have no gap for all of them

_FIRST_SIZE = 273  # as on a cleared HP-41CV
_MOST_KNOWN = 48
_BANK_BYTES = 512
# The coefficient's low nine digits and its top digit, the exponent, and who wrote it. Nine digits
# fit one of MicroPython's small integers, so most numbers are read without a long one. A cell is
# packed by halves, since a call with more arguments would put its caller's frame on the heap.
_COEFFICIENT = "<ib"
_REST, _REST_AT = "<bH", 5
_TEXT = "<6sH"
_HOLDS_TEXT = 0xFFFF
_HOLDS_BYTES = 0x40  # as a top digit
_BILLION = 1_000_000_000


class Registers:
    def __init__(self, size: int = _FIRST_SIZE, packed: "Iterable[bytes]" = ()) -> None:
        self.size = 0
        # The registers in use, unpacked, and those of them whose cells are out of date.
        self.known: dict[int, Value] = {}
        self.changed: dict[int, Value] = {}
        self._banks: list[bytearray | None] = []  # each is made when it is first used
        self.resize(size)
        done = 0
        for chunk in packed:
            while chunk:
                bank, start = divmod(done, _BANK_BYTES)
                piece, chunk = chunk[: _BANK_BYTES - start], chunk[_BANK_BYTES - start :]
                self._bank(bank)[start : start + len(piece)] = piece
                done += len(piece)

    def packed(self) -> "list[Any]":
        """In small chunks, less the zeros at the end. They are not copies: use them at once."""
        self._settle()
        for count in range(len(self._banks), 0, -1):
            if last := bytes(self._banks[count - 1] or b"").rstrip(b"\0"):
                return [self._bank(number) for number in range(count - 1)] + [last]
        return []

    def resize(self, size: int) -> None:
        if size > MOST_REGISTERS:
            raise CalculatorError(NONEXISTENT)
        self._settle()
        last, kept = divmod(min(size, self.size) * CELL_BYTES, _BANK_BYTES)
        while len(self._banks) * BANK <= size:
            self._banks.append(None)
        del self._banks[size // BANK + 1 :]
        if self._banks[last]:
            self._bank(last)[kept:] = bytes(_BANK_BYTES - kept)
        self.size = size

    def clear(self) -> None:
        self._settle()
        self._banks = [None] * len(self._banks)

    def read(self, index: int) -> "Value":
        value = self.known.get(index)
        if value is None:
            value = value_in(self._cell(index))
            self._know(index, value)
        return value

    def write(self, index: int, value: "Value", writer: int = BY_USER) -> None:
        if writer != BY_USER:
            self._settle()
            self._cell(index)[:] = cell_of(value, writer)
            return
        if index not in self.known:
            self._know(index, value)
        self.known[index] = self.changed[index] = value

    def writer(self, index: int) -> int:
        """The mark of the engineering program that wrote a register last, or BY_USER."""
        self._settle()
        cell = self._cell(index)
        writer: int = unpack_from(_REST, cell, _REST_AT)[1]
        return BY_USER if isinstance(value_in(cell), str) else writer

    def _know(self, index: int, value: "Value") -> None:
        if index >= self.size:
            raise CalculatorError(NONEXISTENT)
        if len(self.known) >= _MOST_KNOWN:
            self._settle()
        self.known[index] = value

    def _settle(self) -> None:
        for index, value in self.changed.items():
            self._cell(index)[:] = cell_of(value)
        self.changed.clear()
        self.known.clear()

    def _cell(self, index: int) -> memoryview:
        if index >= self.size:
            raise CalculatorError(NONEXISTENT)
        start = index % BANK * CELL_BYTES
        return memoryview(self._bank(index // BANK))[start : start + CELL_BYTES]

    def _bank(self, number: int) -> bytearray:
        bank = self._banks[number] = self._banks[number] or bytearray(_BANK_BYTES)
        return bank


def text_in(value: str) -> str:
    """The characters of a value that may be seven raw bytes."""
    return value[1:].lstrip("\0") if len(value) == RAW_LENGTH else value


def value_in(cell: "bytes | memoryview") -> "Value":
    exponent, writer = unpack_from(_REST, cell, _REST_AT)
    if writer == _HOLDS_TEXT:
        return charset.decode(bytes(cell[:TEXT_LENGTH]).rstrip(b"\0"))
    low, top = unpack_from(_COEFFICIENT, cell)
    if top >= _HOLDS_BYTES:
        return _raw_in(bytes(cell))
    return (low + top * _BILLION if top else low), exponent


def cell_of(value: "Value", writer: int = BY_USER) -> bytes:
    if isinstance(value, str):
        data = charset.encode(value)
        is_plain = len(data) <= TEXT_LENGTH and not data.endswith(b"\0")
        return pack(_TEXT, data, _HOLDS_TEXT) if is_plain else _raw_cell(data)
    low, top = value[0], 0
    if not -_BILLION < low < _BILLION:
        top, low = divmod(low, _BILLION)
    return pack(_COEFFICIENT, low, top) + pack(_REST, value[1], writer)


def _raw_cell(data: bytes) -> bytes:
    """The top digit's byte holds the length, and a bit of the last byte, which must not be FF."""
    length, data = len(data), data + bytes(RAW_LENGTH - len(data))
    top = _HOLDS_BYTES + 2 * length + data[6] // 128
    return data[:4] + bytes((top, data[4], data[5], data[6] % 128))


def _raw_in(cell: bytes) -> str:
    length, last_bit = divmod(cell[4] - _HOLDS_BYTES, 2)
    return charset.decode((cell[:4] + cell[5:7] + bytes((cell[7] + 128 * last_bit,)))[:length])
