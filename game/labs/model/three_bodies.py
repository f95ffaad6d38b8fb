"""The three bodies lab: one start flown twice, under both pulls at once and by patched conics."""

import cmath
import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from game.labs.model.three_body_starts import (
    DAY,
    EARTH,
    LENGTH,
    MOON,
    PARKING_RADIUS,
    SPEED,
    STARTS,
    TIME,
    TOTAL_GM,
    ThreeBodyStart,
)
from game.labs.physics.three_body_path import ThreeBodyPath
from game.labs.physics.turning_frame import TurningFrame
from game.mission.arc import Arc
from game.mission.bodies import Body, Craft
from game.mission.flight import Flight, fly
from game.mission.level import Level
from game.physics.orbit import Orbit
from game.physics.propagation import Floats, Vectors
from game.physics.spheres import sphere_radius
from game.physics.trajectory import Apsis, State

FIRST_ANGLE = -0.75  # Of the Moon, so that a craft from the Earth meets it near +x.

_STEPS_A_FRAME = 16
_SAMPLES_A_STEP = 8
_SAMPLES_A_LAP = 64
_MOST_SAMPLES = 1500  # On one coast.
_ROUNDING = 1e-9  # Of a time that has been changed to seconds and back.
_SHOWING, _RESTING = 20.0, 3.0  # Seconds.
_LINGERING = 0.3  # The part of the showing that is shared out by steps, which slows a close pass.


class SampledPath(NamedTuple):
    """A path as it is drawn, in the units and the axes of the turning frame."""

    times: Floats
    positions: Vectors


class TwinFlights:
    """Both flights from one start, whole. Lengths and times are in the turning frame's units."""

    def __init__(self, start: ThreeBodyStart, path: ThreeBodyPath | None = None) -> None:
        """`path` is the start's own, if some of it has been worked out already."""
        self.start, self.path = start, path or _begin_path(start)
        self.path.extend()
        self.frame = self.path.frame
        self.points = self.frame.lagrange_points()
        state, until = _first_state(start), start.days * DAY
        if self.path.struck is None:
            until = self.path.end * TIME
        self.flight: Flight = fly(self._level(state), (), until)
        self.end = max(self.path.end, self.flight.end_time / TIME)

        steps = np.arange(self.path.step_times.size)
        parts = np.linspace(0, steps[-1], _SAMPLES_A_STEP * steps[-1] + 1)
        times = np.interp(parts, steps, self.path.step_times)
        positions, velocities = self.path.states_at(times)
        self.true = SampledPath(times, positions)
        self.energies, self.momenta = self.frame.energy_and_momentum(positions, velocities)

    @cached_property
    def gaps(self) -> Floats:
        """NaN once the conic has crashed."""
        return np.abs(self.patched_at(self.true.times) - self.true.positions)

    @cached_property
    def patched(self) -> SampledPath:
        times = np.unique(np.concatenate([_times_along(arc) for arc in self.flight.coasts])) / TIME
        return SampledPath(times, self.patched_at(times))

    @property
    def jacobi(self) -> float:
        """E − L at the start."""
        return float(self.energies[0] - self.momenta[0])

    @cached_property
    def forbidden(self) -> tuple[Floats, Floats, Floats]:
        return self.frame.forbidden(self.jacobi)

    @cached_property
    def lowest_heights(self) -> tuple[float, float]:
        """The least height over the Moon, in metres: under both pulls, and by patched conics."""
        moon, place = self.flight.level.secondaries[0], self.frame.places[1]
        true, patched = (
            [float(np.abs(track.positions - place).min()) * LENGTH]
            for track in (self.true, self.patched)
        )
        true += [each.distance * LENGTH for each in self.path.passes[1]]
        for arc in self.flight.coasts:
            due = arc.orbit.apsis_time(Apsis.PERIAPSIS)
            if arc.centre == moon and due is not None and due <= arc.end:
                patched.append(arc.orbit.periapsis)
        return max(min(true) - moon.radius, 0), max(min(patched) - moon.radius, 0)

    def patched_at(self, times: Floats) -> Vectors:
        """Where `fly` has the craft, or NaN after its end."""
        positions, seconds = np.full(times.size, complex(math.nan)), times * TIME
        for arc in self.flight.coasts:
            if (during := (arc.start <= seconds) & (seconds <= arc.end + _ROUNDING * TIME)).any():
                turned = arc.orbit.states_at(seconds[during])[0] / moon_direction(times[during])
                positions[during] = turned / LENGTH + self.frame.places[bool(arc.centre.parent)]
        return positions

    def _level(self, state: State) -> Level:
        gm = self.start.share * TOTAL_GM
        earth = Body("Earth", TOTAL_GM - gm, EARTH.radius)
        month = Orbit.from_elements(TOTAL_GM, LENGTH, true_anomaly=FIRST_ANGLE)
        sphere = sphere_radius(month, gm, earth.gm)
        moon = Body("Moon", gm, MOON.radius, parent=earth, orbit=month, sphere=sphere)
        is_near = abs(state.position - self.frame.places[1]) * LENGTH < sphere
        gap, turn = state.position - self.frame.places[is_near], cmath.rect(1, FIRST_ANGLE)
        position, velocity = gap * turn * LENGTH, (state.velocity + 1j * gap) * turn * SPEED
        orbit = Orbit(gm if is_near else earth.gm, position, velocity)
        craft = Craft(around=moon if is_near else None)
        return Level("", "", earth, craft, orbit, secondaries=(moon,))


