"""Changing the body that a mission takes place round."""

import math
from typing import Any

from game.files import units
from game.files.built_in_bodies import built_in_bodies
from game.files.toml_text import Tables
from game.mission.bodies import Primary
from game.physics.two_body import G
from game.play.editor.amounts import Amount, in_unit, natural_unit, read_amount, tidy
from game.play.editor.draft import Draft
from game.text.translation import _

OWN = "own"

_TEXTS = ("name", "target", "look", "kind")


def choose_body(draft: Draft, name: str) -> None:
    """All else is scaled to the new body, so that the picture and the puzzle stay as they were."""
    old = draft.level.primary

    def edit(tables: Tables) -> None:
        primary = tables["primary"]
        for key in ("body", "name", "radius", "gm", "mass", "look"):
            primary.pop(key, None)
        if name == OWN:
            radius = in_unit(old.radius, natural_unit(old.radius, units.LENGTH))
            primary["name"] = _("My planet")
            primary["radius"] = Amount(float(f"{radius.figure:.4g}"), radius.unit).written
            primary["mass"] = mass_of(old).written
            primary["look"] = old.look
            return
        primary["body"] = name
        new = built_in_bodies()[name]
        length = new.radius / old.radius
        speed = math.sqrt(new.gm / old.gm / length)
        factors = {units.LENGTH: length, units.SPEED: speed, units.TIME: length / speed}
        if draft.level.bodies.are_alike:
            factors[units.MASS] = new.gm / old.gm
        for key in ("primary", "craft", "target", "hazard", "goal", "time_limit"):
            if key in tables:
                tables[key] = _scaled(tables[key], factors)

    draft.change(edit)


def mass_of(primary: Primary) -> Amount:
    return Amount(float(f"{primary.gm / G:.4g}"), "kg")


def _scaled(written: Any, factors: dict[units.Dimension, float]) -> Any:
    if isinstance(written, dict):
        return {k: each if k in _TEXTS else _scaled(each, factors) for k, each in written.items()}
    if isinstance(written, list):
        return [_scaled(each, factors) for each in written]
    amount = read_amount(written, *factors) if isinstance(written, str) else None
    if amount is None:
        return written
    dimension = units.DIMENSION_OF[amount.unit]
    value = amount.value * factors[dimension]
    return tidy(value, dimension, abs(value) / 100).written
