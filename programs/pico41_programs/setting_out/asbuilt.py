"""As built against design

Judges up to 100 points as built against their design, in plan and in level. A blank level is not
judged.

At NP, RANGE takes every pair between two names of the point book: a design point, and the shot that
STAKE accepted for it.

Method: DE, DN and DZ are as built less design. A pair's utilisation is the greater of √(DE² +
DN²)/TH and |DZ|/TV, and U is the greatest of those.

From plane coordinate geometry.
"""

from pico41.api import Progress, Utilisation, Verdict
from pico41.precise import Decimal, Grid, hypot
from pico41_programs.setting_out._picture import picture
from pico41_programs.surveying import plane
from pico41_programs.surveying.column import Column

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.api import Flow, Run

_MOST_PAIRS = 100
_WIDEST = 0.9  # of usual tolerances
_LABELS = ("E", "N", "Z")
_DIFFERENCES = (
    ("DE", "east, as built less design"),
    ("DN", "north, as built less design"),
    ("DZ", "level, as built less design"),
)


def start(run: "Run") -> "Flow":
    grid = Grid(run)
    run.decimals = 4  # or a fraction of a millimetre would show with an exponent
    in_plan = yield plane.ask_small(run, "TH", "tolerance in plan", _WIDEST, above=0)
    in_level = yield plane.ask_small(run, "TV", "tolerance in level", _WIDEST, above=0)
    count = yield grid.ask_count("NP", "number of pairs", 1, _MOST_PAIRS, levels=True, pairs=True)
    easts, norths, *differences = [Column(count) for _ in range(2 + len(_DIFFERENCES))]
    names, has_levels, unlevelled = [], bytearray(), 0
    for number in range(1, count + 1):
        row = "pair {}", number
        design = yield from grid.take_point("D%d" % number, "design", _LABELS, row)
        built = yield from grid.take_point("A%d" % number, "as built", _LABELS, row)
        has_levels.append(design.level is not None and built.level is not None)
        unlevelled += design.level is not None and built.level is None
        rise = built.level - design.level if has_levels[-1] else Decimal(0)
        for column, value in zip(differences, plane.less(built.plan, design.plan) + (rise,)):
            column.append(value)
        easts.append(design.east)
        norths.append(design.north)
        names.append(design.name or str(number))

    def shares(at: int) -> tuple[float, float]:
        east, north, level = [column[at] for column in differences]
        plan = plane.utilisation(hypot(east, north) / in_plan)
        return plan, plane.utilisation(abs(level) / in_level)

    worst, governs, outside = -1.0, ("", ""), bytearray()
    for at in range(count):
        plan, level = shares(at)
        outside.append(max(plan, level) > 1)
        if max(plan, level) > worst:
            worst = max(plan, level)
            governs = "point {} in plan" if plan >= level else "point {} in level", names[at]
        yield Progress(at, count)
    if unlevelled:
        run.unchecked = "the level of {} points, which have none as built", unlevelled
        run.warn("{} points have no level as built: only their plan is judged", unlevelled)
    picture(run, lambda draw: draw.as_built(easts, norths, differences[:2], names, outside))
    yield Verdict(worst, governs)
    tally = "{} of {} are outside", sum(outside), count
    yield Utilisation("U", worst, "greatest difference over its tolerance", tip=tally)
    for at in range(count):
        row, tip = ("pair {}", at + 1), ("point {}", names[at])
        for (label, help), column in zip(_DIFFERENCES[: 2 + has_levels[at]], differences):
            yield plane.show("%s%d" % (label, at + 1), column[at], help, row=row, tip=tip)
        help = "difference over its tolerance"
        share = Utilisation("U%d" % (at + 1), max(shares(at)), help, row=row, tip=tip)
        share.source = "" if names[at] == str(at + 1) else names[at]
        yield share
