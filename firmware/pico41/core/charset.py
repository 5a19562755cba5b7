"""The HP-41's one-byte characters, for text in registers and in keystroke programs."""

_GLYPHS = "Σ≠∡"
_CODES = b"\x7e\x1d\x0d"


def is_storable(character: str) -> bool:
    return character in _GLYPHS or (0 < ord(character) < 256 and character != "~")


def visible(text: str) -> str:
    """With a dot for each control character, which a terminal would obey."""
    for each in text:
        if each < " " or "\x7f" <= each <= "\x9f":
            text = text.replace(each, "·")
    return text


def encode(text: str) -> bytes:
    return bytes(_CODES[_GLYPHS.index(c)] if c in _GLYPHS else ord(c) for c in text)


def decode(data: bytes) -> str:
    encoded = bytearray()  # a list of characters would take a large gap of the heap
    for code in data:
        encoded += chr(code).encode()
    text = str(encoded, "utf-8")
    for glyph, code in zip(_GLYPHS, _CODES):
        text = text.replace(chr(code), glyph)
    return text
