"""Gaps in the heap, kept to open a file or inflate a module in: a large run may leave no other.

It takes two, since MicroPython's stack may still point to the last file as it opens the next.
"""

_GAP_BYTES = 1300

_wanted = 0
_gaps: list[object] = []  # empty ones last


def keep(count: int = 2) -> None:
    global _wanted
    _wanted = count
    _gaps.clear()
    refill()


def refill() -> None:
    try:
        while sum([isinstance(gap, bytearray) for gap in _gaps]) < _wanted:
            _gaps.append(bytearray(_GAP_BYTES))
            del _gaps[:-_wanted]
    except MemoryError:
        pass


def is_drawn_on() -> bool:
    """Whether only closed files are left in it, since the heap had no other gap for them."""
    return bool(_gaps) and not isinstance(_gaps[-1], bytearray)


def give_one() -> bool:
    """To whatever has just run out of memory. False if none is left."""
    had_one = bool(_gaps)
    del _gaps[-1:]
    return had_one


def take_back(file: object) -> None:
    """Once it is closed, its room serves again. Small objects would fill it if it were let go."""
    _gaps.insert(0, file)
