"""The rest of a flight as a problem in numbers: where a trial leads, and what it misses by."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.bodies import Satellite
from game.mission.flight import Flight, fly
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Band, Bound, Measure
from game.mission.level import Level
from game.mission.plan import Burn, Plan
from game.mission.solver.effort import Effort
from game.mission.solver.general import goal_conditions as goals
from game.mission.solver.general.clearance import (
    dodge_clearance,
    path_clearance,
    point_clearance,
    radii_reached,
    solid_clearances,
)
from game.mission.solver.general.condition import Condition, Scales, from_reading, positive
from game.mission.solver.general.trial import Dodge, Kind, Move, Trial, time_after
from game.mission.solver.limits import Limits
from game.physics.trajectory import Apsis

NO_PATH = (ArithmeticError, ValueError)  # What following a trial raises if it is nonsense.
EDGE = 0.97  # The most of a tolerance that is aimed at.
_MARGIN = 2e-4  # How far from a zone or a limit a trial aims to stay.

# What each part of following a trial costs, in units of `Effort`.
_STEP_WORK = 0.55
_ZONE_WORK = 0.4
_SECTOR_WORK = 1.0
_WATCHING_WORK = 2.5
_MEMORY_WORK = 1.0  # For each reading of a goal that remembers.
_OTHER_LAW = 4.5  # How many times slower it all is under another law than Newton's.


class TrialStage(NamedTuple):
    """How things stand after some steps of a trial."""

    arc: Arc
    time: float
    number: int  # Of the goal that is next.
    goal: Goal | None  # That goal, with what has been done towards it.
    nearest: tuple[Condition, ...]  # The best that each of its readings has been, if it remembers.
    doses: tuple[float, ...]  # The time spent in each keep-out zone.
    ready: float  # When the engine can next fire.
    conditions: tuple[Condition, ...]  # Of all the steps so far.


@dataclass(frozen=True, eq=False)
class Problem:
    """What is left to do in a flight that has got as far as `now`.

    It follows a trial step by step, which is quicker than `fly` and goes on through anything that
    would end a flight. It knows nothing of hazards except those that it is told to dodge or watch.
    """

    so_far: Flight
    now: float
    limits: Limits
    effort: Effort
    slack: float = EDGE  # The part of each band that a trial may use.
    dodges: tuple[Dodge, ...] = ()
    watched: tuple[Satellite, ...] = ()  # Solids to keep clear of all the way.

    @property
    def level(self) -> Level:
        return self.so_far.level

    @cached_property
    def start(self) -> TrialStage:
        flight, coast = self.so_far, self.so_far.last_coast
        number = len(flight.goal_times)
        goal = flight.goal_on(number, coast)
        if goal.remembers:
            goal = goal.after(coast.between(max(coast.start, flight.goal_start(number)), self.now))
        doses = tuple(flight.time_inside(zone, self.now) for zone in self.level.keep_out_zones)
        return TrialStage(coast, self.now, number, goal, (), doses, self.limits.ready, ())

    @cached_property
    def radius(self) -> float:
        orbit = self.start.arc.orbit
        return abs(orbit.state_at(self.now).position)

    @cached_property
    def speed(self) -> float:
        """The circular speed where the craft is, which sets the scale of the burns."""
        return self.start.arc.orbit.force.circular_speed(self.radius)

    def motors_left(self, trial: Trial) -> list[float]:
        fired = [burn.delta_v for burn in self.so_far.burns] + [step.delta_v for step in trial]
        return self.level.craft.motors_left(fired)

    @cached_property
    def most_burns(self) -> float:
        motors = len(self.motors_left(())) if self.level.craft.motors else math.inf
        return min(self.limits.burns, motors)

    @cached_property
    def last_time(self) -> float:
        """More laps always make a meeting cheaper, so there the search sets a limit of its own."""
        return self.limits.horizon if self.level.meetings else self.limits.deadline

    @cached_property
    def adrift(self) -> Flight:
        """The flight if it did not burn again."""
        return fly(self.level, self.so_far.plan)

    @cached_property
    def landing_speed(self) -> float:
        """The least limit that any landing puts on the speed."""
        landings = (goal for goal in self.level.goals if goal.lands)
        readings = (each for goal in landings for each in goal.readings(self.start.arc))
        limits = (r for r in readings if (r.measure, r.bound) == (Measure.SPEED, Bound.AT_MOST))
        return min((each.tolerance for each in limits), default=math.inf)

    @cached_property
    def last_moment(self) -> float:
        """A radius so low that the rest of the fall adds little to a landing's speed."""
        arc = self.start.arc
        height = 0.005 * self.landing_speed**2 / arc.orbit.force.pull(arc.surface)
        return float(arc.surface + min(height, 1e-4 * arc.surface))

    def follow(self, trial: Trial, known: Sequence[TrialStage] = ()) -> list[TrialStage]:
        """The start and the stage after each step. The first few may be `known` already.

        Raises one of `NO_PATH` where the numbers make no path.
        """
        stages = list(known) or [self.start]
        for step in trial[len(stages) - 1 :]:
            stages.append(self.after(stages[-1], step))
        return stages

    def conditions(self, stages: Sequence[TrialStage]) -> list[Condition]:
        last = stages[-1]
        found = list(last.conditions)
        if self.last_time < math.inf:
            used = (last.time - self.now) / (self.last_time - self.now)
            found.append(positive(math.log(2 / (1 + used)), _MARGIN / 4))
        for zone, dose in zip(self.level.keep_out_zones, last.doses, strict=True):
            if zone.max_time:
                found.append(positive(math.log(2 / (1 + dose / zone.max_time)), _MARGIN))
        for dodge in self.dodges:
            arc = next((each for each in stages[::-1] if each.time <= dodge.time), stages[0]).arc
            is_due = dodge.time <= last.time
            clearance = dodge_clearance(dodge, arc.orbit, arc.craft_radius) if is_due else 1.0
            found.append(self._clear_of(dodge.solid, clearance))
            self.spend(1.5 * _STEP_WORK)
        return found

    def plan(self, trial: Trial) -> Plan:
        stages = self.follow(trial)[1:]
        # A file reads a time of next to nothing as zero.
        return self.so_far.plan + tuple(
            Burn(stage.time if stage.time > 1e-9 else 0.0, step.delta_v)
            for step, stage in zip(trial, stages, strict=True)
            if step.is_burn
        )

    def spend(self, work: float) -> None:
        self.effort.spend(work * (_OTHER_LAW if self.start.arc.centre.law else 1))

    def can_move(self, step: Move, stage: TrialStage) -> bool:
        """Whether the place of the step after a stage is the trial's to choose."""
        if step.is_burn or stage.goal is None:
            return step.kind is Kind.BURN
        return not (stage.goal.lands or goals.is_met_at_a_burn(stage.goal))

    def time_of(self, step: Move, stage: TrialStage) -> float:
        if self.can_move(step, stage):
            return time_after(stage.arc.orbit, stage.time, step.advance)
        if step.is_burn:
            return goals.arrival(stage.arc, stage.time, self.last_moment)
        if stage.goal and stage.goal.lands:
            return goals.arrival(stage.arc, stage.time, stage.arc.surface)
        return stage.time

    def after(self, stage: TrialStage, step: Move) -> TrialStage:
        arc, goal, time = stage.arc, stage.goal, self.time_of(step, stage)
        assert goal is not None
        position, velocity = arc.orbit.state_at(time)
        found = list(stage.conditions)
        self.spend(_STEP_WORK)
        if self.can_move(step, stage):
            low, high = radii_reached(arc.orbit, stage.time, time, abs(position))
            found.append(positive(low / arc.surface - 1, goals.GROUND_MARGIN))
            found.append(positive(math.log(self.limits.far / high) / 10, _MARGIN / 10))
        elif step.is_burn:
            found.append(positive(1 - abs(position) / self.last_moment + 1e-4, 1e-4))
        doses = self._through_zones(stage, time, found)
        for solid in self.watched:
            clearances = solid_clearances(solid, arc.between(stage.time, time))
            found += [self._clear_of(solid, each) for each in clearances]
            self.spend(_WATCHING_WORK * (time > stage.time))
        nearest = stage.nearest
        if goal.remembers:
            coast = arc.between(stage.time, time)
            now = self._read(goal, stage.number, coast)
            pairs = zip(now, nearest or now, strict=True)
            nearest = tuple(min(pair, key=lambda each: each.miss) for pair in pairs)
            goal = goal.after(coast) if step.is_burn else goal
            self.spend(_MEMORY_WORK * (0.5 + len(now)))
        if not step.is_burn:
            found += nearest or self._at_the_goal(goal, stage, time)
            number = stage.number + 1
            following = self.level.goals[number] if number < len(self.level.goals) else None
            return TrialStage(arc, time, number, following, (), doses, stage.ready, tuple(found))

        for zone in self.level.no_burn_zones:
            found.append(positive(point_clearance(zone.sector, position), _MARGIN))
        if interval := self.limits.interval:
            found.append(positive(math.asinh((time - stage.ready) / interval) / 4, 1e-6))
        velocity *= 1 + step.delta_v / abs(velocity)
        arc = arc.on(arc.orbit.through(position, velocity, time), burns=1)
        return TrialStage(
            arc, time, stage.number, goal, nearest, doses, time + interval, tuple(found)
        )

    def _clear_of(self, solid: Satellite, clearance: float) -> Condition:
        return positive(clearance, 0.02 * solid.radius / self.radius + 1e-9)

    def _through_zones(
        self, stage: TrialStage, time: float, found: list[Condition]
    ) -> tuple[float, ...]:
        """Adds the conditions of keeping out during a coast, and returns the doses after it."""
        orbit, doses = stage.arc.orbit, []
        for zone, dose in zip(self.level.keep_out_zones, stage.doses, strict=True):
            sector, moves = zone.sector, time > stage.time
            self.spend(moves * (_ZONE_WORK if sector.is_ring else _SECTOR_WORK))
            if zone.max_time:
                dose += sector.time_inside(orbit, stage.time, time) if moves else 0.0
            elif moves:
                found.append(positive(path_clearance(sector, orbit, stage.time, time), _MARGIN))
            else:
                position = orbit.state_at(time).position
                found.append(positive(point_clearance(sector, position), _MARGIN))
            doses.append(dose)
        return tuple(doses)

    def _at_the_goal(self, goal: Goal, stage: TrialStage, time: float) -> list[Condition]:
        arc = stage.arc.between(stage.time, time)
        if meeting := goal.meeting:
            return goals.meeting_conditions(meeting, arc, time, self.speed, self.slack)
        found = goals.path_conditions(goal, arc, self.speed)
        found += goals.roundness(self._rings[stage.number], arc.orbit, self.slack)
        return found + self._read(goal, stage.number, goals.grounded(arc) if goal.lands else arc)

    def _read(self, goal: Goal, number: int, arc: Arc) -> list[Condition]:
        scales = self._scales[number]
        return [from_reading(each, scales, self.slack, EDGE) for each in goal.readings(arc)]

    @cached_property
    def _scales(self) -> list[Scales]:
        datum = self.start.arc.centre.datum
        return [Scales(goal.reach or self.radius, self.speed, datum) for goal in self.level.goals]

    @cached_property
    def _rings(self) -> list[dict[Apsis, Band]]:
        return [goal.rings(self.level.start) for goal in self.level.goals]
