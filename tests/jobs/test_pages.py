"""The list of results, the picture, and saved jobs."""

import errno
import os

import pytest

from pico41.jobs.store import Job, Store
from pico41.keyboard import keys
from pico41.picture import Mark
from pico41.session.autosave import Autosave
from pico41.session.session import Session
from pico41.storage import files
from pico41.typed.full_keyboard import FullKeyboard
from pico41_host import jobs
from support.desk import JOB, SAVE, SAVED_JOBS, YNTR, Desk, install
from support.driving import key_in
from support.power_cuts import Flash

MANY = 'for i in range((yield Ask("N", whole=True))):\n        yield Show("R%d" % i, i / 2)'
SUM = 'a = yield Ask("A")\nb = yield Ask("B")\nyield Show("S", a + 10 * b)'


def names(folder):
    return [name for name, _ in jobs.listed(folder)]


def test_results_are_listed_before_they_are_reached_and_nothing_moves(tmp_path):
    desk = Desk(tmp_path, "FIX 2 XEQ MURO 250 R/S 30 R/S 180 R/S 50 R/S 2000 R/S 30000 R/S")
    rows = [row for row in desk.results() if row[1]]
    assert [label for label, _ in rows] == ["LAMBDA", "U", "Z", "SIGMA", "TAU"]
    assert rows[3] == ("SIGMA", "5.81")
    assert desk.press("R/S") == "U=2.84"


def test_results_to_come_see_their_own_stores_and_leave_the_registers(tmp_path):
    body = 'yield Show("A", 1.0)\nrun.store(5, 7.0)\nyield Show("B", run.recall(5))'
    install(tmp_path, "own", body)
    desk = Desk(tmp_path, "FIX 1 XEQ OWN")
    assert desk.results() == [("A", "1.0"), ("B", "7.0")]
    assert desk.press("RCL 05") == "0.0"


def test_a_warning_is_a_row_and_a_result_goes_to_x(tmp_path):
    desk = Desk(tmp_path, "XEQ YCC 3.5 R/S 1 R/S R/S CLX " + JOB + "2 [A]")
    assert desk.rows()[desk.view.rows.cursor][0].startswith("! Nearly full")
    assert desk.press("- ENTER") == "0.9636"


def test_a_save_waits_until_a_list_is_full(tmp_path, monkeypatch):
    install(tmp_path, "own", MANY)
    desk = Desk(tmp_path, "XEQ OWN 500 R/S " + JOB)
    monkeypatch.setattr("pico41.system.clock.since", lambda _: 1000)
    autosave = Autosave(desk.session)
    desk.session.press(73)
    while not desk.session.fills_a_list:
        desk.session.work()
    autosave.poll()
    assert desk.session.unsaved
    desk.settle()
    autosave.poll()
    assert not desk.session.unsaved


def test_a_long_list_takes_keys_while_it_fills(tmp_path):
    install(tmp_path, "own", MANY)
    desk = Desk(tmp_path, "FIX 1 XEQ OWN 500 R/S " + JOB)
    desk.session.press(73)
    while not desk.session.fills_a_list:
        desk.session.work()
    desk.session.press(keys.SST)
    assert desk.view.rows.cursor == 1
    assert desk.view.progress is not None
    desk.settle()
    assert desk.rows() == [(f"R{i}", f"{i / 2:.1f}") for i in range(500)]
    desk.press("SHIFT USER FIX 2 " + JOB)
    desk.session.press(73)
    while not desk.session.fills_a_list:
        desk.session.work()
    desk.session.press(-keys.USER)
    assert not desk.session.busy
    assert desk.press("R/S") == "R1=0.50"
    desk.press("XEQ QUIT")
    assert not list(tmp_path.glob("*.tmp"))


@pytest.mark.parametrize("count", [5, 500])
def test_a_list_is_made_once_while_its_run_is_unchanged(tmp_path, capsys, count):
    install(tmp_path, "own", 'print("solved")\n' + MANY)
    desk = Desk(tmp_path, f"FIX 1 XEQ OWN {count} R/S")
    rows = desk.results()
    desk = desk.restarted()
    desk.press("R/S R/S")
    capsys.readouterr()
    assert (desk.results(), capsys.readouterr().out) == (rows, "")
    desk.change("N", str(count - 1))
    assert desk.results() == rows[:-1]
    desk.press("FIX 3")
    assert desk.results()[1] == ("R1", "0.500")


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('while True:\n        yield Show("A", 1.0)', "goes on showing"),
        ('yield Show("A", 1.0)\nyield Ask("B")', "waits at B?"),
        ('yield Show("A", 1.0)\nyield Show("B", 1 / 0)', "out of range"),
    ],
)
def test_a_list_that_is_not_whole_says_why(tmp_path, body, message):
    install(tmp_path, "own", body)
    desk = Desk(tmp_path, "XEQ OWN " + JOB + "2 -")
    assert message in desk.view.alert


