"""First guesses at coming down in a zone."""

import math
from collections.abc import Iterator

import numpy as np

from game.mission.solver import tangents
from game.mission.solver.place_aims import LEAST_DESCENT, LandAim
from game.mission.solver.route_batch import RouteBatch
from game.mission.solver.shortlist import SeedFamily


def landing_families(root: RouteBatch, aim: LandAim) -> Iterator[SeedFamily]:
    for batch in (root.spread(360), root.spread(12).opening(12).spread(48)):
        # Turning back is dear, but it is the only way to a zone behind a falling craft.
        for reverse in (False, True):
            yield _direct(batch, aim, reverse)
            if aim.goal.max_speed < math.inf:
                yield _braked(batch, aim, reverse)


def _direct(batch: RouteBatch, aim: LandAim, reverse: bool) -> SeedFamily:
    batch = _down_to(batch, aim.goal.angle, aim.surface, reverse)
    return SeedFamily(batch, aim, 3 * np.maximum(batch.track.speed - aim.speed, 0.0))


def _braked(batch: RouteBatch, aim: LandAim, reverse: bool) -> SeedFamily:
    """Landings with a last burn just above the zone, where it takes off the most speed."""
    # Low enough that the fall from there gains little speed, and stays in the zone.
    drop = min(aim.speed**2 * aim.surface / batch.start.gm, aim.goal.tolerance**2 / 1000) / 1000
    radius = max(aim.surface * (1 + drop), batch.limits.floor * (1 + 1e-9))
    batch = _down_to(batch, aim.goal.angle, radius, reverse)
    gain = 2 * batch.start.gm * (1 / aim.surface - 1 / radius)
    speed = np.sqrt((aim.speed * (1 - 1e-6)) ** 2 - gain)
    batch = batch.burn_by(np.minimum(speed - batch.track.speed, 0.0))
    return SeedFamily(batch.coast(batch.track.sweep_down_to(aim.surface), landing=True), aim)


def _down_to(batch: RouteBatch, angle: float, radius: float, reverse: bool) -> RouteBatch:
    batch = batch.burn(tangents.through_point(batch.track, angle, 1 / radius), reverse)
    batch = batch.coast(batch.track.sweep_to(angle), landing=True)
    return batch.take(np.flatnonzero(batch.track.slope * radius > LEAST_DESCENT))
