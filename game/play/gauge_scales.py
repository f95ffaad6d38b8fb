"""The ranges of the gauges for E, L and e. Each is even, holds zero, and stays put in flight."""

import math
from functools import lru_cache
from typing import NamedTuple

from game.mission.bodies import Body
from game.mission.level import Level
from game.mission.passes import whole_path
from game.mission.score import solution_flight
from game.physics.two_body import TwoBodies
from game.play.readouts import invariants, usual_orbit

_HEADROOM = 1.15
_MOST_ARCS = 100  # The rest of a longer solution may run off the scale.
_STEP = 1.5  # An end moves in steps of this, so that it does not give away the solution.


class GaugeScale(NamedTuple):
    low: float
    high: float
    escape: float | None = None  # From this value on, the craft never comes back.

    def part(self, value: float) -> float:
        """How far along a value lies. It is outside 0 to 1 if the value is off the scale."""
        return (value - self.low) / (self.high - self.low)


@lru_cache(maxsize=16)
def gauge_scales(level: Level, centre: Body) -> tuple[GaugeScale, GaugeScale, GaugeScale]:
    """Those for one body, wide enough for the first orbit round it and the level's solution."""
    arcs = [arc for arc in whole_path(solution_flight(level)) if arc.centre == centre]
    rows = [invariants(level, arc) for arc in arcs[:_MOST_ARCS]]
    energies, momenta, shapes = ([row[number].value for row in rows] for number in range(3))
    usual = usual_orbit(level, centre)
    mass = TwoBodies(centre.gm, level.craft.mass).reduced_mass
    force, radius = usual.force, abs(usual.position)
    energy = max(abs(mass * usual.specific_energy), mass * force.depth(radius) / 8)
    momentum = mass * radius * force.circular_speed(radius)
    below, above = [-each for each in energies], energies
    if force.allows_escape:
        depth = _end(1.25 * energy, below)
        for_energy = GaugeScale(-depth, _end(depth / 2, above), 0.0)
    else:
        # Only under a pull that goes as 1/r can the energy of such a world be negative.
        depth = _end(1.5 * energy, below) if force.exponent == -1 else 0.0
        for_energy = GaugeScale(-depth, _end(1.5 * energy, above))
    backwards = [-each for each in momenta if each < 0]
    for_momentum = GaugeScale(
        -_end(1.5 * momentum, backwards) if backwards else 0.0, _end(1.5 * momentum, momenta)
    )
    is_conic = usual.eccentricity is not None
    for_shape = GaugeScale(0.0, _end(1.5, shapes), 1.0) if is_conic else GaugeScale(0.0, 1.0)
    return for_energy, for_momentum, for_shape


def _end(least: float, values: list[float]) -> float:
    most = max([least, *(_HEADROOM * each for each in values if math.isfinite(each))])
    return least * _STEP ** math.ceil(math.log(most / least, _STEP))