def test_the_picture_has_plain_texts(tmp_path):
    picture = Desk(tmp_path, YNTR + JOB + "3").view.picture
    texts = [stroke.text for stroke in picture.strokes() if isinstance(stroke, Mark)]
    assert all(isinstance(text, str) for text in [picture.caption, *texts])
    assert "0.5922" in picture.caption + "".join(texts)


def test_vel_leaves_its_chart(tmp_path):
    desk = Desk(tmp_path, "XEQ MOODY 1 R/S 0.00025 R/S 1E-5 R/S " + JOB + "3")
    assert "no picture" in desk.view.alert
    desk.press("SHIFT USER 1.5 XEQ VEL " + JOB + "3")
    assert desk.view.picture


@pytest.mark.parametrize(
    "picture",
    [
        "None",
        'Picture("", (0, 0, 1), list)',
        'Picture("", (0, 0, 1, 1), lambda: [3])',
        'Picture("", (0, 0, 1, 1), lambda: [Line([(0, "a")])])',
        'Picture("", (0, 0, 1, 1), lambda: [Line([(0, 0)], 9)])',
        'Picture("", (0, 0, 1, 1), lambda: [Mark(0, float("nan"))])',
        'Picture("", (0, 0, 1, 1), lambda: iter(lambda: Mark(0, 0), 0))',
    ],
)
def test_a_faulty_picture_is_a_message(tmp_path, picture):
    install(tmp_path, "own", f'run.picture = lambda: {picture}\nyield Stop("A")')
    view = Desk(tmp_path, "XEQ OWN " + JOB + "3").view
    assert view.alert.startswith("No picture.")
    assert not view.picture


def test_a_job_is_saved_with_no_spelling_and_opens_after_other_work(tmp_path):
    desk = Desk(tmp_path, YNTR + SAVE + YNTR.replace("10 R/S", "20 R/S") + SAVE + "CLRG")
    assert jobs.listed(tmp_path) == [("YNTR 1", "YNTR"), ("YNTR 2", "YNTR")]
    desk = desk.restarted()
    assert desk.press(SAVED_JOBS + "- ENTER") == "YN=0.592"
    assert desk.press("RCL 05") == "10.000"


def test_a_job_is_named_and_saved_without_listing_the_others(tmp_path, monkeypatch):
    desk = Desk(tmp_path, YNTR + SAVE)
    with monkeypatch.context() as patch:
        patch.delattr(Store, "names")
        desk.press("QUIT " + YNTR + SAVE)
    assert names(tmp_path) == ["YNTR 1", "YNTR 2"]


def test_saving_again_never_replaces_unasked(tmp_path):
    desk = Desk(tmp_path, YNTR + JOB + '4 "CANAL 7" R/S').restarted()
    desk.change("S0", "0.02")
    desk.press(SAVE + "R/S")
    assert names(tmp_path) == ["CANAL 7", "CANAL 8"]
    assert b"S0,0.005" in jobs.export(tmp_path, "canal 7")
    desk.change("S0", "0.03")
    desk.press(SAVE + "2")
    assert b"S0,0.03" in jobs.export(tmp_path, "CANAL 8")


def test_a_full_keyboard_types_any_name(tmp_path):
    typing = FullKeyboard(Desk(tmp_path, YNTR).session)
    for key in [*'#4año 1/2 "b"x', "backspace", "enter"]:
        typing.press(key)
    assert names(tmp_path) == ['AÑO 1/2 "B"']


def test_copy_and_delete(tmp_path):
    desk = Desk(tmp_path, YNTR + SAVE + SAVED_JOBS + "[B] R/S")
    assert jobs.export(tmp_path, "YNTR 2") == jobs.export(tmp_path, "YNTR 1")
    desk.press("[C] ENTER [C] BKSP")
    assert names(tmp_path) == ["YNTR 1", "YNTR 2"]
    desk.press("[C] 2")
    assert desk.rows() == [("YNTR 1", "YNTR")]
    desk.press("[C] 2")
    assert not names(tmp_path)


def test_any_name_is_a_safe_file_name(tmp_path):
    store = Store(str(tmp_path))
    awkward = ["CON", "COM1", "../X", "A:B?", "A_B", "A B", "A%20B", "X.", "Σ\\", "=1+1", "Ñ" * 20]
    for name in awkward:
        store.write(name, Job("YCT", "", []))
    assert store.names() == sorted(awkward)
    for file in (tmp_path / "jobs").iterdir():
        assert file.stem.isascii() and not set(file.stem) & set('<>:"/\\|?*. ')
        assert file.stem not in ("CON", "COM1")


