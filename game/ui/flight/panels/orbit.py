"""The orbit's card: gauges of E, L and e with what a burn would do to them, and its figures."""

from dataclasses import replace
from functools import partial

from pygame import FRect

from game.files.saves.saved import Detail
from game.physics.trajectory import Trajectory
from game.play.gauge_scales import GaugeScale, gauge_scales
from game.play.readouts import (
    Invariant,
    altitude_text,
    height_text,
    invariants,
    period_texts,
    shape_name,
)
from game.play.toolkit import Tool
from game.text import quantities as q
from game.text.body_names import in_a_sentence
from game.text.translation import _
from game.ui.draw.pen import Align, Pen, around
from game.ui.draw.theme import Colour
from game.ui.flight.map.paths import marker_colour
from game.ui.flight.panels.frame import PanelFrame, draw_hover
from game.ui.input.actions import Action
from game.ui.widgets.buttons import Look
from game.ui.widgets.panel import PADDING, caption, fact

_HEAD, _TOP = 42, 14
_GAUGE, _FOLD, _FACT = 64, 36, 27
_MOST_PAST_END = 1e-3  # A value no farther off its scale than this part of it counts as on it.


def draw_orbit(frame: PanelFrame, column: FRect, *, has_figures: bool) -> FRect:
    """Draws the card, and returns the part of the column that it took."""
    frame, title = _subject(frame)
    pen, flight_view, focus = frame.pen, frame.flight_view, frame.flight_view.focus
    preview = focus and (focus.burn.orbit, marker_colour(pen.theme, flight_view, focus))
    moving = _moving_facts(frame) if has_figures else []
    key = column, title, len(moving), Tool.FIGURES in frame.tools
    box, y = frame.keep(
        "orbit",
        (key, flight_view.orbit, flight_view.centre, preview),
        partial(_draw_steady, frame, *key),
    )
    for number, (label, text) in enumerate(moving):
        fact(pen, box, y + _FACT * number, label, text)
    return box


def _subject(frame: PanelFrame) -> tuple[PanelFrame, str]:
    """The frame to read the numbers from, and a title that says whose they are.

    A burn round another body cannot be set beside the present orbit. While it is chosen, the panel
    shows the orbit at that burn instead.
    """
    view, focus = frame.flight_view, frame.flight_view.focus
    if not view.level.secondaries:
        return frame, ""
    title = _("Round {}").format(in_a_sentence(view.centre.name))
    if focus and focus.before.centre != view.centre:
        if frame.planner.selected != focus.index:
            return replace(frame, flight_view=replace(view, focus=None)), title
        arc = focus.before
        view = replace(view, arc=arc, craft=arc.orbit.state_at(focus.burn.time))
        title = _("Round {body}, at burn {number}")
        title = title.format(body=in_a_sentence(arc.centre.name), number=focus.index + 1)
    return replace(frame, flight_view=view), title


def _draw_steady(
    frame: PanelFrame, column: FRect, title: str, moving: int, has_fold: bool
) -> tuple[FRect, float]:
    """Draws what only a burn changes. Returns the card's box, and the line left for the rest."""
    pen, view, key = frame.pen, frame.flight_view, (column, title, moving, has_fold)
    draw = partial(_draw_present, frame, *key)
    box, rows, rest = frame.keep("present orbit", (key, view.orbit, view.centre), draw)
    focus = view.previewed
    colour = marker_colour(pen.theme, view, focus) if focus else pen.theme.plan
    previews = invariants(view.level, focus.burn.arc) if focus else (None,) * 3
    scales = gauge_scales(view.level, view.centre)
    for (line, now), then, scale in zip(rows, previews, scales, strict=True):
        track = FRect(line.left, line.top + 35, line.width, 8)
        end = draw_invariant_bar(pen, track, scale, now, then, colour)
        _draw_under(pen, track, scale, (_preview_text(now, then) if then else "", end, colour))
    if has_fold:
        fold = FRect(box.left + 10, rows[-1][0].bottom + 4, box.width - 20, _FOLD - 4)
        _draw_fold(frame, fold, bool(moving), colour)
    return box, rest


def _draw_present(
    frame: PanelFrame, column: FRect, title: str, moving: int, has_fold: bool
) -> tuple[FRect, list[tuple[FRect, Invariant]], float]:
    """Draws what even a preview leaves alone. It also returns each gauge's line and value."""
    pen, view = frame.pen, frame.flight_view
    periods = period_texts(view.arc)
    facts = [*periods, *[None] * moving, *_steady_facts(frame)] if moving else []
    y = column.top + (_HEAD if title else _TOP)
    height = y - column.top + 3 * _GAUGE + 8 + _FOLD * has_fold
    box = FRect(column.topleft, (column.width, height + (_FACT * len(facts) + 8 if facts else 0)))
    caption(pen, box, title)
    rows = []
    for now in invariants(view.level, view.arc):
        rows.append((FRect(box.left + PADDING, y, box.width - 2 * PADDING, _GAUGE), now))
        _draw_words(frame, *rows[-1])
        y += _GAUGE
    y += _FOLD + _FACT / 2
    for number, each in enumerate(facts):
        if each:
            fact(pen, box, y + _FACT * number, *each)
    return box, rows, y + _FACT * len(periods)


def _preview_text(now: Invariant, then: Invariant) -> str:
    """A unit with a power of ten in it is too long to repeat."""
    scale = (now if now.scale.unit else then).scale
    return f"→ {(scale.bare if '×' in scale.unit else scale)(then.value)}"


