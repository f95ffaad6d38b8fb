"""A moon or a planet that pulls: a new one, its form, and its handles."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from game.editor.model import drag_edits, naming
from game.editor.model.amounts import Amount, tidy
from game.editor.model.bodies import OWN, mass_of, own_keys, radius_of
from game.editor.model.centres import body_named
from game.editor.model.draft import Draft, Keys, value_at
from game.editor.model.drag_handles import DragHandle, orbit_drag_handles
from game.editor.model.naming import name_of
from game.editor.model.orbit_form import orbit_rows
from game.editor.model.orbits import set_angle
from game.editor.model.parts import Part
from game.editor.model.rows import ChoiceRow, NumberRow, Row, TextRow, matching
from game.files.levels.built_in_bodies import built_in_bodies
from game.files.levels.real_orbits import real_orbits
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.bodies import Body
from game.mission.level import Level
from game.mission.surroundings import surroundings
from game.physics.force import G
from game.play.scale import mission_radius
from game.text.translation import _, pgettext

_WHAT_IT_IS = ("body", "name", "radius", "gm", "mass", "look")
_SHARE_OF_MASS, _SHARE_OF_SIZE = 1e-3, 0.1  # A made-up moon's, of its parent's.


def new_secondary(tables: Tables, level: Level) -> Tables:
    """The next of the primary's real moons or planets that has room, or else a made-up one."""
    primary, taken = level.primary, naming.taken_names(tables)
    rings = [
        (moon.orbit.periapsis - moon.sphere, (moon.orbit.apoapsis or math.inf) + moon.sphere)
        for moon in level.moons_of(primary)
        if moon.orbit
    ]
    start = surroundings(level, primary).start
    place: Tables = {}
    set_angle(place, "true_anomaly", cmath.phase(start.position) + 2.1 + len(rings))
    for real in real_orbits(primary.name):
        body, radius = built_in_bodies().get(real.name), real.semi_major_axis
        if body is None or matching(body.name, taken) or body.gm >= primary.gm:
            continue
        sphere = radius * (body.gm / primary.gm) ** 0.4
        is_free = all(radius + sphere < low or high < radius - sphere for low, high in rings)
        if is_free and radius - sphere > primary.radius:
            size = tidy(radius, units.LENGTH, radius / 2000).written
            return {"body": body.name, "orbit": {"radius": size, **place}}
    reach = max((mission_radius(surroundings(level, primary)), *(high for _low, high in rings)))
    return {
        "name": naming.free_name(_("My moon"), taken),
        "radius": tidy(_SHARE_OF_SIZE * primary.radius, units.LENGTH).written,
        "mass": Amount(float(f"{_SHARE_OF_MASS * primary.gm / G:.2g}"), "kg").written,
        "orbit": {
            "radius": tidy(max(1.6 * reach, 8 * primary.radius), units.LENGTH).written,
            **place,
        },
    }


def secondary_rows(draft: Draft, part: Part) -> Iterator[Row]:
    keys, table = part.keys, draft.get(*part.keys)
    body = _body_of(draft, part)
    others = naming.taken_names(draft.tables, but=part)
    names = [name for name in built_in_bodies() if not matching(name, others)]
    if body and body.parent:
        lighter = body.parent.gm
        names = [n for n in names if built_in_bodies()[n].gm < lighter or n == body.name]
    chosen = matching(table.get("body"), names) or OWN

    def choose(name: str) -> None:
        if name != chosen and (body or name != OWN):
            draft.change(
                lambda t: _become(
                    part, t, own_keys(body) if body and name == OWN else {"body": name}
                )
            )

    options = {name: _(name) for name in names} | {OWN: pgettext("body", "Your own")}
    yield ChoiceRow("body", options, chosen, choose, _("Body"))
    if chosen == OWN:
        rename, is_sample = partial(naming.rename, part), table.get("name") == _("My moon")
        yield TextRow(draft, (*keys, "name"), _("Name"), write=rename, is_sample=is_sample)
        size = NumberRow(draft, (*keys, "radius"), _("Own radius"), dimensions=(units.LENGTH,))
        yield replace(size, usual=radius_of(body) if body else None)
        mass = NumberRow(draft, (*keys, "mass"), _("Mass"), dimensions=(units.MASS,))
        yield replace(mass, write=partial(_set_mass, keys), usual=mass_of(body) if body else None)
    yield from orbit_rows(draft, part)
    sphere = NumberRow(draft, (*keys, "sphere"), _("Sphere"), dimensions=(units.LENGTH,))
    usual = tidy(body.sphere, units.LENGTH) if body and body.parent else None
    yield replace(sphere, absent=_("By its mass"), usual=usual, note=_("where it alone pulls"))


def secondary_drag_handles(draft: Draft, part: Part) -> Iterator[DragHandle]:
    yield from orbit_drag_handles(draft, part)
    body = draft.level.secondaries[part.number]
    at = body.state_at(0, body.parent).position
    rim, widen = at + body.sphere * at / abs(at), partial(drag_edits.widen_reach, at, key="sphere")
    yield DragHandle(part, "sphere", rim, part.keys, widen, _("Sphere"), "sphere", is_detail=True)


def _body_of(draft: Draft, part: Part) -> Body | None:
    """The body as it last was with no faults, if it has ever been so."""
    name = name_of(draft.get(*part.keys))
    return body_named(draft.level, name) or built_in_bodies().get(name)


def _become(part: Part, tables: Tables, keys: Tables) -> None:
    """Makes a secondary another body. All that named it goes on doing so."""
    if "name" in keys:
        keys = keys | {"name": naming.free_name(_("My moon"), naming.taken_names(tables))}
    naming.redirect(tables, part, name_of(keys))
    rest = {k: each for k, each in value_at(tables, part.keys).items() if k not in _WHAT_IT_IS}
    tables[part.kind][part.number] = keys | rest


def _set_mass(keys: Keys, tables: Tables, written: str) -> None:
    table = value_at(tables, keys)
    table.pop("gm", None)
    table["mass"] = written
