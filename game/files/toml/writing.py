"""Writing TOML: any value, and a level's tables laid out as the built-in missions are."""

import json
from typing import Any

from game.mission.plan import Burn
from game.physics.trajectory import Apsis

Tables = dict[str, Any]

LISTS = ("secondary", "target", "hazard", "zone", "goal", "solution", "challenge")
# A key that is never written: which table of the opened text a [[table]] began as.
ORIGIN = "#origin"

_ORDER = ("primary", "craft", "assist", *LISTS)
_ONE_TO_A_LINE = ("hints", "places")


def toml_text(tables: Tables) -> str:
    parts = [pairs_text({key: value for key, value in tables.items() if key not in _ORDER})]
    for key in filter(tables.__contains__, _ORDER):
        parts += [section_text(key, each) for each in sections(tables, key)]
    return "".join(parts)


def sections(tables: Tables, key: str) -> list[Tables]:
    found = tables.get(key, [])
    return found if isinstance(found, list) else [found]


def is_section(key: str) -> bool:
    return key in _ORDER


def section_text(name: str, table: Tables) -> str:
    """A table under its header, followed by those within it, such as [[challenge.solution]]."""
    is_listed = name.rpartition(".")[2].casefold() in LISTS
    header = f"[[{name}]]" if is_listed else f"[{name}]"
    inner = {key: each for key, each in table.items() if is_list_of_sections(key, each)}
    pairs = pairs_text({key: each for key, each in table.items() if key not in inner})
    within = (section_text(f"{name}.{key}", each) for key in inner for each in inner[key])
    return f"\n{header}\n{pairs}{''.join(within)}"


def is_list_of_sections(key: str, value: object) -> bool:
    """A goal's `target` and `zone` are spelled as lists are, but hold a name."""
    return key in LISTS and isinstance(value, list) and bool(value)


def pairs_text(table: Tables) -> str:
    return "".join(
        f"{key} = {value_text(value, key)}\n" for key, value in without_origins(table).items()
    )


def value_text(value: Any, key: str = "") -> str:
    if isinstance(value, dict):
        pairs = (f"{name} = {value_text(each)}" for name, each in without_origins(value).items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list) and key in _ONE_TO_A_LINE:
        return "[\n" + "".join(f"    {value_text(each)},\n" for each in value) + "]"
    if isinstance(value, list):
        return f"[{', '.join(map(value_text, value))}]"
    # JSON's escapes are TOML's too, except that TOML also forbids a raw DEL.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def without_origins(value: Any) -> Any:
    """A copy of a value without the ORIGIN keys."""
    if isinstance(value, dict):
        return {key: without_origins(each) for key, each in value.items() if key != ORIGIN}
    return [without_origins(each) for each in value] if isinstance(value, list) else value


def burn_keys(burn: Burn) -> dict[str, str | int | float]:
    """The keys of a burn's table. Every digit is kept, so that it flies to the very same result."""
    at = burn.at.value if isinstance(burn.at, Apsis) else f"{float(burn.at)!r} s"
    keys: dict[str, str | int | float] = {"at": at}
    if burn.orbits:
        keys["orbits"] = burn.orbits
    if burn.around:
        keys["around"] = burn.around
    if burn.thrust_factor != 1:
        return keys | {"thrust_factor": float(burn.thrust_factor)}
    return keys | {"delta_v": f"{float(burn.delta_v)!r} m/s"}
