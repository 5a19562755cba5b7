"""A picture on a screen. It is loaded only while one is shown."""

from pico41.picture import OUTLINE, RESULT, Line
from pico41.screen.canvas import BAND, Canvas
from pico41.screen.plot import Plot
from pico41.screen.raster import DASHED, DOTTED, SOLID, dots
from pico41.screen.wrap import wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    from pico41.picture import Picture
    from pico41.screen.look import Look
    from pico41.screen.plot import Point
    from pico41.screen.sheet import Sheet

    Texts: TypeAlias = list[tuple[int, int, str]]  # each after its left and top

_PIXELS_A_BYTE = 4
_FEWEST_ROWS = 80
_FEWEST_MARKS, _MOST_MARKS = 20, 100
_BYTES_A_MARK = 150
# Marks must leave the drawing readable. These are shares of its lines, and of the space.
_MOST_HIDDEN = 0.08
_MOST_COVERED = 0.3


def lay_out(sheet: "Sheet", picture: "Picture", top: int, bottom: int) -> None:
    """The picture is drawn once, and kept while the lines of its caption take turns."""
    look = sheet.look
    bottom = _caption(sheet, str(picture.caption), bottom)
    top += look.padding
    height = max(bottom - top - look.padding, look.line)
    canvas, texts, unseen = sheet.keep(_draw, picture, look, height)
    left, top, height = look.margin, top + (height - canvas.height) // 2, canvas.height
    for band, y in enumerate(range(top, top + height, BAND)):
        sheet.parts.append(
            (left, y, left + look.span, min(y + BAND, top + height), 0, canvas, band)
        )
    for x, y, text in texts:
        sheet.box(left + x - 1, top + y, look.text.width(text) + 1, look.text.height, look.paper)
        sheet.text(left + x, top + y, text, look.ink)
    across, down = int(unseen[0]), int(unseen[1])
    sheet.scroll_bar(top, height, int(down * picture.zoom[3]), height, height + down)
    if across:
        length = look.span * look.span // (look.span + across)
        x = left + int((look.span - length) * picture.zoom[2])
        sheet.box(x, look.height - look.stroke, length, look.stroke, look.accent)


def _draw(picture: "Picture", look: "Look", height: int) -> "tuple[Canvas, Texts, Point]":
    pen, most_marks = look.stroke, _MOST_MARKS
    if picture.room is not None:  # beside a large run, a smaller picture is better than none
        most_marks = min(most_marks, _FEWEST_MARKS + picture.room // _BYTES_A_MARK)
        height = min(height, _FEWEST_ROWS + picture.room * _PIXELS_A_BYTE // look.span)
    canvas = Canvas(look.span, height, look.strokes)
    plot = Plot(picture, look.span - pen, height - pen, min(look.picture_margin, height // 8))
    coloured = look.strokes[OUTLINE] != look.strokes[RESULT]
    patterns = (SOLID, SOLID if coloured else DASHED, DOTTED)
    marks: list[tuple[Point, str]] = [((0, 0), "")] * most_marks
    del marks[:]  # MicroPython keeps the room, and may have no gap for it later
    for stroke in picture.strokes():
        if isinstance(stroke, Line):
            _line(canvas, plot, stroke, patterns[stroke.style], pen)
            continue
        spot = plot.spot(stroke)
        if spot and stroke.dot:
            _dot(canvas, int(spot[0] + 0.5), int(spot[1] + 0.5), pen)
        if spot and len(marks) < most_marks:
            for line in wrap(str(stroke.text), int(plot.width), look.text.width):
                marks.append((spot, line))
    return canvas, _placed(plot, canvas, look, marks), plot.unseen


def _caption(sheet: "Sheet", caption: str, bottom: int) -> int:
    look = sheet.look
    lines = wrap(caption, look.span, look.text.width)
    room = min(len(lines), look.caption_lines)
    top = bottom - room * look.line
    for place, line in enumerate(sheet.lines_in_turns(lines, room, top) if lines else lines):
        sheet.text(look.margin, top + place * look.line + look.inset, line, look.help)
    return top


def _line(canvas: Canvas, plot: Plot, line: Line, pattern: int, pen: int) -> None:
    if pattern == SOLID:
        for segment in plot.segments(line):
            x0, y0, x1, y1 = [int(value + 0.5) for value in segment]
            canvas.line(x0, y0, x1, y1, pen, line.style)
    else:
        for x, y in dots(plot, line, pattern, pen):
            canvas.fill(x, y, pen, pen, line.style)


def _dot(canvas: Canvas, x: int, y: int, pen: int) -> None:
    size, corner = 3 * pen, pen - 1
    canvas.fill(x - pen, y - pen + corner, size, size - 2 * corner, OUTLINE)
    canvas.fill(x - pen + corner, y - pen, size - 2 * corner, size, OUTLINE)


def _placed(plot: Plot, canvas: Canvas, look: "Look", marks: "list[tuple[Point, str]]") -> "Texts":
    """The marks in their order, less those with no room. The first is shown whatever it hides."""
    texts: Texts = []
    height, gap = min(look.text.height, plot.height), 2 * look.stroke
    may_hide = _MOST_HIDDEN * canvas.clutter(0, 0, plot.width, plot.height)
    may_cover = _MOST_COVERED * plot.width * plot.height
    for spot, text in marks:
        width = look.text.width(text)
        if may_cover <= 0:
            break
        most = max(may_hide, 0) if texts else 1e9
        corner = plot.place(spot, width, height, gap, canvas.clutter, most)
        if corner:
            texts.append((int(corner[0]), int(corner[1]), text))
            may_hide -= canvas.clutter(corner[0], corner[1], width, height)
            may_cover -= width * height
    return texts
