"""In the first missions, the one thing to do next, whatever the player has done so far.

Each line either moves the flight along a simple way to win, or takes back a burn that left it.
"""

import math
from dataclasses import replace

from game.mission.flight import Outcome, fly
from game.mission.level import Skill
from game.mission.score import flown_solution
from game.play import holding
from game.play.burn_edit import Axis, BurnEdit, size_reading
from game.play.clock import Mode
from game.play.coach_line import CoachLine, Control, Tone
from game.play.flight_view import FlightView, Marker
from game.play.lessons import hold_prompt, plan_prompt, trim_prompt
from game.play.scale import lap
from game.play.session import Session
from game.play.steps import good_size, simple_way, winning_time
from game.text.translation import _


def guide(session: Session, view: FlightView, selected: int | None) -> CoachLine | None:
    """Nothing, where the clock waits and no burn is planned: `lessons` leads the player there."""
    held, level = session.burn_edit, session.level
    if not session.is_guided:
        return None
    is_lone = len(flown_solution(level)) == 1 and not session.prospects.is_coached
    if held and held.live:
        return _lone_burn_held(view) if is_lone else None
    if view.flight.outcome is Outcome.WON and not view.fault:
        return holding.let_go() if held else _on_course(session, view)
    if view.markers:
        if is_lone and not session.fired:
            return _lone_marker(session, view, selected)
        return _markers(session, view, selected)
    if session.prospects.is_coached:
        return None
    return plan_prompt(level) if is_lone and not session.plan else _next_burn(session)


def _on_course(session: Session, view: FlightView) -> CoachLine | None:
    if session.clock.mode is Mode.RUNNING or session.clock.is_gliding or not view.forecast:
        return None
    text = _("The plan works. Press Space to fly it.")
    if not view.markers:
        text = _("On course. Press Space to fly on.")
    return CoachLine(text, Tone.GOOD, Control.FLY_ON)


def _undo(text: str) -> CoachLine:
    return CoachLine(text, Tone.PROMPT, Control.UNDO)


def _next_burn(session: Session) -> CoachLine:
    level, plan = session.level, session.plan
    if not (way := simple_way(level, plan)) or not way.next_burn:
        return _mend(session)
    if level.puzzle and not plan:
        return CoachLine(_("Hold ↑ or ↓ to try a burn. H gives a hint."), Tone.PROMPT)
    if session.clock.is_gliding:
        return CoachLine(_("Coasting to the place to burn…"))
    if session.next_step:
        text = _("Good. Press Enter to skip to the next burn.")
        if Skill.CLOCK in level.assist.teach:
            text = _("Good. The clock will not wait now, so press Enter to skip to the next burn.")
        return CoachLine(text, Tone.PROMPT, Control.SKIP)
    return hold_prompt(1 if way.next_burn.delta_v > 0 else -1)


def _mend(session: Session) -> CoachLine:
    """For a fired burn that left no simple way: trim it while the clock is at it, or undo it."""
    level, plan, burn = session.level, session.plan, session.flight.burns[-1]
    right = good_size(level, plan, burn.index)
    if not (right and holding.may_tell(session, burn.index, burn.delta_v, right)):
        if level.puzzle and not burn.index:
            return _undo(_("That burn leaves no simple win. Z undoes it, and H gives a hint."))
        return _undo(_("That was not the place to burn. Press Z to undo it."))
    if burn.delta_v * right < 0:
        return _undo(_("That burn went the wrong way. Press Z to undo it."))
    if burn.time == session.time:
        return trim_prompt(burn.delta_v, 1 if right > burn.delta_v else -1)
    if abs(burn.delta_v) > abs(right):
        return _undo(_("That burn was too big. Press Z to undo it."))
    return _undo(_("That burn was too small. Press Z to undo it."))


def _choose(marker: Marker) -> CoachLine:
    text = _("Burn {} needs changing. Click its marker, or press Tab.")
    return CoachLine(text.format(marker.index + 1), Tone.PROMPT)


def _remove() -> CoachLine:
    return CoachLine(_("This burn will not help. Press Delete to remove it."), Tone.PROMPT)


def _resize(marker: Marker, right: float) -> CoachLine:
    direction = 1 if right > marker.burn.delta_v else -1
    text = _("Hold {} to size this burn. Nothing fires yet.")
    if marker.burn.delta_v * right > 0:
        is_small = direction * right > 0
        text = _("Too small: hold {} for more.") if is_small else _("Too big: hold {} for less.")
    return CoachLine(
        text.format("↑" if direction > 0 else "↓"), Tone.PROMPT, Control.throttle(direction)
    )


