"""Makes the bundles, whose format `pico41.system.bundle` describes."""

import itertools
import re
import struct
import zlib
from collections.abc import Callable, Mapping
from pathlib import PurePosixPath

from pico41.system.bundle import (
    CALCULATOR,
    IS_DEFLATED,
    IS_FOLDER,
    LAST_KEY,
    PROGRAMS,
    TEXTS,
    WINDOW_BITS,
    key_of,
)

BUNDLE = CALCULATOR  # off a board, it holds the other two's files as well
PROGRAMS_PACKAGE = "pico41_programs"
CATALOG = f"{PROGRAMS_PACKAGE}/catalog.txt"
ENTRY = struct.Struct("<II")
TRAILER_SIZE = 4
# For a terminal, for the PC, or for setting a board up.
_SELDOM_LOADED = re.compile(
    r"""pico41/(batch|drivers/terminal|handheld/(display_page|self_test|text_screen)
    |screen/(braille|offscreen|soft_framebuf|text)|typed/typist)\.mpy""",
    re.VERBOSE,
)


def bundle_of(path: str) -> str:
    """Which of a board's bundles holds this file."""
    if path == CATALOG or _is_of_a_program(path) and path.endswith(".mpy"):
        return PROGRAMS
    return TEXTS if _is_of_a_program(path) or path.endswith((".book", ".index")) else CALCULATOR


def _is_deflated(path: str) -> bool:
    """A key may wait for these, and none is read a piece at a time."""
    return _is_of_a_program(path) or bool(_SELDOM_LOADED.fullmatch(path))


def _is_of_a_program(path: str) -> bool:
    is_always_read = path in (CATALOG, f"{PROGRAMS_PACKAGE}/__init__.mpy")
    return path.startswith(PROGRAMS_PACKAGE + "/") and not is_always_read


def pack(reader: bytes, files: Mapping[str, bytes]) -> bytes:
    """`reader` is that module, compiled. The keys of `files` are such as "pico41/api.mpy"."""
    folders = {str(folder) for path in files for folder in PurePosixPath("/", path).parents}
    content = bytearray(reader)
    entries = []
    for path in sorted([*folders, *("/" + path for path in files)], key=key_of):
        flag = IS_FOLDER if path in folders else IS_DEFLATED * _is_deflated(path[1:])
        entries.append((key_of(path), len(content) | flag))
        file = files.get(path[1:], b"")
        content += zlib.compress(file, 9, -WINDOW_BITS) if flag == IS_DEFLATED else file
    entries.append((LAST_KEY, len(content)))
    if len(dict(entries)) != len(entries):
        raise ValueError("two paths have the same key: rename one")
    index = b"".join(ENTRY.pack(*entry) for entry in entries)
    return bytes(content) + index + len(content).to_bytes(TRAILER_SIZE, "little")


def pack_for_a_board(reader: bytes, files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The three bundles, by their file names."""
    return {
        name: pack(start, {path: files[path] for path in files if bundle_of(path) == name})
        for name, start in ((CALCULATOR, reader), (PROGRAMS, b""), (TEXTS, b""))
    }


def parts(read_from: Callable[[int], bytes], size: int) -> dict[int, range]:
    """Where each file lies in a bundle, by key; the reader has the key -1.

    `read_from(offset)` gives the rest of the bundle. One that is damaged has no parts.
    """
    index_start = int.from_bytes(read_from(max(0, size - TRAILER_SIZE)), "little")
    index_size = size - TRAILER_SIZE - index_start
    if index_size <= 0 or index_size % ENTRY.size:
        return {}
    entries = ENTRY.iter_unpack(read_from(index_start)[:index_size])
    files = [(key, start % IS_FOLDER) for key, start in entries if not start & IS_FOLDER]
    pairs = itertools.pairwise([(-1, 0), *files])
    found = {key: range(start, end) for (key, start), (_, end) in pairs if start != end}
    return found if all(part.start <= part.stop <= size for part in found.values()) else {}
