"""Working out the limits of a search from a level, and from what a flight has used so far."""

import math
from dataclasses import replace

from game.mission.flight import Flight
from game.mission.level import Level
from game.mission.solver.limits import Limits
from game.mission.solver.route import Route, burn_count, cost, stops
from game.mission.solver.seeds import goal_size, goal_stretch, orbit_size
from game.mission.solver.track import Track
from game.physics.trajectory import Trajectory

_FAR_WITHOUT_A_TIME_LIMIT = 10  # Times the larger orbit.
_FAR_WITH_ONE = 10_000  # Beyond this there is nothing to gain, and digits to lose.
_PATIENCE = 30  # With no time limit, search this many laps of the slowest orbit.
_MOST_PATIENCE = 1000  # But search no more than this many laps of the quickest.


def limits_after(flight: Flight, now: float) -> Limits:
    """The limits on the rest of a flight that has got as far as `now`."""
    level, orbit = flight.level, flight.last_coast.orbit
    craft = level.craft
    surface = flight.last_coast.surface
    size = max(orbit_size(level.start), *(goal_size(goal, level.start.gm) for goal in level.goals))
    far = size * (_FAR_WITH_ONE if level.time_limit < math.inf else _FAR_WITHOUT_A_TIME_LIMIT)
    if craft.largest_burn < math.inf:
        # A burn made in pieces passes through ever longer ellipses, which must be allowed.
        stretch = max(goal_stretch(goal) for goal in level.goals)
        far = max(far, size * min(stretch, _FAR_WITH_ONE))
    # A player who has already gone farther must still be brought back.
    radius = abs(orbit.state_at(now).position)
    far = max(far, (orbit.apoapsis or 0.0) * (1 + 1e-9), 0.0 if radius < far else 2 * radius)
    return Limits(
        surface=surface,
        floor=min(surface * (1 + 1e-9), radius * (1 - 1e-7)),
        far=far,
        deadline=level.time_limit,
        horizon=level.time_limit if level.time_limit < math.inf else now + _patience(level, orbit),
        fuel=craft.fuel - flight.delta_v,
        burns=math.inf if level.max_burns is None else level.max_burns - len(flight.burns),
        largest_burn=craft.largest_burn,
        interval=craft.burn_interval,
        ready=flight.burns[-1].time + craft.burn_interval if flight.burns else now,
    )


def left_after(limits: Limits, start: Track, route: Route) -> Limits:
    """The limits that remain after a route has been flown."""
    places = stops(start, route)
    fired = [float(place.time) for step, place in zip(route, places, strict=True) if not step.aim]
    waited = float(places[-1].time - start.time) if places else 0.0
    return replace(
        limits,
        horizon=min(limits.deadline, limits.horizon + waited),
        fuel=limits.fuel - cost(route),
        burns=limits.burns - burn_count(route),
        ready=fired[-1] + limits.interval if fired else limits.ready,
    )


def _patience(level: Level, orbit: Trajectory) -> float:
    """How long to search for when the level has no time limit.

    More laps always make a meeting cheaper, so some limit has to be chosen.
    """
    own = _lap(orbit)
    others = [_lap(meeting.target.orbit) for meeting in level.meetings]
    slowest, quickest = max([own, *others]), min([own, *others])
    between_windows = [own * lap / abs(own - lap) for lap in others if lap != own]
    wanted = max([_PATIENCE * slowest] + [1.1 * t for t in between_windows if t < 300 * own])
    return min(wanted, max(_MOST_PATIENCE * quickest, 1.5 * slowest))


def _lap(orbit: Trajectory) -> float:
    return orbit.period or math.tau * math.sqrt(abs(orbit.position) ** 3 / orbit.gm)
