"""A zone's form, and the handles for its radii and angles."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from game.editor.model import drag_edits, naming
from game.editor.model.amounts import tidy
from game.editor.model.centres import around_rows, level_around
from game.editor.model.draft import Draft, Keys, put, value_at
from game.editor.model.drag_handles import DragHandle
from game.editor.model.new_parts import free_radius, zone_angles
from game.editor.model.orbit_form import angle_row
from game.editor.model.orbits import radii_of
from game.editor.model.parts import Part, rule_of
from game.editor.model.rows import ChoiceRow, NumberRow, Row, TextRow
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.zones import ZoneRule
from game.play.scale import lap
from game.text.translation import _, pgettext

_NO_RULE = "none"
_ANGLES = ("from_angle", "to_angle")


def zone_rows(draft: Draft, part: Part) -> Iterator[Row]:
    keys, level, zone = part.keys, level_around(draft, part.keys), draft.get(*part.keys)
    rules = {
        ZoneRule.KEEP_OUT.value: pgettext("zone", "Keep out"),
        ZoneRule.NO_BURN.value: pgettext("zone", "No burns"),
        _NO_RULE: pgettext("zone", "No rule"),
    }
    rule = rule_of(zone)
    choose = partial(_choose_rule, draft, part)
    yield ChoiceRow("rule", rules, rule.value if rule else _NO_RULE, choose)
    rename, is_sample = partial(naming.rename, part), zone.get("name") == _("Zone")
    yield TextRow(draft, (*keys, "name"), _("Name"), _("No name"), rename, is_sample=is_sample)
    yield from around_rows(draft, keys)
    if rule is ZoneRule.KEEP_OUT:
        allowed = NumberRow(draft, (*keys, "max_time"), _("Time allowed"), dimensions=(units.TIME,))
        usual = tidy(lap(level.start) / 4, units.TIME)
        yield replace(allowed, absent=_("Not a moment"), usual=usual, note=_("inside it"))

    is_ring = "from_angle" not in zone
    shapes = {"ring": _("Whole ring"), "part": _("Part of a ring")}
    yield ChoiceRow("shape", shapes, "ring" if is_ring else "part", partial(_reshape, draft, keys))
    inner, outer = radii_of(zone, level.primary.radius)
    far = outer if outer < math.inf else max(1.5 * inner, free_radius(level))
    for key, label, absent, radius in (
        ("inner", _("Inner edge"), _("The surface"), (inner + far) / 2),
        ("outer", _("Outer edge"), _("Without end"), far),
    ):
        edge = NumberRow(draft, (*keys, key), label, absent, dimensions=(units.LENGTH,))
        yield replace(edge, usual=tidy(radius, units.LENGTH), note=_("from the centre"))
    if not is_ring:
        yield angle_row(draft, (*keys, "from_angle"), _("From angle"))
        yield replace(angle_row(draft, (*keys, "to_angle"), _("To angle")), note=_("anticlockwise"))


def zone_drag_handles(draft: Draft, part: Part) -> Iterator[DragHandle]:
    level, zone = level_around(draft, part.keys), draft.get(*part.keys)
    sector = draft.level.zones[part.number].sector
    drag_handle = partial(DragHandle, part, keys=part.keys, is_detail=True)
    middle = 2.2 + 0.4 * part.number if sector.is_ring else sector.first_angle + sector.width / 2
    for key, label, radius in (
        ("inner", _("Inner edge"), sector.inner),
        ("outer", _("Outer edge"), sector.outer),
    ):
        if key in zone and radius:
            edit = partial(drag_edits.resize_zone, key)
            ring = edit if sector.is_ring else None
            at = cmath.rect(radius, middle)
            yield drag_handle(key, at, edit=edit, label=label, shows=key, ring=ring)
    if sector.is_ring:
        return
    inner, outer = radii_of(zone, level.primary.radius)
    between = (inner + min(outer, max(1.5 * inner, free_radius(level)))) / 2
    for key, label, angle in (
        ("from_angle", _("From angle"), sector.first_angle),
        ("to_angle", _("To angle"), sector.first_angle + sector.width),
    ):
        at, turn = cmath.rect(between, angle), partial(drag_edits.turn, key)
        yield drag_handle(key, at, edit=turn, label=label, shows=key)
    at = cmath.rect(between, middle - sector.width / 4)
    yield drag_handle("turn", at, edit=partial(drag_edits.turn_zone, at), label=_("Turn it"))


def _choose_rule(draft: Draft, part: Part, rule: str) -> None:
    def edit(tables: Tables) -> None:
        if rule == _NO_RULE:
            naming.name_of_zone(tables, part.number)
        put(tables, (*part.keys, "rule"), None if rule == _NO_RULE else rule)
        if rule != ZoneRule.KEEP_OUT.value:
            put(tables, (*part.keys, "max_time"), None)

    draft.change(edit)


def _reshape(draft: Draft, keys: Keys, shape: str) -> None:
    def edit(tables: Tables) -> None:
        zone = value_at(tables, keys)
        if shape == "ring":
            for key in _ANGLES:
                zone.pop(key, None)
        elif "from_angle" not in zone:
            zone.update(zone_angles(level_around(draft, keys)))

    draft.change(edit)
