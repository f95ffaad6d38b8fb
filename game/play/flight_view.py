"""Everything that one frame shows about a session: the present, and where the plan leads."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from game.mission.aim import Aim, NearPass, aim, nearest_passes
from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.burns import FiredBurn
from game.mission.continuation import Way, just_after
from game.mission.flight import Flight, Outcome, fly
from game.mission.goals.approach import Meeting
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Reading
from game.mission.level import Level
from game.mission.passes import whole_path
from game.mission.plan import Plan, same_instant
from game.mission.refusals import BurnError
from game.mission.score import flown_solution, solution_flight
from game.physics.encounters import Approach
from game.physics.lazy import cached_property
from game.physics.trajectory import State, Trajectory
from game.play import edits, stops
from game.play.burn_edit import NEARLY
from game.play.encounters import Encounter, encounters
from game.play.likeness import is_thrifty
from game.play.prospects import Outlook
from game.play.session import Session
from game.play.steps import is_step_done, winning_size

_UNASKED = Outlook()


@dataclass(frozen=True)
class Marker:
    """A burn that has not fired yet."""

    burn: FiredBurn
    before: Arc  # The coast that it is made on.
    after: tuple[Arc, ...]  # The coasts from it to the next burn, or to the end.
    live: bool  # It is being held at this instant.
    refused: bool  # It breaks a limit, or follows one that does.

    @property
    def index(self) -> int:
        return self.burn.index


@dataclass(frozen=True)
class FlightView:
    """All that one frame shows of a session. The map, the panels and the coach only read it.

    `flight_view` makes one for each frame. `arc` and `craft` are the present, and the rest is
    where the plan leads, with any burn that is being held or dragged.
    """

    level: Level
    time: float
    arc: Arc
    craft: State
    flight: Flight  # With whatever is being held or dragged, and past any broken limit.
    fault: BurnError | None
    markers: tuple[Marker, ...]
    focus: Marker | None  # The one whose result the HUD previews.
    goal: Goal | None
    goals_met: int  # How many goals come before `goal`.
    readings: tuple[Reading, ...]  # Those of `goal`, once every marker has fired.
    guides: tuple[Reading, ...]
    approach: Approach | None
    is_step_done: bool  # The last burn has brought a reading inside its tolerance, and lost none.
    spent: float
    has_preview: bool = True  # Without one, `flight` is flown as if each marker had no size.
    outlook: Outlook = _UNASKED  # After every marker. It is asked only if the plan looks sound.
    on_target: bool = False  # The last marker wins, or it does a step and a way on is known.
    # Among several bodies: the coast that `readings` are of, or else the crossing that is missing.
    aim: Aim | None = None
    place_to_burn: float | None = None  # When the coach will ask for a burn, if that is to come.

    def __hash__(self) -> int:
        """It is the key of caches that a frame asks dozens of times, and is slow to hash whole."""
        return hash((self.flight, self.time))

    @property
    def goal_centre(self) -> Body:
        """The body that `readings` are measured from."""
        return self.aim.arc.centre if self.aim else self.centre

    @property
    def coasts(self) -> tuple[Arc, ...]:
        """The whole path from the start, through every burn and crossing to come."""
        return whole_path(self.flight)

    @property
    def encounters(self) -> tuple[Encounter, ...]:
        """Those that are not yet over."""
        return tuple(e for e in encounters(self.flight) if e.exit is None or e.exit >= self.time)

    @property
    def near_misses(self) -> tuple[NearPass, ...]:
        """The closest approach to the body that the goal needs, and to any other that is near."""
        found, wanted = nearest_passes(self.level, self.flight.coasts_ahead, self.time), self.aim
        found += self._misses_before_last_burn({each.body for each in found})
        if not (wanted and wanted.body and wanted.approach):
            return tuple(found)
        others = (each for each in found if each.body != wanted.body)
        return NearPass(wanted.body, wanted.arc, wanted.approach), *others

    def _misses_before_last_burn(self, known: set[Body]) -> list[NearPass]:
        coasts = [each for each in self.coasts if each.end > self.time]
        return [
            each
            for each in (nearest_passes(self.level, coasts, self.time) if self.markers else ())
            if each.body not in known and each.arc.start < each.approach.time < each.arc.end
        ]

    @property
    def is_promising(self) -> bool:
        """Whether a plain way to win from here is known, so that a met reading may be green."""
        return self.outlook.way is not None

    @property
    def falls_short(self) -> bool:
        """Among bodies, whether the last burn meets a goal, but not the next that it is to meet."""
        level, met = self.level, len(self.flight.goal_times)
        if not (level.secondaries and level.solution and self.goals_met < met < len(level.goals)):
            return False
        known = solution_flight(level)
        return len({known.burns_by(time) for time in known.goal_times[met - 1 : met + 1]}) == 1

    @cached_property
    def avoid_by(self) -> float | None:
        """For a sound step that later runs into something: when a known burn would avoid that."""
        way, forecast = self.outlook.way, self.forecast
        if not (way and forecast and forecast.is_mishap):
            return None
        is_sound = self.is_step_done or (self.follows_the_route and is_thrifty(way))
        return way.open_until if is_sound else None

    @property
    def follows_the_route(self) -> bool:
        """Whether the last burn is much like the solution's, which has more burns to come."""
        burns, route = self.flight.burns, flown_solution(self.level)
        if self.level.secondaries or not 0 < len(burns) < len(route):
            return False
        wanted = route[len(burns) - 1].delta_v
        return abs(burns[-1].delta_v - wanted) < NEARLY * abs(wanted)

    @property
    def previewed(self) -> Marker | None:
        """The marker whose new orbit is on show."""
        return self.focus if self.has_preview else None

    @property
    def orbit(self) -> Trajectory:
        return self.arc.orbit

    @property
    def centre(self) -> Body:
        return self.arc.centre

    @property
    def meeting(self) -> Meeting | None:
        return self.goal.meeting if self.goal else None

    @property
    def planned(self) -> float:
        return sum(abs(marker.burn.delta_v) for marker in self.markers)

    @property
    def goal_times(self) -> tuple[float, ...]:
        """When the plan meets each goal, leaving out any that needs a refused burn."""
        refused = next((each.burn.time for each in self.markers if each.refused), math.inf)
        return self.flight.goal_times[: self.flight.goals_before(refused)]

    @cached_property
    def forecast(self) -> Outcome | None:
        """How the flight will end, if that is still to come and nothing else is done."""
        if self.markers and not self.has_preview:
            return None
        ahead = self.flight.end_time > self.time or bool(self.markers)
        return (
            self.flight.outcome if ahead and self.flight.outcome is not Outcome.UNFINISHED else None
        )

    @cached_property
    def is_doomed(self) -> bool:
        """Whether the path runs into something, other than after the place for the next burn."""
        return self.forecast is not None and self.forecast.is_mishap and self.avoid_by is None


