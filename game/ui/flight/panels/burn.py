"""The burn being held, or the controls of the chosen marker."""

import math
from functools import partial

from pygame import FRect

from game.files.saves.saved import Detail
from game.mission.plan import same_instant
from game.play.burn_edit import Axis
from game.play.flight_view import Marker
from game.play.readouts import wait_text
from game.play.typed_entry import TypedEntry
from game.text.quantities import number, speed_scale
from game.text.translation import N_, _
from game.ui.draw.pen import Align, middle
from game.ui.flight.map.paths import marker_colour
from game.ui.flight.panels.frame import PanelFrame
from game.ui.input.actions import Action
from game.ui.widgets.buttons import Look, row
from game.ui.widgets.panel import PADDING

_HELD_HEIGHT = 136
_MARKER_HEIGHT = 258
_STEPS = (
    (Action.ORBIT_EARLIER, N_("− orbit"), "["),
    (Action.STOP_EARLIER, N_("← snap"), ","),
    (Action.STOP_LATER, N_("snap →"), "."),
    (Action.ORBIT_LATER, N_("+ orbit"), "]"),
)


def burn_height(frame: PanelFrame) -> float:
    if frame.planner.selected is not None:
        return _MARKER_HEIGHT
    return _HELD_HEIGHT if any(marker.live for marker in frame.flight_view.markers) else 0


def draw_burn(frame: PanelFrame, box: FRect, entry: TypedEntry | None) -> None:
    pen, theme, flight_view = frame.pen, frame.pen.theme, frame.flight_view
    selected, marker = frame.planner.selected, flight_view.focus
    left, room = box.left + PADDING, box.width - 2 * PADDING
    reached = marker is not None and selected in (None, marker.index)
    key = box, selected is not None, reached
    frame.keep("burn", key, partial(_draw_controls, frame, *key))
    if marker is None or not reached:
        text = _("The flight never gets as far as this burn. Change an earlier one, or delete it.")
        pen.lines(pen.wrap(text, 22, room), complex(left, box.top + 60), 22, theme.quiet)
        return

    colour, burn = marker_colour(theme, flight_view, marker), marker.burn
    title = " · ".join(filter(None, [_("BURN {}").format(burn.index + 1), _place(frame, marker)]))
    pen.text(title, complex(left, box.top + 27), 18, colour, strong=True, room=room - 72)
    size, when = _size_row(box)[1], _time_row(box)[1]
    like = max(abs(burn.delta_v), min(flight_view.level.craft.fuel, 4000) / 4)
    text = speed_scale(like, like / 1000)(burn.delta_v, signed=True)
    if not _draw_entry(frame, size, entry, Axis.SIZE):
        pen.text(text, middle(size), 34, colour, Align.CENTRE, strong=True, room=size.width)
    if frame.detail is not Detail.SIMPLE:
        expert = frame.detail is Detail.EXPERT
        factor = _("speed × {}  (thrust factor λ)") if expert else _("your speed × {}")
        factor = factor.format(number(burn.thrust_factor, 3))
        pen.text(
            factor, complex(box.centerx, box.top + 115), 19, theme.quiet, Align.CENTRE, room=room
        )
    if selected is not None and not _draw_entry(frame, when, entry, Axis.TIME):
        text = wait_text(burn.time - flight_view.time)
        pen.text(text, middle(when), 24, theme.text, Align.CENTRE, room=when.width)


def _size_row(box: FRect) -> list[FRect]:
    return row(FRect(box.left + PADDING, box.top + 50, box.w - 2 * PADDING, 50), [1, 4.2, 1], 8)


def _time_row(box: FRect) -> list[FRect]:
    return row(FRect(box.left + PADDING, box.top + 134, box.w - 2 * PADDING, 42), [1, 4.2, 1], 8)


def _draw_controls(frame: PanelFrame, box: FRect, chosen: bool, reached: bool) -> None:
    pen, theme = frame.pen, frame.pen.theme
    left, room = box.left + PADDING, box.width - 2 * PADDING
    pen.panel(box)
    if chosen:
        remove = FRect(box.right - PADDING - 64, box.top + 10, 64, 32)
        frame.button(remove, Action.DELETE, _("Delete"), look=Look.RAISED, size=17)
    if not (chosen and reached):
        return
    (less, size, more), (earlier, when, later) = _size_row(box), _time_row(box)
    for place, action, label in (
        (less, Action.DOWN, "−"),
        (more, Action.UP, "+"),
        (earlier, Action.LEFT, "←"),
        (later, Action.RIGHT, "→"),
    ):
        frame.button(place, action, label, look=Look.RAISED, place="marker", hold=True, size=28)
    for field, name in ((size, "type_size"), (when, "type_time")):
        if frame.buttons.focus == name:
            pen.box(field, None, theme.text, 10, 3)
    frame.button(size, Action.TYPE_SIZE, "", look=Look.UNSEEN)
    frame.button(when, Action.TYPE_TIME, "", look=Look.UNSEEN)
    steps = row(FRect(left, box.top + 184, room, 62), [1] * 4, gap=8)
    for place, (action, label, key) in zip(steps, _STEPS, strict=True):
        frame.button(place, action, _(label), key, Look.RAISED, size=19)


def _place(frame: PanelFrame, marker: Marker) -> str:
    time = marker.burn.time
    marks = frame.planner.landmarks(marker.before, time)
    return next((_(stop.place.phrase) for stop in marks if same_instant(stop.time, time)), "")


def _draw_entry(frame: PanelFrame, box: FRect, entry: TypedEntry | None, axis: Axis) -> bool:
    if entry is None or entry.axis is not axis:
        return False
    pen, theme = frame.pen, frame.pen.theme
    pen.box(box, theme.space, theme.danger if entry.fault else theme.text, 10, 2)
    shown, room = entry.text, box.width - 24
    while pen.width_of(shown, 20) > room:  # The end, where the typing is, must stay in view.
        shown = "…" + shown[2:]
    text = pen.text(shown, middle(box), 26, theme.text, Align.CENTRE, room=room)
    if math.fmod(frame.seconds, 1) < 0.6:
        pen.fill(FRect(text.right + 2, box.centery - 14, 2, 28), theme.text)
    return True
