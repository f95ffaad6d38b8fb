"""Textbook transfers from vis-viva and Kepler's equation alone, and random levels to try them on.

Nothing here uses the solver, or the game's own physics.
"""

import math
import random
from dataclasses import dataclass
from itertools import product

from tests.support.levels import make_level, table

GM = 3.986004418e14
SURFACE = 6.0e6
PRIMARY = f'name = "Test"\nradius = "{SURFACE} m"\ngm = "{GM} m^3/s^2"'


def speed(here, opposite):
    """At an apsis. The opposite one is negative for a hyperbola, and infinite for a parabola."""
    return math.sqrt(GM * (2 / here - 2 / (here + opposite)))


def period(one, other):
    return math.tau * math.sqrt(((one + other) / 2) ** 3 / GM) if 0 < other < math.inf else math.inf


def hohmann(start, end):
    return abs(speed(start, end) - speed(start, start)) + abs(speed(end, end) - speed(end, start))


def bi_elliptic(start, far, end):
    return (
        abs(speed(start, far) - speed(start, start))
        + abs(speed(far, end) - speed(far, start))
        + abs(speed(end, end) - speed(end, far))
    )


@dataclass(frozen=True)
class Problem:
    periapsis: float
    eccentricity: float
    anomaly: float
    goal: tuple[float, float] | None  # Its periapsis and apoapsis, or None to escape.
    clockwise: bool = False
    time_limit: float = math.inf
    max_burns: float = math.inf
    cap: float = math.inf

    @property
    def apoapsis(self):
        return self.periapsis * (1 + self.eccentricity) / (1 - self.eccentricity)

    @property
    def far_limit(self):
        e = self.eccentricity
        now = self.periapsis * (1 + e) / (1 + e * math.cos(self.anomaly))
        return 10 * max(self.apoapsis, now, *(self.goal or ()))

    def level(self):
        top = f'time_limit = "{self.time_limit} s"\n' * (self.time_limit < math.inf)
        top += f"max_burns = {self.max_burns}\n" * (self.max_burns < math.inf)
        craft = f'burn_limit = {{ delta_v = "{self.cap} m/s", interval = "10 min" }}'
        orbit = (
            f'periapsis = "{self.periapsis} m", eccentricity = {self.eccentricity}, '
            f'true_anomaly = "{self.anomaly} rad", periapsis_angle = "1 rad", '
            f"clockwise = {str(self.clockwise).lower()}"
        )
        goal = table("goal", kind="escape")
        if self.goal:
            near, far = (f"{each} m" for each in self.goal)
            goal = table("goal", kind="orbit", periapsis=near, apoapsis=far, tolerance="0.1 %")
        craft *= self.cap < math.inf
        return make_level(goal, top=top, craft=craft, orbit=orbit, primary=PRIMARY)

    def best(self):
        """The cost of the cheapest chain of burns at apsides that keeps the limits, or inf."""
        costs = [math.inf]
        for wait, here, opposite in self._first_apsides():
            if self.goal is None:
                costs.append(self._chain(wait, here, opposite, [math.inf]))
                continue
            top = self.far_limit if self.time_limit == math.inf else 3000 * here
            low = max(here, self.goal[1])
            fars = [low * (top / low) ** (step / 1500) for step in range(1501)]
            for ends in (list(self.goal), list(self.goal[::-1])):
                costs.append(self._chain(wait, here, opposite, ends))
                costs += [self._chain(wait, here, opposite, [far, *ends]) for far in fars]
        return min(costs)

    def _first_apsides(self):
        e, near, far = self.eccentricity, self.periapsis, self.apoapsis
        tangent = math.sqrt(abs(1 - e) / (1 + e)) * math.tan(self.anomaly / 2)
        if e == 0:
            return [(0.0, near, near)]
        if e > 1:
            h = 2 * math.atanh(tangent)
            wait = (h - e * math.sinh(h)) * math.sqrt((near / (e - 1)) ** 3 / GM)
            return [(wait, near, far)] if wait >= 0 and near > SURFACE else []
        x, lap = 2 * math.atan(tangent), period(near, far)
        since = (x - e * math.sin(x)) / math.tau * lap
        both = [(-since % lap, near, far), ((lap / 2 - since) % lap, far, near)]
        return both if near > SURFACE else both[1:] * (self.anomaly > 0)

    def _chain(self, time, here, opposite, stops):
        """Each burn moves the opposite apsis to the next stop, in pieces if it has to."""
        total = burns = 0
        for number, stop in enumerate(stops):
            time += period(here, opposite) / 2 if number else 0
            slow, fast = sorted([speed(here, opposite), speed(here, stop)])
            pieces = max(math.ceil((fast - slow) / self.cap), 1)
            for piece in range(1, pieces):
                inverse_a = 2 / here - (fast - piece * self.cap) ** 2 / GM
                if inverse_a <= 0:
                    return math.inf
                time += math.tau / math.sqrt(GM * inverse_a**3)
            total, burns = total + fast - slow, burns + pieces
            here, opposite = stop, here
        return total if time <= self.time_limit and burns <= self.max_burns else math.inf


def random_problem(seed):
    """Every kind of start comes up with every kind of limit, in any forty seeds in a row."""
    choose = random.Random(seed)

    def spread(low, high):
        return low * (high / low) ** choose.random()

    kinds = product(["circle", "ellipse", "hyperbola", "falling"], range(10))
    kind, limit = list(kinds)[seed * 7 % 40]
    near, e, anomaly = spread(6.5e6, 2e8), 0.0, choose.uniform(-3, 3)
    if kind == "ellipse":
        e = choose.uniform(0.01, 0.9)
    elif kind == "hyperbola":
        e = 1 + spread(0.01, 2)
        anomaly = -choose.uniform(0, 0.9) * math.acos(-1 / e)
    elif kind == "falling":
        near, e, anomaly = spread(3e6, 5.9e6), choose.uniform(0.6, 0.9), choose.uniform(2.2, 3)
    low = spread(6.5e6, 2e8)
    goal = (low, low * choose.choice([1, spread(1, 10)]))
    if kind != "hyperbola" and choose.random() < 0.15:
        goal = None
    size = max(near * (1 + e) / (1 - e), near, *(goal or ()))
    return Problem(
        near,
        e,
        anomaly,
        goal,
        clockwise=choose.random() < 0.5,
        time_limit=period(size, size) * spread(0.7, 40) if limit in (2, 3, 4, 8, 9) else math.inf,
        max_burns={5: 2, 4: 3, 7: 8}.get(limit, math.inf),
        cap=speed(near, near) * spread(0.05, 0.5) if limit >= 6 else math.inf,
    )
