"""The open row of the table of burns: the chosen burn's controls, or the burn being held."""

import math
from functools import partial

from pygame import FRect

from game.files.saves.saved import Detail
from game.play.burn_edit import Axis
from game.play.burn_rows import BurnRow, period_change
from game.play.readouts import period_texts
from game.play.typed_entry import TypedEntry
from game.text.quantities import number
from game.text.translation import N_, _
from game.ui.draw.pen import Align, middle
from game.ui.draw.theme import Colour, mix
from game.ui.flight.panels.frame import PanelFrame
from game.ui.input.actions import Action
from game.ui.widgets.buttons import Button, Look, row

LEAST_HEIGHT, HELD_HEIGHT = 158, 62  # The chosen burn spreads out in a higher row.

_SIDE, _CAP = 38, 20
_STEPS = (
    (Action.ORBIT_EARLIER, N_("− orbit"), "["),
    (Action.STOP_EARLIER, N_("← snap"), ","),
    (Action.STOP_LATER, N_("snap →"), "."),
    (Action.ORBIT_LATER, N_("+ orbit"), "]"),
)


def draw_held(frame: PanelFrame, box: FRect, burn: BurnRow, colour: Colour) -> None:
    _draw_ground(frame, box, burn.index, colour, box.centery)
    field = FRect(box.left + _SIDE, box.top + 6, box.width - 2 * _SIDE, box.height - 12)
    _draw_field(frame, field, burn.size, _factor(frame, burn), colour, 32)


def draw_chosen(
    frame: PanelFrame, box: FRect, burn: BurnRow, colour: Colour, entry: TypedEntry | None
) -> None:
    pen, theme, marker = frame.pen, frame.pen.theme, burn.marker
    key = box, burn.index, colour
    frame.keep("chosen burn", key, partial(_draw_controls, frame, *key))
    size, when = _line(box, 0)[1], _line(box, 1)[1]
    if not _draw_entry(frame, size, entry, Axis.SIZE):
        _draw_field(frame, size, burn.size, _factor(frame, burn), colour, 26)
    if not _draw_entry(frame, when, entry, Axis.TIME):
        _draw_field(frame, when, burn.time, burn.place, theme.text, 21)
    left, right, y = box.left + 10, box.right - 10, box.bottom - 16 - _air(box)
    if marker is None:
        text = _("Change an earlier burn, or delete this one.")
        pen.text(text, complex(box.centerx, y), 18, theme.quiet, Align.CENTRE, room=right - left)
        return
    text, label = period_change(frame.flight_view, marker), period_texts(marker.before)[0][0]
    used = pen.text(text, complex(right, y), 18, theme.text, Align.RIGHT, room=240).width
    pen.text(label, complex(left, y), 18, theme.quiet, room=right - left - used - 8)


def _air(box: FRect) -> float:
    return (box.height - LEAST_HEIGHT) / 9


def _line(box: FRect, number: int) -> list[FRect]:
    """A field, between the buttons that step it."""
    air = _air(box)
    top = box.top + 5 + air + (45 + 3 * air) * number
    line = FRect(box.left + _SIDE, top, box.width - 2 * _SIDE, 42 + 2 * air)
    line = line if number == 0 else line.inflate(2 * _SIDE - 12, 0)
    return row(line, [42, line.width - 92, 42], 4)


def _draw_ground(frame: PanelFrame, box: FRect, index: int, colour: Colour, y: float) -> None:
    pen, theme = frame.pen, frame.pen.theme
    pen.box(box, mix(theme.panel, colour, 0.08), mix(theme.panel, colour, 0.5), 12)
    badge = complex(box.left + 20, y)
    pen.disc(badge, 13, colour)
    pen.text(str(index + 1), badge, 19, theme.panel, Align.CENTRE, strong=True, room=24)


