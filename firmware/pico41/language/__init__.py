"""Sentences in the user's language. The English wording is the key to every translation."""

from pico41.numbers.floats import from_float
from pico41.numbers.notation import plain
from pico41.system.loader import borrow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from pico41.api import Text

LANGUAGES = (("en", "English"), ("es", "Español"))
DIGITS_IN_A_SENTENCE = 5
_PHRASEBOOK = "pico41.language.places", "pico41.language.phrasebook"

_code = "en"
_translate: "Callable[[str], str]" = str


def choose(code: str) -> None:
    global _code, _translate
    if code != _code:
        _translate = str if code == "en" else borrow(*_PHRASEBOOK).Phrasebook(code).find
        _code = code


def say(template: str, *values: object) -> str:
    """Translate a template, and put a value in each {}.

    A value that is a tuple is a template too. A string, such as a job's name, stays as it is.
    """
    sentence, words = _translate(template), []
    for value in values:  # `map` would take more of the Pico's stack
        words.append(say(*value) if isinstance(value, tuple) else _word(value))
    return sentence.format(*words) if values else sentence


def tell(text: "Text") -> str:
    return say(*text) if isinstance(text, tuple) else say(text)


def _quantity(quantity: "Any") -> str:
    """A unit such as force·length only stands for the user's own, and is not written."""
    value, unit = quantity.value, quantity.unit
    text = value.text(unit) if hasattr(value, "text") else _word(value)
    is_angle = hasattr(value, "echo") and value.echo(unit)
    is_unnamed = "length" in unit or "force" in unit
    return text if quantity.bare or is_angle or is_unnamed or not unit else text + " " + unit


def _word(value: object) -> str:
    if isinstance(value, float) and value - value == 0:
        return plain(from_float(value, DIGITS_IN_A_SENTENCE))
    if hasattr(value, "unit"):  # a Quantity: its module is not loaded until a program is
        return _quantity(value)
    return str(value)
