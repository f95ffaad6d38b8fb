"""A course: burns, crossings and goals in a set order, followed without looking for anything.

A real path meets a planet only for a sliver of all burns, and is wild there. So a course names the
time and the place at which it enters each sphere, and goes on from that place however far off the
craft really is. That gap is one more thing to bring to zero, and every figure changes gently.
"""

import cmath
import math
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.level import Level
from game.mission.solver.encounter.margins import (
    clearance,
    goal_margins,
    inverse_apoapsis,
    next_periapsis,
    time_down_to,
)
from game.physics.force import G
from game.physics.orbit import Orbit
from game.physics.spheres import exit_time
from game.physics.trajectory import Apsis, State

NO_COURSE = (ArithmeticError, ValueError)

_WIDEST_ENTRY = 1.5  # In radians from straight in. A right angle would only touch the sphere.
_LONGEST_AXIS = 100  # In distances from the centre. A longer ellipse counts as this long.
_SOONEST = 1e-5  # In radians of a circle. Burns at one instant would merge.


class PlaceKind(Enum):
    """What a step does, and what its `where` means."""

    BURN = auto()  # So much eccentric anomaly after the last burn or crossing.
    PERIAPSIS_BURN = auto()  # About so many radians past it. At exactly 0 it stays there.
    LAST_BRAKE = auto()  # So high above the ground.
    LEAVE = auto()
    ENTER = auto()  # At this time. Its `size` is the side and the width of the pass.
    GOAL = auto()  # The next goal is to be met on this coast.


class CourseStep(NamedTuple):
    kind: PlaceKind
    where: float = 0.0
    size: float = 0.0
    body: Body | None = None  # The one that is entered.

    @property
    def is_burn(self) -> bool:
        return self.kind in (PlaceKind.BURN, PlaceKind.PERIAPSIS_BURN, PlaceKind.LAST_BRAKE)


@dataclass(frozen=True, eq=False)
class Start:
    """A stretch of the craft's present path, on which a course's first burn may be made."""

    arc: Arc
    goals_met: int
    window: float  # How long it is worth waiting for that burn.
    deadline: float


class Course(NamedTuple):
    start: Start
    steps: tuple[CourseStep, ...]  # The first is a burn.
    # All of it is so much later. Only whole laps of the first orbit can be flown, but letting it
    # vary smoothly lets a course slide to the best day of a launch window.
    delay: float = 0.0

    @property
    def cost(self) -> float:
        return sum(abs(step.size) for step in self.steps if step.is_burn)

    @property
    def burns(self) -> int:
        return sum(step.is_burn for step in self.steps)

    @property
    def shape(self) -> tuple[object, ...]:
        """What polishing seldom changes: the order of its steps, and the side of each pass."""
        steps = ((s.kind, s.body and s.body.name, s.size > 0) for s in self.steps)
        return self.start, *steps


class BurnPlace(NamedTuple):
    """Where a course has got to after a step, and what that step needs."""

    centre: Body
    orbit: Orbit
    time: float
    goals_met: int
    margins: tuple[float, ...] = ()  # None may be negative. A whole radius or radian is about 1.
    gap: complex | None = None  # It must be zero.


