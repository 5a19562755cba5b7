"""Lists, pictures and files when the heap or the disk is short."""

import os
import subprocess
from pathlib import Path

import pytest

from pico41.jobs.long_list import LongList
from pico41.jobs.store import Job, Store, file_name
from pico41_host.targets.micropython import interpreter
from support.desk import JOB, SAVE, SAVED_JOBS, YNTR, Desk, install
from support.driving import key_in

MANY = 'for i in range((yield Ask("N", whole=True))):\n        yield Show("R%d" % i, i / 2)'


@pytest.mark.parametrize(
    "keys_before",
    ["", "5 R/S", "5 R/S R/S", "5 R/S R/S R/S", "5 R/S R/S [A]", "5 R/S R/S [A] BST", "0 R/S"],
)
@pytest.mark.parametrize("free_share", [0.25, 0.15])
def test_with_little_heap_the_list_is_the_same_from_any_stop(
    tmp_path, monkeypatch, keys_before, free_share
):
    body = """
    def more():
        yield Show("M", (yield Ask("B")))

    run.warn("First")
    a = yield Ask("A")
    yield Stop("FIN", "All keyed")
    run.keys(Key("A", "MORE", more))
    run.store(1, 1 / a)
    for n in range(40):
        yield Show(f"R{n}", run.recall(1) * n)
        run.store(1, run.recall(1) + run.recall(300) + 1)
    """
    install(tmp_path, "own", body)
    desk = Desk(tmp_path, f"XEQ OWN {keys_before}")
    desk.press(JOB + "2")
    rows, pages = desk.rows(), desk.session.open_run.pages()
    assert rows[0] == ("! First", "")
    monkeypatch.setattr("pico41.system.heap.free_share", lambda: free_share)
    (tmp_path / "list.tmp").unlink(missing_ok=True)
    desk.press(f"SHIFT USER {JOB} 2")
    assert desk.rows() == rows
    desk.press("SHIFT USER")
    assert b"".join(desk.session.open_run.pages()) == b"".join(pages)


def test_a_list_that_is_stopped_before_it_opens_gives_the_run_back(tmp_path, monkeypatch):
    install(tmp_path, "own", MANY)
    session = Desk(tmp_path, f"FIX 1 XEQ OWN 5 R/S R/S {JOB}").session
    monkeypatch.setattr("pico41.system.heap.free_share", lambda: 0.15)
    session.press(73)
    assert session.view().main == "WORKING"
    session.stop()
    while session.busy:
        session.work()
    assert key_in(session, "R/S").main == "R2=1.0"


def test_a_run_comes_back_after_its_list_with_no_heap_for_the_last_runs_answers(
    tmp_path, monkeypatch
):
    def no_heap(*_):
        raise MemoryError

    install(tmp_path, "own", MANY)
    monkeypatch.setattr("pico41.system.heap.free_share", lambda: 0.15)
    desk = Desk(tmp_path, f"FIX 1 XEQ OWN 5 R/S R/S {JOB} 2")
    monkeypatch.setattr("pico41.dialog.history.History.last", no_heap)
    assert desk.press("BKSP BKSP R/S") == "R2=1.0"


@pytest.mark.parametrize("item", "123")
@pytest.mark.parametrize(("free_share", "pages"), [(1, 2), (0.15, 1)])
def test_the_jobs_menu_comes_back_if_it_gave_way(tmp_path, monkeypatch, item, free_share, pages):
    monkeypatch.setattr("pico41.system.heap.free_share", lambda: free_share)
    desk = Desk(tmp_path, f"{YNTR} {JOB} {item}")
    assert len(desk.session.pages) == pages
    desk.press("BKSP")
    assert desk.view.rows.row(0)[0].endswith("Inputs")
    assert desk.press("BKSP").startswith("YN=")


@pytest.mark.parametrize("length", [1, 40, 400, 4000])
def test_a_long_list_gives_back_rows_of_any_length(tmp_path, length):
    rows = [[str(number), "ñ" * length] for number in range(400)]
    listed = LongList(str(tmp_path / "rows"))
    for row in rows:
        listed.add(row)
    assert [listed.get(index) for index in range(399, -1, -1)] == rows[::-1]


