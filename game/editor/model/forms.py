"""The form for each part of a mission, and the reader's faults in the forms' own words."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from game.editor.model import naming, part_edits, parts
from game.editor.model.amounts import Amount, tidy
from game.editor.model.bodies import OWN, choose_body, mass_of, radius_of, set_figure
from game.editor.model.centres import around_rows
from game.editor.model.draft import Draft, Keys, put, value_at
from game.editor.model.drag_handles import DragHandle, orbit_drag_handles
from game.editor.model.goals.kinds import GOAL_FORMS, form_for
from game.editor.model.inherited import inherited_texts
from game.editor.model.limit_forms import challenge_rows, limit_rows
from game.editor.model.orbit_form import angle_row, orbit_rows
from game.editor.model.pair import COMPANION, change_pair, for_pair
from game.editor.model.parts import Part
from game.editor.model.rows import (
    ChoiceRow,
    FormField,
    HeadingRow,
    NumberRow,
    Row,
    TextRow,
    matching,
    toggle,
)
from game.editor.model.secondaries import secondary_drag_handles, secondary_rows
from game.editor.model.starter import SAMPLE_TEXTS
from game.editor.model.zones import zone_drag_handles, zone_rows
from game.files.faults import Fault
from game.files.levels.built_in_bodies import body_looks, built_in_bodies
from game.files.levels.satellite_tables import SHAPES
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.bodies import Body, Craft, CraftModel
from game.mission.finale import FINALE_NAMES
from game.mission.level import Compare
from game.physics.force import NEWTON
from game.play.finales import finales_for
from game.text.translation import N_, _, pgettext

_LOOK_NAMES = {
    "": N_("Spacecraft"),
    "station": N_("Station"),
    "satellite": N_("Satellite"),
    "capsule": N_("Capsule"),
    "probe": N_("Probe"),
    "telescope": N_("Telescope"),
    "comet": N_("Comet"),
    "debris": N_("Debris"),
    "asteroid": N_("Asteroid"),
    "moonlet": N_("Moonlet"),
}
_COMPARED = {
    Compare.SPEED: N_("Speed"),
    Compare.SIDES: N_("Both sides"),
    Compare.LAP: N_("Lap time"),
    Compare.HAZARDS: N_("Hazards' laps"),
    Compare.DRIFT: N_("Drift"),
    Compare.MOMENTUM: N_("Angular momentum"),
    Compare.HALVES: N_("Half turns"),
    Compare.BEACONS: N_("Beacons"),
    Compare.CIRCLE: N_("Making a circle"),
    Compare.PRECESSION: N_("Precession"),
    Compare.PROBE: N_("A small probe"),
    Compare.MASS: N_("Reduced mass"),
    Compare.LOW_AND_HIGH: N_("Low and high"),
    Compare.DIRECT: N_("The direct route"),
    Compare.FALL: N_("Falling back"),
    Compare.TOTAL: N_("Sum of burns"),
    Compare.ESCAPE: N_("Escape speed"),
    Compare.LARGEST_BURN: N_("Largest burn"),
    Compare.LANDING: N_("Landing"),
    Compare.TURN: N_("Long axis"),
    Compare.ZONE: N_("Time in a zone"),
    Compare.WAITING: N_("Waiting"),
    Compare.FLYBY: N_("Flyby speed"),
    Compare.FLYBY_ENERGY: N_("Flyby energy"),
    Compare.DEPARTURE: N_("Departure"),
    Compare.LEAD: N_("Aiming ahead"),
    Compare.CLOSING: N_("Passing speed"),
}
_NO_SIZE = Amount(0, "km")


def form(draft: Draft, part: Part) -> list[Row]:
    match part.kind:
        case "story":
            return list(_story(draft))
        case "bodies":
            return list(_bodies(draft))
        case "start":
            return list(orbit_rows(draft, part))
        case "limits":
            return list(limit_rows(draft))
        case "goal":
            return list(_goal(draft, part))
        case "zone":
            return list(zone_rows(draft, part))
        case "secondary":
            return list(_secondary(draft, part))
        case "challenge":
            return list(challenge_rows(draft, part))
        case _:
            return list(_satellite(draft, part))


def drag_handles(draft: Draft) -> list[DragHandle]:
    """Every drag handle of the draft. There are none while it has faults, as the map is stale."""
    found: list[DragHandle] = []
    for part in () if draft.faults else (parts.START, *parts.listed(draft)):
        if part.kind == "goal":
            goal_form = form_for(parts.kind_of(draft.get(*part.keys)))
            found += goal_form.drag_handles(draft, part, draft.level.goals[part.number])
        elif part.kind == "zone":
            found += zone_drag_handles(draft, part)
        elif part.kind == "secondary":
            found += secondary_drag_handles(draft, part)
        elif part.kind != "challenge":
            found += orbit_drag_handles(draft, part)
    return found


def fault_text(draft: Draft, fault: Fault) -> str:
    """A fault in the form's own words, such as "Goal 2 · Tolerance: must be more than zero"."""
    if not fault.place:
        return fault.cause
    part = parts.part_at(fault.place)
    rows = form(draft, part)
    labels = [row.label for row in rows if isinstance(row, FormField) and row.name == fault.place]
    return f"{' · '.join([part.title, *labels])}: {fault.cause}"


