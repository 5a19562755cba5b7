"""What each function is for. The text stays on flash until a catalogue or a search wants it.

purposes-3.txt has a row `name|purpose` for each function of CAT 3, and purposes-2.txt for CAT 2.
"""

from pico41.core.table import pieces
from pico41.system.loader import beside

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


def rows(*catalogs: int) -> "Iterator[bytes]":
    """Left as bytes: MicroPython compares each new string with every name that it knows."""
    paths = [beside(__file__, "purposes-%d.txt" % catalog) for catalog in catalogs or (3, 2)]
    for piece in pieces(*paths):
        yield from piece[1:-1].split(b"\n")


def entry(row: bytes) -> tuple[str, str]:
    name, purpose = row.split(b"|", 1)
    return name.decode(), purpose.decode()


def purposes() -> dict[str, str]:
    return dict(map(entry, rows()))
