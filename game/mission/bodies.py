"""The things in a level: the bodies that pull, the craft, and what else orbits there."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum

from game.physics.force import PowerLaw
from game.physics.lazy import cached_property
from game.physics.trajectory import State, Trajectory


@dataclass(frozen=True)
class Body:
    """A body that pulls, and that a trajectory is relative to."""

    name: str
    gm: float
    radius: float
    look: str = "Moon"  # The built-in body that it is drawn as.
    law: PowerLaw | None = None  # None means Newton's law.
    has_companion: bool = False  # The craft is itself a moon or a star.
    has_heights: bool = True  # Distances are shown from its surface.
    # A moon or a planet keeps to an orbit round its parent, and alone pulls within its sphere.
    parent: "Body | None" = None
    orbit: Trajectory | None = None
    sphere: float = math.inf

    def __hash__(self) -> int:
        """Every cached arc and view holds one, and hashing its orbit and its parent's is slow."""
        return hash(self.name)

    @cached_property
    def lineage(self) -> tuple["Body", ...]:
        """Itself, its parent, and so on up to the level's primary."""
        return (self, *self.parent.lineage) if self.parent else (self,)

    def state_at(self, time: float, relative_to: "Body | None" = None) -> State:
        """Its state relative to any other body of the level, or else to the level's primary."""
        others = relative_to.lineage if relative_to else ()
        position = velocity = 0j
        for sign, chain, shared in ((1, self.lineage, others), (-1, others, self.lineage)):
            for body in chain:
                if body.orbit and body not in shared:
                    step = body.orbit.state_at(time)
                    position, velocity = position + sign * step[0], velocity + sign * step[1]
        return State(position, velocity)

    @property
    def datum(self) -> float:
        """The radius from which heights are shown: the surface, or 0 for a star or a twin."""
        has_ground = self.has_heights and self.look != "Sun" and not self.has_companion
        return self.radius if has_ground else 0.0


class CraftModel(Enum):
    """The spacecraft that a level can give the player. They differ only to the eye."""

    CAPSULE = "capsule"
    SATELLITE = "satellite"
    PROBE = "probe"


@dataclass(frozen=True)
class Craft:
    """What the player flies, and the limits of its engine."""

    mass: float = 1000.0
    radius: float = 0.0
    fuel: float = math.inf  # The total Δv.
    largest_burn: float = math.inf
    burn_interval: float = 0.0  # The least time between burns.
    name: str = ""
    look: str = ""  # The body that it is drawn as, if it is no spacecraft.
    around: Body | None = None  # The body that it starts round. None means the level's primary.
    motors: tuple[float, ...] = ()  # If it has any, each burn is the whole of one, either way.
    model: CraftModel | None = None  # None leaves it to `Level.craft_model`.

    def motors_left(self, burned: Iterable[float]) -> list[float]:
        """The motors that remain after burns of these sizes, the smallest first."""
        left = sorted(self.motors)
        for delta_v in burned:
            if (motor := motor_for(delta_v, left)) is not None:
                left.remove(motor)
        return left


def motor_for(delta_v: float, motors: Sequence[float]) -> float | None:
    """The motor that gives a burn. The margin lets a plan give it as a thrust factor."""
    nearest = min(motors, key=lambda motor: abs(motor - abs(delta_v)), default=None)
    return nearest if nearest and math.isclose(nearest, abs(delta_v), rel_tol=1e-6) else None


@dataclass(frozen=True)
class Satellite:
    """A target or a hazard. It keeps to its own orbit and pulls on nothing."""

    name: str
    orbit: Trajectory
    radius: float
    solid: bool
    look: str
    appears: float = 0.0
    vanishes: float = math.inf  # When it hits the body that it goes round.
    around: Body | None = None  # None means the level's primary.

    def exists_at(self, time: float) -> bool:
        return self.appears <= time <= self.vanishes


def common_centre(bodies: Iterable[Body]) -> Body:
    """The nearest body that each of these either is, or goes round at some remove."""
    first, *others = (body.lineage for body in dict.fromkeys(bodies))
    return next(body for body in first if all(body in each for each in others))
