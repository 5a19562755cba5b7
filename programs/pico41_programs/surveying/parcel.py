"""Area of a parcel

The area and perimeter of a plot with up to 100 corners, given in order, either way round.

BOOK takes a corner from the point book, NEXT the one after it, and RANGE all of them.

A: make a side an arc. Its radius is positive if it bulges out of the plot, and negative if it cuts
in. Side 2 runs from corner 2 to corner 3.

Method: The area is half the size of the sum of Ei·(Ni+1 − Ni−1) over the corners, worked exactly.
An arc of radius R and angle θ adds or takes off the segment R²·(θ − sin θ)/2. The sides must not
cross or touch.

From the surveyor's area formula, after A. Meister and C. F. Gauss.
"""

from pico41.api import INPUT, NAVIGATION, Ask, Choose, Key, Progress, Refuse
from pico41.precise import PI, Decimal, Grid, asind, hypot, sind
from pico41_programs.surveying import _outline as outline
from pico41_programs.surveying import plane
from pico41_programs.surveying.column import Column

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    from pico41.api import Flow, Run
    from pico41_programs.surveying.plane import Pair

    Arcs: TypeAlias = dict[int, tuple[Decimal, Decimal]]  # by first corner: the radius and angle

_MOST_CORNERS = 100
_MOST_ARCS = 20
_CHORDS = 8  # that stand for an arc in the picture, and in the search for a crossing
_SLACK = Decimal("0.0005")  # so that a half circle's radius may be keyed to the millimetre


def start(run: "Run") -> "Flow":
    grid = Grid(run)
    count = yield grid.ask_count("NP", "number of corners", 3, _MOST_CORNERS)
    easts, norths = Column(count), Column(count)
    for number in range(1, count + 1):
        corner = yield from grid.take_point(str(number), row=("corner {}", number))
        easts.append(corner.east)
        norths.append(corner.north)
    if sides := (yield from outline.crossing(easts, norths)):
        raise Refuse("Sides {}-{} and {}-{} cross: give the corners in order", *sides)
    yield from _Parcel(run, easts, norths).results()


class _Parcel:
    def __init__(self, run: "Run", easts: Column, norths: Column) -> None:
        self._run = run
        self._easts, self._norths = easts, norths
        self._area = outline.area(easts, norths)
        if not self._area:
            raise Refuse("The corners are all in one line")
        self._arcs: Arcs = {}
        plane.picture(run, lambda draw: draw.outline(easts, norths, True))

    def results(self) -> "Flow":
        run, count = self._run, len(self._easts)
        area, perimeter, longest = abs(self._area), Decimal(0), Decimal(0)
        for at in range(count):
            side = hypot(*self._chord(at))
            if at in self._arcs:
                radius, angle = self._arcs[at]
                side = abs(radius) * angle * PI / 180
                area += radius * (side - abs(radius) * sind(angle)) / 2
            perimeter, longest = perimeter + side, max(longest, side)
            yield Progress(at, count)
        plane.warn_if_far(run, longest)
        run.keys(Key("A", "Arc", self._arc, role=INPUT))
        yield plane.show_area(area)
        yield plane.show("PERIM", perimeter, "perimeter")

    def _arc(self) -> "Flow":
        count, help = len(self._easts), "the side, by the corner that it starts from"
        side = yield Ask("SIDE", help, whole=True, at_least=1, at_most=count, role=NAVIGATION)
        half, row = hypot(*self._chord(side - 1)) / 2, ("side {}", side)
        arcs = {at: arc for at, arc in self._arcs.items() if at != side - 1}

        def check(radius: Decimal) -> None:
            if radius and len(arcs) >= _MOST_ARCS:
                raise Refuse("At most {} sides may be arcs", _MOST_ARCS)
            if radius and not half:
                raise Refuse("The two points are the same")
            if radius and abs(radius) < half - _SLACK:
                raise Refuse("The radius must be at least {}, half the chord", plane.length(half))

        help = "radius: + bulges out, - cuts in, 0 straight"
        radius = yield plane.ask("R%d" % side, help, check=check, row=row)
        if radius:
            options = ("A", "Short", "up to half a circle"), ("B", "Long", "more")
            is_long = (yield Choose("ARC%d" % side, "the arc", *options, row=row)) == "B"
            size = max(abs(radius), half)
            angle = 2 * asind(half / size)
            arcs[side - 1] = size if radius > 0 else -size, 360 - angle if is_long else angle
        yield from self._take(arcs)
        yield from self.results()

    def _take(self, arcs: "Arcs") -> "Flow":
        room = len(self._easts) + len(arcs) * _CHORDS
        easts, norths, corners = Column(room), Column(room), bytearray()
        for at in range(len(self._easts)):
            corners.append(len(easts))
            for east, north in self._along(at, arcs):
                easts.append(east)
                norths.append(north)
            yield Progress(at, len(self._easts))
        is_inside_out = outline.area(easts, norths) * self._area <= 0
        if is_inside_out or (yield from outline.crossing(easts, norths)):
            raise Refuse("The arc crosses another side")
        self._arcs = arcs
        plane.picture(self._run, lambda draw: draw.outline(easts, norths, True, corners))

    def _along(self, at: int, arcs: "Arcs") -> "list[Pair]":
        """A side's first corner, and any points of its arc."""
        corner = self._easts[at], self._norths[at]
        if at not in arcs:
            return [corner]
        (radius, angle), azimuth = arcs[at], plane.azimuth_of(self._chord(at))
        to_the_right = 1 if radius * self._area > 0 else -1
        points = []
        for step in range(_CHORDS):
            turned = angle * step / (2 * _CHORDS)
            ahead = plane.heading(azimuth + (angle / 2 - turned) * to_the_right)
            points.append(plane.moved(corner, ahead, 2 * abs(radius) * sind(turned)))
        return points

    def _chord(self, at: int) -> "Pair":
        easts, norths, to = self._easts, self._norths, (at + 1) % len(self._easts)
        return easts[to] - easts[at], norths[to] - norths[at]
