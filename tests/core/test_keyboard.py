"""Prompts for arguments, USER mode, the catalogues and the function table."""

import pytest

from pico41.core import purposes, table
from pico41.keyboard import keys


@pytest.mark.parametrize(
    ("pressed", "display"),
    [
        ("STO", "STO __"),
        ("STO [72]", "STO 1_"),
        ("STO SHIFT", "STO IND __"),
        ("STO [83]", "STO ST _"),
        ("STO SHIFT [83]", "STO IND ST _"),
        ("STO [61]", "ST+ __"),
        ("RCL [61]", "RCL __"),
        ("FIX", "FIX _"),
        ("SIZE", "SIZE ___"),
        ("SIZE EEX", "SIZE 1___"),
        ("GTO [83]", "GTO .___"),
        ("XEQ ALPHA [A] [B]", "XEQ AB_"),
        ("XEQ ALPHA [A] BKSP BKSP", "XEQ __"),
        ("5 STO BKSP", "5.0000"),
        ("7 STO [J] CLX RCL 10", "7.0000"),
        ("1 FIX [B]", "1.00"),
        ('7 XEQ "STO" 03 CLX RCL 03', "7.0000"),
        ("SIZE 1000 7 ENTER 999 X<>Y STO IND Y CLX RCL IND Y", "7.0000"),
        ("SIZE 1001", "NONEXISTENT"),
        ("XEQ NOPE", "NONEXISTENT"),
        ('ASN "FACT" [11] USER 5 [11]', "120.0000"),
        ('ASN "FACT" [11] 5 [11]', "1.0000"),
        ('ASN "FACT" [-74] USER 4 [-74]', "24.0000"),
        ('ASN "FACT" [11] ASN "" [11] USER 5 [11]', "1.0000"),
        ('ASN "YCT" [15] USER [15]', "M?"),
        ('ASN "NOPE" [11]', "NONEXISTENT"),
        ('ASN "FACT" [32] USER -3 ABS', "3.0000"),
        ('ASN "FACT" [13] USER 9 SQRT', "3.0000"),
        ("ALPHA [A] [B] BKSP", "A_"),
        ('"AB" ALPHA BKSP ALPHA AVIEW', ""),
        ("5 ON 7 ON", "5.0000"),
        ("SF 24 SF 05 CF 26 ON ON FS? 24", "NO"),
        ("SF 24 SF 05 CF 26 ON ON FS? 05", "YES"),
        ("SF 24 SF 05 CF 26 ON ON FS? 26", "YES"),
        ("99999.1 S+ 99999.2 S+ 99999.3 S+ SDEV", "OUT OF RANGE"),
        ("SCI 2 9.999999999E99 RND", "9.99      99"),
        ("9E99 ENTER R-P", "OUT OF RANGE"),
        ("CAT 3", "+"),
        ("CAT 3 BST", "Y^X"),
        ("3 ENTER 4 CAT 3 SST SST R/S", "12.0000"),
        ("CAT 2 R/S", "M?"),
        ('ASN "FACT" [11] CAT 6', "FACT 11"),
        ("SHIFT USER 1 3", "N?"),
    ],
)
def test_keys_give(press, pressed, display):
    assert press(pressed)["display"] == display


def test_an_error_is_reported_only_for_the_last_key(press):
    assert press("0 1/X")["error"] == "DATA ERROR"
    assert press("0 1/X BKSP")["error"] is None


def test_catalogue_3_is_whole_and_every_function_is_described():
    assert len(table.names(3)) == 117
    for catalog in 2, 3:
        assert [purposes.entry(row)[0] for row in purposes.rows(catalog)] == table.names(catalog)


def test_every_row_loads_and_is_found_by_its_code():
    for name in table.names():
        function = table.named(name)
        assert table.spelled(name) == function
        assert function.code is None or table.coded(function.code) == name


@pytest.mark.parametrize("text", ["", "3", "40", "register", "stack.swap", "SIN|59", "SIGMA"])
def test_other_fields_of_the_table_are_not_names(text):
    assert table.spelled(text) is None


def test_every_key_has_a_meaning_in_every_mode(press):
    codes = [sign * code for code in keys.CODES for sign in (1, -1)]
    for mode in ("", "ALPHA", "USER", "STO", "XEQ ALPHA", "ASN"):
        for code in codes:
            assert isinstance(press(f"2 {mode} [{code}]")["display"], str), (mode, code)


@pytest.mark.slow_on_emulator
def test_the_handlers_give_the_same_on_every_target(press, target):
    arguments = {table.REGISTER: "01", table.NUMBER: "02", table.DIGIT: "3", table.COUNT: "050"}
    functions = [table.named(name) for name in table.names()]
    calls = [f"{f.name} {arguments.get(f.argument, '')}" for f in functions if f.handler]
    left_out = ("ON ", "DATE ", "TIME ")  # only a PC's clock is set
    pressed = " ".join(f".7 {call} VIEW X" for call in calls if call not in left_out)
    assert target.press(pressed)["tape"] == press(pressed)["tape"]
