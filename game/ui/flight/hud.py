"""All that floats over the map in flight."""

import math
from collections.abc import Callable
from functools import partial

from pygame import FRect

from game.files.saves.saved import Detail
from game.physics.trajectory import Apsis
from game.play.coach_line import Control
from game.play.flight_view import FlightView
from game.play.toolkit import Tool, Toolkit
from game.play.typed_entry import TypedEntry
from game.text.translation import _
from game.ui.draw.pen import Pen, around
from game.ui.flight import columns
from game.ui.flight.introductions import INTRODUCTIONS, Introducer, tool_for
from game.ui.flight.layout import GAP, layout
from game.ui.flight.lenses.active import ActiveLenses
from game.ui.flight.lenses.lens import LensContext
from game.ui.flight.map.camera import Camera
from game.ui.flight.panels import bar
from game.ui.flight.panels.encounter import CloseUps
from game.ui.flight.panels.frame import PanelFrame
from game.ui.flight.panels.message import Message, draw_message, message_box
from game.ui.flight.panels.ruler import draw_ruler
from game.ui.flight.panels.strip import Strip
from game.ui.flight.panels.timeline import Timeline
from game.ui.flight.panels.tray import FRAME_WIDTH, draw_frame_button, draw_tray, tray_box
from game.ui.input.actions import Action, Pointer
from game.ui.widgets.buttons import Button
from game.ui.widgets.panel import PADDING

_STRIP_ROOM = 170
_SIGHT, _WAYPOINT = (240, 140), (40, 40)
_LEAST_OUTLINE = 20  # A smaller one would only blot out what it marks.


