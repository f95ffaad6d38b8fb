"""What is drawn over any screen: the languages, the idle warning and the way out for staff."""

import math
from collections.abc import Callable
from functools import partial

from pygame import FRect

from game.kiosk.model.timers import IdleTimer
from game.kiosk.view.layout import SMALLEST_TARGET, KioskLayout
from game.kiosk.view.pictures import draw_dial
from game.text.languages import LANGUAGES, current_language
from game.text.quantities import number
from game.text.translation import _
from game.ui.draw.pen import Align, Pen, around, middle
from game.ui.widgets.buttons import Button, Buttons, Look, row

_GAP = 8


def draw_languages(
    pen: Pen, places: KioskLayout, buttons: Buttons, choose: Callable[[str], None]
) -> None:
    """Draws the language buttons. If not all fit, the row starts with the present language."""
    right, codes = places.right, list(LANGUAGES)
    most = int((right.width + _GAP) // (SMALLEST_TARGET + _GAP))
    if len(codes) > most:
        first = codes.index(current_language())
        codes = (codes[first:] + codes[:first])[:most]
    strip = FRect(right.left, right.top, right.width, SMALLEST_TARGET)
    for box, code in zip(row(strip, [1] * len(codes), _GAP), codes, strict=True):
        look = Look.CHOSEN if code == current_language() else Look.PLAIN
        choice = partial(choose, code)
        buttons.add(pen, box, Button(code, code.upper(), choice, look=look, size=30))


def draw_warning(pen: Pen, timer: IdleTimer) -> None:
    theme, centre = pen.theme, middle(pen.area)
    pen.dim(0.8)
    box = around(centre, 780, 640)
    pen.panel(box, theme.plan)
    for text, rise, size in ((_("Still there?"), 230, 84), (_("Press any button"), -240, 52)):
        at = centre - 1j * rise
        pen.text(text, at, size, theme.text, Align.CENTRE, strong=True, room=box.width - 60)
    draw_dial(pen, centre + 10j, 140, 1, theme.raised, 20)
    draw_dial(pen, centre + 10j, 140, timer.seconds_left / timer.warning, theme.prize, 20)
    left = number(math.ceil(timer.seconds_left))
    pen.text(left, centre + 10j, 130, theme.plan, Align.CENTRE, strong=True, room=240)


def draw_leaving(pen: Pen, part: float) -> None:
    theme, box = pen.theme, around(middle(pen.area), 760, 150)
    pen.panel(box, theme.text)
    text, at = _("Keep holding to close the exhibit"), middle(box) - 24j
    pen.text(text, at, 36, theme.text, Align.CENTRE, room=box.width - 60)
    bar = FRect(box.left + 40, box.bottom - 48, box.width - 80, 16)
    pen.fill(bar, theme.raised)
    pen.fill(FRect(bar.topleft, (bar.width * part, bar.height)), theme.plan)
