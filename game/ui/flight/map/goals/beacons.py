"""Beacons: a lettered ring for each, lit if the path goes through it, and ticked once passed."""

import math
from collections.abc import Iterator

from game.mission.goals.beacons import BeaconsGoal
from game.mission.goals.readings import Band
from game.physics.trajectory import Apsis
from game.play.flight_view import FlightView
from game.text.translation import _
from game.ui.draw.pen import Align, Pen, Stroke
from game.ui.draw.theme import Theme
from game.ui.flight.map.goals.mark import GoalMark
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.markers import MARKER_RADIUS, marker_place
from game.ui.flight.map.view import View, ring

_BADGE = 12
_TIE_WITHIN = 6  # A miss of fewer than this many times the reach is tied to its beacon by a line.


class BeaconsMark(GoalMark[BeaconsGoal]):
    def draw_under(self, pen: Pen, view: View) -> None:
        for stroke in self.strokes_at_start(pen.theme, view):
            pen.region(stroke.trace.outline, pen.theme.wash(pen.theme.goal, 0.17))
            pen.curve(*stroke)

    def draw_in_flight(
        self,
        pen: Pen,
        view: View,
        flight_view: FlightView,
        rings: dict[Apsis, Band],
        labels: Labels,
    ) -> None:
        theme, reach = pen.theme, self.goal.distance * view.zoom
        times, nearest = self._passes(flight_view)
        markers = [marker_place(view, each)[0] for each in flight_view.markers]
        unpassed = []
        for number, (place, time) in enumerate(zip(self.goal.places, times, strict=True)):
            at = view.point(place)
            if not view.shows(at, 100):
                continue
            labels.keep_clear(at, min(reach, 30))
            centre = at
            is_hidden = any(abs(at - each) < MARKER_RADIUS + _BADGE for each in markers)
            # The letter stands aside from a marker, and from a ring so small that a path could
            # seem to hit and yet miss.
            if is_hidden or reach < _BADGE:
                clear = MARKER_RADIUS if is_hidden else reach
                at += (clear + _BADGE + 2) * place.conjugate() / abs(place)
                labels.keep_clear(at, _BADGE)
            if time is not None and time <= flight_view.time:
                pen.disc(at, _BADGE, theme.goal)
                pen.tick(at, 7, theme.space)
                continue
            unpassed.append((at, at - view.origin))
            if time is not None:
                pen.glow(centre, 44, theme.goal, 0.7)
            elif nearest and abs(nearest[number] - place) < _TIE_WITHIN * self.goal.distance:
                pen.line(centre, view.point(nearest[number]), theme.quiet, 1.4, (3, 5))
            fill, ink = (theme.space, theme.text) if time is None else (theme.goal, theme.space)
            if at == centre:
                pen.disc(at, _BADGE, fill, theme.goal, 2)
            else:  # A second ring would look like a second beacon.
                pen.disc(centre, max(reach, 4), fill, theme.goal, 2)
                ink = theme.text if time is None else theme.goal
            if not labels.is_covered(at):
                pen.text(self.goal.tag(number), at, 18, ink, Align.CENTRE, strong=True)
        if len(unpassed) == len(times):
            text = _("Fly through {}").format(self.goal.tag(0))
            text = text if len(times) == 1 else _("Fly through each")
            self.name(pen, labels, text, unpassed, gap=min(reach, 60) + 8)

    def label_parts(self, pen: Pen, view: View, labels: Labels) -> None:
        gap = min(self.goal.distance * view.zoom, 60) + 4
        for number, place in enumerate(self.goal.places):
            at, tag = view.point(place), LabelLine(self.goal.tag(number), pen.theme.goal, True)
            labels.add(at, at - view.origin, tag, gap=gap)

    def strokes_at_start(self, theme: Theme, view: View) -> Iterator[Stroke]:
        for place in self.goal.places:
            yield Stroke(ring(view, self.goal.distance, centre=place), theme.goal, 1.6)

    def draw_small(self, pen: Pen, view: View) -> None:
        for place in self.goal.places:
            pen.disc(view.point(place), 3, pen.theme.goal)

    def _passes(self, view: FlightView) -> tuple[tuple[float | None, ...], tuple[complex, ...]]:
        """When the plan passes each beacon, and where its last coast comes nearest to each."""
        flight, since = view.flight, view.flight.goal_start(self.number)
        arc = flight.last_coast if flight.outcome.is_mishap else flight.coasting_on
        if since > arc.end or since == math.inf:
            return (None,) * len(self.goal.places), ()
        if not arc.is_around(self.goal.around):  # The path has gone on to another centre.
            ours = [each for each in flight.coasts if each.is_around(self.goal.around)]
            if not ours or (arc := ours[-1]).end < since:
                return (None,) * len(self.goal.places), ()
        goal, arc = (
            flight.carried(self.goal, since, arc),
            arc.between(max(arc.start, since), arc.end),
        )
        return goal.pass_times(arc), goal.nearest_points(arc)
