"""How far a path stays from the ground and from a zone: negative by as much as it trespasses.

`fly` only says whether a path trespasses. These say by how much, so that a search can tell which
way is out.
"""

import cmath
import math
from dataclasses import replace

from game.mission.solver.general.trial import Dodge, next_apsis
from game.physics.encounters import Approach
from game.physics.sectors import Sector
from game.physics.trajectory import Apsis, Trajectory

_CLEAR = 1.0
_MOST_LAPS = 12  # Of a rosette, whose laps all differ. `fly` sees any later ones.
_BERTH = 1.03  # A dodge clears this multiple of the distance at which the two touch.


def radii_reached(orbit: Trajectory, start: float, end: float, last: float) -> tuple[float, float]:
    """The least and greatest of the apsides passed between two times, and the `last` radius."""
    near = next_apsis(orbit, Apsis.PERIAPSIS, start)
    far = next_apsis(orbit, Apsis.APOAPSIS, start)
    return (
        orbit.periapsis if near is not None and near <= end else last,
        (orbit.apoapsis or last) if far is not None and far <= end else last,
    )


def point_clearance(sector: Sector, position: complex) -> float:
    radial = _radial_clearance(sector, abs(position), abs(position))
    if sector.is_ring:
        return radial
    return max(radial, _angular_clearance(sector, cmath.phase(position), 0.0))


def path_clearance(sector: Sector, orbit: Trajectory, start: float, end: float) -> float:
    """A path leaves a part of a ring by turning or by changing height, whichever is less."""
    if orbit.period:
        end = min(end, start + orbit.period * (1 if sector.cycle(orbit) else _MOST_LAPS))
    overall = _radial_clearance(sector, *_radial_range(orbit, start, end))
    if sector.is_ring or overall > 0.1:
        return overall
    ring, wedge = Sector(sector.inner, sector.outer), replace(sector, inner=0.0, outer=math.inf)
    turning = [
        _angular_clearance(sector, *_angles(orbit, *stay)) for stay in ring.stays(orbit, start, end)
    ]
    climbing = [
        _radial_clearance(sector, *_radial_range(orbit, *stay))
        for stay in wedge.stays(orbit, start, end)
    ]
    ways = [min(way) for way in (turning, climbing) if way]
    return min(ways, key=abs, default=_CLEAR)


def dodge_clearance(dodge: Dodge, orbit: Trajectory, craft_radius: float) -> float:
    """By how much the pass near the time of a collision clears it, on the side that is wanted."""
    time, solid = dodge.time, dodge.solid
    for _ in range(3):
        now = Approach.at(time, orbit, solid.orbit)
        gap, slip = now.craft.position - now.other.position, now.craft.velocity - now.other.velocity
        longest = 0.3 * abs(now.other.position / now.other.velocity)
        time -= min(max((gap / slip).real, -longest), longest)
    aside = dodge.side * (gap / slip).imag * abs(slip)
    return (aside - _BERTH * (solid.radius + craft_radius)) / abs(now.other.position)


def _radial_range(orbit: Trajectory, start: float, end: float) -> tuple[float, float]:
    first, last = (abs(orbit.state_at(time).position) for time in (start, end))
    low, high = radii_reached(orbit, start, end, last)
    return min(low, first), max(high, first)


def _radial_clearance(sector: Sector, low: float, high: float) -> float:
    return max(sector.inner / high - 1, low / sector.outer - 1)


def _angles(orbit: Trajectory, start: float, end: float) -> tuple[float, float]:
    """The directions that a path covers: the first of them, and how far they run anticlockwise."""
    if orbit.lap_time and end - start >= orbit.lap_time:
        return 0.0, math.tau
    first, last = (cmath.phase(orbit.state_at(time).position) for time in (start, end))
    if orbit.specific_angular_momentum < 0:
        first, last = last, first
    return first, (last - first + 1e-9) % math.tau


def _angular_clearance(sector: Sector, first: float, width: float) -> float:
    apart = math.remainder(first + width / 2 - sector.first_angle - sector.width / 2, math.tau)
    return (abs(apart) - (width + sector.width) / 2) / 2
