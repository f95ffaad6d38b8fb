"""Come down in a marked zone. The primary does not turn, and has no air."""

import cmath
import math
from dataclasses import dataclass

from game.mission.arc import Arc
from game.mission.goals.advice import NEAR_EDGE, Advice, next_round
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Bound, Measure, Reading
from game.mission.plan import Burn, same_instant
from game.text.translation import N_, _

_LAST_MOMENT = 1e-3  # A soft landing brakes with this fraction of its fall still to go.


@dataclass(frozen=True)
class LandGoal(Goal):
    lands = True

    angle: float  # The direction of the zone's middle, anticlockwise from +x.
    tolerance: float
    max_speed: float = math.inf

    @property
    def is_anywhere(self) -> bool:
        """Whether the zone is the whole surface, so that all there is to aim at is the body."""
        return self.tolerance >= math.pi and not self.is_soft

    @property
    def is_soft(self) -> bool:
        """Whether the speed is limited. Only then is the arrival called a landing."""
        return self.max_speed < math.inf

    def met_at(self, arc: Arc) -> float | None:
        if arc.impact is None or arc.impact > arc.end:
            return None
        is_met = self.is_anywhere or all(reading.met for reading in self.readings(arc))
        return arc.impact if is_met else None

    def readings(self, arc: Arc) -> tuple[Reading, ...]:
        if self.is_anywhere:
            lowest, label = arc.orbit.periapsis, N_("Closest point")
            comes_down = arc.impact is not None and arc.impact <= arc.end
            ahead = lowest if (lowest <= arc.surface) == comes_down else None
            limit, need = (0, arc.surface, Bound.AT_MOST), N_("needs to reach the surface")
            return (Reading(label, Measure.DISTANCE, ahead, *limit, body=arc.centre, need=need),)
        angle = speed = None
        if arc.impact is not None:
            position, velocity = arc.orbit.state_at(arc.impact)
            angle, speed = cmath.phase(position), abs(velocity)
        label = N_("Landing point") if self.is_soft else N_("Impact point")
        place = Reading(label, Measure.ANGLE, angle, self.angle, self.tolerance)
        if not self.is_soft:
            return (place,)
        label = N_("Landing speed")
        return place, Reading(label, Measure.SPEED, speed, 0, self.max_speed, Bound.AT_MOST)

    def summary(self) -> str:
        if self.is_soft:
            return _("Land in the zone")
        return _("Come down anywhere") if self.is_anywhere else _("Come down in the zone")

    def advice(self, arc: Arc, now: float) -> Advice | None:
        orbit = arc.orbit
        if self.met_at(arc) is not None or orbit.period is None:
            return None
        sense = math.copysign(1, orbit.specific_angular_momentum)
        ahead = (self.angle - cmath.phase(orbit.position)) * sense % math.tau
        if not orbit.is_circle and ahead > math.pi + self.tolerance:
            return Advice(0)
        if not orbit.is_circle:
            overshoots = arc.impact is None or self.readings(arc)[0].error * sense > 0
            time = orbit.epoch if same_instant(now, orbit.epoch) else None
            return Advice(-1 if overshoots else 1, time, sizes=self._sizes(arc, now))
        # Short of the lowest point, so that the path comes down in the zone and does not graze it.
        fall = math.pi / math.sqrt(max(3 + orbit.force.exponent, 1 / 4))
        wait = (ahead - fall + 1.5 * self.tolerance) % math.tau / math.tau * orbit.period
        time = next_round(orbit.epoch + wait, orbit, now)
        return Advice(-1, time, sizes=self._sizes(arc, now if time is None else time))

    def next_burns(self, arc: Arc, now: float) -> list[Burn]:
        if arc.impact is None or not self.readings(arc)[0].met:
            return [*super().next_burns(arc, now), *(Burn(now, s) for s in self._sizes(arc, now))]
        time = arc.impact - _LAST_MOMENT * (arc.impact - now)
        speed = abs(arc.orbit.state_at(time).velocity)
        return [Burn(time, min(part * self.max_speed - speed, 0)) for part in (NEAR_EDGE, 0.2)]

    def _sizes(self, arc: Arc, time: float) -> tuple[float, ...]:
        """The burns that lead to the zone's middle and to its edges, under Newton's law.

        On a conic 1/r is a constant plus a sinusoid, and a burn along the path changes only the
        constant, which is GM/h².
        """
        position, velocity = arc.orbit.state_at(time)
        along, radius = position.conjugate() * velocity, abs(position)
        if arc.centre.law or not along.imag:
            return ()
        sizes, momentum = [], abs(along.imag)
        for part in (0, NEAR_EDGE, -NEAR_EDGE):
            turn = self.angle + part * self.tolerance - cmath.phase(position)
            turn *= math.copysign(1, along.imag)
            straight = (math.cos(turn) - along.real / momentum * math.sin(turn)) / radius
            if (bend := 1 / arc.surface - straight) > 0:
                wanted = math.sqrt(arc.orbit.gm * (1 - math.cos(turn)) / bend)
                sizes.append(abs(velocity) * (wanted / momentum - 1))
        return tuple(sizes)
