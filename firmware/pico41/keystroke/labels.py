"""Finds labels in the HP-41's order. A program is scanned once, when it is first searched."""

from array import array

from pico41.core import charset, postfix
from pico41.keystroke import bytecode
from pico41.keystroke.store import OFFSET_BITS, TOP

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from pico41.keystroke.bytecode import Code

_END = "\uffff"  # of a name: it is not one of the HP-41's characters


class Index:
    """The labels of one program."""

    def __init__(self, code: "Code") -> None:
        self.globals: list[tuple[str, int]] = []  # name and offset
        self.locals = bytearray()  # postfix bytes, in the order of `offsets`
        self.offsets = array("H")
        size, end, at = bytecode.size, len(code), 0
        while at < end:
            first = code[at]
            if first < 0x10 or first == 0xCF:
                self.locals.append(code[at + 1] if first == 0xCF else first - 1)
                self.offsets.append(at)
            elif first == 0xC0:
                self.globals.append((bytecode.decode(code, at)[1], at))
            at += 1 if 0x20 <= first < 0x90 else size(code, at)


class Labels:
    def __init__(self, codes: "Sequence[Code]") -> None:
        self._codes = codes
        self._indexes: dict[int, Index] = {}
        self._names: list[str] | None = None

    def forget(self) -> None:
        """The programs have changed."""
        self._indexes, self._names = {}, None

    def index(self, program: int) -> Index:
        if program not in self._indexes:
            self._indexes[program] = Index(self._codes[program])
        return self._indexes[program]

    def find_local(self, label: int, start: int) -> "int | None":
        """Forward from an address to the END, and then from the top of the same program."""
        index, wanted = self.index(start >> OFFSET_BITS), bytes((label,))
        place = first = index.locals.find(wanted)
        while place >= 0 and index.offsets[place] < start & TOP:
            place = index.locals.find(wanted, place + 1)
        return None if first < 0 else start & ~TOP | index.offsets[max(place, first)]

    def find_global(self, name: str) -> "int | None":
        """From the end of memory backwards, so that the newest wins."""
        wanted = charset.encode(name)
        for program in range(len(self._codes) - 1, -1, -1):
            if wanted in self._codes[program]:
                for label, offset in reversed(self.index(program).globals):
                    if label == name:
                        return program << OFFSET_BITS | offset
        return None

    def letters(self, address: int) -> list[str]:
        """The labels A to J and a to e in the program at an address."""
        present = self.index(address >> OFFSET_BITS).locals
        return [key for key in "ABCDEFGHIJabcde" if bytes((postfix.of_label(key) or 0,)) in present]

    def title(self, address: int) -> str:
        """The first global label of the program at an address, or ""."""
        found = self.index(address >> OFFSET_BITS).globals
        return found[0][0] if found else ""

    def names(self) -> list[str]:
        """The indexes are not kept: hundreds of them would fill the heap."""
        if self._names is None:
            names = [name + _END for code in self._codes for name, _ in Index(code).globals]
            self._names = "".join(names).split(_END)[:-1]  # made together, not among garbage
        return self._names
