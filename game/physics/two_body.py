"""Two bodies as one: the reduced mass, the quantities it carries, and the law it moves under."""

from dataclasses import dataclass
from functools import lru_cache

from game.physics.force import Force, G, PowerLaw
from game.physics.orbit import Orbit
from game.physics.power_orbit import PowerOrbit
from game.physics.trajectory import Trajectory

SPEED_OF_LIGHT = 299_792_458.0

_ALIKE_FROM = 0.01  # The Moon has 0.012 of the mass of the Earth and Moon.


@dataclass(frozen=True)
class TwoBodies:
    """A primary and a craft, drawn together by Newton's law unless another is given."""

    primary_gm: float
    craft_mass: float
    law: PowerLaw | None = None

    @property
    def gm(self) -> float:
        """G(m₁ + m₂), which governs the relative motion."""
        return self.primary_gm + G * self.craft_mass

    @property
    def reduced_mass(self) -> float:
        return self.craft_mass * self.primary_gm / self.gm

    @property
    def craft_share(self) -> float:
        """The craft's fraction of the total mass, which is also where the centre of mass lies."""
        return G * self.craft_mass / self.gm

    @property
    def are_alike(self) -> bool:
        """Whether the craft is heavy enough for the primary to be seen to move."""
        return self.craft_share >= _ALIKE_FROM

    @property
    def force(self) -> Force:
        return Force(self.gm, *self.law or ())

    def orbit(self, position: complex, velocity: complex, epoch: float = 0.0) -> Trajectory:
        """The relative motion from a state."""
        # Adding zero turns −0.0, which the cache cannot tell from 0.0, into 0.0.
        return _trajectory(self.gm, position + 0j, velocity + 0j, epoch, self.law)

    def energy(self, orbit: Trajectory) -> float:
        return self.reduced_mass * orbit.specific_energy

    def angular_momentum(self, orbit: Trajectory) -> float:
        return self.reduced_mass * orbit.specific_angular_momentum


# A preview fires the same early burns in every frame. Sharing each trajectory saves working out its
# elements again.
@lru_cache(maxsize=512, typed=True)
def _trajectory(
    gm: float, position: complex, velocity: complex, epoch: float, law: PowerLaw | None
) -> Trajectory:
    if law:
        return PowerOrbit(gm, position, velocity, epoch, *law)
    return Orbit(gm, position, velocity, epoch)
