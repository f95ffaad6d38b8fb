"""The rows for the orbit of the craft, a target or a hazard."""

from collections.abc import Iterator
from dataclasses import replace

from game.files import units
from game.play.editor import orbits
from game.play.editor.amounts import Amount
from game.play.editor.draft import Draft, Keys, value_at
from game.play.editor.orbits import CIRCLE, FAR, NEAR, Form, KeyPair
from game.play.editor.parts import Part, course_of
from game.play.editor.rows import Number, Pick, Row, Toggle
from game.text.translation import _, pgettext


def orbit_rows(draft: Draft, part: Part) -> Iterator[Row]:
    keys = (*part.keys, "orbit")
    orbit, law = draft.get(*keys), draft.level.primary.law
    form = orbits.form_of(orbit)
    options = {
        Form.CIRCLE.value: _("Circle"),
        Form.ELLIPSE.value: _("Ellipse"),
        Form.OPEN.value: pgettext("orbit", "Open"),
        Form.STATE.value: _("Vectors"),
    }
    if law:
        del options[Form.OPEN.value]  # Only vectors can give an open path under another law.
    yield Pick("form", options, form.value, lambda value: _reshape(draft, part, Form(value)))
    if form is Form.STATE:
        for key, label, dimension, note in (
            ("position", _("Position"), units.LENGTH, _("from the centre")),
            ("velocity", _("Velocity"), units.SPEED, ""),
        ):
            for index, axis in enumerate(("→", "↑")):
                number = Number(draft, (*keys, key, index), f"{label} {axis}", note=note)
                yield replace(number, dimensions=(dimension,))
        return
    if form is Form.CIRCLE:
        yield distance_row(draft, keys, CIRCLE, "")
    else:
        yield distance_row(draft, keys, NEAR, _("Closest point"))
        if "eccentricity" in orbit:
            yield Number(draft, (*keys, "eccentricity"), _("Eccentricity"), stride=0.05)
        else:
            yield distance_row(draft, keys, FAR, _("Farthest point"))
        yield angle_row(draft, (*keys, "periapsis_angle"), _("Axis angle"))
    yield angle_row(draft, (*keys, "true_anomaly"), _("Starts at"))

    def reverse(_on: bool) -> None:
        draft.change(lambda tables: orbits.reverse(value_at(tables, keys)))

    yield Toggle("clockwise", _("Clockwise"), orbits.sense(orbit) < 0, reverse)
    yield centre_row(draft, keys)


def distance_row(draft: Draft, keys: Keys, pair: KeyPair, label: str) -> Number:
    """The row for a distance, from the centre or the surface.

    With no label it is a circle's size.
    """
    table = draft.get(*keys)
    key = orbits.given(table, pair) or pair[orbits.is_from_surface(table)]
    if key == pair[1]:
        usual, note = _("Height"), _("above the surface")
    elif draft.level.primary.has_companion and keys[0] in ("craft", "goal"):
        usual, note = _("Distance"), _("between centres")
    else:
        usual, note = _("Radius"), _("from the centre")
    return Number(draft, (*keys, key), label or usual, dimensions=(units.LENGTH,), note=note)


def angle_row(draft: Draft, keys: Keys, label: str) -> Number:
    return Number(draft, keys, label, dimensions=(units.ANGLE,), usual=Amount(0, "deg"), stride=5)


def centre_row(draft: Draft, keys: Keys) -> Toggle:
    def change(on: bool) -> None:
        surface = draft.level.primary.radius
        draft.change(lambda t: orbits.measure_from(value_at(t, keys), surface, centre=on))

    on = not orbits.is_from_surface(draft.get(*keys))
    return Toggle("from centre", _("Measure from the centre"), on, change)


def _reshape(draft: Draft, part: Part, form: Form) -> None:
    keys, level = (*part.keys, "orbit"), draft.level
    if form is not orbits.form_of(draft.get(*keys)):
        course = level.start if draft.faults else course_of(draft, part)
        draft.change(
            lambda t: orbits.reshape(value_at(t, keys), form, course, level.primary.radius)
        )