def _draw_words(frame: PanelFrame, line: FRect, now: Invariant) -> None:
    pen, theme, y = frame.pen, frame.pen.theme, line.top + 15
    label = f"{now.label}  {now.symbol}" if frame.detail is Detail.EXPERT else now.label
    label = f"{now.label}  {now.meaning}" if now.meaning else label
    at = complex(line.right, y)
    value = pen.text(now.scale(now.value), at, 20, theme.text, Align.RIGHT, room=170)
    pen.text(label, complex(line.left, y), 21, theme.text, room=value.left - line.left - 10)


def _draw_under(
    pen: Pen, track: FRect, scale: GaugeScale, preview: tuple[str, float, Colour]
) -> None:
    """Names the escape mark, and writes the previewed value on its own side of that name."""
    (text, x, colour), y = preview, track.bottom + 12
    half, word = min(pen.width_of(text, 18, strong=True), track.width) / 2, _("escape")
    mark = None if scale.escape is None else track.left + track.width * scale.part(scale.escape)
    apart = half + pen.width_of(word, 16) / 2 + 8
    if mark is not None:
        x = max(x, mark + apart) if x >= mark else min(x, mark - apart)
    x = min(max(x, track.left + half), track.right - half)
    if text:
        pen.text(text, complex(x, y), 18, colour, Align.CENTRE, strong=True, room=track.width)
    if mark is not None and (not text or abs(x - mark) > apart - 6):
        pen.text(word, complex(mark, y), 16, pen.theme.quiet, Align.CENTRE)


def draw_invariant_bar(
    pen: Pen,
    track: FRect,
    scale: GaugeScale,
    now: Invariant,
    then: Invariant | None,
    colour: Colour,
) -> float:
    """A dot for the value, and a bar to what the burn would make it. Returns the x of its end."""
    theme = pen.theme

    def place(value: float) -> complex:
        return complex(track.left + track.w * min(max(scale.part(value), 0), 1), track.centery)

    def mark(value: float, radius: float, ink: Colour) -> None:
        part, at = scale.part(value), place(value)
        if abs(part - 0.5) <= 0.5 + _MOST_PAST_END:
            pen.disc(at, radius, ink)
        else:  # An arrowhead says that it lies beyond the end.
            tips = (12, -4 - 9j, -4 + 9j)
            pen.shape([at + (tip if part > 1 else -tip) for tip in tips], ink)

    pen.box(track, theme.raised, radius=4)
    if then:
        left, right = sorted(place(each.value).real for each in (now, then))
        pen.fill(FRect(left, track.top, right - left, track.height), colour)
    if scale.escape is not None:
        pen.fill(around(place(scale.escape), 2, 18), theme.quiet)
    elif scale.low < 0:
        pen.fill(around(place(0), 2, 14), theme.faint)
    if then:
        mark(then.value, 6, colour)
    mark(now.value, 8, theme.orbit)
    return place((then or now).value).real


def _draw_fold(frame: PanelFrame, box: FRect, is_open: bool, colour: Colour) -> None:
    """The line that names the orbit's shape, now and after a burn, and unfolds its figures."""
    pen, theme = frame.pen, frame.pen.theme
    draw_hover(frame, box, "figures")
    frame.button(box, Action.FIGURES, "", look=Look.UNSEEN)
    tip, turn = complex(box.right - 20, box.centery), -1 if is_open else 1
    pen.shape([tip + turn * each for each in (-7 - 4j, 7 - 4j, 5j)], theme.quiet)
    text = f"{_('Figures')}  {frame.key(Action.FIGURES, 'O')}"
    used = pen.text(text, tip - 16, 19, theme.quiet, Align.RIGHT, room=140)
    at = complex(box.left + 12, box.centery)
    shape, focus = shape_name(frame.flight_view.orbit), frame.flight_view.previewed
    room, then = used.left - at.real - 10, shape_name(focus.burn.orbit) if focus else shape
    if then == shape or pen.width_of(f"{shape} → {then}", 20, strong=True) < room:
        width = pen.text(shape, at, 20, theme.orbit, strong=True, room=room).width + 5
        at, room = at + width, room - width
    if then != shape:
        pen.text(f"→ {then}", at, 20, colour, strong=True, room=room)


def _moving_facts(frame: PanelFrame) -> list[tuple[str, str]]:
    centre, orbit = frame.flight_view.centre, frame.flight_view.orbit
    position, velocity = frame.flight_view.craft
    datum, fastest = centre.datum, _top_speed(orbit, centre.radius)
    highest = max(max(orbit.apoapsis or 0, abs(position)) - datum, 1e-4 * datum)
    here, speed = max(abs(position) - datum, 0), abs(velocity)
    here *= here > 1e-9 * datum  # What is left at a landing is only rounding.
    # The farthest point sets the digits, so that they keep still, unless too few would be left.
    height = q.distance_scale(highest if here > highest / 200 or not here else here)(here)
    radius = q.distance_scale(highest + datum)(abs(position)) if datum else height
    scale = q.speed_scale(fastest if speed > fastest / 200 else speed or fastest)
    if centre.has_companion:
        own = speed * (1 - frame.flight_view.arc.two_body.craft_share)
        return [
            (_("Between centres"), radius),
            (_("Speed, seen from the other"), scale(speed)),
            (_("About the centre of mass"), scale(own)),
        ]
    return [
        *([(_("Height"), height)] if datum else []),
        (_("From the centre"), radius),
        (_("Speed"), scale(speed)),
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
    write = height_text if expert else altitude_text
    facts = [(near, write(centre, orbit.periapsis)), (far, write(centre, orbit.apoapsis))]
    if expert and level.craft.look:
        facts.append((_("Reduced mass  μ"), q.mass(frame.flight_view.arc.two_body.reduced_mass)))
    return facts


def _top_speed(orbit: Trajectory, surface: float) -> float:
    kinetic = orbit.specific_energy - orbit.specific_potential(max(orbit.periapsis, surface))
    return float(max(2 * kinetic, 0) ** 0.5)
