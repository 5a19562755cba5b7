"""The program pointer as a line number, and every change to program memory made by hand."""

from pico41.core import flags
from pico41.errors import NONEXISTENT, TRY_AGAIN, CalculatorError
from pico41.keystroke import assembly, bytecode, wording
from pico41.keystroke.labels import Index, Labels
from pico41.keystroke.store import HALTED, IDLE, OFFSET_BITS, TOP
from pico41.language import say

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pico41.core.calculator import Calculator
    from pico41.keystroke.bytecode import Code, Line
    from pico41.keystroke.store import Store


class Cursor:
    """Line 0 is above a program's first line, and its END is line `last`."""

    def __init__(self, store: "Store", calculator: "Calculator") -> None:
        self._store = store
        self._calculator = calculator
        self._read(store.at)

    @property
    def last(self) -> int:
        return len(self._sizes) + 1

    def steer(self, name: str, argument: "Any") -> None:
        """The functions that move through memory or clear it, and cannot be lines."""
        editing = self._calculator.flags[flags.PRGM]
        if name == "SST":
            self.go(self.line % self.last + 1)
        elif name == "BST":
            self.go(self.line - 1 if self.line > 1 else self.last)
        elif name == "GTO." and isinstance(argument, int) and argument:
            self.go(min(argument, self.last))
        elif name != "DEL":  # these heed flag 25 and enable the stack lift, as any function does
            self._calculator.perform(self._manage, (name, argument))
        elif editing:
            self.delete_lines(argument)
        else:
            self._calculator.refuse(say("DEL works only in PRGM"))
        if not editing and name in ("BST", "GTO."):
            self._calculator.note = self.text(self.line)

    def content(self, line: int) -> "Line":
        return bytecode.decode(self._code, self._offset_of(line))

    def text(self, line: int, shift: int = 0) -> str:
        """`shift` adds to its number, while a line is being keyed above it."""
        is_open = self._code is self._store.codes[-1]
        if line == 0 or (line == self.last and is_open):
            free = assembly.free_bytes(self._store.codes) // assembly.REGISTER_BYTES
            return "%s REG %02d" % (".END." if line else "00", free)
        content = self.content(line)
        text = wording.shown(content, "." if self._calculator.flags[flags.POINT] else ",")
        return ("%02d%s" if content[0] == bytecode.TEXT else "%02d %s") % (line + shift, text)

    def open(self, address: int) -> None:
        self._read(address)
        self.go(self.line)

    def go(self, line: int) -> None:
        self._offset, self.line = self._offset_of(line), line
        self._store.at = self._program << OFFSET_BITS | (self._offset if line else TOP)
        self._store.state = HALTED if any(self._store.codes) else IDLE

    def next_new(self) -> int:
        """The number of a line keyed now: it follows this one, but never an END."""
        return min(self.line + 1, self.last)

    def insert(self, name: str, argument: "Any") -> None:
        line = self.next_new()
        if name == "END":
            self._split(self._offset_of(line))
        else:
            self._splice(line, 0, assembly.encode(name, argument))
            self.go(line)

    def replace(self, name: str, argument: "Any") -> None:
        line = self.line
        self._splice(line, 1, assembly.encode(name, argument))
        self.go(line)

    def delete(self) -> None:
        """Deleting an END joins its program to the next."""
        if self.line == self.last and self._code is not self._store.codes[-1]:
            self._join()
        elif self.line:
            self.delete_lines(1)

    def delete_lines(self, count: int) -> None:
        """From this line on, but never the END."""
        line = max(self.line, 1)
        if count and line == self.last:
            self.go(line - 1)
        elif count:
            count = min(count, self.last - line)
            removed = self._code[self._offset_of(line) : self._offset_of(line + count)]
            self._splice(line, count, b"")
            self.go(line - 1)
            self._unassign(removed)

    def _manage(self, _: "Calculator", command: "Line") -> None:
        name, argument = command
        if name == "GTO..":
            self._open_new()
        elif name == "CLP":
            self._clear(self._find(argument) >> OFFSET_BITS)
        elif name == "COPY":
            self._find(argument)
            raise CalculatorError("RAM")
        elif isinstance(argument, str):
            self.open(self._find(argument))
        else:
            self.go(0)

    def _read(self, address: int) -> None:
        self._program = address >> OFFSET_BITS
        self._code = code = self._store.codes[self._program]
        self._sizes = sizes = bytearray()  # of each line
        self.line = self._offset = 0
        wanted, end, at = address & TOP, len(code), 0
        size, note = bytecode.size, sizes.append
        while True:
            if at == wanted:
                self.line, self._offset = len(sizes) + 1, at
            if at >= end:
                break
            length = 1 if 0x20 <= code[at] < 0x90 else size(code, at)
            note(length)
            at += length

    def _offset_of(self, line: int) -> int:
        """Counted from the present line, since a program may have thousands."""
        here, there = max(self.line - 1, 0), max(line - 1, 0)
        if there >= here:
            return self._offset + sum(self._sizes[here:there])
        return self._offset - sum(self._sizes[there:here])

    def _find(self, label: str) -> int:
        """The address of a global label. An empty name means the present program."""
        address = Labels(self._store.codes).find_global(label) if label else self._store.at
        if address is None:
            raise CalculatorError(NONEXISTENT)
        return address

    def _splice(self, line: int, count: int, new: bytes) -> None:
        """Put a line, or nothing, in place of `count` lines. The one before may gain a null."""
        first = max(line - 1, 1)
        start, middle, end = [self._offset_of(each) for each in (first, line, line + count)]
        lines = [each for each in (bytes(self._code[start:middle]), new) if each]
        lines = assembly.parted(lines, self._code[end : end + 1])
        joined = b"".join(lines)
        self._need(len(joined) - (end - start))
        self._code[start:end] = joined
        self._sizes[first - 1 : line - 1 + count] = bytes([len(each) for each in lines])
        self.line, self._offset = first, start
        self._store.changed()

    def _need(self, count: int) -> None:
        if count > max(0, assembly.free_bytes(self._store.codes)):
            raise CalculatorError(TRY_AGAIN)

    def _split(self, offset: int) -> None:
        """Make a new program of the lines from an offset on, and go to its top."""
        self._need(len(assembly.END))
        before = self._code[:offset]
        if offset and self.content(self.next_new() - 1)[0] == bytecode.NUMBER and not before[-1]:
            before = before[:-1]
        self._store.codes[self._program : self._program + 1] = [before, self._code[offset:]]
        self._store.changed()
        self.open((self._program + 1) << OFFSET_BITS | TOP)

    def _join(self) -> None:
        line, following = self.line - 1, self._store.codes[self._program + 1]
        ending = [bytes(self._code[self._offset_of(line) :])] if line else []
        joined = b"".join(assembly.parted(ending, following[:1])) + following
        self._code[self._offset_of(line) :] = joined
        del self._store.codes[self._program + 1]
        self._store.changed()
        self._read(self._store.at | TOP)
        self.go(line)

    def _open_new(self) -> None:
        codes = self._store.codes
        if codes[-1]:
            self._need(len(assembly.END))
            codes.append(bytearray())
        self.open((len(codes) - 1) << OFFSET_BITS | TOP)

    def _clear(self, program: int) -> None:
        store = self._store
        removed = store.codes.pop(program)
        if program == len(store.codes):
            store.codes.append(bytearray())
        store.changed()
        self.open(program << OFFSET_BITS | TOP)
        store.state = IDLE
        self._unassign(removed)

    def _unassign(self, removed: "Code") -> None:
        """A program's key goes with its label."""
        assignments, labels = self._calculator.assignments, Labels(self._store.codes)
        gone = [name for name, _ in Index(removed).globals if labels.find_global(name) is None]
        for key in [key for key, name in assignments.items() if name in gone]:
            del assignments[key]
