"""The mission editor: the parts on the left, the map in the middle, and a form on the right."""

import math
from collections.abc import Callable
from functools import partial

from pygame import FRect

from game.files.campaign import Mission
from game.files.own_levels import levels_folder
from game.mission.plan import Plan
from game.play.editor import parts
from game.play.editor.forms import fault_text, form
from game.play.editor.parts import Part
from game.play.editor.project import Project
from game.play.editor.rows import Row
from game.text.translation import N_, _, pgettext
from game.ui.actions import (
    ZOOM_STEP,
    Action,
    Event,
    Interrupted,
    Phase,
    Pointer,
    Press,
    Release,
    Zoom,
)
from game.ui.buttons import Button, Command, Look, row
from game.ui.draw.pen import Pen, holds, middle
from game.ui.draw.theme import Colour, Theme
from game.ui.editor import bars, verdict
from game.ui.editor.chart import draw_chart
from game.ui.editor.handles import Handles
from game.ui.editor.inspector import Inspector
from game.ui.editor.outline import Outline
from game.ui.editor.saving import Saver
from game.ui.editor.trial import TrialScreen
from game.ui.editor.typist import Typist
from game.ui.editor.viewpoint import Viewpoint
from game.ui.map.labels import Labels
from game.ui.panels.ruler import draw_ruler
from game.ui.screens.flight_layout import GAP
from game.ui.screens.screen import Host, Screen

_NEWS_SECONDS = 8
_PANS = {Action.PAN_UP: 700j, Action.PAN_DOWN: -700j, Action.PAN_LEFT: 700, Action.PAN_RIGHT: -700}
_TO_BUTTONS = (Action.UP, Action.DOWN, Action.LEFT, Action.RIGHT, Action.NEXT, Action.PREVIOUS)
_TIPS = {
    "story": N_("Drag the rings on the map, and write the story."),
    "bodies": N_("Choose a body. All distances are scaled to fit it."),
    "start": N_("Drag the craft or its orbit, or type exact values."),
    "limits": N_("Limits make it a puzzle. The solver keeps to them too."),
    "goal": N_("Goals are met in order. Drag one, or choose another kind."),
    "target": N_("Drag it into place. A goal can fly past it or meet it."),
    "hazard": N_("Drag it into the craft's way. Copies of it make a belt."),
}


