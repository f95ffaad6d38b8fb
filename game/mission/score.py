"""Par and stars."""

from functools import lru_cache

from game.mission.challenge import Challenge
from game.mission.flight import Flight, Outcome, fly
from game.mission.level import Level
from game.mission.plan import Burn, Plan

STAR_MARGINS = {3: 0.02, 2: 0.15}  # How far above par each number of stars allows, as a fraction.


def par(level: Level) -> float | None:
    """The Δv of the level's solution, if it has one that can be flown."""
    return _solution(level)[0] if level.solution else None


@lru_cache(maxsize=2)  # A long solution takes a second to fly, and megabytes to keep.
def solution_flight(level: Level) -> Flight:
    return fly(level, level.solution)


@lru_cache(maxsize=8)
def flown_solution(level: Level) -> Plan:
    """The solution's burns by time and size, however its file gives them. Empty unless it wins."""
    flight = solution_flight(level)
    burns = flight.burns if flight.outcome is Outcome.WON else ()
    return tuple(Burn(burn.time, burn.delta_v) for burn in burns if burn.delta_v)


def solution_holds(level: Level) -> bool:
    """Whether the level's solution, if it has one, can be flown and meets any goals."""
    return not level.solution or _solution(level)[1]


@lru_cache(maxsize=128)
def _solution(level: Level) -> tuple[float | None, bool]:
    flight = solution_flight(level)
    if flight.fault:
        return None, False
    return flight.delta_v, not level.goals or flight.outcome is Outcome.WON


def budget(level: Level, stars: int) -> float | None:
    """The most Δv that still earns two or three stars."""
    best = par(level)
    return None if best is None else best * (1 + STAR_MARGINS[stars])


def stars_for(level: Level, delta_v: float) -> int:
    """How many stars a win with this much Δv earns."""
    for count in STAR_MARGINS:
        limit = budget(level, count)
        if limit is not None and delta_v <= limit * (1 + 1e-12):
            return count
    return 1


def stars(flight: Flight) -> int:
    return stars_for(flight.level, flight.delta_v) if flight.outcome is Outcome.WON else 0


def challenges_met(flight: Flight, *, previewed: bool = True) -> list[Challenge]:
    """The level's challenges that a flight meets. Only the window can fly one with no preview."""
    if flight.outcome is not Outcome.WON:
        return []
    return [
        challenge
        for challenge in flight.level.challenges
        if flight.delta_v <= challenge.fuel * (1 + 1e-12)
        and flight.end_time <= challenge.time_limit
        and (challenge.max_burns is None or len(flight.burns) <= challenge.max_burns)
        and (challenge.preview or not previewed)
    ]
