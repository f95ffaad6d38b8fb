"""First guesses at reaching an orbit or escaping. The textbook transfers are among them, exact."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

import numpy as np

from game.mission.solver import engine, tangents
from game.mission.solver.limits import MARGIN
from game.mission.solver.orbit_aims import EscapeAim, OrbitAim, OrbitShape
from game.mission.solver.route import Route, cost
from game.mission.solver.route_batch import RouteBatch, scattered_sweeps
from game.mission.solver.shortlist import SeedFamily
from game.mission.solver.tangents import BinetConic
from game.mission.solver.track import Track
from game.physics.kepler import Real
from game.physics.propagation import Floats

LastBurn = Callable[[Track], Real]  # Gives the 1/p that the last burn is to lead to.
_HALVINGS = 26


def orbit_families(root: RouteBatch, aim: OrbitAim) -> Iterator[SeedFamily]:
    angle = aim.goal.periapsis_angle
    axis = angle.target if angle else None
    last_burns = list(_last_burns(aim))
    for last_burn in last_burns:
        yield _judged(_ended(root.spread(96, axis), last_burn), aim)
    if aim.middle is None:
        for last_burn in last_burns:
            yield _judged(_ended(root.spread(12, axis).opening(16).spread(24), last_burn), aim)
            finish = partial(_ended, last_burn=last_burn)
            yield _judged(_by_the_farthest_point(root.spread(2, axis), finish), aim)

    start, limits = root.start, root.limits
    distances = [
        1 / (start.inverse_p + start.amplitude),
        1 / start.inverse_radius,
        limits.floor * 1.001,
    ]
    if start.inverse_a > 0:
        distances.append(1 / (start.inverse_p - start.amplitude))
    if not (forms := aim.forms(distances)):
        return
    aligned, turned = _Targets(aim, forms, 2), _Targets(aim, forms, 24)
    yield SeedFamily(aligned.join(root.spread(2, axis)), aim)
    batch, copies = root.spread(2, axis).branch(len(aligned))
    three = _by_the_farthest_point(
        batch, lambda batch: batch.join(aligned.conic(batch.track, copies))
    )
    yield SeedFamily(three, aim)
    yield SeedFamily(turned.join(root.spread(72, axis)), aim)
    if limits.burns < 3:
        return
    opened = root.spread(12, axis).opening(12)
    yield SeedFamily(aligned.join(opened.spread(2, axis)), aim)
    yield SeedFamily(turned.join(opened.spread(12, axis)), aim)
    yield SeedFamily(in_three_burns(root, turned.conic, len(turned)), aim)
    if limits.burns > 3:
        twice = root.spread(2, axis).opening(6).spread(2, axis).opening(8)
        yield SeedFamily(aligned.join(twice.spread(8, axis)), aim)


def escape_families(root: RouteBatch, aim: EscapeAim) -> Iterator[SeedFamily]:
    last_burns: list[LastBurn] = [
        lambda track: tangents.for_inverse_a(track, -2 * MARGIN * track.inverse_radius),
        # On the way down, a bare escape may still hit the surface.
        lambda track: tangents.for_apsis(track, aim.floor * (1 + 2 * MARGIN)),
    ]
    for last_burn in last_burns:
        yield _judged(_ended(root.spread(96), last_burn), aim)
        yield _judged(_ended(root.spread(12).opening(16).spread(24), last_burn), aim)
    batch = root.spread(2)
    yield _judged(batch.burn(last_burns[0](batch.track), reverse=True), aim)


def single_burns(root: RouteBatch, aim: OrbitAim) -> list[Route]:
    """One-burn routes that each centre one graded quantity from an apsis, the cheapest first."""
    places = root.spread(2)
    places = places.take(np.flatnonzero(np.abs(np.sin(places.track.anomaly)) < 1e-7))
    batches = [_ended(places, last_burn).promising() for last_burn in _last_burns(aim)]
    routes = (batch.route(row, aim) for batch in batches for row in range(len(batch)))
    return sorted(routes, key=cost)


def in_three_burns(
    root: RouteBatch, conic_for: Callable[[Track, Real], BinetConic], choices: int
) -> RouteBatch:
    """Three-burn routes with the burns at scattered places.

    Only these beat half an ellipse's time.
    """
    batch, copies = root.branch(20_000)
    first, second, third = scattered_sweeps(len(batch))
    batch = batch.coast(first)
    conic = conic_for(batch.track, copies % choices)
    batch = batch.burn(tangents.first_of_three(batch.track, conic, second, third))
    return batch.coast(second).join(conic)


class _Targets:
    """The conics to aim for: each shape at the goal's own angle, or else at `turns` angles."""

    def __init__(self, aim: OrbitAim, forms: list[OrbitShape], turns: int) -> None:
        angle = aim.goal.periapsis_angle
        self._relative = angle is None
        if angle:
            axes = list(dict.fromkeys([angle.target, *aim.values(angle)]))
        else:
            turns = turns if any(form.eccentricity for form in forms) else 1
            axes = [math.tau * turn / turns for turn in range(turns)]
        rows = [(form.inverse_p, form.eccentricity, axis) for form, axis in product(forms, axes)]
        self._inverse_ps, self._eccentricities, self._axes = np.array(rows).T

    def __len__(self) -> int:
        return len(self._inverse_ps)

    def conic(self, track: Track, which: Real) -> BinetConic:
        axis = self._axes[which] + (track.axis if self._relative else 0.0)
        inverse_p = self._inverse_ps[which]
        return BinetConic(inverse_p, inverse_p * self._eccentricities[which] * np.exp(1j * axis))

    def join(self, batch: RouteBatch) -> RouteBatch:
        batch, copies = batch.branch(len(self))
        return batch.join(self.conic(batch.track, copies))


