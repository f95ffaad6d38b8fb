"""Stay inside a zone for some time, without a break."""

import math
from dataclasses import dataclass, replace

from game.mission.arc import Arc
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Bound, Measure, Reading
from game.mission.zones import Zone
from game.physics.sectors import Stay
from game.text.quantities import duration
from game.text.translation import N_, _

_NEAT_EXCESS = 0.02  # How much longer than needed a hold aims for, as a fraction.


@dataclass(frozen=True)
class DwellGoal(Goal):
    remembers = True

    zone: Zone
    time: float
    entered: float | None = None  # When a stay began that is still going on as the arc starts.

    def stays(self, arc: Arc) -> list[Stay]:
        """The stays that could be the first long enough, or the longest."""
        sector, end = self.zone.sector, arc.end
        if cycle := sector.cycle(arc.orbit):
            end = min(end, arc.start + 2 * cycle)  # Every stay lies whole within two laps.
        stays = list(sector.stays(arc.orbit, arc.start, end))
        if stays == [(arc.start, end)]:
            stays = [(arc.start, arc.end)]
        if self.entered is not None and stays and stays[0][0] == arc.start:
            stays[0] = self.entered, stays[0][1]
        return stays

    def met_at(self, arc: Arc) -> float | None:
        long_enough = (first for first, last in self.stays(arc) if last - first >= self.time)
        return next((min(max(t + self.time, arc.start), arc.end) for t in long_enough), None)

    def readings(self, arc: Arc) -> tuple[Reading, ...]:
        longest = max((last - first for first, last in self.stays(arc)), default=0.0)
        label, neat = N_("Longest stay"), _NEAT_EXCESS * self.time
        return (Reading(label, Measure.DURATION, longest, self.time, neat, Bound.AT_LEAST),)

    def after(self, arc: Arc) -> "DwellGoal":
        sector, start = self.zone.sector, arc.start
        if cycle := sector.cycle(arc.orbit):
            start = max(start, arc.end - 2 * cycle)
        stays = list(sector.stays(arc.orbit, start, arc.end))
        if not stays or stays[-1][1] < arc.end:
            return replace(self, entered=None)
        if stays[-1][0] > start:
            return replace(self, entered=stays[-1][0])
        return replace(self, entered=arc.start if self.entered is None else self.entered)

    def summary(self) -> str:
        return _("Stay {time} in {zone}").format(time=duration(self.time), zone=self.zone.label)

    @property
    def reach(self) -> float | None:
        sector = self.zone.sector
        return sector.outer if sector.outer < math.inf else 1.5 * sector.inner or None
