"""The one line that tells the player what is going on, or in the first missions what to do."""

from dataclasses import replace

from game.mission.aim import Aim, notable_distance
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn, same_instant
from game.mission.score import stars
from game.play import edits
from game.play.clock import Mode
from game.play.coach_line import CoachLine, Control, Tone
from game.play.corrections import lateness
from game.play.course_words import course_advice
from game.play.flight_view import FlightView
from game.play.guide import guide
from game.play.holding import let_go, ruin_line, sizing_line, trend_line
from game.play.lessons import (
    clock_lesson,
    holding_lesson,
    planning_lesson,
    trim_prompt,
    waiting_lesson,
)
from game.play.loss_words import reminder_text
from game.play.miss_words import NEAR_MISS, crossing_text, lateness_text, miss_text
from game.play.nudges import nudge
from game.play.session import Session
from game.play.standings import GoalStage, standings
from game.play.steps import good_size
from game.play.verdict import is_landing
from game.text.body_names import in_a_sentence
from game.text.quantities import duration, number, speed
from game.text.translation import _

_PAST = 2  # In closest distances. Nearer than this, a late brake may still do.


def coach(session: Session, view: FlightView, selected: int | None = None) -> CoachLine | None:
    """The line to show now, if any. `selected` is the index of the chosen planned burn."""
    is_answering = session.playback.notice and not session.burn_edit
    if not is_answering and (line := guide(session, view, selected)):
        return line
    if not session.playback.notice and (advice := course_advice(session, view, selected)):
        return _with_its_reason(session, view, advice)
    return _without_a_course(session, view, selected)


def _with_its_reason(session: Session, view: FlightView, advice: CoachLine) -> CoachLine:
    """Among several bodies, what is wrong comes before what to do about it."""
    if not session.plan and (reminder := _reminder(session, view)):
        return replace(advice, text=f"{reminder.text} {advice.text}")
    if view.on_target and advice.points_at is Control.PLAN:
        return _while_planning(session, view)
    line = _refusal(view) or (None if is_landing(view.flight) else _forecast(view))
    line = line or _late_correction(view)
    if not line and session.plan:
        line = CoachLine(_still_missed(view), advice.tone)
    if not (line and line.text):
        return advice
    text = f"{line.text.removesuffix('.')}. {advice.text}"
    return CoachLine(text, line.tone, advice.points_at)


def _refusal(view: FlightView) -> CoachLine | None:
    if view.fault and edits.has_lost_its_encounter(view.flight):
        text = _("Burn {} waits for a pass that the path no longer makes.")
        return CoachLine(f"{text.format(view.fault.index + 1)} {_miss(view)}".strip(), Tone.PROMPT)
    if view.fault:
        text = _("Burn {number}: {cause}")
        return CoachLine(
            text.format(number=view.fault.index + 1, cause=view.fault.cause), Tone.DANGER
        )
    return None


def _without_a_course(session: Session, view: FlightView, selected: int | None) -> CoachLine | None:
    if line := _refusal(view):
        return line
    if session.burn_edit and session.burn_edit.live:
        return holding_lesson(session, view) or _while_holding(session, view)
    if view.level.secondaries and view.on_target and (held := session.burn_edit) and held.direction:
        return let_go()  # A band is soon crossed, and beyond it may lie the ground.
    if way := session.wanted_trim:
        line = trim_prompt(view.flight.burns[-1].delta_v, way)
        return replace(line, text=f"{_miss(view)} {line.text}".strip())
    if session.playback.notice and not (
        session.level.assist.wait and session.clock.mode is Mode.WAITING
    ):
        return CoachLine(session.playback.notice.text)
    if line := _reminder(session, view) or planning_lesson(session, view, selected):
        return line
    if selected is not None:
        return _forecast(view) or _while_planning(session, view)
    return (
        waiting_lesson(session, view)
        or _at_a_pass(session, view)
        or _forecast(view)
        or _after_a_burn(session, view)
        or _leaving(view)
        or clock_lesson(session, view)
        or _at_rest(session, view)
    )


def _reminder(session: Session, view: FlightView) -> CoachLine | None:
    blame = session.reminder
    if not blame or view.on_target or view.forecast is Outcome.WON:
        return None
    if view.markers and view.level.secondaries and view.has_preview:
        return None  # From here on, the advice is worked out from the planned burn.
    burn = blame.way.next_burn
    is_due = burn and not view.markers and burn.time <= session.time
    wanted = Control.throttle(1 if burn.delta_v > 0 else -1) if burn and is_due else None
    return CoachLine(reminder_text(blame, session.time), Tone.PROMPT, wanted)