@pytest.mark.parametrize(
    ("changed", "stop", "keys", "result"),
    [
        ('b = yield Ask("B")\na = yield Ask("A")\nyield Show("S", a + 10 * b)', "", "", "S=21.0"),
        ('b = yield Ask("B")\nyield Show("S", b)', "", "", "S=2.0"),
        (SUM.replace("\nb", '\nyield Stop("NEW")\nb'), "", "", "S=21.0"),
        (SUM.replace("\nb", '\na += yield Ask("C")\nb'), "C?", "4 R/S", "S=25.0"),
        (SUM.replace('"A"', '"A", above=2'), "A?", "3 R/S", "S=23.0"),
        (SUM.replace('Ask("A")', 'Choose("A", "", ("C", "c"))\na = 5'), "A?", "[C]", "S=25.0"),
    ],
)
def test_a_changed_program_keeps_the_answers_that_fit(tmp_path, changed, stop, keys, result):
    install(tmp_path, "own", SUM)
    desk = Desk(tmp_path, "FIX 1 XEQ OWN 1 R/S 2 R/S " + SAVE + JOB + "7")
    install(tmp_path, "own", changed)
    assert desk.press(SAVED_JOBS + "ENTER") == (stop or result)
    assert desk.view.alert
    assert desk.press(keys) == result


def test_a_choice_that_became_a_number_is_asked_for(tmp_path):
    install(tmp_path, "own", 'yield Choose("A", "", ("C", "c"))\nyield Stop("FIN")')
    desk = Desk(tmp_path, "XEQ OWN [C] " + SAVE)
    install(tmp_path, "own", SUM)
    assert desk.press(SAVED_JOBS + "ENTER") == "A?"
    assert desk.press("1 R/S") == "B?"


@pytest.mark.parametrize("fault", ["missing", "failed", "damaged", "newer"])
def test_a_job_that_cannot_be_opened_says_why_and_is_kept(tmp_path, monkeypatch, fault):
    install(tmp_path, "own", SUM)
    with monkeypatch.context() as release:
        release.setattr(files.write, "__defaults__", (2 if fault == "newer" else 1,))
        desk = Desk(tmp_path, "XEQ OWN 1 R/S 2 R/S " + SAVE)
    (file,) = (tmp_path / "jobs").iterdir()
    if fault == "missing":
        (tmp_path / "programs/own.py").unlink()
    elif fault == "failed":
        install(tmp_path, "own", "yield (")
    elif fault == "damaged":
        file.write_bytes(file.read_bytes().replace(b"A\t1", b"A\t7"))
    content = file.read_bytes()
    desk.press(SAVED_JOBS + "ENTER")
    assert fault in desk.view.alert
    assert file.read_bytes() == content


def test_a_power_cut_leaves_the_old_job_or_the_new():
    store, flash = Store("/pico41-data"), Flash({})
    old, new = (Job("YCT", "1", [b"\n?M\t%d" % digit] * 900) for digit in (1, 2))
    with flash.mounted():
        store.write("A", old)
    flash = Flash(flash.files())
    with flash.mounted():
        store.write("A", new)
        store.copy("A", "B")
    found = set()
    for cut in flash.cuts():
        with cut.mounted():
            found.add(tuple(b"".join(store.read(name).pages) for name in store.names()))
    old, new = b"".join(old.pages), b"".join(new.pages)
    assert found == {(old,), (new,), (new, new)}


def test_a_full_disk_is_a_message_and_the_old_job_stands(tmp_path, monkeypatch):
    def no_room(path, chunks):
        raise OSError(errno.ENOSPC, "")

    desk = Desk(tmp_path, YNTR + SAVE)
    desk.change("Q", "20")
    monkeypatch.setattr(files, "write_plain", no_room)
    desk.press(SAVE + "2")
    assert "disk is full" in desk.view.alert
    assert b"Q,10" in jobs.export(tmp_path, "YNTR 1")


@pytest.mark.parametrize(("before", "after"), [("", JOB + "4"), (JOB + '4 "WEIR"', "R/S")])
def test_a_job_that_the_disk_cannot_find_is_not_taken_to_be_absent(
    tmp_path, monkeypatch, before, after
):
    def failing(path, **options):
        if str(path).endswith(".job"):
            raise OSError(errno.EIO, "")
        return stat(path, **options)

    desk, stat = Desk(tmp_path, YNTR + SAVE + JOB + '4 "WEIR" R/S').restarted(), os.stat
    desk.press(JOB + "7 " + YNTR.replace("10 R/S", "20 R/S") + before)
    with monkeypatch.context() as disk:
        disk.setattr(os, "stat", failing)
        desk.press(after)
    assert "Not saved" in desk.view.alert
    assert all(b"Q,10" in jobs.export(tmp_path, name) for name in ("WEIR", "YNTR 1"))


def test_opening_a_job_leaves_the_editor_before_the_replay_can_be_stopped(tmp_path):
    Desk(tmp_path, f"{YNTR} {SAVE} R/S")
    session = Session(str(tmp_path))
    key_in(session, "PRGM SHIFT PRGM")
    session.press(keys.ENTER)
    assert session.dialog.run
    assert not session.keystroke.editor


@pytest.mark.parametrize("page", ["SHIFT USER", "SHIFT USER 1", "SHIFT PRGM", "CAT 2"])
def test_a_list_of_programs_or_jobs_does_not_wait_for_the_dialog_to_load(tmp_path, page):
    session = Session(str(tmp_path))
    assert key_in(session, page).rows
    assert not session.residency.dialog
