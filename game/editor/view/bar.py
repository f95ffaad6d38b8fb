"""The bar along the bottom of the editor: its commands, and whether the file is saved."""

from collections.abc import Sequence
from functools import partial

from pygame import FRect

from game.editor.model.project import Project
from game.text.translation import _
from game.ui.draw.fitting import shortened_path
from game.ui.draw.pen import Align, Pen
from game.ui.widgets.buttons import Button, Buttons, row


def draw_bar(
    pen: Pen, buttons: Buttons, box: FRect, project: Project, commands: Sequence[Button]
) -> None:
    """Draws the commands, with the file's name and state before the last two."""
    enabled = [command.enabled for command in commands]
    key = box, enabled, project.is_saved, project.has_changes, project.path, buttons.looks
    pen.keep("editor bar", key, partial(_draw_bar, pen, buttons, box, project, commands))


def _draw_bar(
    pen: Pen, buttons: Buttons, box: FRect, project: Project, commands: Sequence[Button]
) -> None:
    *places, status, save_as, save = row(box, [1, 1, 1.15, 1.15, 2.1, 3.2, 1.45, 1.3], 10)
    for place, command in zip((*places, save_as, save), commands, strict=True):
        buttons.add(pen, place, command)
    theme, room = pen.theme, status.width - 20
    state, ink = _("Saves as a copy") if project.is_copy else _("Not saved yet"), theme.quiet
    if project.is_saved:
        state, ink = _("Saved"), theme.goal
    elif project.has_changes:
        state, ink = _("Changes not saved"), theme.plan
    at = complex(status.right - 10, status.centery)
    pen.backing(status)
    pen.text(state, at - 13j * bool(project.path), 21, ink, Align.RIGHT, strong=True, room=room)
    if project.path:
        shown = shortened_path(pen, project.path, 18, room)
        pen.text(shown, at + 14j, 18, theme.quiet, Align.RIGHT, room=room)
