"""What every kind of goal answers."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import ClassVar, Self

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.goals.advice import Advice
from game.mission.goals.approach import Meeting
from game.mission.goals.readings import Band, Reading
from game.mission.plan import Burn
from game.physics.trajectory import Apsis, Trajectory


@dataclass(frozen=True)
class Goal(ABC):
    """Something that a flight must do. Each kind is a frozen dataclass in a file of its own.

    A kind must say when it is met, what is graded and what to call it. `fly` asks the first for
    every arc. The HUD, the pace of a hold and the solver work from the second. All else here has a
    default, and a kind overrides what applies to it. Other code asks these, and never which class
    a goal is.
    """

    # It is graded only on arcs round this body. None means the level's primary.
    around: Body | None = field(default=None, kw_only=True)

    ends_in_orbit: ClassVar[bool] = False  # The craft stays on the closed orbit that meets it.
    escapes: ClassVar[bool] = False  # Only an open path meets it.
    lands: ClassVar[bool] = False  # It is met on the ground, and its first reading is the place.
    remembers: ClassVar[bool] = False  # What earlier arcs did counts, so it overrides `after`.

    @abstractmethod
    def met_at(self, arc: Arc) -> float | None:
        """The first time on the arc at which the goal is met, or None if there is none."""

    @abstractmethod
    def readings(self, arc: Arc) -> tuple[Reading, ...]:
        """The graded quantities, if the craft coasts along the arc."""

    @abstractmethod
    def summary(self) -> str:
        """What to do, in a few translated words."""

    def after(self, arc: Arc) -> Self:
        """The goal as it stands at the end of an arc that did not meet it."""
        return self

    @property
    def may_need_turning_round(self) -> bool:
        """Whether a held brake should be let go on through a standstill."""
        return False

    @property
    def reach(self) -> float | None:
        """How far from the centre the goal extends, if it has a place."""
        return None

    @property
    def landmarks(self) -> tuple[complex, ...]:
        """Places that are fixed in space, and that the camera should keep in view."""
        return ()

    @property
    def waypoints(self) -> tuple[complex, ...]:
        """The fixed places that it asks the craft to pass. Each has one reading, in this order."""
        return ()

    @property
    def meeting(self) -> Meeting | None:
        """The pass by a target that it asks for. The map, the close-up and snapping all use it."""
        return None

    def passes(self, arc: Arc) -> tuple[float, ...]:
        """When the arc first goes by each of its fixed places, for a burn to snap to."""
        return ()

    def rings(self, orbit: Trajectory) -> dict[Apsis, Band]:
        """The distances that the apsides should have, for a craft that is now on `orbit`."""
        return {}

    def guides(self, arc: Arc) -> tuple[Reading, ...]:
        """Quantities that are not graded, but that help to steer when `needs_guides` says so."""
        return ()

    def needs_guides(self, arc: Arc) -> bool:
        return False

    def advice(self, arc: Arc, now: float) -> Advice | None:
        """The next burn towards the goal, if one is needed and a simple rule gives it."""
        return None

    def next_burns(self, arc: Arc, now: float) -> list[Burn]:
        """Burns from `now` on that closed forms offer as a step towards it, the likeliest first.

        Each is only a guess, which is flown before anything is said of it.
        """
        return advice.burns(now) if (advice := self.advice(arc, now)) else []

    def energies(self, arc: Arc) -> tuple[float, float]:
        """Bounds on the specific energy of any orbit round the arc's centre that meets it."""
        return -math.inf, math.inf

    def lap_time(self, start: Trajectory) -> float | None:
        """The period of the orbit that it asks for, if any, which helps set the clock's rate."""
        return None

    def on_arrival(self) -> "Goal":
        """The same goal, met when the craft gets there and not already at the burn."""
        return self
