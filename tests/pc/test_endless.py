"""A user's program that never returns, or takes memory without end, on each front end of the PC."""

import signal
import threading
import time

import psutil
import pytest
from prompt_toolkit.application import create_app_session
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput

from pico41.session.session import Session
from pico41_host import watchdog
from pico41_host.drawing.panels import PANELS
from pico41_host.errors import Failure
from pico41_host.targets.pulse import Pulse
from pico41_host.targets.runner import BEAT
from pico41_host.terminal.app import Terminal

HEAD = """from pico41.api import Ask, Progress, Show
from pico41.picture import Picture

def stuck(*_):
    {}
"""
PLACES = {
    "import": ("stuck()\ndef start(run):\n    yield Ask('N')", ""),
    "start": ("def start(run):\n    stuck()\n    yield Ask('N')", ""),
    "answer": ("def start(run):\n    yield Ask('N')\n    stuck()", "42 R/S"),
    "check": ("def start(run):\n    yield Ask('N', check=stuck)", "42 R/S"),
    "picture": ("def start(run):\n    run.picture = stuck\n    yield Ask('N')", "XEQ JOB 3"),
}
SLOW_WAYS = [
    pytest.param(way, marks=pytest.mark.slow) for way in ("escape", "click", "close", "ctrl-c")
]
LOOP = "while True: pass"
STOPPED = "LOOP was stopped: its loop may never end (loop.py:5)"


def write(folder, body=LOOP, place="answer"):
    (folder / "programs").mkdir(parents=True)
    (folder / "programs" / "loop.py").write_text(HEAD.format(body) + PLACES[place][0] + "\n")


@pytest.mark.parametrize("place", PLACES)
def test_keys_get_out_wherever_the_loop_is(press, tmp_path, place):
    write(tmp_path, place=place)
    report = press(f"7 STO 05 XEQ LOOP {PLACES[place][1]}", state=tmp_path, patience=0)
    assert STOPPED in report["error"]
    assert press("RCL 05", state=tmp_path)["x"] == "7"


@pytest.mark.slow_on_emulator
def test_the_run_is_back_at_its_prompt_on_every_target(target, press, tmp_path):
    write(tmp_path)
    report = target.press("7 STO 05 XEQ LOOP 42 R/S", state=tmp_path, patience=0.5)
    assert (report["error"], report["display"]) == (STOPPED, "N?")
    assert press("RCL 05", state=tmp_path)["x"] == "7"


@pytest.mark.parametrize(
    "body",
    [
        "import time; time.sleep(1e6)",
        "10**10**9",
        "import re; re.match('(a*)*b', 'a' * 60)",
        "while True:\n        try:\n            while True: pass\n        except: pass",
    ],
)
def test_other_ways_to_hang(press, tmp_path, body):
    write(tmp_path, body)
    assert "was stopped" in press("XEQ LOOP 1 R/S", state=tmp_path, patience=0)["error"]


def test_a_thread_stands_in_for_the_timer_that_windows_lacks(press, tmp_path, monkeypatch):
    monkeypatch.delattr(signal, "setitimer", raising=False)
    monkeypatch.setattr(watchdog, "_TICK", signal.SIGTERM)
    write(tmp_path)
    assert press("XEQ LOOP 1 R/S", state=tmp_path, patience=0)["error"] == STOPPED


@pytest.mark.parametrize(
    "body",
    [
        "all = []\n    while True: all.append('x' * 100_000)",
        "all = 'x'\n    while True: all += all",
        pytest.param("[0] * 10**10", marks=pytest.mark.skipif(not psutil.LINUX, reason="Linux")),
    ],
)
def test_memory_is_limited_and_given_back(press, tmp_path, monkeypatch, body):
    monkeypatch.setattr(watchdog, "MOST_GROWTH", 30_000_000)
    write(tmp_path, body)
    before = psutil.Process().memory_info().rss
    report = press("XEQ LOOP 1 R/S", state=tmp_path, patience=60)
    assert (report["error"], report["display"]) == ("LOOP ran out of memory", "N?")
    assert psutil.Process().memory_info().rss < before + 100_000_000


