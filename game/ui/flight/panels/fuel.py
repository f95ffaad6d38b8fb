"""Fuel, the stars that it still allows, and the mission's other limits."""

import math
from collections import Counter
from dataclasses import replace
from enum import Enum, auto
from functools import partial

from pygame import FRect

from game.files.saves.saved import Detail
from game.mission.flight import Outcome
from game.mission.level import Level
from game.mission.score import budget, par
from game.play.flight_view import FlightView
from game.play.stars import stars_in_reach
from game.play.toolkit import Tool
from game.text.quantities import Scale, duration, speed, speed_scale
from game.text.translation import _
from game.ui.draw.pen import Align, around, middle
from game.ui.flight.panels.frame import PanelFrame
from game.ui.widgets.buttons import row
from game.ui.widgets.marks import draw_pip
from game.ui.widgets.panel import PADDING, draw_star_rating, fact

_BARE_HEIGHT, _PAR_ROW = 50, 26
_BAR_ROW, _MOTOR_ROW = 20, 44
_MOTORS_A_ROW, _MOST_ROWS = 4, 3
_MOST_ALLOWANCES = 2
_LIMIT = 27


def fuel_height(frame: PanelFrame) -> float:
    return _tank_height(frame) + _LIMIT * len(_limits(frame))


def _tank_height(frame: PanelFrame) -> float:
    """A tank without limit has no bar, and motors take a row for every few."""
    level = frame.flight_view.level
    bare = _BARE_HEIGHT + _PAR_ROW * _shows_par(frame)
    if motors := level.craft.motors:
        return bare + _MOTOR_ROW * min(math.ceil(len(motors) / _MOTORS_A_ROW), _MOST_ROWS)
    return bare + (_BAR_ROW if level.craft.fuel < math.inf else 0)


def _shows_par(frame: PanelFrame) -> bool:
    return Tool.PAR in frame.tools and bool(frame.flight_view.level.goals)


def draw_fuel(frame: PanelFrame, box: FRect) -> None:
    flight_view, session = frame.flight_view, frame.session
    stars, was = (
        stars_in_reach(session, flight_view, hides_par=frame.hides_par),
        abs(session.throttle.trimmed),
    )
    refund = max(was - abs(session.burn_edit.value), 0) if session.burn_edit else 0.0
    key = (
        box,
        flight_view.spent,
        _planned(flight_view),
        frame.hides_par,
        _shows_par(frame),
        session.plans.was_helped,
        stars,
        refund,
    )
    frame.keep("fuel", (key, _motor_states(frame)), partial(_draw_tank, frame, box, stars, refund))
    top = box.top + _tank_height(frame)
    for number, (label, value) in enumerate(_limits(frame)):
        fact(frame.pen, box, top + 1 + _LIMIT * number, label, value)


def _planned(view: FlightView) -> float:
    """The fuel that the plan will take. A refused burn takes none, unless fuel is what it lacks."""
    if view.spent + view.planned > view.level.craft.fuel * (1 + 1e-9):
        return view.planned
    return sum(abs(marker.burn.delta_v) for marker in view.markers if not marker.refused)


def _draw_tank(frame: PanelFrame, box: FRect, stars: int, refund: float) -> None:
    """`refund` is the fuel that a trim in progress gives back."""
    pen, theme, flight_view = frame.pen, frame.pen.theme, frame.flight_view
    level = flight_view.level
    fuel, best, total = level.craft.fuel, par(level), flight_view.spent + _planned(flight_view)
    scale = speed_scale(fuel if 0 < fuel < math.inf else max(best or 0, total, 1))
    short = total > fuel * (1 + 1e-9)
    is_flown = total == flight_view.spent
    if fuel == math.inf:
        text = (_("{} used") if is_flown else _("{} planned")).format(speed(total))
    else:
        text = _("{} short") if short else _("{} left") if is_flown else _("{} to spare")
        text = text.format(replace(scale, keeps_sign=True)(abs(fuel - total)))
    left, right, y = box.left + PADDING, box.right - PADDING, box.top + 20
    title = _("Fuel") if frame.detail is not Detail.EXPERT else _("Fuel (Δv)")
    title = _("Motors ({})").format(_motor_scale(level).unit) if level.craft.motors else title
    title = _("Fuel back: +{}").format(scale.bare(refund)) if refund else title
    pen.text(title, complex(left, y), 22, theme.plan if refund else theme.text, room=150)
    if level.craft.motors:
        _draw_motors(frame, FRect(left, y + 20, right - left, 36))
    elif fuel < math.inf:
        _draw_bar(frame, FRect(left, y + 18, right - left, 12), short, refund)
    if level.goals and not (_shows_par(frame) or short):  # The stars say all that matters yet.
        draw_star_rating(pen, complex(right - 76, y), stars)
        return
    colour = theme.danger if short else theme.text
    pen.text(text, complex(right, y), 22, colour, Align.RIGHT, strong=True, room=200)
    if not _shows_par(frame):
        return
    y, hidden = box.top + _tank_height(frame) - 25, _("win to see par")
    if level.flown_for:  # Stars go by the mission's own par, so this one must promise none.
        draw_pip(pen, complex(left + 10, y), 12, bool(stars) and not frame.session.plans.was_helped)
        text = "" if best is None else _("challenge par {}").format(scale(best))
        text = hidden if frame.hides_par else text
        pen.text(text, complex(right, y), 20, theme.quiet, Align.RIGHT, room=300)
    else:
        draw_star_rating(pen, complex(left, y), stars)
        text = _("no par, so one star") if best is None else _("par {}").format(scale(best))
        text = hidden if frame.hides_par else text
        pen.text(text, complex(right, y), 20, theme.quiet, Align.RIGHT, room=250)


