"""What an orbit goal grades besides its rings: where its axis lies, and which way round it goes."""

import math

from game.mission.goals.orbit import OrbitGoal
from game.mission.goals.readings import Band
from game.physics.trajectory import Apsis, Trajectory
from game.play.flight_view import FlightView
from game.play.scale import mission_radius
from game.text.translation import _
from game.ui.draw.pen import Pen
from game.ui.flight.map.drawings import draw_arrowhead
from game.ui.flight.map.goals.mark import GoalMark
from game.ui.flight.map.goals.shapes import draw_wedge, spokes
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.view import View

_UNMOVED = 1e-6


class OrbitMark(GoalMark[OrbitGoal]):
    @property
    def has_zone(self) -> bool:
        return self.goal.periapsis_angle is not None

    def rings(self, orbit: Trajectory) -> dict[Apsis, Band]:
        """A circle of any size has no place, and a ring would only follow the craft about."""
        goal, start, e = self.goal, self.level.start, self.goal.eccentricity
        if not e or goal.periapsis or goal.apoapsis or goal.period:
            return goal.rings(orbit)
        if not e.target:
            return {}
        # The ring is for the side that the burns move, so that it holds still while they do.
        far, first_far = orbit.apoapsis, start.apoapsis
        if far and first_far and e.target < 1 and self.centre == self.level.home:
            near_moved = abs(orbit.periapsis - start.periapsis)
            if near_moved > abs(far - first_far) + _UNMOVED * far:
                near, slope = far * (1 - e.target) / (1 + e.target), 2 * far / (1 + e.target) ** 2
                return {Apsis.PERIAPSIS: Band(near, slope * e.tolerance)}
        return goal.rings(orbit)

    def draw_under(self, pen: Pen, view: View) -> None:
        if not (axis := self.goal.periapsis_angle):
            return
        angle, width = axis.target, min(axis.tolerance, math.pi)
        for towards, length in ((angle, 0.6), (angle + math.pi, 1.0))[: self._wedges]:
            draw_wedge(pen, view, 0, length * self._radius, towards - width, towards + width)

    def draw_in_flight(
        self,
        pen: Pen,
        view: View,
        flight_view: FlightView,
        rings: dict[Apsis, Band],
        labels: Labels,
    ) -> None:
        if self.goal.clockwise is not None:
            self._draw_direction(pen, view, rings, labels)
        if not (axis := self.goal.periapsis_angle):
            super().draw_in_flight(pen, view, flight_view, rings, labels)
            return
        radius = self._radius
        for text, angle, lengths in (
            (_("Closest point this way"), axis.target, [0.6, 0.45]),
            (_("Farthest point this way"), axis.target + math.pi, [0.85, 0.65, 0.45]),
        )[: self._wedges]:
            places = [spokes(view, radius * length, [angle])[0] for length in lengths]
            sides = [(at, way * side) for at, way in places for side in (1j, -1j)]
            self.name(pen, labels, text, sides, gap=30)

    def _draw_direction(
        self, pen: Pen, view: View, rings: dict[Apsis, Band], labels: Labels
    ) -> None:
        """Draws arrowheads round the goal's ring, that point the way that it must be flown."""
        radius = max((band.target for band in rings.values()), default=self._radius)
        count = 12 if view.radius(radius) > 120 else 4
        places = spokes(view, radius, [math.tau * (n + 0.5) / count for n in range(count)])
        for at, outwards in places:
            way = outwards * (1j if self.goal.clockwise else -1j)
            draw_arrowhead(pen, at, way, pen.theme.goal)
        self.name(pen, labels, _("This way round"), places[count // 2 :], gap=18)

    @property
    def _radius(self) -> float:
        return mission_radius(self.level, self.centre)

    @property
    def _wedges(self) -> int:
        """Only under Newton's law does the farthest point lie opposite the closest."""
        return 1 if self.level.primary.law else 2
