"""What lies round the editor's map: the layout, the message, the camera's tools and the bar."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.play.editor.project import Project
from game.text.translation import _
from game.ui.buttons import Button, Buttons, row
from game.ui.draw.pen import LINE_HEIGHT, Align, Pen
from game.ui.draw.theme import Colour
from game.ui.screens.flight_layout import GAP, layout

_LEFT, _RIGHT = 384, 480  # The columns' widths.


class Places(NamedTuple):
    left: FRect
    right: FRect
    between: FRect
    stage: FRect
    tools: FRect
    bar: FRect


def places_for(size: complex) -> Places:
    bar = layout(size).bar
    left = FRect(bar.left, bar.left, _LEFT, bar.top - GAP - bar.left)
    right = FRect(bar.right - _RIGHT, left.top, _RIGHT, left.height)
    between = FRect(left.right + GAP, left.top, right.left - left.right - 2 * GAP, left.height)
    tools = FRect(0, 0, 250, 44).move_to(bottomright=between.bottomright)
    stage = FRect(between.left, between.top + 56, between.width, between.height - 80)
    return Places(left, right, between, stage, tools, bar)


def message_lines(pen: Pen, slot: FRect, texts: Sequence[str]) -> tuple[list[str], FRect]:
    lines = [line for text in texts for line in pen.wrap(text, 22, min(slot.width, 860) - 48, 4)]
    width = max((pen.width_of(line, 22) for line in lines), default=0) + 48
    return lines, FRect(
        slot.centerx - width / 2, slot.top, width, len(lines) * 22 * LINE_HEIGHT + 20
    )


def draw_message(pen: Pen, box: FRect, lines: Sequence[str], colour: Colour | None) -> None:
    theme = pen.theme
    pen.box(box, theme.panel, colour or theme.edge, 24, 2 if colour else 1)
    pen.lines(lines, complex(box.centerx, box.top + 9), 22, colour or theme.text, Align.CENTRE)


def draw_bar(
    pen: Pen, buttons: Buttons, box: FRect, project: Project, commands: Sequence[Button]
) -> None:
    """The file is named before the last two."""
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
        text = str(project.path)
        # Of a long path, the end says the most.
        ends = (
            text,
            *("…" + text[start:] for start in range(max(len(text) - 90, 2), len(text), 3)),
        )
        shown = next((end for end in ends if pen.width_of(end, 18) <= room), "")
        pen.text(shown, at + 14j, 18, theme.quiet, Align.RIGHT)
