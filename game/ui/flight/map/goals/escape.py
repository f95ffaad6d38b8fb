"""An escape goal, as the slowest path that never comes back."""

import math
from collections.abc import Iterator

from game.mission.flight import Outcome
from game.mission.goals.escape import EscapeGoal
from game.mission.goals.readings import Band
from game.physics.trajectory import Apsis
from game.play.flight_view import FlightView
from game.text.translation import _
from game.ui.draw.pen import Pen, Stroke
from game.ui.draw.theme import GOAL_DASH, Theme
from game.ui.flight.map.goals.mark import GoalMark
from game.ui.flight.map.goals.shapes import Anchor
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.view import View, path_between


class EscapeMark(GoalMark[EscapeGoal]):
    def draw_in_flight(
        self,
        pen: Pen,
        view: View,
        flight_view: FlightView,
        rings: dict[Apsis, Band],
        labels: Labels,
    ) -> None:
        # In a puzzle, or with a moon to help, the way out from here is not the one to take.
        if self.level.needs_an_idea or self.level.secondaries:
            return
        if self.goal is flight_view.goal and self.goal.met_at(flight_view.arc) is None:
            places = _draw_escape_path(pen, view, flight_view, self.goal.speed)
            self.name(pen, labels, _("Escape path"), places)

    def strokes_at_start(self, theme: Theme, view: View) -> Iterator[Stroke]:
        start = self.level.start
        if self.centre == self.level.home and start.velocity and start.force.exponent > -3:
            speed = math.hypot(start.force.escape_speed(abs(start.position)), self.goal.speed)
            way_out = start.after_burn(0, speed * (1 + 1e-6) - abs(start.velocity))
            yield Stroke(path_between(view, way_out, 0), theme.goal, 1.6, GOAL_DASH)


def _draw_escape_path(
    pen: Pen, view: View, flight_view: FlightView, to_spare: float
) -> list[Anchor]:
    """Draws the slowest way out from the last planned burn, and returns places for its name."""
    time = flight_view.markers[-1].burn.time if flight_view.markers else flight_view.time
    arc = flight_view.markers[-1].before if flight_view.markers else flight_view.arc
    orbit = arc.orbit
    position, velocity = orbit.state_at(time)
    # From an inverse cube on, zero energy is not the line between staying and leaving.
    if not velocity or orbit.force.exponent <= -3:
        return []
    if flight_view.flight.outcome is Outcome.CRASHED and time >= flight_view.flight.end_time:
        return []
    speed = math.hypot(orbit.force.escape_speed(abs(position)), to_spare)
    way_out = arc.two_body.orbit(position, velocity * speed / abs(velocity), time)
    trace = path_between(view, way_out, time, flight_view.level.coast(arc.on(way_out)).end)
    pen.curve(trace, pen.theme.goal, 1.6, GOAL_DASH)
    places = [complex(trace.points[trace.points.size * part // 10]) for part in (4, 3, 5, 2)]
    return [(at, at - view.origin) for at in places]
