"""Leave for good: an energy of zero or more."""

from dataclasses import dataclass

from game.mission.arc import Arc
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Bound, Measure, Reading
from game.text.translation import N_, _

# The energy to aim for, as a fraction of the well's depth. Twice this costs 2% more from a circle.
_NEAT_EXCESS = 0.005


@dataclass(frozen=True)
class EscapeGoal(Goal):
    escapes = True

    def met_at(self, arc: Arc) -> float | None:
        return None if arc.orbit.is_bound or arc.impact is not None else arc.start

    def readings(self, arc: Arc) -> tuple[Reading, ...]:
        orbit = arc.orbit
        energy: float | None = max(orbit.specific_energy, 0.0)
        if orbit.is_bound:
            # From an inverse cube on, a path can have the energy and still be trapped.
            energy = orbit.specific_energy if orbit.specific_energy < 0 else None
        neat = _NEAT_EXCESS * orbit.force.depth(abs(orbit.position))
        return (Reading(N_("Energy"), Measure.SPECIFIC_ENERGY, energy, 0, neat, Bound.AT_LEAST),)

    def summary(self) -> str:
        return _("Escape")
