"""The least action lab: a trial path that the player bends, and that slides back."""

import math
import random
from dataclasses import dataclass

import numpy as np

from game.files.levels.built_in_bodies import built_in_bodies
from game.labs.model.fixed_timestep import FixedTimestep
from game.labs.physics.action import ActionProblem, Planet, Uniform
from game.labs.physics.wells import GRAVITY
from game.physics.propagation import Floats, Vectors
from game.text.quantities import HOUR

PIECES = 240
HANDLES = (60, 120, 180)  # The points of the path that can be dragged.
TIMES = np.linspace(0, 1, PIECES + 1)  # As parts of the whole trip.

_STEPS_A_SECOND = 120
_RELAXING = 0.011  # The fraction of the way to the true path that each step goes.
# A step shorter than this fraction of the scene changes no figure, and would only cost a repaint.
_AT_REST = 1e-9
_SAME_SHAPE = 1e-3  # A smaller relative change in the bend's shape would not show in the graph.
_WAIT_STEPS = 150  # A new path stands this long, so that it is seen before it relaxes.
_WAIT_AFTER_BENDING = 30
_REPLAY_STEPS, _REST_STEPS = 330, 50
_TRUE_WITHIN = 0.005  # A path is true once ma is within this fraction of F.


@dataclass(frozen=True)
class ActionScene:
    field: Uniform | Planet
    start: complex
    end: complex
    durations: tuple[float, float]
    first_duration: float
    corners: tuple[complex, complex]  # Lower left and upper right of where a grip may go.

    @property
    def size(self) -> float:
        return abs(self.end - self.start)

    @property
    def line(self) -> Vectors:
        line: Vectors = self.start + (self.end - self.start) * TIMES.astype(complex)
        return line


def scenes() -> tuple[ActionScene, ActionScene]:
    earth = built_in_bodies()["Earth"]
    planet = Planet(earth.gm, earth.radius)
    return (
        ActionScene(Uniform(GRAVITY), 0j, 8 + 1j, (0.8, 2.3), 1.9, (-0.3 - 1.2j, 8.3 + 7.8j)),
        ActionScene(
            planet,
            -1.7e7 + 7e6j,
            2.1e7 + 6e6j,
            (2 * HOUR, 4.5 * HOUR),
            3.2 * HOUR,
            (-2.2e7 - 2.1e7j, 2.5e7 + 2.9e7j),
        ),
    )


class LeastAction:
    def __init__(self, chosen: int = 0) -> None:
        self.relaxes = True
        self.held = False  # The player has hold of the path.
        self._timestep = FixedTimestep(_STEPS_A_SECOND)
        self._chance = random.Random(7)
        self._steps = 0
        self._shape: Vectors = np.zeros(PIECES + 1, complex)
        self._valley: tuple[Floats, Floats] | None = None
        self.choose(chosen)

    def choose(self, chosen: int) -> None:
        self.chosen, self.scene = chosen, scenes()[chosen]
        self._plan(self.scene.first_duration)
        wobble = 0.17j * np.sin(3 * math.pi * TIMES) - 0.07 * np.sin(math.pi * TIMES)
        self._start_from(self.true_path + self.scene.size * wobble)

    def set_duration(self, duration: float) -> None:
        self._plan(duration)
        self._take(self.path)

    def bend(self, handle: int, to: complex) -> None:
        """Adds the polynomial that moves one handle, and neither the others nor the ends."""
        low, high = self.scene.corners
        to = complex(min(max(to.real, low.real), high.real), min(max(to.imag, low.imag), high.imag))
        still = TIMES[[index for index in (0, *HANDLES, PIECES) if index != handle]]
        bump = np.prod((TIMES[:, None] - still) / (TIMES[handle] - still), axis=1)
        self._take(self.path + bump * (to - self.path[handle]))
        self._wait = _WAIT_AFTER_BENDING

    def straighten(self) -> None:
        self._start_from(self.scene.line)

    def shake(self) -> None:
        path = self.true_path
        for waves in range(1, 5):
            push = complex(self._chance.uniform(-1, 1), self._chance.uniform(-1, 1))
            path = path + 0.16 * self.scene.size * push / waves * np.sin(waves * math.pi * TIMES)
        self._start_from(path)

    def advance(self, seconds: float) -> None:
        for _ in range(self._timestep.due(seconds)):
            self._steps += 1
            self._wait = max(self._wait - 1, 0)
            if self.is_relaxing:
                self._relax()

    @property
    def is_relaxing(self) -> bool:
        return self.relaxes and not self.held and not self._wait

    @property
    def paths_key(self) -> object:
        """A value that changes whenever either path does."""
        return self.trip, self.path.tobytes()

    @property
    def action(self) -> float:
        return self.trip.action(self.path)

    @property
    def obeys_newton(self) -> bool:
        return self.trip.imbalance(self.path) < _TRUE_WITHIN

    @property
    def bent_by(self) -> float:
        """The root mean square distance from the true path, moment for moment."""
        return float(np.sqrt(np.mean(np.abs(self.path - self.true_path) ** 2)))

    @property
    def progress(self) -> float:
        """How far along the path the replayed ball is, from 0 to 1."""
        return min(self._steps % (_REPLAY_STEPS + _REST_STEPS) / _REPLAY_STEPS, 1)

    def valley(self, bends: Floats) -> Floats:
        """The actions of paths bent in the same shape as this one, by other amounts."""
        return self.trip.actions(self.true_path + bends[:, None] * self._shape)

    def valley_within(self, reach: float) -> tuple[Floats, Floats]:
        """Bends up to `reach` either way, and their actions.

        They are kept while the shape lasts.
        """
        if self._valley is None or self._valley[0][-1] != reach:
            bends = np.linspace(-reach, reach, 41)
            self._valley = bends, self.valley(bends)
        return self._valley

    def _relax(self) -> None:
        path = self.trip.relaxed(self.path, _RELAXING)
        if np.abs(path - self.path).max() > _AT_REST * self.scene.size:
            self._take(path)

    def _plan(self, duration: float) -> None:
        scene = self.scene
        self.trip = ActionProblem(scene.field, duration)
        self.true_path = self.trip.settled(scene.line + 1.6j * scene.size * TIMES * (1 - TIMES))
        self.least, self._valley = self.trip.action(self.true_path), None

    def _start_from(self, path: Vectors) -> None:
        self._take(np.concatenate([[self.scene.start], path[1:-1], [self.scene.end]]))
        self._wait = _WAIT_STEPS

    def _take(self, path: Vectors) -> None:
        self.path = path
        # A path that has all but settled keeps the shape of its last bend, not that of rounding.
        if (bent_by := self.bent_by) > 1e-3 * self.scene.size:
            shape = (path - self.true_path) / bent_by
            if np.abs(shape - self._shape).max() > _SAME_SHAPE:
                self._shape, self._valley = shape, None
