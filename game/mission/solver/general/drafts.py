"""Rough trials, drawn at random but leaning to what often pays in orbit.

That is burning at an apsis, putting an apsis at a distance that the level mentions, waiting whole
laps, and stopping or turning round. Nothing here needs to be exact, as every trial is polished.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random

import numpy as np

from game.mission.goals.approach import Meeting
from game.mission.goals.readings import Measure
from game.mission.solver.general.pieces import equal_pieces, motor_pieces
from game.mission.solver.general.polish import SOONEST
from game.mission.solver.general.problem import Problem, TrialStage
from game.mission.solver.general.trial import (
    Kind,
    Move,
    Trial,
    advance_until,
    burn_count,
    cost,
    next_apsis,
    time_after,
)
from game.physics.trajectory import Apsis, State, Trajectory

_MOST_LAPS = 40
_LAPS_TO_DODGE = 4
_STEEP = 0.02  # The periapsis of a steep path, as a part of its distance now.
_PASSES_A_LAP = 16
_DRAWING_WORK = 0.6
_SCANNING_WORK = 3.0


@dataclass
class TrialDraft:
    """A trial that is being put together, step by step."""

    problem: Problem
    steps: Trial
    stages: list[TrialStage]
    budget: float  # The Δv that the whole trial should keep to.
    until: float  # The time by which it should have met the next goal.

    @property
    def stage(self) -> TrialStage:
        return self.stages[-1]

    @property
    def orbit(self) -> Trajectory:
        return self.stage.arc.orbit

    @property
    def burns_left(self) -> float:
        return self.problem.most_burns - burn_count(self.steps)

    @property
    def motors_left(self) -> list[float]:
        return self.problem.motors_left(self.steps)

    def state_after(self, advance: float) -> State:
        return self.orbit.state_at(time_after(self.orbit, self.stage.time, advance))

    def advance_until(self, time: float) -> float:
        return advance_until(self.orbit, self.stage.time, time)

    def add(self, step: Move) -> None:
        self.stages.append(self.problem.after(self.stage, step))
        self.steps += (step,)

    def burn(self, advance: float, pieces: Sequence[float]) -> None:
        """Adds burns at one place, one straight after another or as few laps apart as may be."""
        interval = self.problem.limits.interval
        for delta_v in pieces[: int(min(self.burns_left, len(pieces)))]:
            if interval:
                soonest = self.advance_until(self.stage.ready + 1e-4 * interval)
                laps = math.ceil(max(soonest - advance, 0) / math.tau)
                comes_round = self.orbit.period and self.stage.arc.impact is None
                advance = advance + math.tau * laps if comes_round else max(advance, soonest)
            self.add(Move(Kind.BURN, max(advance, SOONEST * bool(self.steps)), delta_v))
            advance = 0.0


class Drafter:
    """Draws the steps of trials for one problem. All its choices come from the `dice`."""

    def __init__(self, problem: Problem, dice: Random) -> None:
        self._problem, self._dice = problem, dice

    def to_next_goal(self, draft: TrialDraft, burns: int) -> None:
        """Adds about so many burns, and the step that meets the next goal."""
        goal, problem = draft.stage.goal, self._problem
        assert goal is not None
        soft = goal.lands and problem.landing_speed < math.inf
        slow = goal.meeting is not None and goal.meeting.is_rendezvous
        stops = burns > 0 and (soft or slow) and self._dice.random() < 0.85
        if self._must_turn_round(draft) and burns > 2 and self._dice.random() < 0.3:
            self._turn_far_out(draft)
            burns -= 2
        for left in range(burns - stops, 0, -1):
            if draft.burns_left > stops:
                advance = self.place(draft)
                draft.burn(advance, self._sizes(draft, advance, left))
        self.arrive(draft, stops and draft.burns_left > 0)

    @staticmethod
    def _must_turn_round(draft: TrialDraft) -> bool:
        goal = draft.stage.goal
        if not (goal and goal.may_need_turning_round) or draft.motors_left or draft.burns_left < 2:
            return False
        readings = goal.readings(draft.stage.arc)
        return any(each.measure is Measure.DIRECTION and not each.met for each in readings)

    def _turn_far_out(self, draft: TrialDraft) -> None:
        """Climbs, and turns round at the top, where it is cheapest. Chance seldom does both."""
        advance = self.place(draft)
        state = draft.state_after(advance)
        height = self._farthest(draft, abs(state.position)) * self._dice.uniform(0.7, 1)
        if not (wanted := _speed_to_reach(draft.orbit, state, height)):
            return
        draft.burn(advance, self.pieces(draft, wanted - abs(state.velocity)))
        if top := next_apsis(draft.orbit, Apsis.APOAPSIS, draft.stage.time):
            advance = draft.advance_until(top)
            draft.burn(advance, self.pieces(draft, -2 * abs(draft.state_after(advance).velocity)))

    def arrive(self, draft: TrialDraft, with_a_burn: bool) -> None:
        """Adds the step that meets the next goal, perhaps after a burn that takes off the speed."""
        goal, problem, advance = draft.stage.goal, self._problem, 0.0
        assert goal is not None
        if goal.meeting:
            advance = self._best_pass(draft, goal.meeting)
            if with_a_burn:
                time = time_after(draft.orbit, draft.stage.time, advance)
                ours, theirs = draft.orbit.state_at(time), goal.meeting.target.orbit.state_at(time)
                turned = (theirs.velocity / theirs.position) / (ours.velocity / ours.position)
                wanted = math.copysign(abs(theirs.velocity), turned.real)
                draft.burn(advance, self.pieces(draft, wanted - abs(ours.velocity)))
                advance = 0.0
        elif with_a_burn:
            time = problem.time_of(Move(Kind.LAST_MOMENT), draft.stage)
            brake = 0.9 * problem.landing_speed - abs(draft.orbit.state_at(time).velocity)
            size = min(draft.motors_left, key=lambda each: abs(each + brake), default=-brake)
            draft.add(Move(Kind.LAST_MOMENT, 0.0, -min(size, problem.limits.largest_burn)))
        elif problem.can_move(Move(Kind.GOAL), draft.stage):
            laps = self._dice.choice((self._dice.random(), 1, 1, 2))
            laps += 0 if draft.orbit.repeats_its_path else self._laps(draft)
            advance = min(math.tau * laps, 0.999 * self._room(draft))
        draft.add(Move(Kind.GOAL, advance))

    def place(self, draft: TrialDraft) -> float:
        """An advance to the next burn."""
        dice, orbit, room = self._dice, draft.orbit, self._room(draft)
        self._problem.spend(_DRAWING_WORK)
        is_steep = orbit.periapsis < _STEEP * abs(orbit.position)
        for _ in range(4):
            choice, apsis = dice.random(), dice.choice(list(Apsis))
            if is_steep and choice < 0.8:  # Only at its top can such a path be bent.
                time = next_apsis(orbit, Apsis.APOAPSIS, draft.stage.time)
                if time is not None and 1e-3 < (advance := draft.advance_until(time)) < room:
                    return advance
            time = next_apsis(orbit, apsis, draft.stage.time)
            if choice < 0.5 and time is not None:
                advance = draft.advance_until(time)
                advance = math.tau if draft.steps and advance < 1e-3 and orbit.period else advance
            elif choice < 0.67 and (time := self._crossing(draft)) is not None:
                advance = draft.advance_until(time)
            elif choice > 0.92 or (choice > 0.75 and not draft.steps):
                advance = 0.0
            else:
                advance = dice.uniform(0, min(room, math.tau))
            advance += math.tau * self._laps(draft)
            barred = self._problem.level.no_burn_zones and self._problem.level.zone_barring_burns(
                draft.state_after(advance).position
            )
            if advance <= room and not barred:
                return advance
        return dice.uniform(0, min(room, math.tau))

    def _crossing(self, draft: TrialDraft) -> float | None:
        """When the path crosses a distance that the level mentions, or is in line with a zone."""
        orbit, start, zones = draft.orbit, draft.stage.time, self._problem.level.zones
        if zones and orbit.period and self._dice.random() < 0.6:
            sector = self._dice.choice(zones).sector
            angle = sector.first_angle + sector.width * self._dice.choice((0.5, 0.5, -0.02, 1.02))
            angle += self._dice.choice((0, math.pi))
            return min(orbit.times_towards(angle, start, start + orbit.period), default=None)
        if not self._edges:
            return None
        radius = self._dice.choice(self._edges) * self._dice.choice((0.98, 1.02))
        times = orbit.times_at_radius(radius, start, start + (orbit.period or math.inf))
        return self._dice.choice(times) if times else None

    def _room(self, draft: TrialDraft) -> float:
        """The advance after which the craft has crashed, or the time is up."""
        impact = draft.stage.arc.impact
        end = min(draft.until, math.inf if impact is None else impact)
        if not burn_count(draft.steps) and (adrift := self._problem.adrift).outcome.is_mishap:
            end = min(end, adrift.end_time)
        return draft.advance_until(end) if end < math.inf else math.tau * _MOST_LAPS

    def _laps(self, draft: TrialDraft) -> int:
        """Whole laps to wait. They only matter where one lap differs from the next."""
        level, period = self._problem.level, draft.orbit.period
        if not (level.targets or level.hazards or level.primary.law) or not period:
            return 0
        cap = _MOST_LAPS if level.targets or level.primary.law else _LAPS_TO_DODGE
        most = min((draft.until - draft.stage.time) / period, cap)
        return int(max(most, 0) * self._dice.random() ** self._dice.choice((1, 3, 20)))

    def _sizes(self, draft: TrialDraft, advance: float, left: int) -> Sequence[float]:
        """The burns to make at one of the `left` places still to come before the goal."""
        dice = self._dice
        spare = draft.budget - cost(draft.steps)
        if (motors := draft.motors_left) and (len(motors) <= left or dice.random() < 0.3):
            affordable = [each for each in motors if each <= spare]
            return [dice.choice(affordable or motors) * dice.choice((1, -1))]
        state = draft.state_after(advance)
        for _ in range(5):
            delta_v = self._aimed(draft, state, left, spare)
            if delta_v and abs(delta_v) <= spare:
                break
        else:
            delta_v = dice.uniform(-1, 1) * min(
                max(spare, 0.05 * draft.budget), self._problem.speed
            )
        return self.pieces(draft, delta_v, dice.choice((0, 0, 0, 1, 2)))

    def _aimed(self, draft: TrialDraft, state: State, left: int, spare: float) -> float | None:
        dice, goal, orbit = self._dice, draft.stage.goal, draft.orbit
        assert goal is not None
        radius, speed, choice = abs(state.position), abs(state.velocity), dice.random()
        wanted: float | None
        # Just past a stop the craft is at the top of its path, and level. That saves any fall.
        if draft.stage.arc.impact is not None and left > 1 and dice.random() < 0.3:
            return -speed * (1 + dice.uniform(0.1, 0.6) ** 2)
        # A path that is nearly straight fits through any gap.
        if self._has_walls and dice.random() < 0.2:
            return -speed * (1 - dice.uniform(0.1, 0.5) ** 2)
        if goal.escapes and left == 1:
            fast = orbit.force.escape_speed(radius) * (1.001 + dice.random() ** 3)
            wanted = min(fast, speed + 0.99 * spare)
        elif choice < (0.7 if left <= 2 else 0.25) and (radii := self._goal_radii(draft)):
            wanted = _speed_to_reach(orbit, state, dice.choice(radii))
        elif (choice := dice.random()) < 0.45:
            wanted = _speed_to_reach(orbit, state, self._any_radius(draft, radius))
        elif choice < 0.52:
            wanted = orbit.force.circular_speed(radius)
        elif choice < 0.58:
            wanted = speed * dice.uniform(0, 0.5) ** 2
        else:
            most = min(spare, 0.6 * self._problem.speed)
            wanted = speed + dice.choice((1, -1)) * most * dice.random() ** dice.choice((1, 3))
        if wanted is None:
            return None
        turns = dice.random() < (0.3 if self._may_turn_round else 0.03)
        return (-wanted if turns else wanted) - speed

    def _goal_radii(self, draft: TrialDraft) -> list[float]:
        goal, dice = draft.stage.goal, self._dice
        assert goal is not None
        if goal.lands:
            return [draft.stage.arc.surface * (1 - dice.random() ** 4)]
        if goal.meeting:
            target = goal.meeting.target.orbit
            far = target.apoapsis or abs(target.position)
            return [target.periapsis, far, dice.uniform(target.periapsis, far)]
        if rings := goal.rings(draft.orbit):
            return [band.target for band in rings.values()]
        return [goal.reach * dice.uniform(0.3, 1.5)] if goal.reach else []

    def _farthest(self, draft: TrialDraft, radius: float) -> float:
        """About as far out as there is time to go, from a distance."""
        dice, far = self._dice, 0.99 * self._problem.limits.far
        if draft.until < math.inf and not self._problem.level.primary.law:
            lap = max(draft.until - draft.stage.time, 0.0) * dice.choice((1, 1, 0.5, 2))
            far = min(far, 2 * (draft.orbit.gm * (lap / math.tau) ** 2) ** (1 / 3) - radius)
        return max(min(far, 300 * radius), 1.5 * radius)

    def _any_radius(self, draft: TrialDraft, radius: float) -> float:
        dice, choice = self._dice, self._dice.random()
        low, far = 1.001 * self._problem.limits.surface, self._farthest(draft, radius)
        if choice < 0.3 and self._edges:
            return dice.choice(self._edges) * dice.choice((0.99, 1.01, dice.uniform(0.7, 1.4)))
        if choice > 0.65:
            return dice.choice((low, far))
        return float(low * (far / low) ** dice.random())

    def pieces(self, draft: TrialDraft, delta_v: float, rank: int = 0) -> Sequence[float]:
        """Burns that the engine can make, and that add up to about this Δv."""
        if not (motors := draft.motors_left):
            return equal_pieces(delta_v, self._problem.limits.largest_burn, draft.burns_left)
        spare = draft.budget - cost(draft.steps)
        return motor_pieces(delta_v, tuple(motors), draft.burns_left, spare, rank)

    def _best_pass(self, draft: TrialDraft, meeting: Meeting) -> float:
        """The advance to a pass that looks cheap to turn into a meeting."""
        orbit, start, dice = draft.orbit, draft.stage.time, self._dice
        room = max(min(self._room(draft), math.tau * _MOST_LAPS), 1e-3)
        self._problem.spend(_SCANNING_WORK)
        advances = np.arange(1, _PASSES_A_LAP + 1) * min(room, math.tau) / _PASSES_A_LAP
        times = np.array([time_after(orbit, start, each) for each in advances.tolist()])
        if orbit.period and room > math.tau:
            laps = np.arange(math.ceil(room / math.tau * min(1, 2 * dice.random()) + 1e-9))[:, None]
            advances, times = (advances + math.tau * laps).ravel(), (times + orbit.period * laps)
            times = times.ravel()
        ours, theirs = orbit.states_at(times), meeting.target.orbit.states_at(times)
        gap = np.log(ours[0] / theirs[0])
        # The longer the coast, the less it takes to put right where the target has got to.
        effort = np.abs(gap.real) + np.abs(gap.imag) / (1 + dice.choice((0.1, 1)) * advances)
        if meeting.is_rendezvous:
            effort += np.abs(np.sin(np.angle(ours[1] / ours[0] * theirs[0] / theirs[1])))
        effort[advances > room] = math.inf
        return float(advances[np.nan_to_num(effort, nan=math.inf).argmin()])

    @cached_property
    def _edges(self) -> list[float]:
        """The distances that the level mentions, in any of its zones and goals."""
        level = self._problem.level
        edges = [edge for zone in level.zones for edge in (zone.sector.inner, zone.sector.outer)]
        edges += [goal.reach or 0.0 for goal in level.goals]
        return [edge for edge in edges if 0 < edge < math.inf]

    @cached_property
    def _has_walls(self) -> bool:
        return any(not zone.sector.is_ring for zone in self._problem.level.keep_out_zones)

    @cached_property
    def _may_turn_round(self) -> bool:
        level, orbit = self._problem.level, self._problem.start.arc.orbit
        senses = (each.target.orbit.specific_angular_momentum for each in level.meetings)
        return (
            any(goal.may_need_turning_round for goal in level.goals)
            or any(sense * orbit.specific_angular_momentum < 0 for sense in senses)
            or self._problem.start.arc.impact is not None
        )


def _speed_to_reach(orbit: Trajectory, state: State, radius: float) -> float | None:
    """The speed that puts an apsis at a distance, from energy and angular momentum alone."""
    here, potential = abs(state.position), orbit.specific_potential
    if math.isclose(radius, here, rel_tol=1e-6):
        return orbit.force.circular_speed(here)
    lever = orbit.specific_angular_momentum / abs(state.velocity) / radius
    squared = 2 * (potential(radius) - potential(here)) / (1 - lever**2)
    return math.sqrt(squared) if squared > 0 else None
