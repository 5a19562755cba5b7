"""The last run of each program: its answers are on offer in the next, and KANI2 can continue it."""

from pico41.dialog import record
from pico41.storage import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.dialog.record import Page

_PAGES_ON_OFFER = 16  # about 350 answers; more would crowd the heap of a large problem


class History:
    def __init__(self, folder: str) -> None:
        self._folder = folder
        self._unwritten: dict[str, list[Page]] = {}

    def keep(self, name: str, pages: "list[Page]") -> None:
        """Take a run that has closed. It is written later, out of the path of the key."""
        if any(record.ANSWER in page for page in record.Contents(pages)):
            self._unwritten[name] = pages

    def keep_now(self, name: str, pages: "list[Page]") -> None:
        """For pages in the scratch file, which cannot wait. On a full disk they are not kept."""
        self.keep(name, pages)
        try:
            self.flush()
        except OSError:
            self._unwritten.pop(name, None)

    def last(self, name: str, most_chunks: "int | None" = None) -> "list[Page]":
        if name in self._unwritten:
            return list(self._unwritten[name])
        try:
            return record.paged(files.read(self._folder + "/" + name.lower(), most_chunks))
        except (OSError, files.Damaged, files.TooNew):
            return []

    def offers(self, name: str) -> record.Script:
        try:
            # A chunk is two pages, and those to spare keep a line that was cut short out of it.
            return record.Script(self.last(name, _PAGES_ON_OFFER)[:_PAGES_ON_OFFER])
        except MemoryError:  # a run can do without them
            return record.Script([])

    def flush(self) -> None:
        for name in list(self._unwritten):
            files.make_folder(self._folder)
            files.write(self._folder + "/" + name.lower(), record.Contents(self._unwritten[name]))
            del self._unwritten[name]