def _story(draft: Draft) -> Iterator[Row]:
    inherited = inherited_texts(draft)

    def words(keys: Keys, label: str, absent: str, lines: int) -> TextRow:
        return TextRow(draft, keys, label, absent, lines=lines, is_inherited=keys in inherited)

    title_lines = 2 if draft.copy_of else 1  # With its label above, there is room for the mark.
    for key, label, lines in (("title", _("Title"), title_lines), ("briefing", _("Briefing"), 3)):
        is_sample = draft.get(key) == _(SAMPLE_TEXTS[key])
        yield replace(words((key,), label, "", lines), is_sample=is_sample)
    yield words(("lesson",), _("Lesson"), _("What to remember, shown after a win"), 3)
    kinds = {"": _("Automatic")} | {each.value: _(_COMPARED[each]) for each in Compare}
    chosen = matching(draft.get("compare") or "", list(kinds))
    yield ChoiceRow(
        "compare", kinds, chosen, lambda kind: draft.set(("compare",), kind or None), _("Compare")
    )
    for number in range(len(draft.get("hints") or ()) + 1):
        yield words(("hints", number), _("Hint {}").format(number + 1), _("Add a hint"), 2)
    yield words(("source",), _("Source"), _("Where its figures come from"), 2)
    yield toggle(draft, ("puzzle",), _("Mark it as a puzzle"))
    yield _ending(draft)


def _ending(draft: Draft) -> Row:
    scenes = {each.value: _(FINALE_NAMES[each]) for each in finales_for(draft.level)}
    chosen = draft.level.ending.value if draft.level.ending else ""
    return ChoiceRow(
        "ending",
        {"": _("Automatic"), **scenes},
        chosen if chosen in scenes else "",
        lambda name: draft.set(("ending",), name or None),
        _("Ending"),
    )


def _bodies(draft: Draft) -> Iterator[Row]:
    primary, names = draft.level.primary, list(built_in_bodies())
    names = [
        name for name in names if not matching(name, naming.names_of(draft.tables, "secondary"))
    ]
    chosen = matching(draft.get("primary", "body"), names) or OWN

    def choose(name: str) -> None:
        if name != chosen:
            choose_body(draft, name)

    options = {name: _(name) for name in names} | {OWN: pgettext("body", "Your own")}
    yield ChoiceRow("body", options, chosen, choose, pictured=True)
    mass = partial(NumberRow, draft, dimensions=(units.MASS,))
    length = partial(NumberRow, draft, dimensions=(units.LENGTH,))
    if chosen == OWN:
        is_sample = primary.name == _("My planet")
        yield TextRow(
            draft, ("primary", "name"), _("Name"), write=_name_primary, is_sample=is_sample
        )
    for number, key, label, usual in (
        (length, "radius", _("Radius"), radius_of(primary)),
        (mass, "mass", _("Mass"), mass_of(primary)),
    ):
        write = for_pair(partial(set_figure, primary, key))
        yield number(("primary", key), label, write=write, usual=usual)
    if chosen == OWN:
        yield _look(draft, ("primary", "look"), body_looks(), Body.look)
    yield from _craft(draft)
    yield HeadingRow(_("Gravity"))
    keys = ("primary", "force")
    radius = tidy(abs(draft.level.start.position), units.LENGTH)
    write = partial(_set_exponent, radius)
    exponent = NumberRow(draft, (*keys, "exponent"), _("Exponent"), write=write, stride=0.1)
    yield replace(exponent, usual=Amount(NEWTON), note=_("Newton's is −2"))
    if draft.get(*keys):
        yield length((*keys, "reference_radius"), _("Matches Newton at"))


