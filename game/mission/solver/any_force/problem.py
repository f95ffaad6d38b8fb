"""One goal as a problem in numbers: what a trial's waits and burns miss it by."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property, lru_cache, singledispatch
from typing import NamedTuple

from game.mission.arc import Arc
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
    """Reaching one goal, for a craft that is on `arc` and may next burn at `now`."""

    level: Level
    goal: Goal
    arc: Arc
    now: float
    horizon: float
    far: float  # The farthest out that it may go.
    burns: float  # How many are left.

    @property
    def trajectory(self) -> Trajectory:
        return self.arc.orbit

    @property
    def surface(self) -> float:
        return self.arc.surface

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
        return self.goal.meeting is not None and not self.goal.meeting.is_rendezvous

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
        errors, more = _goal_misses(self.goal, self, trajectory, time)
        return Misses(errors, [*margins, *more, (self.horizon - time) / self.lap])


@singledispatch
def _goal_misses(goal: Goal, problem: GoalProblem, trajectory: Trajectory, time: float) -> Misses:
    """How far a trial's last orbit is from the goal. Any kind can be judged by its readings."""
    readings = goal.readings(problem.arc.on(trajectory).between(time, time))
    errors = [min(max(each.error, -_HOPELESS), _HOPELESS) for each in readings]
    return Misses(errors, [_lowest(problem, trajectory, time) - _CLEARANCE])


@_goal_misses.register
def _escape(goal: EscapeGoal, problem: GoalProblem, trajectory: Trajectory, time: float) -> Misses:
    energy = trajectory.specific_energy / problem.speed**2
    free = min(energy, -1e-9) if trajectory.is_bound else energy
    return Misses([], [_lowest(problem, trajectory, time) - _CLEARANCE, free])


@_goal_misses.register
def _landing(goal: LandGoal, problem: GoalProblem, trajectory: Trajectory, time: float) -> Misses:
    """A path that stays up is judged where it comes nearest, so that the miss never jumps."""
    descent = trajectory.descent_time(problem.surface)
    arrival = descent or trajectory.apsis_time(Apsis.PERIAPSIS) or time
    position, velocity = trajectory.state_at(arrival)
    error = math.remainder(cmath.phase(position) - goal.angle, math.tau) / goal.tolerance
    gentle = min(0.99 - abs(velocity) / goal.max_speed, 1)
    in_time = min((problem.level.time_limit - arrival) / problem.lap, 1)
    return Misses([error], [-_lowest(problem, trajectory, time) - _CLEARANCE, gentle, in_time])


def _lowest(problem: GoalProblem, trajectory: Trajectory, time: float) -> float:
    """The least height from `time` on, as a fraction of the surface's radius."""
    return _extremes(trajectory, time, math.inf)[0] / problem.surface - 1


@_goal_misses.register
def _meeting(
    goal: MeetingGoal, problem: GoalProblem, trajectory: Trajectory, time: float
) -> Misses:
    ours, theirs = trajectory.state_at(time), goal.target.orbit.state_at(time)
    outward = theirs.position / abs(theirs.position)
    # A solid target is met halfway between its skin and the edge of the goal, from below.
    skin = goal.target.radius + problem.arc.craft_radius if goal.target.solid else -goal.distance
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
