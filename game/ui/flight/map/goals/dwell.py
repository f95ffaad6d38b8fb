"""A dwell goal: its zone's label, and the stretch of the path that lies inside."""

from game.mission.goals.dwell import DwellGoal
from game.mission.goals.readings import Band
from game.physics.trajectory import Apsis
from game.play.flight_view import FlightView
from game.text.quantities import duration
from game.text.translation import _
from game.ui.draw.pen import Pen
from game.ui.flight.map.goals.mark import GoalMark
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.view import View
from game.ui.flight.map.zones import draw_stays, zone_anchors


class DwellMark(GoalMark[DwellGoal]):
    def draw_in_flight(
        self,
        pen: Pen,
        view: View,
        flight_view: FlightView,
        rings: dict[Apsis, Band],
        labels: Labels,
    ) -> None:
        text = _("Stay here for {}").format(duration(self.goal.time))
        self.name(pen, labels, text, zone_anchors(view, self.level, self.goal.zone), gap=-14)
        if self.number == flight_view.goals_met:
            colour, least = pen.theme.plan if flight_view.markers else pen.theme.orbit, 0.0
            if flight_view.on_target:  # A stay that is too short must not be green too.
                colour, least = pen.theme.goal, self.goal.time
            draw_stays(pen, view, flight_view, labels, self.goal.zone, colour, least)