def printed_by_micropython(*arguments):
    environment = os.environ | {"MICROPYPATH": str(Path(__file__).parents[2] / "firmware")}
    return subprocess.check_output([*interpreter(), *arguments], env=environment, encoding="utf-8")


ON_A_SMALL_DISK = """
import vfs
from pico41.jobs.long_list import LongList

class Disk:
    data = bytearray(8 * 4096)
    def readblocks(self, block, buffer, offset=0):
        buffer[:] = self.data[block * 4096 + offset :][: len(buffer)]
    def writeblocks(self, block, buffer, offset=0):
        start = block * 4096 + offset
        self.data[start : start + len(buffer)] = buffer
    def ioctl(self, request, _):
        return {4: 8, 5: 4096}.get(request, 0)

vfs.VfsLfs2.mkfs(Disk(), progsize=256)
vfs.mount(vfs.VfsLfs2(Disk(), progsize=256), "/small")
listed = LongList("/small/data/rows")
try:
    while True:
        listed.add(("%70d" % listed.count,))
        if listed.count % 90 == 0:
            assert int(listed.get(listed.count // 2)[0]) == listed.count // 2
except OSError:
    print(listed.count, all(int(listed.get(at)[0]) == at for at in range(listed.count)))
listed.close()
"""


def test_a_list_that_fills_littlefs_can_still_be_read(micropython):
    count, is_whole = printed_by_micropython("-c", ON_A_SMALL_DISK).split()
    assert int(count) > 150
    assert is_whole == "True"


AMONG_GARBAGE = """
import sys
from pico41.jobs.store import Store
from pico41.system import heap

heap.collect()
heap.keep_tidy()
names = Store(sys.argv[-1]).names()
gap = bytearray(16_000)
print(len(names), names[0], names[-1], sep=",")
"""


@pytest.mark.parametrize("stem", ["CANAL", "CAÑO"])
def test_hundreds_of_jobs_are_listed_and_leave_a_gap_in_the_heap(micropython, tmp_path, stem):
    (tmp_path / "jobs").mkdir()
    for number in range(100, 400):
        (tmp_path / "jobs" / file_name(f"{stem} {number}")).touch()
    (tmp_path / "jobs" / "notes.txt").touch()
    output = printed_by_micropython("-X", "heapsize=120K", "-c", AMONG_GARBAGE, str(tmp_path))
    assert output == f"300,{stem} 100,{stem} 399\n"


@pytest.fixture
def little_heap(monkeypatch):
    monkeypatch.setattr("pico41.system.heap.free_bytes", lambda: 20_000)
    monkeypatch.setattr("pico41.system.heap.free_share", lambda: 0.08)


def fields_of(picture):
    strokes = [vars(stroke) for stroke in picture.strokes()]
    for stroke in strokes:
        stroke["points"] = [list(point) for point in stroke.get("points", ())]
    return picture.caption, picture.bounds, picture.to_scale, strokes


TWO_PICTURES = """
    def first():
        strokes = Line([(0, 0), (1.5, 2), (3, 0.25)], RESULT, arrow=True), Mark(1, 2, "ñ", dot=True)
        return Picture("One", (0, 0, 3, 2), lambda: strokes, to_scale=True)
    def second():
        return Picture("Two", (0, 0, 1, 1), lambda: [Mark(0.5, 1), Line([], GUIDE)])
    run.pictures = first, second
    run.picture = second
    yield Show("A", 1.0)
    yield Show("B", 2.0)
"""


def test_pictures_that_do_not_fit_beside_their_run_are_the_same(tmp_path, request):
    def pictures(desk):
        for keys in JOB + "3", "[A]", "[A]":
            desk.press(keys)
            yield fields_of(desk.view.picture)

    install(tmp_path, "own", TWO_PICTURES)
    expected = list(pictures(Desk(tmp_path, "FIX 1 XEQ OWN")))
    assert [caption for caption, *_ in expected] == ["Two", "One", "Two"]
    request.getfixturevalue("little_heap")
    desk = Desk(tmp_path, "FIX 1 XEQ OWN")
    assert list(pictures(desk)) == expected
    assert desk.session.open_run.step is None, "the run should have given up its heap"
    assert desk.press("BKSP BKSP R/S") == "B=2.0"
    assert not list(tmp_path.glob("*.tmp"))


