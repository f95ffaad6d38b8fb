"""What a burn that is being held is told: keep holding, let go now, or too far."""

from game.mission.continuation import dead_end
from game.mission.flight import fly
from game.mission.level import Skill
from game.mission.plan import Burn
from game.mission.score import flown_solution
from game.physics.trajectory import Apsis
from game.play.burn_edit import NEARLY, BurnEdit
from game.play.coach_line import CoachLine, Tone
from game.play.flight_view import FlightView
from game.play.session import Session
from game.play.steps import good_size, simple_way
from game.text.translation import _

_AS_SOLVED = 1.1  # A solution whose burn is so much larger goes past the green on purpose.


def let_go() -> CoachLine:
    return CoachLine(_("Let go now!"), Tone.GOOD)


def keep_holding(view: FlightView) -> CoachLine:
    if view.goal and view.goal.lands:
        return CoachLine(_("Keep holding until the dashed path ends in the green zone"))
    return CoachLine(_("Keep holding until the dashed orbit turns green"))


def too_far(held: BurnEdit) -> CoachLine:
    text = _("Too far! Let go, then hold {} instead.")
    return CoachLine(text.format("↓" if held.direction > 0 else "↑"), Tone.DANGER)


def wrong_way() -> CoachLine:
    return CoachLine(_("Wrong way. Esc cancels this burn."), Tone.PROMPT)


def wrong_place() -> CoachLine:
    return CoachLine(_("This is not the place to burn. Esc cancels."), Tone.PROMPT)


def may_tell(session: Session, index: int, size: float, right: float) -> bool:
    """Whether the right size of a burn can be pointed to, without giving an idea away."""
    if not session.level.needs_an_idea:
        return True
    return session.is_guided and (index > 0 or abs(size / right - 1) < NEARLY)


def sizing_line(session: Session, view: FlightView) -> CoachLine | None:
    """Where closed forms give the size that is wanted, how the held one stands to it."""
    held, level = session.burn_edit, session.level
    if not (held and held.direction and view.has_preview and view.goal) or level.secondaries:
        return None
    is_stepped = session.is_guided and Skill.STEPS in level.assist.teach
    is_last = held.index == len(held.plan) - 1
    if view.on_target and is_last:
        return let_go()
    if level.needs_an_idea and not session.is_guided:
        return None
    right = good_size(level, held.base, held.index)
    if not right:
        is_free = level.needs_an_idea and not held.index
        return wrong_place() if session.is_guided and not is_free else None
    # Green is for the last burn and for a reading that is met, and a sound burn may be neither.
    is_unseen = is_stepped and (level.puzzle or not is_last)
    is_told = may_tell(session, held.index, held.base[held.index].delta_v, right)
    if not is_told:
        return None
    if is_unseen and simple_way(level, held.plan[: held.index + 1]):
        return let_go()
    if (right - held.value) * held.direction > 0:
        return CoachLine(_("Keep holding…")) if is_unseen else keep_holding(view)
    if (right - held.base[held.index].delta_v) * held.direction < 0:
        return wrong_way() if session.is_guided else None
    if dead_end(view.flight) and held.live:  # Letting go would end the flight, with no trim.
        return CoachLine(_("Too far! Esc cancels."), Tone.DANGER)
    solved = flown_solution(level)[held.index : held.index + 1]
    is_on_purpose = any(burn.delta_v / right > _AS_SOLVED for burn in solved)
    return None if is_on_purpose and not session.is_guided else too_far(held)


def ruin_line(session: Session, view: FlightView) -> CoachLine | None:
    """For a held burn that is plainly bad, whatever the right one may be."""
    flight, level = view.flight, view.level
    if not (view.has_preview and view.goal) or view.on_target:
        return None
    orbit = flight.last_coast.orbit
    if is_escaping(view):
        return CoachLine(_("This path never comes back. Esc cancels."), Tone.DANGER)
    if not level.secondaries and dead_end(flight):
        return CoachLine(_("Fired now, this burn loses the mission. Esc cancels."), Tone.DANGER)
    top = orbit.apsis_time(Apsis.APOAPSIS) if session.is_guided and level.zones else None
    if top and fly(level, (*flight.plan, Burn(top, 0.0))).fault:
        return CoachLine(_("The far side is where you cannot burn. Esc cancels."), Tone.PROMPT)
    return None


def is_escaping(view: FlightView) -> bool:
    """Whether a burn has thrown the craft clear of the only body, when the goal is to stay."""
    level, goal = view.level, view.goal
    must_stay = goal and (goal.ends_in_orbit or goal.lands) and not level.secondaries
    return bool(must_stay and level.start.is_bound and not view.flight.last_coast.orbit.is_bound)


def trend_line(session: Session, view: FlightView) -> CoachLine | None:
    """In a drill where no right size is known, which way the gauges are going."""
    held, level = session.burn_edit, session.level
    if not (held and held.direction) or level.needs_an_idea or level.secondaries:
        return None
    trend = held.trend()
    if trend < 0:
        return CoachLine(_("Getting closer. Keep holding."))
    return CoachLine(_("Getting farther off. Esc cancels."), Tone.PROMPT) if trend > 0 else None
