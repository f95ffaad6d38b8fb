"""First guesses at coming down in a zone."""

import math
from collections.abc import Iterator

import numpy as np

from game.mission.solver import tangents
from game.mission.solver.fan import Fan
from game.mission.solver.place_aims import LEAST_DESCENT, LandAim
from game.mission.solver.shortlist import Family


def landing_families(root: Fan, aim: LandAim) -> Iterator[Family]:
    for fan in (root.spread(360), root.spread(12).opening(12).spread(48)):
        # Turning back is dear, but it is the only way to a zone behind a falling craft.
        for reverse in (False, True):
            yield _direct(fan, aim, reverse)
            if aim.goal.max_speed < math.inf:
                yield _braked(fan, aim, reverse)


def _direct(fan: Fan, aim: LandAim, reverse: bool) -> Family:
    fan = _down_to(fan, aim.goal.angle, aim.surface, reverse)
    return Family(fan, aim, 3 * np.maximum(fan.track.speed - aim.speed, 0.0))


def _braked(fan: Fan, aim: LandAim, reverse: bool) -> Family:
    """Landings with a last burn just above the zone, where it takes off the most speed."""
    # Low enough that the fall from there gains little speed, and stays in the zone.
    drop = min(aim.speed**2 * aim.surface / fan.start.gm, aim.goal.tolerance**2 / 1000) / 1000
    radius = max(aim.surface * (1 + drop), fan.limits.floor * (1 + 1e-9))
    fan = _down_to(fan, aim.goal.angle, radius, reverse)
    gain = 2 * fan.start.gm * (1 / aim.surface - 1 / radius)
    speed = np.sqrt((aim.speed * (1 - 1e-6)) ** 2 - gain)
    fan = fan.burn_by(np.minimum(speed - fan.track.speed, 0.0))
    return Family(fan.coast(fan.track.sweep_down_to(aim.surface), landing=True), aim)


def _down_to(fan: Fan, angle: float, radius: float, reverse: bool) -> Fan:
    fan = fan.burn(tangents.through_point(fan.track, angle, 1 / radius), reverse)
    fan = fan.coast(fan.track.sweep_to(angle), landing=True)
    return fan.take(np.flatnonzero(fan.track.slope * radius > LEAST_DESCENT))
