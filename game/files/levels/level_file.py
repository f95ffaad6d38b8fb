"""Reading a level file."""

import math
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from game.files.levels.body_tables import (
    AroundKey,
    BodyLook,
    PrimaryTable,
    SecondaryTable,
    System,
    read_primary,
    read_system,
    secondary_or_none,
)
from game.files.levels.challenge_table import ChallengeTable, read_challenges
from game.files.levels.goal_tables import GOAL_KINDS, read_goals
from game.files.levels.orbit_table import NestedOrbit, OrbitTable, build_orbit
from game.files.levels.plan_file import BurnTable, read_burns
from game.files.levels.satellite_tables import HazardTable, TargetTable, read_hazards, read_targets
from game.files.levels.zone_table import ZoneTable, read_zones
from game.files.toml import fields
from game.files.toml.document import FORMAT, Document, child
from game.files.toml.limits import MOST_HINTS, MOST_MOTORS
from game.files.toml.table import NestedTable, Table, about
from game.mission.bodies import Body, Craft, CraftModel
from game.mission.finale import Finale
from game.mission.level import Assist, Compare, LensName, Level, Skill
from game.physics.trajectory import Trajectory
from game.physics.two_body import TwoBodies

Lens = Annotated[LensName, fields.one_of(lambda: [name.value for name in LensName], LensName)]
Model = Annotated[
    CraftModel, fields.one_of(lambda: [each.value for each in CraftModel], CraftModel)
]
SceneName = Annotated[Finale, fields.one_of(lambda: [each.value for each in Finale], Finale)]
Compared = Annotated[Compare, fields.one_of(lambda: [each.value for each in Compare], Compare)]
Taught = Annotated[Skill, fields.one_of(lambda: [skill.value for skill in Skill], Skill)]


class BurnLimitTable(Table):
    delta_v: fields.Speed = about("The largest burn.", "160 m/s")
    interval: fields.Duration = about("The least time between two burns.", "1 h")


class CraftTable(AroundKey):
    orbit: NestedOrbit = about("Where the craft starts.", {"altitude": "300 km"})
    mass: fields.Mass = about("Its mass; 1000 kg by default.", "2 t", default=Craft.mass)
    radius: fields.Size = about("Adds to anything solid, for an impact.", "5 m", default=0.0)
    fuel: fields.Fuel = about("The total Δv; unlimited if left out.", "4.5 km/s", default=math.inf)
    motors: Annotated[list[fields.Speed], Field(min_length=1, max_length=MOST_MOTORS)] = about(
        "Solid motors. A burn is one whole motor, either way, and each fires once.",
        ["400 m/s", "250 m/s"],
        default=[],
    )
    burn_limit: Annotated[fields.Nested, NestedTable(BurnLimitTable)] = about(
        "What the engine can do at once.", {"delta_v": "160 m/s", "interval": "1 h"}, default=None
    )
    name: fields.Name = about("Its name, if it is a body.", "Charon", default="")
    look: BodyLook | None = about("Makes it a body, drawn as this.", "Charon", default=None)
    model: Model | None = about("The spacecraft that it is drawn as.", "probe", default=None)


class AssistTable(Table):
    snap: bool = about("A hold begun near an apsis is made at it.", False, default=Assist.snap)
    wait: bool = about("The clock waits where a goal needs a burn.", True, default=Assist.wait)
    stretch: bool = about("The map opens with heights stretched.", True, default=Assist.stretch)
    lens: Lens | None = about("The lens that the level offers.", "energy", default=None)
    side_on: bool = about("Draws the Earth with north up.", True, default=Assist.side_on)
    teach: list[Taught] = about("What the coach explains.", ["planning"], default=[])
    hints: bool = about("The level's hints can be read.", False, default=Assist.hints)
    show_me: bool = about("Show me plans the rest when asked.", False, default=Assist.show_me)
    heights: bool = about("Distances count from the surface.", False, default=Assist.heights)

    def build(self) -> Assist:
        keys = dict(self)
        keys["teach"] = tuple(self.teach)
        return Assist(**keys)


