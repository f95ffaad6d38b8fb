"""An arc: one stretch of coasting."""

from dataclasses import dataclass

from game.mission.bodies import Primary
from game.physics.lazy import cached_property
from game.physics.trajectory import Trajectory


@dataclass(frozen=True)
class Arc:
    """The orbit carries the force law, and is relative to `centre`."""

    centre: Primary
    orbit: Trajectory
    start: float
    end: float
    craft_radius: float = 0.0

    @cached_property
    def impact(self) -> float | None:
        """When the orbit would meet the surface, even if the arc ends first."""
        return self.orbit.descent_time(self.centre.radius + self.craft_radius)