def test_a_program_that_yields_is_not_taken_for_one_that_hangs(tmp_path):
    (tmp_path / "programs").mkdir()
    (tmp_path / "programs" / "slow.py").write_text(
        "import time\nfrom pico41.api import Progress, Show\ndef start(run):\n"
        "    for _ in range(80):\n        time.sleep(0.01)\n        yield Progress(0)\n"
        "    yield Show('N', 1)\n"
    )
    session = Session(str(tmp_path))
    with watchdog.Watchdog(0.6):
        session.dialog.start("SLOW")
        while session.busy:
            session.work()
    assert session.view().main == "N=1"


def once_stuck(folder, action):
    """Write LOOP, and act from another thread when it has reached its loop."""
    sign = folder / "stuck"
    write(folder, f"open({str(sign)!r}, 'w').close()\n    {LOOP}")

    def wait():
        while not sign.exists():
            time.sleep(0.01)
        action()

    threading.Thread(target=wait, daemon=True).start()


@pytest.mark.parametrize("keys", [" ", "\x1b", "\x03", "\x11", "99 "])
def test_the_terminal_lets_the_user_out(press, tmp_path, keys):
    with create_pipe_input() as pipe, create_app_session(input=pipe, output=DummyOutput()):
        terminal = Terminal(tmp_path)
        calculator = terminal._session.calculator

        def stop():
            pipe.send_text(keys)
            while not calculator.error:
                time.sleep(0.01)
            if keys not in "\x03\x11":
                pipe.send_text("\x11")

        once_stuck(tmp_path, stop)
        pipe.send_text("7sto 05loop\r42 ")
        terminal.run()
    assert "LOOP was stopped" in calculator.error
    assert [press(keys, state=tmp_path)["x"] for keys in ("", "RCL 05")] == ["42", "7"]


@pytest.mark.parametrize("way", ["space", "ctrl-q", *SLOW_WAYS])
def test_the_window_lets_the_user_out(press, tmp_path, monkeypatch, way):
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    pygame = pytest.importorskip("pygame", reason='needs pip install ".[window]"')
    from pico41_host.window.app import Window

    def post(kind, **details):
        pygame.event.post(pygame.event.Event(kind, **details))

    def stop():
        box = window.layout.keys[84]
        {
            "space": lambda: post(pygame.TEXTINPUT, text=" "),
            "escape": lambda: post(pygame.KEYDOWN, key=pygame.K_ESCAPE),
            "click": lambda: post(pygame.MOUSEBUTTONDOWN, button=1, pos=(box[0] + 9, box[1] + 9)),
            "ctrl-q": lambda: post(pygame.KEYDOWN, key=pygame.K_q, mod=pygame.KMOD_LCTRL),
            "close": lambda: post(pygame.QUIT),
            "ctrl-c": lambda: signal.raise_signal(signal.SIGINT),
        }[way]()
        while not session.calculator.error:
            time.sleep(0.01)
        if way in ("space", "escape", "click"):
            post(pygame.QUIT)

    once_stuck(tmp_path, stop)
    session = Session(str(tmp_path))
    window = Window(session, PANELS["mono"](), "Test")
    post(pygame.TEXTINPUT, text="7sto 05loop 42 ")
    window.run()
    assert "LOOP was stopped" in session.calculator.error
    assert press("RCL 05", state=tmp_path)["x"] == "7"


@pytest.mark.slow
@pytest.mark.parametrize("target", ["web"], indirect=True)
def test_the_phones_runtime_is_ended_with_memory_as_it_was(target, press, tmp_path):
    write(tmp_path)
    press("7 STO 05", state=tmp_path)
    with pytest.raises(Failure, match="still running after 1 s"):
        target.press("8 STO 05 XEQ LOOP 42 R/S", state=tmp_path, patience=1)
    assert press("RCL 05", state=tmp_path)["x"] == "7"


def test_a_program_that_catches_every_interrupt_is_given_up():
    pulse, beat = Pulse(10), BEAT.encode()
    assert not pulse.has_stopped(b"booting", 100)
    assert not any(pulse.has_stopped(b"booting" + beat * n, 100 + 11 * n) for n in range(1, 4))
    output = b"booting" + beat * 3 + b"what the program prints"
    assert [pulse.has_stopped(output, now) for now in (144, 145, 146, 147)] == [0, 1, 0, 1]
    with pytest.raises(Failure, match="could not be interrupted"):
        for now in range(148, 160):
            pulse.has_stopped(output, now)
