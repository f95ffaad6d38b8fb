"""How much a correction loses by being left until late in the journey."""

from functools import lru_cache

from game.mission.aim import nearest_passes
from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.level import Level
from game.mission.plan import Plan
from game.play import edits
from game.play.flight_view import FlightView

_EARLY, _LATE = 0.1, 0.6  # Parts of the time from the burn before to the arrival.
_DEAR = 4  # A burn that does so many times less than an early one is worth a warning.
_ARRIVED = 0.3  # Within this part of the sphere's radius a burn is for staying, and not for aiming.
_NUDGE = 0.01  # m/s


def lateness(view: FlightView) -> float | None:
    """For a late correction, how many times more each m/s would have done early in the journey."""
    marker, body = view.previewed, view.goal.around if view.goal else None
    if not (marker and body and marker.index and marker is view.markers[-1]):
        return None
    time, before = marker.burn.time, marker.before
    if before.centre == body and abs(marker.burn.orbit.position) < _ARRIVED * body.sphere:
        return None
    level, plan = view.level, view.flight.plan[: marker.index]
    coasts = edits.coasts_before(level, plan, marker.index)
    arrival = next((each.start for each in coasts if each.centre == body), None)
    if arrival is None and view.aim and view.aim.body == body and view.aim.approach:
        arrival = view.aim.approach.time
    start = coasts[0].start
    if arrival is None or arrival <= start or time < start + _LATE * (arrival - start):
        return None
    late = _leverage(level, plan, body, time)
    early = _leverage(level, plan, body, start + _EARLY * (arrival - start))
    return early / late if late and early > _DEAR * late else None


@lru_cache(maxsize=8)
def _leverage(level: Level, plan: Plan, body: Body, time: float) -> float:
    """How far a small burn at a time moves the pass of a body. It is 0 if the body is far off."""
    here = edits.arc_before(level, plan, len(plan), time)
    nudged = here.on(here.orbit.after_burn(time, _NUDGE))
    old, new = (_closest(level, each, body) for each in (here.between(time, time), nudged))
    return abs(new - old) / _NUDGE if old is not None and new is not None else 0.0


def _closest(level: Level, start: Arc, body: Body) -> float | None:
    path = []
    for coast in level.chain(start):
        if coast.centre == body:
            return coast.orbit.periapsis
        path.append(coast)
    passes = (each for each in nearest_passes(level, path) if each.body == body)
    return next((each.approach.distance for each in passes), None)
