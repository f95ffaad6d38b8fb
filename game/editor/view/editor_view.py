"""Drawing the editor: the parts on the left, the map in the middle, and a form on the right."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.editor.model import parts
from game.editor.model.forms import form
from game.editor.model.parts import Part
from game.editor.model.project import Project
from game.editor.model.scene import ChartScene
from game.editor.view.bar import draw_bar
from game.editor.view.chart import draw_chart
from game.editor.view.field_editor import FieldEditor
from game.editor.view.handles import HandleDragger
from game.editor.view.inspector import Inspector
from game.editor.view.layout import places_for
from game.editor.view.messages import Messages, draw_message, message_lines
from game.editor.view.outline import Outline
from game.editor.view.paging import Pager
from game.editor.view.verdict import HEIGHT, Verdict, draw_verdict, verdict_on
from game.ui.draw.pen import Pen, holds
from game.ui.flight.layout import GAP
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.view import View
from game.ui.flight.panels.ruler import draw_ruler
from game.ui.widgets.buttons import Button, Buttons, Look, row


class Commands(NamedTuple):
    for_part: Sequence[Button]
    for_map: Sequence[Button]
    for_mission: Sequence[Button]


class EditorView:
    """Lays out and draws the editor's panels and map.

    `EditorScreen` owns it, and handles the input.
    """

    def __init__(
        self,
        project: Project,
        buttons: Buttons,
        field_editor: FieldEditor,
        handles: HandleDragger,
        choose: Callable[[Part], None],
    ) -> None:
        self._project, self._buttons = project, buttons
        self._handles, self._choose = handles, choose
        self.messages = Messages(project, field_editor)
        self.inspector = Inspector(project.draft, buttons, field_editor)
        self._outline = Outline(project, buttons, choose)
        self.places = places_for(1920 + 1080j)
        self._panels: list[FRect] = []
        self._covered: list[FRect] = []

    def is_map(self, at: complex) -> bool:
        return not any(holds(box, at) for box in (*self._covered, *self._panels))

    def pager_at(self, at: complex) -> Pager | None:
        """The pager of the panel at a point, or None if there is no panel there."""
        if not any(holds(box, at) for box in self._panels):
            return None
        return self.inspector.pager if holds(self.places.right, at) else self._outline.pager

    def tick(self, seconds: float, size: complex, chosen: Part) -> None:
        self.places = places_for(size)
        self.messages.tick(seconds, chosen)
        self.inspector.tick(seconds)

    def draw(
        self, pen: Pen, view: View, scene: ChartScene, chosen: Part, commands: Commands
    ) -> None:
        places, draft = self.places, self._project.draft
        texts, colour = self.messages.current(chosen, pen.theme)
        lines, message = message_lines(pen, places.between, texts)
        ruler = FRect(places.between.left, places.tools.top, 300, places.tools.height)
        # The map goes under the panels, so it can only know where they were a frame ago.
        panels = self._panels or [places.left, places.right]
        self._covered = [*panels, message, places.tools, places.bar.inflate(60, 2 * GAP)]
        labels = Labels(pen, [*self._covered, ruler, places.left, places.right])
        verdict = verdict_on(self._project, chosen)
        draw_chart(pen, view, scene, chosen, verdict, labels)
        self._handles.draw(pen, scene, chosen, self._covered, labels)
        labels.draw()
        draw_ruler(pen, ruler.move(6, 0), view)
        draw_message(pen, message, lines, colour)
        if faults := draft.faults:
            show = partial(self._choose, parts.part_at(faults[0].place))
            self._buttons.add(pen, message, Button("fault", "", show, look=Look.UNSEEN))
        self._draw_panels(pen, chosen, commands, verdict)

    def _draw_panels(self, pen: Pen, chosen: Part, commands: Commands, verdict: Verdict) -> None:
        places, buttons, project = self.places, self._buttons, self._project
        slot = places.left.copy()
        slot.height -= HEIGHT + GAP
        outline = self._outline.draw(pen, slot, chosen)
        slot = FRect(slot.left, outline.bottom + GAP, slot.width, HEIGHT)
        rows = form(project.draft, chosen)
        self._panels = [
            outline,
            self.inspector.draw(pen, places.right, chosen.title, rows, commands.for_part),
            draw_verdict(pen, buttons, slot, verdict),
        ]
        for place, tool in zip(row(places.tools, [1, 1, 2.4], 8), commands.for_map, strict=True):
            buttons.add(pen, place, tool)
        draw_bar(pen, buttons, places.bar, project, commands.for_mission)
