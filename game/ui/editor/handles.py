"""Dragging on the map: the handles, the rings that they sit on, and the map itself."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from pygame import FRect

from game.mission.level import Level
from game.play.editor import parts
from game.play.editor.draft import Draft
from game.play.editor.grips import Grip, grips
from game.play.editor.parts import Part
from game.ui.actions import Phase, Pointer
from game.ui.buttons import Button, Buttons, Look
from game.ui.controls import handle_hint
from game.ui.draw.pen import Pen, around, holds
from game.ui.draw.theme import Colour, Theme
from game.ui.editor.viewpoint import Viewpoint
from game.ui.map.labels import Labels, Row
from game.ui.map.view import path_between

_REACH = 22  # How near the pointer must be to a handle.
_LINE_REACH = 12
_APART = 34  # A handle that would be nearer than this to another stands off on a stalk.
_CLICK = 5  # A press that moves less than this changes nothing.
_KEY_STEP = 5


@dataclass
class _Drag:
    grip: Grip | None  # None while the map itself is dragged.
    start: complex
    offset: complex = 0j  # From the pointer to the place being moved.
    to: complex | None = None  # Where it has got to, once it has begun to move.
    applied: complex | None = None
    by_keys: bool = False


class Handles:
    """Draws the drag handles, and follows a drag by pointer or keys. A drag is one step to undo."""

    def __init__(
        self, draft: Draft, buttons: Buttons, viewpoint: Viewpoint, choose: Callable[[Part], None]
    ) -> None:
        self._draft, self._buttons = draft, buttons
        self._viewpoint, self._choose = viewpoint, choose
        self.places: dict[str, complex] = {}
        self._grips: list[Grip] = []
        self._grips_of: tuple[Level, bool] | None = None
        self._drag: _Drag | None = None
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
            if drag.grip is None:
                self._viewpoint.pan(at - (drag.start if drag.to is None else drag.to))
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

    def draw(self, pen: Pen, chosen: Part, covered: list[FRect], labels: Labels) -> None:
        view, theme, buttons = self._viewpoint.view, pen.theme, self._buttons
        self.places = {}
        for grip in sorted(self._current_grips(), key=lambda each: each.role != "body"):
            at = true = view.point(grip.position)
            outward = grip.position.conjugate() / abs(grip.position or 1)
            if grip.role == "velocity":  # Its arrow must keep its direction.
                arrow = at - self.places.get(f"{grip.part.name} body", at)
                outward = arrow / abs(arrow) if abs(arrow) > 1e-6 else outward
            while (
                outward
                and view.shows(at)
                and any(abs(at - p) < _APART for p in self.places.values())
            ):
                at += outward * 6
            if not holds(pen.area, at) or any(holds(box, at) for box in covered):
                continue
            if grip.part != chosen and grip.role in ("reach", "width", "velocity"):
                continue
            self.places[grip.name] = at
            if at != true:
                pen.line(true, at, theme.quiet, 1.6)
        held = self._drag.grip if self._drag else None
        under = held or (self._grip_at(self._hover) if self._hover is not None else None)
        for grip in self._current_grips():
            if grip.name in self.places:
                lit = (under and under.name == grip.name) or buttons.focus == grip.name
                self._draw_one(pen, grip, grip.part == chosen, bool(lit), labels)

    def _draw_one(self, pen: Pen, grip: Grip, chosen: bool, lit: bool, labels: Labels) -> None:
        view, theme, buttons = self._viewpoint.view, pen.theme, self._buttons
        at, colour = self.places[grip.name], _colour(theme, grip.part)
        if grip.role == "velocity":
            body = self.places.get(f"{grip.part.name} body")
            pen.arrow(at if body is None else body, at, theme.text, 2.4)
        if grip.role == "body":
            radius = self._body_ring(grip)
            ink = colour if chosen or lit else theme.muted(colour, 0.55)
            pen.disc(at, radius, None, ink, 3 if lit else 2)
            if self._draft.get(*grip.part.keys, "count"):  # A belt's middle may be empty.
                pen.disc(at, 5, ink)
        else:
            radius = 11 if chosen or lit else 9
            pen.disc(at, radius, colour if lit else theme.space, colour, 4 if chosen else 3)
        labels.keep_clear(at, radius + 2)
        rows = []
        if grip.role == "body":
            rows.append(Row(parts.summary(self._draft, grip.part), colour, strong=True))
        elif chosen or lit:
            rows += [Row(grip.label, theme.quiet)] if grip.label else []
            rows += [Row(text, colour, strong=True)] if (text := grip.figure(self._draft)) else []
        if buttons.focus == grip.name:
            pen.disc(at, radius + 7, None, theme.plan if buttons.picked_up else theme.text, 3)
            rows.append(Row(handle_hint(buttons), theme.text))
        if rows:
            labels.add(at, at - view.origin, *rows, gap=radius + 8, rank=0 if lit else 2 - chosen)
        # The button serves the keyboard. The pointer is handled earlier, in `point`.
        nudge, choose = partial(self._nudge, grip), partial(self._choose, grip.part)
        buttons.add(
            pen, around(at, 8), Button(grip.name, "", choose, look=Look.UNSEEN, nudge=nudge)
        )

    def _body_ring(self, grip: Grip) -> float:
        """The radius of a body's handle, which encircles the body unless that is very large."""
        size = grip.size(self._draft) * self._viewpoint.view.zoom
        return max(25, round(size) + 6) if size < 90 else 25

    def _current_grips(self) -> list[Grip]:
        key = self._draft.level, bool(self._draft.faults)
        if key != self._grips_of:
            self._grips, self._grips_of = grips(self._draft), key
        return self._grips

    def _grip_at(self, at: complex) -> Grip | None:
        view, best, least = self._viewpoint.view, None, 1.0
        for grip in self._current_grips():
            # Any handle within reach comes before any ring.
            place = self.places.get(grip.name)
            reach = self._body_ring(grip) + 3 if grip.role == "body" else _REACH
            miss = 1.0 if place is None else abs(at - place) / reach
            miss = miss - 1 if miss < 1 else 1.0
            if grip.ring:
                miss = min(
                    miss, abs(abs(at - view.origin) - view.radius(abs(grip.position))) / _LINE_REACH
                )
            if miss < least:
                best, least = grip, miss
        return best

    def _take_hold(self, at: complex) -> None:
        view, grip = self._viewpoint.view, self._grip_at(at)
        self._drag = _Drag(grip, at)
        if grip is None:
            self._choose_scenery(at)
            return
        self._choose(grip.part)
        self._draft.begin_gesture()
        place = grip.position
        if grip.ring and abs(at - self.places.get(grip.name, math.inf)) >= _REACH:
            place = cmath.rect(abs(place), cmath.phase(self._viewpoint.place_at(at)))
            self._drag.grip = replace(grip, edit=grip.ring)
        self._drag.offset = view.point(place) - at

    def _choose_scenery(self, at: complex) -> None:
        view, level = self._viewpoint.view, self._draft.level
        paths = [(parts.START, level.start)]
        paths += [(Part("target", n), each.orbit) for n, each in enumerate(level.targets)]
        for part, orbit in () if self._draft.faults else paths:
            if path_between(view, orbit, 0).nearest(at)[1] < _LINE_REACH:
                self._choose(part)
                return
        if abs(at - view.origin) < min(view.radius(level.primary.radius), 400):
            self._choose(parts.BODIES)

    def _nudge(self, grip: Grip, by: complex) -> None:
        if self._drag is None:
            self._choose(grip.part)
            self._draft.begin_gesture()
            self._drag = _Drag(grip, self._viewpoint.view.point(grip.position), by_keys=True)
        drag = self._drag
        drag.to = (drag.start if drag.to is None else drag.to) + by * _KEY_STEP

    def _follow(self) -> None:
        drag, viewpoint = self._drag, self._viewpoint
        if drag and drag.grip and drag.to is not None and drag.to != drag.applied:
            drag.applied = drag.to
            place = viewpoint.place_at(drag.to + drag.offset)
            drag.grip.drag(self._draft, place, 1 / viewpoint.view.zoom)


def _colour(theme: Theme, part: Part) -> Colour:
    return {"start": theme.orbit, "hazard": theme.danger}.get(part.kind, theme.goal)