def _while_planning(session: Session, view: FlightView) -> CoachLine:
    if view.on_target:
        return CoachLine(_("That step is done. Plan the next burn with N, or fly on."), Tone.GOOD)
    is_unsized = view.focus and not view.focus.burn.delta_v
    if view.level.craft.motors:
        text = _("↑ ↓ choose the motor and its direction, and ← → slide it. Space flies the plan.")
    elif is_unsized:
        text = _("Size the burn with ↑ ↓, or drag a handle. ← → slide it.")
    else:
        text = _("↑ ↓ size the burn and ← → slide it. Space flies the plan.")
    if late := _late_correction(view):
        return late
    if is_unsized:
        return CoachLine(text, Tone.PROMPT)
    return _doubt(session, view) or CoachLine(_advised(session, view, _miss(view)) or text)


def _advised(session: Session, view: FlightView, miss: str) -> str:
    return f"{miss} {_nudge_text(session, view)}".strip() if miss else ""


def _nudge_text(session: Session, view: FlightView) -> str:
    """It takes a few flights, so it waits until the burn is let go and the clock has stopped."""
    if session.burn_edit or session.clock.mode is Mode.RUNNING or session.clock.is_gliding:
        return ""
    # The nearest dip in one reading leads away from a puzzle's idea, and among bodies to no win.
    if view.level.puzzle or view.level.secondaries or not view.previewed:
        return ""
    found = nudge(view.flight, view.previewed.index, session.time)
    return _(found.value) if found else ""


def _while_holding(session: Session, view: FlightView) -> CoachLine | None:
    held, craft = session.burn_edit, session.level.craft
    assert held is not None
    if not craft.motors and (line := sizing_line(session, view)):
        return line
    if view.is_doomed and (line := _forecast(view)):
        return CoachLine(_("{}. Esc cancels.").format(line.text), line.tone)
    if craft.motors and not held.value:
        return CoachLine(_("No motor is chosen, so letting go fires nothing."))
    if craft.motors:
        text = _("Letting go fires the whole {} motor. Hold on for the next, or Esc cancels.")
        if held.at_limit:
            text = _("Letting go fires the whole {} motor. Esc cancels.")
        return CoachLine(text.format(speed(abs(held.value))))
    if view.on_target:
        return let_go()
    if held.at_limit and abs(held.value) == craft.largest_burn:
        return CoachLine(_("That is the most that one burn can give. Let go to fire."), Tone.PROMPT)
    if held.at_limit:
        return CoachLine(_("That is as far as it goes. Esc cancels the burn."), Tone.DANGER)
    if line := ruin_line(session, view):
        return line
    if (was := session.throttle.trimmed) and abs(held.value) < abs(was):
        text = _("Trimming burn {number} gives back {fuel}. Esc cancels.")
        return CoachLine(text.format(number=held.index + 1, fuel=speed(abs(was) - abs(held.value))))
    if was:
        return CoachLine(_("Adding to burn {}. Esc cancels.").format(held.index + 1))
    if late := _late_correction(view):
        return late
    if line := trend_line(session, view):
        return line
    if session.throttle.snapped:
        return CoachLine(_("Snapped: burning {}").format(session.throttle.snapped.phrase))
    if view.has_preview and view.level.needs_an_idea:  # A sound first step may not be green.
        return CoachLine(_("Let go when the path is where you want it. Esc cancels."))
    if view.has_preview and view.goal:
        return CoachLine(_("Not on target yet. Let go to fire. Esc cancels."))
    return CoachLine(_("Let go to fire. Esc cancels."))


def _late_correction(view: FlightView) -> CoachLine | None:
    if view.on_target or not (times := lateness(view)):
        return None
    text = _("So late, a correction is coarse and dear: early on, each m/s did {} times as much.")
    return CoachLine(text.format(number(float(f"{times:.1g}"))), Tone.PROMPT)


