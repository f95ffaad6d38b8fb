"""What the coach says in a mission that teaches: where to burn, how to plan, and the clock."""

from dataclasses import replace

from game.mission.flight import Outcome
from game.mission.level import Level, Skill
from game.mission.plan import same_instant
from game.physics.trajectory import Apsis
from game.play.clock import Mode
from game.play.coach_line import CoachLine, Control, Tone
from game.play.flight_view import FlightView
from game.play.holding import keep_holding, let_go, too_far, wrong_place, wrong_way
from game.play.session import Session
from game.play.steps import winning_size
from game.text.translation import _


def holding_lesson(session: Session, view: FlightView) -> CoachLine | None:
    """While a burn is held in a mission where the clock waits."""
    held, playback = session.burn_edit, session.playback
    if not (held and session.level.assist.wait and view.previewed) or session.is_hopeless:
        return None
    if view.on_target:
        return let_go()
    before, after = playback.advice, playback.advice_for(view.previewed.burn.arc)
    is_elsewhere = before and before.time and not same_instant(before.time, session.time)
    goal = view.goal if is_elsewhere else None
    if goal and (size := winning_size(session.level, goal, held.base, held.index, session.time)):
        if size * held.direction < 0:
            return wrong_way()
        return too_far(held) if abs(held.value) > abs(size) else keep_holding(view)
    if after and not after.direction:
        return CoachLine(_("Too early: the zone is out of reach. Esc cancels."), Tone.PROMPT)
    if is_elsewhere:
        return wrong_place()
    if before and before.direction and before.direction != held.direction:
        wanted = Control.throttle(before.direction)
        return replace(wrong_way(), points_at=wanted)
    if after and after.direction != held.direction:
        return too_far(held)
    if after is None or held.at_limit:
        return None
    if after.time is not None and not same_instant(after.time, session.time):
        return CoachLine(_("That is enough here. Let go."), Tone.PROMPT)
    if session.throttle.trimmed * held.direction < 0:
        return CoachLine(_("Taking some back. Keep holding until the path is green."))
    return keep_holding(view)


def hold_prompt(direction: int) -> CoachLine:
    text = _("Hold Boost, or the ↑ key") if direction > 0 else _("Hold Brake, or the ↓ key")
    return CoachLine(text, Tone.PROMPT, Control.throttle(direction))


def trim_prompt(fired: float, direction: int) -> CoachLine:
    """For a burn that has fired at this instant, and that must be changed in some direction."""
    if fired * direction > 0 and direction > 0:
        text = _("Not there yet: hold Boost ↑ again.")
    elif fired * direction > 0:
        text = _("Not there yet: hold Brake ↓ again.")
    elif direction > 0:
        text = _("You braked too much. Hold ↑ to take some back.")
    else:
        text = _("You boosted too much. Hold ↓ to take some back.")
    return CoachLine(text, Tone.PROMPT, Control.throttle(direction))


def plan_prompt(level: Level) -> CoachLine:
    text = _("Here the place of the burn matters, so plan it first. Press N.")
    if Skill.CLOCK in level.assist.teach:
        text = _("The clock no longer waits at the right place. Press N to plan a burn ahead.")
    return CoachLine(text, Tone.PROMPT, Control.PLAN)


def waiting_lesson(session: Session, view: FlightView) -> CoachLine | None:
    """Between burns, in a mission where the clock waits."""
    advice = session.playback.advice
    if not session.level.assist.wait or view.flight.outcome is Outcome.WON:
        return None
    if advice and not advice.direction:
        text = _("From there the zone is out of reach. Press Z to undo.")
        return CoachLine(text, Tone.PROMPT, Control.UNDO)
    if session.is_hopeless:  # Any burn that it would ask for leads nowhere.
        return _undo_it()
    if advice is None:
        return None
    if session.has_wasted_a_star:
        text = _("That burn wasted fuel. Press Z to undo it.")
        if _went_the_wrong_way(session, view):
            text = _("That burn went the wrong way. Press Z to undo it.")
        return CoachLine(text, Tone.PROMPT, Control.UNDO)
    if advice.time is not None and not same_instant(advice.time, session.time):
        if view.forecast is None and _went_the_wrong_way(session, view):
            text = _("That burn went the wrong way. Press Z to undo it.")
            return CoachLine(text, Tone.PROMPT, Control.UNDO)
        if session.clock.mode is not Mode.RUNNING:
            text = _("Not yet. Press Space to fly on to the place to burn.")
            return CoachLine(text, points_at=Control.FLY_ON)
        if view.is_doomed and not session.place_to_burn:
            return _undo_it()
        coasting: dict[Apsis | None, str] = {
            Apsis.APOAPSIS: _("Coasting to the farthest point…"),
            Apsis.PERIAPSIS: _("Coasting to the closest point…"),
        }
        return CoachLine(coasting.get(advice.apsis, _("Coasting to the place to burn…")))
    burns = session.flight.burns
    if burns and burns[-1].time == session.time:
        return trim_prompt(burns[-1].delta_v, advice.direction)
    return hold_prompt(advice.direction)


def _undo_it() -> CoachLine:
    return CoachLine(_("This path misses the goal. Press Z to undo."), Tone.PROMPT, Control.UNDO)


def _went_the_wrong_way(session: Session, view: FlightView) -> bool:
    """Whether a mission's only burn so far went against the advice."""
    burns = session.flight.burns
    if len(burns) != 1 or view.goals_met:
        return False
    wanted = session.playback.advice_for(session.level.first_arc)
    return wanted is not None and wanted.direction * burns[0].delta_v < 0


def planning_lesson(session: Session, view: FlightView, selected: int | None) -> CoachLine | None:
    """The four steps of planning: place a marker, size it, slide it and fly it."""
    if Skill.PLANNING not in session.level.assist.teach or session.fired or not view.has_preview:
        return None
    if not view.focus:
        return plan_prompt(session.level)
    if view.forecast is Outcome.WON:
        if session.clock.mode is Mode.RUNNING:
            return None
        return CoachLine(_("The plan works. Press Space to fly it."), Tone.GOOD, Control.FLY_ON)
    if selected is None:
        text = _("This plan is not finished. Click its marker, or press Tab, to change it.")
        return CoachLine(text, Tone.PROMPT)
    if not view.focus.burn.delta_v:
        text = _("This marker is a burn to come. Hold ↑ or ↓ to size it: nothing fires yet.")
        return CoachLine(text, Tone.PROMPT)
    if view.on_target or view.is_doomed:
        return None
    text = _("Slide the marker earlier ← or later →, and size it with ↑ ↓, until all is green.")
    return CoachLine(text, Tone.PROMPT)


def clock_lesson(session: Session, view: FlightView) -> CoachLine | None:
    if Skill.CLOCK not in session.level.assist.teach or view.markers:
        return None
    if session.clock.mode is not Mode.RUNNING:
        return None
    text = _("The clock no longer waits for you. Space pauses it, and Enter skips ahead.")
    return CoachLine(text, Tone.PROMPT)
