"""The one line that tells the player what is going on, or in the first missions what to do."""

from dataclasses import dataclass
from enum import Enum, auto

from game.mission.flight import Outcome
from game.mission.plan import same_instant
from game.physics.trajectory import Apsis
from game.play.clock import Mode
from game.play.flight_view import FlightView
from game.play.session import Session
from game.text.quantities import duration
from game.text.translation import _


class Tone(Enum):
    PLAIN = auto()
    PROMPT = auto()
    GOOD = auto()
    DANGER = auto()


@dataclass(frozen=True)
class CoachLine:
    text: str
    tone: Tone = Tone.PLAIN
    points_at: int = 0  # 1 for the Boost button, −1 for Brake.


def coach(
    session: Session, flight_view: FlightView, selected: int | None = None
) -> CoachLine | None:
    """The line to show now, if any. `selected` is the index of the chosen planned burn."""
    if flight_view.fault:
        text = _("Burn {number}: {cause}")
        return CoachLine(
            text.format(number=flight_view.fault.index + 1, cause=flight_view.fault.cause),
            Tone.DANGER,
        )
    if session.burn_edit and session.burn_edit.live:
        return _while_holding(session, flight_view)
    if session.playback.notice and not (
        session.level.assist.wait and session.clock.mode is Mode.WAITING
    ):
        return CoachLine(session.playback.notice.text)
    if selected is not None:
        return _forecast(flight_view) or _while_planning(flight_view)
    return _lesson(session, flight_view) or _forecast(flight_view) or _at_rest(session, flight_view)


def _while_planning(flight_view: FlightView) -> CoachLine:
    if flight_view.on_target:
        return CoachLine(_("That is on target. Plan the next burn with N, or fly on."), Tone.GOOD)
    if flight_view.focus and not flight_view.focus.burn.delta_v:
        return CoachLine(_("Size the burn with ↑ ↓, or drag a handle. ← → slide it."), Tone.PROMPT)
    return CoachLine(_("↑ ↓ size the burn and ← → slide it. Space flies the plan."))


def _while_holding(session: Session, flight_view: FlightView) -> CoachLine | None:
    burn_edit = session.burn_edit
    assert burn_edit is not None
    if flight_view.on_target:
        return CoachLine(_("Let go now!"), Tone.GOOD)
    if burn_edit.at_limit:
        if abs(burn_edit.value) == session.level.craft.largest_burn:
            return CoachLine(
                _("That is the most that one burn can give. Let go to fire."), Tone.PROMPT
            )
        return CoachLine(_("That is as far as it goes. Esc cancels the burn."), Tone.DANGER)
    if session.level.assist.wait and flight_view.focus:
        before, after = (
            session.playback.advice,
            session.playback.advice_for(flight_view.focus.burn.arc),
        )
        if before and before.direction != burn_edit.direction:
            return CoachLine(_("Wrong way. Esc cancels this burn."), Tone.PROMPT, before.direction)
        if after and not after.direction:
            return CoachLine(_("Too early: the zone is out of reach. Esc cancels."), Tone.PROMPT)
        if after and after.direction != burn_edit.direction:
            return CoachLine(_("Too far. Let go, then ease back the other way."), Tone.PROMPT)
        if after and flight_view.goal and flight_view.goal.lands:
            return CoachLine(_("Keep holding until the dashed path ends in the green zone"))
        if after:
            return CoachLine(_("Keep holding until the dashed orbit turns green"))
    if flight_view.is_doomed:
        return _forecast(flight_view)
    if session.throttle.snapped:
        return CoachLine(_("Snapped: burning {}").format(_(session.throttle.snapped.place.phrase)))
    return CoachLine(_("Let go to fire. Esc cancels."))


