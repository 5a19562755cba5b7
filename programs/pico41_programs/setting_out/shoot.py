"""Shoot points

The coordinates of each point that you sight from the set-up, on either face. Run SETUP or RESECT
first. Angles are D.MMSS, or gons in GRAD mode.

STORE puts a shot in the point book under the next name. NAME lets you give a name and a note. Key
the next HZ straight away.

Method: The azimuth is ORI + HZ, and the grid distance is SF·HD, where HD = SD·sin V. A V over half
a turn is face right.

Method: The level is that of the axis + SD·cos V + 0.87·HD²/2R − HT, with R = [[6,371,000
m|20,902,000 ft]]. That term takes lengths for [[metres|feet]], unless the job names another unit.

From the polar method, with trigonometric levelling.
"""

from array import array

from pico41.precise import Grid
from pico41_programs.setting_out._picture import picture
from pico41_programs.surveying.instrument import SetUp

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.api import Flow, Run

_SPOTS_A_BLOCK = 24  # the heap has no gap for a day's shots in one


def start(run: "Run") -> "Flow":
    grid = Grid(run)
    set_up = SetUp(run, grid)
    yield from set_up.recall()
    spots = [array("f", (0, 0))]
    picture(run, lambda draw: draw.shots(set_up, spots))
    while True:
        shot = yield from set_up.shot((yield set_up.ask_direction()))
        if len(spots[-1]) == 2 * _SPOTS_A_BLOCK:
            spots.append(array("f"))
        for value, origin in zip(shot.plan, set_up.station):
            spots[-1].append((value - origin).to_float())
        for show in grid.show_point("", shot, labels=("E", "N", "Z"), at_once=True):
            yield set_up.named_on(show)
