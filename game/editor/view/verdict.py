"""The panel that says whether the mission can be won, and what par is."""

import math
from functools import partial

from pygame import FRect

from game.editor.model.assessment import Relaxation, Win
from game.editor.model.limits import Limit
from game.editor.model.par_updater import ParUpdater, Winnability
from game.text.quantities import duration, round_down_neatly, speed
from game.text.translation import N_, _, ngettext
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import Pen
from game.ui.widgets.buttons import Button, Buttons, Look
from game.ui.widgets.panel import PADDING, caption

HEIGHT = 232

_WORDS = {
    Winnability.FAULTY: (N_("Not yet"), N_("Put right what is marked in red, or undo.")),
    Winnability.FREE_FLIGHT: (N_("A free flight"), N_("Add a goal to make it a mission.")),
    Winnability.SEARCHING: (N_("Solving"), N_("You can go on working meanwhile.")),
    Winnability.NEEDS_NO_BURN: (
        N_("By doing nothing"),
        N_("The craft meets every goal with no burn. Move a goal, or the start."),
    ),
    Winnability.WINNABLE: (N_("Yes"), ""),
    Winnability.NOT_FOUND: (
        N_("No plan found"),
        N_("One may still exist. Ease a limit or a tolerance, or win a test flight to set par."),
    ),
    Winnability.UNKNOWN: (N_("Not known"), N_("The solver can look for a way, and set par.")),
}


def draw_verdict(pen: Pen, buttons: Buttons, slot: FRect, par_updater: ParUpdater) -> FRect:
    """Draws the panel, and returns the part of the slot that it covers."""
    known = (
        par_updater.winnability,
        par_updater.par,
        par_updater.offer,
        par_updater.fraction,
        par_updater.is_relaxing,
        par_updater.relaxation,
    )
    draw = partial(_draw, pen, buttons, slot, par_updater)
    return pen.keep("verdict", (slot, known, buttons.looks), draw)


def _draw(pen: Pen, buttons: Buttons, slot: FRect, par_updater: ParUpdater) -> FRect:
    theme, winnability, button = pen.theme, par_updater.winnability, _button(par_updater)
    title, text = map(_, _WORDS[winnability])
    if win := par_updater.par:
        title, text = _("Yes: par is {}").format(speed(win.delta_v)), "  ·  ".join(_facts(win))
    elif winnability is Winnability.NOT_FOUND and par_updater.is_relaxing:
        text = _("Trying without the limits, to see which is in the way.")
    elif winnability is Winnability.NOT_FOUND and par_updater.relaxation:
        text = _relaxation_text(par_updater.relaxation)
    room = slot.width - 2 * PADDING
    if par_updater.offer:
        text = _("It has been won with {}.").format(speed(par_updater.offer.delta_v))
    lines = even_lines(pen, text, 20, room, 2 if button else 5)
    searching = winnability is Winnability.SEARCHING
    box = FRect(
        slot.topleft, (slot.width, 104 + 26 * len(lines) + 56 * bool(button) + 18 * searching)
    )
    caption(pen, box, _("Can it be won?"))
    left, y = box.left + PADDING, box.top + 64
    colours = {Winnability.WINNABLE: theme.goal, Winnability.FAULTY: theme.danger}
    colours |= dict.fromkeys((Winnability.NOT_FOUND, Winnability.NEEDS_NO_BURN), theme.plan)
    colour, indent = colours.get(winnability, theme.text), 38 * bool(win)
    if win:
        pen.disc(complex(left + 14, y), 14, colour)
        pen.tick(complex(left + 14, y), 8, theme.panel)
    pen.text(title, complex(left + indent, y), 27, colour, strong=True, room=room - indent)
    if searching:
        draw_progress(pen, FRect(left, y + 24, room, 8), par_updater.fraction)
    pen.lines(lines, complex(left, y + 22 + 18 * searching), 20, theme.quiet)
    if button:
        buttons.add(pen, FRect(left, box.bottom - 62, room, 44), button)
    return box


def draw_progress(pen: Pen, bar: FRect, fraction: float) -> None:
    pen.box(bar, pen.theme.raised, radius=4)
    done = FRect(bar.topleft, (bar.width * (0.04 + 0.96 * fraction), bar.height))
    pen.box(done, pen.theme.plan, radius=4)


def _facts(win: Win) -> list[str]:
    burns, end = len(win.burns), win.coasts[-1].end
    return [ngettext("{} burn", "{} burns", burns).format(burns), *([duration(end)] if end else [])]


def _relaxation_text(relaxation: Relaxation) -> str:
    if (win := relaxation.win) is None:
        return _("Taking off the limits did not help. Ease a tolerance, or win a test flight.")
    if relaxation.lifted is Limit.FUEL and win.delta_v:
        step = round_down_neatly(win.delta_v / 20)  # Upward, so that the figure is enough.
        return _("It needs about {} of fuel.").format(speed(math.ceil(win.delta_v / step) * step))
    text = {
        Limit.TIME: _("The time limit is in the way. Without it: {}."),
        Limit.BURNS: _("The limit on burns is in the way. Without it: {}."),
        Limit.LARGEST_BURN: _("The largest burn is too small. With no such limit: {}."),
    }.get(relaxation.lifted, _("More than one limit is in the way. With none: {}."))
    return text.format(", ".join([speed(win.delta_v), *_facts(win)]))


def _button(par_updater: ParUpdater) -> Button | None:
    if par_updater.offer:
        return Button(
            "take par", _("Make that par"), par_updater.accept_offer, look=Look.OUTLINE, size=20
        )
    if par_updater.winnability is Winnability.SEARCHING:
        return Button("solver", _("Stop"), par_updater.stop, look=Look.RAISED, size=20)
    if par_updater.winnability is Winnability.UNKNOWN:
        return Button("solver", _("Solve it"), par_updater.search, look=Look.RAISED, size=20)
    return None
