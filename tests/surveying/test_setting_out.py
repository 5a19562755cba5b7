"""SETUP, STAKE, SHOOT and ASBUILT: seeded problems against doubles, and a day's keys."""

import cmath
import math

import pytest
from click.testing import CliRunner

from pico41.points import names
from pico41_host import cli
from support.desk import SAVE, SAVED_JOBS, Desk
from support.dialogs import answers, results
from support.points import fill, held
from support.printed import Printed
from support.surveys import MM, ORIGIN, Problem, azimuth_of, step

BOOK = [
    "1 1000 2000 50 STATION",
    "2 1000 2100 - BACKSIGHT",
    "P1 1030 2040 49.5 PEG",
    "P2 1040 2000 49 PEG",
    "P10 1000 1950 - PEG",
    "Q1 900 2000 48 KERB",
]
SET_UP = "FIX 3 XEQ SETUP 1 [E] 1.5 R/S 2 [E] 0 R/S R/S "
P1 = "[E] ALPHA [43] ALPHA 1 ENTER "  # BOOK, and the list's P1
ON_P1 = "36.5212 R/S 90 R/S 50 R/S 2 R/S "


class Station:
    """A random set-up, and what its instrument would see."""

    def __init__(self, problem):
        self.problem = problem
        self.at, self.backsight = problem.point(), problem.point()
        self.level, self.height = round(problem.uniform(0, 4000), 3), 1.555
        self.reading, self.scale = problem.azimuth(), round(problem.uniform(0.999, 1.001), 6)
        self.zero = azimuth_of(self.backsight - self.at) - self.reading

    def keys(self):
        station = self.at.imag, self.at.real, self.level, self.height
        backsight = self.backsight.imag, self.backsight.real, self.problem.keyed(self.reading)
        mode = "GRAD" * self.problem.in_gons
        return f"{mode} XEQ SETUP {answers(*station, *backsight, self.scale)} R/S"

    def shot(self):
        """Its keys, on either face, and where it is."""
        problem = self.problem
        reading, zenith = problem.azimuth(), problem.as_read(problem.uniform(70, 110))
        slope, prism = round(10 ** problem.uniform(0.5, 3.7), 3), round(problem.uniform(0, 3), 3)
        flat = slope * math.sin(math.radians(zenith))
        rise = slope * math.cos(math.radians(zenith)) + 0.87 * flat**2 / (2 * 6_371_000)
        point = self.at + step(self.zero + reading, flat * self.scale)
        if problem.random() < 0.5:
            reading, zenith = (reading + 180) % 360, 360 - zenith
        keys = answers(problem.keyed(reading), problem.keyed(zenith), slope, prism)
        return keys, point, self.level + self.height + rise - prism


@pytest.fixture(params=range(10))
def station(request):
    return Station(Problem(request.param))


def test_a_set_up_and_its_shots(press, station):
    shots = [station.shot() for _ in range(4)]
    found = results(press(station.keys() + " XEQ SHOOT " + "R/S".join(shot[0] for shot in shots)))
    (_, zero), (_, distance), *coordinates = found
    station.problem.assert_angle(zero, station.zero)
    assert distance == pytest.approx(abs(station.backsight - station.at) / station.scale, abs=MM)
    exact = [value for _, point, level in shots for value in (point.imag, point.real, level)]
    assert [value for _, value in coordinates] == pytest.approx(exact, rel=0, abs=MM)


def test_a_point_is_staked(press, station):
    keys, shot, level = station.shot()
    design, design_level = station.problem.point(2, shot), round(level + 0.3, 3)
    point = answers(design.imag, design.real, design_level)
    found = dict(results(press(f"{station.keys()} XEQ STAKE {point} R/S {keys}")))
    sight = design - station.at
    move = (design - shot) * cmath.rect(1 / station.scale, -cmath.phase(sight))
    station.problem.assert_angle(found["TURN"], azimuth_of(sight) - station.zero)
    exact = abs(sight) / station.scale, move.real, move.imag, level - design_level
    assert [found[name] for name in ("HD", "OUT", "RIGHT", "CUT")] == pytest.approx(exact, abs=MM)


