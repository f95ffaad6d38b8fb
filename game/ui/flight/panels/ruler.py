"""The map's scale."""

from functools import partial

from pygame import FRect

from game.text.quantities import AU, rough_distance, round_down_neatly
from game.text.translation import _
from game.ui.draw.pen import Pen
from game.ui.flight.map.view import Stretch, View

_LONGEST = 150


def draw_ruler(pen: Pen, box: FRect, view: View) -> None:
    key = box, view.zoom, view.stretch, view.body is not None
    pen.keep("ruler", key, partial(_draw, pen, *key))


def _draw(pen: Pen, box: FRect, zoom: float, stretch: Stretch | None, has_moons: bool) -> None:
    theme = pen.theme
    if stretch:
        text = stretch.warning
        pen.text(text, complex(*box.midleft), 20, theme.plan, strong=True, room=box.width)
        return
    unit = AU if _LONGEST / zoom >= 0.1 * AU else 1
    length = round_down_neatly(_LONGEST / zoom / unit) * unit
    line = FRect(box.left, box.centery, length * zoom, 2)
    for part in (line, *(FRect(x, line.top - 4, 2, 10) for x in (line.left, line.right))):
        pen.fill(part, theme.faint)
    at, text = complex(line.right + 12, box.centery), rough_distance(length)
    if has_moons:
        note = complex(box.left, box.centery + 19)
        pen.text(_("Small bodies are enlarged"), note, 16, theme.quiet, room=box.width)
    pen.backing(FRect(at.real - 6, at.imag - 13, pen.width_of(text, 18) + 12, 26))
    pen.text(text, at, 18, theme.quiet, room=220)
