"""One row of the benchmark's table."""

from typing import NamedTuple


class Figure(NamedTuple):
    what: str
    value: float
    unit: str
    budget: float | None = None
    hp_41cv: float | None = None
    at_least: bool = False

    def holds(self) -> bool:
        if self.budget is None:
            return True
        return self.value >= self.budget if self.at_least else self.value <= self.budget
