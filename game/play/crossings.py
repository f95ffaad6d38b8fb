"""Where the hazards will be at the moments when they matter to the plan."""

from dataclasses import dataclass
from functools import lru_cache

from game.mission.arc import Arc
from game.mission.bodies import Satellite
from game.mission.flight import Flight
from game.physics.encounters import closest_approach
from game.play.flight_view import FlightView
from game.play.scale import lap

_BELT = 4  # So many hazards on one circle are a belt. Fewer are followed one by one.
_MOST_LONE = 4
_MOST_COASTS = 3
_LAPS_AHEAD = 2
_NEIGHBOURHOOD = 0.85  # Hazards this near the craft, as a part of its distance out, are shown.
_LONE_NEIGHBOURHOOD = 0.3


@dataclass(frozen=True)
class Crossing:
    """A moment at which the craft hits or passes hazards, and which of them are near it then."""

    time: float
    place: complex
    hazards: tuple[int, ...]  # Indices among the level's hazards.
    is_collision: bool


def crossings(view: FlightView) -> tuple[Crossing, ...]:
    """The collision to come, if any, and while planning the first pass of each belt or hazard."""
    if not view.level.hazards or (view.markers and not view.has_preview):
        return ()
    sized = next((marker for marker in view.markers if marker.burn.delta_v), None)
    found = _crossings(view.flight, sized.burn.time if sized else None)
    return tuple(each for each in found if each.time > view.time)


@lru_cache(maxsize=4)
def _crossings(flight: Flight, since: float | None) -> tuple[Crossing, ...]:
    hazards, found = flight.level.hazards, list[Crossing]()
    struck = tuple(n for n, hazard in enumerate(hazards) if hazard is flight.struck)
    if struck:
        found.append(Crossing(flight.end_time, flight.final.position, struck, True))
    if since is None:
        return tuple(found)
    belts, lone = _belts(hazards)
    coasts = [_followed(flight, each) for each in flight.coasts if each.start >= since]
    for radius, members in belts.items():
        passes = (
            time
            for coast in coasts[:_MOST_COASTS]
            for time in coast.orbit.times_at_radius(radius, coast.start, coast.end)
        )
        time = min(passes, default=None)
        if time is not None:
            found.append(_near(flight, time, members, _NEIGHBOURHOOD, False))
        elif struck and struck[0] in members:
            found[0] = _near(flight, flight.end_time, members, _NEIGHBOURHOOD, True)
    for number in (each for each in lone[:_MOST_LONE] if each not in struck):
        approaches = [
            closest_approach(coast.orbit, hazards[number].orbit, coast.start, coast.end)
            for coast in coasts[:_MOST_COASTS]
        ]
        time = min(approaches, key=lambda each: each.distance).time
        found.append(_near(flight, time, [number], _LONE_NEIGHBOURHOOD, False))
    return tuple(each for each in found if each.hazards)


def _followed(flight: Flight, coast: Arc) -> Arc:
    """A coast as far as it is flown, or for a few laps."""
    goes_on = coast is flight.last_coast and not flight.outcome.is_mishap
    end = flight.coasting_on.end if goes_on else coast.end
    return coast.between(coast.start, min(end, coast.start + _LAPS_AHEAD * lap(coast.orbit)))


def _near(flight: Flight, time: float, among: list[int], reach: float, hits: bool) -> Crossing:
    place, hazards = flight.state_at(time).position, flight.level.hazards
    near = (
        number
        for number in among
        if hazards[number].exists_at(time)
        and abs(hazards[number].orbit.state_at(time).position - place) < reach * abs(place)
    )
    return Crossing(time, place, tuple(near), hits)


def _belts(hazards: tuple[Satellite, ...]) -> tuple[dict[float, list[int]], list[int]]:
    """The hazards that share a circle, by its radius, and all the others."""
    rings: dict[float, list[int]] = {}
    for number, hazard in enumerate(hazards):
        radius = float(f"{hazard.orbit.periapsis:.4g}") if hazard.orbit.is_circle else 0.0
        rings.setdefault(radius, []).append(number)
    belts = {radius: ring for radius, ring in rings.items() if radius and len(ring) >= _BELT}
    return belts, sorted(n for radius, ring in rings.items() if radius not in belts for n in ring)
