"""An orbit goal as rings on the map, for the closest and farthest points to touch."""

import math

from game.mission.goals.goal import Goal
from game.mission.goals.orbit import Band, OrbitGoal
from game.physics.orbit import Orbit
from game.physics.trajectory import Apsis, Trajectory


def goal_rings(goal: Goal | None, orbit: Trajectory) -> dict[Apsis, Band]:
    """Where a goal leaves the size open, one apsis of the present orbit is taken as kept."""
    if not isinstance(goal, OrbitGoal):
        return {}
    near, far = goal.periapsis, goal.apoapsis
    e = goal.eccentricity if goal.eccentricity and goal.eccentricity.target < 1 else None
    # Only under Newton's law does a period fix a size.
    axis = _major_axis(goal.period, orbit.gm) if goal.period and isinstance(orbit, Orbit) else None
    if axis and e and not (near or far):
        near = Band(axis.target * (1 - e.target) / 2, axis.target * e.tolerance / 2)
    rising = axis is None or axis.target > orbit.periapsis + (orbit.apoapsis or math.inf)
    if far is None and (near or rising):
        low = near.target if near else orbit.periapsis
        if axis:
            far = Band(axis.target - low, axis.tolerance)
        elif e:
            slope = 2 * low / (1 - e.target) ** 2
            far = Band(low * (1 + e.target) / (1 - e.target), slope * e.tolerance)
    elif near is None and axis:
        high = far.target if far else orbit.apoapsis or math.inf
        near = Band(axis.target - (high if high < axis.target else orbit.periapsis), axis.tolerance)
    rings = {Apsis.PERIAPSIS: near, Apsis.APOAPSIS: far}
    return {apsis: band for apsis, band in rings.items() if band and band.target > 0}


def _major_axis(period: Band, gm: float) -> Band:
    axis = 2 * (gm * (period.target / math.tau) ** 2) ** (1 / 3)
    return Band(axis, axis * 2 / 3 * period.tolerance / period.target)
