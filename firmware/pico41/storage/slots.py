"""Two independent copies of memory, `a` and `b`, which are saved in turn.

A copy is one head file and the pages that it names. Large sections are cut into pages, named by
their checksum, so a save rewrites only what changed: that is what lets the flash last. Replacing
the head commits the save, and the other copy is untouched all the while.
"""

import json
from binascii import crc32

from pico41.storage import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Mapping
    from typing import Any, TypeAlias

    State: TypeAlias = dict[str, Any]
    Sections: TypeAlias = dict[str, list[bytes]]

_PAGE = 4000  # fits one flash block
_LARGEST_IN_HEAD = 1000


class Slots:
    def __init__(self, folder: str) -> None:
        self.damaged: list[str] = []  # the copies that `load` could not use
        self._folder = folder
        self._generation = 0
        self._next = "a"
        self._saved_checksum: int | None = None
        self._sound_pages: dict[str, list[str]] = {}  # by slot: these need not be read again

    def load(self) -> "tuple[State, Sections] | None":
        """The newest whole copy, if there is one. Raises TooNew."""
        heads = []
        present = files.names(self._folder)
        for slot in "ab":
            if slot in present:
                try:
                    heads.append(self._read_head(slot))
                except (files.Damaged, OSError):
                    self.damaged.append(slot)
        heads.sort(key=lambda head: -head[0])
        self._generation = heads[0][0] if heads else 0
        for generation, slot, description, rest in heads:
            try:
                sections = self._read_sections(slot, description["sections"], rest)
            except files.Damaged:
                self.damaged.append(slot)
                continue
            self._next = _other(slot)
            if generation > 1 and self._next not in present:
                self.damaged.append(self._next)
            return description["state"], sections
        return None

    def save(self, state: "State", sections: "Mapping[str, Iterable[bytes]]") -> None:
        """Raises OSError if the disk is full, and the newest copy then stands."""
        text = json.dumps(state)
        checksum = crc32(text.encode())
        for chunks in sections.values():
            checksum = files.checksum_of(chunks, checksum)
        if checksum == self._saved_checksum:
            return
        if self._saved_checksum is None:
            files.make_folder(self._folder)
            self._set_damaged_aside()
        self._write(text, sections)
        if self._generation == 1:  # so that there is a copy to fall back on from the start
            self._write(text, sections)
        self._saved_checksum = checksum

    def _path(self, name: str) -> str:
        return self._folder + "/" + name

    def _read_head(self, slot: str) -> "tuple[int, str, Any, bytes]":
        line, _, rest = b"".join(files.read(self._path(slot))).partition(b"\n")
        description = json.loads(line)
        return description["generation"], slot, description, rest

    def _read_sections(self, slot: str, layout: "list[Any]", rest: bytes) -> "Sections":
        sections: Sections = {}
        for name, pieces in layout:
            sections[name] = []
            for piece in pieces:
                if isinstance(piece, int):
                    content, rest = [rest[:piece]], rest[piece:]
                else:
                    content = list(files.chunks_of(self._path(piece)))
                    if _page_name(slot, content) != piece:
                        raise files.Damaged(piece)
                sections[name] += content
        return sections

    def _write(self, state: str, sections: "Mapping[str, Iterable[bytes]]") -> None:
        slot = self._next
        layout, in_head, pages = [], [], []
        for name, chunks in sections.items():
            pieces: list[int | str] = []  # a page's name, or the length of a piece in the head
            for piece, size in _pieces(chunks):
                if size <= _LARGEST_IN_HEAD:
                    in_head += piece
                    pieces.append(size)
                else:
                    pages.append(self._write_page(slot, piece))
                    pieces.append(pages[-1])
                piece.clear()  # or the heap would hold two pages
            layout.append((name, pieces))
        head = '{"generation": %d, "sections": %s, "state": %s}\n'
        head %= (self._generation + 1, json.dumps(layout), state)
        files.write(self._path(slot), [head.encode()] + in_head)
        self._generation += 1
        self._next = _other(slot)
        self._sound_pages[slot] = pages
        for name in files.names(self._folder):
            if name.startswith(slot + "-") and name not in pages:
                files.remove(self._path(name))

    def _write_page(self, slot: str, chunks: list[bytes]) -> str:
        name = _page_name(slot, chunks)
        if name in self._sound_pages.get(slot, ()):
            return name
        path = self._path(name)
        if not files.exists(path) or _page_name(slot, files.chunks_of(path)) != name:
            files.write_plain(path, chunks)
        return name

    def _set_damaged_aside(self) -> None:
        """Keep what is left of a damaged copy, for whoever may want to rescue it."""
        for name in files.names(self._folder):
            if name.partition("-")[0] in self.damaged:
                files.rename(self._path(name), self._path("damaged-" + name))
        self.damaged = []


def _other(slot: str) -> str:
    return "b" if slot == "a" else "a"


def _page_name(slot: str, chunks: "Iterable[bytes]") -> str:
    return "%s-%08x" % (slot, files.checksum_of(chunks))


def _pieces(chunks: "Iterable[bytes]") -> "Iterator[tuple[list[bytes], int]]":
    """The same bytes cut every _PAGE, as chunks and their size: the heap may have no large gap."""
    gathered: list[bytes] = []
    room = _PAGE
    for chunk in chunks:
        start = 0
        while len(chunk) - start >= room:
            yield gathered + [chunk[start : start + room]], _PAGE
            gathered, start, room = [], start + room, _PAGE
        gathered.append(chunk[start:] if start else chunk)
        room -= len(chunk) - start
    if room < _PAGE:
        yield gathered, _PAGE - room
