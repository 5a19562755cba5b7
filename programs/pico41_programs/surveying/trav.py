"""Traverse

Closes and adjusts a traverse of up to 100 legs, each an azimuth and a distance. Leave the known end
blank for a loop, which also gives its area. Angles are D.MMSS, or gons in GRAD mode.

A, before the first leg: give field angles, each clockwise from the point behind to the point ahead.

Method: The misclosure is the computed end less the known one. By the compass rule, each point is
moved against it in proportion to the length run so far. The area is that of the adjusted points.

Method: Field angles are carried forward as azimuths, and their misclosure is first spread evenly
over them.

From N. Bowditch's rule of 1808.
"""

from pico41.api import INPUT, OBSERVATION, OUTPUT, Ask, Key, Progress, Refuse, Show
from pico41.precise import Decimal, Grid, hypot, sqrt
from pico41_programs.surveying import _outline as outline
from pico41_programs.surveying import plane
from pico41_programs.surveying.column import Column

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.api import Flow, Part, Run
    from pico41_programs.surveying.plane import Pair

_MOST_LEGS = 100
_POOR_RATIO = 1000


def start(run: "Run") -> "Flow":
    return _Traverse(run).entry(by_angles=False)


class _Traverse:
    def __init__(self, run: "Run") -> None:
        self._run = run
        self._grid = Grid(run)
        self._start: Pair | None = None
        self._count = 0
        self._azimuths, self._lengths = Column(_MOST_LEGS), Column(_MOST_LEGS)

    def entry(self, by_angles: bool) -> "Flow":
        """Key A starts this afresh, and keeps the answers that it has."""
        run, grid = self._run, self._grid
        label = "Azimuths" if by_angles else "Angles"
        run.keys(Key("A", label, lambda: self.entry(not by_angles), role=INPUT))
        start = self._start = self._start or (yield from grid.ask_point("1", "start"))
        self._count = self._count or (
            yield Ask("NL", "number of legs", whole=True, at_least=1, at_most=_MOST_LEGS)
        )
        misclosure = None
        if by_angles:
            misclosure = yield from self._ask_angles()
        else:
            for leg in range(1, self._count + 1):
                yield from self._ask_length(leg, (yield self._ask_azimuth(leg)))
        end = yield from grid.ask_point("C", "known end", blank="back at the start")
        yield from self._results(start, end or start, misclosure)

    def _ask_azimuth(self, leg: int) -> Ask:
        return self._grid.ask_azimuth(
            "AZ%d" % leg, "azimuth", row=("leg {}", leg), role=OBSERVATION
        )

    def _ask_length(self, leg: int, azimuth: Decimal) -> "Flow":
        if leg == 1:
            self._run.keys(Key("A", "", _too_late, role=OUTPUT))
        self._azimuths.append(azimuth)
        ask = plane.ask_distance("D%d" % leg, "distance", row=("leg {}", leg), role=OBSERVATION)
        self._lengths.append((yield ask))

    def _ask_angles(self) -> "Part[tuple[Decimal, int] | None]":
        """Leaves the azimuths adjusted. Gives the misclosure, and how many angles share it."""
        grid = self._grid
        help = "azimuth from the start to a backsight"
        behind = backsight = yield grid.ask_azimuth("AZB", help, blank="give the first azimuth")
        for leg in range(1, self._count + 1):
            if behind is None:
                azimuth = yield self._ask_azimuth(leg)
            else:
                angle = yield plane.ask_reading(
                    "A%d" % leg, "angle from behind", grid.angles, row=("leg {}", leg)
                )
                azimuth = (behind + angle) % 360
            yield from self._ask_length(leg, azimuth)
            behind = azimuth + 180
        angle = yield plane.ask_reading("AC", "closing angle at the end", grid.angles, blank="none")
        if angle is None:
            return None
        known = yield grid.ask_azimuth("AZC", "known azimuth of that sight", blank="the first leg")
        first = int(backsight is not None and known is not None)  # else no check covers A1
        known = self._azimuths[0] if known is None else known
        misclosure: Decimal = (behind + angle - known + 180) % 360 - 180
        share, adjusted = misclosure / (self._count + first), Column(self._count)
        for at in range(self._count):
            adjusted.append(self._azimuths[at] - share * (at + first))
        self._azimuths = adjusted
        return misclosure, self._count + first

    def _results(self, start: "Pair", end: "Pair", angular: "tuple[Decimal, int] | None") -> "Flow":
        run, is_loop = self._run, start == end
        easts, norths, (east, north), total = yield from self._adjusted(start, end)
        if not is_loop:
            easts.append(end[0])
            norths.append(end[1])
        plane.picture(run, lambda draw: draw.outline(easts, norths, is_loop))
        misclosure = hypot(east, north).rounded(plane.PLACES)
        warning: tuple[object, ...] = ()
        if angular and abs(angular[0]) * 60 > sqrt(angular[1]):
            warning = ("The angles close badly: look for a blunder",)
        elif misclosure * _POOR_RATIO > total:
            warning = "It closes worse than 1 in {}: look for a blunder", _POOR_RATIO

        def shown() -> "Flow":
            if angular:
                yield Show("AMISC", angular[0], "misclosure of the angles", self._grid.angles)
            yield plane.show("DE", east, "misclosure east, computed less known")
            yield plane.show("DN", north, "misclosure north, computed less known")
            yield plane.show("MISC", misclosure, "misclosure")
            if misclosure:
                yield Show("RATIO", (total / misclosure).to_float(), "length over misclosure")
            for at in range(1, self._count):
                point = easts[at], norths[at]
                yield from self._grid.show_point(str(at + 1), point, row=("point {}", at + 1))
            if is_loop and self._count > 1:
                if sides := (yield from outline.crossing(easts, norths)):
                    run.warn("Sides {}-{} and {}-{} cross, so this is no true area", *sides)
                yield plane.show_area(abs(outline.area(easts, norths)))

        yield from plane.warned(run, shown(), *warning)

    def _adjusted(self, start: "Pair", end: "Pair") -> "Part[tuple[Column, Column, Pair, Decimal]]":
        """Every point but the end, the misclosure, and the whole length."""
        count, lengths = self._count, self._lengths
        easts, norths = Column(count + 1), Column(count + 1)
        (east, north), total = start, Decimal(0)
        for at in range(count):
            easts.append(east)
            norths.append(north)
            length, (sine, cosine) = lengths[at], plane.heading(self._azimuths[at])
            east, north, total = east + length * sine, north + length * cosine, total + length
            yield Progress(at, count)
        misclosure = plane.less((east, north), end)
        for column, error in zip((easts, norths), misclosure):
            column.spread(-error, lengths)
            yield Progress(1)
        return easts, norths, misclosure, total


def _too_late() -> "Flow":
    raise Refuse("Choose angles or azimuths before the first leg")
