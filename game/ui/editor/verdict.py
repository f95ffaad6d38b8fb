"""The panel that says whether the mission can be won, and what par is."""

from pygame import FRect

from game.play.editor.judge import Finding, Judge
from game.text.quantities import duration, speed
from game.text.translation import N_, _, ngettext
from game.ui.buttons import Button, Buttons, Look
from game.ui.draw.pen import Pen
from game.ui.panels.frame import PADDING, caption

HEIGHT = 232

_WORDS = {
    Finding.FAULTY: (N_("Not yet"), N_("Put right what is marked in red, or undo.")),
    Finding.FREE_FLIGHT: (N_("A free flight"), N_("Add a goal to make it a mission.")),
    Finding.SEARCHING: (N_("Solving"), N_("You can go on working meanwhile.")),
    Finding.NEEDS_NO_BURN: (
        N_("By doing nothing"),
        N_("The craft meets every goal with no burn. Move a goal, or the start."),
    ),
    Finding.WINNABLE: (N_("Yes"), ""),
    Finding.NOT_FOUND: (
        N_("No plan found"),
        N_("One may still exist. Ease a limit or a tolerance, or win a test flight to set par."),
    ),
    Finding.UNKNOWN: (N_("Not known"), N_("The solver can look for a way, and set par.")),
}


def draw_verdict(pen: Pen, buttons: Buttons, slot: FRect, judge: Judge) -> FRect:
    """Gives the part of the slot that it covers."""
    theme, finding, button = pen.theme, judge.finding, _button(judge)
    title, text = map(_, _WORDS[finding])
    if win := judge.par:
        burns = len(win.arcs) - 1
        title = _("Yes: par is {}").format(speed(win.delta_v))
        text = ngettext("{} burn", "{} burns", burns).format(burns)
        text += f"  ·  {duration(win.arcs[-1].end)}" if win.arcs[-1].end else ""
    room = slot.width - 2 * PADDING
    if judge.offer:
        text = _("It has been won with {}.").format(speed(judge.offer.delta_v))
    lines = pen.wrap(text, 20, room, 2 if button else 5)
    searching = finding is Finding.SEARCHING
    box = FRect(
        slot.topleft, (slot.width, 104 + 26 * len(lines) + 56 * bool(button) + 18 * searching)
    )
    caption(pen, box, _("Can it be won?"))
    left, y = box.left + PADDING, box.top + 64
    colours = {Finding.WINNABLE: theme.goal, Finding.FAULTY: theme.danger}
    colours |= dict.fromkeys((Finding.NOT_FOUND, Finding.NEEDS_NO_BURN), theme.plan)
    colour, indent = colours.get(finding, theme.text), 38 * bool(win)
    if win:
        pen.disc(complex(left + 14, y), 14, colour)
        pen.tick(complex(left + 14, y), 8, theme.panel)
    pen.text(title, complex(left + indent, y), 27, colour, strong=True, room=room - indent)
    if searching:
        draw_progress(pen, FRect(left, y + 24, room, 8), judge.fraction)
    pen.lines(lines, complex(left, y + 22 + 18 * searching), 20, theme.quiet)
    if button:
        buttons.add(pen, FRect(left, box.bottom - 62, room, 44), button)
    return box


def draw_progress(pen: Pen, bar: FRect, fraction: float) -> None:
    pen.box(bar, pen.theme.raised, radius=4)
    done = FRect(bar.topleft, (bar.width * (0.04 + 0.96 * fraction), bar.height))
    pen.box(done, pen.theme.plan, radius=4)


def _button(judge: Judge) -> Button | None:
    if judge.offer:
        return Button(
            "take par", _("Make that par"), judge.accept_offer, look=Look.OUTLINE, size=20
        )
    if judge.finding is Finding.SEARCHING:
        return Button("solver", _("Stop"), judge.stop, look=Look.RAISED, size=20)
    if judge.finding is Finding.UNKNOWN:
        return Button("solver", _("Solve it"), judge.search, look=Look.RAISED, size=20)
    return None
