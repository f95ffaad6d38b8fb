"""Changing the body that a mission takes place round."""

from dataclasses import replace
from functools import partial
from typing import Any

from game.editor.model.amounts import Amount, in_unit, natural_unit
from game.editor.model.draft import Draft
from game.editor.model.naming import is_about_primary, name_of, redirect_around
from game.editor.model.orbits import radii_of
from game.editor.model.pair import change_pair, measure_all
from game.editor.model.scaling import ROUNDED_TO, factors_between, scaled
from game.files.levels.built_in_bodies import built_in_bodies
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.bodies import Body
from game.physics.force import G
from game.text.translation import _

OWN = "own"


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
        factors = factors_between(old, new, new.radius / old.radius)
        if draft.level.two_body.are_alike:
            factors[units.MASS] = new.gm / old.gm
        for key in ("primary", "craft", "target", "hazard", "goal", "challenge", "time_limit"):
            if key in tables:
                tables[key] = _scaled_if_about_primary(tables, tables[key], factors)
        for moon in filter(partial(is_about_primary, tables), tables.get("secondary", ())):
            moon["orbit"] = scaled(moon["orbit"], factors)
        for zone in filter(partial(is_about_primary, tables), tables.get("zone", ())):
            inner, outer = radii_of(zone, old.radius)
            # A thin zone keeps more digits, so that its edges do not meet.
            zone.update(scaled(zone, factors, min(ROUNDED_TO, abs(1 - inner / outer) / 20)))

    draft.change(partial(change_pair, edit))


def set_figure(old: Body, key: str, tables: Tables, written: str) -> None:
    """Sets the primary's radius or mass. A built-in body then becomes one of the author's own."""
    if "body" in tables["primary"]:
        _make_own(old, tables)
    if key == "mass":
        tables["primary"].pop("gm", None)
    tables["primary"][key] = written


def mass_of(primary: Body) -> Amount:
    return Amount(float(f"{primary.gm / G:.4g}"), "kg")


def radius_of(primary: Body) -> Amount:
    return in_unit(primary.radius, natural_unit(primary.radius, units.LENGTH))


def own_keys(like: Body) -> Tables:
    """The keys of a body of the author's own, with another's figures and look."""
    # GM is the published figure. A mass would bring in the error in G.
    figures = {"radius": radius_of(like).written, "gm": f"{like.gm / 1e9:.15g} km^3/s^2"}
    return {"name": _("My planet"), **figures, "look": like.look}


def _make_own(like: Body, tables: Tables) -> None:
    _set_body(tables, own_keys(like))


def _set_body(tables: Tables, body: Tables) -> None:
    redirect_around(tables, name_of(tables["primary"]), None)
    tables["primary"] = body | {k: each for k, each in tables["primary"].items() if k == "force"}


def _scaled_if_about_primary(
    tables: Tables, written: Any, factors: dict[units.Dimension, float]
) -> Any:
    """What is about a secondary keeps its size, as that body does."""
    if isinstance(written, list):
        return [_scaled_if_about_primary(tables, each, factors) for each in written]
    is_elsewhere = isinstance(written, dict) and not is_about_primary(tables, written)
    return written if is_elsewhere else scaled(written, factors)
