"""The main loop on a mock Pico: the field board's drivers, but with its keys from a script."""

from types import SimpleNamespace

import pytest

from pico41.handheld import faults, start
from pico41.keyboard import keys
from pico41.session.session import Session

A, B, MINUTE = 11, 12, 60
DIGITS = {digit: code for code, digit in keys.ENTRY.items()}


def test_a_sum_shows_is_saved_within_a_second_and_then_the_chip_sleeps(rig, copy):
    rig.boot().type("2 ENTER 3 +").run(0.9)
    assert rig.shows("5.0000")
    assert Session(rig.folder).view().main.strip() == "5.0000"
    copy.sleeps.clear()
    rig.run(5 * MINUTE).type("7")
    assert len(copy.sleeps) < 20
    assert copy.fastest_spi_hz == 4_000_000


def test_a_save_that_fails_says_so_without_waiting_for_a_key(rig, monkeypatch):
    monkeypatch.setattr(rig.boot().session.memory, "save", lambda: "Disk full")
    assert rig.type("2").run(1).shows("Disk full")


def test_beep_is_heard(rig, copy):
    rig.boot().type("BEEP").run(3)
    assert [bool(hertz) for _, hertz in copy.tones] == [True] * 4 + [False]


def test_the_display_sleeps_when_idle_and_the_key_that_wakes_it_does_nothing_else(rig):
    rig.boot().type("42 ENTER").run(9.9 * MINUTE)
    assert rig.lcd.lit
    rig.run(0.2 * MINUTE)
    assert rig.lcd.asleep
    assert rig.press(keys.BACK).shows("42.0000")
    assert rig.session.view().main.strip() == "42.0000"
    rig.run(11 * MINUTE)
    assert rig.press(keys.ON).lcd.lit


def test_flag_44_keeps_the_display_on(rig):
    assert rig.boot().type('XEQ "ON"').run(30 * MINUTE).lcd.lit


def test_only_on_switches_on_again(rig):
    rig.boot().type("42 ENTER ON")
    assert rig.lcd.asleep
    assert rig.press(keys.BACK).lcd.asleep
    assert rig.press(keys.ON).shows("42.0000")


def test_a_low_battery_is_announced_once(rig, copy):
    assert not rig.boot().shows("Battery low")
    copy.vsys_volts = 3.0
    assert rig.run(2 * MINUTE).shows("Battery low")
    rig.type("1")
    for copy.vsys_volts in (3.1, 2.95):
        assert not rig.run(2 * MINUTE).shows("Battery low")


def test_tones_sound_for_their_time_with_the_clocks_running(rig, copy):
    rig.boot().session.tones += [(440, 100), (880, 200)]
    copy.sleeps.clear()
    rig.run(0.25)
    assert copy.sleeps == []
    rig.run(1)
    begun = copy.tones[0][0]
    assert [hertz for _, hertz in copy.tones] == [440, 880, 0]
    assert [at - begun for at, _ in copy.tones] == pytest.approx([0, 0.1, 0.3], abs=0.005)


def test_an_endless_program_shows_its_views_and_stops_at_r_s(rig):
    rig.boot().type('PRGM LBL 01 "BUSY" AVIEW GTO 01 PRGM RTN R/S').run(0.6)
    assert rig.session.busy
    assert rig.shows("BUSY")
    assert not rig.press(keys.RUN).session.busy


def test_a_computation_goes_on_with_no_heap_to_draw_it(rig, monkeypatch, tmp_path):
    def no_heap(*_):
        raise MemoryError

    rig.boot().type('PRGM LBL 01 "BUSY" AVIEW GTO 01 PRGM RTN R/S')
    with monkeypatch.context() as short:
        short.setattr("pico41.screen.sheet.Sheet.box", no_heap)
        rig.run(0.6)
    assert rig.run(0.6).shows("BUSY")
    assert not (tmp_path / "errors.log").exists()


def test_a_pause_shows_at_once_sleeps_and_takes_keys(rig, copy):
    rig.boot().type("PRGM 77 PSE 2 * PRGM RTN R/S")
    assert rig.shows("77.0000")
    copy.sleeps.clear()
    assert rig.press(DIGITS["4"]).shows("4_")
    assert rig.run(2).shows("8.0000")
    assert sum(copy.sleeps[:-2]) > 1000


def test_an_unexpected_error_is_shown_and_logged_and_the_calculator_carries_on(rig, tmp_path):
    rig.boot().type("6 ENTER").press(KeyError("lost"))
    assert rig.shows("KeyError")
    assert "KeyError: 'lost'" in (tmp_path / "errors.log").read_text()
    assert rig.type("7 *").shows("42.0000")


def test_a_page_that_cannot_be_shown_is_closed(rig):
    rig.boot().session.open(SimpleNamespace(press=lambda key: None, view=lambda: 1 / 0))
    assert rig.press(A).shows("ZeroDivisionError")
    assert rig.type("7 ENTER").shows("7.0000")


