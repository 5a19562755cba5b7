"""Our stand-in for framebuf against the real one, by the bytes that reach the display."""

import contextlib
import io
import os
import subprocess
from pathlib import Path

import pytest

from pico41_host.build import builder
from pico41_host.build.bundle import BUNDLE
from pico41_host.targets.micropython import interpreter
from support.views import views

TESTS = Path(__file__).parents[1]
SCRIPT = """
from binascii import crc32
from pico41.screen.colour import ColourScreen
from pico41.screen.mono import MonoScreen
from support.views import views

class Display:
    total = 0
    def write_page(self, page, data):
        self.total += crc32(data, page)
    def write_rect(self, x, y, width, height, pixels):
        self.total += crc32(pixels, x + 320 * y)

for kind in (MonoScreen, ColourScreen):
    display = Display()
    screen = kind(display)
    for name in {names}:
        screen.invalidate()
        screen.draw(views()[name], 40)
        print(name, display.total)
"""


def on_cpython(script):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        exec(script, {})
    return output.getvalue().split()


def test_every_view_on_micropython(micropython):
    script = SCRIPT.format(names=list(views()))
    command = [*interpreter(), "-c", script]
    path = {"MICROPYPATH": f"{TESTS}:{TESTS.parent / 'firmware'}"}
    output = subprocess.check_output(command, env=os.environ | path, text=True)
    assert output.split() == on_cpython(script)


@pytest.mark.slow
def test_a_picture_on_the_emulated_pico(emulator):
    from pico41_host.emulator.pico import Pico

    script = SCRIPT.format(names=["picture"])
    source = (TESTS / "support/views.py").read_bytes()
    files = {
        BUNDLE: builder.firmware(source + script.encode()),
        "support/views.mpy": builder.compile_module(source, "views.py"),
    }
    mount = "import sys, pico41_bundle; pico41_bundle.mount(); sys.path.append('/')"
    output, traceback = Pico(files).execute(mount + script)
    assert (output.decode().split(), traceback) == (on_cpython(script), b"")
