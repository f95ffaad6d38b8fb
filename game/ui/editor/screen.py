"""The mission editor: its commands, and what the pointer and the keys do."""

import math
from collections.abc import Callable
from functools import partial
from pathlib import Path

from game.mission.plan import Plan
from game.play.editor import parts
from game.play.editor.forms import form
from game.play.editor.parts import Part
from game.play.editor.project import Project
from game.text.translation import _, pgettext
from game.ui.actions import (
    PAN_RATE,
    PANS,
    ZOOMS,
    Action,
    Event,
    Interrupted,
    Phase,
    Pointer,
    Press,
    Release,
    Zoom,
)
from game.ui.buttons import Button, Command, Look
from game.ui.draw.pen import Pen, middle
from game.ui.editor.desk import Commands, Desk
from game.ui.editor.guide import GUIDE
from game.ui.editor.handles import Handles
from game.ui.editor.saving import Saver
from game.ui.editor.trial import TrialScreen
from game.ui.editor.typist import Typist
from game.ui.editor.viewpoint import Viewpoint
from game.ui.screens.help import HelpScreen
from game.ui.screens.screen import Host, Screen

_TO_BUTTONS = (Action.UP, Action.DOWN, Action.LEFT, Action.RIGHT, Action.NEXT, Action.PREVIOUS)


class EditorScreen(Screen):
    """The editor. It owns the `Project`, and routes input to the form, the map or a command."""

    def __init__(self, host: Host, project: Project) -> None:
        super().__init__(host)
        self.project = project
        self.draft, self.judge = self.project.draft, self.project.judge
        self.viewpoint = Viewpoint()
        self.handles = Handles(self.draft, self.buttons, self.viewpoint, self._choose)
        self._chosen = parts.STORY
        self._typist = Typist(self.buttons, lambda: form(self.draft, self.chosen))
        self._desk = Desk(self.project, self.buttons, self._typist, self.handles, self._choose)
        self._saver = Saver(host, self.project, self._desk.messages.tell)
        self._panning: set[Action] = set()
        self._primary = self.draft.level.primary
        self._drawn: object = None  # The tables that the buttons on the screen were made from.
        self._pen: Pen | None = None

    @property
    def chosen(self) -> Part:
        """The part being edited, or the start if undo has taken that part away."""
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
            case Zoom():
                self._scroll(event)
            case Interrupted():
                self._let_go()

    def back(self) -> None:
        self.before_leaving(self._show_in_list)

    def before_leaving(self, leave: Callable[[], None]) -> None:
        self._settle()
        self._saver.before_discarding(leave)

    def rescue(self) -> list[Path]:
        self._settle()
        return self.project.rescue()

    def leave(self) -> None:
        self.judge.stop()

    def tick(self, seconds: float, pen: Pen) -> None:
        self._desk.tick(seconds, pen.size, self.chosen)
        self._typist.field.tick(seconds if self._typist.row else 0)
        self.handles.tick()
        self.judge.tick(seconds)
        level, viewpoint = self.draft.level, self.viewpoint
        if level.primary.look != self._primary.look:
            viewpoint.rescale(level.primary.radius / self._primary.radius)
        self._primary = level.primary
        if not self.handles.is_dragging or pen.size != viewpoint.view.size:
            stage = self._desk.places.stage
            viewpoint.follow(level, stage, pen.size, math.inf if pen.calm else seconds)
        for action in self._panning:
            viewpoint.pan(PANS[action] * PAN_RATE * seconds)

    def draw(self, pen: Pen) -> None:
        commands = Commands(self._part_buttons(), self._map_buttons(), self._bar_buttons())
        self._desk.draw(pen, self.viewpoint.view, self.chosen, commands)
        self._drawn, self._pen = (self.draft.tables, self.chosen), pen

    def _renew_buttons(self) -> None:
        """Lays the buttons out again after an edit.

        Of two events in one frame, the second must not press a button that the first removed.
        """
        if (
            self._pen
            and self._drawn != (self.draft.tables, self.chosen)
            and not self.draft.in_gesture
        ):
            self.buttons.clear()
            self.draw(self._pen.without_ink())

    def _map_buttons(self) -> list[Button]:
        return [
            Button("zoom out", "−", partial(self._zoom, Action.ZOOM_OUT), size=26),
            Button("zoom in", "+", partial(self._zoom, Action.ZOOM_IN), size=26),
            Button("frame", _("Frame"), self._frame, size=19, enabled=not self.viewpoint.following),
        ]

    def _part_buttons(self) -> list[Button]:
        part, command = self.chosen, partial(Button, size=20)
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

    def _point(self, event: Pointer) -> None:
        buttons, self._desk.inspector.pointer = self.buttons, event.at
        if event.phase is Phase.DOWN:
            if buttons.by_keys:
                buttons.handle(Interrupted())
            buttons.focus, buttons.picked_up = None, False
            self._desk.messages.dismiss()
        on_map = not buttons.held and self._desk.is_map(event.at)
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
        elif action in PANS:
            self._panning.add(action)
        elif action in ZOOMS:
            self._zoom(action)
        elif command := {
            Action.BACK: self.back,
            Action.UNDO: draft.undo,
            Action.REDO: draft.redo,
            Action.DELETE: self._remove if event.key == "delete" else None,
            Action.FRAME: self._frame,
            Action.HELP: lambda: self.host.open(HelpScreen(self.host, GUIDE)),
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

    def _scroll(self, event: Zoom) -> None:
        if (pager := self._desk.pager_at(event.at)) is None:
            self.handles.let_go()  # A pinch's first finger has taken hold of something.
            self.viewpoint.zoom(event.factor, event.at)
        elif event.steps and not self.buttons.held and self._typist.finish():
            pager.turn(-1 if event.steps > 0 else 1)

    def _settle(self) -> None:
        """Makes whatever is being dragged or typed part of the draft."""
        self._let_go()
        if not self._typist.finish():
            self._typist.drop()

    def _let_go(self) -> None:
        self.buttons.handle(Interrupted())
        self.buttons.picked_up = False
        self.handles.let_go()
        self._panning.clear()

    def _choose(self, part: Part) -> None:
        if part != self._chosen:
            self._chosen, self._desk.inspector.pager.page = part, 0

    def _move(self, way: int) -> None:
        self._chosen = parts.move(self.draft, self.chosen, way)

    def _remove(self) -> None:
        if (part := self.chosen) not in parts.PAGES:
            parts.remove(self.draft, part)
            self._choose(part._replace(number=max(part.number - 1, 0)))

    def _zoom(self, way: Action) -> None:
        """Zooms towards the chosen part's handle, if it has one."""
        prefix = f"{self.chosen.name} "
        places = (at for name, at in self.handles.places.items() if name.startswith(prefix))
        self.viewpoint.zoom(ZOOMS[way], next(places, middle(self._desk.places.stage)))

    def _frame(self) -> None:
        self.viewpoint.following = True

    def _show_in_list(self) -> None:
        if mission := self.project.on_file:
            self.host.show_chapters(mission)
        else:
            self.host.show_own_levels()

    def _fly(self) -> None:
        if not self.draft.faults:
            self.judge.hurry()  # So that par is known by the time the author is back.
            self.host.open(TrialScreen(self.host, self.project.trial(), self._won))

    def _won(self, plan: Plan) -> None:
        self.judge.flown(plan)
        offered = self.judge.offer is not None
        self._desk.messages.tell(
            _("You won the test flight, and can make it par.")
            if offered
            else _("You won the test flight.")
        )