def _draw_bar(frame: PanelFrame, bar: FRect, short: bool, refund: float) -> None:
    pen, theme, flight_view = frame.pen, frame.pen.theme, frame.flight_view
    level = flight_view.level
    tank = level.craft.fuel
    pen.box(bar, theme.raised, radius=8)
    if not tank:
        return
    left = tank - flight_view.spent - _planned(flight_view)
    for amount, ink in (
        (tank - flight_view.spent, theme.danger if short else theme.plan),
        (left, theme.muted(theme.orbit, 0.45)),
        (left - refund, theme.orbit),
    ):
        with pen.inside(FRect(bar.topleft, (bar.width * max(amount / tank, 0), bar.height))):
            pen.box(bar, ink, radius=8)
    has_marks = par(level) is not None and _shows_par(frame)
    has_marks = has_marks and not (level.flown_for or frame.hides_par)
    for stars in (2, 3) if has_marks else ():
        along = bar.width * (1 - (budget(level, stars) or 0) / tank)
        if along > bar.height / 2:  # On the bar's round end, a mark would look like a flaw.
            at = complex(bar.left + along, bar.centery)
            pen.fill(around(at, 6, bar.height + 2), theme.panel)
            pen.fill(around(at, 2, bar.height + 8), theme.text)


class _MotorState(Enum):
    READY = auto()
    PLANNED = auto()
    FIRED = auto()


def _motor_states(frame: PanelFrame) -> tuple[tuple[float, _MotorState], ...]:
    flight_view, craft = frame.flight_view, frame.flight_view.level.craft
    if not craft.motors:
        return ()
    burns = flight_view.flight.burns
    fired = [burn.delta_v for burn in burns[: len(burns) - len(flight_view.markers)]]
    unfired = Counter(craft.motors_left(fired))
    ready = Counter(craft.motors_left([*fired, *(m.burn.delta_v for m in flight_view.markers)]))
    groups = (
        (ready, _MotorState.READY),
        (unfired - ready, _MotorState.PLANNED),
        (Counter(craft.motors) - unfired, _MotorState.FIRED),
    )
    states = [(motor, state) for group, state in groups for motor in group.elements()]
    return tuple(sorted(states, key=lambda each: (each[0], -each[1].value)))


def _motor_scale(level: Level) -> Scale:
    return speed_scale(min(level.craft.motors))


def _draw_motors(frame: PanelFrame, strip: FRect) -> None:
    """Each motor is a casing with a nozzle: full, amber once planned, and hollow once fired."""
    pen, theme, states = frame.pen, frame.pen.theme, _motor_states(frame)
    scale, columns = _motor_scale(frame.flight_view.level), min(max(len(states), 2), _MOTORS_A_ROW)
    fills = {_MotorState.READY: theme.orbit, _MotorState.PLANNED: theme.plan}
    for number, (motor, state) in enumerate(states[: _MOTORS_A_ROW * _MOST_ROWS]):
        line, column = divmod(number, columns)
        place = row(strip.move(0, _MOTOR_ROW * line), [1] * columns, 8)[column]
        casing, fill = (
            FRect(place.left + 10, place.top, place.width - 10, place.height),
            fills.get(state),
        )
        throat = complex(*casing.midleft)
        pen.shape(
            [throat + p for p in (2 - 5j, -10 - 11j, -10 + 11j, 2 + 5j)],
            theme.metal if fill else theme.faint,
        )
        pen.box(casing, fill or theme.panel, None if fill else theme.faint, 12, 2)
        ink = theme.space if fill else theme.faint
        pen.text(
            scale.bare(motor),
            middle(casing),
            21,
            ink,
            Align.CENTRE,
            strong=True,
            room=casing.width - 8,
        )


def _limits(frame: PanelFrame) -> list[tuple[str, str]]:
    flight_view, level, limits = frame.flight_view, frame.flight_view.level, []
    if level.time_limit < math.inf:
        limits.append((_("Time left"), duration(max(level.time_limit - flight_view.time, 0))))
    if level.max_burns is not None:
        left = max(level.max_burns - len(flight_view.flight.burns), 0)
        limits.append((_("Burns left"), _("{} of {}").format(left, level.max_burns)))
    if level.craft.largest_burn < math.inf:
        limits.append((_("Largest burn"), speed(level.craft.largest_burn)))
    if level.craft.burn_interval:
        limits.append((_("Rest between burns"), duration(level.craft.burn_interval)))
    for zone in [each for each in level.keep_out_zones if each.max_time][:_MOST_ALLOWANCES]:
        until = max(flight_view.time, flight_view.flight.last_burn_time)
        if flight_view.is_doomed or flight_view.forecast is Outcome.WON:
            until = flight_view.flight.end_time
        spare = max(zone.max_time - flight_view.flight.time_inside(zone, until), 0)
        limits.append((_("Left in {}").format(zone.label), duration(spare)))
    return limits
