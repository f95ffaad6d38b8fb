"""What the coach says to bring the player onto the navigator's course."""

import math
from dataclasses import replace

from game.mission.flight import Outcome
from game.mission.level import Level
from game.mission.score import solution_flight
from game.play import edits
from game.play.burn_edit import Axis, BurnEdit
from game.play.clock import Mode
from game.play.coach_line import CoachLine, Control, Tone
from game.play.flight_view import FlightView
from game.play.mending import finished, saved
from game.play.navigator import CourseChange, Situation
from game.play.scale import burn_scale
from game.play.session import Session
from game.text.quantities import MINUTE, Scale, duration, exact_duration, neat_duration
from game.text.translation import N_, _

# By whether the burn is to brake, and then by whether the key is ↑.
_RESIZE = (
    (N_("Boost about {} less (↓)."), N_("Boost about {} more (↑).")),
    (N_("Brake about {} more (↓)."), N_("Brake about {} less (↑).")),
)
_SIZE = N_("Brake about {0} (↓), or type {1}."), N_("Boost about {} (↑).")
_REVERSE = (
    N_("This burn should brake: hold ↓, or type {}."),
    N_("This burn should boost: hold ↑, or type {}."),
)
_SLIDE = N_("Slide the burn about {} earlier (←)."), N_("Slide the burn about {} later (→).")


def course_advice(session: Session, view: FlightView, selected: int | None) -> CoachLine | None:
    """The next thing to do among several bodies. A puzzle gets none, as it would be the answer."""
    level, plan, fired = session.level, session.plan, len(session.fired)
    if not (level.secondaries and level.goals and view.has_preview) or level.needs_an_idea:
        return None
    if level.craft.motors or session.playback.trim_seconds:
        return None
    if session.burn_edit:
        return None if view.on_target else _still_to_go(session, session.burn_edit)
    if session.flight.outcome is Outcome.WON or session.clock.is_gliding:
        return None
    if not any(burn.delta_v for burn in plan) and (plan or not session.time):
        return None  # The first try is the player's own.
    if session.clock.mode is Mode.RUNNING:
        if not plan or (view.is_step_done and view.is_promising):
            return None
        return CoachLine(_("Space pauses, to see what can be done."), points_at=Control.FLY_ON)
    if not session.navigator.ask(Situation(plan, fired, session.time, selected)):
        return CoachLine(_("Looking for a way to win."))
    if course := session.navigator.course:
        return _next_move(session, course, selected)
    if not level.solution or not finished(level, solution_flight(level).plan[:1], 0.0):
        return None  # Where a win takes several burns, finding none of one says nothing.
    text = _("No simple way to win from here was found. Undo goes back.")
    return CoachLine(text, Tone.PROMPT, Control.UNDO)


def _still_to_go(session: Session, held: BurnEdit) -> CoachLine | None:
    """While the advice is being taken its figure counts down, which needs no flight."""
    course, at = session.navigator.course, session.navigator.situation
    if not (course and at) or at.plan != held.base or held.live:
        return None
    if (course.index, course.axis) != (held.index, held.axis):
        return None
    right = course.flight.burns[held.index]
    left = (right.time if held.axis is Axis.TIME else right.delta_v) - held.value
    if not left:
        return None
    size = held.plan[held.index].delta_v
    return CoachLine(_change_text(session.level, held.axis, left, size), Tone.PROMPT)


def _next_move(session: Session, course: CourseChange, selected: int | None) -> CoachLine:
    plan, index = session.plan, course.index
    if index >= len(plan):
        text = _("Plan the next burn with N.") if plan else _("Plan a burn with N.")
        if plan and not saved(session.level, plan, session.time):
            text = _("A correction can still win. Plan it with N.")
        return CoachLine(text, Tone.PROMPT, Control.PLAN)
    if course.axis is Axis.TIME and index + 1 < len(plan):
        latest = edits.room(session.level, plan, index, session.time)[1]
        if course.flight.burns[index].time > latest:  # The next burn stands in its way.
            course, index = replace(course, axis=None), index + 1
    if index != selected:
        text = _("Burn {} is the one to change. Click it, or press Tab.").format(index + 1)
    elif course.axis is None:
        text = _("You can win without this burn. Delete it.")
    else:
        text = _change_text(session.level, course.axis, course.amount, plan[index].delta_v)
        if course.needs_both and plan[index].delta_v:
            text = f"{_('Change both size and time.')} {text}"
    return CoachLine(text, Tone.PROMPT)


def _change_text(level: Level, axis: Axis, amount: float, size: float) -> str:
    if axis is Axis.TIME:
        return _(_SLIDE[amount > 0]).format(_rough_time(abs(amount)))
    if size * (wanted := size + amount) < 0:
        scale, rounded = _rough_speed(level, wanted)
        return _(_REVERSE[wanted > 0]).format(scale.bare(rounded))
    scale, rounded = _rough_speed(level, amount)
    patterns = _RESIZE[wanted < 0] if size else _SIZE
    return _(patterns[amount > 0]).format(scale(abs(rounded)), scale.bare(rounded))


def _rough(value: float) -> tuple[float, int]:
    """To two figures, with the decimals that those need. The next advice gives the rest."""
    rounded = float(f"{value:.2g}")
    decimals = max(1 - math.floor(math.log10(rounded)), 0)
    return rounded, decimals - (decimals > 0 and round(rounded, decimals - 1) == rounded)


def _rough_speed(level: Level, value: float) -> tuple[Scale, float]:
    """It is in the unit of the burn's field, so that the figure can be typed as it stands."""
    scale = burn_scale(level)
    rounded, decimals = _rough(abs(value) / scale.size)
    return replace(scale, decimals=decimals), math.copysign(rounded * scale.size, value)


def _rough_time(seconds: float) -> str:
    if seconds >= 10 * MINUTE:
        return neat_duration(round(seconds / MINUTE) * MINUTE)
    if seconds >= 10:
        return duration(seconds)
    rounded, decimals = _rough(max(seconds, 0.001))
    return exact_duration(rounded, 10.0**-decimals) if decimals else neat_duration(rounded)
