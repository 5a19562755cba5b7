"""CAT 1: the global labels and ENDs in program memory."""

from array import array

from pico41.keyboard import keys
from pico41.keystroke import assembly, bytecode
from pico41.keystroke.labels import Index
from pico41.keystroke.store import HALTED, OFFSET_BITS, TOP
from pico41.keystroke.wording import TEXT_MARK
from pico41.language import say
from pico41.pages.listing import Listing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.session.session import Session


class Programs(Listing):
    """Picking a label runs it. An END, or any row in PRGM, only moves the pointer there."""

    def __init__(self, session: "Session") -> None:
        self._store = session.keystroke
        self._addresses = array("I")  # as objects, hundreds of rows would break the heap up
        for program, code in enumerate(self._store.codes):
            for offset in [at for _, at in Index(code).globals] + [len(code)]:
                self._addresses.append(program << OFFSET_BITS | offset)
        super().__init__(session, "CAT 1", len(self._addresses))
        self.soft_keys = [("GTO", self._go_to), ("PRGM", self._edit)]

    def row(self, index: int) -> tuple[str, str]:
        name = self._label(index)
        if name is not None:
            return "LBL" + TEXT_MARK + name, ""
        if index == self.count - 1:
            free = assembly.free_bytes(self._store.codes) // assembly.REGISTER_BYTES
            return ".END. REG %02d" % free, ""
        size = len(self._store.codes[self._addresses[index] >> OFFSET_BITS]) + len(assembly.END)
        return "END", say("{} bytes", size)

    def press(self, key: int | str) -> None:
        if key == keys.PRGM:
            self._edit(self.cursor)
        else:
            super().press(key)

    def pick(self, index: int) -> None:
        self._go_to(index)
        if not self._store.editor and self._label(index) is not None:
            self._store.returns = []
            self.session.call("R/S")

    def _label(self, index: int) -> "str | None":
        """None for an END."""
        address = self._addresses[index]
        code, offset = self._store.codes[address >> OFFSET_BITS], address & TOP
        return bytecode.decode(code, offset)[1] if offset < len(code) else None

    def _go_to(self, index: int) -> None:
        self.session.close_all()
        store, address = self._store, self._addresses[index]
        if store.editor:
            store.editor.cursor.open(address)
        else:
            store.at, store.state = address, HALTED

    def _edit(self, index: int) -> None:
        self._go_to(index)
        if not self._store.editor:
            self.session.keyboard.press(keys.PRGM)


def open_page(session: "Session") -> None:
    session.open(Programs(session))
