"""Which contact, if any, ends a flight."""

import cmath
from dataclasses import dataclass

from game.mission.bodies import Satellite
from game.mission.flight import Flight, Outcome
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.physics.contact_animation import Arrival

_BOUNCES_BELOW = 10.0  # m/s, or this many times the docking speed if that is more:
_BOUNCES_WITHIN = 4


@dataclass(frozen=True)
class FinalContact:
    arrival: Arrival
    other: Satellite | None  # None for the ground.
    speed: float
    slant: float = 0.0  # From straight down.


def final_contact(flight: Flight) -> FinalContact | None:
    goals, (position, velocity) = flight.level.goals, flight.final
    if flight.level.craft.look:
        return None  # The close-up is of a spacecraft's hull.
    won = flight.outcome is Outcome.WON
    if flight.outcome is Outcome.CRASHED or (won and isinstance(goals[-1], LandGoal)):
        arrival = Arrival.GENTLE if won else Arrival.CRASH
        return FinalContact(arrival, None, abs(velocity), cmath.phase(-velocity / position))
    dockings = [goal for goal in goals if isinstance(goal, MeetingGoal) and goal.is_rendezvous]
    other = dockings[-1].target if won and dockings[-1:] == [goals[-1]] else flight.struck
    if other is None:
        return None
    speed = abs(velocity - other.orbit.state_at(flight.end_time).velocity)
    limits = [_BOUNCES_WITHIN * goal.max_speed for goal in dockings if goal.target == other]
    hard = Arrival.HARD if speed <= max([_BOUNCES_BELOW, *limits]) else Arrival.CRASH
    return FinalContact(Arrival.GENTLE if won else hard, other, speed)
