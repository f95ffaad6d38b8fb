"""One goal as a problem in numbers: what a trial's waits and burns miss it by."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from game.mission.goals.escape import EscapeGoal
from game.mission.goals.goal import Goal
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.level import Level
from game.physics.trajectory import Apsis, Trajectory

_HOPELESS = 1e4  # Tolerances by which a quantity that does not exist is missed.
_CLEARANCE = 1e-6  # How far a path must clear the ground, as a fraction of its radius.


class Move(NamedTuple):
    """Coast, then burn. A trial at a meeting ends with the move that arrives there."""

    wait: float
    delta_v: float


Trial = tuple[Move, ...]


class Misses(NamedTuple):
    errors: list[float]  # Each is in units of its tolerance, and should be near zero.
    margins: list[float]  # Each is scaled to be about 1, and must not be negative.

    def within(self, slack: float) -> bool:
        near = all(abs(error) <= slack for error in self.errors)
        return near and all(margin >= 0 for margin in self.margins)


def cost(trial: Trial) -> float:
    return math.fsum(abs(move.delta_v) for move in trial)


@dataclass(frozen=True)
class GoalProblem:
    """Reaching one goal, for a craft that is on `trajectory` and may next burn at `now`."""

    level: Level
    goal: Goal
    trajectory: Trajectory
    now: float
    horizon: float
    far: float  # The farthest out that it may go.
    burns: float  # How many are left.

    @cached_property
    def surface(self) -> float:
        return self.level.primary.radius + self.level.craft.radius

    @cached_property
    def radius(self) -> float:
        return abs(self.trajectory.state_at(self.now).position)

    @cached_property
    def speed(self) -> float:
        """The circular speed where the craft is, which sets the scale of the burns."""
        return self.trajectory.force.circular_speed(self.radius)

    @cached_property
    def lap(self) -> float:
        return self.trajectory.lap_time or self.trajectory.force.circular_period(self.radius)

    @property
    def ends_in_a_coast(self) -> bool:
        """Whether a trial's last move is only a wait, as for a flyby."""
        return isinstance(self.goal, MeetingGoal) and not self.goal.is_rendezvous

    def after(self, trial: Trial) -> tuple[Trajectory, float]:
        trajectory, time = self.trajectory, self.now
        for wait, delta_v in trial:
            time += wait
            trajectory = _after_burn(trajectory, time, delta_v)
        return trajectory, time

    def misses(self, trial: Trial) -> Misses:
        trajectory, time, margins = self.trajectory, self.now, []
        for wait, delta_v in trial:
            low, high = _extremes(trajectory, time, time + wait)
            margins += [low / self.surface - 1 + 1e-13, math.asinh(1 - high / self.far)]
            time += wait
            trajectory = _after_burn(trajectory, time, delta_v)
        errors, more = self._aim(trajectory, time)
        return Misses(errors, [*margins, *more, (self.horizon - time) / self.lap])

    def _aim(self, trajectory: Trajectory, time: float) -> Misses:
        goal = self.goal
        if isinstance(goal, MeetingGoal):
            return _meeting(goal, trajectory, time, self.level)
        lowest = _extremes(trajectory, time, math.inf)[0] / self.surface - 1
        if isinstance(goal, LandGoal):
            return self._landing(goal, trajectory, time, lowest)
        if isinstance(goal, EscapeGoal):
            energy = trajectory.specific_energy / self.speed**2
            free = min(energy, -1e-9) if trajectory.is_bound else energy
            return Misses([], [lowest - _CLEARANCE, free])
        readings = goal.readings(self.level.arc(trajectory, time, time))
        errors = [min(max(each.error, -_HOPELESS), _HOPELESS) for each in readings]
        return Misses(errors, [lowest - _CLEARANCE])

    def _landing(
        self, goal: LandGoal, trajectory: Trajectory, time: float, lowest: float
    ) -> Misses:
        """A path that stays up is judged where it comes nearest, so that the miss never jumps."""
        arrival = (
            trajectory.descent_time(self.surface) or trajectory.apsis_time(Apsis.PERIAPSIS) or time
        )
        position, velocity = trajectory.state_at(arrival)
        error = math.remainder(cmath.phase(position) - goal.angle, math.tau) / goal.tolerance
        gentle = min(0.99 - abs(velocity) / goal.max_speed, 1)
        in_time = min((self.level.time_limit - arrival) / self.lap, 1)
        return Misses([error], [-lowest - _CLEARANCE, gentle, in_time])


def _meeting(goal: MeetingGoal, trajectory: Trajectory, time: float, level: Level) -> Misses:
    ours, theirs = trajectory.state_at(time), goal.target.orbit.state_at(time)
    outward = theirs.position / abs(theirs.position)
    # A solid target is met halfway between its skin and the edge of the goal, from below.
    skin = goal.target.radius + level.craft.radius if goal.target.solid else -goal.distance
    gap = (ours.position - theirs.position) / outward + (skin + goal.distance) / 2
    misses = [gap / ((goal.distance - skin) / 2)]
    if goal.is_rendezvous:
        misses.append((ours.velocity - theirs.velocity) / outward / goal.max_speed)
    return Misses([math.sqrt(2) * part for z in misses for part in (z.real, z.imag)], [])


# Each derivative changes one number, so the burns before that number can be reused.
@lru_cache(maxsize=64)
def _after_burn(trajectory: Trajectory, time: float, delta_v: float) -> Trajectory:
    moving = delta_v and trajectory.state_at(time).velocity
    return trajectory.after_burn(time, delta_v) if moving else trajectory


def _extremes(trajectory: Trajectory, start: float, end: float) -> tuple[float, float]:
    """The least and greatest distance between two times."""
    position, velocity = trajectory.state_at(start)
    radii = [abs(position)]
    if end < math.inf:
        radii.append(abs(trajectory.state_at(end).position))
    elif trajectory.is_bound or (position.conjugate() * velocity).real < 0:
        radii.append(trajectory.periapsis)
    for apsis, radius in (
        (Apsis.PERIAPSIS, trajectory.periapsis),
        (Apsis.APOAPSIS, trajectory.apoapsis),
    ):
        when = trajectory.apsis_time(apsis)
        if when is not None and trajectory.period:
            when += trajectory.period * math.ceil((start - when) / trajectory.period)
        if when is not None and radius and start <= when <= end:
            radii.append(radius)
    return min(radii), max(radii)
