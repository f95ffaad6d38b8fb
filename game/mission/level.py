"""A level: where the craft starts, what it must do, and within what limits."""

import math
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.bodies import Craft, Primary, Satellite
from game.mission.challenge import Challenge
from game.mission.goals.approach import Meeting
from game.mission.goals.goal import Goal
from game.mission.plan import Plan
from game.mission.refusals import MOST_LAPS_SEARCHED, TooLate
from game.mission.zones import Zone, ZoneRule
from game.physics.trajectory import Shape, Trajectory
from game.physics.two_body import TwoBodies

_HORIZON_LONG_ORBITS = 50
_HORIZON_SHORT_ORBITS = 1000
_HORIZON_MOST_ORBITS = 5000


class LensName(Enum):
    """The lenses, by the names that level files use. Keys 1 to 9 switch them in this order."""

    FIRST_LAW = "first-law"
    SECOND_LAW = "second-law"
    THIRD_LAW = "third-law"
    VALLEY = "valley"
    ENERGY = "energy"
    VECTORS = "vectors"
    HODOGRAPH = "hodograph"
    TIME_LAW = "time-law"
    ORBIT_MAP = "orbit-map"


class Skill(Enum):
    """What the coach can teach, besides where to burn."""

    PLANNING = "planning"
    CLOCK = "clock"  # That it does not wait, and how to stop it.


@dataclass(frozen=True)
class Assist:
    """Help that the window gives. None of it changes how a plan flies."""

    snap: bool = True  # A hold begun near an apsis is made at it.
    wait: bool = False  # The clock waits where the goal needs a burn, and a coach says which.
    stretch: bool = False  # The map opens with heights stretched.
    lens: LensName | None = None  # It is on from the start.
    teach: tuple[Skill, ...] = ()


class Obstacles(NamedTuple):
    """Solids that appear and vanish together, so that one search covers them all."""

    solids: list[Satellite]
    orbits: list[Trajectory]
    reaches: list[float]  # How near the craft's centre may come to each.