def test_with_no_room_on_the_disk_either_there_is_no_picture(tmp_path, little_heap):
    install(tmp_path, "own", TWO_PICTURES)
    desk = Desk(tmp_path, "FIX 1 XEQ OWN")
    (tmp_path / "picture.tmp").mkdir()
    desk.press(JOB + "3")
    assert desk.view.alert.startswith("No picture. The job leaves no memory")
    assert desk.press("R/S") == "B=2.0"


def test_a_lists_page_waits_for_its_last_row(tmp_path, little_heap):
    install(tmp_path, "own", MANY)
    desk = Desk(tmp_path, f"FIX 1 XEQ OWN 100 R/S {JOB}")
    for _ in "made", "kept":
        desk.session.press(73)
        while not desk.session.pages:
            desk.session.work()
        assert desk.rows()[-1] == ("R99", "49.5")
        desk.press("BKSP")
    assert desk.press("BKSP R/S") == "R1=0.5"


def test_a_short_list_keeps_its_rows_if_its_file_cannot_be_written(tmp_path):
    install(tmp_path, "own", MANY)
    (tmp_path / "list.tmp").mkdir()
    assert Desk(tmp_path, "FIX 1 XEQ OWN 2 R/S").results() == [("R0", "0.0"), ("R1", "0.5")]


def test_a_list_reads_the_users_registers_and_changes_none(tmp_path):
    body = """
    yield Show("FIRST", 0.0)
    for register in 3, 70, 200, 999:
        run.store(register, run.recall(register) + 1)
        yield Show("R", run.recall(register) + run.recall(4))
    """
    install(tmp_path, "own", body)
    desk = Desk(tmp_path, "FIX 0 10 STO 03 20 STO 04 30 STO 70 200 STO 00 40 STO IND 00 XEQ OWN")
    before = [bytes(bank) for bank in desk.session.calculator.registers.packed()]
    assert [value for _, value in desk.results()] == ["0.", "31.", "51.", "61.", "21."]
    assert desk.session.calculator.registers.packed() == before


WITH_NO_GAPS = """
import gc, sys
from pico41.storage import files
from pico41.system import reserve

def open(path, mode, buffering):
    return [bytearray(1150), path]

def fill():
    global held
    try:
        while True:
            held = held, bytearray(200)
    except MemoryError:
        held = held[0][0][0]

files.open, held, opened = open, None, 0
reserve.keep(int(sys.argv[-1]))
try:
    fill()
    file = files.opened("a", "rb")
    opened += 1
    other = files.opened("b", "rb")
    opened += 1
except MemoryError:
    pass
print(opened)
"""


@pytest.mark.parametrize("gaps", "012")
def test_each_gap_in_reserve_opens_a_file_in_a_full_heap(micropython, gaps):
    assert printed_by_micropython("-X", "heapsize=60K", "-c", WITH_NO_GAPS, gaps) == gaps + "\n"


@pytest.mark.parametrize("count", [0, 1, 900, 5000])
def test_a_job_of_any_length_is_read_whole_in_parts(tmp_path, count):
    store, lines = Store(str(tmp_path)), [b"\n?A%d\t%d" % (n, n * n) for n in range(count)]
    store.write("LONG", Job("OWN", "1", lines, "Título\tkN m"))
    parts = list(store.lines_in_parts("LONG"))
    assert b"".join(page for part in parts for page in part) == b"".join(lines)
    assert all(page.startswith(b"\n") for part in parts for page in part)
    assert max(sum(map(len, part)) for part in parts) < 11_000


def test_a_job_that_cannot_be_read_to_its_end_is_not_opened(tmp_path, monkeypatch):
    def only_its_start(_store, _name):
        yield [b"\n?N\t0.015"]
        raise OSError

    desk = Desk(tmp_path, YNTR + SAVE)
    monkeypatch.setattr("pico41.jobs.store.Store.lines_in_parts", only_its_start)
    desk.press(SAVED_JOBS + "ENTER")
    assert "damaged" in desk.view.alert
    assert not desk.session.open_run