class LevelTable(Table):
    """A Prograde level."""

    format: fields.Format = about("The version of the file format.", FORMAT)
    title: fields.Name = about("The mission's name.", "Parking spot in the sky")
    briefing: fields.Prose = about("What to do, shown in flight.", "Reach geostationary orbit.")
    lesson: fields.Prose = about("Shown in the debrief.", "Higher is slower.", default="")
    compare: Compared | None = about("What the debrief draws as bars.", "speed", default=None)
    hints: Annotated[list[fields.Prose], Field(max_length=MOST_HINTS)] = about(
        "From a nudge to a recipe.", ["Boost until the far side touches the ring."], default=[]
    )
    source: fields.Prose = about("Where its figures come from.", "NASA fact sheets", default="")
    puzzle: bool = about("Marks it as a puzzle on the map of missions.", True, default=False)
    ending: SceneName | None = about("The scene after a win.", "photographs", default=None)
    time_limit: fields.Duration = about("When the flight ends.", "2 d", default=math.inf)
    max_burns: fields.Count | None = about("How many burns are allowed.", 4, default=None)
    primary: Annotated[fields.Nested, NestedTable(PrimaryTable)] = about(
        "What is orbited: body, or else name, radius, and gm or mass.", {"body": "Earth"}
    )
    craft: Annotated[fields.Nested, NestedTable(CraftTable)] = about(
        "What the player flies.", {"orbit": {"altitude": "300 km"}}
    )
    assist: Annotated[fields.Nested, NestedTable(AssistTable)] = about(
        "Help that the window gives. It never changes a flight.", {"wait": True}, default=None
    )
    goal: Annotated[fields.Nested, NestedTable(GOAL_KINDS, many=True)] = about(
        "Met in order. A level with none is a free flight.", [{"kind": "escape"}], default=None
    )
    target: Annotated[fields.Nested, NestedTable(TargetTable, many=True)] = about(
        "Something to fly past or meet.",
        [{"name": "Station", "orbit": {"altitude": "400 km"}}],
        default=None,
    )
    hazard: Annotated[fields.Nested, NestedTable(HazardTable, many=True)] = about(
        "Something solid to keep clear of.",
        [{"radius": "100 km", "orbit": {"altitude": "900 km"}}],
        default=None,
    )
    secondary: Annotated[fields.Nested, NestedTable(SecondaryTable, many=True)] = about(
        "A moon or a planet that pulls.",
        [{"body": "Moon", "orbit": {"radius": "384400 km"}}],
        default=None,
    )
    zone: Annotated[fields.Nested, NestedTable(ZoneTable, many=True)] = about(
        "A part of space with a rule, or for a goal to name.",
        [{"name": "Belt", "rule": "keep-out", "inner": "9000 km", "outer": "12000 km"}],
        default=None,
    )
    challenge: Annotated[fields.Nested, NestedTable(ChallengeTable, many=True)] = about(
        "The same mission within tighter limits.",
        [{"title": "Home by midnight", "time_limit": "6 h"}],
        default=None,
    )
    solution: Annotated[fields.Nested, NestedTable(BurnTable, many=True)] = about(
        "Burns that win. Their Δv is par.", [{"at": "0 s", "delta_v": "3.3 km/s"}], default=None
    )


def read_level(document: Document) -> Level:
    """Builds the level that a document describes. Raises FileError, with every fault found."""
    top = document.read(LevelTable, document.data)
    primary = read_primary(document)
    craft = _read_craft(document)
    if primary and craft:
        primary, craft = _as_a_pair(primary, craft)
    assist = document.read(AssistTable, document.data.get("assist", {}), "assist")
    if primary and assist:
        primary = replace(primary, has_heights=assist.heights)
    system = read_system(document, primary)
    home = system.around(document.data.get("craft"), "craft")
    if home and craft:
        craft = replace(craft, around=secondary_or_none(home))
    if craft:
        system.check_craft(craft)
    start = _read_start(system, home, craft)
    targets = read_targets(system)
    hazards = tuple(read_hazards(system, len(targets)))
    zones, named_zones = read_zones(system)
    goals = tuple(read_goals(system, targets, named_zones))
    challenges = tuple(read_challenges(document, system.around))
    solution = read_burns(document, "solution", find_body=system.around)
    document.raise_faults()
    assert top and primary and craft and start and assist, "a table is only None after a fault"
    level = Level(
        title=top.title,
        briefing=top.briefing,
        primary=primary,
        craft=craft,
        start=start,
        goals=goals,
        targets=tuple(target for target in targets.values() if target),
        hazards=hazards,
        time_limit=top.time_limit,
        max_burns=top.max_burns,
        solution=solution,
        lesson=top.lesson,
        compare=top.compare,
        hints=tuple(top.hints),
        source=top.source,
        assist=assist.build(),
        zones=zones,
        challenges=challenges,
        secondaries=tuple(system.secondaries),
        puzzle=top.puzzle,
        ending=top.ending,
    )
    if cause := level.too_late(level.time_limit):
        document.fault("time_limit", cause)
    for number, challenge in enumerate(challenges, 1):
        is_tighter = challenge.time_limit < level.time_limit
        if is_tighter and (cause := level.too_late(challenge.time_limit)):
            document.fault(f"challenge[{number}].time_limit", cause)
    document.raise_faults()
    return level


def _read_craft(document: Document) -> Craft | None:
    data = document.data.get("craft")
    table = document.read(CraftTable, data, "craft")
    limit = document.read(BurnLimitTable, child(data, "burn_limit"), "craft.burn_limit")
    if table is None:
        return None
    craft = Craft(table.mass, table.radius, table.fuel, name=table.name, look=table.look or "")
    craft = replace(craft, motors=tuple(table.motors), model=table.model)
    if limit is None:
        return craft
    return replace(craft, largest_burn=limit.delta_v, burn_interval=limit.interval)


def _as_a_pair(primary: Body, craft: Craft) -> tuple[Body, Craft]:
    """Makes the craft a body if it is heavy enough to swing the primary, even with no `look`."""
    if TwoBodies(primary.gm, craft.mass).are_alike:
        craft = replace(craft, look=craft.look or Body.look)
    return replace(primary, has_companion=bool(craft.look)), craft


def _read_start(system: System, home: Body | None, craft: Craft | None) -> Trajectory | None:
    document = system.document
    table = document.read(OrbitTable, child(document.data.get("craft"), "orbit"), "craft.orbit")
    if table is None or home is None:
        return None
    craft = craft or Craft()  # A faulty craft need not hide a start below the surface.
    bodies = TwoBodies(home.gm, craft.mass, home.law)
    if start := build_orbit(document, table, "craft.orbit", bodies, home.radius, craft.radius):
        system.check_start("craft.orbit", home, start.position)
    return start
