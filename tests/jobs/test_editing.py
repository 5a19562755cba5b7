"""Going back, and changing an input: the run must be the one that keying it afresh would give."""

import importlib
import random
import shutil

import pytest

from pico41_host import jobs
from support.desk import JOB, SAVE, YNTR, Desk, install

MURO = "FIX 3 XEQ MURO 250 R/S 30 R/S 180 R/S 50 R/S 2000 R/S 30000 R/S "
YVAR = 'FIX 3 XEQ YVAR 10 R/S 0.014 R/S "P" R/S 0 R/S 3 R/S R/S 0.02 R/S 0 R/S 5 R/S 1 R/S '
PIPES = "0.2 R/S 100 R/S 50 R/S 0.01 R/S " * 5


def walls(*lengths, count=None):
    head = f"FIX 3 XEQ MUROS {count or len(lengths)} R/S 3 R/S 9000 R/S 4000 R/S "
    return head + "".join(f"{length} R/S " for length in lengths)


def network(*loops):
    circuits = "".join(f"{value} R/S " for loop in loops for value in (len(loop), *loop))
    return f"XEQ CROSS {len(loops)} R/S 5 R/S {circuits}{PIPES}"


def storeys(*beams):
    levels = "".join(f'300 R/S {keys} R/S "S" R/S 600 R/S ' for keys in beams)
    return f"XEQ WILBUR 200000 R/S {len(beams)} R/S 2 R/S XEQ E {levels}"


@pytest.fixture
def new(tmp_path):
    folders = (tmp_path / str(number) for number in range(1000))
    return lambda keys="": Desk(next(folders), keys)


def assert_same(desk, fresh):
    assert desk.inputs() == fresh.inputs()
    assert desk.results() == fresh.results()
    assert desk.restarted().results() == fresh.results()


def test_a_changed_input_shows_the_new_result_and_stores_it(new):
    desk = new(YNTR)
    assert desk.inputs()[-2:] == [("S0", "0.005"), ("YN", "unknown")]
    assert desk.pick("S0") == "S0?"
    assert "ENTER R/S keeps 0.005" in desk.view.help
    assert desk.press("0.02 R/S") == "YN=0.393"
    assert desk.press("RCL 06") == "0.020"
    assert desk.press("RCL 07") == "0.393"


def test_bst_goes_back_with_the_answers_on_offer(new):
    desk = new(MURO)
    assert desk.press("BST BST BST") == "p?"
    assert desk.press("60 R/S") == "Q?"
    assert "R/S keeps 2000" in desk.view.help
    desk.press("R/S R/S")
    assert_same(desk, new(MURO.replace("50 R/S 2000", "60 R/S 2000")))


def test_the_unknown_can_be_swapped(new):
    desk = new(YNTR)
    assert desk.change("Q", "") == "YN?"
    assert "blank" in desk.view.alert
    assert desk.press("0.5922034 R/S") == "Q=10.000"


def test_a_refusal_further_on_loses_no_answer(new):
    desk = new(MURO)
    desk.change("Q", "4000")
    assert "Overturns" in desk.view.alert
    assert desk.inputs()[-1] == ("E", "30000")
    assert desk.change("Q", "2000") == "LAMBDA=0.617"


def test_a_refused_edit_or_a_stray_key_leaves_the_rest_waiting(new):
    desk = new(YNTR)
    assert desk.change("b", "-1") == "b?"
    desk.press("XEQ A")
    assert desk.session.calculator.error
    assert desk.press("5 R/S") == "YN=0.592"


def test_an_edit_that_was_left_still_lists_everything(new):
    desk = new(MURO)
    desk.pick("b")
    assert desk.results() == new(MURO).results()
    desk.change("Q", "1000")
    assert_same(desk, new(MURO.replace("2000", "1000")))


def test_a_larger_count_asks_only_for_what_is_new(new):
    desk = new(walls(2, 3) + "R/S")
    assert desk.change("N", "3") == "d3?"
    assert desk.press("4 R/S") == "U=0.327"
    assert_same(desk, new(walls(2, 3, 4)))


def test_a_slip_in_a_count_loses_nothing(new):
    desk = new(walls(5, 3, 4))
    desk.change("N", "1")
    assert_same(desk, new(walls(5)))
    assert desk.change("N", "3") == "d2?"
    assert "R/S keeps 3" in desk.view.help
    desk.press("R/S R/S")
    assert_same(desk, new(walls(5, 3, 4)))


def test_one_loop_never_takes_the_pipes_of_the_next(new):
    desk = new(network((1, 2), (3, 4, -2)))
    assert desk.change("NT1", "3") == "TR?"
    desk = desk.restarted()
    desk.press("5 R/S")
    assert_same(desk, new(network((1, 2, 5), (3, 4, -2))))
    desk.change("NT1", "2")
    assert_same(desk, new(network((1, 2), (3, 4, -2))))


def test_one_storey_never_takes_the_beams_of_the_next(new):
    alike, unlike, other = '"S" R/S 900', '"N" R/S 700 R/S 800', '"N" R/S 100 R/S 200'
    desk = new(storeys(alike, unlike))
    assert desk.change("TRABES IGUALES? S/N 1", '"N"') == "KT1?"
    assert desk.press("100 R/S") == "KT2?"
    desk.press("200 R/S")
    assert_same(desk, new(storeys(other, unlike)))
    assert desk.change("TRABES IGUALES? S/N 1", '"S"') == "KTe1?"
    desk.press("900 R/S")
    assert_same(desk, new(storeys(alike, unlike)))


