"""First guesses at a flyby or a rendezvous: first get to the target's path, then be on time."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from game.mission.solver import engine, tangents, timing
from game.mission.solver.orbit_seeds import in_three_burns
from game.mission.solver.place_aims import MeetingAim
from game.mission.solver.route_batch import RouteBatch
from game.mission.solver.shortlist import SeedFamily
from game.mission.solver.tangents import BinetConic
from game.mission.solver.track import Track


def meeting_families(root: RouteBatch, aim: MeetingAim) -> Iterator[SeedFamily]:
    target = Track.on(aim.goal.target.orbit, root.start.time)
    for batch in _onto_the_path(root, aim, target):
        if not aim.goal.is_rendezvous:
            # A flyby does not need the last burn, which only matches speeds. It is dropped after
            # timing, since the phasing orbit may be part of it.
            timed = timing.phased(batch, aim, target, len(batch.burns) - 1)
            yield SeedFamily(_without_last_burn(timed), aim)
        else:
            yield from _timed(batch, aim, target)
    # With slack, a rendezvous may be slow enough without a burn to match speeds.
    if not aim.goal.is_rendezvous or aim.slack:
        for batch in _across_the_path(root, aim, target):
            yield from _timed(batch, aim, target)


def _timed(batch: RouteBatch, aim: MeetingAim, target: Track) -> Iterator[SeedFamily]:
    batch = batch.promising()
    yield timing.in_a_window(batch, aim, target, lapping=True)
    if len(batch.sweeps) <= 2:
        # Where there is a window, waiting for it costs no more than lapping on the way, and is
        # simpler.
        yield timing.in_a_window(batch, aim, target, lapping=False)
    if split := engine.in_pieces(batch):
        yield timing.in_a_window(split, aim, target, lapping=False)
        yield timing.in_a_window(split, aim, target, lapping=True)
    if len(batch.burns) < batch.limits.burns + bool(aim.slack):
        for index in range(len(batch.burns)):
            yield SeedFamily(timing.phased(batch, aim, target, index), aim)


def _onto_the_path(root: RouteBatch, aim: MeetingAim, target: Track) -> Iterator[RouteBatch]:
    """Routes that end on the target's orbit, wherever the target then is."""
    start, conic = root.start, BinetConic(target.inverse_p, target.amplitude_vector)
    axis = None if target.is_circle else float(target.axis)
    opposed = aim.goal.is_rendezvous and start.sense != target.sense
    reversals = (0, 1) if opposed else (None,)

    # One burn is exact only if the orbits touch, as they do everywhere if they are the same.
    rise, shift = (
        abs(conic.inverse_p - start.inverse_p),
        abs(conic.amplitude_vector - start.amplitude_vector),
    )
    allowed = max(aim.slack, 1e-4) * aim.goal.distance * start.inverse_p**2
    if max(rise, shift) < allowed:
        yield root.spread(48).burn(conic.inverse_p, opposed)
    elif abs(rise - shift) < allowed:
        touch = start.sweep_to(tangents.touching_angle(start, conic))
        yield root.coast(touch).burn(conic.inverse_p, opposed)
    for reverse_at in reversals:
        yield root.spread(144, axis).join(conic, reverse_at)
    if root.limits.burns >= 3 and aim.goal.is_rendezvous:
        for reverse_at in reversals:
            yield root.spread(24, axis).opening(16).spread(12).join(conic, reverse_at)
        if not opposed:
            yield in_three_burns(root, lambda _track, _which: conic, 1)


def _across_the_path(root: RouteBatch, aim: MeetingAim, target: Track) -> Iterator[RouteBatch]:
    """Routes that end at some point of the target's orbit, crossing it at any angle."""
    points = _points_ahead(root, target)
    starts = [root.spread(96)]
    if root.limits.burns >= 2:
        starts.append(root.spread(12).opening(8).spread(12))
    for batch in starts:
        batch, copies = batch.branch(len(points.angle))
        point = points.take(copies)
        batch = batch.burn(tangents.through_point(batch.track, point.angle, point.inverse_radius))
        batch = batch.coast(batch.track.sweep_to(point.angle))
        if aim.goal.is_rendezvous:
            slip = np.abs(batch.track.local_velocity - point.local_velocity)
            batch = batch.take(np.flatnonzero(slip < 1.5 * aim.goal.max_speed))
        yield batch


def _points_ahead(root: RouteBatch, target: Track) -> Track:
    """Places that the target gets to in time: some even in angle, and some in time."""
    by_angle = RouteBatch.at(target, root.limits).spread(144)
    sweeps, times = np.append(by_angle.sweeps[0], 0), np.append(by_angle.track.time, target.time)
    order = times.argsort()
    moments = np.linspace(target.time, min(root.limits.horizon, times.max()), 48)
    sweeps = np.append(sweeps, np.interp(moments, times[order], sweeps[order]))
    return target.take(np.zeros(len(sweeps), dtype=int)).after_coast(sweeps)


def _without_last_burn(batch: RouteBatch) -> RouteBatch:
    return replace(batch, track=batch.stops[-1], burns=batch.burns[:-1], stops=batch.stops[:-1])
