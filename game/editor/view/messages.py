"""What is said above the editor's map: a fault, news, a reminder, or else a tip."""

from collections.abc import Sequence

from pygame import FRect

from game.editor.model import parts
from game.editor.model.forms import fault_text
from game.editor.model.inherited import inherited_texts
from game.editor.model.par_updater import Winnability
from game.editor.model.parts import Part
from game.editor.model.project import Project
from game.editor.view.field_editor import FieldEditor
from game.text.translation import N_, _
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import LINE_HEIGHT, Align, Pen
from game.ui.draw.theme import Colour, Theme

_NEWS_SECONDS = 8
_TIPS = {
    "story": N_("Drag the rings on the map, and write the story."),
    "bodies": N_("Choose a body. All distances are scaled to fit it."),
    "start": N_("Drag the craft or its orbit, or type exact values."),
    "limits": N_("Limits make it a puzzle. The solver keeps to them too."),
    "goal": N_("Goals are met in order. Drag one, or choose another kind."),
    "secondary": N_("Drag it along its orbit. Inside the dashed sphere, it alone pulls."),
    "target": N_("Drag it into place. A goal can fly past it or meet it."),
    "hazard": N_("Drag it into the craft's way. Copies of it make a belt."),
    "zone": N_("Drag its edges. It is fixed in space, and a goal can ask to stay in it."),
    "challenge": N_("Tighten a limit until the mission needs another route."),
}
_AFTER_STALE = {
    Winnability.SEARCHING: N_(
        "The file's solution no longer wins. The solver is looking for another."
    ),
    Winnability.WINNABLE: N_("The file's solution no longer wins. Save to keep the new one."),
}


class Messages:
    def __init__(self, project: Project, field_editor: FieldEditor) -> None:
        self._project, self._field_editor = project, field_editor
        self._news, self._news_seconds = "", 0.0
        self._has_reread_story = False

    def tell(self, news: str) -> None:
        self._news, self._news_seconds = news, _NEWS_SECONDS

    def dismiss(self) -> None:
        self._news_seconds = 0

    def tick(self, seconds: float, chosen: Part) -> None:
        self._news_seconds -= seconds
        if chosen == parts.STORY and inherited_texts(self._project.draft):
            self._has_reread_story = True

    def current(self, chosen: Part, theme: Theme) -> tuple[list[str], Colour | None]:
        draft = self._project.draft
        if self._field_editor.fault:
            return [self._field_editor.fault], theme.danger
        if faults := draft.faults or draft.refused:
            return [fault_text(draft, fault) for fault in faults[:3]], theme.danger
        if self._news_seconds > 0:
            return [self._news], theme.goal
        if reminder := self._reminder(chosen):
            return [reminder], theme.plan
        if chosen == parts.BODIES and draft.level.primary.has_companion:
            return [_("Two bodies: distances count between their centres.")], None
        return [_(_TIPS[chosen.kind])], None

    def _reminder(self, chosen: Part) -> str:
        draft, par_updater = self._project.draft, self._project.par_updater
        if (
            par_updater.came_stale
            and not draft.can_undo
            and not (par_updater.par and self._project.is_saved)
        ):
            return _(
                _AFTER_STALE.get(par_updater.winnability, N_("The file's solution no longer wins."))
            )
        if self._project.prover.came_stale and not draft.can_undo:
            if self._project.has_changes:
                return _("A challenge's solution no longer wins. Save to keep the new one.")
            if any(proof is None or proof.is_stale for proof in self._project.prover.proofs):
                return _("A challenge's solution no longer wins.")
        if inherited_texts(draft):
            if chosen == parts.STORY:
                return _("Check that the marked texts are still true.")
            if not self._has_reread_story:
                return _("The texts are still the original's. Check them under Story.")
        return ""


def message_lines(pen: Pen, slot: FRect, texts: Sequence[str]) -> tuple[list[str], FRect]:
    room = min(slot.width, 860) - 48
    lines = [line for text in texts for line in even_lines(pen, text, 22, room, 4)]
    width = max((pen.width_of(line, 22) for line in lines), default=0) + 48
    return lines, FRect(
        slot.centerx - width / 2, slot.top, width, len(lines) * 22 * LINE_HEIGHT + 20
    )


def draw_message(pen: Pen, box: FRect, lines: Sequence[str], colour: Colour | None) -> None:
    theme = pen.theme
    pen.box(box, theme.panel, colour or theme.edge, 24, 2 if colour else 1)
    pen.lines(lines, complex(box.centerx, box.top + 9), 22, colour or theme.text, Align.CENTRE)
