"""The moments worth stopping at: apsides, the closest approach, burns and events."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

from game.mission.aim import aim, nearest_passes
from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight, Outcome
from game.mission.goals.goal import Goal
from game.mission.level import Level, Skill
from game.mission.plan import same_instant
from game.physics.trajectory import Apsis, Trajectory
from game.play.encounters import lowest_time
from game.play.scale import lap
from game.text.body_names import in_a_sentence
from game.text.translation import N_, _

_NEAR_MISS = 20  # A pass within this many times the goal's distance is the one being aimed at.
_LAPS_SEARCHED = 4  # For a place where the engine is not barred. A rosette may need several.
_LAST_OF_A_FALL, _LAST_OF_A_LAP = 2e-4, 2e-5  # What is left at the last moment to brake.

_coast = lru_cache(maxsize=32)(Level.coast)  # Every frame asks for the same few coasts.


class Place(Enum):
    """A kind of moment. Its value is the Skip button's label, and the words after "Burn 1"."""

    PERIAPSIS = (N_("Skip to closest"), N_("at the closest point"))
    APOAPSIS = (N_("Skip to farthest"), N_("at the farthest point"))
    APPROACH = (N_("Skip to approach"), N_("at the closest approach"))
    BEACON = (N_("Skip ahead"), N_("at a beacon"))
    CROSSING = (N_("Skip to boundary"), N_("at the boundary"))
    GROUND = (N_("Skip to the ground"), N_("just above the ground"))
    BURN = (N_("Skip to burn"), "")
    EVENT = (N_("Skip to event"), "")
    ANYWHERE = (N_("Skip ahead"), "")

    @property
    def skip_label(self) -> str:
        return self.value[0]

    @property
    def phrase(self) -> str:
        return self.value[1]


APSIS_PLACES = {Apsis.PERIAPSIS: Place.PERIAPSIS, Apsis.APOAPSIS: Place.APOAPSIS}


@dataclass(frozen=True)
class Stop:
    time: float
    place: Place
    body: Body | None = None  # Among several bodies, the one that it is an apsis about.

    @property
    def phrase(self) -> str:
        """The words after "Burn 1"."""
        if self.body and self.place is Place.PERIAPSIS:
            return _("at the closest point to {body}").format(body=in_a_sentence(self.body.name))
        if self.body and self.place is Place.APOAPSIS:
            return _("at the farthest point from {body}").format(body=in_a_sentence(self.body.name))
        return _(self.place.phrase) if self.place.phrase else ""


def goal_after(level: Level, goals_met: int) -> Goal | None:
    """The goal to steer by. Once all are met, the last stays on show."""
    return level.goals[min(goals_met, len(level.goals) - 1)] if level.goals else None


def look_ahead(level: Level, goal: Goal | None, coast: Arc, now: float) -> Arc:
    """A coast carried on from now. Its start moves only after a pass, so results are reused."""
    arc, meeting = _coast(level, coast), goal.meeting if goal else None
    if not meeting:
        return arc
    for _attempt in range(8):
        passed = meeting.approach(arc).time
        if passed >= now or same_instant(passed, now):
            return arc
        arc = _coast(level, coast, min(passed + (arc.orbit.period or lap(arc.orbit)) / 2, now))
    return _coast(level, coast, now)


def landmarks(level: Level, goal: Goal | None, coast: Arc, now: float, near: float) -> list[Stop]:
    """What a burn on this coast can snap to: the apsides around a time, and the approach."""
    body = coast.centre if level.secondaries else None
    found = [Stop(stop.time, stop.place, body) for stop in _apsides_around(coast.orbit, near)]
    found += _near_misses(level, coast, now)
    if goal and goal.meeting and coast.is_around(goal.around):
        arc = look_ahead(level, goal, coast, now)
        time = goal.meeting.approach(arc).time
        if arc.start < time < arc.end:
            found.append(Stop(time, Place.APPROACH))
    if (landing := _last_moment(goal, coast)) is not None:
        found.append(Stop(landing, Place.GROUND))
    end = _coast(level, coast).end
    return sorted((stop for stop in found if stop.time <= end), key=lambda stop: stop.time)


def _near_misses(level: Level, coast: Arc, now: float) -> list[Stop]:
    if not level.moons_of(coast.centre):
        return []
    arc = _coast(level, coast)
    times = (each.approach.time for each in nearest_passes(level, [arc], now))
    return [Stop(time, Place.APPROACH) for time in times if arc.start < time < arc.end]


def _last_moment(goal: Goal | None, coast: Arc) -> float | None:
    """When to brake for a landing whose speed is graded, on a path that ends on the ground."""
    if not (goal and goal.lands and coast.is_around(goal.around)) or coast.impact is None:
        return None
    if len(goal.readings(coast)) == 1:
        return None
    fall = coast.impact - coast.orbit.epoch
    time = coast.impact - max(_LAST_OF_A_FALL * fall, _LAST_OF_A_LAP * lap(coast.orbit))
    return time if time > coast.orbit.epoch else None


