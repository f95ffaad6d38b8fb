"""Fuel, the stars that it still allows, and the mission's other limits."""

import math
from functools import partial

from pygame import FRect

from game.mission.flight import Outcome
from game.mission.score import budget, par, stars_for
from game.text.quantities import duration, speed, speed_scale
from game.text.translation import _
from game.ui.draw.pen import Align, around
from game.ui.flight.panels.frame import PanelFrame
from game.ui.widgets.panel import PADDING, draw_star_rating, fact

_HEIGHT = 116
_LIMIT = 27


def fuel_height(frame: PanelFrame) -> float:
    level = frame.flight_view.level
    limited = level.time_limit < math.inf, level.craft.largest_burn < math.inf
    return _HEIGHT + _LIMIT * (sum(limited) + (level.max_burns is not None))


def draw_fuel(frame: PanelFrame, box: FRect) -> None:
    flight_view, ending = frame.flight_view, frame.session.ending
    lost = bool(ending and ending.outcome is not Outcome.WON)
    key = box, flight_view.spent, flight_view.planned, frame.session.plans.was_helped, lost
    frame.keep("fuel", key, partial(_draw_tank, frame, box, lost))
    for number, (label, value) in enumerate(_limits(frame)):
        fact(frame.pen, box, box.top + _HEIGHT + 3 + _LIMIT * number, label, value)


def _draw_tank(frame: PanelFrame, box: FRect, lost: bool) -> None:
    pen, theme, flight_view, level = (
        frame.pen,
        frame.pen.theme,
        frame.flight_view,
        frame.flight_view.level,
    )
    fuel, best, total = level.craft.fuel, par(level), flight_view.spent + flight_view.planned
    tank = fuel if 0 < fuel < math.inf else max(2 * (best or 0), 1.25 * total, 1)
    scale, short = speed_scale(tank), total > fuel * (1 + 1e-9)
    if fuel == math.inf:
        text = _("{} used").format(speed(total))
    else:
        text = (_("{} short") if short else _("{} left")).format(scale(abs(fuel - total)))
    pen.panel(box)
    left, right = box.left + PADDING, box.right - PADDING
    pen.text(_("Fuel (Δv)"), complex(left, box.top + 28), 22, theme.quiet, room=140)
    colour = theme.danger if short else theme.text
    pen.text(text, complex(right, box.top + 28), 22, colour, Align.RIGHT, strong=True, room=210)

    bar = FRect(left, box.top + 52, right - left, 16)
    for amount, ink in (
        (tank, theme.raised),
        (tank - flight_view.spent, theme.danger if short else theme.plan),
        (tank - total, theme.orbit),
    ):
        with pen.inside(FRect(bar.topleft, (bar.width * max(amount / tank, 0), bar.height))):
            pen.box(bar, ink, radius=8)
    if best is not None:
        for stars in (2, 3):
            along = bar.width * (1 - (budget(level, stars) or 0) / tank)
            if along > bar.height / 2:  # On the bar's round end, a mark would look like a flaw.
                at = complex(left + along, bar.centery)
                pen.fill(around(at, 6, 18), theme.panel)
                pen.fill(around(at, 2, 24), theme.text)
    stars = 1 if frame.session.plans.was_helped else stars_for(level, total)
    stars = 0 if short or lost else stars
    if level.goals:
        draw_star_rating(pen, complex(left, box.top + 91), stars)
        text = _("no par, so one star") if best is None else _("par {}").format(scale(best))
        pen.text(text, complex(right, box.top + 91), 20, theme.quiet, Align.RIGHT, room=250)


def _limits(frame: PanelFrame) -> list[tuple[str, str]]:
    flight_view, level, limits = frame.flight_view, frame.flight_view.level, []
    if level.time_limit < math.inf:
        limits.append((_("Time left"), duration(max(level.time_limit - flight_view.time, 0))))
    if level.max_burns is not None:
        left = max(level.max_burns - len(flight_view.flight.burns), 0)
        limits.append((_("Burns left"), _("{} of {}").format(left, level.max_burns)))
    if level.craft.largest_burn < math.inf:
        limits.append((_("Largest burn"), speed(level.craft.largest_burn)))
    return limits
