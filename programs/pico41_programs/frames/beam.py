"""Beam from its loads

Reactions, shear, moment and deflection of a single or continuous beam, with overhangs and fixed
ends. Up to 10 supports, 20 point loads and 10 distributed loads, in any consistent units.

Positions are from the left end, and loads are positive downwards. A distributed load goes from WA
at XA to WB at XB. Leave WB blank for a uniform one.

A: V, M and D at any X. B: the greatest shear. C: the moments. D: the deflection. E: the reactions.
B to E also make the picture that diagram, or the loads.

Method: Reactions and deflections are positive upwards, and moments when sagging. The shear V is the
sum of the upward forces to the left of a section, so that dM/dx = V and EI·y″ = M.

Method: Each span is clamped at its supports. The slope-deflection equations then give the rotations
at which the moments balance at every support. The diagrams are exact polynomials between the loads.

Method: The beam is elastic, with one EI, and its deflections are small. The supports do not settle,
and hold it down as well as up. Shear deformation is left out, and so is its own weight unless that
is among the loads.

From G. A. Maney's slope-deflection method.
"""

from pico41.api import Ask, Choose, Key, Refuse, Show
from pico41_programs.frames._diagrams import Diagrams
from pico41_programs.frames._spans import DEFLECTION, MOMENT, SHEAR, Beam, solve
from pico41_programs.frames._usual import LOADS_DIFFER, doubt_deflection, like, usual_size

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pico41.api import Flow, Run, Text
    from pico41.picture import Picture

_LEAST_SHARE = 1 / 900  # of the length: any position in m is less on a beam in mm
_UNITS = ("force", "force·length", "", "length")  # by kind
_LOADS = -1  # the picture that is no diagram


def start(run: "Run") -> "Flow":
    results = _Results(run)
    length = yield Ask("L", "length of the whole beam", "length", above=0)
    beam = Beam(length, (yield Ask("EI", "flexural rigidity", "force·length²", above=0)))
    yield from _ask_supports(beam)
    results.draw(beam, _LOADS)
    yield from _ask_points(beam)
    yield from _ask_spreads(run, beam)
    diagrams = Diagrams(beam, (yield from solve(beam)))
    yield from diagrams.find_peaks()
    results.take(diagrams)
    yield from results.show(0)


def _ask_supports(beam: Beam) -> "Flow":
    count = yield Ask("NS", "supports", whole=True, at_least=1, at_most=10)
    length, supports = beam.length, beam.supports
    for number in range(1, count + 1):
        meaning = ("support {}: position", number)
        ask = _ask_position(beam, "XS%d" % number, meaning, supports[-1] if supports else None)
        if supports:
            ask.usual = supports[-1] + _LEAST_SHARE * length, length
            ask.hint = "it is very near the support before. In the unit of L?"
        ask.default = 0 if number == 1 else length if number == count else None
        x = yield ask
        if x == length and number < count:
            raise Refuse("Key the supports from the left: only the last can be at L")
        if x in (0, length):
            meaning = ("Support {}. A: pinned. B: fixed", number)
            if (yield Choose("P/F", meaning, ("A", "PINNED"), ("B", "FIXED"))) == "B":
                beam.fixed.append(x)
        supports.append(x)
    if count == 1 and not beam.fixed:
        raise Refuse("On one support it is a mechanism, unless that is a fixed end")


def _ask_points(beam: Beam) -> "Flow":
    count = yield Ask("NP", "point loads", whole=True, at_least=0, at_most=20, default=0)
    force = None
    for number in range(1, count + 1):
        x = yield _ask_position(beam, "XP%d" % number, ("point load {}: position", number))
        ask = Ask("P%d" % number, ("point load {}: force, down +", number), "force", default=force)
        force = yield like(ask, force, LOADS_DIFFER)
        beam.points.append((x, force))


def _ask_spreads(run: "Run", beam: Beam) -> "Flow":
    count = yield Ask("NW", "distributed loads", whole=True, at_least=0, at_most=10, default=0)
    other = None
    for number in range(1, count + 1):
        ask = _ask_position(beam, "XA%d" % number, ("distributed load {}: start", number))
        ask.default = 0
        left = yield ask
        if left == beam.length:
            raise Refuse("A distributed load must start before the right end")
        ask = _ask_position(beam, "XB%d" % number, ("distributed load {}: end", number), left)
        ask.default = beam.length
        right = yield ask
        meaning = ("distributed load {}: at its start, down +", number)
        first = yield like(Ask("WA%d" % number, meaning, "force/length"), other, LOADS_DIFFER)
        meaning = ("distributed load {}: at its end, down +", number)
        ask = Ask("WB%d" % number, meaning, "force/length", blank="uniform")
        last = yield like(ask, first or other, LOADS_DIFFER)
        if last is None:
            last = first
            run.assume(ask, last)
        beam.spreads.append((left, right, first, last))
        other = first or last or other


