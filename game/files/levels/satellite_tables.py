"""The [[target]] and [[hazard]] tables."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from game.files.levels.body_tables import AroundKey, System, secondary_or_none
from game.files.levels.built_in_bodies import body_looks
from game.files.levels.orbit_table import NestedOrbit, OrbitTable, build_orbit
from game.files.toml import fields
from game.files.toml.document import child
from game.files.toml.limits import MOST_OBJECTS
from game.files.toml.table import about
from game.mission.bodies import Body, Satellite
from game.physics.trajectory import Trajectory
from game.physics.two_body import TwoBodies
from game.text.translation import N_, _

SHAPES = ("station", "satellite", "capsule", "telescope", "comet", "debris")

Look = Annotated[str, fields.one_of(lambda: (*SHAPES, *body_looks()))]


class TargetTable(AroundKey):
    name: fields.Name = about("What goals and the map call it. No two are alike.", "Station")
    orbit: NestedOrbit = about("Where it is at the start.", {"altitude": "400 km"})
    radius: fields.Size = about("Its size; 0 by default.", "50 m", default=0.0)
    solid: bool = about("Whether hitting it ends the flight.", True, default=False)
    look: Look = about("What it is drawn as.", "station", default="satellite")


class HazardTable(AroundKey):
    name: fields.Name = about("What the map calls it.", "Wreckage", default=N_("Debris"))
    orbit: NestedOrbit = about("Where it is when it appears.", {"altitude": "900 km"})
    radius: fields.Distance = about("Its size.", "100 km")
    look: Look = about("What it is drawn as.", "comet", default="debris")
    appears: fields.Time = about("When it comes into being.", "20 min", default=0.0)
    count: Annotated[int, Field(ge=1, le=500)] = about(
        "How many copies there are. It needs spread or fan.", 15, default=1
    )
    spread: fields.AngleWidth | None = about(
        "The angle round the primary that the copies cover.", "120 deg", default=None
    )
    fan: fields.AngleWidth | None = about(
        "The angle that the copies' velocities cover.", "30 deg", default=None
    )

    @classmethod
    def combination_faults(cls, keys: set[str]) -> Iterator[tuple[str, str]]:
        if "count" in keys:
            yield from fields.exactly_one(keys, "spread", "fan")
        elif keys & {"spread", "fan"}:
            yield "count", _("is missing; spread and fan say how that many copies lie")


def read_targets(system: System) -> dict[str, Satellite | None]:
    """Reads the targets, by their normalised names. None stands for one that has faults."""
    targets: dict[str, Satellite | None] = {}
    document = system.document
    for place, data in document.tables("target"):
        primary = system.around(data, place)
        table = document.read(TargetTable, data, place)
        orbit = _read_orbit(system, data, place, primary)
        name = fields.normalised(str(child(data, "name")))
        if table and name in targets:
            document.fault(f"{place}.name", _("another target has this name"))
        elif table and (namesake := system.named.get(name)) and namesake.parent:
            document.fault(f"{place}.name", _("a [[secondary]] has this name"))
            continue
        targets[name] = None
        if table and table.solid and not table.radius:
            document.fault(f"{place}.radius", _("a solid target needs a radius above zero"))
        if table and orbit and primary:
            target = Satellite(table.name, orbit, table.radius, table.solid, table.look)
            targets[name] = _until_it_lands(target, primary)
    return targets


def read_hazards(system: System, targets: int = 0) -> Iterator[Satellite]:
    document, hazards, objects = system.document, [], targets
    for place, data in document.tables("hazard"):  # All are counted before any is copied.
        table = document.read(HazardTable, data, place)
        hazards.append((place, data, table))
        objects += table.count if table else 1
        if objects > MOST_OBJECTS:
            cause = _("takes the level past the limit of {} targets and hazards, copies included")
            document.refuse(place, cause.format(MOST_OBJECTS))
    for place, data, table in hazards:
        primary = system.around(data, place)
        orbit = _read_orbit(system, data, place, primary, table.appears if table else 0)
        if table and orbit and primary:
            for copy in _copies(table, replace(orbit, epoch=table.appears)):
                hazard = Satellite(table.name, copy, table.radius, True, table.look, table.appears)
                yield _until_it_lands(hazard, primary)


def _read_orbit(
    system: System, data: object, place: str, primary: Body | None, time: float = 0
) -> Trajectory | None:
    document = system.document
    table = document.read(OrbitTable, child(data, "orbit"), f"{place}.orbit")
    if table is None or primary is None:
        return None
    weightless = TwoBodies(primary.gm, 0.0, primary.law)
    if orbit := build_orbit(document, table, f"{place}.orbit", weightless, primary.radius):
        system.check_start(f"{place}.orbit", primary, orbit.position, time)
    return orbit


def _copies(table: HazardTable, orbit: Trajectory) -> Iterator[Trajectory]:
    """`spread` turns the whole orbit about the primary; `fan` turns only the velocity."""
    width = table.spread or table.fan or 0.0
    whole_turn = math.isclose(width, math.tau, rel_tol=1e-6)
    step = width / (table.count if whole_turn else max(table.count - 1, 1))
    for index in range(table.count):
        turn = cmath.rect(1, step * (index if whole_turn else index - (table.count - 1) / 2))
        position = orbit.position * turn if table.spread else orbit.position
        yield replace(orbit, position=position, velocity=orbit.velocity * turn)


def _until_it_lands(satellite: Satellite, primary: Body) -> Satellite:
    satellite = replace(satellite, around=secondary_or_none(primary))
    landing = satellite.orbit.descent_time(primary.radius)
    return satellite if landing is None else replace(satellite, vanishes=landing)