def snap_marks(level: Level, goal: Goal | None, coast: Arc, now: float, near: float) -> list[Stop]:
    """What a planned burn can snap to: the landmarks, and each pass of a beacon around a time."""
    arc, orbit = _coast(level, coast), coast.orbit
    times = [
        time for each in level.goals if arc.is_around(each.around) for time in each.passes(arc)
    ]
    if (period := orbit.period) and orbit.repeats_its_path:
        times = [time for first in times for time in _laps_around(first, period, near)]
    marks = landmarks(level, goal, coast, now, near)
    # A beacon at an apsis is left to the apsis, which a burn can follow when earlier ones change.
    apart = [t for t in times if all(abs(t - mark.time) > 1e-3 * lap(orbit) for mark in marks)]
    marks += [Stop(time, Place.BEACON) for time in apart if time <= arc.end]
    if level.secondaries and level.coast_and_next_centre(coast)[1]:
        marks.append(Stop(arc.end, Place.CROSSING))
    return sorted(marks, key=lambda stop: stop.time)


def next_burn_time(flight: Flight, now: float) -> float:
    """Where a new burn goes: after the last one, at a key point if the engine can fire there."""
    start = max(now, flight.last_burn_time)
    stop, orbit = next_stop(flight, start), flight.coast_at(start).orbit
    if stop.time in flight.goal_times and stop.time < _last_chance(flight):
        stop = _stop_at_goal(flight, stop.time) or stop
    stop = _arrival(flight, start) or _low_point_beyond(flight, stop) or stop
    goal = goal_after(flight.level, len(flight.goal_times))
    landing = _last_moment(goal, flight.last_coast)
    if goal and landing and landing > start and goal.readings(flight.last_coast)[0].met:
        stop = Stop(landing, Place.GROUND)
    is_key_point = stop.place in (Place.PERIAPSIS, Place.APOAPSIS, Place.GROUND) or (
        stop.place is Place.APPROACH and bool(flight.plan)
    )
    # A first marker stands well clear of the craft, so that both of its handles are seen.
    part = 1 / 10 if Skill.PLANNING in flight.level.assist.teach else 1 / 24
    soon = start + min(part * lap(orbit), (stop.time - start) / 2)
    return _where_engine_fires(flight, start, stop.time if is_key_point else soon)


def _arrival(flight: Flight, start: float) -> Stop | None:
    """The lowest point of a pass to come, where the next goal is an orbit round that body."""
    level, number = flight.level, len(flight.goal_times)
    if not level.secondaries or number == len(level.goals):
        return None
    found = aim(flight, number, start)
    if found.crossings_missing or not (found.goal.ends_in_orbit and found.goal.around):
        return None
    time = lowest_time(found.arc)
    is_ahead = time is not None and found.arc.start > start
    return Stop(time, Place.PERIAPSIS) if time is not None and is_ahead else None


def _low_point_beyond(flight: Flight, stop: Stop) -> Stop | None:
    """Where a burn leads over a boundary, the next lowest point round the goal's own body."""
    goal = goal_after(flight.level, len(flight.goal_times))
    if stop.place is not Place.CROSSING or not (flight.plan and goal):
        return None
    if not (goal.ends_in_orbit or goal.escapes):
        return None  # Only corrections are left to make, and they are best made early.
    coasts = (c for c in flight.coasts_ahead if c.start >= stop.time and c.is_around(goal.around))
    times = (time for coast in coasts if (time := lowest_time(coast)) is not None)
    return next(
        (Stop(time, Place.PERIAPSIS) for time in times if time < _last_chance(flight)), None
    )


def _last_chance(flight: Flight) -> float:
    return flight.coasting_on.end if flight.outcome is Outcome.UNFINISHED else flight.end_time


def _stop_at_goal(flight: Flight, time: float) -> Stop | None:
    """The key point of the encounter that meets a goal at a time, or else the first one after."""
    coast, goal = flight.coast_at(time), flight.level.goals[flight.goal_times.index(time)]
    apsis = _first_after(list(_apsides_around(coast.orbit, time)), time)
    marks = [apsis] if apsis else []
    if meeting := goal.meeting:
        passing = meeting.approach(_coast(flight.level, coast, time)).time
        is_at_apsis = apsis and apsis.time < passing + lap(coast.orbit) / 12
        if passing > time and (meeting.is_rendezvous or not is_at_apsis):
            marks.insert(0, Stop(passing, Place.APPROACH))
    return next((mark for mark in marks if mark.time < _last_chance(flight)), None)