def flight_view(session: Session, selected: int | None = None) -> FlightView:
    held = session.burn_edit
    view = _flight_view(
        session.flight,
        held.plan if held else None,
        held.index if held else selected,
        bool(held and held.live),
        session.clock.shown,
        bool(session.playback.trim_seconds),
        session.preview,
    )
    outlook = _outlook(session, view)
    is_green = bool(view.previewed and view.is_step_done and outlook.way)
    is_green = is_green and not (view.falls_short or _wins_by_holding_on(session, view))
    place = None if session.burn_edit else session.place_to_burn  # The held burn changes it.
    ahead = place.time if place and not same_instant(place.time, view.time) else None
    return replace(view, outlook=outlook, on_target=is_green, place_to_burn=ahead)


def _wins_by_holding_on(session: Session, view: FlightView) -> bool:
    """Green means "let go", so a step is not green on the way to a win by the same burn."""
    held, level = session.burn_edit, view.level
    if not (held and held.live and view.goal) or view.flight.outcome is Outcome.WON:
        return False
    if level.secondaries:  # A goal's closed forms hold only on a coast round its own body.
        return False
    size = winning_size(level, view.goal, held.base, held.index, session.time)
    return size is not None and (size - held.value) * held.direction > 0


def _outlook(session: Session, view: FlightView) -> Outlook:
    flight = view.flight
    if view.fault or not view.level.goals:
        return _UNASKED
    # A marker that has no size yet is no burn.
    count = len(flight.burns)
    while count and not flight.burns[count - 1].delta_v:
        count -= 1
    if flight.outcome is Outcome.WON:
        return Outlook(Way(flight, len(flight.plan)))
    may_be_saved = flight.outcome.is_mishap and view.follows_the_route
    if not (may_be_saved or any(reading.met for reading in view.readings)):
        return _UNASKED
    time = max(session.time, just_after(flight.burns[count - 1].time) if count else 0.0)
    is_held = bool(session.burn_edit)
    return session.prospects.outlook(flight.plan[:count], time, held=is_held, plain=True)


