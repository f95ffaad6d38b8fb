"""The flight laid out in time, with its burns and events. Dragging it moves the clock."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import groupby

from pygame import FRect

from game.mission.burns import FiredBurn
from game.mission.flight import Outcome
from game.play.flight_view import FlightView
from game.play.planner import Planner
from game.play.readouts import wait_text
from game.play.scale import lap
from game.play.session import Session
from game.text.quantities import duration, speed
from game.text.translation import _
from game.ui.draw.pen import Align, Pen, around, holds
from game.ui.draw.theme import Colour
from game.ui.flight.map.itinerary import itinerary
from game.ui.flight.map.paths import marker_colour
from game.ui.flight.panels.frame import PanelFrame
from game.ui.input.actions import Phase, Pointer
from game.ui.widgets.panel import PADDING

_SNAP = 7
_GROWTH = 1.5  # The span changes in steps of this, so that marks mostly stay put.
_EASE_RATE = 7

_Note = tuple[FRect, str, Colour]


class Timeline:
    """The strip of time above the clock's buttons. It owns its span, and a drag along it."""

    def __init__(self, session: Session, planner: Planner) -> None:
        self._session, self._planner = session, planner
        self._span = 0.0
        self.box = FRect()
        self.dragging = False

    @property
    def card(self) -> FRect:
        return self.box.inflate(2 * PADDING, 0)

    def tick(self, seconds: float, flight_view: FlightView) -> None:
        if self.dragging:
            return
        session, flight = self._session, flight_view.flight
        usual, limit = lap(session.level.start), session.level.time_limit
        last = max(session.playback.reached, flight.last_burn_time, *flight.goal_times, usual / 1.1)
        if session.level.secondaries:
            last = max([last, *(visit.time for visit in itinerary(flight_view).visits)])
        if flight.outcome.is_mishap:
            last = max(last, flight.end_time)
        span = usual * _GROWTH ** math.ceil(math.log(1.1 * last / usual, _GROWTH) - 1e-9)
        span = span if last > limit else min(span, limit)
        part = -math.expm1(-_EASE_RATE * seconds)
        near = not self._span or abs(span / self._span - 1) < 1e-4
        self._span = span if near else self._span * (span / self._span) ** part

    def point(self, event: Pointer, flight_view: FlightView) -> bool:
        if event.phase is Phase.DOWN and holds(self.card, event.at):
            if self._session.burn_edit:
                return True
            near = [
                m for m in flight_view.markers if abs(self._x(m.burn.time) - event.at.real) < _SNAP
            ]
            self._planner.select(near[0].index) if near else self._planner.let_go()
            self.dragging = not near
        elif not self.dragging:
            return False
        if self.dragging:
            times = [burn.time for burn in self._session.flight.burns]
            time = (event.at.real - self.box.left) / self.box.width * self._span
            snaps = [each for each in times if abs(self._x(each) - event.at.real) < _SNAP]
            self._session.seek(snaps[0] if snaps else min(time, self._span))
            self.dragging = event.phase is not Phase.UP
        return True

    def draw(self, frame: PanelFrame) -> None:
        """The dot for the present moves in every frame, and the rest with the figures."""
        pen, flight_view, y = frame.pen, frame.flight_view, self.box.bottom - 19
        theme, now = pen.theme, self._x(flight_view.time)
        pen.panel(self.card)
        pen.fill(FRect(self.box.left, y - 1.5, self.box.width, 3), theme.muted(theme.faint))
        pen.fill(FRect(self.box.left, y - 2.5, now - self.box.left, 5), theme.orbit)
        goals = frame.rota.figures(pen, "timeline", partial(self._draw_events, pen, flight_view, y))
        pen.disc(complex(now, y), 10, theme.text)
        pen.keep("goal stars", goals, partial(_draw_goals, pen, goals))

    def _draw_events(self, pen: Pen, flight_view: FlightView, y: float) -> list[complex]:
        """Returns the places of the goals, whose stars go on top of everything."""
        theme, flight, now = pen.theme, flight_view.flight, self._x(flight_view.time)
        rulers = self._draw_spheres(pen, flight_view, y) if flight.level.secondaries else []
        notes: list[tuple[float, str, Colour]] = []
        for marker in sorted(flight_view.markers, key=lambda each: each is not flight_view.focus):
            colour, x = marker_colour(theme, flight_view, marker), self._x(marker.burn.time)
            pen.disc(
                complex(x, y), 9, colour if marker is flight_view.focus else theme.space, colour
            )
            if not marker.live:
                wait = wait_text(marker.burn.time - flight_view.time)
                notes.append((x, _("burn {} {}").format(marker.index + 1, wait), colour))
        for time in flight_view.goal_times:
            notes.append((self._x(time), _("goal"), theme.goal))
        endings = {
            Outcome.CRASHED: _("impact"),
            Outcome.COLLIDED: _("collision"),
            Outcome.TRESPASSED: _("forbidden zone"),
            Outcome.OUT_OF_TIME: _("time limit"),
        }
        if flight.outcome in endings and flight.end_time <= self._span * 1.01:
            ink = theme.danger if flight_view.avoid_by is None else theme.plan
            if flight_view.time < flight.end_time:  # Or its arms would stick out behind the dot.
                pen.cross(complex(self._x(flight.end_time), y), 7, ink)
            notes.append((self._x(flight.end_time), endings[flight.outcome], ink))
        notes.append((now, duration(flight_view.time), theme.text))
        fired = len(flight.burns) - len(flight_view.markers)
        key = flight, fired, self._span, self.box
        past = pen.keep("fired burns", key, partial(self._draw_fired, pen, flight.burns[:fired], y))
        taken: list[FRect] = []
        for box, text, colour in [*(self._note(pen, y, *each) for each in notes), *past]:
            if box.collidelist(taken) < 0:
                taken.append(box)
                pen.text(text, complex(*box.center), 18, colour, Align.CENTRE)
        for places in rulers:
            for box, text, colour in (self._note(pen, y, *each) for each in places):
                if box.collidelist(taken) < 0:
                    taken.append(box)
                    pen.text(text, complex(*box.center), 18, colour, Align.CENTRE)
                    break
        return [complex(self._x(time), y) for time in flight_view.goal_times]

    def _draw_spheres(
        self, pen: Pen, flight_view: FlightView, y: float
    ) -> list[list[tuple[float, str, Colour]]]:
        """Marks each crossing and the time spent in a sphere.

        Returns the name of the body that rules each stretch, at a few places to choose from.
        """
        theme, route, notes = pen.theme, itinerary(flight_view), []
        arcs = [each for each in flight_view.flight.coasts if each.start < route.present.start]
        stays = [next(run) for _body, run in groupby([*arcs, *route.arcs], lambda arc: arc.centre)]
        ends = [*(arc.start for arc in stays[1:]), route.arcs[-1].end]
        for arc, end in zip(stays, ends, strict=True):
            if arc.start > self._span:
                break
            left, right, is_moon = self._x(arc.start), self._x(end), arc.centre.parent is not None
            if is_moon:
                pen.fill(FRect(left, y + 5, max(right - left, 2), 4), theme.encounter)
            if arc is not stays[0]:
                pen.fill(FRect(left - 1, y - 8, 2, 17), theme.encounter)
            colour = theme.encounter if is_moon else theme.quiet
            name, width = _(arc.centre.name), right - left
            notes.append([(left + width * part, name, colour) for part in (0.5, 0.2, 0.8)])
        return notes

    def _draw_fired(self, pen: Pen, burns: Sequence[FiredBurn], y: float) -> list[_Note]:
        """Draws the burns that have fired, and returns as many of their labels as have room."""
        notes: list[_Note] = []
        for burn in burns:
            x = self._x(burn.time)
            pen.disc(complex(x, y), 7, pen.theme.orbit)
            if not notes or x > notes[-1][0].right:
                note = self._note(pen, y, x, speed(burn.delta_v, signed=True), pen.theme.quiet)
                notes += [note] if not notes or not note[0].colliderect(notes[-1][0]) else []
        return notes

    def _note(self, pen: Pen, y: float, x: float, text: str, colour: Colour) -> _Note:
        box = around(complex(x, y - 25), pen.width_of(text, 18) + 14, 22)
        return box.clamp(self.card.inflate(-12, 0)), text, colour

    def _x(self, time: float) -> float:
        return self.box.left + self.box.width * min(max(time / self._span, 0), 1)


def _draw_goals(pen: Pen, places: Sequence[complex]) -> None:
    for at in places:
        pen.disc(at, 11, pen.theme.space)  # A dot behind the star would fill in its shape.
        pen.star(at, 14, pen.theme.goal)
