"""Changing the body that a mission takes place round."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

from game.editor.model.amounts import Amount, in_unit, natural_unit, read_amount, tidy
from game.editor.model.draft import Draft
from game.editor.model.orbits import radii_of
from game.editor.model.pair import change_pair, measure_all
from game.files.levels.built_in_bodies import built_in_bodies
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.bodies import Primary
from game.physics.two_body import G
from game.text.translation import _

OWN = "own"

# Words stay even if they read as amounts, and a solution is found anew.
_NOT_SCALED = ("name", "title", "target", "zone", "look", "kind", "solution")
_ROUNDED_TO = 0.01  # Of each scaled figure.


def choose_body(draft: Draft, name: str) -> None:
    """Changes the primary, and scales all else so that the picture and the puzzle stay alike."""
    old = draft.level.primary

    def edit(tables: Tables) -> None:
        if name == OWN:
            _make_own(old, tables)
            return
        _set_body(tables, {"body": name})
        new = built_in_bodies()[name]
        if replace(new, has_companion=old.has_companion).datum and not old.datum:
            measure_all(tables, old.radius, centre=False)  # First, so that the heights are round.
        length = new.radius / old.radius
        speed = math.sqrt(new.gm / old.gm / length)
        factors = {units.LENGTH: length, units.SPEED: speed, units.TIME: length / speed}
        if draft.level.two_body.are_alike:
            factors[units.MASS] = new.gm / old.gm
        for key in ("primary", "craft", "target", "hazard", "goal", "challenge", "time_limit"):
            if key in tables:
                tables[key] = _scaled(tables[key], factors)
        for zone in tables.get("zone", ()):
            inner, outer = radii_of(zone, old.radius)
            # A thin zone keeps more digits, so that its edges do not meet.
            zone.update(_scaled(zone, factors, min(_ROUNDED_TO, abs(1 - inner / outer) / 20)))

    draft.change(partial(change_pair, edit))


def set_figure(old: Primary, key: str, tables: Tables, written: str) -> None:
    """Sets the primary's radius or mass. A built-in body then becomes one of the author's own."""
    if "body" in tables["primary"]:
        _make_own(old, tables)
    if key == "mass":
        tables["primary"].pop("gm", None)
    tables["primary"][key] = written


def mass_of(primary: Primary) -> Amount:
    return Amount(float(f"{primary.gm / G:.4g}"), "kg")


def radius_of(primary: Primary) -> Amount:
    return in_unit(primary.radius, natural_unit(primary.radius, units.LENGTH))


def _make_own(like: Primary, tables: Tables) -> None:
    # GM is the published figure. A mass would bring in the error in G.
    figures = {"radius": radius_of(like).written, "gm": f"{like.gm / 1e9:.15g} km^3/s^2"}
    _set_body(tables, {"name": _("My planet"), **figures, "look": like.look})


def _set_body(tables: Tables, body: Tables) -> None:
    tables["primary"] = body | {k: each for k, each in tables["primary"].items() if k == "force"}


def _scaled(
    written: Any, factors: dict[units.Dimension, float], within: float = _ROUNDED_TO
) -> Any:
    if isinstance(written, dict):
        return {
            k: each if k in _NOT_SCALED else _scaled(each, factors, within)
            for k, each in written.items()
        }
    if isinstance(written, list):
        return [_scaled(each, factors, within) for each in written]
    amount = read_amount(written, *factors) if isinstance(written, str) else None
    if amount is None:
        return written
    dimension = units.DIMENSION_OF[amount.unit]
    value = amount.value * factors[dimension]
    return tidy(value, dimension, abs(value) * within).written