def _craft(draft: Draft) -> Iterator[Row]:
    level, keys = draft.level, ("craft", "mass")
    is_body = level.primary.has_companion or draft.get("craft", "look")
    yield HeadingRow(_("The craft is the second body") if is_body else _("The craft"))
    weigh = for_pair(lambda tables, written: put(tables, keys, written))
    mass = NumberRow(draft, keys, _("Mass"), write=weigh, dimensions=(units.MASS,))
    yield replace(mass, usual=Amount(Craft.mass, "kg"))
    size = NumberRow(draft, ("craft", "radius"), _("Radius"), dimensions=(units.LENGTH,))
    yield replace(size, usual=_NO_SIZE)
    if level.two_body.are_alike:
        yield _look(draft, ("craft", "look"), body_looks(), Body.look, "craft look")
    else:
        yield _look(draft, ("craft", "look"), ("", *body_looks()), "", "craft look")
    if is_body:
        is_sample = draft.get("craft", "name") == _(COMPANION)
        yield TextRow(draft, ("craft", "name"), _("Name"), _("No name"), is_sample=is_sample)
    else:
        models = {each.value: _(_LOOK_NAMES[each.value]) for each in CraftModel}
        choose = partial(draft.set, ("craft", "model"))
        yield ChoiceRow("craft model", models, level.craft_model.value, choose, _("Kind of craft"))


def _goal(draft: Draft, part: Part) -> Iterator[Row]:
    kind = parts.kind_of(draft.get(*part.keys))
    labels = {name: each.label() for name, each in GOAL_FORMS.items()}
    yield ChoiceRow("kind", labels, kind, partial(part_edits.change_kind, draft, part.number))
    if draft.get(*part.keys).keys().isdisjoint(("target", "zone")):
        yield from around_rows(draft, part.keys)
    yield from form_for(kind).rows(draft, part.keys)


def _secondary(draft: Draft, part: Part) -> Iterator[Row]:
    yield from secondary_rows(draft, part)
    if "body" not in draft.get(*part.keys):
        yield _look(draft, (*part.keys, "look"), body_looks(), Body.look)


def _satellite(draft: Draft, part: Part) -> Iterator[Row]:
    keys, is_target = part.keys, part.kind == "target"
    if is_target:
        rename = partial(naming.rename, part)
        is_sample = draft.get(*keys, "name") == _("Station")
        yield TextRow(draft, (*keys, "name"), _("Name"), write=rename, is_sample=is_sample)
    else:
        yield TextRow(draft, (*keys, "name"), _("Name"), _("Debris"))
    yield from orbit_rows(draft, part)
    size = NumberRow(draft, (*keys, "radius"), _("Own radius"), dimensions=(units.LENGTH,))
    yield replace(size, usual=_NO_SIZE)
    if is_target:
        yield toggle(draft, (*keys, "solid"), _("Solid"))
    else:
        write = partial(_set_copies, keys)
        yield NumberRow(
            draft, (*keys, "count"), _("Copies"), write=write, usual=Amount(1), whole=True
        )
        for key, label in (("spread", _("Spread over")), ("fan", _("Fanned over"))):
            if draft.get(*keys, key):
                yield angle_row(draft, (*keys, key), label)
        appears = NumberRow(draft, (*keys, "appears"), _("Appears after"), dimensions=(units.TIME,))
        yield replace(appears, usual=Amount(0, "min"))
    looks = (*SHAPES, *body_looks())
    yield _look(draft, (*keys, "look"), looks, "satellite" if is_target else "debris")


def _look(
    draft: Draft, keys: Keys, looks: tuple[str, ...], usual: str, name: str = "look"
) -> ChoiceRow:
    def choose(look: str) -> None:
        draft.change(partial(change_pair, lambda tables: put(tables, keys, look or None)))

    options = {look: _(_LOOK_NAMES.get(look, look)) for look in looks}
    chosen = matching(draft.get(*keys), looks) or usual
    return ChoiceRow(name, options, chosen, choose, _("Looks like"))


def _name_primary(tables: Tables, name: str) -> None:
    naming.redirect_around(tables, naming.name_of(tables["primary"]), name)
    tables["primary"]["name"] = name


def _set_exponent(radius: Amount, tables: Tables, exponent: float) -> None:
    usual = {"law": "power", "exponent": exponent, "reference_radius": radius.written}
    force = tables["primary"].get("force", usual) | {"exponent": exponent}
    put(tables, ("primary", "force"), None if exponent == NEWTON else force)


def _set_copies(keys: Keys, tables: Tables, count: int) -> None:
    hazard = value_at(tables, keys)
    hazard["count"] = count
    if count == 1:
        for key in ("count", "spread", "fan"):
            hazard.pop(key, None)
    elif "fan" not in hazard:
        hazard.setdefault("spread", "90 deg")