def _lesson(session: Session, flight_view: FlightView) -> CoachLine | None:
    advice = session.playback.advice
    if advice is None or flight_view.forecast is Outcome.WON:
        return None
    if not advice.direction:
        return CoachLine(
            _("From there the zone is out of reach. Undo, and burn later."), Tone.PROMPT
        )
    if advice.time is not None and not same_instant(advice.time, session.time):
        if flight_view.forecast is None and _went_the_wrong_way(session, flight_view):
            return CoachLine(_("That burn went the wrong way. Undo takes it back."), Tone.PROMPT)
        if session.clock.mode is not Mode.RUNNING:
            return CoachLine(_("Not yet. Press Space to fly on to the place to burn."))
        if flight_view.forecast is Outcome.CRASHED:
            return _forecast(flight_view)
        coasting: dict[Apsis | None, str] = {
            Apsis.APOAPSIS: _("Coasting to the farthest point…"),
            Apsis.PERIAPSIS: _("Coasting to the closest point…"),
        }
        return CoachLine(coasting.get(advice.apsis, _("Coasting to the place to burn…")))
    burns = session.flight.burns
    if burns and burns[-1].time == session.time:
        more, less = _("Not there yet: Boost ↑ some more"), _("Not there yet: Brake ↓ some more")
        if burns[-1].delta_v * advice.direction < 0:
            more, less = _("Too far: ease back with Boost ↑"), _("Too far: ease back with Brake ↓")
        return CoachLine(more if advice.direction > 0 else less, Tone.PROMPT, advice.direction)
    text = _("Hold Boost, or the ↑ key") if advice.direction > 0 else _("Hold Brake, or the ↓ key")
    return CoachLine(text, Tone.PROMPT, advice.direction)


def _went_the_wrong_way(session: Session, flight_view: FlightView) -> bool:
    """Whether a mission's only burn so far went against the advice."""
    burns = session.flight.burns
    if len(burns) != 1 or flight_view.goals_met:
        return False
    wanted = session.playback.advice_for(session.level.first_arc)
    return wanted is not None and wanted.direction * burns[0].delta_v < 0


def _forecast(flight_view: FlightView) -> CoachLine | None:
    if flight_view.forecast is None:
        return None
    wait = duration(max(flight_view.flight.end_time - flight_view.time, 0))
    match flight_view.forecast:
        case Outcome.WON if flight_view.flight.end_time > flight_view.time + 0.05:
            return CoachLine(_("On course: goal met in {}").format(wait), Tone.GOOD)
        case Outcome.WON:
            return CoachLine(_("On course: this burn wins the mission"), Tone.GOOD)
        case Outcome.CRASHED if flight_view.goal and flight_view.goal.lands:
            return CoachLine(_("This path comes down outside the goal"), Tone.DANGER)
        case Outcome.CRASHED:
            return CoachLine(_("This path hits the surface in {}").format(wait), Tone.DANGER)
        case Outcome.COLLIDED if flight_view.flight.struck:
            text = _("This path hits {name} in {time}")
            if _turns_first(flight_view):
                text = _("This path hits {name} on the way back. A second burn can avoid that.")
            return CoachLine(
                text.format(name=_(flight_view.flight.struck.name), time=wait), Tone.DANGER
            )
        case Outcome.TRESPASSED if zone := flight_view.flight.trespassed:
            text = _("This path enters {name} in {time}")
            if zone.max_time:
                text = _("This path uses up your time in {name}, in {time}")
            return CoachLine(text.format(name=zone.label, time=wait), Tone.DANGER)
        case _:
            return None


def _turns_first(flight_view: FlightView) -> bool:
    """Whether the last burn has reached a goal's ring, and gets there before the collision."""
    last = flight_view.flight.last_coast
    turns = [time for apsis in Apsis if (time := last.orbit.apsis_time(apsis)) is not None]
    on_ring = any(reading.met for reading in flight_view.readings)
    return on_ring and min(turns, default=last.end) < last.end


def _at_rest(session: Session, flight_view: FlightView) -> CoachLine | None:
    if session.clock.mode is Mode.RUNNING or session.clock.is_gliding or flight_view.markers:
        return None
    if session.time == 0 and not session.plan:
        return CoachLine(_("The clock is stopped. Burn, plan a burn, or press Space to start."))
    return CoachLine(_("Paused. Burn here, or press Space to fly on."))
