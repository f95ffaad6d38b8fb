"""How each of a level's goals stands: what the flight has done for it, and what the plan will."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache
from itertools import islice

from game.mission.aim import Aim, aims
from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Reading
from game.mission.level import Level
from game.physics.encounters import Approach
from game.play import stops
from game.play.flight_view import FlightView
from game.play.verdict import nearest_miss

MOST_AHEAD = 4  # Goals past the one in hand. Each costs a search in every frame of a slide.


class GoalStage(Enum):
    DONE = auto()
    PLANNED = auto()  # The plan meets it, at a time still to come.
    OPEN = auto()  # It is the first that the plan does not meet.
    WAITING = auto()  # An earlier goal is unmet, so nothing counts towards it yet.


@dataclass(frozen=True)
class Standing:
    number: int  # From 0.
    goal: Goal
    stage: GoalStage
    readings: tuple[Reading, ...]
    approach: Approach | None = None
    is_read: bool = True  # If not, the readings have no values, and only say what is wanted.
    aim: Aim | None = None  # Among several bodies, what it was read from, unless it is met.
    centre: Body | None = None  # The body that the readings are measured from.


@lru_cache(maxsize=2)  # The map and the panels each ask within one frame.
def standings(view: FlightView) -> tuple[Standing, ...]:
    """The goals in order, as far as a few past the one in hand."""
    flight, found = view.flight, list[Standing]()
    done = flight.goals_by(view.time)
    if view.markers:  # A burn that is being held has met nothing yet.
        done = min(done, flight.goals_before(view.markers[0].burn.time))
    for number, goal in enumerate(view.level.goals[: view.goals_met + MOST_AHEAD + 1]):
        is_met = number < len(flight.goal_times)
        stage = GoalStage.DONE if number < done else GoalStage.PLANNED if is_met else GoalStage.OPEN
        if view.aim and not is_met and number > view.goals_met:
            standing = _along_the_chain(view, number)
        elif number > len(flight.goal_times):
            standing = _waiting(view, number, found[-1])
        elif number == view.goals_met and stage is not GoalStage.DONE:
            standing = Standing(number, goal, stage, _in_hand(view), view.approach)
            standing = replace(standing, aim=view.aim, centre=view.goal_centre)
        elif is_met:
            standing = _as_met(flight, number, stage)
        else:
            standing = _read(number, stage, *_from(view, number, flight.goal_start(number)))
        # With no preview the flight leaves out the planned burn, so its future is not the plan's.
        if view.markers and not view.has_preview and stage is not GoalStage.DONE:
            stage = GoalStage.OPEN if number == done else GoalStage.WAITING
            standing = replace(standing, stage=stage)
        found.append(standing)
    return tuple(found)


def where_met(flight: Flight, number: int) -> tuple[Goal, Arc]:
    """A goal that the flight meets, and the stretch of coast on which to read it."""
    time = flight.goal_times[number]
    coast = flight.coast_at(time)
    end = flight.coasting_on.end if coast is flight.last_coast else coast.end
    goal = flight.goal_on(number, coast)
    start = max(coast.start, flight.goal_start(number)) if goal.remembers else time
    return goal, coast.between(start, max(start, end))


def _in_hand(view: FlightView) -> tuple[Reading, ...]:
    """With no pass still to come, the readings are those of the best one that there was."""
    if miss := nearest_miss(view.flight, view.time):
        goal, _meeting, arc = miss
        return goal.readings(arc)
    return view.readings


@lru_cache(maxsize=32)
def _as_met(flight: Flight, number: int, stage: GoalStage) -> Standing:
    return _read(number, stage, *where_met(flight, number))


def _waiting(view: FlightView, number: int, before: Standing) -> Standing:
    """A pass that follows the pass before it can be steered already. Nothing else can."""
    goal = view.level.goals[number]
    if goal.meeting and before.approach and not view.flight.outcome.is_mishap:
        passed = before.approach.time if before.approach.time > view.time else 0.0
        standing = _read(number, GoalStage.WAITING, *_from(view, number, passed))
        if standing.approach and standing.approach.time > passed:
            return standing
    return _unread(view.level, number)


def _along_the_chain(view: FlightView, number: int) -> Standing:
    """Among several bodies, one burn may serve goal after goal."""
    found = next(
        islice(aims(view.flight, view.goals_met, view.time), number - view.goals_met, None), None
    )
    if found is None:
        return _unread(view.level, number)
    stage = GoalStage.OPEN if number == len(view.flight.goal_times) else GoalStage.WAITING
    if found.crossings_missing:
        return Standing(
            number, found.goal, stage, found.readings, aim=found, centre=found.arc.centre
        )
    return replace(_read(number, stage, found.goal, found.arc), aim=found)


def _unread(level: Level, number: int) -> Standing:
    goal = level.goals[number]
    wanted, centre = _wanted(goal, arc_round(level, goal)), goal.around or level.primary
    return Standing(number, goal, GoalStage.WAITING, wanted, is_read=False, centre=centre)


def arc_round(level: Level, goal: Goal) -> Arc:
    """Some arc round a goal's body, on which its readings say what is wanted."""
    arc = level.first_arc
    return arc if arc.is_around(goal.around) else arc.handed_to(goal.around or level.primary)


@lru_cache(maxsize=32)
def _wanted(goal: Goal, arc: Arc) -> tuple[Reading, ...]:
    return tuple(replace(reading, value=None) for reading in goal.readings(arc))


def _from(view: FlightView, number: int, since: float) -> tuple[Goal, Arc]:
    """A goal, and the plan's last coast from a time on."""
    last = view.flight.last_coast
    goal, start = view.flight.goal_on(number, last), max(last.start, since)
    return goal, stops.look_ahead(view.level, goal, last.between(start, start), view.time)


def _read(number: int, stage: GoalStage, goal: Goal, arc: Arc) -> Standing:
    approach = goal.meeting.approach(arc) if goal.meeting else None
    return Standing(number, goal, stage, goal.readings(arc), approach, centre=arc.centre)
