"""Single burns that lead to a moon or a planet, found among many thousands tried at once."""

import math
from typing import NamedTuple

import numpy as np

from game.mission.bodies import Body
from game.mission.solver.encounter.course import Start
from game.physics.kepler import Conic, Real, conic_through
from game.physics.orbit import Orbit
from game.physics.propagation import Floats

_KEPT = 0.03  # The part of the random burns that is steered at the body.
_NEWTON_STEPS = 7
_LONGEST_STEP = 0.4
_DIFFERENCE = 1e-6


class TransferGuess(NamedTuple):
    time: float
    delta_v: float
    entry: float  # About when it reaches the sphere.
    family: tuple[int, int]  # Its half-laps on the way, and its part of the time allowed.


def transfers(
    start: Start,
    left: list[Body],
    body: Body,
    most: float,
    count: int,
    random: np.random.Generator,
) -> list[TransferGuess]:
    """Burns of at most a size that leave some spheres and reach a body's, the cheapest first.

    Of those that are alike, and arrive at about the same speed, only the cheapest is given.
    """
    shots = _Shots(start, left, body)
    tried = shots.at_random(count, random)
    gap, arrival, _ = shots.arrivals(tried)
    size = abs(tried[1])
    usual = np.median(size[np.isfinite(size)]) if np.isfinite(size).any() else 1.0
    score = abs(gap) + 0.15 * size / usual + 0.1 * random.random(count)
    hopeful = np.isfinite(score) & (size < 1.2 * most) & (arrival < start.deadline + shots.radian)
    kept = np.flatnonzero(hopeful)[score[hopeful].argsort()[: int(_KEPT * count)]]
    if not kept.size:
        return []
    time, size, sweep = steered = shots.steered(tried[:, kept])
    gap, arrival, speed = shots.arrivals(steered)
    entry = np.maximum(arrival - body.sphere / speed, 0.7 * time + 0.3 * arrival)
    good = (abs(gap) < max(2 * shots.near, 0.01)) & (abs(size) < 1.05 * most) & (time < entry)
    good &= (entry < start.deadline) & (start.arc.start <= time) & (time < start.arc.end)
    found: dict[tuple[int, ...], TransferGuess] = {}
    for i in np.flatnonzero(good)[abs(size[good]).argsort()]:
        family = int(sweep[i] / math.pi), int(6 * (time[i] - start.arc.start) / start.window)
        transfer = TransferGuess(float(time[i]), float(size[i]), float(entry[i]), family)
        found.setdefault((*family, round(25 * math.log(speed[i]))), transfer)
    return list(found.values())


def leaving_speeds(body: Body, radius: Real, chance: Real) -> Real:
    """Speeds at a distance that get out of a body's sphere, from barely to fast, for 0 to 1."""
    assert body.orbit is not None
    at_edge = abs(body.orbit.velocity) * (0.03 + 1.3 * chance**2)
    return np.sqrt(at_edge**2 + 2 * body.gm * (1 / radius - 1 / body.sphere))


