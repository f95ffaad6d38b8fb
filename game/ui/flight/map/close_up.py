"""A small map of what is a speck on the large one: a body's surroundings, or a part of a ring."""

import math
from functools import partial

from pygame import FRect

from game.mission.bodies import Body
from game.play.flight_view import FlightView
from game.text.translation import _
from game.ui.draw.pen import Pen, Stroke, around, middle
from game.ui.flight.map.backdrop import draw_scenery, draw_strokes
from game.ui.flight.map.drawings import draw_diamond
from game.ui.flight.map.effects import Effects
from game.ui.flight.map.flying_craft import draw_flying_craft
from game.ui.flight.map.itinerary import itinerary
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.legs import leg_strokes, mark_legs
from game.ui.flight.map.markers import draw_markers, marker_place
from game.ui.flight.map.paths import mark_trajectories, trajectory_strokes
from game.ui.flight.map.spot import Spot
from game.ui.flight.map.surroundings import scenery_of
from game.ui.flight.map.turning import spin_of
from game.ui.flight.map.view import View

_EASE_RATE = 6.0  # Per second.
_STEP = 1.2  # The scale changes in steps of this, so that it mostly holds still.


class CloseUp:
    """Owns its scale, and the place where it was last drawn, so that the pointer can work in it.

    In each frame its owner calls `aim` and then `draw`, or else `close`.
    """

    def __init__(self, effects: Effects) -> None:
        self._effects = effects
        self.spot: Spot | None = None
        self.shown: tuple[FRect, View] | None = None

    def aim(self, spot: Spot, seconds: float) -> None:
        """Eases towards a spot, or cuts to one at another body."""
        reach, old = _STEP ** math.ceil(math.log(spot.reach, _STEP)), self.spot
        self.spot = spot._replace(reach=reach)
        if old is None or old.body != spot.body:
            return
        part = -math.expm1(-_EASE_RATE * seconds)
        if abs(reach / old.reach - 1) > 2e-3:
            reach = old.reach * (reach / old.reach) ** part
        mark = spot.mark
        if mark and old.mark and abs(mark - old.mark) > 2e-3 * reach:
            mark = old.mark * (mark / old.mark) ** part  # It goes round the ring, not across.
        self.spot = Spot(spot.body, reach, mark)

    def close(self) -> None:
        self.spot = self.shown = None

    def draw(
        self,
        pen: Pen,
        box: FRect,
        flight_view: FlightView,
        selected: int | None,
        pulled: tuple[int, float],
    ) -> None:
        assert self.spot is not None
        theme, body, focus = pen.theme, self.spot.body, flight_view.focus
        zoom, is_among = min(box.size) / 2 / self.spot.reach, bool(flight_view.level.secondaries)
        origin = middle(box) - self.spot.middle.conjugate() * zoom
        view = View(origin, zoom, pen.size, None, body if is_among else None, True)
        pen.canvas.note(self._show, box, view)
        pen.box(box, theme.space, radius=10)
        with pen.inside(box.inflate(-4, -4)):
            labels = Labels(pen)  # They are never drawn, as the panels round it have the words.
            spin = spin_of(flight_view.level, body, flight_view.time, self._effects.rate)
            if focus and self.spot.middle:  # So large a body is costly to turn in every frame.
                spin = spin_of(flight_view.level, body, focus.burn.time)
            is_in_view = box.colliderect(around(origin, 2 * view.radius(body.radius) + 60))
            draw_scenery(pen, scenery_of(view, flight_view), spin, has_ball=is_in_view)
            if is_among:
                self._draw_legs(pen, box, view, body, flight_view, labels)
            else:
                self._draw_paths(pen, list(trajectory_strokes(theme, view, flight_view)))
                mark_trajectories(pen, view, flight_view, labels, expert=False)
            self._effects.draw(pen, view, flight_view)
            if flight_view.centre == body and not self._effects.wrecked:
                attitude = self._effects.attitude(pen.reduced_motion)
                draw_flying_craft(pen, view, flight_view, labels, attitude)
            draw_markers(pen, view, flight_view, labels, selected, pulled)

    def _show(self, box: FRect, view: View) -> None:
        self.shown = box, view

    def _draw_paths(self, pen: Pen, strokes: list[Stroke]) -> None:
        pen.keep((self, "paths"), strokes, partial(draw_strokes, pen, strokes))

    def _draw_legs(
        self,
        pen: Pen,
        box: FRect,
        view: View,
        body: Body,
        flight_view: FlightView,
        labels: Labels,
    ) -> None:
        route, now = itinerary(flight_view), flight_view.time
        self._draw_paths(pen, list(leg_strokes(pen.theme, view, flight_view)))
        mark_legs(pen, view, flight_view, labels, expert=False)
        visit = route.visit_to(body, now)
        if visit and visit.miss:
            draw_diamond(pen, view.place(visit.arc, visit.time), 8, pen.theme.text)
        focus = flight_view.focus
        is_here = focus and focus.before.centre == body
        is_low = focus and is_here and marker_place(view, focus)[0].imag > box.centery
        time = focus.burn.time if focus and is_here and not visit else route.time_of(body, now)
        # It keeps to the corner that the burn's handles are not in.
        self._draw_motion(pen, box, body, time, box.top + 21 if is_low else box.bottom - 21)

    def _draw_motion(self, pen: Pen, box: FRect, body: Body, time: float, y: float) -> None:
        """Shows which way the body is going, which tells its front from its back."""
        if body.orbit is None:
            return
        way, text = body.orbit.state_at(time).velocity.conjugate(), _("its motion")
        way, at = 13 * way / abs(way), complex(box.left + 22, y)
        width = min(pen.width_of(text, 17), box.width - 50)
        pen.backing(around(at + width / 2 + 2, width + 40, 32))
        pen.arrow(at - way, at + way, pen.theme.quiet, 2)
        pen.text(text, at + 19, 17, pen.theme.quiet, room=width)
