"""Two discs on a string, with an inverse-square force between them, simulated by pymunk.

What this relies on, from the engine's cpSpaceStep.c and cpSlideJoint.c: a step moves the bodies
first, then applies their forces, then solves the joints. A slide joint acts only beyond its
greatest length, only ever pulls, and reports the size of that step's impulse.
"""

import pymunk

from game.physics.trajectory import State

STEPS_A_SECOND = 2000
LENGTH = 2.0
MASSES = (3.0, 1.5)
RADII = (0.24, 0.19)
REDUCED_MASS = MASSES[0] * MASSES[1] / sum(MASSES)
# Each body's place relative to the centre of mass, as a multiple of the separation.
SHARES = (-MASSES[1] / sum(MASSES), MASSES[0] / sum(MASSES))
CONTACT = sum(RADII)

_STEP = 1 / STEPS_A_SECOND
# The fraction of its stretch that the string loses in a step. pymunk's default would leave it 35
# times as stretchy.
_STRETCH_TAKEN_UP = 0.1


def needed_tension(spin: float, pull: float) -> float:
    """μRθ̇² − U′(R), the constraint's Lagrange multiplier. No string can give less than zero."""
    return REDUCED_MASS * LENGTH * spin**2 - pull


class TetheredPair:
    """The two discs and their string, starting at its full length.

    `pull` is the attraction at that distance, and a negative one repels.
    """

    def __init__(self, direction: complex, spin: float, pull: float) -> None:
        self.strength = pull * LENGTH**2  # α, in U = −α/r.
        self.state = State(LENGTH * direction, 1j * spin * LENGTH * direction)
        self.tied = True
        self._space = pymunk.Space()
        # The engine's velocities belong half a step ahead of its positions.
        self._tension = max(needed_tension(spin, pull), 0.0)
        inward = (pull + self._tension) / REDUCED_MASS
        ahead = self.state.velocity - direction * inward * _STEP / 2
        self._bodies = [
            self._add_disc(mass, radius, share * self.state.position, share * ahead)
            for mass, radius, share in zip(MASSES, RADII, SHARES, strict=True)
        ]
        first, second = self._bodies
        self._string = pymunk.SlideJoint(first, second, (0, 0), (0, 0), 0, LENGTH)
        self._string.error_bias = (1 - _STRETCH_TAKEN_UP) ** STEPS_A_SECOND
        self._space.add(self._string)
        self._position, self._ahead = self.state.position, ahead

    @property
    def angular_momentum(self) -> float:
        return REDUCED_MASS * (self.state.position.conjugate() * self.state.velocity).imag

    def cut(self) -> None:
        if not self.tied:
            return
        self.tied = False
        self._space.remove(self._string)
        # Half of the string's last impulse was for the half step after the cut, so it goes back.
        kick = self._tension * _STEP / 2 / REDUCED_MASS * self._position / abs(self._position)
        self._ahead += kick
        for body, share in zip(self._bodies, SHARES, strict=True):
            body.velocity += (share * kick.real, share * kick.imag)

    def step(self) -> float:
        """Advances one step, and returns the tension in the string."""
        first, second = self._bodies
        # The force acts after the move, so it is worked out for where they are about to be.
        there = self._position + self._ahead * _STEP
        force = self.strength * there / abs(there) ** 3
        first.force, second.force = (force.real, force.imag), (-force.real, -force.imag)
        self._space.step(_STEP)
        behind = self._ahead
        self._position = complex(*second.position) - complex(*first.position)
        self._ahead = complex(*second.velocity) - complex(*first.velocity)
        self.state = State(self._position, (behind + self._ahead) / 2)
        self._tension = self._string.impulse / _STEP if self.tied else 0.0
        return self._tension

    def _add_disc(self, mass: float, radius: float, at: complex, velocity: complex) -> pymunk.Body:
        body = pymunk.Body(mass, pymunk.moment_for_circle(mass, 0, radius))
        body.position, body.velocity = (at.real, at.imag), (velocity.real, velocity.imag)
        shape = pymunk.Circle(body, radius)
        shape.elasticity = 1.0
        self._space.add(body, shape)
        return body
