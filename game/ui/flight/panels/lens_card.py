"""A lens's card. As room runs short, its words and lesser numbers give way to its plot."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from pygame import FRect

from game.mission.level import LensName
from game.text.translation import _
from game.ui.draw.pen import LINE_HEIGHT, Align, Pen
from game.ui.flight.lenses.active import ActiveLenses
from game.ui.flight.lenses.lens import Lens, LensContext
from game.ui.widgets.buttons import Button, Buttons, Look
from game.ui.widgets.panel import PADDING, fact

LEAST_HEIGHT = 236

_HEAD, _FOOT = 50, 12
_FACT, _FORMULA = 27, 28
_PLOT = (130, 250)  # The least height and the most.
_WORDS = 19


def draw_lens_card(
    pen: Pen,
    buttons: Buttons,
    box: FRect,
    active_lenses: ActiveLenses,
    name: LensName,
    lens_context: LensContext,
    put_off: Callable[[FRect], object] | None = None,
) -> FRect:
    """Draws a lens's card, and returns the part of the box that it took.

    The place of a plot that can wait is handed to `put_off`, whose owner calls `draw_lens_plot`.
    """
    theme, lens = pen.theme, active_lenses.lenses[name]
    left, room = box.left + PADDING, box.width - 2 * PADDING
    prose = lens.unavailable(lens_context) or (
        _(lens.explanation) if active_lenses.explained is name else ""
    )
    is_hidden = lens.needs_scale and lens_context.is_stretched
    words = _("Try this: {}").format(_(lens.invitation))
    if is_hidden:
        words = _("Stretch would distort this on the map. Turn it off to see it.")
    invitation = pen.wrap(words, _WORDS, room, 3)
    spare = box.height - _HEAD - _FOOT

    def take(height: float) -> float:
        nonlocal spare
        taken = height if height <= spare else 0
        spare -= taken
        return taken

    lines = pen.wrap(prose, 20, room, int(spare / 20 / LINE_HEIGHT))
    take(len(lines) * 20 * LINE_HEIGHT)
    asked = len(invitation) * _WORDS * LINE_HEIGHT + 4
    invited = is_hidden and not prose and take(asked)
    has_plot = lens.plot_height and not (lens.plots_a_formula and lens_context.is_first_look)
    plot = take(_PLOT[0] + 6) if has_plot and not prose else 0
    facts = [] if prose else list(lens.facts(lens_context))
    shown = [each for each in facts[: lens.chief_facts] if take(_FACT)]
    formula = take(_FORMULA) if lens_context.expert and not prose else 0
    plot += take(min(spare, lens.plot_height - _PLOT[0])) if plot else 0
    invited = invited or (not lens.unavailable(lens_context) and take(asked))
    shown += [each for each in facts[lens.chief_facts :] if take(_FACT)]
    control = lens.control() if not lens.unavailable(lens_context) else None
    control = control if control and take(control.height) else None
    plot += take(min(spare, _PLOT[1] + 6 - plot)) if plot else 0

    card = FRect(box.topleft, (box.width, box.height - spare))
    heading = lens.heading(lens_context)
    key = card, heading, active_lenses.explained is name, lines, invitation if invited else ()
    draw_words = partial(_draw_words, pen, buttons, active_lenses, name, *key)
    pen.keep(("card", name), (key, active_lenses, buttons.looks), draw_words)
    y = card.top + _HEAD + len(lines) * 20 * LINE_HEIGHT
    if plot:
        place = FRect(left, y, room, plot - 6)
        if put_off and lens.plot_can_wait:
            put_off(place)
        else:
            draw_lens_plot(pen, place, lens, lens_context)
        y += plot
    for label, value in shown:
        fact(
            pen,
            card,
            y + _FACT / 2,
            label,
            value,
            lens_context.colour if lens_context.is_preview else None,
        )
        y += _FACT
    if formula:
        at = complex(card.centerx, y + _FORMULA / 2)
        pen.text(lens.formula(lens_context), at, 20, theme.orbit, Align.CENTRE, room=room + 20)
        y += _FORMULA
    if control:
        place = FRect(left, y, room, control.height)
        draw_control = partial(control.draw, pen, buttons, place)
        pen.keep(("control", name), (place, control, buttons.looks), draw_control)
    return card


def draw_lens_plot(pen: Pen, place: FRect, lens: Lens, lens_context: LensContext) -> None:
    key = place, lens.plot_key(lens_context)
    pen.keep(("plot", lens), key, partial(lens.draw_plot, pen, place, lens_context))


def _draw_words(
    pen: Pen,
    buttons: Buttons,
    active_lenses: ActiveLenses,
    name: LensName,
    card: FRect,
    heading: str,
    explained: bool,
    prose: tuple[str, ...],
    invitation: tuple[str, ...],
) -> None:
    left = card.left + PADDING
    pen.panel(card)
    pen.lines(prose, complex(left, card.top + _HEAD), 20, pen.theme.text)
    foot = card.bottom - _FOOT - len(invitation) * _WORDS * LINE_HEIGHT
    pen.lines(invitation, complex(left, foot), _WORDS, pen.theme.quiet)
    at = complex(left, card.top + 27)
    pen.text(heading.upper(), at, 17, pen.theme.quiet, strong=True, room=180)
    close = FRect(card.right - PADDING - 36, card.top + 10, 36, 32)
    for place, key, label, command in (
        (close, "close", "×", active_lenses.toggle),
        (close.move(-42, 0), "explain", "?", active_lenses.explain),
    ):
        lit = key == "explain" and explained
        button = Button(f"{key} {name.value}", label, partial(command, name), look=Look.RAISED)
        buttons.add(pen, place, replace(button, size=20, lit=lit))