@pytest.mark.parametrize("seed", range(6))
def test_what_was_built_is_judged(press, seed):
    problem, keys, exact, shares = Problem(seed), "", {}, []
    for number in range(1, 5):
        design, rise = problem.point(), round(problem.uniform(-0.012, 0.012), 3)
        built = problem.point(0.022, design)
        keys += answers(design.imag, design.real, 3855.7, built.imag, built.real, 3855.7 + rise)
        miss = built - design
        exact |= {f"DE{number}": miss.imag, f"DN{number}": miss.real, f"DZ{number}": rise}
        shares += [abs(miss) / 0.02, abs(rise) / 0.01]
    report = press("XEQ ASBUILT 0.02 R/S 0.01 R/S 4 R/S" + keys + "R/S " * 17)
    found = dict(results(report))
    assert {label: found[label] for label in exact} == pytest.approx(exact, abs=1e-6)
    assert found["U"] == pytest.approx(max(shares), abs=1e-4)
    assert ("PASS" in [line["text"] for line in report["tape"]]) == (max(shares) <= 1.00001)


@pytest.fixture
def desk(tmp_path):
    fill(tmp_path, BOOK)
    return Desk(tmp_path, SET_UP)


def added(desk):
    return [row for row in held(desk.folder) if row not in BOOK]


def rounded(rows):
    """Less the notes, and to the millimetre."""
    cells = [row.split()[:4] for row in rows]
    return [(name, *(v if v == "-" else round(float(v), 3) for v in xyz)) for name, *xyz in cells]


@pytest.mark.parametrize("name", ["STAKE", "SHOOT"])
def test_with_no_set_up_they_refuse(tmp_path, name):
    assert Desk(tmp_path, "XEQ " + name).view.alert.startswith("There is no set-up")


def test_a_peg_is_its_readings_and_one_key(desk):
    desk.press("XEQ STAKE " + P1)
    assert desk.view.banner == ("P1", "36°52′11.6″", "HD 50.000")
    desk.press("36.5436 R/S 90 R/S 49.88 R/S 1.79 R/S")
    assert desk.view.banner == ("OUT 0.120", "LEFT 0.035", "CUT 0.210")
    desk.press("36.5212 R/S 90 R/S 50.004 R/S R/S")
    assert desk.view.banner == ("IN 0.004", "RIGHT 0.000", "CUT 0.210")
    desk.press("[C]")
    assert desk.view.banner == ("P2", "90°00′00″", "HD 40.000")
    assert rounded(added(desk)) == [("P1.AB", 1030.003, 2040.003, 49.71)]
    assert not desk.view.alert


def test_next_passes_over_shots_and_stops_at_the_end_of_a_range(desk):
    desk.press("XEQ STAKE " + P1 + ON_P1 + "[C] [E] ALPHA [43] ALPHA 1 [B] * - ENTER")
    pegs = [desk.view.banner[0]]
    for _ in range(2):
        desk.press("[D]")
        pegs.append(desk.view.banner[0])
    assert pegs == ["P1", "P2", "P10"]
    desk.press("[D]")
    assert desk.view.alert == "P10 was the last of the range"


def test_accepted_shots_are_judged_by_their_range(desk):
    desk.press("XEQ STAKE " + P1 + ON_P1 + "R/S [C] 90 R/S 90 R/S 40.03 R/S 2.5 R/S [C]")
    assert desk.press("XEQ ASBUILT 0.02 R/S 0.01 R/S [E] ENTER * ENTER") == "FAIL"
    assert "point P2 in plan" in desk.view.help
    assert desk.press("R/S") == "U=1.5000"
    desk.press("SHIFT PRGM 1 -")
    assert desk.view.help.endswith("P2.AB")


def test_a_range_of_pairs_has_just_its_own_points(tmp_path):
    long = "COLUMN-BASE-A001"
    listed = ["1", "1.AB", "2", "2.1", "2.1.AB", "2.AB", "3", "4.AB", long, names.as_built(long)]
    fill(tmp_path, [f"{name} {at} 0 - " for at, name in enumerate(listed)])

    def designs(keys):
        desk = Desk(tmp_path, f"XEQ ASBUILT .5 R/S .5 R/S [E] {keys}")
        return sorted(listed[int(value)] for label, value in desk.inputs() if label[:2] == "ED")

    assert designs("ENTER * ENTER") == ["1", "2", "2.1", long]
    assert designs("2 ENTER ENTER") == ["2"]
    assert designs("2.1 ENTER 3 ENTER") == ["2.1"]