def test_the_log_keeps_the_latest_errors_once_each_and_survives_damage(tmp_path):
    log = tmp_path / "new" / "errors.log"
    for number in [*range(300), 299]:
        faults.record(str(log.parent), ValueError(f"number {number}"))
    assert log.stat().st_size <= 3000
    assert log.read_text().count("number 299") == 1
    log.write_bytes(b"\xff" * 50_000)
    faults.record(str(log.parent), ValueError("x" * 9000))
    assert log.stat().st_size <= 3000
    assert faults.record(str(log / "no folder"), ValueError("full")).endswith("ValueError: full")


@pytest.mark.parametrize("role", ["DISPLAY", "BATTERY", "BUZZER"])
def test_a_part_that_fails_to_start_is_reported_and_left_out(rig, role):
    setattr(rig.board, role, ("pico41.drivers.buzzer.Buzzer", {"pin": "no such pin"}))
    assert "AssertionError" in rig.boot().session.view().alert
    assert rig.type("6 ENTER 7 * BEEP").run(2).session.view().main.strip() == "42.0000"


def test_ctrl_c_saves_and_leaves(rig):
    rig.script.queue = [DIGITS["8"], keys.ENTER, KeyboardInterrupt()]
    start.main("field", rig.folder)
    assert Session(rig.folder).view().main.strip() == "8.0000"
    assert rig.script.closed


def test_ctrl_c_in_the_middle_of_a_key_keeps_the_last_whole_state(rig, monkeypatch):
    rig.boot().type("8 ENTER").run(1)
    whole_press = rig.session.press

    def half_a_press(key):
        whole_press(key)
        raise KeyboardInterrupt

    monkeypatch.setattr(rig.session, "press", half_a_press)
    rig.script.queue = [keys.CHS]
    rig.handheld.run()
    assert Session(rig.folder).view().main.strip() == "8.0000"


def test_an_error_at_start_up_is_shown_until_a_key_and_logged(rig, monkeypatch, tmp_path):
    monkeypatch.setattr(Session, "__init__", lambda *_: 1 / 0)
    seen = []
    rig.script.queue = [None, lambda: seen.append(rig.shows("ZeroDivisionError")) or A]
    start.main("field", rig.folder)
    assert seen == [True]
    assert "ZeroDivisionError" in (tmp_path / "errors.log").read_text()


def test_r_s_held_at_power_on_skips_the_calculator(rig, capsys):
    rig.script.down = keys.RUN
    start.main("field", rig.folder)
    assert "not started" in capsys.readouterr().out
    assert not rig.lcd.lit


@pytest.mark.parametrize(("module", "digit"), [("SH1106", "7"), ("JLX12864", "4")])
def test_another_display_can_be_chosen_blind_and_is_remembered(rig, module, digit):
    rig.fit(module)
    rig.lcd.strict = False
    rig.script.down = keys.SHIFT
    rig.script.queue = [None, DIGITS[digit], B, B, A, keys.BACK, KeyboardInterrupt()]
    start.main("field", rig.folder)
    rig.fit(module)
    assert rig.boot().shows("0.0000")
    assert rig.lcd.contrast == {"SH1106": 41 * 4 + 3, "JLX12864": 11}[module]


def test_each_setting_can_be_changed_and_ranges_stop_at_their_ends(rig):
    rig.boot().open_setting("Display")
    assert rig.press(DIGITS["4"]).shows("Contrast")
    assert rig.press(*[A] * 30).lcd.contrast == 0
    rig.press(keys.SST, keys.SST, B, keys.SST, B, keys.SST, B, keys.SST, B, keys.SST, B)
    assert (rig.lcd.start_line, rig.lcd.bias) == (32, 7)
    assert (rig.lcd.reverse_segments, rig.lcd.reverse_commons) == (False, True)
    assert rig.session.settings["display_offset"] == 1


def test_a_stored_setting_of_the_wrong_kind_is_ignored(rig):
    session = Session(rig.folder)
    session.set("display_contrast", "dark")
    session.set("display_controller", "ST9999")
    session.save()
    assert rig.boot().shows("0.0000")


def test_the_self_test_shows_the_edges_then_every_dot_then_counts_the_keys(rig):
    rig.boot().type("42 ENTER").open_setting("Self-test")
    frame = rig.lcd.image()
    assert frame.getbbox() == (0, 0, 128, 64)
    assert (bool(frame.getpixel((8, 8))), bool(frame.getpixel((120, 56)))) == (True, False)
    assert rig.press(A).lcd.image().getextrema()[0]
    assert rig.press(A).shows("39 keys")
    assert rig.press(*keys.CODES).shows("ON USER")
    assert rig.press(1, 2, 3, 4).shows("All 39")
    assert rig.press(keys.BACK, keys.BACK).shows("42.0000")
