"""The one line that tells the player what is going on, or in the first missions what to do."""

from dataclasses import dataclass
from enum import Enum, auto

from game.mission.burns import same_instant
from game.mission.flight import Outcome
from game.mission.goals.land import LandGoal
from game.physics.course import Apsis
from game.play.clock import Mode
from game.play.outlook import Outlook
from game.play.session import Session
from game.play.stops import Place
from game.text.quantities import duration
from game.text.translation import _


class Tone(Enum):
    PLAIN = auto()
    PROMPT = auto()
    GOOD = auto()
    DANGER = auto()


@dataclass(frozen=True)
class Line:
    text: str
    tone: Tone = Tone.PLAIN
    points_at: int = 0  # 1 for the Boost button, −1 for Brake.


def coach(session: Session, outlook: Outlook, selected: int | None = None) -> Line | None:
    """The line to show now, if any. `selected` is the index of the chosen planned burn."""
    if outlook.fault:
        text = _("Burn {number}: {cause}")
        return Line(
            text.format(number=outlook.fault.index + 1, cause=outlook.fault.cause), Tone.DANGER
        )
    if session.adjustment and session.adjustment.live:
        return _while_holding(session, outlook)
    if session.notice and not (session.level.assist.wait and session.clock.mode is Mode.WAITING):
        return Line(session.notice.text)
    if selected is not None:
        return _forecast(outlook) or _while_planning(outlook)
    return _lesson(session, outlook) or _forecast(outlook) or _at_rest(session, outlook)


def _while_planning(outlook: Outlook) -> Line:
    if outlook.on_target:
        return Line(_("That is on target. Plan the next burn with N, or fly on."), Tone.GOOD)
    if outlook.focus and not outlook.focus.burn.delta_v:
        return Line(_("Size the burn with ↑ ↓, or drag a handle. ← → slide it."), Tone.PROMPT)
    return Line(_("↑ ↓ size the burn and ← → slide it. Space flies the plan."))


def _while_holding(session: Session, outlook: Outlook) -> Line | None:
    adjustment = session.adjustment
    assert adjustment is not None
    if outlook.on_target:
        return Line(_("Let go now!"), Tone.GOOD)
    if adjustment.at_limit:
        if abs(adjustment.value) == session.level.craft.largest_burn:
            return Line(_("That is the most that one burn can give. Let go to fire."), Tone.PROMPT)
        return Line(_("That is as far as it goes. Esc cancels the burn."), Tone.DANGER)
    if session.level.assist.wait and outlook.focus:
        before, after = session.advice, session.advice_for(outlook.focus.burn.orbit)
        if before and before.direction != adjustment.direction:
            return Line(_("Wrong way. Esc cancels this burn."), Tone.PROMPT, before.direction)
        if after and not after.direction:
            return Line(_("Too early: the zone is out of reach. Esc cancels."), Tone.PROMPT)
        if after and after.direction != adjustment.direction:
            return Line(_("Too far. Let go, then ease back the other way."), Tone.PROMPT)
        if after and isinstance(outlook.goal, LandGoal):
            return Line(_("Keep holding until the dashed path ends in the green zone"))
        if after:
            return Line(_("Keep holding until the dashed orbit turns green"))
    if outlook.forecast in (Outcome.CRASHED, Outcome.COLLIDED):
        return _forecast(outlook)
    if session.snapped:
        return Line(_("Snapped: burning {}").format(_(session.snapped.place.phrase)))
    return Line(_("Let go to fire. Esc cancels."))


def _lesson(session: Session, outlook: Outlook) -> Line | None:
    advice = session.advice
    if advice is None or outlook.forecast is Outcome.WON:
        return None
    if not advice.direction:
        return Line(_("From there the zone is out of reach. Undo, and burn later."), Tone.PROMPT)
    if advice.time is not None and not same_instant(advice.time, session.time):
        if outlook.forecast is None and _went_the_wrong_way(session, outlook):
            return Line(_("That burn went the wrong way. Undo takes it back."), Tone.PROMPT)
        if session.clock.mode is not Mode.RUNNING:
            return Line(_("Not yet. Press Space to fly on to the place to burn."))
        if outlook.forecast is Outcome.CRASHED:
            return _forecast(outlook)
        coasting = {
            Place.APOAPSIS: _("Coasting to the farthest point…"),
            Place.PERIAPSIS: _("Coasting to the closest point…"),
        }
        return Line(coasting.get(advice.place, _("Coasting to the place to burn…")))
    burns = session.flight.burns
    if burns and burns[-1].time == session.time:
        more, less = _("Not there yet: Boost ↑ some more"), _("Not there yet: Brake ↓ some more")
        if burns[-1].delta_v * advice.direction < 0:
            more, less = _("Too far: ease back with Boost ↑"), _("Too far: ease back with Brake ↓")
        return Line(more if advice.direction > 0 else less, Tone.PROMPT, advice.direction)
    text = _("Hold Boost, or the ↑ key") if advice.direction > 0 else _("Hold Brake, or the ↓ key")
    return Line(text, Tone.PROMPT, advice.direction)


def _went_the_wrong_way(session: Session, outlook: Outlook) -> bool:
    """Whether a mission's only burn so far went against the advice."""
    burns = session.flight.burns
    if len(burns) != 1 or outlook.goals_met:
        return False
    wanted = session.advice_for(session.level.start)
    return wanted is not None and wanted.direction * burns[0].delta_v < 0


def _forecast(outlook: Outlook) -> Line | None:
    if outlook.forecast is None:
        return None
    wait = duration(max(outlook.flight.end_time - outlook.time, 0))
    match outlook.forecast:
        case Outcome.WON if outlook.flight.end_time > outlook.time + 0.05:
            return Line(_("On course: goal met in {}").format(wait), Tone.GOOD)
        case Outcome.WON:
            return Line(_("On course: this burn wins the mission"), Tone.GOOD)
        case Outcome.CRASHED if isinstance(outlook.goal, LandGoal):
            return Line(_("This path comes down outside the goal"), Tone.DANGER)
        case Outcome.CRASHED:
            return Line(_("This path hits the surface in {}").format(wait), Tone.DANGER)
        case Outcome.COLLIDED if outlook.flight.struck:
            text = _("This path hits {name} in {time}")
            if _turns_first(outlook):
                text = _("This path hits {name} on the way back. A second burn can avoid that.")
            return Line(text.format(name=_(outlook.flight.struck.name), time=wait), Tone.DANGER)
        case _:
            return None


def _turns_first(outlook: Outlook) -> bool:
    """Whether the last burn has reached a goal's ring, and gets there before the collision."""
    last = outlook.flight.arcs[-1]
    turns = [time for apsis in Apsis if (time := last.orbit.apsis_time(apsis)) is not None]
    on_ring = any(reading.met for reading in outlook.readings)
    return on_ring and min(turns, default=last.end) < last.end


def _at_rest(session: Session, outlook: Outlook) -> Line | None:
    if session.clock.mode is Mode.RUNNING or session.clock.is_gliding or outlook.markers:
        return None
    if session.time == 0 and not session.plan:
        return Line(_("The clock is stopped. Burn, plan a burn, or press Space to start."))
    return Line(_("Paused. Burn here, or press Space to fly on."))
