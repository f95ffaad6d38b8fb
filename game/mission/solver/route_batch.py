"""A batch of routes: thousands of the same length, grown together a step at a time."""

import math
from dataclasses import dataclass, replace

import numpy as np

from game.mission.solver import tangents
from game.mission.solver.limits import MARGIN, Limits, time_to_spare
from game.mission.solver.route import Route, RouteAim, Step, tidied
from game.mission.solver.tangents import BinetConic
from game.mission.solver.track import Track, forward
from game.physics.kepler import Real
from game.physics.propagation import Floats

_MOST_ROWS = 30_000
_ALMOST = 0.3  # A route that breaks a limit by less may yet be refined to keep it.
_SPEED_FACTORS = np.array([0.3, 0.6, 0.85, 0.97, 1.03, 1.15, 1.5, 2.5])
_SHORT_SWEEPS = np.array([0.0, 0.02, 0.12])  # For a time limit of much less than an orbit.


@dataclass(frozen=True)
class RouteBatch:
    """Many candidate routes, held as arrays with a row for each route.

    Seeds are made by chaining its methods, each of which returns a new batch with one more step.
    Coasts and burns alternate, and a coast comes first.
    """

    limits: Limits
    start: Track
    track: Track  # Where each route has got to.
    strain: Floats  # How far each has gone below the floor or too far out.
    sweeps: tuple[Floats, ...] = ()
    burns: tuple[Floats, ...] = ()
    stops: tuple[Track, ...] = ()  # Where each burn is made.

    @classmethod
    def at(cls, start: Track, limits: Limits) -> "RouteBatch":
        return cls(limits, start, start.take([0]), np.zeros(1))

    def __len__(self) -> int:
        return len(self.strain)

    @property
    def cost(self) -> Floats:
        return sum((np.abs(burn) for burn in self.burns), np.zeros(len(self)))

    def overrun(self, delay: Real = 0.0) -> Real:
        """How far each route breaks the limits on distance and time.

        It is zero if it keeps them.
        """
        now, strain = self.start.time, self.strain
        if self.limits.deadline < math.inf:
            spare = time_to_spare(self.track.time + delay - now, self.limits.deadline - now)
            strain = strain + np.maximum(-spare, 0.0)
        if self.stops and self.limits.leave_by < math.inf:
            strain = strain + (self.stops[0].time > self.limits.leave_by)
        return strain + 0 * (self.cost + self.track.time)  # NaN if anything is.

    def take(self, rows: Real) -> "RouteBatch":
        return replace(
            self,
            track=self.track.take(rows),
            strain=self.strain[rows],
            sweeps=tuple(sweep[rows] for sweep in self.sweeps),
            burns=tuple(burn[rows] for burn in self.burns),
            stops=tuple(stop.take(rows) for stop in self.stops),
        )

    def promising(self) -> "RouteBatch":
        return self.take(np.flatnonzero(self.overrun() < _ALMOST))

    def branch(self, count: int, most: int = _MOST_ROWS) -> tuple["RouteBatch", Real]:
        """Repeats each route `count` times, and also returns the number of each copy.

        If that would make more than `most` rows, it takes a sample of them.
        """
        rows, copies = np.divmod(sample(len(self) * count, most), count)
        return self.take(rows), copies

    def coast(self, sweep: Real, *, landing: bool = False) -> "RouteBatch":
        sweep = sweep + np.zeros(len(self))
        end = self.track.after_coast(sweep)
        least, greatest = self.track.extremes(end, sweep)
        inside, above = self.limits.clearances(np.where(least > 0, least, np.nan), greatest)
        strain = self.strain + np.maximum(-inside, 0.0)
        if not landing:
            strain = strain + np.maximum(-above, 0.0)
        return replace(self, track=end, strain=strain, sweeps=(*self.sweeps, sweep))

    def burn(self, inverse_p: Real, reverse: bool = False) -> "RouteBatch":
        """Adds the burn that leads to a path with this 1/p."""
        factor = np.sqrt(self.track.inverse_p / inverse_p)
        return self.burn_by(self.track.speed * ((-factor if reverse else factor) - 1))

    def burn_by(self, delta_v: Floats) -> "RouteBatch":
        return replace(
            self,
            track=self.track.after_burn(delta_v),
            burns=(*self.burns, delta_v),
            stops=(*self.stops, self.track),
        )

    def join(self, conic: BinetConic, reverse_at: int | None = None) -> "RouteBatch":
        """Adds two burns that join another conic: one here, and one where the paths then touch.

        `reverse_at` says which of them, 0 or 1, also turns the craft round.
        """
        batch = self.burn(tangents.to_touch(self.track, conic), reverse_at == 0)
        batch = batch.coast(batch.track.sweep_to(tangents.touching_angle(batch.track, conic)))
        return batch.burn(conic.inverse_p, reverse_at == 1)

    def spread(self, count: int, axis: float | None = None) -> "RouteBatch":
        """Branches each route into coasts to `count` places round its path, apsides included.

        A few very short coasts are added. On a circle the places count from `axis`, if that is
        given.
        """
        batch, copies = self.branch(count + len(_SHORT_SWEEPS))
        track = batch.track
        e, part = track.eccentricity, copies / count
        # Halfway between true and eccentric anomaly, so that both ends of a long ellipse get some.
        stretch = np.where(e < 1, np.abs((1 + e) / (1 - e)) ** 0.25, 1.0)
        anomaly = 2 * np.arctan2(stretch * np.sin(math.pi * part), np.cos(math.pi * part))
        origin = track.axis if axis is None else np.where(track.is_circle, axis, track.axis)
        sweep = track.sweep_to(origin + track.sense * anomaly)
        to_asymptote = np.arccos(-1 / np.maximum(e, 1)) - track.anomaly
        sweep = np.where((e < 1) | (copies == 0), sweep, part * to_asymptote)
        sweep = np.where(copies < count, sweep, _SHORT_SWEEPS[np.maximum(copies - count, 0)])
        return batch.coast(sweep).promising()

    def to_apoapsis(self) -> "RouteBatch":
        return self.coast(forward(math.pi - self.track.anomaly))

    def opening(self, count: int) -> "RouteBatch":
        """Branches each route into burns of many sizes, made here.

        `count` of them raise the far side, half as many lower it, and a few scale the speed.
        """
        highs, lows = count, count // 2
        batch, copies = self.branch(highs + lows + len(_SPEED_FACTORS))
        track, limits = batch.track, self.limits
        radius = 1 / track.inverse_radius
        top = limits.reach(track.gm, self.start.time, 1 / self.start.inverse_radius)
        bottom = limits.floor * (1 + 2 * MARGIN)
        apsis = radius * np.where(
            copies < highs,
            (top / radius) ** ((copies + 1) / highs),
            (bottom / radius) ** ((copies - highs + 1) / lows),
        )
        by_speed = track.inverse_p / _SPEED_FACTORS[np.maximum(copies - highs - lows, 0)] ** 2
        inverse_ps = np.where(copies < highs + lows, tangents.for_apsis(track, apsis), by_speed)
        return batch.burn(inverse_ps).promising()

    def redone(self, sweeps: list[Floats], burns: list[Floats]) -> "RouteBatch":
        """A batch of the same size, flown again from the start with other sweeps and burns."""
        batch = RouteBatch.at(self.start, self.limits).take(np.zeros(len(self), dtype=int))
        for index, sweep in enumerate(sweeps):
            batch = batch.coast(sweep)
            if index < len(burns):
                batch = batch.burn_by(burns[index])
        return batch

    def route(self, row: int, aim: RouteAim) -> Route:
        burns = zip(self.sweeps, self.burns, strict=False)
        steps = [Step(float(sweep[row]), float(burn[row])) for sweep, burn in burns]
        last = float(self.sweeps[-1][row]) if len(self.sweeps) > len(self.burns) else 0.0
        return tidied((*steps, Step(last, aim=aim)))


def sample(count: int, most: int) -> Real:
    """All the numbers below `count`, or `most` of them; the same ones every time."""
    if count <= most:
        return np.arange(count)
    return np.random.default_rng(0).integers(count, size=most)


def scattered_sweeps(count: int) -> Floats:
    """Three rows of sweeps, on every scale from a degree or two to a lap."""
    random = np.random.default_rng(0)
    scale = np.minimum(0.03 * 1000 ** random.random(count), math.tau)
    sweeps = scale * random.random((3, count))
    sweeps[0, ::2] = 0.0  # A craft in a hurry leaves at once.
    return sweeps