def _forecast(view: FlightView) -> CoachLine | None:
    if view.forecast is None:
        return None
    flight = view.flight
    wait = duration(max(flight.end_time - view.time, 0))
    name = _(flight.struck.name) if flight.struck else ""
    name = (
        flight.trespassed.label if flight.trespassed else name or _(flight.last_coast.centre.name)
    )
    if view.avoid_by is not None:
        text = _("The way there is clear. Burn again in {time}, or you will run into {name}.")
        if flight.trespassed and flight.trespassed.max_time:
            text = _(
                "The way there is clear. Burn again in {time}, or you stay too long in {name}."
            )
        soon = duration(max(view.avoid_by - view.time, 0))
        return CoachLine(text.format(name=name, time=soon), Tone.PROMPT)
    match view.forecast:
        case Outcome.WON if flight.end_time > view.time + 0.05:
            return CoachLine(_("On course: goal met in {}").format(wait), Tone.GOOD)
        case Outcome.WON:
            return CoachLine(_("On course: this burn wins the mission"), Tone.GOOD)
        case Outcome.CRASHED if view.goal and view.goal.lands and is_landing(flight):
            text = _("This path comes down outside the goal")
            if view.readings[0].met:
                text = _("This path comes down in the zone, but too fast")
        case Outcome.CRASHED if view.level.secondaries:
            text, name = (
                _("This path hits {name} in {time}"),
                in_a_sentence(flight.last_coast.centre.name),
            )
        case Outcome.CRASHED:
            text = _("This path hits the surface in {time}")
        case Outcome.COLLIDED:
            text = _("This path hits {name} in {time}")
        case Outcome.TRESPASSED if flight.trespassed and flight.trespassed.max_time:
            text = _("This path uses up your time in {name}, in {time}")
        case Outcome.TRESPASSED:
            text = _("This path enters {name} in {time}")
        case _:
            return None
    return CoachLine(text.format(name=name, time=wait), Tone.DANGER)


def _doubt(session: Session, view: FlightView) -> CoachLine | None:
    """For a step that is done but not green: what it does, and what is still missed."""
    if not view.is_step_done or not view.markers or not view.goal:
        return None
    if view.is_promising and not view.falls_short:
        return None
    met = [reading for reading in view.readings if reading.met]
    if len(met) == len(view.readings):
        done = _("{goal}: on course.").format(goal=view.goal.summary())
    else:
        done = _("{reading} is right.").format(reading=met[0].name)
    if view.outlook.is_settled or len(view.flight.burns) == view.level.max_burns:
        advice, tone = _nudge_text(session, view), Tone.PROMPT
        is_stuck = len(met) < len(view.readings) and len(view.flight.burns) != view.level.max_burns
        if is_stuck and not (advice or view.level.secondaries):
            doubt = _("But no simple way on from there is known.")
            return CoachLine(f"{done} {doubt}", tone)
    else:
        advice, tone = _("Checking whether another burn can do the rest…"), Tone.PLAIN
    return CoachLine(" ".join(filter(None, (done, _still_missed(view), advice))), tone)


def _still_missed(view: FlightView) -> str:
    standing = next((each for each in standings(view) if each.stage is GoalStage.OPEN), None)
    if standing is None:
        return ""
    level, centre = view.level, standing.centre or view.centre
    approach = None if view.markers else standing.approach
    misses = (miss_text(level, centre, each, approach) for each in standing.readings)
    text = (crossing_text(standing.aim) if standing.aim else "") or next(filter(None, misses), "")
    if not text and standing.aim and view.forecast is Outcome.OUT_OF_TIME:
        return lateness_text(level, standing.aim)
    if not text or standing.number == view.goals_met:
        return text
    return _("Next: {goal}. {miss}").format(goal=standing.goal.summary(), miss=text)


def _miss(view: FlightView) -> str:
    """How far the last burn is from what it was plainly meant to do."""
    missed = [reading for reading in view.readings if not reading.met]
    if view.level.secondaries:  # On the way in there is no farthest point, but there is a closest.
        missed = [reading for reading in missed if reading.value is not None]
    if (
        not missed
        or view.is_step_done
        or not view.flight.burns
        or not view.flight.burns[-1].delta_v
    ):
        return ""
    if view.aim and view.aim.crossings_missing:
        return crossing_text(view.aim, only_if_near=True)
    if view.approach and view.readings[0].met and view.approach.time > view.flight.last_burn_time:
        return _("That pass is near, but at an angle. To match speeds, the orbits must just touch.")
    is_nearly_right = abs(missed[0].error) <= NEAR_MISS or len(missed) < len(view.readings) / 2
    is_nearly_right |= bool(
        view.aim and view.goal_centre.parent and view.goal_centre != view.centre
    )
    approach = None if view.markers else view.approach
    return miss_text(view.level, view.goal_centre, missed[0], approach) if is_nearly_right else ""


