"""An arc: one stretch of coasting round one body."""

from dataclasses import dataclass, replace
from functools import lru_cache

from game.mission.bodies import Body
from game.physics.lazy import cached_property
from game.physics.spheres import exit_time
from game.physics.trajectory import Trajectory
from game.physics.two_body import TwoBodies


@dataclass(frozen=True)
class Arc:
    """A trajectory between two times, together with the body that it is relative to.

    Pass an arc, and not a bare trajectory, to anything that needs a surface, a height or a mass.
    Make one from another with `between` or `on`, so that the centre is never left behind.
    """

    centre: Body
    orbit: Trajectory
    start: float
    end: float
    craft_mass: float
    craft_radius: float
    burns_fired: int = 0  # How many burns of its flight came before it.

    @cached_property
    def two_body(self) -> TwoBodies:
        return TwoBodies(self.centre.gm, self.craft_mass, self.centre.law)

    @property
    def surface(self) -> float:
        """The distance between centres at which the craft touches the ground."""
        return self.centre.radius + self.craft_radius

    @cached_property
    def impact(self) -> float | None:
        """When the orbit would meet the surface, even if the arc ends first."""
        time = self.orbit.descent_time(self.surface)
        return None if time is None or (self.leaves is not None and self.leaves < time) else time

    @cached_property
    def leaves(self) -> float | None:
        """When the orbit would leave its centre's sphere, even if the arc ends first."""
        return exit_time(self.orbit, self.centre.sphere)

    def is_around(self, body: Body | None) -> bool:
        """Whether a body is its centre. As in a level file, None means the level's primary."""
        return self.centre.parent is None if body is None else self.centre == body

    def handed_to(self, centre: Body) -> "Arc":
        """The first instant after its end, as seen from another centre."""
        return _handed_to(self, centre)

    def between(self, start: float, end: float) -> "Arc":
        """The same motion over another stretch of time."""
        mass, radius = self.craft_mass, self.craft_radius
        return Arc(self.centre, self.orbit, start, end, mass, radius, self.burns_fired)

    def on(self, orbit: Trajectory, burns: int = 0) -> "Arc":
        """The first instant of another orbit round the same centre, so many burns later."""
        time, fired = orbit.epoch, self.burns_fired + burns
        return Arc(self.centre, orbit, time, time, self.craft_mass, self.craft_radius, fired)


@lru_cache(maxsize=64)  # One preview follows the same chain several times, and shares its elements.
def _handed_to(arc: Arc, centre: Body) -> Arc:
    ours, theirs = arc.orbit.state_at(arc.end), arc.centre.state_at(arc.end, centre)
    bodies = TwoBodies(centre.gm, arc.craft_mass)
    orbit = bodies.orbit(ours[0] + theirs[0], ours[1] + theirs[1], arc.end)
    return replace(arc, centre=centre, orbit=orbit, start=arc.end)
