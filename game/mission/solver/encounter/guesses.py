"""Courses made from flights and from other courses."""

import cmath
import math
import random
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from game.mission.arc import Arc
from game.mission.flight import Flight
from game.mission.solver.encounter.course import (
    NO_COURSE,
    Course,
    CourseStep,
    Follower,
    PlaceKind,
    Start,
    advance_to,
    time_after,
)
from game.mission.solver.encounter.drafts import CourseDraft, speed_to_turn_at
from game.physics.orbit import Orbit
from game.physics.trajectory import Apsis

_DIVES = 16  # The places tried for one, round the first orbit.
_CORRECTION_PLACES = (0.002, 0.15, 0.5)  # As parts of the coast.


def courses_like(follower: Follower, start: Start, flight: Flight) -> Iterator[Course]:
    """Yields courses from a start that go on as a winning flight does from the same stage.

    Each makes that flight's next burn, whole laps later if need be, or else adds a correction.
    """
    arc, lap = start.arc, start.arc.orbit.period
    for number, coast in enumerate(flight.coasts):
        if coast.centre != arc.centre or flight.goals_by(coast.end) < start.goals_met:
            continue
        if flight.goals_before(coast.start) > start.goals_met:
            return
        steps = tuple(_steps(follower, flight, number, start.goals_met))
        if steps and steps[0].is_burn and lap:
            # The same direction from the centre matters more than the same time.
            angle = cmath.phase(coast.orbit.state_at(coast.end).position)
            soonest = max(arc.start, coast.end - lap / 2)
            for time in arc.orbit.times_towards(angle, soonest, soonest + lap)[:1]:
                with suppress(*NO_COURSE):
                    yield _joined(follower, start, time, steps[0].size, steps[1:], time - coast.end)
        elif steps and steps[0].is_burn:
            yield Course(start, steps)
        if _is_like(arc, coast):
            later = max(arc.start - coast.end, arc.orbit.epoch - coast.start, 0.0)
            later = later if coast.start == arc.orbit.epoch or lap else 0.0
            end = min(arc.end, arc.start + (lap or start.window), max(coast.end + later, arc.start))
            for part in _CORRECTION_PLACES:
                with suppress(*NO_COURSE):
                    time = arc.start + part * (end - arc.start)
                    yield _joined(follower, start, time, 0.0, steps, 0.0)


def _is_like(ours: Arc, theirs: Arc) -> bool:
    """Whether two coasts have energies within a modest burn of each other."""
    change = abs(ours.orbit.specific_energy - theirs.orbit.specific_energy)
    return change < 0.2 * ours.orbit.gm / max(theirs.orbit.periapsis, theirs.surface)


def _joined(
    follower: Follower,
    start: Start,
    time: float,
    size: float,
    steps: tuple[CourseStep, ...],
    later: float,
) -> Course:
    draft = CourseDraft(follower, start, time, random.Random(0))
    draft.burn(time, size)
    move = later - draft.course.delay
    moved = (step._replace(where=step.where + move) if step.body else step for step in steps)
    return draft.course._replace(steps=(*draft.course.steps, *moved))


def _steps(follower: Follower, flight: Flight, first: int, goals_met: int) -> Iterator[CourseStep]:
    """Yields what a flight does from one of its coasts on."""
    for coast, following in pairwise(flight.coasts[first:]):
        for _ in flight.goal_times[goals_met : flight.goals_by(coast.end)]:
            if flight.goal_times[goals_met] < coast.end or coast.start == coast.end:
                goals_met += 1
                yield CourseStep(PlaceKind.GOAL)
        if following.burns_fired > coast.burns_fired:
            yield _burn(coast, following, flight.burns[coast.burns_fired].delta_v)
        elif following.centre == coast.centre.parent:
            yield CourseStep(PlaceKind.LEAVE)
        else:
            position, velocity = following.orbit.position, following.orbit.velocity
            angle = cmath.phase(-position / velocity)
            size = follower.pass_size(following.centre, abs(velocity), angle)
            yield CourseStep(PlaceKind.ENTER, coast.end, size, following.centre)
    yield from (CourseStep(PlaceKind.GOAL) for _ in flight.level.goals[goals_met:])


