"""The names of targets and zones, and the goals that refer to them by those names."""

from collections.abc import Sequence
from itertools import count

from game.editor.model.draft import put
from game.editor.model.parts import Part
from game.editor.model.rows import matching
from game.files.toml.writing import Tables
from game.text.translation import N_, _

_TAKEN = {"target": N_("Another target has that name."), "zone": N_("Another zone has that name.")}


def names_of(tables: Tables, kind: str) -> list[str]:
    """The name of each target or zone, which is empty for one that has none."""
    return [str(each.get("name", "")) for each in tables.get(kind, ())]


def free_name(word: str, taken: Sequence[str]) -> str:
    names = (word if number == 1 else f"{word} {number}" for number in count(1))
    return next(name for name in names if not matching(name, taken))


def name_of_zone(tables: Tables, number: int) -> str:
    """A zone's name. It is given one if it has none."""
    names = names_of(tables, "zone")
    name = tables["zone"][number]["name"] = names[number] or free_name(_("Zone"), names)
    return name


def goals_naming(tables: Tables, part: Part) -> list[int]:
    """The goals that refer to a part. Their key for it is spelled as its kind is."""
    name, key = names_of(tables, part.kind)[part.number], part.kind
    goals = enumerate(tables.get("goal", ()))
    return [number for number, goal in goals if key in goal and matching(goal[key], [name])]


def rename(part: Part, tables: Tables, name: str | None) -> None:
    """Renames a target or a zone, in its goals too. Raises ValueError if they would lose it."""
    goals, others = goals_naming(tables, part), names_of(tables, part.kind)
    del others[part.number]
    if name is None and (goals or "rule" not in tables[part.kind][part.number]):
        raise ValueError(_("A zone needs a name if it has no rule, or if a goal uses it."))
    if name and matching(name, others):
        raise ValueError(_(_TAKEN[part.kind]))
    for goal in goals:
        tables["goal"][goal][part.kind] = name
    put(tables, (*part.keys, "name"), name)
