"""Where a place in space lies on the screen."""

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from game.mission.bodies import Body
from game.physics.lazy import cached_property
from game.physics.orbit import Orbit
from game.physics.propagation import Floats, Vectors
from game.physics.trajectory import Shape, Trajectory
from game.text.quantities import number
from game.text.translation import _
from game.ui.draw.curves import Oval, Trace, trace, trace_oval

if TYPE_CHECKING:  # The title screen uses this module, and loads no mission rules.
    from game.mission.arc import Arc

_STRETCH_RANGE = 0.36  # A stretched radius stays within exp(±π/2 × this) of the true one.
_SPECK = 22  # Design units.
_ROSETTE_PERIODS = 4
_ROSETTE_ANGLE = 5 * math.tau  # One that winds more in those periods is drawn for fewer.


class Stretch(NamedTuple):
    """Heights near one radius, magnified. Directions from the centre stay true."""

    radius: float
    factor: float

    @property
    def warning(self) -> str:
        return _("Heights stretched × {}: not to scale").format(number(self.factor))

    def __call__(self, points: Vectors) -> Vectors:
        rise = (self.factor - 1) * (np.abs(points) / self.radius - 1)
        stretched: Vectors = points * np.exp(_STRETCH_RANGE * np.arctan(rise / _STRETCH_RANGE))
        return stretched

    def point(self, position: complex) -> complex:
        rise = (self.factor - 1) * (abs(position) / self.radius - 1)
        return position * math.exp(_STRETCH_RANGE * math.atan(rise / _STRETCH_RANGE))


@dataclass(frozen=True)
class View:
    """The mapping from positions in space to points on the screen, for one frame."""

    origin: complex  # The centre that positions are relative to, in design units.
    zoom: float  # Design units to a metre.
    size: complex  # Of the window.
    stretch: Stretch | None = None
    body: Body | None = None  # The body at the origin, in a level that has several.
    is_close_up: bool = False

    def about(self, body: Body | None, time: float) -> "View":
        """The same picture, for positions relative to another body where it is at a time.

        As in a level file, None means the level's primary.
        """
        if self.body is None or body == self.body:
            return self
        other = body or self.body.lineage[-1]
        origin = self.point(_offset(other, self.body, time))
        return View(origin, self.zoom, self.size, self.stretch, other, self.is_close_up)

    def place(self, arc: "Arc", time: float) -> complex:
        """Where the craft is at a time on an arc round any centre."""
        return self.about(arc.centre, time).point(arc.orbit.state_at(time).position)

    def points(self, positions: Vectors) -> Vectors:
        shown = self.stretch(positions) if self.stretch else positions
        points: Vectors = self.origin + shown.conjugate() * self.zoom
        return points

    def point(self, position: complex) -> complex:
        if self.stretch:
            position = self.stretch.point(position)
        return self.origin + position.conjugate() * self.zoom

    def radius(self, radius: float) -> float:
        """The radius on screen of a circle round the primary."""
        return abs(self.point(complex(radius)) - self.origin)

    def heading(self, position: complex, direction: complex) -> complex:
        """A direction in space as one on the screen, of length 1."""
        if not direction:
            return -position.conjugate() / abs(position)
        step = direction * (1e-6 * abs(position) / abs(direction))
        moved = self.point(position + step) - self.point(position)
        return moved / abs(moved) if moved else 1

    def shows(self, point: complex, margin: float = 0.0) -> bool:
        wide, high = self.size.real + margin, self.size.imag + margin
        return -margin <= point.real <= wide and -margin <= point.imag <= high

    @cached_property
    def farthest(self) -> float:
        """No place in view is farther than this from the primary."""
        corners = (0, self.size, self.size.real, self.size.imag * 1j)
        return 1.05 * max(abs(corner - self.origin) for corner in corners) / self.zoom


@lru_cache(maxsize=32)  # A frame asks after each body dozens of times, at only a few moments.
def _offset(body: Body, other: Body, time: float) -> complex:
    return body.state_at(time, other).position


def is_speck(view: View, position: complex) -> bool:
    """Whether, among several bodies, a place is too near to its centre to be worked on there."""
    return view.body is not None and not view.is_close_up and abs(position) * view.zoom < _SPECK


def anomaly_span(orbit: Trajectory, start: float, end: float, reach: float) -> tuple[float, float]:
    """The anomalies to draw between two times: one closed lap at most, and not far out of view."""
    first = orbit.anomaly_at(start)
    if orbit.period and (turn := orbit.anomaly_period):
        periods = _periods_drawn(orbit)
        whole = end - start >= periods * orbit.period
        return first, first + periods * turn if whole else orbit.anomaly_at(end)
    enters, leaves = orbit.anomalies_within(reach)
    last = min(orbit.anomaly_at(end), leaves) if end < math.inf else leaves
    first = max(first, enters)
    return first, max(first, last)


def _periods_drawn(orbit: Trajectory) -> int:
    sweep = orbit.sweep or math.tau
    if orbit.shape is Shape.ROSETTE:
        return max(min(_ROSETTE_PERIODS, math.floor(_ROSETTE_ANGLE / sweep)), 1)
    return max(round(math.tau / sweep), 1)


@lru_cache(maxsize=96)
def path(view: View, orbit: Trajectory, first: float, last: float) -> Trace:
    """Traces a trajectory between two anomalies."""

    def curve(anomalies: Floats) -> Vectors:
        return view.points(orbit.positions_at_anomalies(anomalies))

    oval = None if view.stretch else _oval(view, orbit)
    quick = oval and trace_oval(oval, first, last, view.size)
    return quick or trace(curve, first, last, view.size)


def _oval(view: View, orbit: Trajectory) -> Oval | None:
    if not (isinstance(orbit, Orbit) and orbit.is_bound):
        return None
    conic = orbit.conic
    axis, rate = conic.axis.conjugate() * view.zoom, math.sqrt(conic.alpha)
    centre = view.origin + axis * (conic.periapsis - 1 / conic.alpha)
    return Oval(centre, axis / conic.alpha, -1j * axis * conic.root_p / rate, rate)


def path_between(view: View, orbit: Trajectory, start: float, end: float = math.inf) -> Trace:
    return path(view, orbit, *anomaly_span(orbit, start, end, view.farthest))


def path_ahead(view: View, orbit: Trajectory, now: float, end: float, periods: float) -> Trace:
    """Traces a whole path or, since a rosette never closes, some `periods` of one from now."""
    if orbit.shape is not Shape.ROSETTE or orbit.period is None:
        return path_between(view, orbit, orbit.epoch, end)
    start = min(max(now, orbit.epoch), end)
    return path_between(view, orbit, start, min(end, start + periods * orbit.period))


@lru_cache(maxsize=48)
def ring(
    view: View, radius: float, first: float = 0.0, last: float = math.tau, centre: complex = 0j
) -> Trace:
    def circle(angles: Floats) -> Vectors:
        return view.points(centre + radius * np.exp(1j * angles))

    middle = view.point(centre) if centre else view.origin
    long = math.copysign(view.radius(radius), view.zoom)
    is_round = not (view.stretch and centre)
    quick = is_round and trace_oval(Oval(middle, long, -1j * long), first, last, view.size)
    return quick or trace(circle, first, last, view.size)


def around_primary(view: View, radius: float, angle: float) -> complex:
    return view.point(cmath.rect(radius, angle))
