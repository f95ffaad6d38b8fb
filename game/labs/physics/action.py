"""The action of a path between two fixed events, and gradient descent towards its minimum.

A path is its positions at evenly spaced times, for a body of one kilogram. The body flies straight
between them, and its potential is summed by the trapezium rule.
"""

from dataclasses import dataclass

import numpy as np

from game.physics.propagation import Floats, Vectors


@dataclass(frozen=True)
class Uniform:
    gravity: float

    def potentials(self, positions: Vectors) -> Floats:
        return self.gravity * positions.imag

    def forces(self, positions: Vectors) -> Vectors:
        return np.full_like(positions, -1j * self.gravity)


@dataclass(frozen=True)
class Planet:
    """The field of a uniform ball. A path dragged through it still has a finite action."""

    gm: float
    radius: float

    def potentials(self, positions: Vectors) -> Floats:
        distances = np.abs(positions)
        outer = np.maximum(distances, self.radius)
        potentials: Floats = -self.gm / outer * (3 - (distances / outer) ** 2) / 2
        return potentials

    def forces(self, positions: Vectors) -> Vectors:
        forces: Vectors = -self.gm * positions / np.maximum(np.abs(positions), self.radius) ** 3
        return forces


@dataclass(frozen=True)
class ActionProblem:
    """A force field and the time allowed for crossing it. The last axis of a path is time."""

    field: Uniform | Planet
    duration: float

    def energies(self, path: Vectors) -> tuple[Floats, Floats]:
        """The kinetic and the potential energy on each straight piece of a path."""
        potentials = self.field.potentials(path)
        kinetic = np.abs(np.diff(path) / self._interval(path)) ** 2 / 2
        return kinetic, (potentials[..., :-1] + potentials[..., 1:]) / 2

    def actions(self, paths: Vectors) -> Floats:
        kinetic, potential = self.energies(paths)
        actions: Floats = (kinetic - potential).mean(axis=-1) * self.duration
        return actions

    def action(self, path: Vectors) -> float:
        return float(self.actions(path))

    def imbalance(self, path: Vectors) -> float:
        """The root mean square of ma − F along the path, as a fraction of that of F."""
        forces = self.field.forces(path[1:-1])
        accelerations = np.diff(path, 2) / self._interval(path) ** 2
        return float(np.linalg.norm(accelerations - forces) / np.linalg.norm(forces))

    def relaxed(self, path: Vectors, part: float) -> Vectors:
        """A step down the gradient of the action, which keeps both ends still.

        The gradient is measured against kinetic energy, which comes to summing the forces twice.
        Wide bends then fade as fast as narrow ones; the plain gradient would take many thousands
        of steps over them.
        """
        kicks = self.field.forces(path[1:-1]) * self._interval(path) ** 2
        fall = np.concatenate([[0, 0], kicks.cumsum().cumsum()])
        aim = path[0] + fall + np.linspace(0, 1, path.size) * (path[-1] - path[0] - fall[-1])
        moved: Vectors = path + part * (aim - path)
        moved[-1] = path[-1]
        return moved

    def settled(self, path: Vectors) -> Vectors:
        """Relaxes a path until it obeys Newton's law.

        It finds the nearest minimum of the action.
        """
        for _ in range(40):
            for _ in range(10):
                path = self.relaxed(path, 0.4)
            if self.imbalance(path) < 1e-6:
                break
        return path

    def _interval(self, path: Vectors) -> float:
        return self.duration / int(path.shape[-1] - 1)
