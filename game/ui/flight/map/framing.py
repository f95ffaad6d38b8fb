"""What of a flight the camera should keep in view, and the box that holds it."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from game.physics.force import HOOKE
from game.physics.orbit import Orbit
from game.physics.propagation import Vectors
from game.physics.trajectory import Shape, Trajectory, extent
from game.play.flight_view import FlightView
from game.play.scale import mission_radius, zone_reach
from game.ui.flight.map.view import Stretch, anomaly_span

_ROUND: Vectors = np.exp(1j * np.linspace(0, math.tau, 33))
# The camera follows an orbit out to this many times the mission's radius, since one near escape has
# no bound.
_FOLLOWS_TO = 7

Subject = float | complex | tuple[Trajectory, float]  # A circle, a point, or a path and its limit.
Bounds = tuple[complex, complex]  # The middle, and the width and height.


def bounds_of(
    flight_view: FlightView, also: Sequence[complex], stretch: Stretch | None, share: float
) -> Bounds:
    return _bounds((*_subjects(flight_view), *also), stretch, share)


def _subjects(flight_view: FlightView) -> Iterator[Subject]:
    """Yields what to keep in view. It changes seldom, so its bounds can be cached."""
    level = flight_view.level
    limit = _FOLLOWS_TO * mission_radius(level)
    yield flight_view.centre.radius
    for orbit in (flight_view.orbit, *(marker.burn.orbit for marker in flight_view.markers)):
        yield orbit, limit
    for zone in level.zones:
        sector = zone.sector
        yield from (
            cmath.rect(zone_reach(zone), sector.first_angle + sector.width * n / 8)
            for n in range(9)
        )
    for goal in level.goals:
        yield from goal.landmarks
        yield from (band.target + band.tolerance for band in goal.rings(level.start).values())
        if goal.meeting and goal.reach:
            orbit = goal.meeting.target.orbit
            visitor = extent(orbit) > goal.reach * 1.001
            if not visitor:
                yield orbit, goal.reach
                continue
            for time in (
                flight_view.time,
                flight_view.approach.time if flight_view.approach else 0.0,
            ):
                place = orbit.state_at(time).position
                yield place * min(goal.reach / abs(place), 1)
    if abs(flight_view.craft.position) > min(limit, extent(flight_view.orbit)) * 1.001:
        yield flight_view.craft.position
    yield from (m.burn.orbit.position for m in flight_view.markers)


@lru_cache(maxsize=4)
def _bounds(
    subjects: tuple[Subject, ...],
    stretch: Stretch | None,
    share: float,
) -> Bounds:
    """The box round the subjects.

    `share` is the craft's fraction of the mass. Paths swing about with the primary, and need room
    for that.
    """
    corners = []
    for subject in subjects:
        low, high = _corners(subject, stretch)
        swing = share if isinstance(subject, tuple) else 0.0
        corners += [low - swing * high, high - swing * low]
    low = complex(min(each.real for each in corners), min(each.imag for each in corners))
    high = complex(max(each.real for each in corners), max(each.imag for each in corners))
    return (low + high) / 2, high - low


@lru_cache(maxsize=64)
def _corners(subject: Subject, stretch: Stretch | None) -> tuple[complex, complex]:
    if isinstance(subject, complex):
        return (stretch.point(subject),) * 2 if stretch else (subject, subject)
    if isinstance(subject, tuple) and not stretch:
        orbit, limit = subject
        if isinstance(orbit, Orbit) and orbit.apoapsis and orbit.apoapsis <= limit:
            return _corners_of_ellipse(orbit.periapsis, orbit.apoapsis, orbit.conic.axis)
    points = stretch(_outline(subject)) if stretch else _outline(subject)
    x, y = points.real, points.imag
    return complex(x.min(), y.min()), complex(x.max(), y.max())


def _corners_of_ellipse(near: float, far: float, axis: complex) -> tuple[complex, complex]:
    long, short = (near + far) / 2, math.sqrt(near * far)
    wide = math.hypot(long * axis.real, short * axis.imag)
    high = math.hypot(long * axis.imag, short * axis.real)
    centre = (near - long) * axis
    return centre - complex(wide, high), centre + complex(wide, high)


def _outline(subject: float | tuple[Trajectory, float]) -> Vectors:
    if not isinstance(subject, tuple):
        return subject * _ROUND
    orbit, limit = subject
    if orbit.is_circle:
        return orbit.periapsis * _ROUND
    reach = min(limit, extent(orbit))
    if orbit.shape in (Shape.ROSETTE, Shape.SPIRAL):
        return reach * _ROUND
    first, last = orbit.anomalies_within(reach)
    if not orbit.is_bound:
        first = min(anomaly_span(orbit, orbit.epoch, math.inf, limit)[0], last)
    anomalies = np.append(np.linspace(first, last, 49), min(max(first, 0), last))
    points = orbit.positions_at_anomalies(anomalies)
    # An ellipse about its middle takes two periods, and the second mirrors the first.
    return np.append(points, -points) if orbit.force.exponent == HOOKE else points
