"""A plan: burns as the player or a file asks for them, before they are flown."""

import math
from dataclasses import dataclass

from game.physics.trajectory import Apsis


@dataclass(frozen=True)
class Burn:
    """A burn as it is asked for.

    `at` is a time since the start, or the next passage of an apsis. The burn fires `orbits` whole
    orbits after that. The new speed is thrust_factor × speed + delta_v, and a file gives one of the
    two.
    """

    at: float | Apsis
    delta_v: float = 0.0
    thrust_factor: float = 1.0
    orbits: int = 0
    around: str = ""  # With an apsis: the name of the body that it must be about, if any.


Plan = tuple[Burn, ...]


def same_instant(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-12, abs_tol=1e-9)
