"""The pointer on the map: it places and drags markers, pulls their handles, and pans."""

import math
from dataclasses import dataclass

from pygame import FRect

from game.mission.arc import Arc
from game.physics.trajectory import Trajectory
from game.play import edits
from game.play.burn_edit import Axis, BurnEdit
from game.play.flight_view import FlightView
from game.play.planner import Planner
from game.play.session import Session
from game.play.stops import Stop
from game.ui.draw.pen import holds
from game.ui.flight.map.camera import Camera
from game.ui.flight.map.itinerary import itinerary
from game.ui.flight.map.legs import is_carried, shown_part, time_nearest
from game.ui.flight.map.markers import (
    HANDLE_RADIUS,
    handle_reach,
    has_handles,
    marker_place,
    marker_radius,
    markers_in,
)
from game.ui.flight.map.view import View, path, path_between
from game.ui.input.actions import Phase, Pointer

PULL_A_SECOND = 60  # Design units of a handle's drag that match a second of holding.

_PICK = 14
_SNAP = 16
_MOST_ARCS_DRAGGED_OVER = 6
_WOBBLE = 4  # A press that moves less than this is a click.


@dataclass
class _MapDrag:
    start: complex
    last: complex
    burn_edit: BurnEdit | None = None  # None while panning.
    side: int = 0
    forwards: complex = 1
    moved: bool = False
    view: View | None = None  # Of the close-up that it began in.


class MapPointer:
    """Turns pointer events on the map into calls of the planner and the camera.

    It owns the drag. A click that misses leaves the chosen burn chosen, since otherwise the next
    press meant for that burn would fire the engine.
    """

    def __init__(self, session: Session, planner: Planner, camera: Camera) -> None:
        self._session, self._planner, self._camera = session, planner, camera
        self._drag: _MapDrag | None = None
        self.can_edit = True
        self.close_ups: list[tuple[FRect, View]] = []  # It works in these as on the map.

    def close_up_at(self, at: complex) -> View | None:
        return next((view for box, view in self.close_ups if holds(box, at)), None)

    @property
    def is_editing(self) -> bool:
        return self._drag is not None and self._drag.burn_edit is not None

    @property
    def pulled(self) -> tuple[int, float]:
        drag = self._drag
        return (drag.side, ((drag.last - drag.start) / drag.forwards).real) if drag else (0, 0.0)

    def point(self, event: Pointer, flight_view: FlightView) -> None:
        drag = self._drag
        if event.phase is Phase.DOWN:
            self._drag = self._grab(event.at, flight_view)
            self._drag.view = self.close_up_at(event.at)
        elif drag and drag.burn_edit and drag.burn_edit is not self._session.burn_edit:
            self._drag = None  # It was cancelled.
        elif drag:
            self._move(drag, event.at, flight_view)
            if event.phase is Phase.UP:
                self._drag = None
                if drag.burn_edit:
                    self._planner.release()

    def make_way(self) -> bool:
        """Ends a press so that a zoom can begin, and says whether it could.

        The first finger of a pinch may have planned a burn by accident, and that is taken back.
        """
        if self._drag and self._drag.burn_edit and self._drag.moved:
            return False
        if self.is_editing:
            self._session.throttle.cancel()
            self._planner.select(None)
        self._drag = None
        return True

    def let_go(self) -> None:
        self._drag = None

    def time_under(self, at: complex, flight_view: FlightView) -> float | None:
        """When the craft will next be at a point of its path, if the point is on it."""
        view, now = self.close_up_at(at) or self._camera.view, self._session.time
        found = [
            (*time_nearest(view, part, now, at), arc)
            for arc, part in _arcs_drawn(view, flight_view)
            if part.end > max(part.start, now)
        ]
        gap, time, nearest = min(found, key=lambda each: each[0], default=(math.inf, 0, None))
        if gap > _PICK or nearest is None:
            return None
        time = max(time, now, nearest.start)  # Rounding can put the path's first point before it.
        marks = [stop for stop in self._planner.landmarks(nearest, time) if stop.time > now]
        return _snapped(view, nearest, time, marks)

    def _grab(self, at: complex, flight_view: FlightView) -> _MapDrag:
        planner, view = self._planner, self.close_up_at(at) or self._camera.view
        if not self.can_edit or self._session.burn_edit or self._session.ending:
            return _MapDrag(at, at)
        for marker in markers_in(view, flight_view, planner.selected):
            place, forwards = marker_place(view, marker)
            for side in (
                (1, -1) if marker.index == planner.selected and has_handles(view, marker) else ()
            ):
                if abs(at - place - side * handle_reach(view) * forwards) <= HANDLE_RADIUS + 8:
                    return _MapDrag(at, at, planner.begin(Axis.SIZE), side, forwards)
            if abs(at - place) <= marker_radius(view, flight_view, place) + 6:
                planner.select(marker.index)
                return _MapDrag(at, at, planner.begin(Axis.TIME))
        time = self.time_under(at, flight_view)
        if time is None:
            return _MapDrag(at, at)
        planner.place(time)
        return _MapDrag(at, at, planner.begin(Axis.TIME))

    def _move(self, drag: _MapDrag, at: complex, flight_view: FlightView) -> None:
        drag.moved = drag.moved or abs(at - drag.start) > _WOBBLE
        if not drag.moved:
            return
        step, drag.last, burn_edit = at - drag.last, at, drag.burn_edit
        if burn_edit is None:
            if drag.view is None:
                self._camera.pan(step)
        elif burn_edit.axis is Axis.SIZE:
            burn_edit.pull(self.pulled[1] / PULL_A_SECOND)
        else:
            view = drag.view or self._camera.view
            arc, time = self._dragged_to(view, flight_view, burn_edit, at)
            marks = self._planner.snap_points(burn_edit.index, time)
            burn_edit.set(_snapped(view, arc, time, marks))

    def _dragged_to(
        self, view: View, flight_view: FlightView, edit: BurnEdit, at: complex
    ) -> tuple[Arc, float]:
        """The arc and the time for a dragged burn, which may cross from one centre to the next."""
        level, now = flight_view.level, self._session.time
        before = edits.fly_unconstrained(level, edit.plan[: edit.index])
        arcs = before.coasts_ahead[:_MOST_ARCS_DRAGGED_OVER] if view.body else before.coasts[-1:]
        own = next((arc for arc in reversed(arcs) if arc.start <= edit.value), arcs[0])
        found = []
        for arc in arcs:
            if arc is own and not is_carried(view, arc):
                about = view.about(arc.centre, edit.value)
                time = _time_near(about, arc.orbit, at, edit.value)
                time = min(max(time, arc.start), arc.end) if len(arcs) > 1 else time
                if len(arcs) == 1:
                    return arc, time
                found.append((abs(view.place(arc, time) - at), time, arc))
            elif arc.end > now and (arc is own or view.body in arc.centre.lineage):
                found.append((*time_nearest(view, arc, now, at), arc))
        _gap, time, arc = min(found, key=lambda each: each[0])
        return arc, time


