"""What sets the pace of a hold among several bodies: all that the burn moves, to the chain's end.

Each thing is on the scale of seconds that `Pace` takes. Distances go by ratios, so a hold closes
from a hundred million km to a few thousand in seconds, and cannot step over an encounter. A thing
that the path does not have is NaN, and its appearing costs no time.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from game.mission.aim import aims, nearest_passes, notable_distance
from game.mission.arc import Arc
from game.mission.bodies import Primary
from game.mission.flight import Flight
from game.mission.level import Level
from game.play.pace import UNGRADED, reading_seconds
from game.play.scale import mission_radius

_SECONDS_A_RATIO = 0.35  # For a miss to shrink by a factor of e.
_WIDEST_ERROR = 1e4  # Tolerances.
_SWELL_RATE = 0.6  # How fast an orbit round an outer centre may grow, as for the picture's own.
_MOST_GOALS = 3


def watched(flight: Flight, index: int, number: int) -> list[float]:
    """For a burn of a flight, and the goals from one on. The list's length depends on no burn."""
    level = flight.level
    coasts = [each for each in flight.coasts if index < each.burns_fired < len(flight.burns)]
    coasts += flight.coasts_ahead
    return [*_sizes(level, coasts), *_misses(level, coasts), *_readings(flight, number)]


def _sizes(level: Level, coasts: Sequence[Arc]) -> Iterator[float]:
    """The size of the first orbit round each centre that has moons, once the path is out there."""
    for centre in (body for body in level.bodies if level.moons_of(body)):
        orbit = next((each.orbit for each in coasts if each.centre == centre), None)
        if orbit is None or coasts[0].centre == centre:
            yield math.nan
        else:
            inverse_axis = -2 * orbit.specific_energy / orbit.gm
            far, stage = 2 - inverse_axis * abs(orbit.position), mission_radius(level, centre)
            yield UNGRADED + math.atan2(far, inverse_axis * stage) / _SWELL_RATE


def _misses(level: Level, coasts: Sequence[Arc]) -> Iterator[float]:
    """How widely the path is aimed at each body, which does not jump at the edge of its sphere."""
    wide = {each.body.name: each.approach.distance for each in nearest_passes(level, coasts)}
    for before, coast in reversed(list(pairwise(coasts))):
        if coast.centre.parent == before.centre:
            orbit = coast.orbit
            wide[coast.centre.name] = abs(orbit.specific_angular_momentum) / abs(orbit.velocity)
    for body in level.secondaries:
        yield _miss_seconds(body, wide.get(body.name, math.inf))


def _miss_seconds(body: Primary, miss: float) -> float:
    ratio = min(miss, notable_distance(body)) / (2 * body.radius)
    return UNGRADED + _SECONDS_A_RATIO * math.asinh(ratio)


def _readings(flight: Flight, number: int) -> Iterator[float]:
    level = flight.level
    found = aims(flight, number)
    for goal in level.goals[number : number + _MOST_GOALS]:
        aim = next(found, None)
        if aim is None or aim.crossings_missing:
            yield from [math.nan] * (2 * len(goal.readings(level.first_arc)))
            continue
        for reading in aim.readings:
            is_read = abs(reading.error) < _WIDEST_ERROR
            yield reading_seconds(reading) if is_read else math.nan
            yield UNGRADED + _SECONDS_A_RATIO * math.asinh(reading.error) if is_read else math.nan