def _after_a_burn(session: Session, view: FlightView) -> CoachLine | None:
    if view.markers:
        return _doubt(session, view)
    if not session.plan and session.level.craft.motors:
        text = _("Each motor fires once, and whole. Hold ↑ or ↓ to choose one, and let go to fire.")
        return CoachLine(text, Tone.PROMPT)
    if view.level.secondaries and session.fired and (text := _off_course(view)):
        return CoachLine(text, Tone.PROMPT)
    # Once a goal has been met since the last burn, that burn was not meant for the next.
    if view.flight.goals_before(view.flight.last_burn_time) < view.goals_met:
        return None
    return CoachLine(text, Tone.PROMPT) if (text := _miss(view)) else None


def _leaving(view: FlightView) -> CoachLine | None:
    """For a craft that is escaping from its goal. The farther out, the more a brake costs."""
    goal, (position, velocity) = view.goal, view.craft
    if not (goal and goal.reach) or goal.meeting or view.markers or view.level.secondaries:
        return None
    is_out = (
        abs(position) > _PAST * view.orbit.periapsis and (position.conjugate() * velocity).real > 0
    )
    if view.orbit.is_bound or not is_out:
        return None
    text = _("You are leaving for good, and turning back costs ever more. Press Z to go back.")
    return CoachLine(text, Tone.PROMPT, Control.UNDO)


def _off_course(view: FlightView) -> str:
    """What a journey among bodies will miss, while there may still be time for a correction."""
    standing = next((each for each in standings(view) if each.stage is GoalStage.OPEN), None)
    if standing and standing.number == view.goals_met and view.is_step_done:
        return ""  # The rest of this goal is for the burn on arrival.
    return _still_missed(view) if standing and standing.aim and _is_near(view, standing.aim) else ""


def _is_near(view: FlightView, aim: Aim) -> bool:
    if aim.body and aim.approach:
        return aim.approach.distance < notable_distance(aim.body)
    return not aim.crossings_missing and aim.arc.orbit != view.flight.burns[-1].orbit


def _at_a_pass(session: Session, view: FlightView) -> CoachLine | None:
    """Near enough to a target, with only its speed to match. That gives no puzzle away."""
    meeting, approach = view.meeting, view.approach
    if not (meeting and meeting.is_rendezvous and approach) or view.markers:
        return None
    is_here = view.readings[0].met and same_instant(approach.time, session.time)
    if not is_here or view.forecast is Outcome.WON or not (size := _good_size_here(session)):
        return None
    text = _("You are near enough. Match its speed here: hold Boost (↑).")
    if size < 0:
        text = _("You are near enough. Match its speed here: hold Brake (↓).")
    return CoachLine(text, Tone.PROMPT, Control.throttle(1 if size > 0 else -1))


def _good_size_here(session: Session) -> float | None:
    """It takes a few flights, so it is not asked while the clock moves."""
    clock, plan = session.clock, session.plan
    if clock.mode is Mode.RUNNING or clock.is_gliding or session.level.secondaries:
        return None
    return good_size(session.level, (*plan, Burn(session.time, 0.0)), len(plan))


def _at_rest(session: Session, view: FlightView) -> CoachLine | None:
    if session.clock.mode is Mode.RUNNING or session.clock.is_gliding or view.markers:
        return None
    if session.is_hopeless:
        return CoachLine(_("Paused. Undo goes back, and Space flies on."), points_at=Control.UNDO)
    if cause := session.throttle.why_no_burn(session.time):
        return CoachLine(_("No burn here: {}. Press Space to fly on.").format(cause))
    if session.time == 0 and not session.plan:
        return CoachLine(_("The clock is stopped. Burn, plan a burn, or press Space to start."))
    if not session.level.goals:
        return CoachLine(_("Paused. Burn here, or press Space to fly on."))
    # In a puzzle, whether this is the place to burn is for the player to find.
    if session.level.needs_an_idea or not (way := session.way):
        return CoachLine(_("Paused. Burn, plan a burn, or press Space to fly on."))
    if not (same_instant(way.open_until, session.time) or _wins_here(session)):
        return CoachLine(_("Paused. Press Space to fly on."))
    if view.flight.outcome is Outcome.UNFINISHED and view.orbit.is_bound and not view.meeting:
        return CoachLine(_("Paused. Burn here, or press Space to fly on."))
    return CoachLine(_("Paused. Burn here: the chance may not come again."), Tone.PROMPT)


def _wins_here(session: Session) -> bool:
    """Whether one burn at this moment wins, with as many stars as the known way."""
    level, way = session.level, session.way
    if not (way and (size := _good_size_here(session))):
        return False
    flight = fly(level, (*session.plan, Burn(session.time, size)))
    return stars(flight) >= stars(way.flight)