def _arcs_drawn(view: View, flight_view: FlightView) -> list[tuple[Arc, Arc]]:
    """The coasts on which a burn can be planned, each with the part of it that is in view."""
    flight = flight_view.flight
    if view.body is None:
        last = flight.last_coast
        return [*((arc, arc) for arc in flight.coasts[:-1]), (last, flight.coasting_on)]
    route = itinerary(flight_view)
    ends = [*(leg.arc.start for leg in route.legs), math.inf]
    arcs = [
        arc.between(arc.start, min(arc.end, end)) for arc, end in zip(route.arcs, ends, strict=True)
    ]
    return [(arc, part) for arc in arcs if (part := shown_part(view, route, arc))]


def _time_near(view: View, orbit: Trajectory, at: complex, time: float) -> float:
    """The time at which the path is nearest to a point, within half a lap of `time`.

    Keeping near the last time lets a drag go round lap after lap.
    """
    if orbit.anomaly_period is None:
        trace = path_between(view, orbit, orbit.epoch)
    else:
        here, half = orbit.anomaly_at(time), orbit.anomaly_period / 2
        half *= min(math.tau / (orbit.sweep or math.tau), 1)  # A rosette may wind several times.
        trace = path(view, orbit, here - half, here + half)
    return orbit.time_at_anomaly(trace.nearest(at)[0])


def _snapped(view: View, arc: Arc, time: float, marks: list[Stop]) -> float:
    here = view.place(arc, time)
    gaps = {
        stop.time: abs(view.place(arc, stop.time) - here)
        for stop in marks
        if abs(stop.time - time) < (arc.orbit.period or math.inf) / 3
    }
    nearest = min(gaps, key=gaps.__getitem__, default=None)
    return nearest if nearest is not None and gaps[nearest] <= _SNAP else time
