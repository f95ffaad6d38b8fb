"""Naming, adding, removing and reordering the goals, targets and hazards of a mission."""

from game.editor.model.draft import Draft, put
from game.editor.model.goals.kinds import form_for
from game.editor.model.new_parts import free_radius, new_hazard, new_orbit_goal, new_target
from game.editor.model.parts import START, Part, kind_of, target_names
from game.editor.model.rows import matching
from game.files.toml.writing import ORIGIN, Tables
from game.text.translation import N_, _


def summary(draft: Draft, part: Part) -> str:
    table = draft.get(*part.keys)
    if part == START:
        return _(draft.level.craft.name or N_("Start"))
    if part.kind == "goal":
        kind = kind_of(table)
        return _(form_for(kind).summary or kind).format(target=_(table.get("target", "")))
    return _(str(table.get("name") or N_("Debris")))


def add(draft: Draft, kind: str) -> Part:
    level, goals = draft.level, draft.get("goal") or []
    number = len(draft.get(kind) or ())
    if kind == "goal" and goals and form_for(kind_of(goals[-1])).comes_last:
        number -= 1

    def edit(tables: Tables) -> None:
        if kind == "goal":
            table = new_orbit_goal(level, (1.3 if goals else 2) * free_radius(level))
        else:
            table = new_target(tables, level) if kind == "target" else new_hazard(level, number)
        tables.setdefault(kind, []).insert(number, table)

    draft.change(edit)
    return Part(kind, number)


def remove(draft: Draft, part: Part) -> None:
    """Removes a part. Removing a target also removes the goals that name it."""

    def edit(tables: Tables) -> None:
        if part.kind == "target":
            for number in reversed(_goals_naming(tables, part.number)):
                put(tables, ("goal", number), None)
        put(tables, part.keys, None)

    draft.change(edit)


def move(draft: Draft, part: Part, way: int) -> Part:
    number = min(max(part.number + way, 0), len(draft.get(part.kind)) - 1)
    draft.change(lambda t: t[part.kind].insert(number, t[part.kind].pop(part.number)))
    return Part(part.kind, number)


def rename_target(number: int, tables: Tables, name: str) -> None:
    """Raises ValueError for a name that is taken, as the two targets' goals would get mixed."""
    if matching(name, [each for n, each in enumerate(target_names(tables)) if n != number]):
        raise ValueError(_("Another target has that name."))
    for goal in _goals_naming(tables, number):
        tables["goal"][goal]["target"] = name
    tables["target"][number]["name"] = name


def _goals_naming(tables: Tables, target: int) -> list[int]:
    name, goals = target_names(tables)[target], tables.get("goal", ())
    return [
        n for n, goal in enumerate(goals) if "target" in goal and matching(goal["target"], [name])
    ]


def change_kind(draft: Draft, number: int, kind: str) -> None:
    level = draft.level

    def edit(tables: Tables) -> None:
        old = tables["goal"][number]
        new = {"kind": kind} | form_for(kind).first_keys(level, tables, number)
        tables["goal"][number] = new | ({ORIGIN: old[ORIGIN]} if ORIGIN in old else {})

    if kind != kind_of(draft.get("goal", number)):
        draft.change(edit)
