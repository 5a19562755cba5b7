"""Real littlefs with the Pico's parameters, on a flash chip that loses power at each write.

    flash = Flash(files)
    with flash.mounted():           # firmware code, on /pico41-data
        save_something()
    install(flash.board(), ...)     # PC code, through the real BoardFiles and its agent
    for cut in flash.cuts():        # each is a Flash, as the next power-on finds it
        assert cut.files() in (before, after)

The chip records its erases and programs, and a cut is a prefix of that record. That is what a chip
that dies leaves behind, with no `finally` clause getting a last word, and one run yields every cut.
"""

import builtins
import collections
import contextlib
import io
import os
import random
import sys
from types import SimpleNamespace
from unittest import mock

from littlefs import LittleFSError, UserContext

from pico41_host.board.file_system import BoardFiles
from pico41_host.board.link import ASKS_FOR_MORE, BoardError
from pico41_host.build import flash

PICO_W_BLOCKS = 212
ERASED = b"\xff" * flash.BLOCK_SIZE
ON_THE_BOARD = ("/pico41", "/main.py")


class Flash(UserContext):
    """`contents` is files by path, or an image of the file system.

    Set `note` to anything, such as the count of keys pressed so far: each cut has the note that was
    set when its write began. `erases` counts the erases of each block.
    """

    def __init__(self, contents=None, block_count=flash.BLOCK_COUNT, note=None):
        is_image = isinstance(contents, bytes)
        self._first_image = contents if is_image else flash.pack(contents or {}, block_count)
        super().__init__(buffer=bytearray(self._first_image))
        self._writes = []
        self.note = note
        self.erases = collections.Counter()
        self.os = LittleOs(flash.mount(self, len(self.buffer) // flash.BLOCK_SIZE))

    def read(self, cfg, block, off, size):
        """As the base class does, less its logging, which would take half the time."""
        start = block * flash.BLOCK_SIZE + off
        return self.buffer[start : start + size]

    def prog(self, cfg, block, off, data):
        start = block * flash.BLOCK_SIZE + off
        bits = int.from_bytes(self.buffer[start : start + len(data)]) & int.from_bytes(data)
        return self._write(start, bits.to_bytes(len(data)))

    def erase(self, cfg, block):
        self.erases[block] += 1
        return self._write(block * flash.BLOCK_SIZE, ERASED)

    def _write(self, start, content):
        self._writes.append((start, content, self.note))
        self.buffer[start : start + len(content)] = content
        return 0

    @property
    def is_written(self):
        return bool(self._writes)

    def files(self):
        return flash.unpack(bytes(self.buffer))

    def cuts(self):
        """The flash before each write, torn in it in two ways, and after the last."""
        chance = random.Random(41)
        image = bytearray(self._first_image)
        for start, new, note in list(self._writes):
            place = slice(start, start + len(new))
            old = bytes(image[place])
            stop = chance.randrange(1, len(new))
            for state in old, _some_bits(old, new, chance), new[:stop] + old[stop:]:
                image[place] = state
                yield Flash(bytes(image), note=note)
            image[place] = new
        yield Flash(bytes(image), note=self.note)

    @contextlib.contextmanager
    def mounted(self):
        """Send `open` and `os` here, for paths that start with /pico41 or /main.py."""
        with contextlib.ExitStack() as patches:
            for name in "open", "listdir", "mkdir", "remove", "rename", "replace", "rmdir", "stat":
                module = builtins if name == "open" else os
                route = _route(getattr(self.os, name), getattr(module, name))
                patches.enter_context(mock.patch.object(module, name, route))
            patches.enter_context(mock.patch.object(os, "fsync"))
            del os.fsync  # MicroPython has none
            yield self

    def board(self, version=(1, 25, 0)):
        return BoardFiles(Repl(self.os, version))


def _some_bits(old, new, chance):
    """A write that changed only some of its bits."""
    before, after = int.from_bytes(old), int.from_bytes(new)
    return (before ^ (before ^ after) & chance.getrandbits(8 * len(new))).to_bytes(len(new))


def _route(on_board, on_pc):
    def route(path, *arguments, **options):
        is_on_board = isinstance(path, str) and path.startswith(ON_THE_BOARD)
        return (on_board if is_on_board else on_pc)(path, *arguments, **options)

    return route


@contextlib.contextmanager
def _os_errors():
    try:
        yield
    except LittleFSError as error:
        raise OSError(-error.code, error.name) from error


class LittleOs:
    """MicroPython's `os` and `open`, on a littlefs volume."""

    def __init__(self, volume):
        self._scratch = volume
        for name in "listdir", "mkdir", "remove", "rename", "rmdir":
            setattr(self, name, _os_errors()(getattr(volume, name)))
        self.replace = self.rename

    @_os_errors()
    def stat(self, path):
        entry = self._scratch.stat(path)
        return (0x4000 if entry.type == entry.TYPE_DIR else 0x8000, 0, 0, 0, 0, 0, entry.size)

    def statvfs(self, _path):
        free = self._scratch.block_count - self._scratch.used_block_count
        return (flash.BLOCK_SIZE, flash.BLOCK_SIZE, self._scratch.block_count, free, free)

    @_os_errors()
    def open(self, path, mode="r", _buffering=-1):
        binary = {"buffering": 0} if "b" in mode else {"encoding": "utf-8", "newline": ""}
        return _File(self._scratch.open(path, mode, **binary))


class _File:
    def __init__(self, file):
        self._file = file

    def __getattr__(self, name):
        return _os_errors()(getattr(self._file, name))

    def __iter__(self):
        return iter(self._file)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()


class Repl:
    """Runs what the PC sends to a board, as a board would."""

    is_uart = False

    def __init__(self, little_os, version):
        implementation = SimpleNamespace(
            name="micropython", version=version, _mpy=4870, _machine="Raspberry Pi Pico with RP2040"
        )
        self._sys = SimpleNamespace(platform="rp2", implementation=implementation)
        modules = {"os": little_os, "sys": self._sys}
        own = {
            "open": little_os.open,
            "__import__": lambda name, *_: modules.get(name) or __import__(name),
        }
        self._names = {"__builtins__": vars(builtins) | own}

    def execute(self, code, feed=()):
        pieces = iter(feed)
        self._sys.stdin = SimpleNamespace(buffer=SimpleNamespace(read=lambda _: next(pieces)))
        with contextlib.redirect_stdout(io.StringIO()):
            try:
                exec(code, self._names)
            except OSError as error:
                raise BoardError(f"OSError: {error.errno}") from error
            return sys.stdout.getvalue().encode().replace(ASKS_FOR_MORE, b"")