class ThreeBodies:
    """The chosen start, and a clock that shows its two flights over and over.

    When `start` is changed, `advance` flies the new one a little in each frame, so that a slider
    keeps up with the hand. Until that is done, `flights` are those of an earlier start.
    """

    def __init__(self, start: ThreeBodyStart = STARTS[0]) -> None:
        self.start, self.flights = start, TwinFlights(start)
        self.seconds = 0.0
        self._work: Iterator[TwinFlights | None] | None = None

    @property
    def time(self) -> float:
        times = self.flights.path.step_times
        if times[-1] < self.flights.end:
            times = np.append(times, self.flights.end)
        shown = (1 - _LINGERING) * times / times[-1] + np.linspace(0, _LINGERING, times.size)
        return float(np.interp(self.seconds / _SHOWING, shown, times))

    @property
    def gap(self) -> float:
        """How far apart the two craft are, or NaN once either has crashed."""
        flights, now = self.flights, np.array([self.time])
        if now[0] > flights.path.end + _ROUNDING:
            return math.nan
        return float(abs(flights.patched_at(now) - flights.path.states_at(now)[0])[0])

    def advance(self, seconds: float) -> None:
        self.seconds = (self.seconds + seconds) % (_SHOWING + _RESTING)
        # Work in hand is finished first, or a slider that keeps moving would show nothing new.
        if self._work is None and self.flights.start != self.start:
            self._work = _fly_by_parts(self.start)
        if self._work and (flown := next(self._work)):
            self.flights, self._work = flown, None


def _fly_by_parts(start: ThreeBodyStart) -> Iterator[TwinFlights | None]:
    """Gives None after each frame's share of the work, and then the flights."""
    path = _begin_path(start)
    while not path.extend(_STEPS_A_FRAME):
        yield None
    yield None
    flights = TwinFlights(start, path)
    for part in ("gaps", "patched", "forbidden"):
        yield None
        getattr(flights, part)
    yield None  # Drawing the new paths is a frame's work in itself.
    yield flights


def _begin_path(start: ThreeBodyStart) -> ThreeBodyPath:
    radii = EARTH.radius / LENGTH, MOON.radius / LENGTH
    until = start.days * DAY / TIME
    return ThreeBodyPath(TurningFrame(start.share), _first_state(start), until, radii)


def _first_state(start: ThreeBodyStart) -> State:
    frame = TurningFrame(start.share)
    if start.point is not None:
        point = frame.lagrange_points()[start.point]
        return State(point + start.offset / LENGTH, start.burn / SPEED)
    outward = cmath.rect(1, -math.radians(start.lead))
    speed = math.sqrt((1 - start.share) * TOTAL_GM / PARKING_RADIUS) + start.burn
    radius = PARKING_RADIUS / LENGTH
    return State(frame.places[0] + radius * outward, 1j * outward * (speed / SPEED - radius))


def moon_direction(times: Floats) -> Vectors:
    """What turns the turning frame's axes into the fixed frame's."""
    directions: Vectors = np.exp(1j * (FIRST_ANGLE + times))
    return directions


def _times_along(arc: Arc) -> Floats:
    """Times that are close together where the conic bends, and never far apart."""
    orbit = arc.orbit
    first, last = orbit.anomaly_at(arc.start), orbit.anomaly_at(arc.end)
    laps = max((last - first) / (orbit.anomaly_period or math.inf), 1)
    anomalies = np.linspace(first, last, min(round(_SAMPLES_A_LAP * laps), _MOST_SAMPLES))
    bends = [orbit.time_at_anomaly(anomaly) for anomaly in anomalies[1:-1].tolist()]
    return np.concatenate([bends, np.linspace(arc.start, arc.end, _SAMPLES_A_LAP)])