class _Shots:
    """Each column of an array is one shot: a burn's time and size, and the angle then swept.

    That angle is about the body's parent, and the shot is good if the body is at the end of it.
    """

    def __init__(self, start: Start, left: list[Body], body: Body) -> None:
        assert isinstance(body.orbit, Orbit) and body.orbit.period and body.parent
        self._start, self._left, self._goal, self._gm = start, left, body.orbit, body.parent.gm
        self.radian = body.orbit.period / math.tau
        self.near = 0.4 * body.sphere / body.orbit.periapsis

    def at_random(self, count: int, random: np.random.Generator) -> Floats:
        arc, goal = self._start.arc, self._goal.conic
        # Some are soon, since a window that is open now is a small part of a long wait.
        power = random.choice([1, 1, 3], count)
        time = arc.start + self._start.window * random.random(count) ** power
        position, velocity = arc.orbit.states_at(time)
        speed = abs(velocity)
        if self._left:
            size = leaving_speeds(self._left[0], abs(position), random.random(count)) - speed
        else:
            size = speed * (
                self._factors(position, velocity, random.uniform(0, math.tau, count)) - 1
            )
        if self._start.arc.end < self._start.deadline or not arc.orbit.is_circle:
            trim = speed * 10 ** random.uniform(-5, -0.5, count) * random.choice([-1, 1], count)
            size = np.where(random.random(count) < 0.3, trim, size)
        conic, position, _ = self._departures(time, size)
        # On a conic 1/r is a constant plus a sinusoid, so two of them cross at two angles at most.
        mean = 1 / conic.root_p**2 - 1 / goal.root_p**2
        swing = _lean(conic) - _lean(goal)
        half = np.arccos(np.clip(-mean / abs(swing), -1, 1)) * random.choice([-1, 1], count)
        sweep = np.angle(swing * np.exp(1j * half) / position) * np.sign(conic.root_p) % math.tau
        return np.array([time, size, sweep + math.tau * random.choice([0] * 8 + [1, 2], count)])

    def arrivals(self, shots: Floats) -> tuple[Real, Real, Real]:
        """The gap to the body as a part of its distance, the time, and the speed relative to it."""
        conic, position, time = self._departures(shots[0], shots[1])
        first = _anomaly(conic, position)
        time = time + _since_periapsis(conic, first + shots[2]) - _since_periapsis(conic, first)
        ours = _state(conic, first + shots[2])
        theirs = self._goal.states_at(np.nan_to_num(time, posinf=0, neginf=0))
        return np.log(ours[0] / theirs[0]) + 0 * time, time, abs(ours[1] - theirs[1])

    def steered(self, shots: Floats) -> Floats:
        """Newton's method, moving each shot as little as brings it into the sphere."""
        position, velocity = self._start.arc.orbit.states_at(shots[0])
        speed = abs(velocity)
        units = np.array([abs(position) / speed, 0.05 * speed, np.ones(speed.size)])
        for _ in range(_NEWTON_STEPS):
            gap = self.arrivals(shots)[0]
            nudged = (shots + _DIFFERENCE * units * row[:, None] for row in np.eye(3))
            slopes = (np.array([self.arrivals(each)[0] for each in nudged]) - gap) / _DIFFERENCE
            x, y = slopes.real, slopes.imag
            xx, xy, yy = (x * x).sum(0), (x * y).sum(0), (y * y).sum(0)
            step = x * (xy * gap.imag - yy * gap.real) + y * (xy * gap.real - xx * gap.imag)
            step /= xx * yy - xy**2
            step /= np.maximum(abs(step).max(0) / _LONGEST_STEP, 1)
            shots = shots + np.nan_to_num(step) * units * (abs(gap) > self.near)
        return shots

    def _factors(self, position: Real, velocity: Real, turn: Real) -> Real:
        """The thrust factors that lead to the body's orbit after turning through an angle."""
        along, goal = position.conjugate() * velocity, self._goal.conic
        towards = position / abs(position) * np.exp(1j * turn * np.sign(along.imag))
        inverse = 1 / goal.root_p**2 + (_lean(goal) * towards.conjugate()).real
        straight = (np.cos(turn) - along.real / abs(along.imag) * np.sin(turn)) / abs(position)
        return np.sqrt(self._gm * (1 - np.cos(turn)) / (inverse - straight)) / abs(along.imag)

    def _departures(self, time: Real, size: Real) -> tuple[Conic, Real, Real]:
        """The conics round the body's parent, and where and when each begins."""
        position, velocity = self._start.arc.orbit.states_at(time)
        velocity = velocity * (1 + size / abs(velocity))
        for body in self._left:
            assert body.orbit is not None
            conic = conic_through(body.gm, position, velocity)
            edge = np.arccos((conic.root_p**2 / body.sphere - 1) / conic.eccentricity)
            since = _since_periapsis(conic, _anomaly(conic, position))
            hits = (since < 0) & (conic.periapsis < body.radius)
            time = np.where(hits, np.nan, time + _since_periapsis(conic, edge) - since)
            ours = _state(conic, edge)
            theirs = body.orbit.states_at(np.nan_to_num(time, posinf=0, neginf=0))
            position, velocity = ours[0] + theirs[0], ours[1] + theirs[1]
        return conic_through(self._gm, position, velocity), position, time


def _lean(conic: Conic) -> Real:
    return conic.eccentricity * conic.axis / conic.root_p**2


def _anomaly(conic: Conic, position: Real) -> Real:
    return np.angle(position / conic.axis) * np.sign(conic.root_p)


def _state(conic: Conic, anomaly: Real) -> tuple[Real, Real]:
    outward = np.exp(1j * anomaly * np.sign(conic.root_p))
    position = outward * conic.root_p**2 / (1 + conic.eccentricity * outward.real)
    velocity = 1j * conic.root_gm / conic.root_p * (outward + conic.eccentricity)
    return conic.axis * position, conic.axis * velocity


def _since_periapsis(conic: Conic, anomaly: Real) -> Real:
    """The time at a true anomaly, by Kepler's equation. It is NaN where the path never goes."""
    e, laps = conic.eccentricity, np.round(anomaly / math.tau)
    half = np.sqrt(abs(1 - e) / (1 + e)) * np.tan(anomaly / 2)
    closed, opened = 2 * np.arctan(half), np.where(laps == 0, 2 * np.arctanh(half), np.nan)
    mean = np.where(
        e < 1, closed - e * np.sin(closed) + math.tau * laps, e * np.sinh(opened) - opened
    )
    return mean / (conic.root_gm * abs(conic.alpha) ** 1.5)
