"""Plays a run's script: the one mechanism behind resuming, going back, editing and saved jobs."""

from pico41.api import Ask, Choose, Refuse, Show
from pico41.dialog.record import ANSWER, KEY, OFFER, PROCEED, UNUSED, WAIT, line
from pico41.system import heap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pico41.dialog.run import Run, Work

_PROMPTS = (Ask, Choose)
_MOST_STOPS_UNASKED = 2000  # a program may stop for ever without asking for what is left


def replay(run: "Run", steps_a_slice: int = 16) -> "Work":
    """Follow the script to its end, to a halt, or to a prompt that it cannot answer."""
    script = run.script
    steps = unasked = 0
    while script.pages:
        if steps % steps_a_slice == 0:
            heap.allow_for_a_replay()
        run.replaying = True
        step = run.step
        # The first two cases are nearly all of a replay: the very next line is what is asked for.
        prompt = step if isinstance(step, _PROMPTS) else None
        if prompt and (answer := script.next_value(ANSWER, prompt.label)) is not None:
            value = run.value_of(prompt, answer)  # first, so that a refusal loses nothing
            script.play()
            yield from run.pass_on(prompt, answer, value)
            unasked = 0
        elif isinstance(step, Show) and script.next_value(PROCEED, "") is not None:
            script.play()
            yield from run.advance(None)
        elif script.next_kind() in (WAIT, OFFER):
            break
        elif prompt and (text := script.answer(prompt.label, run.previous)) is not None:
            value = run.value_of(prompt, text.encode())
            script.answer(prompt.label, run.previous, take=True)
            yield from run.answer(prompt, text, value)
            unasked = 0
        elif prompt:
            key = script.next_key()
            if not key or key[1] != prompt.label:
                script.halt(WAIT)
                break
            yield from _next_part(run)
        elif run.step and script.take(PROCEED) is not None:
            yield from run.proceed()
        elif run.step and script.has(ANSWER) and unasked < _MOST_STOPS_UNASKED:
            unasked += 1
            yield from run.proceed()
        else:
            yield from _next_part(run)
        steps += 1
        if steps % steps_a_slice == 0:
            yield len(run.record.pages) / (len(run.record.pages) + len(script.pages) + 1)
    run.replaying = False


def use_up(run: "Run", label: "str | None" = None) -> None:
    """The user has just answered this prompt, or pressed R/S at a stop: the script must not too."""
    script = run.script
    on_offer = script.next_kind() == OFFER
    if not on_offer:
        script.release()
    if label is None:
        script.take(PROCEED, "", on_offer)
    elif on_offer:
        script.take(ANSWER, label, True)
    elif script.answer(label, run.previous, take=True) is None:
        script.take(UNUSED, label)


def _next_part(run: "Run") -> "Work":
    """Set aside what the program no longer asks for, and press the key that came next."""
    script = run.script
    pressed = script.next_key()
    script.drop_first_part()
    if not pressed:
        return
    script.drop_first_line()
    key = run.key(pressed[0])
    if not key:
        script.halt(OFFER)
        return
    try:
        yield from run.press(key)
    except Refuse:
        script.pages.insert(0, line(KEY, *pressed))  # for when the inputs let it work again
        raise
