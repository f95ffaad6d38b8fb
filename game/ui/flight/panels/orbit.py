"""The orbit's numbers: E, L and e, each beside what a burn would make it."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.files.saves.saved import Detail
from game.physics.trajectory import Trajectory
from game.play.readouts import height_text, invariants, period_texts, shape_name
from game.text import quantities as q
from game.text.body_names import in_a_sentence
from game.text.translation import _
from game.ui.draw.pen import Align
from game.ui.flight.map.paths import marker_colour
from game.ui.flight.panels.frame import PanelFrame
from game.ui.widgets.panel import PADDING, caption, fact

_HEAD = 50
_FACT = 28
_MOVING_FACTS = 2


class _Row(NamedTuple):
    """The layout of the row for E, L or e."""

    height: float
    line: float  # How far down its number is.
    size: float


_ROOMY, _TIGHT = _Row(76, 48, 34), _Row(62, 38, 30)


def draw_orbit(frame: PanelFrame, column: FRect) -> FRect:
    """Draws the panel, and returns the part of the column that it took."""
    frame, title = _subject(frame)
    pen, flight_view, focus = frame.pen, frame.flight_view, frame.flight_view.focus
    preview = focus and (focus.burn.orbit, marker_colour(pen.theme, flight_view, focus))
    key = column, flight_view.orbit, flight_view.centre, preview, title
    box, y = frame.keep("orbit", key, partial(_draw_steady, frame, column, title))
    for number, (label, text) in enumerate(_moving_facts(frame)):
        fact(pen, box, y + _FACT * number, label, text)
    return box


def _subject(frame: PanelFrame) -> tuple[PanelFrame, str]:
    """The frame to read the numbers from, and a title that says whose they are.

    A burn round another body cannot be set beside the present orbit. While it is chosen, the panel
    shows the orbit at that burn instead.
    """
    view, focus = frame.flight_view, frame.flight_view.focus
    if not view.level.secondaries:
        return frame, _("Your orbit")
    title = _("Round {}").format(in_a_sentence(view.centre.name))
    if focus and focus.before.centre != view.centre:
        if frame.planner.selected != focus.index:
            return replace(frame, flight_view=replace(view, focus=None)), title
        arc = focus.before
        view = replace(view, arc=arc, craft=arc.orbit.state_at(focus.burn.time))
        title = _("Round {body}, at burn {number}")
        title = title.format(body=in_a_sentence(arc.centre.name), number=focus.index + 1)
    return replace(frame, flight_view=view), title


def _draw_steady(frame: PanelFrame, column: FRect, title: str) -> tuple[FRect, float]:
    """Draws what only a burn changes. Returns the panel's box, and the line left for the rest."""
    pen, theme, flight_view = frame.pen, frame.pen.theme, frame.flight_view
    row = _ROOMY if pen.area.height >= 1070 else _TIGHT
    periods = period_texts(flight_view.arc)
    facts = [*periods, *[None] * _MOVING_FACTS, *_steady_facts(frame)]
    box = FRect(column.topleft, (column.width, _HEAD + 3 * row.height + 26))
    box.height += _FACT * len(facts)
    caption(pen, box, title, shape_name(flight_view.orbit), theme.orbit)
    left, right, y = box.left + PADDING, box.right - PADDING, box.top + _HEAD
    focus = flight_view.previewed
    previews = invariants(flight_view.level, focus.burn.arc) if focus else (None,) * 3
    for now, then in zip(invariants(flight_view.level, flight_view.arc), previews, strict=True):
        label = now.label if frame.detail is Detail.SIMPLE else f"{now.label}  {now.symbol}"
        label = f"{now.label}  {now.meaning}" if now.meaning else label
        pen.text(label, complex(left, y + 13), 20, theme.quiet, room=right - left)
        line, room = y + row.line, right - left
        if then and focus:
            text = "→ " + (now if now.scale.unit else then).scale.bare(then.value)
            colour, at = (
                marker_colour(theme, flight_view, focus),
                complex(right, line + 0.2 * (row.size - 24)),
            )
            room -= pen.text(text, at, 23, colour, Align.RIGHT, strong=True, room=120).width + 10
        digits = now.scale.bare(now.value)
        value = pen.text(digits, complex(left, line), row.size, theme.text, strong=True, room=130)
        at = complex(value.right + 8, line + 0.3 * (row.size - 24))
        pen.text(now.scale.unit, at, 24, theme.text, room=room - value.width - 8)
        y += row.height
    pen.fill(FRect(left, y + 4, right - left, 1), theme.edge)
    for number, each in enumerate(facts):
        if each:
            fact(pen, box, y + 26 + _FACT * number, *each)
    return box, y + 26 + _FACT * len(periods)


def _moving_facts(frame: PanelFrame) -> list[tuple[str, str]]:
    centre, orbit = frame.flight_view.centre, frame.flight_view.orbit
    position, velocity = frame.flight_view.craft
    datum, fastest = centre.datum, _top_speed(orbit, centre.radius)
    highest = max(max(orbit.apoapsis or 0, abs(position)) - datum, 1e-4 * datum)
    here, speed = max(abs(position) - datum, 0), abs(velocity)
    here *= here > 1e-9 * datum  # What is left at a landing is only rounding.
    # The farthest point sets the digits, so that they keep still, unless too few would be left.
    height = q.distance_scale(highest if here > highest / 200 or not here else here)(here)
    return [
        (_("Height") if datum else _("Distance"), height),
        (_("Speed"), q.speed_scale(fastest if speed > fastest / 200 else speed or fastest)(speed)),
    ]


def _steady_facts(frame: PanelFrame) -> list[tuple[str, str]]:
    level, orbit, expert = (
        frame.flight_view.level,
        frame.flight_view.orbit,
        frame.detail is Detail.EXPERT,
    )
    if frame.detail is Detail.SIMPLE:
        return []
    centre = frame.flight_view.centre
    if not expert:
        near, far = _("Closest point"), _("Farthest point")
    elif centre.datum:
        near, far = _("Periapsis height"), _("Apoapsis height")
    else:
        near, far = _("Periapsis"), _("Apoapsis")
    facts = [
        (near, height_text(centre, orbit.periapsis)),
        (far, height_text(centre, orbit.apoapsis)),
    ]
    if expert and level.craft.look:
        facts.append((_("Reduced mass  μ"), q.mass(frame.flight_view.arc.two_body.reduced_mass)))
    return facts


def _top_speed(orbit: Trajectory, surface: float) -> float:
    kinetic = orbit.specific_energy - orbit.specific_potential(max(orbit.periapsis, surface))
    return float(max(2 * kinetic, 0) ** 0.5)