class Hud:
    """Places the cards and buttons that the `Toolkit` calls for, and knows what they cover.

    It owns which parts are folded, and the `Introducer`. The flight screen calls `tick`, and then
    draws the map, the cards and the controls, in that order.
    """

    def __init__(
        self,
        toolkit: Toolkit,
        camera: Camera,
        timeline: Timeline,
        strip: Strip,
        close_ups: CloseUps,
    ) -> None:
        self._toolkit, self._camera, self._close_ups = toolkit, camera, close_ups
        self._timeline, self._strip = timeline, strip
        self.introducer = Introducer(toolkit)
        self.places = layout(1920 + 1080j)
        self.has_figures = self.has_tray = False  # Whether each is unfolded.
        self.covered: list[FRect] = []  # The cards and buttons, as they were last drawn.
        self._parts: dict[str, FRect] = {}  # What an introduction can point at.
        self._inset, self._has_chosen_burn = FRect(), False
        self._asked: Control | None = None  # The button that the coach last pointed at.

    def tick(self, seconds: float, pen: Pen, view: FlightView, *, is_busy: bool) -> None:
        self.places = places = layout(pen.size, Tool.TIMELINE in self._toolkit)
        self._timeline.box = places.timeline.inflate(-2 * PADDING, 0)
        self._timeline.tick(math.inf if pen.reduced_motion else seconds, view)
        if Tool.STRIP in self._toolkit:
            self._strip.tick(seconds, places.strip)
        ready = [tool for tool in self._toolkit.tools if self._can_point_at(tool, view)]
        is_busy = is_busy or self._asked is not None  # One ring at a time.
        self.introducer.tick(seconds, ready, is_busy=is_busy)

    def used(self, action: Action | None) -> None:
        self.introducer.note_action()
        if tool := tool_for(action):
            self.introducer.used(tool)

    def point(self, event: Pointer, view: FlightView) -> bool:
        """Whether the event was for the strip or the timeline."""
        if self._strip.point(event):
            return True
        is_used = Tool.TIMELINE in self._toolkit and self._timeline.point(event, view)
        if is_used:
            self.introducer.used(Tool.TIMELINE)
        return is_used

    @property
    def inset(self) -> FRect | None:
        """Where the close-up is, if it is open."""
        return self._inset if self._close_ups.has_inset else None

    def stage(self, pen: Pen, notice: Message | None) -> FRect:
        """The region for the camera to frame.

        A hint or a failure pushes it down, rather than cover it, and the strip pushes it up.
        """
        stage = self.places.stage.copy()
        if self._strip.is_open:
            stage.height = self._strip.box.top - stage.top
        top = message_box(pen, notice, self.places.message).bottom if notice else 0
        return stage.clip(stage.move(0, min(max(top - stage.top, 0), stage.height / 2)))

    def hidden(self, pen: Pen, message: Message | None) -> list[FRect]:
        """What labels must avoid. The map is drawn first, so most of it is a frame old."""
        places = self.places
        boxes = [*self.covered, places.left_row, places.throttle, places.right_row, places.ruler]
        boxes += [message_box(pen, message, places.message)] if message else []
        return boxes + ([self.introducer.box] if self.introducer.box else [])

    def draw_cards(
        self,
        frame: PanelFrame,
        heading: str,
        entry: TypedEntry | None,
        lenses: ActiveLenses,
        since_ending: float,
    ) -> None:
        pen, rota, close_ups = frame.pen, frame.rota, self._close_ups
        expert, stretched = frame.detail is Detail.EXPERT, bool(self._camera.stretch)
        context = LensContext.of(frame.flight_view, pen.theme, expert, stretched)
        draw = partial(self._draw_columns, frame, heading, entry, lenses, context, since_ending)
        cards, fuel, windows = rota.figures(pen, "cards", draw)
        self.covered, self._parts = list(cards), {"fuel": fuel}
        self._has_chosen_burn = frame.planner.selected is not None
        columns.draw_pictures(frame, windows, lenses, context, close_ups)
        if inset := self.inset:
            outline = close_ups.outline_on(self._camera.view)
            if outline and outline.width > _LEAST_OUTLINE and self.places.message.contains(outline):
                pen.box(outline, None, pen.theme.faint, 8, 1.5)
            rota.picture(pen, "inset", inset, partial(close_ups.draw_inset, frame, inset))

    def _draw_columns(
        self,
        frame: PanelFrame,
        heading: str,
        entry: TypedEntry | None,
        lenses: ActiveLenses,
        context: LensContext,
        since_ending: float,
    ) -> tuple[list[FRect], FRect, columns.Windows]:
        """Returns the cards' boxes, the fuel's, and the windows that are left for pictures."""
        places, close_ups, column = self.places, self._close_ups, self.places.right.copy()
        if self.has_tray:
            column.height = tray_box(frame, places.tray).top - GAP - column.top
        left = columns.draw_left_column(frame, places.left, heading, entry)
        right, spare = columns.draw_right_column(
            frame, column, lenses, has_figures=self.has_figures
        )
        covered = [*left.cards, *right]
        if close_ups.has_inset:
            # Room is kept for the strip, so that choosing a burn in the inset does not move it.
            floor = min(self._strip.box.top or math.inf, places.strip.bottom - _STRIP_ROOM) - GAP
            level = frame.flight_view.level
            has_meeting = level.secondaries or any(goal.meeting for goal in level.goals)
            has_lens = bool(lenses.cards(closeup=False))
            is_alone = not (has_meeting or has_lens)
            self._inset = columns.inset_place(spare, floor, is_alone=is_alone, has_lens=has_lens)
            if self._inset.colliderect(spare) and not is_alone:
                spare.height = self._inset.top - GAP - spare.top
            covered.append(self._inset)
        cards, windows = columns.draw_cards(
            frame, spare, left.spare, lenses, context, close_ups, since_ending
        )
        return covered + cards, left.fuel.inflate(-20, -8), windows

    def draw_controls(
        self,
        frame: PanelFrame,
        message: Message | None,
        back: Callable[[], None],
        *,
        won: bool,
        beats: bool,
    ) -> None:
        pen, places, camera = frame.pen, self.places, self._camera
        if Tool.STRIP in self._toolkit:
            self._strip.draw(frame)
            self.covered += self._strip.covered
        if Tool.TIMELINE in self._toolkit:
            self._timeline.draw(frame)
            self.covered.append(places.timeline)
            self._parts["timeline"] = places.timeline
        if Tool.ZOOM in self._toolkit or camera.stretch:
            room = places.ruler.width - FRAME_WIDTH - GAP
            draw_ruler(pen, FRect(places.ruler.topleft, (room, places.ruler.height)), camera.view)
        self._asked = asked = message.points_at if message else None
        self.covered += frame.rota.figures(
            pen, "buttons", partial(self._draw_buttons, frame, back, won=won)
        )
        if asked:
            bar.draw_pointer(frame, asked, beats=beats)
        if message:
            draw_message(frame, message, places.message)
            self.covered.append(message_box(pen, message, places.message))
        boxes = frame.buttons.boxes
        self.covered += [box for box in boxes.values() if box.collidelist(self.covered) < 0]
        self._parts |= boxes
        if asked:
            self.introducer.withdraw()
        sights = self._sights(frame.flight_view) if self.introducer.tool else []
        self.introducer.draw(pen, self._parts, self.covered, sights)

    def _draw_buttons(
        self, frame: PanelFrame, back: Callable[[], None], *, won: bool
    ) -> list[FRect]:
        """Returns the tray's box, if that is open."""
        places = self.places
        draw_frame_button(frame, places.ruler, self._camera)
        trays = [tray_box(frame, places.tray)] if self.has_tray else []
        for tray in trays:
            draw_tray(frame, tray, self._camera)
        more = Button("tray", _("More"), self._fold, "···", lit=self.has_tray, size=22)
        bar.draw_left_row(frame, places.left_row, won=won)
        bar.draw_right_row(frame, places.right_row, back, more, is_open=self.has_tray)
        bar.draw_throttle(frame, places.throttle, self._asked)
        return trays

    def _sights(self, view: FlightView) -> list[FRect]:
        """The craft, its path's far end, the place to burn, beacons and bodies, with labels."""
        last = view.flight.last_coast
        far = last.impact or last.orbit.apsis_time(Apsis.APOAPSIS, counting_now=True)
        moments = (view.arc, view.time), (last, far), (view.arc, view.place_to_burn)
        seen = self._camera.view
        sights = [around(seen.place(arc, t), *_SIGHT) for arc, t in moments if t is not None]
        passes = [(each.arc, each.approach.time) for each in view.near_misses]
        passes += [(each.coasts[0], each.coasts[0].start) for each in view.encounters]
        if view.level.secondaries and view.forecast:
            passes.append((last, view.flight.end_time))
        sights += [around(seen.place(arc, t), *_SIGHT) for arc, t in passes]
        for body in view.level.bodies if view.level.secondaries else ():
            sights.append(around(seen.about(body, view.time).point(0j), *_WAYPOINT))
        for goal in view.level.goals:
            point = seen.about(goal.around, view.time).point
            sights += [around(point(each), *_WAYPOINT) for each in goal.waypoints]
        return sights

    def _fold(self) -> None:
        self.has_tray = not self.has_tray

    def _can_point_at(self, tool: Tool, view: FlightView) -> bool:
        absent = Tool.STRETCH if view.level.secondaries else Tool.BODIES  # They share one place.
        if self._has_chosen_burn and tool is not Tool.STRIP:
            return False  # The chosen burn's card and the strip leave no room beside the others.
        if tool is Tool.PAR and view.level.puzzle:
            return False  # A puzzle hides it.
        if tool is Tool.HINT and (view.is_promising or view.place_to_burn is not None):
            return False  # The flight is going well.
        return tool is not absent and INTRODUCTIONS[tool].part in self._parts
