"""The names of targets, zones and bodies, and the parts that refer to them by those names."""

from collections.abc import Iterator, Sequence
from itertools import count

from game.editor.model.draft import put
from game.editor.model.parts import Part
from game.editor.model.rows import matching
from game.files.toml.writing import Tables
from game.text.translation import N_, _

_TAKEN = {
    "target": N_("Another target has that name."),
    "zone": N_("Another zone has that name."),
    "secondary": N_("A body or a target has that name."),
}
PLACED = ("secondary", "target", "hazard", "zone", "goal")  # The listed kinds with an `around`.


def name_of(table: Tables) -> str:
    """The name of any part or body, which is empty if it has none."""
    return str(table.get("name") or table.get("body") or "")


def body_name_of(tables: Tables, table: Tables) -> str:
    """The name of the body that a part is about, which may be empty for the primary."""
    for kind in ("target", "zone"):
        if kind in table:
            named = (t for t in tables.get(kind, ()) if matching(table[kind], [name_of(t)]))
            table = next(named, {"around": table[kind]})  # A flyby may name the body itself.
    return str(table.get("around", ""))


def is_about_primary(tables: Tables, table: Tables) -> bool:
    return not matching(body_name_of(tables, table), names_of(tables, "secondary"))


def taken_names(tables: Tables, but: Part | None = None) -> list[str]:
    """The names that a secondary cannot have."""
    kinds = ("secondary", "target")
    names = (name for k in kinds for n, name in enumerate(names_of(tables, k)) if (k, n) != but)
    return [name_of(tables["primary"]), *names]


def names_of(tables: Tables, kind: str) -> list[str]:
    """The name of each part of a kind, which is empty for one that has none."""
    return [name_of(each) for each in tables.get(kind, ())]


def free_name(word: str, taken: Sequence[str]) -> str:
    names = (word if number == 1 else f"{word} {number}" for number in count(1))
    return next(name for name in names if not matching(name, taken))


def name_of_zone(tables: Tables, number: int) -> str:
    """A zone's name. It is given one if it has none."""
    names = names_of(tables, "zone")
    name = tables["zone"][number]["name"] = names[number] or free_name(_("Zone"), names)
    return name


def goals_naming(tables: Tables, part: Part) -> list[int]:
    """The goals that refer to a part. A flyby names a secondary as it does a target."""
    name, key = names_of(tables, part.kind)[part.number], _key_for(part)
    goals = enumerate(tables.get("goal", ()))
    return [number for number, goal in goals if key in goal and matching(goal[key], [name])]


def rename(part: Part, tables: Tables, name: str | None) -> None:
    """Renames a part, in all that names it too. Raises ValueError if its goals would lose it."""
    goals, others = goals_naming(tables, part), names_of(tables, part.kind)
    del others[part.number]
    others = taken_names(tables, but=part) if part.kind == "secondary" else others
    if name is None and (goals or "rule" not in tables[part.kind][part.number]):
        raise ValueError(_("A zone needs a name if it has no rule, or if a goal uses it."))
    if name and matching(name, others):
        raise ValueError(_(_TAKEN[part.kind]))
    redirect(tables, part, name)
    put(tables, (*part.keys, "name"), name)


def redirect(tables: Tables, part: Part, name: str | None) -> None:
    """Makes all that names a part use another name."""
    for goal in goals_naming(tables, part):
        tables["goal"][goal][_key_for(part)] = name
    if part.kind == "secondary":
        redirect_around(tables, names_of(tables, part.kind)[part.number], name)


def redirect_around(tables: Tables, old: str, new: str | None) -> None:
    """Changes every `around` that names a body. With None they are left out."""
    for table in _tables_with_around(tables):
        if matching(table.get("around", ""), [old]):
            put(table, ("around",), new)


def _tables_with_around(tables: Tables) -> Iterator[Tables]:
    yield tables["craft"]
    for kind in (*PLACED, "solution"):
        yield from tables.get(kind, ())
    for challenge in tables.get("challenge", ()):
        yield from challenge.get("solution", ())


def _key_for(part: Part) -> str:
    return "target" if part.kind == "secondary" else part.kind
