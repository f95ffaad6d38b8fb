"""The panel that says whether the mission can be won or a challenge met, and at what cost."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from pygame import FRect

from game.editor.model.assessment import Relaxation, WinningPlan
from game.editor.model.challenge_prover import Proof
from game.editor.model.limits import Limit
from game.editor.model.par_updater import ParUpdater, Winnability
from game.editor.model.parts import Part
from game.editor.model.project import Project
from game.text.quantities import duration, round_down_neatly, speed
from game.text.translation import N_, _, ngettext
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import Pen
from game.ui.widgets.buttons import Button, Buttons, Command, Look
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


@dataclass(frozen=True)
class Verdict:
    """All that the panel shows, in words, and the route that the map draws for it."""

    question: str
    title: str
    text: str
    state: Winnability
    win: WinningPlan | None = None
    route_name: str = ""
    fraction: float = 0.0
    button: Button | None = field(default=None, compare=False)
    number: int | None = None  # Of the challenge that it is about, and that its button acts on.


def verdict_on(project: Project, chosen: Part) -> Verdict:
    """The verdict on the chosen challenge, or else on the mission."""
    proofs = project.prover.proofs
    if chosen.kind == "challenge" and proofs:
        return _on_challenge(project, chosen.number, proofs[chosen.number])
    return _on_mission(project.par_updater, proofs)


def _on_mission(par_updater: ParUpdater, proofs: Sequence[Proof | None]) -> Verdict:
    winnability, button = par_updater.winnability, _button(par_updater)
    title, text = map(_, _WORDS[winnability])
    if win := par_updater.par:
        title, text = _("Yes: par is {}").format(speed(win.delta_v)), "  ·  ".join(_facts(win))
        if count := sum(proof is not None and not proof.win for proof in proofs):
            doubt = ngettext("{} challenge is not proved.", "{} challenges are not proved.", count)
            text += "\n" + doubt.format(count)
    elif winnability is Winnability.NOT_FOUND and par_updater.is_relaxing:
        text = _("Trying without the limits, to see which is in the way.")
    elif winnability is Winnability.NOT_FOUND and par_updater.relaxation:
        text = _relaxation_text(par_updater.relaxation)
    if par_updater.offer:
        text = _("It has been won with {}.").format(speed(par_updater.offer.delta_v))
    question, fraction = _("Can it be won?"), par_updater.fraction
    return Verdict(question, title, text, winnability, win, _("Par"), fraction, button)


def _on_challenge(project: Project, number: int, proof: Proof | None) -> Verdict:
    prover, verdict = project.prover, partial(Verdict, _("Can it be met?"), number=number)
    if proof is None:
        title, text = map(_, _WORDS[Winnability.SEARCHING])
        stop, fraction = _solver_button(_("Stop"), prover.stop), project.fraction_solved
        return verdict(title, text, Winnability.SEARCHING, fraction=fraction, button=stop)
    if win := proof.win:
        title, text = _("Yes, with {}").format(speed(win.delta_v)), "  ·  ".join(_facts(win))
        if proof.is_met_by_par and project.draft.level.challenges[number].preview:
            text += "\n" + _("Par meets it too, so it needs no other route.")
        return verdict(title, text, Winnability.WINNABLE, win, _("Proof"))
    if proof.searched:
        text = _("No plan was found. Ease a limit, or meet it in a test flight.")
        if proof.is_stale:
            text = _("Its solution no longer wins. Ease a limit, or meet it in a test flight.")
        return verdict(_("Not proved"), text, Winnability.NOT_FOUND)
    text = _("Its solution no longer wins.") if proof.is_stale else _("It has no solution yet.")
    solve = _solver_button(_("Solve it"), partial(prover.search, number))
    return verdict(_("Not proved"), text, Winnability.UNKNOWN, button=solve)


def draw_verdict(pen: Pen, buttons: Buttons, slot: FRect, verdict: Verdict) -> FRect:
    """Draws the panel, and returns the part of the slot that it covers."""
    key = slot, verdict, verdict.button and verdict.button.label, buttons.looks
    return pen.keep("verdict", key, partial(_draw, pen, buttons, slot, verdict))


def _draw(pen: Pen, buttons: Buttons, slot: FRect, verdict: Verdict) -> FRect:
    theme, button, room = pen.theme, verdict.button, slot.width - 2 * PADDING
    paragraphs = verdict.text.split("\n")
    most = 2 if button else 6 - len(paragraphs)
    lines = [line for each in paragraphs for line in even_lines(pen, each, 20, room, most)]
    searching = verdict.state is Winnability.SEARCHING
    box = FRect(
        slot.topleft, (slot.width, 104 + 26 * len(lines) + 56 * bool(button) + 18 * searching)
    )
    caption(pen, box, verdict.question)
    left, y = box.left + PADDING, box.top + 64
    colours = {Winnability.WINNABLE: theme.goal, Winnability.FAULTY: theme.danger}
    colours |= dict.fromkeys((Winnability.NOT_FOUND, Winnability.NEEDS_NO_BURN), theme.plan)
    colour, indent = colours.get(verdict.state, theme.text), 38 * bool(verdict.win)
    if verdict.win:
        pen.disc(complex(left + 14, y), 14, colour)
        pen.tick(complex(left + 14, y), 8, theme.panel)
    pen.text(verdict.title, complex(left + indent, y), 27, colour, strong=True, room=room - indent)
    if searching:
        draw_progress(pen, FRect(left, y + 24, room, 8), verdict.fraction)
    pen.lines(lines, complex(left, y + 22 + 18 * searching), 20, theme.quiet)
    if button:
        buttons.add(pen, FRect(left, box.bottom - 62, room, 44), button)
    return box


def draw_progress(pen: Pen, bar: FRect, fraction: float) -> None:
    pen.box(bar, pen.theme.raised, radius=4)
    done = FRect(bar.topleft, (bar.width * (0.04 + 0.96 * fraction), bar.height))
    pen.box(done, pen.theme.plan, radius=4)


def _facts(win: WinningPlan) -> list[str]:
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
        Limit.MOTORS: _("No way was found with these motors. With burns of any size: {}."),
        Limit.ZONES: _("The zones are in the way. Without their rules: {}."),
    }.get(relaxation.lifted, _("More than one limit is in the way. With none: {}."))
    return text.format(", ".join([speed(win.delta_v), *_facts(win)]))


def _button(par_updater: ParUpdater) -> Button | None:
    if par_updater.offer:
        return Button(
            "take par", _("Make that par"), par_updater.accept_offer, look=Look.OUTLINE, size=20
        )
    if par_updater.winnability is Winnability.SEARCHING:
        return _solver_button(_("Stop"), par_updater.stop)
    if par_updater.winnability is Winnability.UNKNOWN:
        return _solver_button(_("Solve it"), par_updater.search)
    return None


def _solver_button(label: str, command: Command) -> Button:
    return Button("solver", label, command, look=Look.RAISED, size=20)