@dataclass(frozen=True, eq=False)
class Level:
    """One mission's rules and texts, in SI units.

    `files.levels.level_file.read_level` builds it, and nothing changes it afterwards. Levels
    compare by identity, so that caches can use one as a key without hashing its contents.
    """

    title: str
    briefing: str
    primary: Primary
    craft: Craft
    start: Trajectory
    goals: tuple[Goal, ...] = ()
    targets: tuple[Satellite, ...] = ()
    hazards: tuple[Satellite, ...] = ()
    time_limit: float = math.inf
    max_burns: int | None = None
    solution: Plan = ()
    lesson: str = ""
    hints: tuple[str, ...] = ()
    source: str = ""
    assist: Assist = field(default_factory=Assist)
    zones: tuple[Zone, ...] = ()
    challenges: tuple[Challenge, ...] = ()
    puzzle: bool = False  # The obvious plan falls short, and one idea wins.
    flown_for: Challenge | None = None  # Set by `under`.

    @property
    def needs_an_idea(self) -> bool:
        """Whether naming the right burn would spoil it, as in a puzzle or a challenge."""
        return self.puzzle or bool(self.flown_for and self.solution)

    @cached_property
    def first_arc(self) -> Arc:
        """The first instant of every flight."""
        time = self.start.epoch
        return Arc(self.primary, self.start, time, time, self.craft.mass, self.craft.radius)

    @property
    def two_body(self) -> TwoBodies:
        """The primary and the craft. During a flight, use the arc's own."""
        return self.first_arc.two_body

    @cached_property
    def meetings(self) -> tuple[Meeting, ...]:
        """The passes that its goals ask for, in order."""
        return tuple(goal.meeting for goal in self.goals if goal.meeting)

    @cached_property
    def keep_out_zones(self) -> tuple[Zone, ...]:
        return tuple(zone for zone in self.zones if zone.rule is ZoneRule.KEEP_OUT)

    @cached_property
    def no_burn_zones(self) -> tuple[Zone, ...]:
        return tuple(zone for zone in self.zones if zone.rule is ZoneRule.NO_BURN)

    def zone_barring_burns(self, position: complex) -> Zone | None:
        return next((zone for zone in self.no_burn_zones if zone.sector.contains(position)), None)

    @cached_property
    def solids(self) -> tuple[Satellite, ...]:
        return tuple(each for each in self.targets + self.hazards if each.solid)

    @cached_property
    def obstacles(self) -> tuple[Obstacles, ...]:
        groups: dict[tuple[float, float], Obstacles] = {}
        for solid in self.solids:
            group = groups.setdefault((solid.appears, solid.vanishes), Obstacles([], [], []))
            group.solids.append(solid)
            group.orbits.append(solid.orbit)
            group.reaches.append(solid.radius + self.craft.radius)
        return tuple(groups.values())

    @cached_property
    def others_precess(self) -> bool:
        """Whether a target or hazard flies a rosette, whose drawn path changes with time."""
        return any(each.orbit.shape is Shape.ROSETTE for each in self.targets + self.hazards)

    @cached_property
    def without_burn_limits(self) -> "Level":
        """The same level with any burn allowed, to show where a refused one would lead."""
        craft = replace(
            self.craft, fuel=math.inf, largest_burn=math.inf, burn_interval=0.0, motors=()
        )
        if craft == self.craft and self.max_burns is None and not self.no_burn_zones:
            return self
        zones = tuple(zone for zone in self.zones if zone.rule is not ZoneRule.NO_BURN)
        return replace(self, craft=craft, max_burns=None, zones=zones)

    def under(self, challenge: Challenge) -> "Level":
        """The level within a challenge's limits too, and with its solution in place of its own.

        The hints and the coach lead along the level's own route, so they are left out.
        """
        counts = [each for each in (self.max_burns, challenge.max_burns) if each is not None]
        return replace(
            self,
            craft=replace(self.craft, fuel=min(self.craft.fuel, challenge.fuel)),
            time_limit=min(self.time_limit, challenge.time_limit),
            max_burns=min(counts, default=None),
            solution=challenge.solution,
            challenges=(),
            flown_for=challenge,
            hints=(),
            assist=replace(self.assist, wait=False, teach=()),
        )

    @cached_property
    def unconstrained(self) -> "Level":
        """The primary and the craft alone, for working out a plan's orbits quickly."""
        craft = self.without_burn_limits.craft
        return Level(self.title, self.briefing, self.primary, craft, self.start)

    @cached_property
    def latest_time(self) -> float:
        """The longest that a flight can last. The search for meetings takes time for every lap."""
        if not self._other_laps:
            return math.inf
        return MOST_LAPS_SEARCHED * min(_lap(self.start), *self._other_laps)

    def too_late(self, time: float) -> str:
        """Why a flight cannot last until `time`, or nothing if it can."""
        return str(TooLate(self.latest_time)) if self.latest_time < time < math.inf else ""

    def coast(self, arc: Arc, start: float | None = None, until: float = math.inf) -> Arc:
        """An arc carried on with no further burn, from `start` or else from its own start.

        It ends at an impact, the time limit, `until` or the horizon, whichever is first.
        """
        start, end = arc.start if start is None else start, min(self.time_limit, until)
        if end == math.inf:
            end = self._horizon(arc.orbit, start)
        return arc.between(start, max(start, end if arc.impact is None else min(end, arc.impact)))

    def _horizon(self, orbit: Trajectory, start: float) -> float:
        """When a coast stops being followed, if there is no time limit.

        With something to meet or to hit, that could always happen later, so the search must stop
        somewhere. It covers a whole lap if it can.
        """
        if not self._other_laps or not (self.solids or self.goals or self.keep_out_zones):
            return math.inf
        laps = (_lap(orbit), *self._other_laps)
        usual = min(_HORIZON_LONG_ORBITS * max(laps), _HORIZON_SHORT_ORBITS * min(laps))
        return start + max(usual, min(_lap(orbit), _HORIZON_MOST_ORBITS * min(laps)))

    @cached_property
    def _other_laps(self) -> tuple[float, ...]:
        """The shortest and the longest lap of all that makes one lap differ from the next.

        That is targets and hazards, and a rosette that turns past something fixed in space.
        """
        laps = [_lap(each.orbit) for each in self.targets + self.hazards]
        barriers = any(not zone.sector.is_ring for zone in self.keep_out_zones)
        if self.primary.law and (barriers or any(goal.remembers for goal in self.goals)):
            laps.append(_lap(self.start))
        return (min(laps), max(laps)) if laps else ()


def _lap(orbit: Trajectory) -> float:
    return orbit.period or orbit.force.circular_period(abs(orbit.position))
