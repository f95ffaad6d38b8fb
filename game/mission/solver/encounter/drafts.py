"""Rough courses, drawn at random along the routes that lead to a level's goals."""

import math
import random
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise, takewhile

import numpy as np

from game.mission.bodies import Body, common_centre
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Measure
from game.mission.level import Level
from game.mission.solver.encounter.course import (
    BurnPlace,
    Course,
    CourseStep,
    Follower,
    PlaceKind,
    Start,
    advance_to,
)
from game.mission.solver.encounter.margins import next_periapsis
from game.mission.solver.encounter.transfers import TransferGuess, leaving_speeds
from game.physics.orbit import Orbit
from game.physics.trajectory import Apsis

_MOST_PIECES = 6

Route = tuple[CourseStep, ...]  # Crossings and goals, with no burns and no numbers yet.


def routes(level: Level, centre: Body, goals_met: int) -> Iterator[Route]:
    """Yields the direct route from a centre, and then those that start with a slingshot."""
    bodies = [goal.around or level.primary for goal in level.goals[goals_met:]]
    rest: Route = (CourseStep(PlaceKind.GOAL),)
    for here, there in pairwise(bodies):
        rest += (*_crossings(here, there), CourseStep(PlaceKind.GOAL))
    yield _crossings(centre, bodies[0]) + rest
    for helper in level.moons_of(common_centre((centre, bodies[0]))):
        if helper not in centre.lineage + bodies[0].lineage:
            yield _crossings(centre, helper) + _crossings(helper, bodies[0]) + rest


def _crossings(here: Body, there: Body) -> Route:
    shared = common_centre((here, there))
    up, down = (body.lineage[: body.lineage.index(shared)] for body in (here, there))
    return (
        *(CourseStep(PlaceKind.LEAVE) for _ in up),
        *(CourseStep(PlaceKind.ENTER, body=b) for b in reversed(down)),
    )


def first_encounter(centre: Body, route: Route) -> tuple[list[Body], Body | None]:
    """The bodies that a route leaves first, and the one that it then enters before any goal."""
    count = len(list(takewhile(lambda step: step.kind is PlaceKind.LEAVE, route)))
    return list(centre.lineage[:count]), route[count].body


def speed_to_turn_at(orbit: Orbit, position: complex, velocity: complex, radius: float) -> float:
    """The speed, in the same direction, that puts an apsis at a radius."""
    arm = (position.conjugate() * velocity).imag / abs(velocity)
    return math.sqrt(2 * orbit.gm * (1 / abs(position) - 1 / radius) / (1 - (arm / radius) ** 2))


