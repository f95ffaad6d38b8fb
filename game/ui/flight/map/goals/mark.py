"""What every goal's mark on the map can draw."""

import math
from collections.abc import Iterator
from typing import Generic, TypeVar

from game.mission.goals.goal import Goal
from game.mission.goals.readings import Band
from game.mission.level import Level
from game.physics.trajectory import Apsis, Trajectory
from game.play.flight_view import FlightView
from game.text.translation import N_, _
from game.ui.draw.pen import Pen, Stroke
from game.ui.draw.theme import Theme
from game.ui.flight.map.goals.shapes import Anchor, spokes
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.planets import SMALLEST_BODY
from game.ui.flight.map.view import View, ring

_RING_NAMES = {Apsis.PERIAPSIS: N_("Closest point here"), Apsis.APOAPSIS: N_("Farthest point here")}
LABEL_ANGLES = [math.radians(degrees) for degrees in (50, 130, -50, -130, 90, -90, 20, 160, -20)]

G = TypeVar("G", bound=Goal)


class GoalMark(Generic[G]):
    """Draws one goal, for the flight, the editor, the report and the mission's thumbnail.

    The map itself draws any goal's rings and meeting, so a kind that has nothing more needs no
    mark of its own. A subclass overrides the layers that it draws in.
    """

    def __init__(self, goal: G, level: Level, number: int = 0) -> None:
        """`number` is the goal's place among the level's, from 0."""
        self.goal, self.level, self.number = goal, level, number
        self.centre = goal.around or level.primary  # Every view that it is given is about this.

    def name(
        self, pen: Pen, labels: Labels, text: str, anchors: list[Anchor], gap: float = 12
    ) -> None:
        """Labels the goal, with its number if the level has several."""
        text = f"{self.number + 1} · {text}" if len(self.level.goals) > 1 else text
        labels.add_anywhere(anchors, LabelLine(text, pen.theme.goal, strong=True), gap=gap, rank=3)

    @property
    def has_zone(self) -> bool:
        """Whether `draw_under` draws anything. The editor shows one such goal at a time."""
        return False

    @property
    def key(self) -> str:
        """What a report's key calls the zone, if it needs a name."""
        return ""

    @property
    def ground_angle(self) -> float | None:
        """The direction of a place that it marks on the ground, which must then not turn."""
        return None

    def rings(self, orbit: Trajectory) -> dict[Apsis, Band]:
        """Those of the goal's rings that are worth drawing."""
        return self.goal.rings(orbit)

    def rings_for(self, before: Trajectory, after: Trajectory | None) -> dict[Apsis, Band]:
        """The rings to aim a burn at. One that counts on an apsis staying needs a burn there."""
        rings = self.rings(before)
        if after is None or len(rings) != 1 or rings == self.rings(after):
            return rings
        ((apsis, band),) = rings.items()
        stays = before.periapsis if apsis is Apsis.APOAPSIS else before.apoapsis or math.inf
        return rings if abs(abs(after.position) - stays) <= band.tolerance else {}

    def draw_under(self, pen: Pen, view: View) -> None:
        """Draws what stays still, under the orbits and the central body."""

    def draw_over(self, pen: Pen, view: View) -> None:
        """Draws what stays still, over the central body."""

    def draw_in_flight(
        self,
        pen: Pen,
        view: View,
        flight_view: FlightView,
        rings: dict[Apsis, Band],
        labels: Labels,
    ) -> None:
        """Adds its labels, and draws what changes as the flight goes on."""
        names = _ring_names(rings)
        if self.level.secondaries:  # A ring under an enlarged body would seem to be the outer one.
            names = [each for each in names if view.radius(each[1].target) > SMALLEST_BODY] or names
        for text, band in names:
            self.name(
                pen, labels, text, spokes(view, band.target + band.tolerance, LABEL_ANGLES), 6
            )

    def label_parts(self, pen: Pen, view: View, labels: Labels) -> None:
        """Names those of its parts that a debrief speaks of."""

    def strokes_at_start(self, theme: Theme, view: View) -> Iterator[Stroke]:
        """Yields what the editor shows of it, where there is no flight."""
        meeting = self.goal.meeting
        if meeting and meeting.distance * view.zoom > 3:
            circle = ring(view, meeting.distance, centre=meeting.target.orbit.position)
            yield Stroke(circle, theme.goal, 1.6)

    def draw_small(self, pen: Pen, view: View) -> None:
        """Draws it in a thumbnail, which is some 60 design units across."""


def _ring_names(rings: dict[Apsis, Band]) -> list[tuple[str, Band]]:
    bands = list(rings.values())
    if len(bands) == 2 and bands[0].target == bands[1].target:
        return [(_("Target orbit"), bands[1])]
    return [(_(_RING_NAMES[apsis]), band) for apsis, band in rings.items()]
