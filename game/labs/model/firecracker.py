"""A shell that bursts above the Earth, and the measured spread of its fragments."""

import math
from collections import deque
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from game.files.levels.built_in_bodies import built_in_bodies
from game.labs.physics.swarm import Swarm, spread
from game.mission.bodies import Body
from game.physics.orbit import Orbit
from game.physics.propagation import Vectors

SHELL_SPEED = 0.2  # A moving shell's speed, as a fraction of a circular orbit's.
SHOWN_SECONDS = 24.0  # How much of the record the graph shows.
_LAP_SECONDS = 7.0
# This does not divide a lap evenly, so a return is measured and not assumed.
_SAMPLE_SECONDS = 0.09
_REFINEMENTS = 5
_EMPTY_SECONDS = 1.5  # An empty sky is shown for this long before the next shell.


class SpreadSample(NamedTuple):
    time: float
    spread: float


@dataclass(frozen=True)
class Shell:
    count: int = 1000
    height: float = 6e7
    burst: float = 0.9  # The fragments' speed relative to the shell, over a circular orbit's.
    moving: bool = False

    @property
    def primary(self) -> Body:
        return built_in_bodies()["Earth"]

    @property
    def position(self) -> complex:
        return complex(self.primary.radius + self.height)

    @property
    def circular_speed(self) -> float:
        return math.sqrt(self.primary.gm / abs(self.position))

    @property
    def velocity(self) -> complex:
        return 1j * SHELL_SPEED * self.circular_speed * self.moving

    @cached_property
    def swarm(self) -> Swarm:
        primary = self.primary
        return Swarm(primary.gm, self.position, self._velocities(self.count), primary.radius)

    @cached_property
    def usual(self) -> Orbit:
        """The orbit of a fragment of a shell at rest.

        It sets the clock and the view for both cases.
        """
        return Orbit(self.primary.gm, self.position, complex(self.burst * self.circular_speed))

    def examples(self, count: int) -> list[Orbit]:
        return [Orbit(self.primary.gm, self.position, complex(v)) for v in self._velocities(count)]

    def _velocities(self, count: int) -> Vectors:
        ways = np.exp(1j * math.tau * (np.arange(count) + 0.5) / count)
        return np.asarray(self.velocity + self.burst * self.circular_speed * ways, np.complex128)


class Burst:
    """One burst in flight, and the record of its spread.

    The spread is sampled at fixed times, so the record is the same at any frame rate.
    """

    def __init__(self, shell: Shell) -> None:
        self.shell = shell
        self.rate = (shell.usual.period or 0) / _LAP_SECONDS
        self._light()

    def _light(self) -> None:
        self.seconds = 0.0
        self.record: deque[SpreadSample] = deque(
            maxlen=round(1.1 * SHOWN_SECONDS / _SAMPLE_SECONDS)
        )
        self._samples = 0
        self.tightest: SpreadSample | None = None  # The deepest dip so far. Of equals, the first.
        self._states: tuple[Vectors, Vectors] | None = None

    @property
    def time(self) -> float:
        return self.seconds * self.rate

    @property
    def states(self) -> tuple[Vectors, Vectors]:
        """The positions and velocities of the fragments still flying."""
        if self._states is None:
            self._states = self.shell.swarm.states_at(self.time)
        return self._states

    def advance(self, seconds: float) -> None:
        if not seconds:
            return
        seconds += self.seconds
        over = float(self.shell.swarm.impact_times.max()) / self.rate + _EMPTY_SECONDS
        if seconds >= over:
            self._light()
        self.seconds, self._states = seconds % over, None
        while self._samples * _SAMPLE_SECONDS <= self.seconds:
            self._take_sample()

    def _measure(self, time: float) -> SpreadSample:
        return SpreadSample(time, spread(self.shell.swarm.states_at(time)[0]))

    def _take_sample(self) -> None:
        record = self.record
        record.append(self._measure(self._samples * _SAMPLE_SECONDS * self.rate))
        self._samples += 1
        if len(record) > 2 and record[-3].spread > record[-2].spread < record[-1].spread:
            record[-2] = dip = self._bottom(record[-3], record[-2], record[-1])
            margin = 1e-5 * abs(self.shell.position)
            if self.tightest is None or dip.spread < self.tightest.spread - margin:
                self.tightest = dip

    def _bottom(
        self, before: SpreadSample, best: SpreadSample, after: SpreadSample
    ) -> SpreadSample:
        """Finds the bottom of a dip by successive parabolas through the square of the spread.

        The spread has a corner at a return, but its square is smooth.
        """
        nearest = [best, before, after]
        for _ in range(_REFINEMENTS):
            (t0, s0), (t1, s1), (t2, s2) = nearest[:3]
            one, other = (t0 - t1) * (s0**2 - s2**2), (t0 - t2) * (s0**2 - s1**2)
            if one == other:
                break
            time = t0 - ((t0 - t1) * one - (t0 - t2) * other) / (2 * (one - other))
            if not before.time < time < after.time:
                break
            nearest = sorted([*nearest, self._measure(time)], key=lambda each: each.spread)
        return nearest[0]
