"""The mission's title and briefing, and each graded quantity with what it needs."""

from functools import partial

from pygame import FRect

from game.files.saves.saved import Detail
from game.mission.goals.orbit import CLOSEST, FARTHEST
from game.mission.goals.readings import Reading
from game.play.flight_view import FlightView
from game.play.readouts import reading_texts
from game.play.verdict import nearest_miss
from game.text.translation import N_, _
from game.ui.draw.pen import LINE_HEIGHT, Align
from game.ui.flight.panels.frame import PanelFrame
from game.ui.widgets.panel import PADDING, caption

_HEAD = 92
_READING = 57
_GOAL = 32
_BRIEFING_SIZE = 22
_EXPERT_LABELS = {CLOSEST: N_("Periapsis"), FARTHEST: N_("Apoapsis")}


def draw_mission(frame: PanelFrame, room: FRect, heading: str) -> FRect:
    """Draws the panel, and returns the part of the room that it took."""
    flight_view = frame.flight_view
    top = room, heading, len(flight_view.readings), flight_view.goal, flight_view.goals_met
    box, y = frame.keep("mission", top, partial(_draw_head, frame, room, heading))
    for number, reading in enumerate(_readings(flight_view)):
        line = y + 25 + _READING * number
        key = box, line, reading, bool(flight_view.markers)
        frame.keep(("reading", number), key, partial(_draw_reading, frame, box, line, reading))
    return box


def _readings(flight_view: FlightView) -> tuple[Reading, ...]:
    """With no pass still to come, they are those of the best one that there was."""
    if miss := nearest_miss(flight_view.flight, flight_view.time):
        goal, _meeting, arc = miss
        return goal.readings(arc)
    return flight_view.readings


def _draw_head(frame: PanelFrame, most: FRect, heading: str) -> tuple[FRect, float]:
    """Draws the title and briefing.

    Returns the panel's box, and the height where readings begin.
    """
    pen, theme, flight_view, level = (
        frame.pen,
        frame.pen.theme,
        frame.flight_view,
        frame.flight_view.level,
    )
    briefing = _briefing(frame, most.width, most.height)
    height = _without_briefing(frame) + _BRIEFING_SIZE * LINE_HEIGHT * len(briefing)
    box = FRect(most.topleft, (most.width, height))
    caption(pen, box, heading)
    left, room = box.left + PADDING, box.width - 2 * PADDING
    pen.text(_(level.title), complex(left, box.top + 62), 32, theme.text, strong=True, room=room)
    y = box.top + _HEAD - 4
    y += pen.lines(briefing, complex(left, box.top + 84), _BRIEFING_SIZE, theme.quiet)
    if len(level.goals) > 1 and flight_view.goal:
        text = _("Goal {number} of {count}: {goal}").format(
            number=flight_view.goals_met + 1,
            count=len(level.goals),
            goal=flight_view.goal.summary(),
        )
        pen.text(text, complex(left, y + 18), 21, theme.goal, strong=True, room=room)
        y += _GOAL
    return box, y


def _without_briefing(frame: PanelFrame) -> float:
    flight_view = frame.flight_view
    return (
        _HEAD
        + _GOAL * (len(flight_view.level.goals) > 1)
        + _READING * len(flight_view.readings)
        + 14
    )


def _briefing(frame: PanelFrame, width: float, most: float) -> tuple[str, ...]:
    """The briefing's lines. It is cut short, or left out, when a burn's controls need the room."""
    text = _(frame.flight_view.level.briefing)
    lines = frame.pen.wrap(text, _BRIEFING_SIZE, width - 2 * PADDING, 7)
    fits = int((most - _without_briefing(frame)) / (_BRIEFING_SIZE * LINE_HEIGHT))
    if fits >= len(lines):
        return lines
    return frame.pen.wrap(text, _BRIEFING_SIZE, width - 2 * PADDING, fits) if fits > 2 else ()


def _draw_reading(frame: PanelFrame, box: FRect, y: float, reading: Reading) -> None:
    pen, theme = frame.pen, frame.pen.theme
    texts = reading_texts(frame.flight_view.level, frame.flight_view.centre, reading)
    if frame.detail is Detail.EXPERT and reading.label in _EXPERT_LABELS:
        texts = texts._replace(label=_(_EXPERT_LABELS[reading.label]))
    left, right, room = box.left + PADDING, box.right - PADDING, box.width - 2 * PADDING
    if reading.met:
        pen.disc(complex(left + 12, y), 12, theme.goal)
        pen.tick(complex(left + 12, y), 7, theme.panel)
    else:
        pen.disc(complex(left + 12, y), 12, None, theme.quiet, 2)
    colour = theme.goal if reading.met else theme.plan if frame.flight_view.markers else theme.text
    value = pen.text(texts.value, complex(right, y), 23, colour, Align.RIGHT, strong=True, room=170)
    pen.text(texts.label, complex(left + 34, y), 23, theme.text, room=room - value.width - 44)
    pen.text(texts.wanted, complex(right, y + 23), 19, theme.quiet, Align.RIGHT, room=room - 34)
