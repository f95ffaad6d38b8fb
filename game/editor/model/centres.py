"""Which body each part of a mission is about, and moving a part from one body to another."""

from collections.abc import Iterator
from functools import partial

from game.editor.model.draft import Draft, Keys, put, value_at
from game.editor.model.naming import body_name_of, name_of
from game.editor.model.orbits import measure_from
from game.editor.model.rows import ChoiceRow, Row, matching
from game.editor.model.scaling import factors_between, farthest_in, scaled
from game.files.toml.writing import Tables
from game.mission.bodies import Body
from game.mission.level import Level
from game.mission.surroundings import surroundings
from game.text.translation import _

_ROOM = 0.6  # A part that is moved to a body lies within this share of its sphere.


def body_named(level: Level, name: object) -> Body | None:
    bodies = {body.name: body for body in level.bodies}
    return bodies.get(matching(name, list(bodies)) or "") if name else None


def centre_of(draft: Draft, keys: Keys) -> Body:
    """The body that a part's distances count from, given the keys of anything within the part."""
    level = draft.level
    if not level.secondaries:
        return level.primary
    table = draft.get(*keys[: 1 if keys[0] == "craft" else 2]) or {}
    return body_named(level, body_name_of(draft.tables, table)) or level.primary


def level_around(draft: Draft, keys: Keys) -> Level:
    """The part of the level that is about the same body, to size and place things by."""
    return surroundings(draft.level, centre_of(draft, keys))


def around_key(body: Body) -> Tables:
    return {"around": body.name} if body.parent else {}


def around_rows(draft: Draft, keys: Keys) -> Iterator[Row]:
    """The choice of a part's body, if there is more than one. A moon cannot go round itself."""
    level = draft.level
    own = body_named(level, name_of(draft.get(*keys))) if keys[0] == "secondary" else None
    bodies = {body.name: body for body in level.bodies if own not in body.lineage}
    if len(bodies) > 1:
        now = centre_of(draft, keys)

        def choose(name: str) -> None:
            if bodies[name] != now:
                draft.change(partial(move_to, keys, now, bodies[name]))

        yield ChoiceRow("around", {name: _(name) for name in bodies}, now.name, choose, _("Round"))


def move_to(keys: Keys, old: Body, new: Body, tables: Tables) -> None:
    """Scales a part to its new body, so that it is neither under ground nor out of the sphere."""
    table = value_at(tables, keys)
    reach = farthest_in(table, old.radius)
    for each in (table if keys[0] == "goal" else {}, table.get("orbit", {})):
        measure_from(each, old.radius, centre=False)  # A height stays above the ground.
    factors = factors_between(old, new, min(new.radius / old.radius, _ROOM * new.sphere / reach))
    if keys[0] in ("craft", "secondary"):  # What they are, and what the engine can do, stay.
        table["orbit"] = scaled(table["orbit"], factors)
    else:
        table.update(scaled(table, factors))
    put(tables, (*keys, "around"), new.name if new.parent else None)
    for goal in tables.get("goal", ()):
        if keys[0] in goal and matching(goal[keys[0]], [name_of(table)]):
            goal.pop("around", None)  # It follows its target or its zone.