def _last_burns(aim: OrbitAim) -> Iterator[LastBurn]:
    """For each graded quantity, the burn that puts it right, whatever that does to the others."""
    for name, band in aim.bands.items():
        for value in aim.values(band):
            if name == "eccentricity":
                for faster in (True, False):
                    yield partial(tangents.for_eccentricity, eccentricity=value, faster=faster)
            elif name == "axis":
                yield partial(tangents.for_inverse_a, inverse_a=1 / value)
            else:
                yield partial(tangents.for_apsis, distance=value)
    if (angle := aim.goal.periapsis_angle) and not aim.bands:
        for value in aim.values(angle):
            yield partial(tangents.for_axis, axis=value)


def _ended(batch: RouteBatch, last_burn: LastBurn) -> RouteBatch:
    return batch.burn(last_burn(batch.track))


def _judged(batch: RouteBatch, aim: OrbitAim | EscapeAim) -> SeedFamily:
    """Drops the routes that miss the aim by much, and charges the others for their miss."""
    clear = aim.conditions(batch.track).positive[0] >= 0
    error = _error(batch.track, aim)
    if isinstance(aim, EscapeAim):
        return SeedFamily(batch, aim, np.where(clear & (error == 0), 0.0, np.inf))
    # A fine tolerance makes every miss look large, so compare with how far there was to go.
    part = error / np.fmax(_error(batch.start, aim), 10.0)
    return SeedFamily(batch, aim, np.where(clear & (part < 0.5), 3 * part * batch.cost, np.inf))


def _error(track: Track, aim: OrbitAim | EscapeAim) -> Real:
    zero, positive = aim.conditions(track)
    return sum(np.abs(each) for each in zero) + sum(np.maximum(-each, 0.0) for each in positive)


def _by_the_farthest_point(
    batch: RouteBatch, finish: Callable[[RouteBatch], RouteBatch]
) -> RouteBatch:
    """Burn for a far point, and finish from there.

    Where going out pays at all, going farther pays more, so each route goes as far as the limits
    let it. That distance is found by halving.
    """

    def by_way_of(far: Floats) -> RouteBatch:
        return finish(batch.burn(tangents.for_apsis(batch.track, far)).to_apoapsis())

    limits, low = batch.limits, 1 / batch.track.inverse_radius
    high = np.full(
        len(batch), limits.reach(batch.start.gm, batch.start.time, 1 / batch.start.inverse_radius)
    )
    trial = high
    for _ in range(_HALVINGS):
        routes = by_way_of(trial)
        delay = engine.delay(routes)
        late = routes.track.time + delay > limits.deadline * (1 - MARGIN)
        too_far = late | (delay == np.inf) | (engine.burns_needed(routes) > limits.burns)
        low, high = np.where(too_far, low, trial), np.where(too_far, trial, high)
        if (low == high).all():
            break
        trial = np.sqrt(low * high)
    return by_way_of(low)
