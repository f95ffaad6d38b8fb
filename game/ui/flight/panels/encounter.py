"""The two close-ups: an inset of what is too small on the map, and a card of the pass ahead."""

from pygame import FRect

from game.mission.bodies import Body
from game.mission.passes import passes
from game.play.flight_view import FlightView
from game.play.readouts import altitude_text
from game.text import quantities as q
from game.text.body_names import in_a_sentence
from game.text.translation import _
from game.ui.draw.pen import Align, around
from game.ui.flight.map.close_up import CloseUp
from game.ui.flight.map.effects import Effects
from game.ui.flight.map.itinerary import BodyVisit, visit_in_hand
from game.ui.flight.map.spot import Spot, spot_in_hand
from game.ui.flight.map.system_framing import goal_reach
from game.ui.flight.map.view import View
from game.ui.flight.panels.frame import PanelFrame
from game.ui.widgets.panel import PADDING, caption, fact

_FACT, _LEAST_PICTURE = 27, 190


class CloseUps:
    """Decides which close-ups there are. The flight screen calls `tick`, and has each drawn."""

    def __init__(self, effects: Effects) -> None:
        self._inset, self._card = CloseUp(effects), CloseUp(effects)
        self.visit: BodyVisit | None = None  # What the card shows.
        self.pulled = (0, 0.0)  # The handle that is being dragged, as the map is told it.

    @property
    def has_inset(self) -> bool:
        return self._inset.spot is not None

    @property
    def shown(self) -> list[tuple[FRect, View]]:
        return [each.shown for each in (self._inset, self._card) if each.shown]

    def tick(
        self, seconds: float, flight_view: FlightView, view: View, *, is_editing: bool
    ) -> None:
        self.visit = visit = visit_in_hand(flight_view)
        if visit:
            self._card.aim(Spot(visit.body, _reach_of(flight_view, visit)), seconds)
        else:
            self._card.close()
        spot = spot_in_hand(flight_view, view, is_open=self.has_inset)
        # Once a plan reaches a body, its start matters only while a burn is being changed.
        is_settled = visit and flight_view.markers and not is_editing
        if spot and not is_settled and not (visit and visit.body == spot.body):
            self._inset.aim(spot, seconds)
        else:
            self._inset.close()

    def put_card_away(self) -> None:
        """Called before the cards are drawn, since another may have taken its place."""
        self._card.shown = None

    def outline_on(self, view: View) -> FRect | None:
        """The part of the map that the inset shows, when that is a part of a ring."""
        spot = self._inset.spot
        if spot is None or not spot.middle or view.stretch:
            return None
        return around(view.point(spot.middle), 2 * spot.reach * view.zoom)

    def draw_inset(self, frame: PanelFrame, box: FRect) -> None:
        pen, spot = frame.pen, self._inset.spot
        assert spot is not None
        name = _("Close-up of {}").format(in_a_sentence(spot.body.name))
        caption(pen, box, _("Close-up of the goal") if spot.mark else name)
        window = FRect(box.left + 8, box.top + 46, box.width - 16, box.height - 54)
        self._inset.draw(pen, window, frame.flight_view, frame.planner.selected, self.pulled)
        if spot.mark:  # Its scale changes so much that it must be told.
            metres = 2 * spot.reach * window.width / min(window.size)
            text = _("{} across").format(q.rough_distance(metres))
            at, width = complex(*window.bottomright) - 12 - 16j, min(pen.width_of(text, 17), 200)
            pen.backing(around(at - width / 2, width + 10, 22))
            pen.text(text, at, 17, pen.theme.quiet, Align.RIGHT, room=width)

    def draw_card(self, frame: PanelFrame, box: FRect) -> FRect:
        """Draws the card and its figures, and returns the window that it leaves for `draw_pass`."""
        assert self.visit is not None
        pen, facts = frame.pen, _facts(frame.flight_view, self.visit)
        caption(
            pen, box, _("As {} sees it").format(in_a_sentence(self.visit.body.name)), reserve=92
        )
        # A short card keeps its picture, and loses its first facts, which say least of the pass.
        facts = facts[-max(int((box.height - _LEAST_PICTURE) // _FACT), 1) :]
        top = box.bottom - 12 - _FACT * len(facts)
        for number, (label, text) in enumerate(facts):
            fact(pen, box, top + _FACT * (number + 0.5), label, text)
        return FRect(box.left + PADDING / 2, box.top + 48, box.w - PADDING, top - box.top - 54)

    def draw_pass(self, frame: PanelFrame, window: FRect) -> None:
        self._card.draw(frame.pen, window, frame.flight_view, frame.planner.selected, self.pulled)


def _reach_of(flight_view: FlightView, visit: BodyVisit) -> float:
    body = visit.body
    if visit.miss:
        return 1.15 * max(visit.miss.distance, body.sphere)
    near = max(2.2 * visit.arc.orbit.periapsis, 3 * body.radius)
    # A wide goal or zone is left out, where it would shrink the pass to a dot.
    near = max(near, min(1.1 * goal_reach(flight_view, body), 2 * near))
    burns = [m.burn.orbit.position for m in flight_view.markers if m.before.centre == body]
    return min(max([near, *(1.3 * abs(each) for each in burns)]), 1.1 * body.sphere)


def _facts(flight_view: FlightView, visit: BodyVisit) -> list[tuple[str, str]]:
    body, stay = visit.body, visit.stay
    if stay is None:
        assert visit.miss is not None
        return [
            (_("Closest approach"), altitude_text(body, visit.miss.distance)),
            (_("Its pull begins"), altitude_text(body, body.sphere)),
        ]
    facts = [(_("Closest point"), altitude_text(body, visit.arc.orbit.periapsis))]
    if stay.speed_out is None or stay.turn_angle is None:
        return [*facts, (_("Speed in"), q.speed(stay.speed_in))]
    scale = q.speed_scale(stay.speed_in)
    speeds = " → ".join(dict.fromkeys(map(scale.bare, (stay.speed_in, stay.speed_out))))
    return [
        *facts,
        (_("Path turned by"), q.angle_scale(resolution=0.02)(stay.turn_angle)),
        (_("Speed in and out"), f"{speeds} {scale.unit}"),
        *_change_outside(flight_view, body, stay.entry),
    ]


def _change_outside(flight_view: FlightView, body: Body, entry: float) -> list[tuple[str, str]]:
    """The speed about the parent before and after a pass, which is what a slingshot changes."""
    found = next((each for each in passes(flight_view.flight) if each.way_in.time == entry), None)
    if not (found and found.way_out and body.parent):
        return []
    before, after = abs(found.way_in.velocity), abs(found.way_out.velocity)
    scale = q.speed_scale(max(before, after))
    label = _("Round {}").format(in_a_sentence(body.parent.name))
    return [(label, f"{scale.bare(before)} → {scale(after)}")]
