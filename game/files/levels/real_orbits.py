"""The published orbits of planets, moons and a comet."""

import tomllib
from functools import cache
from typing import NamedTuple

from game.files.resources import ASSETS
from game.text.quantities import DAY


class RealOrbit(NamedTuple):
    name: str
    semi_major_axis: float
    eccentricity: float
    period: float  # As published, so it can be held against Kepler's third law.


def real_orbits(primary_name: str) -> tuple[RealOrbit, ...]:
    """The real orbits round a body, in SI units. It is empty for a body that has none listed."""
    return _all_orbits().get(primary_name, ())


@cache
def _all_orbits() -> dict[str, tuple[RealOrbit, ...]]:
    tables = tomllib.loads((ASSETS / "orbits.toml").read_text(encoding="utf-8"))
    return {
        primary: tuple(
            RealOrbit(name, each["axis"] * 1000.0, each["eccentricity"], each["period"] * DAY)
            for name, each in table.items()
        )
        for primary, table in tables.items()
    }