class EditorScreen(Screen):
    def __init__(self, host: Host, mission: Mission | None = None) -> None:
        """Raises FileError if the mission's file has faults."""
        super().__init__(host)
        self.project = Project(levels_folder(host.saved.folder), mission)
        self.draft, self.judge = self.project.draft, self.project.judge
        self.viewpoint = Viewpoint()
        self.handles = Handles(self.draft, self.buttons, self.viewpoint, self._choose)
        self._chosen = parts.STORY
        self._typist = Typist(self.buttons, self._rows, partial(self._tell, good=False))
        self._inspector = Inspector(self.draft, self.buttons, self._typist)
        self._outline = Outline(self.draft, self.buttons, self._choose)
        self._saver = Saver(host, self.project, self._tell)
        self._places = bars.places_for(1920 + 1080j)
        self._panels: list[FRect] = []
        self._covered: list[FRect] = []
        self._panning: set[Action] = set()
        self._primary = self.draft.level.primary
        self._drawn: object = None  # The tables that the buttons on the screen were made from.
        self._pen: Pen | None = None
        self._news, self._news_is_good, self._news_seconds = "", True, 0.0

    @property
    def chosen(self) -> Part:
        """Undo can take away the part that was chosen."""
        is_there = self._chosen in parts.PAGES or self.draft.get(*self._chosen.keys) is not None
        return self._chosen if is_there else parts.START

    @property
    def wants_every_key(self) -> bool:
        return self._typist.row is not None

    def handle(self, event: Event) -> None:
        self._renew_buttons()
        if self._typist.handle(event):
            return
        self._renew_buttons()
        match event:
            case Pointer():
                self._point(event)
            case Press() if event.control:
                self._shortcut(event)
            case Press(action) if action:
                self._press(event, action)
            case Release(action):
                self._panning.discard(action)
                self.buttons.handle(event)
            case Zoom(steps, at):
                self._scroll(steps, at)
            case Interrupted():
                self._let_go()

    def back(self) -> None:
        self.before_leaving(self.host.show_own_levels)

    def before_leaving(self, leave: Callable[[], None]) -> None:
        self._let_go()
        if not self._typist.finish():
            self._typist.drop()
        self._saver.before_discarding(leave)

    def leave(self) -> None:
        self.judge.stop()

    def tick(self, seconds: float, pen: Pen) -> None:
        self._places = bars.places_for(pen.size)
        self._news_seconds -= seconds
        self._typist.field.tick(seconds if self._typist.row else 0)
        self._inspector.tick(seconds)
        self.handles.tick()
        self.judge.tick(seconds)
        level, viewpoint = self.draft.level, self.viewpoint
        if level.primary.look != self._primary.look:
            viewpoint.rescale(level.primary.radius / self._primary.radius)
        self._primary = level.primary
        if not self.handles.is_dragging or pen.size != viewpoint.view.size:
            viewpoint.follow(level, self._places.stage, pen.size, math.inf if pen.calm else seconds)
        for action in self._panning:
            viewpoint.pan(_PANS[action] * seconds)

    def draw(self, pen: Pen) -> None:
        places, view, chosen = self._places, self.viewpoint.view, self.chosen
        texts, colour = self._message(pen.theme)
        lines, message = bars.message_lines(pen, places.between, texts)
        ruler = FRect(places.between.left, places.tools.top, 300, places.tools.height)
        # The map goes under the panels, so it can only know where they were a frame ago.
        panels = self._panels or [places.left, places.right]
        self._covered = [*panels, message, places.tools, places.bar.inflate(60, 2 * GAP)]
        labels = Labels(pen, [*self._covered, ruler, places.left, places.right])
        draw_chart(pen, view, self.draft.level, chosen, self.judge.par, labels)
        self.handles.draw(pen, chosen, self._covered, labels)
        labels.draw()
        draw_ruler(pen, ruler.move(6, 0), view)
        bars.draw_message(pen, message, lines, colour)
        if faults := self.draft.faults:
            show = partial(self._choose, parts.part_at(faults[0].place))
            self.buttons.add(pen, message, Button("fault", "", show, look=Look.UNSEEN))
        self._draw_panels(pen)

    def _draw_panels(self, pen: Pen) -> None:
        places, buttons, chosen = self._places, self.buttons, self.chosen
        slot = places.left.copy()
        slot.height -= verdict.HEIGHT + GAP
        outline = self._outline.draw(pen, slot, chosen)
        slot = FRect(slot.left, outline.bottom + GAP, slot.width, verdict.HEIGHT)
        self._panels = [
            outline,
            self._inspector.draw(pen, places.right, chosen.title, self._rows(), self._commands()),
            verdict.draw_verdict(pen, buttons, slot, self.judge),
        ]
        following = self.viewpoint.following
        tools = (
            Button("zoom out", "−", partial(self._zoom, -2), size=26),
            Button("zoom in", "+", partial(self._zoom, 2), size=26),
            Button("frame", _("Frame"), self._frame, size=19, enabled=not following),
        )
        for place, tool in zip(row(places.tools, [1, 1, 2.4], 8), tools, strict=True):
            buttons.add(pen, place, tool)
        bars.draw_bar(pen, buttons, places.bar, self.project, self._bar_buttons())
        self._drawn, self._pen = (self.draft.tables, chosen), pen

    def _renew_buttons(self) -> None:
        """Of two events in one frame, the second must not press what the first removed."""
        if (
            self._pen
            and self._drawn != (self.draft.tables, self.chosen)
            and not self.draft.in_gesture
        ):
            self.buttons.clear()
            self.draw(self._pen.without_ink())

    def _rows(self) -> list[Row]:
        return form(self.draft, self.chosen)

    def _commands(self) -> list[Button]:
        part, command = self.chosen, partial(Button, look=Look.RAISED, size=20)
        if part in parts.PAGES:
            return []
        commands = [command("remove", _("Remove"), self._remove)]
        count = len(self.draft.get(part.kind))
        if part.kind == "goal" and count > 1:
            commands[:0] = [
                command(
                    name, label, partial(self._move, way), enabled=0 <= part.number + way < count
                )
                for name, label, way in (("earlier", _("Earlier"), -1), ("later", _("Later"), 1))
            ]
        return commands

    def _bar_buttons(self) -> list[Button]:
        draft, saver, control = self.draft, self._saver, _("Ctrl+{}").format
        new = partial(self.before_leaving, self.host.edit)
        undo, redo = pgettext("edit", "Undo"), pgettext("edit", "Redo")
        return [
            Button("back", _("Back"), self.back, _("Esc")),
            Button("new", _("New"), new, control("N")),
            Button("undo", undo, draft.undo, control("Z"), enabled=draft.can_undo),
            Button("redo", redo, draft.redo, control("Y"), enabled=draft.can_redo),
            Button(
                "fly",
                _("Test flight"),
                self._fly,
                control("T"),
                Look.PRIMARY,
                not draft.faults,
                size=28,
            ),
            Button("save as", _("Save as"), saver.save_as),
            Button("save", _("Save"), saver.save, control("S"), Look.OUTLINE),
        ]

    def _message(self, theme: Theme) -> tuple[list[str], Colour | None]:
        draft = self.draft
        if self._typist.fault:
            return [self._typist.fault], theme.danger
        if self._news_seconds > 0 and not self._news_is_good:
            return [self._news], theme.danger
        if faults := draft.faults or draft.refused:
            return [fault_text(draft, fault) for fault in faults[:3]], theme.danger
        if self._news_seconds > 0:
            return [self._news], theme.goal
        return [_(_TIPS[self.chosen.kind])], None

    def _point(self, event: Pointer) -> None:
        buttons, self._inspector.pointer = self.buttons, event.at
        if event.phase is Phase.DOWN:
            if buttons.by_keys:
                buttons.handle(Interrupted())
            buttons.focus, buttons.picked_up, self._news_seconds = None, False, 0
        on_map = not buttons.held and not any(holds(box, event.at) for box in self._covered)
        if not self.handles.point(event, on_map) and not buttons.picked_up:
            buttons.handle(event)

    def _press(self, event: Press, action: Action) -> None:
        buttons, draft = self.buttons, self.draft
        if (self.handles.is_dragging or buttons.held) and not buttons.picked_up:
            if action is Action.BACK and self.handles.is_dragging:
                self.handles.abandon()
        elif buttons.focus not in buttons.usable and action in (*_TO_BUTTONS, Action.CONFIRM):
            buttons.focus, buttons.picked_up, buttons.by_keys = self.chosen.name, False, True
            if buttons.focus not in buttons.usable:
                buttons.focus = parts.STORY.name
        elif buttons.handle(event) or buttons.picked_up:
            self.handles.tick()
        elif action in _PANS:
            self._panning.add(action)
        elif command := {
            Action.BACK: self.back,
            Action.UNDO: draft.undo,
            Action.REDO: draft.redo,
            Action.DELETE: self._remove if event.key == "delete" else None,
            Action.ZOOM_IN: partial(self._zoom, 2),
            Action.ZOOM_OUT: partial(self._zoom, -2),
            Action.FRAME: self._frame,
            Action.HELP: self.host.open_help,
        }.get(action):
            command()

    def _shortcut(self, press: Press) -> None:
        draft, saver, typist = self.draft, self._saver, self._typist
        commands: dict[str, Command] = {
            "s": saver.save_as if press.shift else saver.save,
            "z": draft.redo if press.shift else draft.undo,
            "y": draft.redo,
            "n": partial(self.before_leaving, self.host.edit),
            "t": self._fly,
        }
        if press.key not in commands:
            return
        self._let_go()
        if typist.finish():
            commands[press.key]()
        elif press.key == "z":
            typist.drop()

    def _scroll(self, steps: float, at: complex) -> None:
        if not any(holds(box, at) for box in self._panels):
            self.handles.let_go()  # A pinch's first finger has taken hold of something.
            self.viewpoint.zoom(ZOOM_STEP ** min(max(steps, -8), 8), at)
        elif steps and not self.buttons.held and self._typist.finish():
            panel = self._inspector if holds(self._places.right, at) else self._outline
            panel.pager.turn(-1 if steps > 0 else 1)

    def _let_go(self) -> None:
        self.buttons.handle(Interrupted())
        self.buttons.picked_up = False
        self.handles.let_go()
        self._panning.clear()

    def _choose(self, part: Part) -> None:
        if part != self._chosen:
            self._chosen, self._inspector.pager.page = part, 0

    def _move(self, way: int) -> None:
        self._chosen = parts.move(self.draft, self.chosen, way)

    def _remove(self) -> None:
        if (part := self.chosen) not in parts.PAGES:
            parts.remove(self.draft, part)
            self._choose(part._replace(number=max(part.number - 1, 0)))

    def _zoom(self, steps: int) -> None:
        """Towards the chosen part's handle, if it has one."""
        prefix = f"{self.chosen.name} "
        places = (at for name, at in self.handles.places.items() if name.startswith(prefix))
        self.viewpoint.zoom(ZOOM_STEP**steps, next(places, middle(self._places.stage)))

    def _frame(self) -> None:
        self.viewpoint.following = True

    def _fly(self) -> None:
        if not self.draft.faults:
            self.host.open(TrialScreen(self.host, self.project.trial(), self._won))

    def _won(self, plan: Plan) -> None:
        self.judge.flown(plan)
        offered = self.judge.offer is not None
        self._tell(
            _("You won the test flight, and can make it par.")
            if offered
            else _("You won the test flight.")
        )

    def _tell(self, text: str, good: bool = True) -> None:
        self._news, self._news_is_good, self._news_seconds = text, good, _NEWS_SECONDS
