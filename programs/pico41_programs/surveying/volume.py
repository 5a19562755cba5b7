"""Earthwork volumes

Cut and fill between up to 100 cross-sections. Give each one's station, in rising order, and its
areas of cut and of fill. NET is cut less fill.

Method: By average end areas: between two sections, the volume is their distance apart times the
mean of their areas. There is no allowance for bulking, shrinkage or curvature.

From the average end area rule.
"""

from pico41.api import Ask, Refuse
from pico41.precise import Decimal
from pico41_programs.surveying import plane
from pico41_programs.surveying.column import UNIT, Column
from pico41_programs.surveying.stations import ask_station, station_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.api import Flow, Run

_MOST_SECTIONS = 100


def start(run: "Run") -> "Flow":
    count = yield Ask("NS", "number of sections", whole=True, at_least=2, at_most=_MOST_SECTIONS)
    stations, cuts, fills = Column(count), Column(count), Column(count)
    before: Decimal | None = None

    def check(station: Decimal) -> None:
        if before is not None and station < before:
            raise Refuse("Stations must rise: the one before is {}", station_text(run, before))

    for number in range(1, count + 1):
        row = "section {}", number
        station = yield ask_station(
            "STA%d" % number, "station along the line", check=check, row=row
        )
        stations.append(station)
        if number > 1 and stations.units[-1] == stations.units[-2]:
            run.warn("Sections {} and {} are at the same station", number - 1, number)
        before = station
        cuts.append(
            (yield plane.ask("CUT%d" % number, "area of cut", "length²", at_least=0, row=row))
        )
        fills.append(
            (yield plane.ask("FILL%d" % number, "area of fill", "length²", at_least=0, row=row))
        )
    plane.picture(run, lambda draw: draw.areas(stations, cuts, fills))
    cut, fill = _volume(stations, cuts), _volume(stations, fills)
    yield plane.show("CUT", cut, "volume of cut", "length³")
    yield plane.show("FILL", fill, "volume of fill", "length³")
    yield plane.show("NET", cut - fill, "cut less fill", "length³")


def _volume(stations: Column, areas: Column) -> Decimal:
    x, area = stations.units, areas.units
    twice = sum((x[at] - x[at - 1]) * (area[at] + area[at - 1]) for at in range(1, len(x)))
    return UNIT * UNIT * twice / 2
