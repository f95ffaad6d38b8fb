"""The tables that a new goal, target or hazard starts with, sized to suit the level."""

import cmath
import math
from itertools import count

from game.editor.model.amounts import tidy
from game.editor.model.orbits import CIRCLE, FAR, NEAR, set_angle, set_radius
from game.editor.model.parts import target_names
from game.editor.model.rows import matching
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.level import Level
from game.physics.trajectory import extent
from game.play.scale import mission_radius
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
    taken = target_names(tables)
    names = (_("Station") if n == 1 else f"{_('Station')} {n}" for n in count(1))
    radius = (1.7 + 0.4 * len(taken)) * min(extent(level.start), 3 * abs(level.start.position))
    return {
        "name": next(name for name in names if not matching(name, taken)),
        "look": "station",
        "orbit": _circle(level, radius, 1.2 + len(taken)),
    }


def new_hazard(level: Level, number: int) -> Tables:
    start = abs(level.start.position)
    radius = max((start + free_radius(level)) / 2, 1.35 * start)
    size = tidy(radius / 25, units.LENGTH).written
    return {"radius": size, "orbit": _circle(level, radius, 2.4 + 0.9 * number)}