def test_an_offset_peg_is_judged_against_its_own_place(desk):
    desk.press("XEQ STAKE " + P1 + "[A] 2 R/S R/S")
    assert desk.view.banner == ("P1 +2", "36°52′11.6″", "HD 48.000")
    desk.press("36.5212 R/S 90 R/S 48 R/S 2 R/S [C]")
    assert desk.view.banner[::2] == ("P2 +2", "HD 38.000")
    desk.press("[A] 3 R/S 0 R/S")
    assert desk.view.banner[2] == f"HD {math.hypot(40, 3):.3f}"
    assert [row[:3] for row in rounded(added(desk))] == [
        ("P1.OF", 1028.8, 2038.4),
        ("P1.OF.AB", 1028.8, 2038.4),
    ]
    assert desk.press("XEQ ASBUILT 0.02 R/S 0.01 R/S [E] ALPHA [43] R/S ENTER") == "PASS"


def test_a_shot_is_measured_from_a_line(desk):
    desk.press("XEQ STAKE [B] 1000 R/S 2010 R/S 49 R/S 1100 R/S 2010 R/S 48 R/S " + ON_P1)
    assert desk.view.banner == ("AT 30.000", "OFF L 30.000", "CUT 0.800")
    desk.press("[C] [C]")
    assert rounded(added(desk)) == [("3", 1030, 2010, 48.7), ("3.AB", 1030, 2040, 49.5)]
    assert desk.press("R/S R/S") == "E?"


def test_the_picture_has_every_shot(desk):
    desk.press("XEQ SHOOT " + "".join(f"90 R/S 90 R/S {n} R/S 0 R/S " for n in range(1, 61)))
    desk.press("SHIFT PRGM 3")
    _, station, *shots = desk.view.picture.strokes()
    assert (station.x, station.y, shots[0].text) == (0, 0, "shot")
    distances = [abs(complex(mark.x, mark.y)) for mark in shots]
    assert distances == pytest.approx(range(60, 0, -1), abs=0.001)


def test_shots_are_stored_under_the_next_names_by_one_key(desk):
    desk.press("XEQ SHOOT " + ON_P1)
    assert desk.view.banner == ("E 1030.000", "N 2040.000", "Z 49.500")
    desk.press("[D] ALPHA [43] ALPHA 9 [A] 90 R/S 90 R/S 10 R/S R/S [E] [E]")
    assert rounded(added(desk)) == [("P9", 1030, 2040, 49.5), ("P11", 1010, 2000, 49.5)]


def test_a_corrected_shot_says_that_its_stored_point_is_wrong(desk):
    desk.press("XEQ SHOOT " + ON_P1 + "[E]")
    desk = desk.restarted()
    desk.change("SD", "25")
    assert desk.view.alert == "Store 3 again: it has changed"
    desk.press("[E] 2")
    assert rounded(added(desk)) == [("3", 1015, 2020, 49.5)]
    assert not desk.view.alert
    assert not desk.restarted().view.alert


def test_the_set_up_outlasts_a_restart_and_is_named(desk):
    desk = desk.restarted()
    desk.press("XEQ SHOOT")
    assert "set-up on 1" in desk.view.help


def test_a_job_keeps_its_set_up_and_says_that_it_is_not_the_one_in_use(desk):
    desk.press("XEQ SHOOT " + ON_P1 + SAVE + "XEQ SETUP 2 [E] 1 [E] 0 R/S R/S")
    assert desk.press(SAVED_JOBS + "ENTER") == "Z=49.500"
    assert "NOT the set-up in use: 1" in desk.view.help
    assert not desk.view.banner


def test_opening_an_old_set_up_does_not_put_it_in_use_unasked(desk):
    desk.press(SAVE + "XEQ SETUP 2 [E] 1 [E] 0 R/S R/S " + SAVED_JOBS + "ENTER")
    assert "NOT the set-up in use" in desk.view.help
    assert desk.session.calculator.shared["set-up"].endswith("@2")
    desk.press("[C] XEQ SHOOT")
    assert "set-up on 1" in desk.view.help


def test_an_edit_changes_the_set_up(desk):
    desk.change("HI", "1.6")
    assert desk.press("XEQ SHOOT " + ON_P1) == "Z=49.600"


@pytest.mark.parametrize(("distance", "alert"), [("100.004", ""), ("100.02", "off by 0.02")])
def test_the_backsight_is_checked(desk, distance, alert):
    desk.press(f"[A] 90 R/S {distance} R/S R/S")
    assert alert in desk.view.alert
    assert bool(alert) == bool(desk.view.alert)


