"""The tables that a new part starts with, sized to suit the level."""

import cmath
import math

from game.editor.model.amounts import tidy
from game.editor.model.centres import around_key
from game.editor.model.naming import free_name, names_of
from game.editor.model.orbits import CIRCLE, FAR, NEAR, set_angle, set_radius
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.flight import Outcome
from game.mission.level import Level
from game.mission.score import solution_flight
from game.mission.zones import ZoneRule
from game.physics.trajectory import extent
from game.play.scale import lap, mission_radius
from game.text.translation import _


def free_radius(level: Level) -> float:
    return min(mission_radius(level), 1e3 * abs(level.start.position))


def _circle(level: Level, radius: float, lead: float) -> Tables:
    """A circular orbit's table. It goes the same way round as the craft, so that it can be met."""
    orbit: Tables = {}
    way = math.copysign(1, level.start.specific_angular_momentum)
    set_radius(orbit, CIRCLE[bool(level.primary.datum)], radius, level.primary.radius)
    set_angle(orbit, "true_anomaly", way * cmath.phase(level.start.position) + lead)
    return orbit | ({"clockwise": True} if way < 0 else {})


def new_orbit_goal(level: Level, radius: float) -> Tables:
    goal: Tables = {"kind": "orbit"}
    for pair in (NEAR, FAR):
        set_radius(goal, pair[bool(level.primary.datum)], radius, level.primary.radius)
    return goal | {"tolerance": "3 %"}


def new_target(tables: Tables, level: Level) -> Tables:
    taken = names_of(tables, "target")
    radius = (1.7 + 0.4 * len(taken)) * min(extent(level.start), 3 * abs(level.start.position))
    return {
        "name": free_name(_("Station"), taken),
        "look": "station",
        "orbit": _circle(level, radius, 1.2 + len(taken)),
    } | around_key(level.primary)


def new_hazard(level: Level, number: int) -> Tables:
    start = abs(level.start.position)
    radius = max((start + free_radius(level)) / 2, 1.35 * start)
    size = tidy(radius / 25, units.LENGTH).written
    return {"radius": size, "orbit": _circle(level, radius, 2.4 + 0.9 * number)}


def new_zone(level: Level, number: int) -> Tables:
    """A keep-out zone that is clear of the start."""
    inner = 1.25 * min(extent(level.start), 3 * abs(level.start.position))
    return {"rule": ZoneRule.KEEP_OUT.value} | _radii(inner) | zone_angles(level, number)


def new_dwell_zone(tables: Tables, level: Level) -> Tables:
    inner = 1.6 * min(extent(level.start), 3 * abs(level.start.position))
    return (
        {"name": free_name(_("Zone"), names_of(tables, "zone"))}
        | _radii(inner)
        | around_key(level.primary)
    )


def zone_angles(level: Level, number: int = 0) -> Tables:
    """The edges of a part of a ring. The first lies behind the craft, and later ones go round."""
    way, angles = math.copysign(1, level.start.specific_angular_momentum), dict[str, str]()
    middle = cmath.phase(level.start.position) - way * math.radians(90 + 80 * number)
    for key, side in (("from_angle", -1), ("to_angle", 1)):
        set_angle(angles, key, middle + side * math.radians(30))
    return angles


def _radii(inner: float) -> Tables:
    edges = {"inner": inner, "outer": 1.4 * inner}
    return {key: tidy(radius, units.LENGTH).written for key, radius in edges.items()}


def new_challenge(tables: Tables, level: Level) -> Tables:
    """A challenge to be quicker than par, which is the likeliest to need another route."""
    flight = solution_flight(level)
    time = flight.end_time if flight.outcome is Outcome.WON else 0.0
    taken = [str(each["title"]) for each in tables.get("challenge", ())]
    limit = tidy(0.8 * time or lap(level.start), units.TIME)
    return {"title": free_name(_("In a hurry"), taken), "time_limit": limit.written}
