"""The buttons along the bottom: Brake and Boost in the middle, and a few in each corner."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.play.burn_edit import Axis
from game.play.clock import Mode
from game.play.coach_line import Control
from game.play.hints import help_label
from game.play.toolkit import Tool
from game.text.translation import N_, _
from game.ui.draw.pen import Align, middle
from game.ui.flight.panels.frame import PanelFrame
from game.ui.flight.panels.tray import FOLDED
from game.ui.input.actions import Action
from game.ui.widgets.buttons import Button, Look, row

_GAP, _SIZE = 8, 22
_UNDO, _SKIP, _PAUSE = (0, 100), (1, 178), (2, 106)  # The rank and width of each.

_WANTED: dict[Control | None, int] = {Control.BOOST: 1, Control.BRAKE: -1}
_BUTTONS = {
    Control.BOOST: "up",
    Control.BRAKE: "down",
    Control.PLAN: "new_marker",
    Control.FLY_ON: "pause",
    Control.SKIP: "confirm",
    Control.UNDO: "undo",
}


class _Key(NamedTuple):
    """A button in a corner."""

    action: Action
    label: str
    key: str
    rank: int
    width: float
    enabled: bool = True


def draw_left_row(frame: PanelFrame, box: FRect, *, won: bool) -> None:
    """Undo, Skip and Pause, closed up towards the corner."""
    session = frame.session
    keys = [_Key(Action.UNDO, _("Undo"), "Z", *_UNDO, session.plans.history.can_undo)]
    if frame.is_replay:
        keys = [_Key(Action.RESTART, _("Restart"), "R", *_UNDO)]
    elif session.time > 0 and (Tool.PAUSE in frame.tools or Tool.SKIP in frame.tools):
        keys = [keys[0]._replace(enabled=True)]
    for tool in dict.fromkeys((*frame.tools, *[Tool.SKIP] * won)):
        if tool is Tool.PAUSE:
            label = _("Pause") if session.clock.mode is Mode.RUNNING else _("Fly on")
            keys.append(_Key(Action.PAUSE, label, _("Space"), *_PAUSE))
        elif tool is Tool.SKIP:
            label = _(N_("Debrief") if won else session.next_stop.place.skip_label)
            can_skip = won or (session.can_skip and session.time < session.playback.last_time)
            keys.append(_Key(Action.CONFIRM, label, _("Enter"), *_SKIP, can_skip))
    frame.keep("left row", (box, keys), partial(_draw_left_row, frame, box, keys))


def _draw_left_row(frame: PanelFrame, box: FRect, keys: Sequence[_Key]) -> None:
    left = box.left
    for each in sorted(keys, key=lambda each: each.rank):
        place = FRect(left, box.top, each.width, box.height)
        left = place.right + _GAP
        frame.button(place, each.action, each.label, each.key, enabled=each.enabled, size=_SIZE)


def draw_right_row(
    frame: PanelFrame, box: FRect, back: Callable[[], None], more: Button, *, is_open: bool
) -> None:
    """Menu, Lenses, Hint and More, closed up towards the corner. `more` unfolds the tray."""
    key = box, frame.tools, is_open
    frame.keep("right row", key, partial(_draw_right_row, frame, box, back, more))


def _draw_right_row(frame: PanelFrame, box: FRect, back: Callable[[], None], more: Button) -> None:
    places = row(box, [1] * 4, _GAP)
    label = _("Back") if frame.is_replay else _("Menu")
    frame.buttons.add(frame.pen, places.pop(), Button("menu", label, back, _("Esc"), size=_SIZE))
    ask = "" if frame.is_replay else help_label(frame.session.level)
    if Tool.LENSES in frame.tools:
        frame.button(places.pop(), Action.LENSES, _("Lenses"), "L", size=_SIZE)
    if Tool.HINT in frame.tools and ask:
        frame.button(places.pop(), Action.HINT, ask, "H", size=_SIZE)
    if any(tool in FOLDED for tool in frame.tools):
        frame.buttons.add(frame.pen, places.pop(), more)


def draw_throttle(frame: PanelFrame, box: FRect, asked: Control | None) -> None:
    if frame.is_replay:
        pen = frame.pen
        pen.text(_("Replay"), middle(box), 32, pen.theme.quiet, Align.CENTRE, strong=True)
        return
    held = frame.session.burn_edit
    pushed = held.direction if held and held.axis is Axis.SIZE else 0
    key = box, pushed, _WANTED.get(asked, 0), frame.planner.selected
    frame.keep("throttle", key, partial(_draw_throttle, frame, *key))


def _draw_throttle(
    frame: PanelFrame, box: FRect, pushed: int, wanted: int, selected: int | None
) -> None:
    brake, boost = row(box, [1, 1], 20)
    for place, direction, action, label, key in (
        (brake, -1, Action.DOWN, _("Brake"), "↓"),
        (boost, 1, Action.UP, _("Boost"), "↑"),
    ):
        key = frame.key(action, key)
        hint = _("hold {}").format(key)
        if selected is not None:
            hint = _("size burn {}: hold {}").format(selected + 1, key)
        look = Look.PRIMARY if wanted == direction else Look.OUTLINE
        frame.button(place, action, label, hint, look, hold=True, lit=pushed == direction, size=32)


def draw_pointer(frame: PanelFrame, control: Control, *, beats: bool) -> None:
    """Draws the ring that asks for a button to be pressed."""
    pen, place = frame.pen, frame.buttons.boxes.get(_BUTTONS[control])
    if place is None:
        return
    beat = round(5 + 2 * math.sin(5 * frame.seconds if beats and not pen.reduced_motion else 0))
    if control in (Control.BOOST, Control.BRAKE):
        pen.box(place.inflate(4 * beat, 4 * beat), None, pen.theme.text, 70, 3)
    else:  # It has close neighbours.
        pen.box(place.inflate(2 * beat - 2, 2 * beat - 2), None, pen.theme.text, 18, 3)