def test_a_bench_mark_gives_the_height(desk):
    axis = 48 + 1.8 - 30 * math.cos(math.radians(93)) - 0.87 * 29.959**2 / 12_742_000
    assert desk.press("[B] 48 R/S 93 R/S 30 R/S 1.8 R/S") == f"AXIS={axis:.3f}"
    assert desk.press("XEQ SHOOT " + ON_P1) == f"Z={axis - 2:.3f}"


def test_an_edit_leaves_the_height_from_a_bench_mark_in_use(desk):
    desk.press("[B] 48 R/S 90 R/S 1 R/S 2 R/S")
    desk.change("HI", "1.6")
    assert desk.press("XEQ SHOOT " + ON_P1) == "Z=48.000"


def test_an_old_resection_does_not_come_into_use_by_being_opened(desk):
    sights = answers(2, 0, 100, 10, 100, 50, 0, 100, 50)
    desk.press(f"XEQ RESECT {sights} [A] R/S R/S [A] 9 R/S 1 R/S R/S {SAVE} {SET_UP}")
    desk.press(SAVED_JOBS + "ENTER XEQ SHOOT")
    assert "set-up on 1" in desk.view.help


def test_one_key_makes_a_resection_the_set_up(tmp_path):
    east, north = ORIGIN.imag, ORIGIN.real
    sights = answers(east, north + 100, 10, 100, east + 50, north, 100, 50)
    desk = Desk(tmp_path, f"FIX 3 XEQ RESECT 2 R/S {sights} [A] 20 R/S 1.5 R/S R/S")
    assert (desk.view.main, desk.view.alert) == ("SET UP", "")
    desk.press("XEQ SHOOT 190 R/S 90 R/S 10 R/S 1 R/S")
    assert desk.view.banner == ("E 480951.821", "N 6798851.930", "Z 20.500")


@pytest.mark.parametrize(("setting", "metres"), [("", 1), ("XEQ USUNITS", 0.3048)])
def test_the_earths_curvature_follows_the_unit_of_length(desk, setting, metres):
    level = 51.5 - 2 + 0.87 * 3000**2 * metres / (2 * 6_371_000)
    assert desk.press(f"{setting} XEQ SHOOT 0 R/S 90 R/S 3000 R/S 2 R/S") == f"Z={level:.3f}"


def test_a_stored_shot_is_named_on_the_sheet(desk, tmp_path):
    desk.press("XEQ SHOOT " + ON_P1 + "[D] ALPHA [32] ALPHA 7 [A] " + SAVE)
    words = ["report", "SHOOT 1", "-o", "-", "--state", str(tmp_path)]
    sheet = CliRunner().invoke(cli.pico41, words).stdout
    assert "K7" in sheet
    assert "set-up on 1" in sheet.lower()


def test_a_corrected_design_point_says_that_its_accepted_pair_is_wrong(desk):
    desk.press("XEQ STAKE 1030 R/S 2040 R/S 49.5 R/S " + ON_P1 + "[C]")
    desk.change("E", "1031")
    assert desk.view.alert == "Store 3.AB again: it has changed"
    desk.press("[C]")
    assert rounded(added(desk))[0] == ("3", 1031, 2040, 49.5)


def test_a_set_up_in_another_unit_is_challenged(desk):
    desk.press("XEQ USUNITS XEQ SHOOT")
    assert desk.view.alert == "The set-up was made in another unit of length, m"
    desk.press(SET_UP + "XEQ SHOOT")
    assert not desk.view.alert
    assert desk.view.help.endswith("set-up on 1")


def test_accept_pressed_twice_leaves_the_next_peg_as_it_is(desk):
    assert desk.press("XEQ STAKE " + P1 + ON_P1 + "[C] [C]") == "HD=40.000"
    assert desk.view.alert == "There is no shot to accept: key its HZ"
    assert [name for name, *_ in rounded(added(desk))] == ["P1.AB"]


def test_the_sheets_name_the_accepted_shot_and_each_judged_point(desk, tmp_path):
    def sheet(job):
        words = ["report", job, "-o", "-", "--state", str(tmp_path)]
        return Printed(CliRunner().invoke(cli.pico41, words).stdout).texts

    desk.press("XEQ STAKE " + P1 + ON_P1 + ON_P1 + "[C] " + SAVE)
    assert sheet("STAKE 1").count("P1.AB") == 1
    desk.press("XEQ ASBUILT 0.02 R/S 0.01 R/S [E] ENTER * ENTER " + SAVE)
    texts = sheet("ASBUILT 1")
    assert texts[texts.index("Results") :].count("P1") == 2  # in the table, and in the plan
