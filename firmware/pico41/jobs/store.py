"""Saved jobs, a file each: a line with the program's name and stamp, then the run's own lines.

A job that came from a file has its heading on that line too, which only the PC reads.
"""

from pico41.storage import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pico41.dialog.lines import Page

LONGEST_NAME = 40  # in bytes of UTF-8
LONGEST_TITLE = 300  # so that the first line is within the file's first chunk

_SUFFIX = ".job"
_PLAIN = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789- "
_START = 160  # bytes of a file that hold its first answers
_CHUNK, _CHUNKS_A_PART = 512, 20  # a part has more pages than a run that is given offers
_CHECKSUM = 4
_DEVICES = ("CON", "PRN", "AUX", "NUL", "COM", "LPT")  # no file on Windows may have such a name


class Job:
    def __init__(self, program: str, stamp: str, pages: "list[Page]", heading: str = "") -> None:
        self.program = program
        self.stamp = stamp
        self.pages = pages
        self.heading = heading  # the title, a tab, and the units


class Store:
    """Names are in capitals, so that no two differ by case alone on a PC's disk."""

    def __init__(self, data_folder: str, part: str = "jobs") -> None:
        self._folder = data_folder + "/" + part

    def names(self) -> list[str]:
        """Made in place, since the heap may have no gap for a second list of hundreds."""
        names = files.names(self._folder)
        for index, file in enumerate(names):
            names[index] = _job_name(file)
        names.sort()
        del names[: names.count("")]
        return names

    def has(self, name: str) -> bool:
        """Raises OSError if the disk cannot say."""
        return files.exists(self._path(name))

    def free_name(self, name: str) -> str:
        """The name with the first number after it that no job has."""
        stem, _, number = name.rpartition(" ")
        stem = shortened(stem if stem and number.isdigit() else name, LONGEST_NAME - 4)
        count = int(number) + 1 if number.isdigit() and len(number) < 3 else 1
        while self.has("%s %d" % (stem, count)):
            count += 1
        return "%s %d" % (stem, count)

    def program_of(self, name: str) -> str:
        """For a list: it is quick, and checks nothing."""
        try:
            with files.opened(self._path(name), "rb") as file:
                return file.read(48).split(b"\n")[1].partition(b"\t")[0].decode()
        except (OSError, IndexError, UnicodeError):
            return "?"

    def first_answers(self, name: str) -> list[str]:
        """To tell runs apart by. It checks nothing either."""
        from pico41.dialog.lines import ANSWER, lines

        start = files.read_plain(self._path(name), _START) or b""
        start = start[:-_CHECKSUM] if len(start) < _START else start.rpartition(b"\n")[0]
        try:
            return [text for _, _, text in lines([start], ANSWER) if text][:3]
        except UnicodeError:
            return []

    def read(self, name: str, whole: bool = True) -> Job:
        """Raises OSError, Damaged or TooNew. Unless `whole`, the run's lines are only checked."""
        from pico41.dialog.lines import paged  # only now, so that the list of jobs opens sooner

        chunks = files.read(self._path(name), None if whole else 1)
        head = chunks[0].partition(b"\n")[0]
        chunks[0] = chunks[0][len(head) :]
        program, _, rest = head.decode().partition("\t")
        stamp, _, heading = rest.partition("\t")
        return Job(program, stamp, paged(chunks) if whole else [], heading)

    def lines_in_parts(self, name: str) -> "Iterator[list[Page]]":
        """Of a job that `read` has checked. The longest would not fit the heap at once."""
        from pico41.dialog.lines import paged

        chunks: list[bytes] = []
        with files.opened(self._path(name), "rb") as file:
            end = file.seek(-_CHECKSUM, 2)
            file.seek(0)
            at = file.seek(len(file.readline()) + len(file.readline()) - 1)  # past both heads
            while at < end:
                chunk = file.read(min(end - at, _CHUNK))
                at += _CHUNK
                if len(chunks) >= _CHUNKS_A_PART and (cut := chunk.find(b"\n")) >= 0:
                    chunks.append(chunk[:cut])
                    yield paged(chunks)
                    chunk = chunk[cut:]
                chunks.append(chunk)
        yield paged(chunks)

    def heading_of(self, name: str) -> str:
        try:
            return self.read(name, False).heading
        except (OSError, files.Damaged, files.TooNew):
            return ""

    def write(self, name: str, job: Job) -> None:
        from pico41.dialog.lines import Contents

        files.make_folder(self._folder)
        head: Page = "\t".join((job.program, job.stamp, job.heading)).rstrip("\t").encode()
        files.write(self._path(name), Contents([head] + job.pages))

    def copy(self, name: str, new_name: str) -> None:
        """Byte for byte, so that it needs no heap, and a job of any release stays what it is."""
        temporary = self._path(new_name) + ".tmp"
        try:
            files.write_plain(temporary, self._chunks(name))
            files.rename(temporary, self._path(new_name))
        finally:
            files.remove(temporary)

    def remove(self, name: str) -> None:
        files.remove(self._path(name))

    def _chunks(self, name: str) -> "Iterator[bytes]":
        with files.opened(self._path(name), "rb") as file:
            while chunk := file.read(_CHUNK):
                yield chunk

    def _path(self, name: str) -> str:
        return self._folder + "/" + file_name(name)


def shortened(name: str, size: int = LONGEST_NAME) -> str:
    while len(name.encode()) > size:
        name = name[:-1]
    return name.strip()


def file_name(name: str) -> str:
    stem = name
    if name.strip(_PLAIN):
        stem = "".join(map(_escaped, name.encode()))
    if len(name) <= 4 and name[:3] in _DEVICES:
        stem = "%%%02X" % ord(stem[0]) + stem[1:]
    return stem.replace(" ", "_") + _SUFFIX


def _escaped(byte: int) -> str:
    return chr(byte) if chr(byte) in _PLAIN else "%%%02X" % byte


def _job_name(file: str) -> str:
    """The name that leads to this file, or "" if none does."""
    name = file[: -len(_SUFFIX)].replace("_", " ")
    if "%" in name:
        parts = name.split("%")
        try:
            escaped = [bytes((int(part[:2], 16),)) + part[2:].encode() for part in parts[1:]]
            name = (parts[0].encode() + b"".join(escaped)).decode()
        except ValueError:
            return ""
    return name if file_name(name) == file else ""
