"""The programs' plans."""

from math import sqrt

from pico41.picture import GUIDE, OUTLINE, RESULT, Line, Mark, Picture
from pico41_programs.surveying import plane, plans

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from pico41.precise import Decimal, Point
    from pico41_programs.surveying.column import Column
    from pico41_programs.surveying.instrument import SetUp
    from pico41_programs.surveying.plans import Spot, Strokes

_STATION = "STN"
_LONGEST_ARROW = 0.15  # of the plan's size


def backsight(set_up: "SetUp", point: "Point", distance: "Decimal") -> Picture:
    zero = plane.moved(set_up.station, plane.heading(set_up.zero), distance / 2)
    station, target, zero_spot = spots = plans.spots(set_up.station, point.plan, zero)

    def strokes() -> "Strokes":
        yield Line((station, zero_spot), GUIDE, arrow=True)
        yield Line((station, target), RESULT, arrow=True)
        yield from plans.named(spots, (set_up.name or _STATION, point.name or "B"))
        yield Mark(zero_spot[0], zero_spot[1], "HZ=0")
        yield plans.between(station, target, ("{}", plane.length(distance)))

    return plans.plan(plans.NORTH_UP, spots, strokes)


def peg(set_up: "SetUp", design: "Point", staked: "Point", shot: "Point | None") -> Picture:
    spots = plans.spots(set_up.station, design.plan, staked.plan, (shot or staked).plan)
    station, point, target, trial = spots

    def strokes() -> "Strokes":
        yield Line((station, target), GUIDE)
        yield from plans.named(spots, (set_up.name or _STATION, design.name or "P"))
        if staked is not design:
            yield Line((point, target))
            yield Mark(target[0], target[1], "peg", dot=True)
        if shot:
            yield Line((trial, target), RESULT, arrow=True)
            yield Mark(trial[0], trial[1], "shot", dot=True)

    return plans.plan(plans.NORTH_UP, spots, strokes)


def line(set_up: "SetUp", first: "Point", second: "Point", shot: "Point | None") -> Picture:
    spots = plans.spots(set_up.station, first.plan, second.plan, (shot or first).plan)
    station, start, end, trial = spots

    def strokes() -> "Strokes":
        yield Line((start, end), arrow=True)
        if shot:
            yield Line((station, trial), RESULT)
            yield Mark(trial[0], trial[1], "shot", dot=True)
        yield from plans.named(
            spots, (set_up.name or _STATION, first.name or "1", second.name or "2")
        )

    return plans.plan(plans.NORTH_UP, spots, strokes)


def shots(set_up: "SetUp", blocks: "Sequence[Sequence[float]]") -> Picture:
    """Each block has easts and norths by turns, from the station. That itself is first."""

    def latest_first() -> "Iterator[Spot]":
        for block in reversed(blocks):
            for at in range(len(block), 0, -2):
                yield block[at - 2], block[at - 1]

    def strokes() -> "Strokes":
        yield Line(((0, 0), next(latest_first())), RESULT)
        yield from plans.named([(0, 0)], [set_up.name or _STATION])
        count = sum(map(len, blocks)) // 2 - 1
        for at, (x, y) in zip(range(count), latest_first()):
            yield Mark(x, y, "" if at else "shot", dot=True)

    corners = [
        (end(x for x, _ in latest_first()), end(y for _, y in latest_first())) for end in (min, max)
    ]
    return plans.plan(plans.NORTH_UP, corners, strokes)


def as_built(
    easts: "Column",
    norths: "Column",
    differences: "Sequence[Column]",
    names: list[str],
    outside: bytearray,
) -> Picture:
    x, y = easts.floats(easts.units[0]), norths.floats(norths.units[0])
    dx, dy = [column.floats() for column in differences]
    room = _LONGEST_ARROW * (max(max(x) - min(x), max(y) - min(y)) or 1)
    longest = max([sqrt(east * east + north * north) for east, north in zip(dx, dy)])
    times = max(1, int(room / longest)) if longest else 1
    room = longest * times

    def strokes() -> "Strokes":
        for wanted in (1, 0):  # those outside have first pick of the room for names
            for at, name in enumerate(names):
                if outside[at] == wanted:
                    tip = x[at] + dx[at] * times, y[at] + dy[at] * times
                    yield Line(((x[at], y[at]), tip), RESULT if wanted else OUTLINE, arrow=True)
                    yield Mark(x[at], y[at], ("{}", name + "!" * wanted), dot=True)

    corners = (min(x) - room, min(y) - room), (max(x) + room, max(y) + room)
    return plans.plan(("Plan, differences × {}", times), corners, strokes)
