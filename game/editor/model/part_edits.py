"""Describing, adding, removing and reordering the parts of a mission."""

from game.editor.model import new_parts
from game.editor.model.draft import Draft, put
from game.editor.model.goals.kinds import form_for
from game.editor.model.naming import goals_naming
from game.editor.model.parts import START, Part, bare_zone, kind_of
from game.files.toml.writing import ORIGIN, Tables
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
    return _(str(table.get("name") or N_("Debris")))


def add(draft: Draft, kind: str) -> Part:
    level, goals = draft.level, draft.get("goal") or []
    number = len(draft.get(kind) or ())
    if kind == "goal" and goals and form_for(kind_of(goals[-1])).comes_last:
        number -= 1

    def edit(tables: Tables) -> None:
        match kind:
            case "goal":
                radius = (1.3 if goals else 2) * new_parts.free_radius(level)
                table = new_parts.new_orbit_goal(level, radius)
            case "target":
                table = new_parts.new_target(tables, level)
            case "hazard":
                table = new_parts.new_hazard(level, number)
            case "zone":
                table = new_parts.new_zone(level, number)
            case _:
                table = new_parts.new_challenge(tables, level)
        tables.setdefault(kind, []).insert(number, table)

    draft.change(edit)
    return Part(kind, number)


def remove(draft: Draft, part: Part) -> None:
    """Removes a part. Removing a target or a zone also removes the goals that name it."""

    def edit(tables: Tables) -> None:
        for number in reversed(goals_naming(tables, part)):
            put(tables, ("goal", number), None)
        put(tables, part.keys, None)

    draft.change(edit)


def move(draft: Draft, part: Part, way: int) -> Part:
    number = min(max(part.number + way, 0), len(draft.get(part.kind)) - 1)
    draft.change(lambda t: t[part.kind].insert(number, t[part.kind].pop(part.number)))
    return Part(part.kind, number)


def change_kind(draft: Draft, number: int, kind: str) -> None:
    level = draft.level

    def edit(tables: Tables) -> None:
        old = tables["goal"][number]
        new = {"kind": kind} | form_for(kind).first_keys(level, tables, number)
        tables["goal"][number] = new | ({ORIGIN: old[ORIGIN]} if ORIGIN in old else {})

    if kind != kind_of(draft.get("goal", number)):
        draft.change(edit)