def _where_engine_fires(flight: Flight, start: float, wanted: float) -> float:
    """The time wanted, or else the next at which the engine is not barred, or else the last."""
    level, coast = flight.level, flight.coast_at(wanted)
    orbit = coast.orbit
    ready = max(start, flight.last_burn_time + level.craft.burn_interval * bool(flight.burns))
    zone = level.zone_barring_burns(orbit.state_at(wanted).position, coast.centre)
    if wanted >= ready and not zone:
        return wanted
    end = min(_last_chance(flight), max(wanted, ready) + _LAPS_SEARCHED * lap(orbit))
    ready, end = max(ready, coast.start), min(end, _coast(level, coast).end)
    if end <= ready:
        return max(wanted, ready) if level.secondaries else wanted
    zones = [zone for zone in level.no_burn_zones if coast.is_around(zone.around)]
    barred = [stay for zone in zones for stay in zone.sector.stays(orbit, ready, end)]
    free, since = [], ready
    for enters, leaves in (*sorted(barred), (end, end)):
        if enters - since > 1e-6 * lap(orbit):
            margin = min(lap(orbit) / 48, (enters - since) / 2)
            free.append(min(max(wanted, since + margin), enters - margin))
        since = max(since, leaves)
    return next((time for time in free if time >= wanted), max(free, default=wanted))


def next_stop(flight: Flight, now: float) -> Stop:
    """Where Skip goes. It never passes a boundary, or the lowest point of a pass."""
    stop, coast = _next_planned_or_landmark(flight, now), flight.coast_at(now)
    if not flight.level.secondaries:
        return stop
    sights = [Stop(each.time, Place.CROSSING) for each in flight.crossings]
    lowest = lowest_time(flight.coasting_on if coast is flight.last_coast else coast)
    if lowest is not None and coast.leaves is not None:
        sights.append(Stop(lowest, Place.PERIAPSIS, coast.centre))
    first = _first_after(sights, now)
    is_sooner = first and first.time < stop.time and not same_instant(first.time, stop.time)
    # With nothing to stop at on the way, a boundary is not crept up on by quarters of a lap.
    is_only = first and stop.place is Place.ANYWHERE and not coast.orbit.is_circle
    return first if first and (is_sooner or is_only) else stop


def _next_planned_or_landmark(flight: Flight, now: float) -> Stop:
    """A planned burn, a goal or a close pass, or else the next apsis."""
    level, coast = flight.level, flight.coast_at(now)
    fired, met = flight.burns_by(now), flight.goals_by(now)
    due = [Stop(burn.time, Place.BURN) for burn in flight.burns[fired : fired + 1]]
    due += [Stop(time, Place.EVENT) for time in flight.goal_times[met : met + 1]]
    if flight.fault and flight.fault.time is not None:
        due.append(Stop(flight.fault.time, Place.BURN))
    if stop := min((each for each in due if each.time > now), key=lambda s: s.time, default=None):
        return stop
    goal = goal_after(level, met)
    marks = landmarks(level, goal, coast, now, now)
    if goal and (meeting := goal.meeting) and coast.is_around(goal.around):
        approach = meeting.approach(look_ahead(level, goal, coast, now))
        # With a wide goal, twenty times its distance could be the far side of the orbit.
        widest = max(2 * meeting.distance, 0.1 * abs(approach.other.position))
        near = approach.distance <= min(_NEAR_MISS * meeting.distance, widest)
        passes = [stop for stop in marks if near and stop.place is Place.APPROACH]
        marks = passes if _first_after(passes, now) else marks
    stop = _first_after(marks, now)
    if stop is None or coast.orbit.is_circle:
        ahead = Stop(now + lap(coast.orbit) / 4, Place.ANYWHERE)
        stop = stop if stop and stop.place is Place.APPROACH else ahead
    ends = flight.outcome is not Outcome.UNFINISHED and flight.end_time <= stop.time
    return Stop(flight.end_time, Place.EVENT) if ends else stop


def previous_stop(flight: Flight, now: float) -> float:
    """Where a step back goes: to the last apsis, or else to the last burn or the start."""
    earlier = [b.time for b in flight.burns if b.time < now and not same_instant(b.time, now)]
    begun = [arc for arc in flight.coasts_after(len(earlier)) if arc.start < now]
    orbit = (begun[-1] if begun else flight.coasts[0]).orbit
    times = [stop.time for stop in _apsides_around(orbit, now)] or [now - lap(orbit) / 4]
    times += [each.time for each in flight.crossings]
    return max([*earlier, 0.0, *(t for t in times if t < now and not same_instant(t, now))])


def _first_after(stops: list[Stop], now: float) -> Stop | None:
    later = [stop for stop in stops if stop.time > now and not same_instant(stop.time, now)]
    return min(later, key=lambda stop: stop.time, default=None)


def _apsides_around(orbit: Trajectory, time: float) -> Iterator[Stop]:
    for apsis, place in APSIS_PLACES.items():
        first = orbit.apsis_time(apsis, counting_now=True)
        if first is None:
            continue
        if orbit.period is None:
            yield Stop(first, place)
            continue
        yield from (Stop(each, place) for each in _laps_around(first, orbit.period, time))


def _laps_around(first: float, period: float, time: float) -> list[float]:
    laps = math.floor((time - first) / period)
    return [first + n * period for n in range(max(laps - 1, 0), laps + 3)]
