"""Be on an orbit of a given size, shape or direction."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.goals.goal import Measure, Reading
from game.text.translation import N_, _

FARTHEST = N_("Farthest point")
CLOSEST = N_("Closest point")
ECCENTRICITY, ELONGATION = N_("Eccentricity"), N_("Elongation")
PERIOD, RADIAL_PERIOD = N_("Period"), N_("In and out")


class Band(NamedTuple):
    target: float
    tolerance: float

    def holds(self, value: float | None) -> bool:
        return value is not None and abs(value - self.target) <= self.tolerance


@dataclass(frozen=True)
class OrbitGoal:
    """Distances are between centres. What is None is not graded.

    Under another law than Newton's, the period is the radial one, the eccentricity is the
    elongation, and the angle is that of the next periapsis.
    """

    periapsis: Band | None = None
    apoapsis: Band | None = None
    period: Band | None = None
    eccentricity: Band | None = None
    periapsis_angle: Band | None = None

    def met_at(self, arc: Arc) -> float | None:
        met = all(reading.met for reading in self._readings(arc)) and arc.impact is None
        return arc.start if met else None

    def readings(self, arc: Arc) -> tuple[Reading, ...]:
        return tuple(self._readings(arc))

    def _readings(self, arc: Arc) -> Iterator[Reading]:
        """One at a time, since under another law a period or an angle takes a whole table."""
        orbit, surface, law = arc.orbit, arc.centre.datum, arc.centre.law
        if band := self.apoapsis:
            yield _reading(FARTHEST, Measure.HEIGHT, band, orbit.apoapsis, surface)
        if band := self.periapsis:
            yield _reading(CLOSEST, Measure.HEIGHT, band, orbit.periapsis, surface)
        if band := self.period:
            yield _reading(RADIAL_PERIOD if law else PERIOD, Measure.DURATION, band, orbit.period)
        if band := self.eccentricity:
            oval = orbit.elongation if law else orbit.eccentricity
            yield _reading(ELONGATION if law else ECCENTRICITY, Measure.NUMBER, band, oval)
        if band := self.periapsis_angle:
            yield _reading(N_("Axis angle"), Measure.ANGLE, band, orbit.periapsis_angle)

    def summary(self) -> str:
        return _("Reach the target orbit")

    @property
    def reach(self) -> float | None:
        band = self.apoapsis or self.periapsis
        return None if band is None else band.target + band.tolerance


def _reading(
    label: str, measure: Measure, band: Band, value: float | None, zero: float = 0
) -> Reading:
    shown = None if value is None else value - zero
    return Reading(label, measure, shown, band.target - zero, band.tolerance)