def _markers(session: Session, view: FlightView, selected: int | None) -> CoachLine:
    """The first planned burn that is not sound is the one to mend."""
    level, plan, held = session.level, session.plan, session.burn_edit
    if held:
        line = holding.sizing_line(session, view) if held.axis is Axis.SIZE else None
        return line or (holding.let_go() if view.on_target else _not_yet())
    if session.fired and not simple_way(level, session.fired):
        return _undo(_("A burn that has fired needs changing. Press Z to go back."))
    unsound = (m for m in view.markers if not simple_way(level, plan[: m.index + 1]))
    marker = next((m for m in view.markers if not m.burn.delta_v), None) or next(unsound, None)
    if marker is None and len(view.flight.burns) < len(plan):
        return _undo(_("The flight never reaches its last burn. Press Z to undo."))
    if marker is None and session.clock.mode is Mode.RUNNING:
        return CoachLine(_("Coasting to the place to burn…"))
    if marker is None:
        return CoachLine(_("That burn is right. Press Space to fly it."), Tone.GOOD, Control.FLY_ON)
    if selected != marker.index:
        return _choose(marker)
    if not (right := good_size(level, plan, marker.index)):
        return _remove()
    if not holding.may_tell(session, marker.index, marker.burn.delta_v, right):
        return CoachLine(_("Hold ↑ or ↓ to size this burn. H gives a hint."), Tone.PROMPT)
    return _resize(marker, right)


def _not_yet() -> CoachLine:
    return CoachLine(_("Not on target yet. Let go for the next step."))


def _lone_burn_held(view: FlightView) -> CoachLine:
    if view.on_target:
        return holding.let_go()
    return CoachLine(_("The place matters, so plan this burn first. Esc cancels."), Tone.PROMPT)


def _lone_marker(session: Session, view: FlightView, selected: int | None) -> CoachLine:
    """With one burn to win by, it is first sized, and then slid to where that size wins."""
    level, marker, held = session.level, view.markers[-1], session.burn_edit
    if held and level.puzzle:
        return _lone_puzzle(view, marker, is_held=True)
    if held and not (held.direction and len(session.plan) == 1):
        return _not_yet()
    if held and held.axis is Axis.SIZE:
        return _lone_size_held(held)
    if selected != marker.index:
        return _choose(marker)
    if len(session.plan) > 1:
        return CoachLine(_("One burn is enough. Press Delete to remove this one."), Tone.PROMPT)
    size, right = marker.burn.delta_v, flown_solution(level)[0].delta_v
    if level.puzzle:
        return _lone_puzzle(view, marker, is_held=False)
    time = winning_time(level, size) if size_reading(level, size).met else None
    if time is None:
        return _not_yet() if held else _resize(marker, right)
    period, now = lap(level.start), marker.burn.time
    nearest = now + math.remainder(time - now, period)
    is_later = nearest > now or nearest <= session.time
    if held:
        is_right = is_later == (held.direction > 0)
        text = _("Keep holding until the dashed orbit turns green")
        return (
            CoachLine(text)
            if is_right
            else CoachLine(_("Let go, and slide it the other way."), Tone.PROMPT)
        )
    text = _("Hold → to slide the burn later, until the path is green.")
    if not is_later:
        text = _("Hold ← to slide the burn earlier, until the path is green.")
    return CoachLine(text, Tone.PROMPT)


def _lone_size_held(held: BurnEdit) -> CoachLine:
    burn = flown_solution(held.level)[0]
    right, in_place = burn.delta_v, fly(held.level, (replace(burn, delta_v=held.value),))
    if size_reading(held.level, held.value).met and in_place.outcome is Outcome.WON:
        return CoachLine(_("That is the size. Let go!"), Tone.GOOD)
    if (right - held.value) * held.direction > 0:
        return CoachLine(_("Keep holding…"))
    is_past = (right - held.base[held.index].delta_v) * held.direction > 0
    return holding.too_far(held) if is_past else holding.wrong_way()


def _lone_puzzle(view: FlightView, marker: Marker, *, is_held: bool) -> CoachLine:
    if view.fault or view.is_doomed:
        text = _("That is more fuel than you have.") if view.fault else _("This path crashes.")
        advice = _("Hold {} for less.").format("↓" if marker.burn.delta_v > 0 else "↑")
        return CoachLine(f"{text} {advice}", Tone.DANGER)
    if not marker.burn.delta_v:
        return CoachLine(_("Hold ↑ or ↓ to size this burn. H gives a hint."), Tone.PROMPT)
    text = _("{met} of {count} on target. ↑ ↓ size the burn, ← → slide it, and H gives a hint.")
    if is_held:
        text = _("{met} of {count} on target. Let go to keep the change.")
    met = sum(reading.met for reading in view.readings)
    return CoachLine(text.format(met=met, count=len(view.readings)), Tone.PROMPT)
