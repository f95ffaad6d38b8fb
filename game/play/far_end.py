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
from game.mission.bodies import Body
from game.mission.flight import Flight
from game.mission.level import Level
from game.physics.trajectory import Trajectory
from game.play.pace import UNGRADED, reading_seconds
from game.play.scale import mission_radius

_SECONDS_A_RATIO = 0.35  # For a miss to shrink by a factor of e.
_SECONDS_TO_GRAZE, _GRAZING = 0.6, 0.45  # At the ground, so many radii of height take so long.
_NEARLY, _WIDEST_ERROR = 2, 1e4  # Tolerances.
_SWELL_RATE = 0.6  # How fast an orbit round an outer centre may grow, as for the picture's own.
_MOST_GOALS = 3


def watched(flight: Flight, index: int, number: int) -> list[float]:
    """For a burn of a flight, and the goals from one on. The list's length depends on no burn."""
    level = flight.level
    coasts = [each for each in flight.coasts if index < each.burns_fired < len(flight.burns)]
    coasts += flight.coasts_ahead
    near = [*_misses(level, coasts), *_falls(coasts)]
    return [*_sizes(level, coasts), *near, *_readings(flight, number)]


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


def _aiming_misses(level: Level, coasts: Sequence[Arc]) -> dict[str, float]:
    """By name, how widely a path is aimed at each body that it comes near.

    In a sphere it is the miss of a straight line from the entry, so it has no jump at the edge.
    """
    wide = {each.body.name: each.approach.distance for each in nearest_passes(level, coasts)}
    for name, orbit in _first_visits(coasts).items():
        wide[name] = abs(orbit.specific_angular_momentum) / abs(orbit.velocity)
    return wide


def _first_visits(coasts: Sequence[Arc]) -> dict[str, Trajectory]:
    entries = [coast for before, coast in pairwise(coasts) if coast.centre.parent == before.centre]
    return {coast.centre.name: coast.orbit for coast in reversed(entries)}


def _misses(level: Level, coasts: Sequence[Arc]) -> Iterator[float]:
    """The aim at each body, and the height of a pass, since the best ones all but graze it.

    The height runs on below ground, or a path would race through the body and jolt on coming out.
    """
    wide, visits = _aiming_misses(level, coasts), _first_visits(coasts)
    for body in level.secondaries:
        miss = min(wide.get(body.name, math.inf), notable_distance(body))
        yield UNGRADED + _SECONDS_A_RATIO * math.asinh(miss / (2 * body.radius))
        yield _grazing(body, visits[body.name].periapsis if body.name in visits else math.inf)


def _falls(coasts: Sequence[Arc]) -> Iterator[float]:
    """For a burn made round a moon or a planet, how low the path then falls towards its parent."""
    parent = coasts[0].centre.parent
    orbit = next((each.orbit for each in coasts if each.centre == parent), None)
    yield _grazing(parent, orbit.periapsis) if parent and orbit else math.nan


def _grazing(body: Body, periapsis: float) -> float:
    return UNGRADED + _SECONDS_TO_GRAZE * math.atan((periapsis / body.radius - 1) / _GRAZING)


def _readings(flight: Flight, number: int) -> Iterator[float]:
    """A later goal counts only while the one before it is met, or nearly."""
    level, is_in_reach = flight.level, True
    found = aims(flight, number)
    for goal in level.goals[number : number + _MOST_GOALS]:
        aim = next(found, None) if is_in_reach else None
        if aim is None or aim.crossings_missing:
            yield from [math.nan] * (2 * len(goal.readings(level.first_arc)))
            continue
        is_in_reach = all(each.met or abs(each.error) < _NEARLY for each in aim.readings)
        for reading in aim.readings:
            is_read = abs(reading.error) < _WIDEST_ERROR
            yield reading_seconds(reading) if is_read else math.nan
            yield UNGRADED + _SECONDS_A_RATIO * math.asinh(reading.error) if is_read else math.nan
