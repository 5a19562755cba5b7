"""A run as lines of text: written down in a Record, and played back from a Script.

A line is a newline, one character for its kind, a label, a tab and a value. Lines are kept in
small pages of bytes, which the Pico's heap can always find room for and `find` searches quickly.
A halt is always a page of its own, so that it is found without reading the others from flash.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Protocol, TypeAlias

    class PagedOut(Protocol):
        def read(self, place: int) -> bytes: ...

    Page: TypeAlias = bytes | tuple[PagedOut, int]  # its text, or its place in a scratch file
    Position: TypeAlias = tuple[int, int]  # a page, and an offset in it

ANSWER = b"\n?"  # a prompt's label, and its answer: "" if blank
PROCEED = b"\n+"  # R/S at a result or a stop
KEY = b"\n!"  # a local key, and the label of the prompt where it was pressed, if any
READ = b"\n<"  # what the program read from the calculator, and its value
OVERTAKEN = b"\n="  # an answer that a later one has gone ahead of
UNUSED = b"\n_"  # an answer that was no longer asked for, kept to be offered
# Replay halts at these two, and the lines after them are answers that the user gave earlier.
WAIT = b"\n|"  # it goes on when the user has answered
OFFER = b"\n~"  # it never goes on, and those answers are only on offer

_ENDS_A_PART = (KEY, WAIT, OFFER)
_PAGE = 256
_HALT_PAGES = (WAIT + b"\t", OFFER + b"\t")


def line(kind: bytes, label: str, value: str = "") -> bytes:
    return b"".join((kind, label.encode(), b"\t", value.encode()))


def content(page: "Page") -> bytes:
    return page if isinstance(page, bytes) else page[0].read(page[1])


class Contents:
    """The text of some pages, read afresh each time that it is gone through."""

    def __init__(self, pages: "list[Page]") -> None:
        self._pages = pages

    def __iter__(self) -> "Iterator[bytes]":
        return map(content, self._pages)


def paged(chunks: list[bytes]) -> "list[Page]":
    """Lines that were cut anywhere, as pages of whole lines. It empties `chunks` as it goes."""
    pages: list[Page] = []
    rest = b""
    while chunks:
        rest += chunks.pop(0)
        start = 0
        while (end := rest.find(b"\n", start + _PAGE)) > 0:
            pages += _cut_at_halts(rest[start:end])
            start = end
        rest = rest[start:]
    return pages + _cut_at_halts(rest)


def _cut_at_halts(text: bytes) -> "list[Page]":
    for halt in _HALT_PAGES:
        if halt in text:
            before, _, after = text.partition(halt)
            return _cut_at_halts(before) + [halt] + _cut_at_halts(after)
    return [text] if text else []


def is_halt(page: "Page") -> bool:
    return isinstance(page, bytes) and page in _HALT_PAGES


def lines(pages: "list[Page]", kind: bytes) -> "Iterator[tuple[Position, str, str]]":
    """The position, label and value of each line of one kind."""
    for number, page in enumerate(map(content, pages)):
        offset = page.find(kind)
        while offset >= 0:
            label, value = _fields(page, offset)
            yield (number, offset), label, value
            offset = page.find(kind, offset + 1)


def fields_at(pages: "list[Page]", position: "Position") -> tuple[str, str]:
    """The label and the value of a line."""
    return _fields(content(pages[position[0]]), position[1])


def last_answer(pages: "list[Page]") -> "Position | None":
    """Before any halt."""
    count = min([pages.index(halt) for halt in _HALT_PAGES if halt in pages] + [len(pages)])
    for number in range(count - 1, -1, -1):
        offset = content(pages[number]).rfind(ANSWER)
        if offset >= 0:
            return number, offset
    return None


def split(pages: "list[Page]", position: "Position") -> "tuple[list[Page], list[Page]]":
    """The pages before a position, and those from it on."""
    number, offset = position
    before, after = pages[:number], pages[number:]
    if after and offset:
        page = content(after[0])
        before.append(page[:offset])
        after[0] = page[offset:]
    return before, [page for page in after if page]


def without(halt: bytes, pages: "list[Page]") -> "list[Page]":
    unwanted = line(halt, "")
    return [page for page in pages if page != unwanted]


def without_what_was_stored(pages: "list[Page]") -> "list[Page]":
    """For a new run on old answers, which must read registers and shared numbers afresh."""
    for number, page in enumerate(map(content, pages)):
        for start in (READ + b"R", READ + b"shared "):
            while (offset := page.find(start)) >= 0:
                pages[number] = page = page[:offset] + page[_end_of_line(page, offset) :]
    return [page for page in pages if page]


class Record:
    """What has happened in a run, in order."""

    def __init__(self) -> None:
        self.pages: list[Page] = []
        self.mark = 0, 0  # where the latest answer, R/S or key begins

    def add(self, text: bytes, page: "Page | None" = None) -> "Position":
        """Gives where the text begins. `page` has the same text, and saves writing it out again."""
        pages = self.pages
        last = pages[-1] if pages else None
        if isinstance(last, bytes) and len(last) < _PAGE:
            pages[-1] = last + text
            return len(pages) - 1, len(last)
        pages.append(page or text)
        return len(pages) - 1, 0

    def end(self) -> "Position":
        return (len(self.pages) - 1, len(content(self.pages[-1]))) if self.pages else (0, 0)


class Script:
    """Lines yet to happen.

    Local keys cut it into parts. Within the first part a line is found by its label, and is used
    once: so the answers still fit when a changed input or a changed program moves prompts about.

    Lines that are played in order move to the record a page at a time, which is much quicker.
    """

    def __init__(self, pages: "list[Page]", record: "Record | None" = None) -> None:
        self.pages = pages
        self._record = record or Record()
        self._first = b""  # the text of the first page, while it is being played
        self._latest = self._played = 0  # in it: where the line last played begins, and ends
        self._next_end = 0

    def next_kind(self) -> bytes:
        self.hand_over()
        if not self.pages:
            return b""
        first = self.pages[0] = content(self.pages[0])
        return first[:2]

    def next_value(self, kind: bytes, label: str) -> "bytes | None":
        """The value of the very next line, if it has this kind and label."""
        start, name = self._played, label.encode()
        if not start:
            self._first = content(self.pages[0])
        page = self._first
        tab = page.find(b"\t", start)
        is_as_long = tab == start + 2 + len(name)
        if is_as_long and page[start + 1] == kind[1] and page.startswith(name, start + 2):
            self._next_end = _end_of_line(page, tab)
            return page[tab + 1 : self._next_end]
        return None

    def play(self) -> None:
        """The line that `next_value` has just found happens."""
        self._latest, self._played = self._played, self._next_end
        if self._played >= _PAGE or self._played == len(self._first):
            self.hand_over()

    def hand_over(self) -> None:
        """Move the lines that have been played to the record."""
        if not self._played:
            return
        rest = self._first[self._played :]
        if rest:
            number, offset = self._record.add(self._first[: self._played])
            self.pages[0] = rest
        else:
            number, offset = self._record.add(self._first, self.pages[0])
            del self.pages[0]
        self._first, self._played = b"", 0
        self._record.mark = number, offset + self._latest

    def has(self, kind: bytes) -> bool:
        return self._find(kind, False) is not None

    def answer(self, label: str, previous: str, take: bool = False) -> "str | None":
        """The first part's answer to a prompt that follows the one labelled `previous`."""
        found = self._find(line(ANSWER, label), False)
        if found and found != (0, 0) and self._is_later_round(found, label, previous):
            found = None
        if not found and label != previous:
            found = self._find(line(OVERTAKEN, label), False)
        if not found or not take:
            return found and _fields(content(self.pages[found[0]]), found[1])[1]
        number, offset = found
        if found != (0, 0) and content(self.pages[number]).startswith(ANSWER, offset):
            for index, page in enumerate(map(content, self.pages[: number + 1])):
                end = offset if index == number else len(page)
                if ANSWER in page:
                    self.pages[index] = page[:end].replace(ANSWER, OVERTAKEN) + page[end:]
        return self._remove(number, offset).decode()

    def peek(self, kind: bytes, label: str, anywhere: bool = False) -> "str | None":
        """A line's value, from the first part unless `anywhere`."""
        found = self._find(line(kind, label), anywhere) if self.pages else None
        return found and _fields(content(self.pages[found[0]]), found[1])[1]

    def take(self, kind: bytes, label: str = "", anywhere: bool = False) -> "str | None":
        """As `peek`, and the line is used up."""
        found = self._find(line(kind, label), anywhere) if self.pages else None
        return found and self._remove(*found).decode()

    def discard(self, start: bytes) -> None:
        """Use up the first line that starts so, in any part."""
        found = self._find(start, True)
        if found:
            self._remove(*found)

    def next_key(self) -> "tuple[str, str] | None":
        """The key that ends the first part, if one does, and the prompt where it was pressed."""
        self.hand_over()
        for page in map(content, self.pages):
            offset = _end_of_part(page)
            if offset >= 0:
                return _fields(page, offset) if page.startswith(KEY, offset) else None
        return None

    def drop_first_part(self) -> None:
        """Its answers go to the record as UNUSED, so that a slip in a count loses none."""
        while self.pages and self.next_kind() not in _ENDS_A_PART:
            page = content(self.pages[0])
            if page[:2] in (ANSWER, OVERTAKEN, UNUSED):
                self._record.add(UNUSED + page[2 : _end_of_line(page, 0)])
            self.drop_first_line()

    def drop_first_line(self) -> None:
        page = content(self.pages[0])
        end = page.find(b"\n", 1)
        if end > 0:
            self.pages[0] = page[end:]
        else:
            del self.pages[0]

    def halt(self, kind: bytes) -> None:
        """Put WAIT or OFFER first, in place of either."""
        self.release()
        if self.pages:
            self.pages.insert(0, line(kind, ""))

    def release(self) -> None:
        if self.next_kind() in (WAIT, OFFER):
            self.drop_first_line()

    def _find(self, start: bytes, anywhere: bool) -> "Position | None":
        self.hand_over()
        for number, page in enumerate(map(content, self.pages)):
            offset = page.find(start)
            if offset and not anywhere:
                end = _end_of_part(page, int(not number and page.startswith(WAIT)))
                if end >= 0 and not 0 <= offset < end:
                    return None
            if offset >= 0:
                return number, offset
        return None

    def _is_later_round(self, position: "Position", label: str, previous: str) -> bool:
        """Whether the previous prompt comes round again on the way: a later loop's, or storey's."""
        moved_on = False
        for _, passed, _ in lines(split(self.pages, position)[0], ANSWER):
            if passed == previous and moved_on:
                return True
            moved_on = moved_on or passed != previous
        return moved_on and label == previous

    def _remove(self, number: int, offset: int) -> bytes:
        page = content(self.pages[number])
        end = _end_of_line(page, offset)
        if offset or end < len(page):
            self.pages[number] = page[:offset] + page[end:]
        else:
            del self.pages[number]
        return page[page.find(b"\t", offset) + 1 : end]


def _end_of_line(page: bytes, offset: int) -> int:
    end = page.find(b"\n", offset + 1)
    return end if end > 0 else len(page)


def _end_of_part(page: bytes, start: int = 0) -> int:
    end = -1
    for kind in _ENDS_A_PART:
        offset = page.find(kind, start)
        if offset >= 0 and not 0 <= end < offset:
            end = offset
    return end


def _fields(page: bytes, offset: int) -> tuple[str, str]:
    label, _, value = page[offset + 2 : _end_of_line(page, offset)].partition(b"\t")
    return label.decode(), value.decode()
