"""Files with a format version and a checksum, which are replaced whole or not at all.

Every version has the same envelope: the line `pico41 VERSION`, the content, and the CRC-32 of
both in four bytes, high byte first. So a newer file is never mistaken for a damaged one.
The version is FORMAT, unless a kind of file gives its own.
"""

import os
import sys
from binascii import crc32

from pico41.system import reserve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import IO

FORMAT = 1

_MAGIC = b"pico41 "
_CHUNK = 512
# ENOENT and ENOSPC. The phone's files have WASI's numbers, in both of its Pythons.
_ABSENT, _FULL = (44, 51) if sys.platform in ("webassembly", "emscripten") else (2, 28)


class Damaged(Exception):
    """A file fails its checksum."""


class TooNew(Exception):
    """A later release wrote this file, and it must be left alone."""


def write(path: str, chunks: "Iterable[bytes]", version: int = 0) -> None:
    temporary = path + ".tmp"
    try:
        write_plain(temporary, _enveloped(chunks, version or FORMAT))
    except OSError:
        remove(temporary)  # or it would keep a full disk full
        raise
    rename(temporary, path)


def read(path: str, most: "int | None" = None, newest: int = 0) -> list[bytes]:
    """The content in small chunks, because the Pico's heap may have no large gap.

    All of it is checked, even if only the first `most` chunks are wanted.
    """
    left = os.stat(path)[6] - 4
    chunks = []
    checksum = 0
    with opened(path, "rb") as file:
        while left > 0:
            chunks.append(file.read(min(left, _CHUNK)))
            checksum = crc32(chunks[-1], checksum)
            if most:
                del chunks[most:]
            left -= _CHUNK
        if not chunks or file.read() != checksum.to_bytes(4, "big"):
            raise Damaged(path)
    chunks[0] = chunks[0][content_start(chunks[0], path, newest) :]
    return chunks


def content_start(head: bytes, path: str, newest: int = 0) -> int:
    """How long the first line is, given a file's first bytes."""
    header = head.partition(b"\n")[0]
    if not (header.startswith(_MAGIC) and header[len(_MAGIC) :].isdigit()):
        raise Damaged(path)
    if int(header[len(_MAGIC) :]) > (newest or FORMAT):
        raise TooNew(path)
    return len(header) + 1


def opened(path: str, mode: str, buffering: int = -1) -> "IO[bytes]":
    """An open file takes a gap of 1.2 KB in the heap."""
    is_from_reserve = reserve.is_drawn_on() and reserve.give_one()  # which saves a collection
    while True:
        try:
            file = open(path, mode, buffering)  # noqa: SIM115
        except MemoryError:
            is_from_reserve = reserve.give_one()
            if not is_from_reserve:
                raise
        else:
            if is_from_reserve:
                reserve.take_back(file)
            return file


def write_plain(path: str, chunks: "Iterable[bytes]") -> None:
    with opened(path, "wb") as file:
        for chunk in chunks:
            file.write(chunk)
        if hasattr(os, "fsync"):  # littlefs commits on close; a PC has to be told
            file.flush()
            os.fsync(file.fileno())


def read_plain(path: str, most: int = 0) -> "bytes | None":
    try:
        with opened(path, "rb") as file:
            return file.read(most) if most else file.read()
    except OSError:
        return None


def chunks_of(path: str) -> "Iterable[bytes]":
    """A plain file's content, or nothing if it cannot be read."""
    try:
        with opened(path, "rb") as file:
            while chunk := file.read(_CHUNK):
                yield chunk
    except OSError:
        return


def checksum_of(chunks: "Iterable[bytes]", checksum: int = 0) -> int:
    for chunk in chunks:
        checksum = crc32(chunk, checksum)
    return checksum


def rename(source: str, target: str) -> None:
    getattr(os, "replace", os.rename)(source, target)


def remove(path: str) -> None:
    """Remove a file if it is there."""
    try:
        os.remove(path)
    except OSError:
        pass


def names(folder: str) -> list[str]:
    """What a folder holds, if there is such a folder."""
    try:
        found = os.listdir(folder)
    except OSError:
        return []
    found.sort()
    return found


def exists(path: str) -> bool:
    """Raises OSError if the disk cannot say."""
    try:
        os.stat(path)
    except OSError as error:
        if error.errno == _ABSENT:
            return False
        raise
    return True


def is_disk_full(error: OSError) -> bool:
    return error.errno == _FULL


def make_folder(path: str) -> None:
    """Make a folder, and those that lead to it."""
    if not exists(path):
        parent = path.rpartition("/")[0]
        if parent:
            make_folder(parent)
        os.mkdir(path)


def _enveloped(chunks: "Iterable[bytes]", version: int) -> "Iterable[bytes]":
    header = _MAGIC + str(version).encode() + b"\n"
    checksum = crc32(header)
    yield header
    for chunk in chunks:
        checksum = crc32(chunk, checksum)
        yield chunk
    yield checksum.to_bytes(4, "big")
