"""Describing, adding, removing and reordering the parts of a mission."""

from game.editor.model import new_parts
from game.editor.model.centres import around_key, body_named, level_around, move_to
from game.editor.model.draft import Draft, put
from game.editor.model.goals.kinds import form_for
from game.editor.model.naming import PLACED, body_name_of, goals_naming, name_of, redirect_around
from game.editor.model.parts import START, Part, bare_zone, kind_of
from game.editor.model.secondaries import new_secondary
from game.files.toml.writing import ORIGIN, Tables
from game.mission.bodies import Body
from game.mission.surroundings import surroundings
from game.text.translation import N_, _


def summary(draft: Draft, part: Part) -> str:
    table = draft.get(*part.keys)
    if part == START:
        return _(draft.level.craft.name or N_("Start"))
    if part.kind == "goal":
        kind = kind_of(table)
        names = {key: _(table.get(key, "")) for key in ("target", "zone")}
        return _(form_for(kind).summary or kind).format(**names)
    if part.kind == "zone":
        return bare_zone(table).label
    if part.kind == "challenge":
        return _(table["title"])
    return _(name_of(table) or N_("Debris"))


def add(draft: Draft, kind: str, centre: Body | None = None) -> Part:
    """Adds a part that is about a body, or else about the one that the craft starts round."""
    centre = centre or draft.level.home
    level, goals = surroundings(draft.level, centre), draft.get("goal") or []
    number = len(draft.get(kind) or ())
    if kind == "goal" and goals and form_for(kind_of(goals[-1])).comes_last:
        number -= 1

    def edit(tables: Tables) -> None:
        match kind:
            case "goal":
                radius = min(
                    (1.3 if goals else 2) * new_parts.free_radius(level), centre.sphere / 2
                )
                table = new_parts.new_orbit_goal(level, radius)
            case "target":
                table = new_parts.new_target(tables, level)
            case "hazard":
                table = new_parts.new_hazard(level, number)
            case "zone":
                table = new_parts.new_zone(level, number)
            case "secondary":
                table = new_secondary(tables, draft.level)
            case _:
                table = new_parts.new_challenge(tables, draft.level)
        if kind not in ("secondary", "challenge"):
            table |= around_key(centre)
        tables.setdefault(kind, []).insert(number, table)

    draft.change(edit)
    return Part(kind, number)


def remove(draft: Draft, part: Part) -> None:
    """Removes a part. The goals that name it go too, and so does all that is round a body."""

    def edit(tables: Tables) -> None:
        body = body_named(draft.level, name_of(draft.get(*part.keys)))
        if part.kind == "secondary" and body and body.parent:
            _remove_body(draft, body, tables)
            return
        for number in reversed(goals_naming(tables, part)):
            put(tables, ("goal", number), None)
        put(tables, part.keys, None)

    draft.change(edit)


def _remove_body(draft: Draft, body: Body, tables: Tables) -> None:
    """Removes it with its moons. A craft that started by them goes to its parent."""
    level = draft.level
    gone = [each for each in level.secondaries if body in each.lineage]
    if level.home in gone and body.parent:
        move_to(("craft",), level.home, body.parent, tables)
    for kind in PLACED:
        for number, table in reversed(list(enumerate(draft.get(kind) or ()))):
            name = name_of(table) if kind == "secondary" else body_name_of(draft.tables, table)
            if body_named(level, name) in gone:
                put(tables, (kind, number), None)
    for each in gone:
        redirect_around(tables, each.name, None)


def move(draft: Draft, part: Part, way: int) -> Part:
    number = min(max(part.number + way, 0), len(draft.get(part.kind)) - 1)
    draft.change(lambda t: t[part.kind].insert(number, t[part.kind].pop(part.number)))
    return Part(part.kind, number)


def change_kind(draft: Draft, number: int, kind: str) -> None:
    level = level_around(draft, ("goal", number))
    if kind == "flyby" and not draft.get("target") and not level.primary.parent:
        level = surroundings(draft.level, draft.level.bodies[-1])  # A moon saves making a target.

    def edit(tables: Tables) -> None:
        old = tables["goal"][number]
        new = {"kind": kind} | form_for(kind).first_keys(level, tables, number)
        if new.keys().isdisjoint(("target", "zone")):
            new |= around_key(level.primary)
        tables["goal"][number] = new | ({ORIGIN: old[ORIGIN]} if ORIGIN in old else {})

    if kind != kind_of(draft.get("goal", number)):
        draft.change(edit)
