"""Dragging on the map: the handles, the rings that they sit on, and the map itself."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from pygame import FRect

from game.editor.model import part_edits, parts
from game.editor.model.centres import centre_of
from game.editor.model.draft import Draft
from game.editor.model.drag_handles import DragHandle
from game.editor.model.forms import drag_handles
from game.editor.model.parts import Part
from game.editor.model.scene import ChartScene
from game.editor.view.camera import EditorCamera
from game.mission.level import Level
from game.ui.draw.pen import Pen, around, holds
from game.ui.draw.theme import Colour, Theme
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.view import path_between
from game.ui.flight.map.zones import zone_look
from game.ui.input.actions import Phase, Pointer
from game.ui.widgets.buttons import Button, Buttons, Look
from game.ui.widgets.controls import handle_hint

_REACH = 22  # How near the pointer must be to a handle.
_LINE_REACH = 12
_APART = 34  # A handle that would be nearer than this to another stands off on a stalk.
_CLICK = 5  # A press that moves less than this changes nothing.
_KEY_STEP = 5


@dataclass
class _HandleDrag:
    drag_handle: DragHandle | None  # None while the map itself is dragged.
    start: complex
    offset: complex = 0j  # From the pointer to the place being moved.
    to: complex | None = None  # Where it has got to, once it has begun to move.
    applied: complex | None = None
    by_keys: bool = False


class HandleDragger:
    """Draws the drag handles, and follows a drag by pointer or keys. A drag is one step to undo."""

    def __init__(
        self, draft: Draft, buttons: Buttons, camera: EditorCamera, choose: Callable[[Part], None]
    ) -> None:
        self._draft, self._buttons = draft, buttons
        self._camera, self._choose = camera, choose
        self.places: dict[str, complex] = {}
        self._drag_handles: list[DragHandle] = []
        self._drag_handles_of: tuple[Level, bool, str] | None = None
        self._centre = draft.level.primary  # Of the map that was last drawn.
        self._drag: _HandleDrag | None = None
        self._hover: complex | None = None

    @property
    def is_dragging(self) -> bool:
        return self._drag is not None

    def point(self, event: Pointer, on_map: bool) -> bool:
        """Whether the event was for the map."""
        at, drag = event.at, self._drag
        self._hover = at if on_map else None
        if event.phase is Phase.DOWN:
            self.let_go()
            if on_map:
                self._take_hold(at)
            return on_map
        if drag is None or drag.by_keys:
            return False
        if drag.to is not None or abs(at - drag.start) > _CLICK:
            if drag.drag_handle is None:
                self._camera.pan(at - (drag.start if drag.to is None else drag.to))
            drag.to = at
        if event.phase is Phase.UP:
            self.let_go()
        return True

    def tick(self) -> None:
        """Applies the drag once a frame, however many times the pointer has moved."""
        self._follow()
        if self._drag and self._drag.by_keys and not self._buttons.picked_up:
            self.let_go()

    def let_go(self) -> None:
        if self._drag:
            self._follow()
            self._draft.end_gesture()
        self._drag = None

    def abandon(self) -> None:
        self._draft.change(lambda _tables: None, afresh=True)
        self._draft.end_gesture()
        self._drag = None

    def draw(
        self, pen: Pen, scene: ChartScene, chosen: Part, covered: list[FRect], labels: Labels
    ) -> None:
        self._centre = scene.centre
        view, theme, buttons = self._camera.view, pen.theme, self._buttons
        self.places = {}
        for drag_handle in sorted(
            self._current_drag_handles(), key=lambda each: each.role != "body"
        ):
            if drag_handle.part != chosen and drag_handle.is_detail:
                continue
            at = true = view.point(drag_handle.position)
            outward = drag_handle.position.conjugate() / abs(drag_handle.position or 1)
            if drag_handle.role == "velocity":  # Its arrow must keep its direction.
                arrow = at - self.places.get(f"{drag_handle.part.name} body", at)
                outward = arrow / abs(arrow) if abs(arrow) > 1e-6 else outward
            while (
                outward
                and view.shows(at)
                and any(abs(at - p) < _APART for p in self.places.values())
            ):
                at += outward * 6
            if not holds(pen.area, at) or any(holds(box, at) for box in covered):
                continue
            self.places[drag_handle.name] = at
            if at != true:
                pen.line(true, at, theme.quiet, 1.6)
        held = self._drag.drag_handle if self._drag else None
        under = held or (self._drag_handle_at(self._hover) if self._hover is not None else None)
        for drag_handle in self._current_drag_handles():
            if drag_handle.name in self.places:
                lit = (
                    under and under.name == drag_handle.name
                ) or buttons.focus == drag_handle.name
                self._draw_one(pen, drag_handle, drag_handle.part == chosen, bool(lit), labels)

    def _draw_one(
        self, pen: Pen, drag_handle: DragHandle, chosen: bool, lit: bool, labels: Labels
    ) -> None:
        view, theme, buttons = self._camera.view, pen.theme, self._buttons
        at, colour = self.places[drag_handle.name], _colour(theme, self._draft.level, drag_handle)
        if drag_handle.role == "velocity":
            body = self.places.get(f"{drag_handle.part.name} body")
            pen.arrow(at if body is None else body, at, theme.text, 2.4)
        if drag_handle.role == "body":
            radius = self._body_ring(drag_handle)
            ink = colour if chosen or lit else theme.muted(colour, 0.55)
            pen.disc(at, radius, None, ink, 3 if lit else 2)
            if self._draft.get(*drag_handle.part.keys, "count"):  # A belt's middle may be empty.
                pen.disc(at, 5, ink)
        else:
            radius = 11 if chosen or lit else 9
            pen.disc(at, radius, colour if lit else theme.space, colour, 4 if chosen else 3)
        labels.keep_clear(at, radius + 2)
        rows = []
        if drag_handle.role == "body":
            rows.append(
                LabelLine(part_edits.summary(self._draft, drag_handle.part), colour, strong=True)
            )
        elif chosen or lit:
            rows += [LabelLine(drag_handle.label, theme.quiet)] if drag_handle.label else []
            rows += (
                [LabelLine(text, colour, strong=True)]
                if (text := drag_handle.figure(self._draft))
                else []
            )
        if buttons.focus == drag_handle.name:
            pen.disc(at, radius + 7, None, theme.plan if buttons.picked_up else theme.text, 3)
            rows.append(LabelLine(handle_hint(buttons), theme.text))
        if rows:
            labels.add(at, at - view.origin, *rows, gap=radius + 8, rank=0 if lit else 2 - chosen)
        # The button serves the keyboard. The pointer is handled earlier, in `point`.
        nudge, choose = partial(self._nudge, drag_handle), partial(self._choose, drag_handle.part)
        buttons.add(
            pen, around(at, 8), Button(drag_handle.name, "", choose, look=Look.UNSEEN, nudge=nudge)
        )

    def _body_ring(self, drag_handle: DragHandle) -> float:
        """The radius of a body's handle, which encircles the body unless that is very large."""
        size = drag_handle.size(self._draft) * self._camera.view.zoom
        return max(25, round(size) + 6) if size < 90 else 25

    def _current_drag_handles(self) -> list[DragHandle]:
        key = self._draft.level, bool(self._draft.faults), self._centre.name
        if key != self._drag_handles_of:
            self._drag_handles_of = key
            self._drag_handles = [
                each for each in drag_handles(self._draft) if self._is_on_map(each.part)
            ]
        return self._drag_handles

    def _drag_handle_at(self, at: complex) -> DragHandle | None:
        view, best, least = self._camera.view, None, 1.0
        for drag_handle in self._current_drag_handles():
            # Any handle within reach comes before any ring.
            place = self.places.get(drag_handle.name)
            reach = self._body_ring(drag_handle) + 3 if drag_handle.role == "body" else _REACH
            miss = 1.0 if place is None else abs(at - place) / reach
            miss = miss - 1 if miss < 1 else 1.0
            if drag_handle.ring:
                miss = min(
                    miss,
                    abs(abs(at - view.origin) - view.radius(abs(drag_handle.position)))
                    / _LINE_REACH,
                )
            if miss < least:
                best, least = drag_handle, miss
        return best

    def _take_hold(self, at: complex) -> None:
        view, drag_handle = self._camera.view, self._drag_handle_at(at)
        self._drag = _HandleDrag(drag_handle, at)
        if drag_handle is None:
            self._choose_scenery(at)
            return
        self._choose(drag_handle.part)
        self._draft.begin_gesture()
        place = drag_handle.position
        if drag_handle.ring and abs(at - self.places.get(drag_handle.name, math.inf)) >= _REACH:
            place = cmath.rect(abs(place), cmath.phase(self._camera.place_at(at)))
            self._drag.drag_handle = replace(drag_handle, edit=drag_handle.ring)
        self._drag.offset = view.point(place) - at

    def _choose_scenery(self, at: complex) -> None:
        view, level = self._camera.view, self._draft.level
        paths = [(parts.START, level.start)]
        paths += [(Part("target", n), each.orbit) for n, each in enumerate(level.targets)]
        for part, orbit in () if self._draft.faults else paths:
            if self._is_on_map(part) and path_between(view, orbit, 0).nearest(at)[1] < _LINE_REACH:
                self._choose(part)
                return
        if abs(at - view.origin) < min(view.radius(self._centre.radius), 400):
            is_moon = self._centre in level.secondaries and not self._draft.faults
            moon = Part("secondary", level.secondaries.index(self._centre)) if is_moon else None
            self._choose(moon or parts.BODIES)
            return
        for number, zone in enumerate(() if self._draft.faults else level.zones):
            part = Part("zone", number)
            if self._is_on_map(part) and zone.sector.contains(self._camera.place_at(at)):
                self._choose(part)

    def _is_on_map(self, part: Part) -> bool:
        return centre_of(self._draft, part.keys).name == self._centre.name

    def _nudge(self, drag_handle: DragHandle, by: complex) -> None:
        if self._drag is None:
            self._choose(drag_handle.part)
            self._draft.begin_gesture()
            self._drag = _HandleDrag(
                drag_handle, self._camera.view.point(drag_handle.position), by_keys=True
            )
        drag = self._drag
        drag.to = (drag.start if drag.to is None else drag.to) + by * _KEY_STEP

    def _follow(self) -> None:
        drag, camera = self._drag, self._camera
        if drag and drag.drag_handle and drag.to is not None and drag.to != drag.applied:
            drag.applied = drag.to
            place = camera.place_at(drag.to + drag.offset)
            drag.drag_handle.drag(self._draft, place, 1 / camera.view.zoom)


def _colour(theme: Theme, level: Level, drag_handle: DragHandle) -> Colour:
    kind, number = drag_handle.part
    if kind == "zone":
        return zone_look(theme, level.zones[number]).colour
    return {"start": theme.orbit, "hazard": theme.danger, "secondary": theme.text}.get(
        kind, theme.goal
    )
