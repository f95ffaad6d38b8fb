"""The Sun, planets and moons that a level can name."""

import tomllib
from functools import cache

from game.files.resources import ASSETS
from game.mission.bodies import Body


@cache
def built_in_bodies() -> dict[str, Body]:
    tables = tomllib.loads((ASSETS / "bodies.toml").read_text(encoding="utf-8"))
    return {name: Body(name, each["gm"], each["radius"], name) for name, each in tables.items()}


def body_looks() -> tuple[str, ...]:
    """The names of the pictures that a body can be drawn with."""
    return (*built_in_bodies(), "asteroid", "moonlet")
