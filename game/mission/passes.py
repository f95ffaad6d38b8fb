"""A flight's passes through the spheres of moons and planets, from entering to leaving."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight


class Edge(NamedTuple):
    """The craft at the edge of a sphere."""

    time: float
    relative: complex  # Its velocity as the sphere's body sees it.
    carried: complex  # That body's own velocity round its parent.
    energy: float  # About the parent, for each unit of reduced mass.

    @property
    def velocity(self) -> complex:
        """As the parent sees it."""
        return self.relative + self.carried


class Pass(NamedTuple):
    body: Body
    way_in: Edge
    way_out: Edge | None  # None if the path stays in the sphere, or ends there.
    last: Arc  # The last coast inside the sphere.


@lru_cache(maxsize=4)
def pass_near(flight: Flight, time: float) -> Pass | None:
    """The pass under way at a time, or else the next, or else the last there was."""
    found = None
    for found in passes(flight):
        if found.way_out is None or found.way_out.time >= time:
            break
    return found


@lru_cache(maxsize=8)
def whole_path(flight: Flight) -> tuple[Arc, ...]:
    """Every coast from the start, followed on past a win but not past a mishap."""
    if flight.outcome.is_mishap:
        return flight.coasts
    earlier = (each for each in flight.coasts if each.burns_fired < len(flight.burns))
    return (*earlier, *flight.coasts_ahead)


def passes(flight: Flight) -> Iterator[Pass]:
    """In the order of their ends. The path is followed on past the flight's last goal."""
    entered: list[Edge] = []
    coast = flight.last_coast
    for before, coast in pairwise(whole_path(flight)):
        if coast.centre.parent == before.centre:
            entered.append(_edge(coast, coast.start))
        elif before.centre.parent == coast.centre and entered:
            yield Pass(before.centre, entered.pop(), _edge(before, before.end), before)
    if entered:
        leaves = None if coast.impact is not None else coast.leaves
        yield Pass(
            coast.centre, entered[-1], None if leaves is None else _edge(coast, leaves), coast
        )


def _edge(arc: Arc, time: float) -> Edge:
    parent = arc.centre.parent
    assert parent, "only a secondary has a sphere"
    outside = arc.between(time, time).handed_to(parent).orbit
    carried = arc.centre.state_at(time, parent).velocity
    return Edge(time, arc.orbit.state_at(time).velocity, carried, outside.specific_energy)
