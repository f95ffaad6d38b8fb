"""What follows from a change of bodies: the craft's look, and where distances count from."""

import math
from dataclasses import replace

from game.editor.model.amounts import value_of
from game.editor.model.draft import Edit, put
from game.editor.model.naming import is_about_primary
from game.editor.model.orbits import measure_from
from game.editor.model.rows import Write, matching
from game.files.levels.built_in_bodies import body_looks, built_in_bodies
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.bodies import Body
from game.physics.force import G
from game.physics.two_body import TwoBodies
from game.text.translation import N_, _

COMPANION = N_("Companion")

_LARGEST_ASTEROID = 1e21  # In kg. Ceres has 9.4e20.


def change_pair(edit: Edit, tables: Tables) -> None:
    """Applies an edit to the two bodies, and then what follows from it.

    A craft that has become heavy is drawn as a body. Distances are rewritten to count from where
    the flight screen counts them.
    """
    old, likeness = _primary_in(tables), _likeness(tables)
    edit(tables)
    craft = tables["craft"]
    if craft.get("look") == likeness != _likeness(tables):  # The author has not chosen another.
        put(tables, ("craft", "look"), _likeness(tables))
    new = _primary_in(tables)
    if new.has_companion and not old.has_companion:
        craft.setdefault("name", _(COMPANION))
    elif not new.has_companion and craft.get("name") == _(COMPANION):
        del craft["name"]
    if min(old.radius, new.radius) > 0 and bool(old.datum) != bool(new.datum):
        measure_all(tables, new.radius, centre=not new.datum)


def for_pair(write: Write) -> Write:
    return lambda tables, value: change_pair(lambda each: write(each, value), tables)


def measure_all(tables: Tables, surface: float, *, centre: bool) -> None:
    listed = (each for kind in ("target", "hazard", "goal") for each in tables.get(kind, ()))
    for table in (tables["craft"], *listed):
        if is_about_primary(tables, table):
            measure_from(table.get("orbit", table), surface, centre=centre)


def _primary_in(tables: Tables) -> Body:
    """The primary that the tables describe. It works on a draft with faults, which has no level."""
    table = tables["primary"]
    if name := matching(table.get("body"), list(built_in_bodies())):
        body = built_in_bodies()[name]
    else:
        gm = value_of(table.get("gm"), units.GM) or G * value_of(table.get("mass"), units.MASS)
        body = Body("", gm, value_of(table.get("radius"), units.LENGTH))
    look = matching(table.get("look"), body_looks()) or body.look
    is_pair = "look" in tables["craft"] or _are_alike(body, tables)
    return replace(body, look=look, has_companion=is_pair)


def _craft_mass(tables: Tables) -> float:
    return value_of(tables["craft"].get("mass"), units.MASS)


def _are_alike(primary: Body, tables: Tables) -> bool:
    mass = _craft_mass(tables)
    return mass > 0 and primary.gm > 0 and TwoBodies(primary.gm, mass).are_alike


def _likeness(tables: Tables) -> str | None:
    """The built-in body nearest to the craft in mass, if the craft is heavy enough to be one."""
    mass, bodies = _craft_mass(tables), built_in_bodies()
    if not _are_alike(_primary_in(tables), tables):
        return None
    if mass < _LARGEST_ASTEROID:
        return "asteroid"
    return min(bodies, key=lambda name: abs(math.log(bodies[name].gm / (G * mass))))
