"""Spheres of influence: when a path leaves its own, or enters that of a moon or a planet."""

import math
from functools import lru_cache

from game.physics.encounters import Approach, Contact, first_contact, first_contact_in_passing
from game.physics.trajectory import Apsis, Trajectory, repeats

Spheres = tuple[tuple[Trajectory, float], ...]  # Each body's orbit, and the radius of its sphere.

_SHALLOWEST_DIP = 0.05  # In metres. A path that dips less far into a sphere may miss it.
_ON_THE_EDGE = 1e-9
_LEAST_WAIT = 1e-3
_WINDOW_GROWTH = 3
_FEW_SPHERES = 4  # More are quicker to search all at once.


def sphere_radius(orbit: Trajectory, gm: float, parent_gm: float) -> float:
    """Laplace's a (m / M)^(2/5)."""
    return float((orbit.periapsis + (orbit.apoapsis or math.inf)) / 2 * (gm / parent_gm) ** 0.4)


def exit_time(orbit: Trajectory, sphere: float) -> float | None:
    """When a conic that starts within a sphere round its centre leaves it, if it ever does."""
    if sphere == math.inf or (orbit.apoapsis or math.inf) <= sphere:
        return None
    anomaly = orbit.anomaly_at_radius(sphere)
    if turn := orbit.anomaly_period:
        anomaly += turn * round(orbit.anomaly_at(orbit.epoch) / turn)
    return max(orbit.time_at_anomaly(anomaly), orbit.epoch)


def within_reach(orbit: Trajectory, spheres: Spheres) -> list[int]:
    """The indices of the spheres whose range of distances a path shares."""
    return _sharing(orbit.periapsis, orbit.apoapsis or math.inf, spheres)


def _radii_between(orbit: Trajectory, start: float, end: float) -> tuple[float, float]:
    """The least and greatest distances from the centre between two times."""
    if orbit.period and (orbit.is_circle or end - start >= orbit.period):
        return orbit.periapsis, orbit.apoapsis or math.inf
    radii = [abs(orbit.state_at(time).position) for time in (start, end)]
    for apsis, radius in (Apsis.PERIAPSIS, orbit.periapsis), (Apsis.APOAPSIS, orbit.apoapsis):
        time = orbit.apsis_time(apsis, counting_now=True)
        if radius is not None and time is not None and repeats(time, orbit.period, start, end):
            radii.append(radius)
    # A path through the centre has no periapsis to time.
    return min(radii) * (1 - _ON_THE_EDGE) * bool(orbit.periapsis), max(radii) * (1 + _ON_THE_EDGE)


def _sharing(low: float, high: float, spheres: Spheres) -> list[int]:
    return [
        index
        for index, (other, radius) in enumerate(spheres)
        if other.periapsis - radius <= high and low <= (other.apoapsis or math.inf) + radius
    ]


def first_entry(orbit: Trajectory, spheres: Spheres, until: float) -> Contact | None:
    """The first entry into any of the spheres, from the epoch up to a finite time.

    The search goes by windows that depend on the orbit alone. So the answer is the same to the last
    digit whatever `until` is, and a preview can reuse it while a later burn is moved.
    """
    near = within_reach(orbit, spheres)
    if not near:
        return None
    start, length = orbit.epoch, min(spheres[index][0].period or math.inf for index in near)
    while start <= until:
        if found := _entry_between(orbit, spheres, start, start + length):
            return found if found.time <= until else None
        start, length = start + length, length * _WINDOW_GROWTH
    return None


@lru_cache(maxsize=1024)
def _entry_between(orbit: Trajectory, spheres: Spheres, start: float, end: float) -> Contact | None:
    near = _sharing(*_radii_between(orbit, start, end), spheres)
    waits = {index: _clear_until(orbit, *spheres[index]) for index in near}
    best = None
    for wait in sorted({max(each, start) for each in waits.values()}):
        group = [index for index, each in waits.items() if max(each, start) == wait]
        others, radii = zip(*(spheres[index] for index in group), strict=True)
        last, slack = best.time if best else end, min(_SHALLOWEST_DIP / max(radii), 1e-7)
        if len(group) > _FEW_SPHERES:
            if found := first_contact(orbit, others, radii, wait, last, slack=slack):
                best = Contact(found.time, group[found.which])
            continue
        for index in group:
            time = first_contact_in_passing(orbit, *spheres[index], wait, last, slack)
            if time is not None:
                best, last = Contact(time, index), time
    return best


def _clear_until(orbit: Trajectory, other: Trajectory, radius: float) -> float:
    """A path that has just left a sphere is on its edge. This is how long it must stay outside."""
    now = Approach.at(orbit.epoch, orbit, other)
    if now.distance > radius * (1 + _ON_THE_EDGE) or not now.is_parting:
        return orbit.epoch
    gap, slip = now.craft.position - now.other.position, now.craft.velocity - now.other.velocity
    outwards = (gap.conjugate() * slip).real / now.distance
    # No relative acceleration can bring it back in less than twice this time.
    lowest = (other.periapsis - radius) / 2
    pull = 2 * max(other.gm, orbit.gm) / lowest**2
    wait = min(outwards / pull, lowest / (abs(now.craft.velocity) + math.sqrt(pull * lowest)))
    return orbit.epoch + max(wait, _LEAST_WAIT)
