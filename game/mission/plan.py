"""A plan: burns as the player or a file asks for them, before they are flown."""

from dataclasses import dataclass

from game.physics.course import Apsis


@dataclass(frozen=True)
class Burn:
    """At a time since the start or at the next apsis, and then `orbits` whole orbits later.

    The new speed is thrust_factor × speed + delta_v. A file gives one of the two.
    """

    at: float | Apsis
    delta_v: float = 0.0
    thrust_factor: float = 1.0
    orbits: int = 0


Plan = tuple[Burn, ...]
