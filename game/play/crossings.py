"""Where the hazards will be at the moments when they matter to the plan."""

from dataclasses import dataclass
from functools import lru_cache

from game.mission.arc import Arc
from game.mission.bodies import Body, Satellite
from game.mission.flight import Flight
from game.mission.level import Level
from game.physics.encounters import closest_approach
from game.play.flight_view import FlightView
from game.play.scale import lap

_BELT = 4  # So many hazards on one circle are a belt. Fewer are followed one by one.
_MOST_LONE = 4
_MOST_COASTS = 3
_LAPS_AHEAD = 2
_NEAR = 0.3  # A lone hazard is shown if it comes this near, as a part of the distance out.

_Ring = tuple[float, Body | None]  # A radius, and the body that it is round.


@dataclass(frozen=True)
class HazardPass:
    """A moment at which the craft hits or passes hazards, and where each of them is then."""

    time: float
    craft: complex
    places: tuple[tuple[Satellite, complex], ...]
    struck: Satellite | None = None


def crossings(view: FlightView) -> tuple[HazardPass, ...]:
    """The collision to come, if any, and while planning the first pass of each belt or hazard."""
    if not view.level.hazards or (view.markers and not view.has_preview):
        return ()
    sized = next((marker for marker in view.markers if marker.burn.delta_v), None)
    found = _crossings(view.flight, sized.burn.time if sized else None)
    return tuple(each for each in found if each.time > view.time)


@lru_cache(maxsize=4)
def _crossings(flight: Flight, since: float | None) -> tuple[HazardPass, ...]:
    hazards, found = flight.level.hazards, list[HazardPass]()
    struck = next((hazard for hazard in hazards if hazard is flight.struck), None)
    belts, lone = _belts(flight.level) if since is not None else ({}, [])
    planned = [each for each in flight.coasts if since is not None and each.start >= since]

    def coasts_by(hazard: Satellite) -> list[Arc]:
        near = [each for each in planned if each.is_around(hazard.around)]
        return [_followed(flight, each) for each in near[:_MOST_COASTS]]

    for (radius, _centre), belt in belts.items():
        coasts = coasts_by(belt[0])
        passes = (t for c in coasts for t in c.orbit.times_at_radius(radius, c.start, c.end))
        time = min(passes, default=None)
        if struck and struck in belt and not _gets_through(flight, time, struck):
            found.append(_at(flight, flight.end_time, belt, struck))
            struck = None
        elif time is not None:
            found.append(_at(flight, time, belt))
    for hazard in (each for each in lone[:_MOST_LONE] if each is not struck):
        coasts = coasts_by(hazard)
        approaches = (closest_approach(c.orbit, hazard.orbit, c.start, c.end) for c in coasts)
        best = min(approaches, key=lambda each: each.distance, default=None)
        if best and best.distance - hazard.radius < _NEAR * abs(best.craft.position):
            found.append(_at(flight, best.time, [hazard]))
    if struck:
        found.append(_at(flight, flight.end_time, [struck], struck))
    return tuple(each for each in found if each.places)


def _gets_through(flight: Flight, crossed: float | None, struck: Satellite) -> bool:
    """Whether the collision comes on a later pass than the one that crosses the belt's middle."""
    if crossed is None:
        return False
    return flight.end_time - crossed > lap(struck.orbit) / 8


def _followed(flight: Flight, coast: Arc) -> Arc:
    """A coast as far as it is flown, or for a few laps."""
    goes_on = coast is flight.last_coast and not flight.outcome.is_mishap
    end = flight.coasting_on.end if goes_on else coast.end
    return coast.between(coast.start, min(end, coast.start + _LAPS_AHEAD * lap(coast.orbit)))


def _at(
    flight: Flight, time: float, hazards: list[Satellite], struck: Satellite | None = None
) -> HazardPass:
    there = [hazard for hazard in hazards if hazard.exists_at(time)]
    places = tuple((hazard, hazard.orbit.state_at(time).position) for hazard in there)
    return HazardPass(time, flight.state_at(time).position, places, struck)


@lru_cache(maxsize=2)
def _belts(level: Level) -> tuple[dict[_Ring, list[Satellite]], list[Satellite]]:
    """The hazards that share a circle, and all the others."""
    rings: dict[_Ring, list[Satellite]] = {}
    for hazard in level.hazards:
        radius = float(f"{hazard.orbit.periapsis:.4g}") if hazard.orbit.is_circle else 0.0
        rings.setdefault((radius, hazard.around), []).append(hazard)
    belts = {key: ring for key, ring in rings.items() if key[0] and len(ring) >= _BELT}
    return belts, [each for key, ring in rings.items() if key not in belts for each in ring]
