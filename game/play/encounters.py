"""A plan's whole path among several bodies, and each of its passes through a sphere."""

import cmath
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight
from game.mission.passes import whole_path
from game.physics.trajectory import Apsis


@dataclass(frozen=True)
class Encounter:
    """A stay in the sphere of a moon or a planet. All of it is as that body sees it."""

    body: Body
    coasts: tuple[Arc, ...]  # Those round the body. Burns and its own moons divide them.
    exit: float | None  # None if the path stays, or ends, inside.

    @property
    def entry(self) -> float:
        return self.coasts[0].start

    @property
    def closest_time(self) -> float:
        """The first lowest point that is flown, or the impact, or else the lower of its ends."""
        for coast in self.coasts:
            if (time := lowest_time(coast)) is not None:
                return time
        return min((self.entry, self.coasts[-1].end), key=self._distance_at)

    @property
    def closest(self) -> float:
        """The distance between centres at `closest_time`."""
        return self._distance_at(self.closest_time)

    @property
    def speed_in(self) -> float:
        return abs(self.coasts[0].orbit.state_at(self.entry).velocity)

    @property
    def speed_out(self) -> float | None:
        last = self.coasts[-1].orbit
        return None if self.exit is None else abs(last.state_at(self.exit).velocity)

    @property
    def turn_angle(self) -> float | None:
        """How far the velocity turns from edge to edge, without sign."""
        if self.exit is None:
            return None
        way_in = self.coasts[0].orbit.state_at(self.entry).velocity
        return abs(cmath.phase(self.coasts[-1].orbit.state_at(self.exit).velocity / way_in))

    def _distance_at(self, time: float) -> float:
        coast = next((each for each in self.coasts if time <= each.end), self.coasts[-1])
        return abs(coast.orbit.state_at(time).position)


def lowest_time(coast: Arc) -> float | None:
    """When a coast first passes its periapsis, if it gets that far."""
    time = coast.orbit.apsis_time(Apsis.PERIAPSIS, counting_now=True)
    return time if time is not None and time <= coast.end else None


@lru_cache(maxsize=8)
def encounters(flight: Flight) -> tuple[Encounter, ...]:
    """In order of entry. The sphere that the craft starts in has none until it is entered anew."""
    stays: list[tuple[Body, list[Arc]]] = []
    inside: dict[str, int] = {}
    exits: dict[int, float] = {}
    for before, coast in pairwise(whole_path(flight)):
        if coast.centre.parent == before.centre:
            inside[coast.centre.name] = len(stays)
            stays.append((coast.centre, []))
        elif before.centre.parent == coast.centre and before.centre.name in inside:
            exits[inside.pop(before.centre.name)] = coast.start
        if coast.centre.name in inside:
            stays[inside[coast.centre.name]][1].append(coast)
    return tuple(Encounter(body, tuple(arcs), exits.get(n)) for n, (body, arcs) in enumerate(stays))