def _burn(coast: Arc, following: Arc, size: float) -> CourseStep:
    orbit = coast.orbit
    assert isinstance(orbit, Orbit)
    height = abs(following.orbit.position) - coast.surface
    if coast.impact is not None and height < 0.01 * coast.surface:
        return CourseStep(PlaceKind.LAST_BRAKE, height, size)
    lowest = orbit.apsis_time(Apsis.PERIAPSIS)
    if lowest and abs(lowest - coast.end) < 0.02 * (coast.end - coast.start) and not orbit.is_bound:
        return CourseStep(PlaceKind.PERIAPSIS_BURN, 0.0, size)
    return CourseStep(PlaceKind.BURN, advance_to(orbit, coast.end), size)


def with_another_burn(follower: Follower, course: Course, chance: random.Random) -> Course:
    """The same course with a burn of no size somewhere, and with no burn held at its periapsis."""
    places, steps = follower.follow(course), list(course.steps)
    spans = [i for i in range(len(steps)) if places[i + 1].time > places[i].time]
    index = chance.choice(spans or [0])
    orbit, end = places[index].orbit, places[index + 1].time
    first, last = advance_to(orbit, max(places[index].time, orbit.epoch)), advance_to(orbit, end)
    advance = first + (last - first) * chance.choice((0.01, 0.5, chance.random(), chance.random()))
    if steps[index].kind is PlaceKind.BURN:
        after = follower.after(course, places[: index + 1], CourseStep(PlaceKind.BURN, advance))
        steps[index] = steps[index]._replace(where=advance_to(after.orbit, end))
    steps.insert(index, CourseStep(PlaceKind.BURN, advance))
    free = (
        s._replace(where=s.where or 1e-6) if s.kind is PlaceKind.PERIAPSIS_BURN else s
        for s in steps
    )
    return course._replace(steps=tuple(free))


def with_a_dive(follower: Follower, course: Course) -> list[Course]:
    """The course with its boost made low down after a brake, if that is cheaper (Oberth's way)."""
    first, second, *_ = course.steps
    here, boosted, left = follower.follow(course)[:3]
    if second.kind is not PlaceKind.LEAVE or not here.orbit.period:
        return []
    gm, low, options = here.orbit.gm, 1.01 * follower.surface(here.centre), []
    fast = math.sqrt(2 * (boosted.orbit.specific_energy + gm / low))
    for count in range(_DIVES):
        advance = first.where + math.tau * (count / _DIVES - 0.5)
        position, velocity = here.orbit.state_at(time_after(here.orbit, advance))
        if abs(position) < 2 * low:
            continue
        brake = speed_to_turn_at(here.orbit, position, velocity, low) - abs(velocity)
        boost = fast - math.sqrt(
            (abs(velocity) + brake) ** 2 + 2 * gm * (1 / low - 1 / abs(position))
        )
        if abs(brake) + abs(boost) < abs(first.size):
            steps = (
                CourseStep(PlaceKind.BURN, advance, brake),
                CourseStep(PlaceKind.PERIAPSIS_BURN, 0.0, boost),
                second,
            )
            ends = follower.follow(course._replace(steps=steps))[-1]
            options.append((abs(ends.orbit.velocity - left.orbit.velocity), count, steps))
    return [course._replace(steps=(*min(options)[2], *course.steps[2:]))] if options else []


def without_idle_burns(follower: Follower, course: Course) -> Course:
    """The same course without the burns that have shrunk to next to nothing."""
    least = 1e-5 * course.cost
    if all(abs(step.size) > least for step in course.steps if step.is_burn):
        return course
    old, places = follower.follow(course), [follower.first(course.start, course.delay)]
    steps: list[CourseStep] = []
    for index, step in enumerate(course.steps):
        is_needed = not steps and not course.steps[index + 1].is_burn if step.is_burn else True
        if is_needed or abs(step.size) > least:
            where = advance_to(places[-1].orbit, old[index + 1].time)
            steps.append(step._replace(where=where) if step.kind is PlaceKind.BURN else step)
            places.append(follower.after(course, places, steps[-1]))
    return course._replace(steps=tuple(steps))