def _ask_position(beam: Beam, label: str, meaning: "Text", after: "float | None" = None) -> Ask:
    least = 0 if after is None else None
    ask = Ask(label, meaning, "length", above=after, at_least=least, at_most=beam.length)
    return usual_size(ask, _LEAST_SHARE * beam.length, beam.length, "is it in the unit of L?")


class _Results:
    """The results come in parts, each with its picture, and a key starts from each."""

    def __init__(self, run: "Run") -> None:
        self.run = run
        self.diagrams: Diagrams | None = None
        self.doubt = ""
        run.keys(Key("A", "", self.sections))

    def take(self, diagrams: Diagrams) -> None:
        self.diagrams = diagrams
        self.doubt = doubt_deflection(diagrams.peak(DEFLECTION)[1], diagrams.beam.length)
        self.run.keys(
            Key("A", "X?", self.sections),
            Key("B", "SHEAR", lambda: self.show(2)),
            Key("C", "MOMENT", lambda: self.show(1)),
            Key("D", "DEFL", lambda: self.show(3)),
            Key("E", "REACT", lambda: self.show(0)),
        )

    def draw(self, beam: Beam, kind: int) -> None:
        def picture() -> "Picture":
            from pico41_programs.frames._draw_beam import draw_diagram, draw_loads

            diagrams = self.diagrams
            if diagrams and kind != _LOADS:
                return draw_diagram(diagrams, kind)
            return draw_loads(beam, diagrams)

        self.run.picture = picture

    def show(self, first_part: int) -> "Flow":
        assert self.diagrams
        for kind, part in _PARTS[first_part:]:
            self.draw(self.diagrams.beam, kind)
            yield from self.with_doubt(part(self.diagrams))

    def with_doubt(self, results: "Iterator[Show]") -> "Flow":
        for result in results:
            if self.doubt:
                self.run.warn(self.doubt)
            yield result

    def sections(self) -> "Flow":
        if not self.diagrams:
            raise Refuse("No results yet: key the supports and the loads first")
        while True:
            x = yield _ask_position(self.diagrams.beam, "X", "position of a section")
            yield from self.with_doubt(_section(self.diagrams, x))


def _reactions(diagrams: Diagrams) -> "Iterator[Show]":
    for number, x in enumerate(diagrams.beam.supports, 1):
        meaning = ("support {}: reaction, up +", number)
        yield Show("R%d" % number, diagrams.reaction(x), meaning, _UNITS[SHEAR])
        meaning = ("support {}: moment, sagging +", number)
        yield Show("M%d" % number, diagrams.at(MOMENT, x), meaning, _UNITS[MOMENT])


def _moments(diagrams: Diagrams) -> "Iterator[Show]":
    x, moment = diagrams.peak(MOMENT, 1)
    yield Show("MMAX", moment, ("greatest moment, at x = {}", x), _UNITS[MOMENT])
    x, moment = diagrams.peak(MOMENT, -1)
    yield Show("MMIN", moment, ("least moment, at x = {}", x), _UNITS[MOMENT])


def _shear(diagrams: Diagrams) -> "Iterator[Show]":
    x, shear = diagrams.peak(SHEAR)
    yield Show("VMAX", abs(shear), ("largest shear, at x = {}", x), _UNITS[SHEAR])


def _deflection(diagrams: Diagrams) -> "Iterator[Show]":
    x, deflection = diagrams.peak(DEFLECTION)
    yield Show("DMAX", deflection, ("largest deflection, up +, at x = {}", x), _UNITS[DEFLECTION])


def _each_span(diagrams: Diagrams) -> "Iterator[Show]":
    count = len(diagrams.spans)
    for span in range(count if count > 1 else 0):
        x, moment = diagrams.peak(MOMENT, 1, span)
        meaning = ("span {}: greatest moment, at x = {}", span + 1, x)
        yield Show("MS%d" % (span + 1), moment, meaning, _UNITS[MOMENT])
        x, deflection = diagrams.peak(DEFLECTION, 0, span)
        meaning = ("span {}: largest deflection, at x = {}", span + 1, x)
        yield Show("DS%d" % (span + 1), deflection, meaning, _UNITS[DEFLECTION])


def _section(diagrams: Diagrams, x: float) -> "Iterator[Show]":
    meaning = "shear just right of X" if x < diagrams.beam.length else "shear just left of the end"
    yield Show("V", diagrams.at(SHEAR, x), meaning, _UNITS[SHEAR])
    yield Show("M", diagrams.at(MOMENT, x), "moment at X, sagging +", _UNITS[MOMENT])
    yield Show("D", diagrams.at(DEFLECTION, x), "deflection at X, up +", _UNITS[DEFLECTION])


_PARTS = (
    (_LOADS, _reactions),
    (MOMENT, _moments),
    (SHEAR, _shear),
    (DEFLECTION, _deflection),
    (MOMENT, _each_span),
)
