"""Landings and meetings, as conditions on a track."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from game.mission.bodies import Satellite
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.solver.route import Conditions
from game.mission.solver.track import Track, wrapped
from game.physics.kepler import Real

# The cheapest landing only grazes the surface, where rounding would decide if it lands at all.
LEAST_DESCENT = 1e-3  # As a gradient.
_SIDES = 12  # The sides of the polygon that stands in for a circular tolerance.


@dataclass(frozen=True)
class LandAim:
    goal: LandGoal
    surface: float
    slack: float

    longest_sweep = math.tau
    on_surface = True

    @property
    def speed(self) -> float:
        """The landing speed to aim for, which is a little under the goal's limit."""
        return self.goal.max_speed * (0.99 + 0.01 * self.slack)

    def conditions(self, track: Track) -> Conditions:
        goal = self.goal
        height = (1 - track.inverse_radius * self.surface) / (goal.tolerance * LEAST_DESCENT)
        error = wrapped(track.angle - goal.angle) / goal.tolerance
        positive = [track.slope / track.inverse_radius - LEAST_DESCENT]
        if goal.max_speed < math.inf:
            positive.append(1 - track.speed / self.speed)
        if self.slack:
            return Conditions([height], [*positive, self.slack - error, self.slack + error])
        return Conditions([height, error], positive)


@dataclass(frozen=True)
class MeetingAim:
    """A meeting as conditions for the optimiser.

    A solid target is missed by `stand_off`: ahead or behind for a rendezvous, and to one side for a
    flyby.
    """

    goal: MeetingGoal
    slack: float
    stand_off: float = 0.0  # Its sign says which side.

    longest_sweep = math.inf
    on_surface = False

    def lead(self, track: Track) -> Real:
        """How far ahead of the target, in time, a rendezvous is made."""
        return self.stand_off / track.speed if self.goal.is_rendezvous else 0.0

    def conditions(self, track: Track) -> Conditions:
        goal, target = self.goal, self.goal.target
        gap, own, other, turn = _compare(track, target, track.time + self.lead(track))
        slip = own - other * turn
        if self.stand_off and not goal.is_rendezvous:
            gap = gap - self.stand_off * 1j * slip / np.abs(slip)
        misses = [gap / (goal.distance - abs(self.stand_off))]
        if goal.is_rendezvous:
            # Comparing radial and tangential parts is smoother, and agrees with the true slip at a
            # perfect meeting.
            misses.append((slip if self.slack else own - other) / goal.max_speed)
        positive = [1 - track.time / target.vanishes] if target.vanishes < math.inf else []
        if not self.slack:
            return Conditions(
                [part for miss in misses for part in (miss.real, miss.imag)], positive
            )
        normals = [cmath.rect(1, math.tau * (side + 0.5) / _SIDES) for side in range(_SIDES)]
        edge = self.slack * math.cos(math.pi / _SIDES)
        positive += [edge - (miss * normal).real for miss in misses for normal in normals]
        return Conditions([], positive)


def _compare(track: Track, body: Satellite, time: Real) -> tuple[Real, Real, Real, Real]:
    """The craft's offset from a body, each one's local velocity, and the turn between frames.

    The offset is height + i · arc, which unlike a chord stays a good guide half a lap away.
    """
    position, velocity = body.orbit.states_at(np.nan_to_num(time, posinf=0.0, neginf=0.0))
    radius, ahead = np.abs(position), wrapped(track.angle - np.angle(position))
    gap = 1 / track.inverse_radius - radius + 1j * ahead * radius
    return gap, track.local_velocity, velocity * radius / position, np.exp(-1j * ahead)
