"""A pass of a moon or a planet that must only come near enough: a disc round the body."""

from game.mission.goals.flyby import FlybyGoal
from game.mission.goals.readings import Band
from game.physics.trajectory import Apsis
from game.play.flight_view import FlightView
from game.text.translation import _
from game.ui.draw.pen import Pen
from game.ui.draw.theme import GOAL_DASH
from game.ui.flight.map.goals.mark import LABEL_ANGLES, GoalMark
from game.ui.flight.map.goals.shapes import spokes
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.view import View, ring


class FlybyMark(GoalMark[FlybyGoal]):
    def draw_under(self, pen: Pen, view: View) -> None:
        if self.goal.within:
            edge = ring(view, self.goal.within)
            pen.region(edge.outline, pen.theme.wash(pen.theme.goal, 0.17))
            pen.curve(edge, pen.theme.goal, 1.6, GOAL_DASH)

    def draw_in_flight(
        self,
        pen: Pen,
        view: View,
        flight_view: FlightView,
        rings: dict[Apsis, Band],
        labels: Labels,
    ) -> None:
        super().draw_in_flight(pen, view, flight_view, rings, labels)
        if self.goal.within:
            places = spokes(view, self.goal.within, LABEL_ANGLES)
            self.name(pen, labels, _("Pass through here"), places, 6)