class CourseDraft:
    """One course while it is being made. Each method adds steps, and may raise a `NO_COURSE`."""

    def __init__(
        self, follower: Follower, start: Start, time: float, chance: random.Random
    ) -> None:
        """The first burn is to be at about this time."""
        lap = start.arc.orbit.period
        delay = (time - start.arc.start) // lap * lap if lap else 0.0
        self._follower, self._chance = follower, chance
        self.course = Course(start, (), delay)
        self.places = [follower.first(start, delay)]

    @classmethod
    def with_new_ending(
        cls, follower: Follower, course: Course, chance: random.Random
    ) -> "CourseDraft":
        """The same way to the last sphere that a course enters, and anything from there."""
        entries = [index for index, step in enumerate(course.steps) if step.body]
        if not entries:
            raise ValueError("the course enters no sphere")
        draft, rest = (
            cls(follower, course.start, course.start.arc.start, chance),
            course.steps[entries[-1] :],
        )
        draft.course = course._replace(steps=course.steps[: entries[-1]])
        draft.places = follower.follow(draft.course)
        draft._go_along(
            tuple(step for step in rest if not step.is_burn), rest[0].where + course.delay
        )
        return draft

    @property
    def here(self) -> BurnPlace:
        return self.places[-1]

    def add(self, step: CourseStep) -> None:
        """A burn that is too big for the engine is made in pieces, a lap apart."""
        if not step.is_burn or step.kind is PlaceKind.LAST_BRAKE:
            self._append(step)
            return
        first, *others = self._pieces(step.size)
        self._append(step._replace(size=first))
        for size in others:
            orbit = self.here.orbit
            if not orbit.period:
                raise ArithmeticError("there is no next lap")
            self._append(
                CourseStep(PlaceKind.BURN, advance_to(orbit, orbit.epoch + orbit.period), size)
            )

    def _pieces(self, size: float) -> list[float]:
        """The biggest is at the fast end, so that the laps between them are short."""
        largest = 0.99 * self._follower.level.craft.largest_burn
        if abs(size) <= largest:
            return [size]
        if (count := math.ceil(abs(size) / largest)) > _MOST_PIECES:
            raise ArithmeticError("the burn needs too many pieces")
        pieces = [math.copysign((abs(size) - largest) / (count - 1), size)] * (count - 1)
        return [*pieces, largest] if size > 0 else [-largest, *pieces]

    def _append(self, step: CourseStep) -> None:
        self.places.append(self._follower.after(self.course, self.places, step))
        self.course = self.course._replace(steps=(*self.course.steps, step))

    def burn(self, time: float, delta_v: float) -> None:
        self.add(CourseStep(PlaceKind.BURN, advance_to(self.here.orbit, time), delta_v))

    def complete(self, route: Route, transfer: TransferGuess | None) -> None:
        """Goes along a route, which starts with a transfer if it has an encounter to aim at."""
        if transfer:
            self._depart(transfer)
        self._go_along(route, transfer.entry if transfer else None)

    def _go_along(self, route: Route, entry: float | None) -> None:
        for step in route:
            if step.kind is PlaceKind.LEAVE:
                self._leave(may_burn=entry is None)
            elif step.body:
                self._enter(step.body, entry or self._nearest_time(step.body))
                entry = None
            else:
                self._meet(self._follower.level.goals[self.here.goals_met])

    def _depart(self, transfer: TransferGuess) -> None:
        """If the burn is in pieces, they start so many laps sooner that the last is on time."""
        self.burn(transfer.time, transfer.delta_v)
        lap = self.course.start.arc.orbit.period
        if lap and (late := round((self.here.time - transfer.time) / lap)):
            self.course = self.course._replace(delay=self.course.delay - late * lap)
            self.places = self._follower.follow(self.course)

    def _leave(self, may_burn: bool) -> None:
        here, chance = self.here, self._chance
        is_held = (here.orbit.apoapsis or math.inf) < here.centre.sphere
        if may_burn and (is_held or (not self.course.steps and chance.random() < 0.3)):
            time = self._some_time()
            position, velocity = here.orbit.state_at(time)
            speed = float(leaving_speeds(here.centre, abs(position), chance.random()))
            self.burn(time, speed - abs(velocity))
        elif not self.course.steps or (may_burn and chance.random() < 0.1):
            self._trim()
        self.add(CourseStep(PlaceKind.LEAVE))

    def _enter(self, body: Body, time: float) -> None:
        assert body.orbit is not None
        follower, chance, orbit = self._follower, self._chance, self.here.orbit
        goal, surface = follower.level.goals[self.here.goals_met], follower.surface(body)
        heights = [1.01 * surface, surface * (body.sphere / surface) ** (chance.random() ** 1.5)]
        if goal.around != body or not (goal.lands or goal.ends_in_orbit):
            heights += heights[1:] * 3
        if goal.around == body:
            rings = [
                band.target + chance.uniform(-1, 1) * band.tolerance
                for band in goal.rings(orbit).values()
            ]
            heights += 2 * ([chance.random() * surface] * 2 if goal.lands else rings)
        speed = abs(orbit.state_at(time).velocity - body.orbit.state_at(time).velocity)
        angle = follower.entry_angle(body, speed, max(chance.choice(heights), 1e-3 * surface))
        size = follower.pass_size(body, speed, angle * chance.choice((-1, 1)))
        self.add(CourseStep(PlaceKind.ENTER, time - self.course.delay, size, body))

    def _nearest_time(self, body: Body) -> float:
        assert body.orbit is not None and body.orbit.period
        here = self.here
        span = min(1.5 * body.orbit.period, self.course.start.deadline - here.time)
        if here.centre.parent and not here.orbit.is_bound:
            span = 2 * (next_periapsis(here.orbit) - here.time)
        times = here.time + span * np.linspace(0.01, 1, 100)
        gaps = abs(here.orbit.states_at(times)[0] - body.orbit.states_at(times)[0])
        return float(times[np.maximum(gaps, body.sphere).argmin()])

    def _meet(self, goal: Goal) -> None:
        chance = self._chance.random()
        if goal.ends_in_orbit and chance < 0.8:
            self._shape_orbit(goal)
        elif goal.escapes and chance < 0.3:
            self._own_burn(goal)
        elif goal.lands and chance < 0.4:
            self._come_down(goal)
        if not self.course.steps:
            self._trim()
        if goal.lands:
            self._soften(goal)
        self.add(CourseStep(PlaceKind.GOAL))

    def _own_burn(self, goal: Goal) -> None:
        """One of the burns that the goal itself suggests."""
        arc = self._follower.arc(self.here)
        if burns := goal.next_burns(arc, self._some_time()):
            burn = self._chance.choice(burns)
            if not isinstance(burn.at, Apsis):
                self.burn(burn.at, burn.delta_v)

    def _shape_orbit(self, goal: Goal) -> None:
        """A chain of burns at apsides, each of which moves the opposite one."""
        here, chance = self.here, self._chance
        rings = goal.rings(here.orbit)
        near = rings[Apsis.PERIAPSIS].target if Apsis.PERIAPSIS in rings else here.orbit.periapsis
        far = (
            rings[Apsis.APOAPSIS].target
            if Apsis.APOAPSIS in rings
            else near * 10 ** chance.random()
        )
        high = min(0.9 * here.centre.sphere, 30 * far) * chance.uniform(0.3, 1)
        chain = chance.choice(([far], [far], [near], [far, near], [near, far], [high, near, far]))
        if chance.random() < (0.2 if self.course.steps else 0.5):
            self._trim()
        for number, radius in enumerate(chain):
            orbit = self.here.orbit
            if number and orbit.period:
                time = orbit.epoch + orbit.period / 2
            elif orbit.period and (orbit.is_circle or chance.random() < 0.3):
                time = orbit.apsis_time(Apsis.APOAPSIS) or self._some_time()
            elif not orbit.apsis_time(Apsis.PERIAPSIS) or chance.random() < 0.1:
                time = self._some_time()
            else:
                self._turn_at(None, radius)
                continue
            self._turn_at(time, radius)

    def _turn_at(self, time: float | None, radius: float) -> None:
        """The burn that puts an apsis at a radius, made at a time or else at the periapsis."""
        orbit = self.here.orbit
        position, velocity = orbit.state_at(next_periapsis(orbit) if time is None else time)
        speed = speed_to_turn_at(orbit, position, velocity, radius)
        if time is None:
            self.add(CourseStep(PlaceKind.PERIAPSIS_BURN, 0.0, speed - abs(velocity)))
        else:
            self.burn(time, speed - abs(velocity))

    def _come_down(self, goal: Goal) -> None:
        here, chance = self.here, self._chance
        surface = self._follower.surface(here.centre)
        if here.orbit.periapsis > surface and not here.orbit.is_bound and chance.random() < 0.7:
            self._turn_at(None, here.orbit.periapsis * 1.01 * 20 ** (chance.random() ** 3))
        if chance.random() < 0.5:
            self._own_burn(goal)
        else:
            self._turn_at(self._some_time(), surface * (1 - chance.random() ** 2) * 0.99)

    def _soften(self, goal: Goal) -> None:
        """The brake just above the ground, if the goal limits the speed there."""
        arc = self._follower.arc(self.here)
        for reading in goal.readings(arc):
            speed = math.sqrt(max(2 * (arc.orbit.specific_energy + arc.orbit.gm / arc.surface), 0))
            if reading.measure is Measure.SPEED and speed > reading.tolerance:
                height = 0.02 * (reading.tolerance * arc.surface) ** 2 / arc.orbit.gm
                self.add(CourseStep(PlaceKind.LAST_BRAKE, height, 0.9 * reading.tolerance - speed))

    def _trim(self) -> None:
        time, chance = self._some_time(), self._chance
        speed = abs(self.here.orbit.state_at(time).velocity)
        self.burn(time, speed * chance.choice((-1, 1)) * 10 ** chance.uniform(-3.5, -0.3))

    def _some_time(self) -> float:
        """A time on the coast, most often early, or near its periapsis."""
        arc, chance = self._follower.arc(self.here), self._chance
        lap = arc.orbit.period or arc.orbit.force.circular_period(abs(arc.orbit.position))
        end = min(arc.impact or math.inf, arc.leaves or math.inf, arc.start + lap)
        end = min(
            end, self.course.start.deadline if self.course.steps else self.course.start.arc.end
        )
        if chance.random() < 0.2 and not arc.orbit.is_circle:
            with suppress(ArithmeticError):
                if arc.start <= (time := next_periapsis(self.here.orbit)) < end:
                    return time
        power = 1 if arc.orbit.is_circle else chance.choice((1, 3))
        return arc.start + (end - arc.start) * chance.uniform(0.01, 0.99) ** power
