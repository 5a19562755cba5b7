"""A picture whose strokes are in a scratch file, so that it needs neither its run nor its code."""

from struct import calcsize, pack, unpack

from pico41.picture import Line, Mark, Picture
from pico41.storage import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# A line's style, or _MARK; its arrow, or its dot; how many points follow; and how much text.
_HEAD, _POINT = "<BBHI", "<ff"
_MARK = 255


def written(picture: Picture, path: str) -> Picture:
    """It must be a checked one. Raises OSError if the disk is full."""
    try:
        files.write_plain(path, _packed(picture))
    except OSError:
        files.remove(path)
        raise
    return Picture(picture.caption, picture.bounds, lambda: _read(path), to_scale=picture.to_scale)


def _packed(picture: Picture) -> "Iterator[bytes]":
    for stroke in picture.strokes():
        if isinstance(stroke, Mark):
            text = str(stroke.text).encode()
            yield pack(_HEAD, _MARK, bool(stroke.dot), 1, len(text))
            yield pack(_POINT, stroke.x, stroke.y) + text
        else:
            yield pack(_HEAD, stroke.style, bool(stroke.arrow), len(stroke.points), 0)
            for x, y in stroke.points:
                yield pack(_POINT, x, y)


def _read(path: str) -> "Iterator[Line | Mark]":
    with files.opened(path, "rb") as file:
        while head := file.read(calcsize(_HEAD)):
            style, flag, count, size = unpack(_HEAD, head)
            points = [unpack(_POINT, file.read(calcsize(_POINT))) for _ in range(count)]
            if style == _MARK:
                yield Mark(points[0][0], points[0][1], file.read(size).decode(), dot=bool(flag))
            else:
                yield Line(points, style, arrow=bool(flag))
