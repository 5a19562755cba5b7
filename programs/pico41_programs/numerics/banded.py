"""Symmetric positive definite band matrices, by L D Lᵀ elimination.

`row[d]` is the entry d places right of the diagonal. Only a band's worth of rows is held at a time.
They are lists, since reading an array makes a new float, and collecting floats is most of the time.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

_LEAST_PIVOT = 1e-6  # as a share of its diagonal entry; below this it is mostly rounding error


class Singular(Exception):
    """Singular(row): nothing, or next to nothing, holds this row's unknown."""


def factorised(rows: "Iterable[list[float]]") -> "Iterator[list[float]]":
    """Each row in turn, with D on the diagonal and the multipliers beside it."""
    recent: list[list[float]] = []  # the rows that reach this one, nearest first
    for index, row in enumerate(rows):
        width, least, step = len(row), _LEAST_PIVOT * row[0], 0
        for earlier in recent:
            step += 1  # noqa: SIM113, as enumerate makes garbage
            if earlier[step]:
                entry = earlier[step] * earlier[0]
                for column in range(width - step):
                    row[column] -= entry * earlier[step + column]
        pivot = row[0]
        if not pivot > least:
            raise Singular(index)
        for column in range(1, width):
            row[column] /= pivot
        recent.insert(0, row)
        if len(recent) == width:
            recent.pop()
        yield row


def substitute(triangle: "Sequence[float]", values: list[float]) -> None:
    """Replace `values` by their solution, for a square block on the factorised diagonal.

    `triangle` is the parts of the rows that lie within that block, end to end.
    """
    count, at = len(values), 0
    for index in range(count):
        value = values[index]
        values[index] = value / triangle[at]
        for later in range(index + 1, count):
            values[later] -= triangle[at + later - index] * value
        at += count - index
    for index in range(count - 1, -1, -1):
        at -= count - index
        for later in range(index + 1, count):
            values[index] -= triangle[at + later - index] * values[later]
