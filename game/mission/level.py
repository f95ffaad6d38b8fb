"""A level: where the craft starts, what it must do, and within what limits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.bodies import Body, Craft, CraftModel, Satellite
from game.mission.challenge import Challenge
from game.mission.finale import Finale
from game.mission.goals.approach import Meeting
from game.mission.goals.goal import Goal
from game.mission.plan import Plan
from game.mission.refusals import MOST_CROSSINGS, MOST_LAPS_SEARCHED, TooLate
from game.mission.zones import Zone, ZoneRule
from game.physics.spheres import Spheres, first_entry, within_reach
from game.physics.trajectory import Shape, Trajectory
from game.physics.two_body import TwoBodies

_HORIZON_LONG_ORBITS = 50
_HORIZON_SHORT_ORBITS = 1000
_HORIZON_MOST_ORBITS = 5000
_CROSSINGS_AHEAD = 32  # With no time to stop at, a path is followed through no more than these.


class LensName(Enum):
    """The lenses, by the names that level files use. Keys 1 to 9 and 0 switch them in order."""

    FIRST_LAW = "first-law"
    SECOND_LAW = "second-law"
    THIRD_LAW = "third-law"
    VALLEY = "valley"
    ENERGY = "energy"
    VECTORS = "vectors"
    HODOGRAPH = "hodograph"
    TIME_LAW = "time-law"
    ORBIT_MAP = "orbit-map"
    FLYBY = "flyby"


class Compare(Enum):
    """What a debrief can compare, by the names that level files use."""

    SPEED = "speed"
    SIDES = "sides"
    LAP = "lap"
    HAZARDS = "hazards"
    DRIFT = "drift"
    MOMENTUM = "momentum"
    HALVES = "halves"
    BEACONS = "beacons"
    CIRCLE = "circle"
    PRECESSION = "precession"
    PROBE = "probe"
    MASS = "mass"
    LOW_AND_HIGH = "low-and-high"
    DIRECT = "direct"
    FALL = "fall"
    TOTAL = "total"
    ESCAPE = "escape"
    LARGEST_BURN = "largest-burn"
    LANDING = "landing"
    TURN = "turn"
    ZONE = "zone"
    WAITING = "waiting"
    FLYBY = "flyby"
    FLYBY_ENERGY = "flyby-energy"
    DEPARTURE = "departure"
    LEAD = "lead"
    CLOSING = "closing"


class Skill(Enum):
    """What the coach can teach, besides where to burn."""

    PLANNING = "planning"
    CLOCK = "clock"  # That it does not wait, and how to stop it.
    STEPS = "steps"  # What to do next at every moment, though the clock does not wait.
    FIGURES = "figures"  # The orbit's figures are unfolded from the start.


@dataclass(frozen=True)
class Assist:
    """Help that the window gives. None of it changes how a plan flies."""

    snap: bool = True  # A hold begun near an apsis is made at it.
    wait: bool = False  # The clock waits where the goal needs a burn, and a coach says which.
    stretch: bool = False  # The map opens with heights stretched.
    lens: LensName | None = None  # It is offered beside the map.
    teach: tuple[Skill, ...] = ()
    side_on: bool = False  # The Earth is drawn with north up, as for an orbit over its poles.
    hints: bool = True  # The level's hints can be read.
    heights: bool = True  # Distances from the primary count from its surface, not its centre.
    show_me: bool = True  # The game will plan the rest when asked.


class Obstacles(NamedTuple):
    """Solids that share a centre and a lifetime, so that one search covers them all."""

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
    primary: Body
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
    secondaries: tuple[Body, ...] = ()  # Moons and planets that pull, in the file's order.
    puzzle: bool = False  # The obvious plan falls short, and one idea wins.
    ending: Finale | None = None  # The scene after a win. None leaves it to the flight.
    flown_for: Challenge | None = None  # Set by `under`.
    compare: Compare | None = None  # What the debrief sets beside the lesson.

    @property
    def needs_an_idea(self) -> bool:
        """Whether naming the right burn would spoil it, as in a puzzle or a challenge."""
        return self.puzzle or bool(self.flown_for and self.solution)

    @property
    def readable_hints(self) -> tuple[str, ...]:
        return self.hints if self.assist.hints else ()

    @cached_property
    def craft_model(self) -> CraftModel:
        """The level's own choice, or else the kind of craft that flies such a mission."""
        if self.craft.model:
            return self.craft.model
        if self.primary.name != "Earth":
            return CraftModel.PROBE
        has_crew = self.secondaries or self.meetings or any(goal.lands for goal in self.goals)
        return CraftModel.CAPSULE if has_crew else CraftModel.SATELLITE

    @property
    def home(self) -> Body:
        """The body that the craft starts round, and that `start` is relative to."""
        return self.craft.around or self.primary

    @property
    def bodies(self) -> tuple[Body, ...]:
        return (self.primary, *self.secondaries)

    def moons_of(self, centre: Body) -> tuple[Body, ...]:
        """The secondaries that go round a body."""
        return self._families.get(centre.name, ((), ()))[0]

    @cached_property
    def _families(self) -> dict[str, tuple[tuple[Body, ...], Spheres]]:
        moons: dict[str, list[Body]] = {}
        for body in self.secondaries:
            assert body.parent is not None
            moons.setdefault(body.parent.name, []).append(body)
        return {
            name: (tuple(each), tuple((body.orbit, body.sphere) for body in each if body.orbit))
            for name, each in moons.items()
        }

    @cached_property
    def first_arc(self) -> Arc:
        """The first instant of every flight."""
        time = self.start.epoch
        return Arc(self.home, self.start, time, time, self.craft.mass, self.craft.radius)

    @property
    def two_body(self) -> TwoBodies:
        """The craft and the body that it starts round. During a flight, use the arc's own."""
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

    def zone_barring_burns(self, position: complex, centre: Body | None = None) -> Zone | None:
        """The no-burn zone that holds a position relative to a centre, the primary by default."""
        around = centre if centre and centre.parent else None
        zones = (zone for zone in self.no_burn_zones if zone.around == around)
        return next((zone for zone in zones if zone.sector.contains(position)), None)

    @cached_property
    def solids(self) -> tuple[Satellite, ...]:
        return tuple(each for each in self.targets + self.hazards if each.solid)

    @cached_property
    def obstacles(self) -> tuple[Obstacles, ...]:
        groups: dict[tuple[object, ...], Obstacles] = {}
        for solid in self.solids:
            group = groups.setdefault(
                (solid.appears, solid.vanishes, solid.around), Obstacles([], [], [])
            )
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
        """The bodies that pull and the craft alone, for working out a plan's orbits quickly."""
        craft = self.without_burn_limits.craft
        return Level(
            self.title, self.briefing, self.primary, craft, self.start, secondaries=self.secondaries
        )

    @cached_property
    def latest_time(self) -> float:
        """The longest that a flight can last. The search for meetings takes time for every lap."""
        laps = [*self._other_laps, *(_lap(body.orbit) for body in self.secondaries if body.orbit)]
        if self._other_laps or self.moons_of(self.home):
            laps.append(_lap(self.start))
        return MOST_LAPS_SEARCHED * min(laps, default=math.inf)

    def too_late(self, time: float) -> str:
        """Why a flight cannot last until `time`, or nothing if it can."""
        return str(TooLate(self.latest_time)) if self.latest_time < time < math.inf else ""

    def coast(self, arc: Arc, start: float | None = None, until: float = math.inf) -> Arc:
        """An arc carried on with no further burn, from `start` or else from its own start.

        It ends at the first of: an impact, a change of centre, the time limit, `until` and the
        horizon.
        """
        return self.coast_and_next_centre(arc, start, until)[0]

    def coast_and_next_centre(
        self, arc: Arc, start: float | None = None, until: float = math.inf
    ) -> tuple[Arc, Body | None]:
        """The `coast`, and the body that takes over if it ends at the edge of a sphere."""
        start, end = arc.start if start is None else start, min(self.time_limit, until)
        moons, spheres = self._families.get(arc.centre.name, ((), ()))
        if end == math.inf:
            end = arc.leaves if arc.leaves is not None else self._horizon(arc.orbit, start, spheres)
        end, following = end if arc.impact is None else min(end, arc.impact), None
        if arc.leaves is not None and arc.leaves <= end:
            end, following = arc.leaves, arc.centre.parent
        if moons and (entry := first_entry(arc.orbit, spheres, min(end, self.latest_time))):
            end, following = entry.time, moons[entry.which]
        return arc.between(start, max(start, end)), following

    def chain(self, arc: Arc, until: float = math.inf) -> Iterator[Arc]:
        """Yields an arc's `coast`, and those that follow it round other centres with no burn."""
        for _ in range(self.most_crossings(until) + 1):
            arc, following = self.coast_and_next_centre(arc, until=until)
            yield arc
            if following is None:
                return
            arc = arc.handed_to(following)

    def most_crossings(self, until: float) -> int:
        """How many crossings a path is followed through, on its way to a time."""
        return MOST_CROSSINGS if min(until, self.time_limit) < math.inf else _CROSSINGS_AHEAD

    def _horizon(self, orbit: Trajectory, start: float, spheres: Spheres) -> float:
        """When a coast stops being followed, if there is no time limit.

        With something to meet or to hit, that could always happen later, so the search must stop
        somewhere. It covers a whole lap if it can.
        """
        laps = [_lap(spheres[index][0]) for index in within_reach(orbit, spheres)]
        if self.solids or self.goals or self.keep_out_zones:
            laps += self._other_laps
        if not laps:
            return math.inf
        laps.append(_lap(orbit))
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