class Follower:
    """Follows courses through one level. Raises one of `NO_COURSE` where a step has no meaning."""

    def __init__(self, level: Level, use: float) -> None:
        self.level, self._use = level, use  # The part of each tolerance that may be used.

    def follow(self, course: Course, known: list[BurnPlace] | None = None) -> list[BurnPlace]:
        """The place before the first step and after each, of which the first may be `known`."""
        places = known or [self.first(course.start, course.delay)]
        for step in course.steps[len(places) - 1 :]:
            places.append(self.after(course, places, step))
        return places

    def first(self, start: Start, delay: float) -> BurnPlace:
        arc = start.arc
        orbit = Orbit(arc.orbit.gm, *arc.orbit.state_at(arc.start), arc.start + delay)
        return BurnPlace(arc.centre, orbit, arc.start, start.goals_met)

    def after(self, course: Course, places: list[BurnPlace], step: CourseStep) -> BurnPlace:
        here = places[-1]
        if step.kind is PlaceKind.LEAVE:
            return self._leave(here)
        if step.kind is PlaceKind.ENTER:
            return self._enter(here, step, step.where + course.delay)
        if step.kind is PlaceKind.GOAL:
            goal = self.level.goals[here.goals_met]
            own, time = goal_margins(goal, self.arc(here), self._use)
            left = (course.start.deadline - time) / (course.start.deadline - course.start.arc.start)
            margins = (*own, self._inside(here, time), left - 1e-4)
            return BurnPlace(here.centre, here.orbit, time, here.goals_met + 1, margins)
        return self._burn(here, step, course.start if len(places) == 1 else None)

    def arc(self, place: BurnPlace) -> Arc:
        craft, time = self.level.craft, max(place.time, place.orbit.epoch)
        return Arc(place.centre, place.orbit, time, math.inf, craft.mass, craft.radius)

    def surface(self, body: Body) -> float:
        return body.radius + self.level.craft.radius

    def pass_size(self, body: Body, speed: float, angle: float) -> float:
        """The `size` of an entry at a speed, and at an angle from straight in."""
        part = max(-0.999, min(angle / _WIDEST_ENTRY, 0.999))
        return math.asinh(math.atanh(part) / self.entry_angle(body, speed, self.surface(body)))

    def entry_angle(self, body: Body, speed: float, periapsis: float) -> float:
        """The angle from straight in at which an entry leads to a periapsis."""
        fall = 2 * body.gm * max(1 / periapsis - 1 / body.sphere, 0)
        return math.asin(min(periapsis * math.sqrt(speed**2 + fall) / (speed * body.sphere), 1))

    def _burn(self, here: BurnPlace, step: CourseStep, start: Start | None) -> BurnPlace:
        orbit, surface = here.orbit, self.surface(here.centre)
        if step.kind is PlaceKind.BURN:
            time = time_after(orbit, step.where)
        elif step.kind is PlaceKind.LAST_BRAKE:
            time = time_down_to(orbit, surface + step.where)
        else:
            time = next_periapsis(orbit) + step.where * _radian(orbit, orbit.periapsis)
        position, velocity = orbit.state_at(time)
        radian = _radian(orbit, max(abs(position), abs(orbit.position)))
        if start:  # The way to the first burn has been flown already.
            margins = (time - here.time) / radian, min((start.arc.end - time) / radian - 1e-3, 9)
        else:
            wait = (time - orbit.epoch - self.level.craft.burn_interval) / radian - _SOONEST
            low = 1.0 if step.kind is PlaceKind.LAST_BRAKE else clearance(orbit, surface, time)
            margins = min(wait, (time - here.time) / radian), min(low, self._inside(here, time))
        after = Orbit(orbit.gm, position, velocity * (1 + step.size / abs(velocity)), time)
        return BurnPlace(here.centre, after, time, here.goals_met, margins)

    def _leave(self, here: BurnPlace) -> BurnPlace:
        body, orbit = here.centre, here.orbit
        assert body.parent is not None and body.orbit is not None
        edge = min(body.sphere, (orbit.apoapsis or math.inf) * (1 - 1e-12))
        time = exit_time(orbit, edge) or orbit.epoch
        ours, theirs = orbit.state_at(time), body.orbit.state_at(time)
        after = self._orbit(body.parent, State(ours[0] + theirs[0], ours[1] + theirs[1]), time)
        gets_out = min(0.99 - body.sphere * inverse_apoapsis(orbit), 1.0)
        margins = gets_out, clearance(orbit, self.surface(body), time)
        return BurnPlace(body.parent, after, time, here.goals_met, margins)

    def _enter(self, here: BurnPlace, step: CourseStep, time: float) -> BurnPlace:
        body, orbit = step.body, here.orbit
        assert body is not None and body.orbit is not None and body.orbit.period
        ours, theirs = orbit.state_at(time), body.orbit.state_at(time)
        velocity = ours.velocity - theirs.velocity
        grazing = self.entry_angle(body, abs(velocity), self.surface(body))
        angle = _WIDEST_ENTRY * math.tanh(grazing * math.sinh(step.size))
        position = -body.sphere * velocity / abs(velocity) * cmath.rect(1, angle)
        # As seen turning with the body, the gap stays the same when the whole course is delayed.
        gap = (ours.position - theirs.position - position) / theirs.position
        wait = (time - here.time) * math.tau / body.orbit.period - _SOONEST
        margins = wait, clearance(orbit, self.surface(here.centre), time), self._inside(here, time)
        after = self._orbit(body, State(position, velocity), time)
        return BurnPlace(body, after, time, here.goals_met, margins, gap)

    def _inside(self, here: BurnPlace, until: float) -> float:
        """How far a coast keeps within its centre's sphere."""
        orbit, sphere = here.orbit, here.centre.sphere
        if sphere == math.inf or until <= orbit.epoch:
            return 1.0
        if (orbit.apsis_time(Apsis.APOAPSIS) or math.inf) < until:
            return 0.99 - (orbit.apoapsis or 0) / sphere
        return 1 - abs(orbit.state_at(until).position) / sphere

    def _orbit(self, centre: Body, state: State, time: float) -> Orbit:
        return Orbit(centre.gm + G * self.level.craft.mass, *state, time)


def time_after(orbit: Orbit, advance: float) -> float:
    """When a `BURN` step is made."""
    return orbit.time_at_anomaly(orbit.anomaly_at(orbit.epoch) + advance * _anomaly_unit(orbit))


def advance_to(orbit: Orbit, time: float) -> float:
    """The `where` of a `BURN` step that is made at a time."""
    return (orbit.anomaly_at(time) - orbit.anomaly_at(orbit.epoch)) / _anomaly_unit(orbit)


def _anomaly_unit(orbit: Orbit) -> float:
    return 1 / math.sqrt(max(abs(orbit.conic.alpha), 1 / (_LONGEST_AXIS * abs(orbit.position))))


def _radian(orbit: Orbit, radius: float) -> float:
    """The time in which a circular orbit at a distance turns through one radian."""
    return math.sqrt(radius**3 / orbit.gm)
