"""The mission's title and briefing, above its goals."""

from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.text.translation import _
from game.ui.draw.pen import LINE_HEIGHT
from game.ui.flight.panels.frame import PanelFrame
from game.ui.flight.panels.goals import GoalSizes, draw_goals, goals_height
from game.ui.widgets.panel import PADDING, caption

_HEADS = {True: 84, False: 48}
_BRIEFING_SIZES = {True: 22, False: 19}
_FOOT = 10
MOST_BRIEFING_LINES = 8


class MissionFit(NamedTuple):
    """How tightly the panel is set."""

    is_roomy: bool  # It has its heading, and larger type.
    goals: GoalSizes
    briefing_lines: int = MOST_BRIEFING_LINES


def mission_height(frame: PanelFrame, width: float, fit: MissionFit) -> float:
    goals = goals_height(frame.flight_view, frame.standings, fit.goals)
    return _head_height(frame, width, fit) + goals + _FOOT


def draw_mission(frame: PanelFrame, box: FRect, heading: str, fit: MissionFit) -> None:
    frame.keep("mission", (box, heading, fit), partial(_draw_head, frame, box, heading, fit))
    top = box.top + _head_height(frame, box.width, fit)
    draw_goals(frame, FRect(box.left + PADDING, top, box.width - 2 * PADDING, 0), fit.goals)


def _head_height(frame: PanelFrame, width: float, fit: MissionFit) -> float:
    lines = len(_briefing(frame, width, fit))
    briefing = _BRIEFING_SIZES[fit.is_roomy] * LINE_HEIGHT * lines
    return _HEADS[fit.is_roomy] + briefing + (12 if fit.is_roomy else 4)


def _draw_head(frame: PanelFrame, box: FRect, heading: str, fit: MissionFit) -> None:
    pen, theme = frame.pen, frame.pen.theme
    left, top = box.left + PADDING, box.top + _HEADS[fit.is_roomy]
    caption(pen, box, heading if fit.is_roomy else "")
    title, size = _(frame.flight_view.level.title), 32 if fit.is_roomy else 27
    pen.text(
        title, complex(left, top - 20), size, theme.text, strong=True, room=box.w - 2 * PADDING
    )
    lines = _briefing(frame, box.width, fit)
    pen.lines(lines, complex(left, top), _BRIEFING_SIZES[fit.is_roomy], theme.quiet)


def _briefing(frame: PanelFrame, width: float, fit: MissionFit) -> tuple[str, ...]:
    text, size = _(frame.flight_view.level.briefing), _BRIEFING_SIZES[fit.is_roomy]
    if not fit.briefing_lines:
        return ()
    return frame.pen.wrap(text, size, width - 2 * PADDING, fit.briefing_lines)
