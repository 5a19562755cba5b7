"""When garbage is collected.

MicroPython never moves an object. If garbage is left to fill the heap, what lasts ends up scattered
all over it, and no gap is large enough for an array or an open file. So garbage is never allowed
more than a part of what is free. A collection takes 20 ms, so one seldom comes within a key.
"""

import gc

from pico41 import ON_MICROPYTHON

# Of what was free at the last collection. They count the frames of calls too, which are freed at
# once, so a roomy heap is not filled even by all that is free.
_TIDY, _COMPUTING, _KEY, _REPLAY = 20, 75, 90, 130  # per cent
_CROWDED_KEY = 50
_CRAMPED_BYTES, _ROOMY_BYTES = 32_000, 46_000
_LEAST_BYTES = 6000
_NAMES_IN_SMALL_TABLES = 1260

_free = 120_000
_share = _names = 0


def free_bytes() -> "int | None":
    """After a collection. None on a PC."""
    collect()
    return _free if ON_MICROPYTHON else None


def free_share() -> float:
    """Of the whole heap, after a collection. A PC has all that it needs."""
    free = free_bytes()
    if free is None:
        return 1
    return free / (free + int(gc.mem_alloc()))  # type: ignore[attr-defined,unused-ignore]


def bytes_in_gaps(size: int, most: int) -> int:
    """How much of the heap could be had in blocks of this size, up to `most`."""
    blocks: tuple[object, ...] = ()
    count = 0
    try:
        while count < most:
            blocks, count = (blocks, bytearray(size)), count + size
    except MemoryError:
        pass
    del blocks
    collect()
    return count


def make_room_for_names() -> None:
    """MicroPython keeps names in tables, each twice the last, and the next needs a gap of 8 KB.

    A heap that a program has used has no such gap, so spare names start that table beforehand.
    """
    global _names
    while ON_MICROPYTHON and _names < _NAMES_IN_SMALL_TABLES:
        hasattr(gc, "'%x" % _names)  # asking makes it a name, whose id is 8 times its place
        _names = (id("'%x" % _names) - id("pico41")) // 8


def collect() -> None:
    global _free
    if ON_MICROPYTHON:  # CPython frees garbage as it goes
        gc.collect()
        _free = gc.mem_free()  # type: ignore[attr-defined,unused-ignore]
        _allow(_share)


def keep_tidy() -> None:
    """For starting, which makes much that lasts."""
    _allow(_TIDY)


def allow_for_a_long_replay() -> None:
    _allow(_REPLAY if _free > _CRAMPED_BYTES else _COMPUTING)


def allow_for_a_key() -> None:
    _allow(_KEY if _free > _ROOMY_BYTES else _CROWDED_KEY)


def allow_for_computing() -> None:
    """It starts with a collection, so that what a program makes next lies together."""
    if _share != _COMPUTING:
        _allow(_COMPUTING)
        collect()


def _allow(share: int) -> None:
    global _share
    _share = share
    if ON_MICROPYTHON and share:
        size = _free * share // 100
        gc.threshold(max(size, _LEAST_BYTES))  # type: ignore[attr-defined,unused-ignore]
