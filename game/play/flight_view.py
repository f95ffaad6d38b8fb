"""Everything that one frame shows about a session: the present, and where the plan leads."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.burns import BurnError, FiredBurn
from game.mission.flight import Flight, Outcome, fly
from game.mission.goals.goal import Goal, Reading
from game.mission.goals.meeting import MeetingGoal
from game.mission.level import Level
from game.mission.plan import Plan
from game.physics.encounters import Approach
from game.physics.trajectory import State, Trajectory
from game.play import stops
from game.play.guides import guide_readings
from game.play.session import Session
from game.text.languages import current_language


@dataclass(frozen=True)
class Marker:
    """A burn that has not fired yet."""

    burn: FiredBurn
    before: Trajectory
    arc: Arc  # Where it leads.
    live: bool  # It is being held at this instant.
    refused: bool  # It breaks a limit, or follows one that does.

    @property
    def index(self) -> int:
        return self.burn.index


@dataclass(frozen=True)
class FlightView:
    level: Level
    time: float
    orbit: Trajectory
    craft: State
    flight: Flight  # With whatever is being held or dragged, and past any broken limit.
    fault: BurnError | None
    markers: tuple[Marker, ...]
    focus: Marker | None  # The one whose result the HUD previews.
    goal: Goal | None
    goals_met: int  # Before `goal`.
    readings: tuple[Reading, ...]  # Of `goal`, after every marker.
    guides: tuple[Reading, ...]
    approach: Approach | None
    on_target: bool  # The last burn has brought a reading inside its tolerance, and lost none.
    spent: float

    @property
    def planned(self) -> float:
        return sum(abs(marker.burn.delta_v) for marker in self.markers)

    @property
    def forecast(self) -> Outcome | None:
        """How the flight will end, if that is still to come and nothing else is done."""
        ahead = self.flight.end_time > self.time or bool(self.markers)
        return (
            self.flight.outcome if ahead and self.flight.outcome is not Outcome.UNFINISHED else None
        )


def flight_view(session: Session, selected: int | None = None) -> FlightView:
    held = session.burn_edit
    return _flight_view(
        session.flight,
        held.plan if held else None,
        held.index if held else selected,
        bool(held and held.live),
        session.clock.shown,
        bool(session.trim_seconds),
        current_language(),
    )


@lru_cache(maxsize=2)
def _flight_view(
    settled: Flight,
    held: Plan | None,
    chosen: int | None,
    is_live: bool,
    time: float,
    is_trimming: bool,
    language: str,
) -> FlightView:
    """Input, the clock and the sound each ask for it within one frame."""
    level, live = settled.level, chosen if is_live else None
    draft = _settled(settled, language) if held is None else _preview(level, held, live, language)
    flight, fault, markers, costs = draft
    first = settled.burns_by(time) if live is None else live
    markers, spent = markers[first:], costs[min(first, len(markers))]
    focus = markers[-1] if markers else None
    if chosen is not None:
        focus = next((m for m in markers if m.index == chosen), focus)

    last = flight.arcs[-1]
    goals_met = flight.goals_before(last.start) if markers or is_trimming else flight.goals_by(time)
    goals_met = max(min(goals_met, len(level.goals) - 1), 0)
    goal = stops.goal_after(level, goals_met)
    now = min(time, flight.end_time) if flight.outcome is not Outcome.UNFINISHED else time
    ahead = stops.look_ahead(level, goal, last.orbit, now)
    readings = goal.readings(ahead) if goal else ()
    approach = goal.approach(ahead) if isinstance(goal, MeetingGoal) else None
    return FlightView(
        level=level,
        time=max(time, 0.0),
        orbit=settled.orbit_at(time),
        craft=settled.state_at(time),
        flight=flight,
        fault=fault,
        markers=markers,
        focus=focus,
        goal=goal,
        goals_met=goals_met,
        readings=readings,
        guides=guide_readings(goal, ahead) if goal else (),
        approach=approach,
        on_target=bool(markers) and _gains(flight, goal, readings, approach),
        spent=spent,
    )


def _markers(flight: Flight, live: int | None, fault: BurnError | None) -> tuple[Marker, ...]:
    refused_from = fault.index if fault else len(flight.plan)
    return tuple(
        Marker(burn, before.orbit, after, burn.index == live, burn.index >= refused_from)
        for burn, (before, after) in zip(flight.burns, pairwise(flight.arcs), strict=True)
    )


class _Preview(NamedTuple):
    """What depends on the plan alone, and so need not be worked out in every frame."""

    flight: Flight
    fault: BurnError | None
    markers: tuple[Marker, ...]  # Of every burn.
    costs: tuple[float, ...]  # The Δv spent by the start of each arc.


@lru_cache(maxsize=8)
def _preview(level: Level, plan: Plan, live: int | None, language: str) -> _Preview:
    """The language is only for the cache, since a fault is in words."""
    flight = fly(level, plan)
    if fault := flight.fault:
        flight = fly(level.without_burn_limits, plan)
    costs = accumulate((abs(burn.delta_v) for burn in flight.burns), initial=0.0)
    return _Preview(flight, fault, _markers(flight, live, fault), tuple(costs))


@lru_cache(maxsize=8)
def _settled(flight: Flight, language: str) -> _Preview:
    """A flight is looked up by its identity, where a plan has every burn to hash."""
    return _preview(flight.level, flight.plan, None, language)


def _gains(
    flight: Flight, goal: Goal | None, readings: tuple[Reading, ...], approach: Approach | None
) -> bool:
    if goal is None or flight.outcome in (Outcome.CRASHED, Outcome.COLLIDED):
        return False
    if all(reading.met for reading in readings):
        return True
    if approach:
        # Once the pass is near, only the burn made at it has the speed to answer for.
        return readings[0].met and approach.time > flight.arcs[-1].start
    before = goal.readings(flight.arcs[-2])
    if not {r.label for r in readings if r.met} > {r.label for r in before if r.met}:
        return False
    # What is still wrong must be for another burn to mend, not something that this one moves.
    pairs = [
        (old.error, new.error) for old, new in zip(before, readings, strict=True) if not new.met
    ]
    return all(math.isclose(old, new, rel_tol=0.15, abs_tol=1) for old, new in pairs)