@lru_cache(maxsize=2)
def _flight_view(
    settled: Flight,
    held: Plan | None,
    chosen: int | None,
    is_live: bool,
    time: float,
    is_trimming: bool,
    has_preview: bool,
) -> FlightView:
    """This is cached, since input, drawing and sound each ask for it within one frame."""
    level, live = settled.level, chosen if is_live else None
    draft = _settled(settled) if held is None else _preview(level, held, live)
    flight, fault, markers, costs = draft
    first = settled.burns_by(time) if live is None else live
    if not has_preview:
        first = max(first - (is_trimming and live is None), 0)
        flight, markers = _unseen(level, draft, first)
        settled = flight
    markers, spent = markers[first:], costs[min(first, len(markers))]
    focus = markers[-1] if markers else None
    if chosen is not None:
        focus = next((m for m in markers if m.index == chosen), focus)

    last, since = flight.last_coast, flight.last_burn_time
    goals_met = flight.goals_before(since) if markers or is_trimming else flight.goals_by(time)
    goals_met = max(min(goals_met, len(level.goals) - 1), 0)
    now = min(time, flight.end_time) if flight.outcome is not Outcome.UNFINISHED else time
    aimed = aim(flight, goals_met, now) if level.goals and level.secondaries else None
    goal = aimed.goal if aimed else flight.goal_on(goals_met, last) if level.goals else None
    graded = None if aimed and aimed.crossings_missing else goal
    ahead = stops.look_ahead(level, graded, aimed.arc if aimed else last, now)
    if goal and goal.remembers:  # Nothing that came before its turn counts towards it.
        ahead = ahead.between(
            min(max(ahead.start, flight.goal_start(goals_met)), ahead.end), ahead.end
        )
    readings = graded.readings(ahead) if graded else aimed.readings if aimed else ()
    approach = graded.meeting.approach(ahead) if graded and graded.meeting else None
    return FlightView(
        level=level,
        time=max(time, 0.0),
        arc=settled.coast_at(time),
        craft=settled.state_at(time),
        flight=flight,
        fault=fault,
        markers=markers,
        focus=focus,
        goal=goal,
        goals_met=goals_met,
        readings=readings,
        guides=graded.guides(ahead) if graded and graded.needs_guides(ahead) else (),
        approach=approach,
        is_step_done=bool(graded and is_step_done(flight, graded, ahead)),
        spent=spent,
        has_preview=has_preview,
        aim=aimed,
    )


def _markers(flight: Flight, live: int | None, fault: BurnError | None) -> tuple[Marker, ...]:
    refused_from = fault.index if fault else len(flight.plan)
    return tuple(
        Marker(
            burn,
            flight.coasts_after(fired)[-1],
            flight.coasts_after(fired + 1),
            burn.index == live,
            burn.index >= refused_from,
        )
        for fired, burn in enumerate(flight.burns)
    )


class _Preview(NamedTuple):
    """What depends on the plan alone, and so need not be worked out in every frame."""

    flight: Flight
    fault: BurnError | None
    markers: tuple[Marker, ...]  # One for every burn, fired or not.
    costs: tuple[float, ...]  # The Δv spent once 0, 1, 2 and so on burns have fired.


@lru_cache(maxsize=8)
def _preview(level: Level, plan: Plan, live: int | None) -> _Preview:
    flight = fly(level, plan)
    if fault := flight.fault:
        flight = fly(level.without_burn_limits, plan)
    costs = accumulate((abs(burn.delta_v) for burn in flight.burns), initial=0.0)
    return _Preview(flight, fault, _markers(flight, live, fault), tuple(costs))


@lru_cache(maxsize=8)
def _settled(flight: Flight) -> _Preview:
    """A second cache, since a flight hashes by identity and a long plan is slow to hash."""
    return _preview(flight.level, flight.plan, None)


def _unseen(level: Level, draft: _Preview, first: int) -> tuple[Flight, tuple[Marker, ...]]:
    """The flight with its next burn changing nothing, and markers that still give that its size."""
    if first >= len(draft.markers):
        return draft.flight, draft.markers
    real = draft.markers[first]
    blank = _preview(level, edits.resized(draft.flight.plan[: first + 1], first, 0.0), None)
    burn = replace(real.burn, arc=blank.flight.burns[-1].arc)
    return blank.flight, (*blank.markers[:first], replace(real, burn=burn, after=()))