def test_a_new_section_takes_as_many_steps(new):
    desk = new(YVAR + "XEQ A XEQ A")
    assert desk.change("C/P", '"C"') == "D?"
    desk.press("4 R/S")
    assert_same(desk, new(YVAR.replace('"P" R/S 0 R/S 3', '"C" R/S 4') + "XEQ A XEQ A"))


def test_steps_that_an_edit_makes_impossible_come_back(new):
    desk = new(YVAR + "XEQ A XEQ A XEQ A")
    before = desk.results()
    desk.change("DX", "-5")
    assert desk.session.calculator.error
    desk.change("DX", "5")
    assert desk.results() == before


def test_an_edit_keeps_a_detour_and_the_flag_that_was_read(new):
    def frame(shear):
        first = "XEQ KANI1 SF 05 R/S 1 R/S 2 R/S 0 R/S 4 R/S 0 R/S 5 R/S 0 R/S "
        again = "XEQ C 1 R/S 0 R/S 3 R/S 0 R/S 5 R/S "
        return first + again + f"4 R/S 5 R/S 0 R/S {shear} R/S XEQ KANI2 "

    desk = new(frame(8) + "CF 05")
    assert desk.change("MP1", "9").startswith("IT=")
    assert_same(desk, new(frame(9)))


def test_what_bst_went_back_over_stays_after_an_edit(new):
    corrected = network((1, 2), (3, 4, -2)) + "XEQ C 1 R/S 0.5 R/S R/S R/S R/S "
    desk = new(corrected + "BST " * 6 + "R/S")
    desk.change("NT1", "2")
    assert_same(desk, new(corrected))


def test_a_warning_that_goes_by_in_an_edit_is_shown(new):
    desk = new("XEQ YCC 1 R/S 1 R/S R/S XEQ B")
    assert desk.change("Q", "3.5").startswith("V=")
    assert "Nearly full" in desk.view.alert


def test_a_program_that_fails_in_an_edit_keeps_the_answers(new):
    desk = new()
    install(
        desk.folder, "own", 'a = yield Ask("A")\nb = yield Ask("B")\nyield Show("C", [b][a > 1])'
    )
    desk.press("XEQ OWN 1 R/S 7 R/S")
    desk.change("A", "2")
    assert "IndexError" in desk.view.alert
    assert desk.change("A", "0") == "C=7.0000"


def test_power_may_go_at_any_point_of_an_edit(new, tmp_path):
    lengths = list(range(2, 42))
    desk, expected = new(walls(*lengths)), new(walls(*lengths).replace("4000", "5000")).results()
    desk.pick("Q")
    desk.press("5000")
    desk.session.press(84)
    desk.session.work()
    cuts = 0
    while desk.session.busy:
        desk.session.save()
        cuts += 1
        woken = Desk(shutil.copytree(desk.folder, tmp_path / f"cut{cuts}"))
        assert woken.results() == expected
        assert woken.press("R/S").startswith("LAMBDA=")
        desk.session.work()
    assert cuts > 1


@pytest.mark.parametrize("disk", ["roomy", "full"])
def test_a_long_run_behaves_the_same_from_its_shelf(new, monkeypatch, disk):
    def sums(first):
        desk = new()
        body = 't = 0\nfor i in range(700):\n        t += yield Ask("A%d" % i)\nyield Show("T", t)'
        install(desk.folder, "own", body)
        rows = "".join(f"A{i},{i or first}\n" for i in range(700))
        (desk.folder / "long.csv").write_text("program,OWN\n" + rows)
        jobs.add(desk.folder, desk.folder / "long.csv")
        desk.press("FIX 0 " + JOB + "ENTER")
        return desk

    expected = sums(first=9).inputs()
    page_file = importlib.import_module("pico41.dialog.page_file")
    monkeypatch.setattr(page_file, "_LARGEST_FILE", 12_000)
    if disk == "full":
        monkeypatch.setattr(page_file._Scratch, "take", lambda *_: open("/", "ab"))  # noqa: SIM115
    monkeypatch.setattr("pico41.dialog.open_run.MOST_PAGES_IN_HEAP", 4)
    desk = sums(first=0)
    for first in range(6, 10):
        assert desk.change("A0", str(first)) == f"T=244,65{first}."
    in_heap = [isinstance(page, bytes) for page in desk.session.dialog.run.pages()]
    assert all(in_heap) == (disk == "full")
    assert desk.press("BST BST R/S R/S") == "T=244,659."
    assert desk.inputs() == expected
    desk = desk.restarted()
    assert desk.results() == [("T", "244,659.")]
    desk.press(SAVE + "2 XEQ QUIT XEQ OWN")
    assert "R/S keeps 9" in desk.view.help
    assert b"A0,9\nA1,1\n" in jobs.export(desk.folder, "LONG")
    assert not list(desk.folder.glob("*.tmp"))


@pytest.mark.parametrize("seed", range(6))
def test_after_any_keys_a_restart_finds_the_same_run(new, seed):
    chance = random.Random(seed)
    starts = [YNTR, MURO, YVAR, walls(2, 3), network((1, 2), (3, 4, -2))]
    desk = new((starts + [storeys('"S" R/S 9', '"N" R/S 7 R/S 8')])[seed % 6])
    moves = ["R/S", "R/S", "BST", "[A]", "[B]", "[C]", "2 R/S", "3 R/S", "0.5 R/S", "-1 R/S", ""]
    for _ in range(25):
        desk.press(chance.choice(moves) or JOB + "1 " + "+ " * chance.randrange(9) + "ENTER")
        desk.session.close_all()
        assert "failed" not in desk.view.alert
        woken = desk.restarted()
        ours, theirs = (each.session.dialog.run for each in (desk, woken))
        assert b"".join(theirs.pages()) == b"".join(ours.pages())
        assert getattr(theirs.step, "label", None) == getattr(ours.step, "label", None)
