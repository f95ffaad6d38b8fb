"""How far a path stays from the ground, a zone or a solid: negative by as much as it trespasses.

`fly` only says whether a path trespasses. These say by how much, so that a search can tell which
way is out.
"""

import cmath
import math
from dataclasses import replace

import numpy as np

from game.mission.arc import Arc
from game.mission.bodies import Satellite
from game.mission.solver.general.trial import Dodge, next_apsis
from game.physics.encounters import Approach
from game.physics.sectors import Sector
from game.physics.trajectory import Apsis, Trajectory

_CLEAR = 1.0
_MOST_LAPS = 12  # Of a rosette, whose laps all differ. `fly` sees any later ones.
_LOOKS_A_LAP = 16
_MOST_LOOKS = 600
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
    found = _nearest(orbit, dodge.solid.orbit, dodge.time, -math.inf, math.inf)
    gap, slip = _relative(found)
    aside = dodge.side * (gap / slip).imag * abs(slip)
    return (aside - _BERTH * (dodge.solid.radius + craft_radius)) / abs(found.other.position)


def solid_clearances(solid: Satellite, coast: Arc) -> list[float]:
    """By how much a coast clears something, at its two nearest passes."""
    start, end = max(coast.start, solid.appears), min(coast.end, solid.vanishes)
    clearances = [_CLEAR, _CLEAR]
    if end <= start:
        return clearances
    lap = min(coast.orbit.period or math.inf, solid.orbit.period or math.inf)
    times = np.linspace(start, end, 8 + int(min(_LOOKS_A_LAP * (end - start) / lap, _MOST_LOOKS)))
    gaps = coast.orbit.states_at(times)[0] - solid.orbit.states_at(times)[0]
    along = (-gaps[:-1] / np.diff(gaps)).real.clip(0, 1)
    distances = np.abs(gaps[:-1] + along * np.diff(gaps))
    for number in range(len(clearances)):
        index = int(distances.argmin())
        if distances[index] < math.inf:
            time = float(times[index] + along[index] * (times[1] - times[0]))
            found = _nearest(coast.orbit, solid.orbit, time, start, end)
            spare = found.distance - _BERTH * (solid.radius + coast.craft_radius)
            clearances[number] = spare / abs(found.other.position)
            distances[max(index - 2, 0) : index + 3] = math.inf
    return clearances


def _nearest(
    orbit: Trajectory, other: Trajectory, time: float, low: float, high: float
) -> Approach:
    """The closest approach near a time, by steps that each take the relative path as straight."""
    found = Approach.at(time, orbit, other)
    longest = 0.3 * abs(found.other.position / found.other.velocity)
    for _ in range(2):
        gap, slip = _relative(found)
        time -= min(max((gap / slip).real, -longest), longest) if slip else 0.0
        found = Approach.at(min(max(time, low), high), orbit, other)
    return found


def _relative(approach: Approach) -> tuple[complex, complex]:
    ours, theirs = approach.craft, approach.other
    return ours.position - theirs.position, ours.velocity - theirs.velocity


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
