"""Come down in a marked zone. The primary does not turn, and has no air."""

import cmath
import math
from dataclasses import dataclass

from game.mission.arc import Arc
from game.mission.goals.advice import Advice, next_round
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Bound, Measure, Reading
from game.text.translation import N_, _


@dataclass(frozen=True)
class LandGoal(Goal):
    lands = True

    angle: float  # The direction of the zone's middle, anticlockwise from +x.
    tolerance: float
    max_speed: float = math.inf

    def met_at(self, arc: Arc) -> float | None:
        if arc.impact is None or arc.impact > arc.end:
            return None
        return arc.impact if all(reading.met for reading in self.readings(arc)) else None

    def readings(self, arc: Arc) -> tuple[Reading, ...]:
        angle = speed = None
        if arc.impact is not None:
            position, velocity = arc.orbit.state_at(arc.impact)
            angle, speed = cmath.phase(position), abs(velocity)
        place = Reading(N_("Landing point"), Measure.ANGLE, angle, self.angle, self.tolerance)
        if self.max_speed == math.inf:
            return (place,)
        label = N_("Landing speed")
        return place, Reading(label, Measure.SPEED, speed, 0, self.max_speed, Bound.AT_MOST)

    def summary(self) -> str:
        return _("Land in the zone")

    def advice(self, arc: Arc, now: float) -> Advice | None:
        orbit = arc.orbit
        if self.met_at(arc) is not None or orbit.period is None:
            return None
        sense = math.copysign(1, orbit.specific_angular_momentum)
        ahead = (self.angle - cmath.phase(orbit.position)) * sense % math.tau
        if not orbit.is_circle and ahead > math.pi + self.tolerance:
            return Advice(0)
        if arc.impact is not None:
            overshoots = self.readings(arc)[0].error * sense > 0
            return Advice(-1 if overshoots else 1, orbit.epoch if now == orbit.epoch else None)
        if not orbit.is_circle:
            return Advice(-1, orbit.epoch if now == orbit.epoch else None)
        # Short of the lowest point, so that the path comes down in the zone and does not graze it.
        fall = math.pi / math.sqrt(max(3 + orbit.force.exponent, 1 / 4))
        wait = (ahead - fall + 1.5 * self.tolerance) % math.tau / math.tau * orbit.period
        return Advice(-1, next_round(orbit.epoch + wait, orbit, now))

    def crash_advice(self, arc: Arc) -> str:
        if (place := self.readings(arc)[0]).met:
            return _("You were in the zone, but too fast. Brake again on the way down.")
        if place.error * arc.orbit.specific_angular_momentum < 0:
            return _("You came down short of the zone. Brake less, or later.")
        return _("You missed the zone. Braking harder brings you down sooner.")