def _draw_controls(frame: PanelFrame, box: FRect, index: int, colour: Colour) -> None:
    pen, theme = frame.pen, frame.pen.theme
    (less, size, more), (earlier, when, later) = _line(box, 0), _line(box, 1)
    _draw_ground(frame, box, index, colour, size.centery)
    badge = FRect(box.left + 4, size.top, _SIDE - 6, size.height)
    let_go = Button("let go", "", partial(frame.choose, None), look=Look.UNSEEN)
    frame.buttons.add(pen, badge, let_go)
    remove = FRect(more.right + 4, more.centery - 15, _SIDE - 9, 30)
    frame.button(remove, Action.DELETE, "×", look=Look.PLAIN, size=22)
    for place, action, label in (
        (less, Action.DOWN, "−"),
        (more, Action.UP, "+"),
        (earlier, Action.LEFT, "←"),
        (later, Action.RIGHT, "→"),
    ):
        frame.button(place, action, label, look=Look.RAISED, place="marker", hold=True, size=26)
    for field, action in ((size, Action.TYPE_SIZE), (when, Action.TYPE_TIME)):
        is_hovered = frame.buttons.hovered == action.name.lower()
        pen.box(field, theme.space, theme.quiet if is_hovered else None, 10)
        frame.button(field, action, "", look=Look.UNSEEN)
    for name, place in (("type_size", size), ("type_time", when), ("let go", badge)):
        if frame.buttons.focus == name:
            pen.box(place, None, theme.text, 10, 3)
    steps = row(
        FRect(box.left + 6, when.bottom + 4 + _air(box), box.width - 12, 31), [1] * 4, gap=4
    )
    for place, (action, label, key) in zip(steps, _STEPS, strict=True):
        frame.button(place, action, "", look=Look.RAISED)
        cap = FRect(place.right - _CAP - 4, place.top + 4, _CAP, place.height - 8)
        pen.box(cap, theme.space, theme.quiet, 5)
        name = frame.key(action, key)
        pen.text(name, middle(cap), 18, theme.text, Align.CENTRE, strong=True, room=_CAP - 2)
        at, room = complex((place.left + cap.left) / 2, place.centery), cap.left - place.left - 6
        pen.text(_(label), at, 17, theme.text, Align.CENTRE, strong=True, room=room)


def _factor(frame: PanelFrame, burn: BurnRow) -> str:
    if frame.detail is Detail.SIMPLE or burn.marker is None:
        return ""
    expert = frame.detail is Detail.EXPERT
    text = _("thrust factor λ = {}") if expert else _("your speed × {}")
    return text.format(number(burn.marker.burn.thrust_factor, 3))


def _draw_field(
    frame: PanelFrame, box: FRect, text: str, note: str, colour: Colour, size: float
) -> None:
    pen, at, room = frame.pen, middle(box), box.width - 10
    if note:
        below = complex(box.centerx, box.centery + 12 + (box.height - 42) / 4)
        pen.text(note, below, 16, pen.theme.quiet, Align.CENTRE, room=room)
        at -= 8j
    pen.text(text, at, size, colour, Align.CENTRE, strong=True, room=room)


def _draw_entry(frame: PanelFrame, box: FRect, entry: TypedEntry | None, axis: Axis) -> bool:
    if entry is None or entry.axis is not axis:
        return False
    pen, theme = frame.pen, frame.pen.theme
    pen.box(box, theme.space, theme.danger if entry.fault else theme.text, 10, 2)
    shown, room = entry.text, box.width - 24
    if unit := entry.unsaid_unit:
        at = complex(box.right - 8, box.centery)
        used = pen.text(unit, at, 18, theme.quiet, Align.RIGHT).width + 4
        box, room = FRect(box.left, box.top, box.width - used, box.height), room - used
    while pen.width_of(shown, 20) > room:  # The end, where the typing is, must stay in view.
        shown = "…" + shown[2:]
    text = pen.text(shown, middle(box), 26, theme.text, Align.CENTRE, room=room)
    if math.fmod(frame.seconds, 1) < 0.6:
        pen.fill(FRect(text.right + 2, box.centery - 14, 2, 28), theme.text)
    return True
