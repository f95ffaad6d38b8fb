"""The camera frames the action, until the player takes it over."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
from pygame import FRect

from game.mission.goals.meeting import MeetingGoal
from game.mission.level import Level
from game.physics.course import Course, Shape
from game.physics.force import HOOKE
from game.physics.orbit import Orbit
from game.physics.propagation import Vectors
from game.play.outlook import Outlook
from game.play.scale import extent, stage_radius
from game.play.zones import goal_rings
from game.ui.draw.pen import middle
from game.ui.map.view import Stretch, View, anomaly_span

_EASE_RATE = 5.0  # A second.
_MARGIN = 0.9
_ROUND: Vectors = np.exp(1j * np.linspace(0, math.tau, 33))
_FOLLOWS_TO = 7  # Times the size of the mission. An orbit on its way to escape has no bound.
_ZOOM_RANGE = (1e-3, 3e6)  # Of the framed zoom.

Subject = float | complex | tuple[Course, float]  # A circle, a point, or a path and its limit.
Bounds = tuple[complex, complex]  # The middle, and the width and height.


class Camera:
    def __init__(self, level: Level, stretched: bool = False) -> None:
        self._level = level
        self.stretch = stretch_for(level) if stretched else None
        self.following = True
        self._centre, self._span = 0j, 0.0  # Metres: in the middle, and to a design unit.
        self._aim = (self._centre, self._span)
        self._framed_span = 0.0
        self._anchor, self._size = 0j, 0j
        self._primary = 0j  # From the centre of mass, which is what the camera holds still.

    @property
    def view(self) -> View:
        span = self._span
        origin = self._anchor - (self._centre - self._primary).conjugate() / span
        return View(origin, 1 / span, self._size, self.stretch)

    def frame(
        self, outlook: Outlook, region: FRect, size: complex, also: Sequence[complex] = ()
    ) -> None:
        bodies, craft = self._level.bodies, outlook.craft.position
        share = bodies.craft_share if bodies.are_alike else 0.0
        self._primary = -share * (self.stretch.point(craft) if self.stretch else craft)
        centre, across = _bounds((*_subjects(outlook), *also), self.stretch, share)
        span = max(across.real / region.width, across.imag / region.height) / _MARGIN
        if size != self._size:
            self._anchor, self._size = middle(region), size
        self._framed_span = span
        if self.following:
            self._aim = centre - (middle(region) - self._anchor).conjugate() * span, span
        if not self._span:
            self._centre, self._span = self._aim

    def ease(self, seconds: float) -> None:
        centre, span = self._aim
        ratio = span / self._span
        if abs(ratio - 1) < 1e-3 and abs(centre - self._centre) < 0.3 * span:
            self._centre, self._span = centre, span
            return
        part = -math.expm1(-seconds * _EASE_RATE * (1 if self.following else 3))
        # The centre keeps step with the zoom, so a point being zoomed at stays where it is.
        moved = (ratio**part - 1) / (ratio - 1) if abs(ratio - 1) > 1e-9 else part
        self._centre += (centre - self._centre) * moved
        self._span *= ratio**part

    def zoom(self, factor: float, at: complex) -> None:
        centre, span = self._aim
        least, most = (self._framed_span / limit for limit in reversed(_ZOOM_RANGE))
        new_span = min(max(span / factor, least), most)
        offset = (at - self._anchor).conjugate()
        self._aim, self.following = (centre + offset * (span - new_span), new_span), False

    def pan(self, by: complex) -> None:
        shift = by.conjugate() * self._span
        if self.following:
            self._aim, self.following = (self._centre, self._span), False
        self._centre -= shift
        self._aim = self._aim[0] - shift, self._aim[1]

    def toggle_stretch(self) -> None:
        self.stretch = None if self.stretch else stretch_for(self._level)
        self.following = True


def stretch_for(level: Level) -> Stretch:
    """Centred on the orbits that matter, and as strong as keeps them all apart."""
    orbits = [level.start, *(target.orbit for target in level.targets)]
    radii = [radius for each in orbits for radius in (each.periapsis, extent(each))]
    width = 0.0
    for goal in level.goals:
        for band in goal_rings(goal, level.start).values():
            radii += [band.target - band.tolerance, band.target + band.tolerance]
        if isinstance(goal, MeetingGoal):
            width = max(width, 6 * goal.distance)
    centre = (min(radii) + max(radii)) / 2
    factor = 0.3 * centre / max(max(radii) - min(radii), width, centre / 1000)
    return Stretch(centre, max(float(f"{factor:.1g}"), 3.0))


def _subjects(outlook: Outlook) -> Iterator[Subject]:
    """They change seldom enough for their bounds to be cached."""
    level = outlook.level
    limit = _FOLLOWS_TO * stage_radius(level)
    yield level.primary.radius
    for orbit in (outlook.orbit, *(marker.burn.orbit for marker in outlook.markers)):
        yield orbit, limit
    for goal in level.goals:
        yield from (band.target + band.tolerance for band in goal_rings(goal, level.start).values())
        if isinstance(goal, MeetingGoal):
            orbit = goal.target.orbit
            visitor = extent(orbit) > goal.reach * 1.001
            if not visitor:
                yield orbit, goal.reach
                continue
            for time in (outlook.time, outlook.approach.time if outlook.approach else 0.0):
                place = orbit.state_at(time).position
                yield place * min(goal.reach / abs(place), 1)
    if abs(outlook.craft.position) > min(limit, extent(outlook.orbit)) * 1.001:
        yield outlook.craft.position
    yield from (m.burn.orbit.position for m in outlook.markers)


@lru_cache(maxsize=4)
def _bounds(
    subjects: tuple[Subject, ...],
    stretch: Stretch | None,
    share: float,
) -> Bounds:
    """`share` is the craft's of the mass. A path swings about with the primary, so needs room."""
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


def _outline(subject: float | tuple[Course, float]) -> Vectors:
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
