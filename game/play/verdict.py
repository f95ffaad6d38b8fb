"""How a flight ended, and what to try next."""

from dataclasses import dataclass

from game.mission.arc import Arc
from game.mission.flight import Flight, Outcome
from game.mission.goals.approach import Meeting
from game.mission.goals.goal import CRASH_ADVICE, Goal
from game.physics.trajectory import extent
from game.play.scale import mission_radius
from game.play.stops import goal_after
from game.text.quantities import distance
from game.text.translation import _


@dataclass(frozen=True)
class Ending:
    outcome: Outcome  # UNFINISHED where the flight goes on but can no longer be won.
    title: str
    advice: str = ""


def headline(flight: Flight) -> str:
    match flight.outcome:
        case Outcome.WON:
            return _("Mission won")
        case Outcome.CRASHED:
            return _("Crashed into {}").format(_(flight.last_coast.centre.name))
        case Outcome.COLLIDED:
            return _("Collided with {}").format(_(flight.struck.name) if flight.struck else "")
        case Outcome.TRESPASSED:
            zone = flight.trespassed
            assert zone is not None
            return (_("Too long in {}") if zone.max_time else _("Entered {}")).format(zone.label)
        case Outcome.OUT_OF_TIME:
            return _("Out of time")
        case Outcome.UNFINISHED:
            return _("Unfinished") if flight.level.goals else _("Still flying")


def ending(flight: Flight, now: float) -> Ending | None:
    """How the flight has ended by `now`, or None while there is still something to play for."""
    if flight.outcome is not Outcome.UNFINISHED and now >= flight.end_time:
        return Ending(flight.outcome, headline(flight), _advice(flight))
    level, last = flight.level, flight.last_coast
    if (
        flight.outcome is Outcome.WON
        or now < flight.last_burn_time
        or len(flight.burns) < len(flight.plan)
    ):
        return None
    if now >= flight.coasting_on.end:
        return Ending(Outcome.UNFINISHED, _("The flight is over"), _("Nothing more will happen."))
    if not level.goals:
        return None
    if flight.delta_v >= level.craft.fuel * (1 - 1e-9):
        advice = _("Undo, and let go sooner. Burns at the closest or farthest point waste least.")
        return Ending(Outcome.UNFINISHED, _("Out of fuel"), advice)
    if level.max_burns is not None and len(flight.burns) >= level.max_burns:
        return Ending(Outcome.UNFINISHED, _("No burns left"), _("Undo, and make each burn count."))
    position, velocity = flight.state_at(now)
    leaving = not last.orbit.is_bound and (position.conjugate() * velocity).real > 0
    if leaving and abs(position) > 1.5 * max(mission_radius(level), extent(last.orbit)):
        advice = _("This path never comes back. Go back, and keep the energy below zero.")
        return Ending(Outcome.UNFINISHED, _("Lost in space"), advice)
    return None


def nearest_miss(flight: Flight, now: float) -> tuple[Goal, Meeting, Arc] | None:
    """Once time has run out on a meeting: its goal, itself, and the coast that came nearest."""
    if flight.outcome is not Outcome.OUT_OF_TIME or now < flight.end_time:
        return None
    level, since = flight.level, max(flight.goal_times, default=0.0)
    goal = goal_after(level, len(flight.goal_times))
    if not (goal and (meeting := goal.meeting)):
        return None
    coasts = [a.between(max(a.start, since), a.end) for a in flight.coasts if a.end >= since]
    return goal, meeting, min(coasts, key=lambda arc: meeting.approach(arc).distance)


def _advice(flight: Flight) -> str:
    goals_left = flight.level.goals[len(flight.goal_times) :]
    match flight.outcome:
        case Outcome.CRASHED if goals_left:
            return goals_left[0].crash_advice(flight.last_coast)
        case Outcome.CRASHED:
            return _(CRASH_ADVICE)
        case Outcome.COLLIDED if flight.struck in flight.level.targets:
            return _("Match its speed before you reach it, or aim a little to one side.")
        case Outcome.COLLIDED:
            return _("Burn a little earlier or later. The red cross shows a collision to come.")
        case Outcome.OUT_OF_TIME if miss := nearest_miss(flight, flight.end_time):
            _goal, meeting, arc = miss
            nearest = meeting.approach(arc).distance
            if nearest <= meeting.distance:
                return _("You came near enough, but too fast. Burn at the closest approach.")
            text = _("You came within {}, and needed {}. Undo, and trim the burn.")
            if not flight.burns:
                text = _("You came within {}, and needed {}. Undo, and plan a burn.")
            return text.format(distance(nearest), distance(meeting.distance))
        case Outcome.OUT_OF_TIME:
            return _("Start sooner, or take a quicker path.")
        case _:
            return ""
