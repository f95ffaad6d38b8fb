"""Which scene a won flight ends with. No scene is shown that would be untrue of the flight."""

import math
from collections.abc import Iterator

from game.mission.bodies import CraftModel
from game.mission.finale import Finale
from game.mission.flight import Flight
from game.mission.level import Level
from game.physics.trajectory import Trajectory

SIDEREAL_DAY = 86164.0905
# The fastest arrivals, in m/s.
DOCKS_BELOW, _LEGS_BELOW, _AIRBAGS_BELOW, _ROCKETS_BELOW = 3.0, 10.0, 100.0, 300.0
_ALONGSIDE_BELOW = 100.0
_NEAR_THE_SUN, _LOW, _HIGH = 30, 8, 2.5  # In radii of the body.
_LONG = 2.5  # An orbit whose far end is so many times as far as its near end.
_LEVEL = 0.1  # A path that climbs less steeply than this is still at its lowest point.
_SPACECRAFT = {"station", "telescope", "debris", *(model.value for model in CraftModel)}


def finales_for(level: Level) -> tuple[Finale, ...]:
    """The scenes that suit its last goal. The flight decides which of them are true."""
    if not level.goals:
        return ()
    goal = level.goals[-1]
    if level.craft.look:
        return Finale.LAP, Finale.NUDGE
    if goal.lands:
        return Finale.SPLASHDOWN, Finale.TOUCHDOWN, Finale.AIRBAGS, Finale.IMPACT
    if goal.meeting:
        if goal.meeting.target.look in _SPACECRAFT:
            return Finale.DOCKING, Finale.ALONGSIDE, Finale.FLYPAST
        return (Finale.PHOTOGRAPHS,)
    if goal.waypoints:
        return Finale.BEACONS, Finale.PHOTOGRAPHS
    if goal.escapes:
        return Finale.FAREWELL, Finale.RISE, Finale.PHOTOGRAPHS
    views = Finale.LAP, Finale.RISE, Finale.PHOTOGRAPHS, Finale.FAREWELL
    return *views, Finale.RELAY, Finale.DISH, Finale.SUN_DIVE


def finale_of(flight: Flight) -> Finale:
    """The level's own choice if that is true of this flight, and otherwise the likeliest."""
    level = flight.level
    wishes = level.ending, *_likeliest(flight), *finales_for(level)
    true = [each for each in finales_for(level) if _is_true(each, flight)]
    return next((each for each in wishes if each in true), Finale.LAP)


def arrival_speed(flight: Flight) -> float:
    """The last speed, relative to the target of the last goal, or else to the centre."""
    meeting = flight.level.goals[-1].meeting
    other = meeting.target.orbit.state_at(flight.end_time).velocity if meeting else 0
    return abs(flight.final.velocity - other)


def keeps_station(orbit: Trajectory) -> bool:
    """Whether it turns with the Earth, nearly enough to stay over one city."""
    is_round = (orbit.apoapsis or math.inf) < 1.1 * orbit.periapsis
    is_daily = math.isclose(orbit.lap_time or 0, SIDEREAL_DAY, rel_tol=0.035)
    return is_round and is_daily and orbit.specific_angular_momentum > 0


def _likeliest(flight: Flight) -> Iterator[Finale]:
    level, arc, speed = flight.level, flight.last_coast, arrival_speed(flight)
    yield from (Finale.SPLASHDOWN, Finale.SUN_DIVE)
    if speed > _LEGS_BELOW and level.craft_model is not CraftModel.CAPSULE:
        yield from (Finale.AIRBAGS, Finale.IMPACT)
    if keeps_station(arc.orbit):
        yield Finale.RELAY
    if level.goals[-1].ends_in_orbit:
        if (arc.orbit.apoapsis or math.inf) < _HIGH * arc.centre.radius:
            yield Finale.RISE
    elif level.goals[-1].remembers and not level.goals[-1].waypoints:
        yield Finale.DISH
    elif not (level.goals[-1].escapes or level.goals[-1].waypoints):
        yield Finale.PHOTOGRAPHS


def _is_true(finale: Finale, flight: Flight) -> bool:
    level, arc, speed = flight.level, flight.last_coast, arrival_speed(flight)
    orbit, centre, goal = arc.orbit, arc.centre, level.goals[-1]
    is_earth = centre.name == centre.look == "Earth"
    is_clear, far = orbit.periapsis > arc.surface, orbit.apoapsis or math.inf
    stays = is_clear and bool(orbit.period) and arc.leaves is None
    position, velocity = orbit.state_at(arc.start)
    comes_low = stays or (velocity / position).real < _LEVEL * abs(velocity / position)
    is_drawn_away = orbit.is_bound and arc.leaves is not None  # Its far end is never reached.
    is_solid = centre.look not in ("Sun", "Jupiter", "Saturn", "Uranus", "Neptune")
    is_rendezvous = bool(goal.meeting and goal.meeting.is_rendezvous)
    can_stop = speed <= max(_LEGS_BELOW, min(level.craft.fuel - flight.delta_v, _ROCKETS_BELOW))
    return {
        Finale.SPLASHDOWN: is_earth,
        Finale.TOUCHDOWN: is_solid and can_stop,
        Finale.AIRBAGS: is_solid and speed <= _AIRBAGS_BELOW,
        Finale.IMPACT: speed > _LEGS_BELOW or not is_solid,
        Finale.DOCKING: is_rendezvous and speed <= DOCKS_BELOW,
        Finale.ALONGSIDE: speed <= (_ALONGSIDE_BELOW if is_rendezvous else DOCKS_BELOW),
        Finale.LAP: stays,
        Finale.RISE: is_clear
        and comes_low
        and centre.look != "Sun"
        and orbit.periapsis < _LOW * centre.radius,
        Finale.RELAY: is_earth and stays and far > _HIGH * centre.radius,
        Finale.DISH: is_earth and abs(flight.final.position) > _HIGH * centre.radius,
        Finale.FAREWELL: arc.impact is None
        and not is_drawn_away
        and far > _LONG * abs(flight.final.position),
        Finale.SUN_DIVE: centre.look == "Sun"
        and stays
        and orbit.periapsis < min(_NEAR_THE_SUN * centre.radius, far / _LONG),
        Finale.NUDGE: level.craft.look in ("asteroid", "moonlet")
        and len(flight.burns) == 1
        and stays
        and bool(level.start.period)
        and abs((orbit.period or 0) - (level.start.period or 0)) >= 1,
    }.get(finale, True)
