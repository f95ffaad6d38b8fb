"""The plan as a table: each burn's time, place and size, as the player reads them."""

from dataclasses import dataclass, replace
from enum import Enum, auto

from game.mission.arc import Arc
from game.mission.plan import Plan, same_instant
from game.physics.trajectory import Apsis
from game.play import edits, stops
from game.play.burn_edit import Axis
from game.play.chain_edit import telling_step
from game.play.flight_view import FlightView, Marker
from game.play.readouts import period_texts
from game.play.scale import burn_scale
from game.text.quantities import NOTHING, exact_duration
from game.text.translation import _, pgettext


class RowState(Enum):
    FIRED = auto()
    PLANNED = auto()
    UNREACHED = auto()  # The flight ends before it.


@dataclass(frozen=True)
class BurnRow:
    index: int
    state: RowState
    time: str
    place: str
    size: str
    marker: Marker | None = None

    @property
    def is_live(self) -> bool:
        return bool(self.marker and self.marker.live)


def burn_row(view: FlightView, plan: Plan, index: int) -> BurnRow:
    """A burn still to come gives the wait from now, and one that has fired the clock's time."""
    burns, delta_v = view.flight.burns, plan[index].delta_v
    fired = len(burns) - len(view.markers)
    like = max(abs(delta_v), min(view.level.craft.fuel, 4000) / 4)
    step = max(telling_step(view.level, index, Axis.SIZE), like / 1e7)
    if delta_v == round(delta_v):  # Three noughts after a point would look like thousands.
        step = like
    elif delta_v == round(delta_v, 1):  # A size that was typed is shown as it was typed.
        step = 0.1
    scale = burn_scale(view.level, like, min(like / 1000, step))
    if scale.size > 1 and delta_v % 10 == 0:  # The same holds for a size in km/s.
        scale = replace(scale, decimals=2)
    if view.level.secondaries and 0 < abs(delta_v) < 1:  # A correction reads as it does on the map.
        scale = burn_scale(view.level, delta_v)
    size = scale(delta_v, signed=True)
    if index < fired:
        time = pgettext("a time", "at {}").format(exact_duration(burns[index].time))
        return BurnRow(index, RowState.FIRED, time, _apsis_phrase(view, plan, index), size)
    if index < len(burns):
        marker = view.markers[index - fired]
        wait, step = marker.burn.time - view.time, telling_step(view.level, index, Axis.TIME)
        time = _wait(wait, 1.0 if abs(wait - round(wait)) < 1e-6 else step)
        place = _apsis_phrase(view, plan, index) or _place(view, marker)
        return BurnRow(index, RowState.PLANNED, time, place, size, marker)
    due = edits.fly_unconstrained(view.level, plan).burns[index:] if view.has_preview else ()
    time = _wait(due[0].time - view.time) if due else NOTHING
    place = _("never reached") if view.has_preview else ""
    return BurnRow(index, RowState.UNREACHED, time, place, size)


def period_change(view: FlightView, marker: Marker) -> str:
    """The period at a marker, and what the burn makes of it if that may be shown."""
    before = _lap_text(marker.before)
    if view.has_preview and marker.burn.delta_v:
        after = _lap_text(marker.burn.arc)
        is_open = not (marker.before.orbit.is_bound or marker.burn.orbit.is_bound)
        return after if is_open else f"{before} → {after}"
    return before


def _lap_text(arc: Arc) -> str:
    """Once round, since under another law a circle has no time in and out to compare with."""
    escapes = not arc.orbit.is_bound and arc.impact is None
    return _("escapes") if escapes else period_texts(arc)[0][1]


def _wait(seconds: float, step: float = 1.0) -> str:
    return _("in {}").format(exact_duration(seconds, step)) if seconds >= 0.05 else _("now")


def _apsis_phrase(view: FlightView, plan: Plan, index: int) -> str:
    at, burn = plan[index].at, view.flight.burns[index]
    if not isinstance(at, Apsis):
        return ""
    body = burn.arc.centre if view.level.secondaries else None
    return stops.Stop(burn.time, stops.APSIS_PLACES[at], body).phrase


def _place(view: FlightView, marker: Marker) -> str:
    time, coast = marker.burn.time, marker.before
    if any(same_instant(each.time, time) for each in view.flight.crossings):
        return stops.Stop(time, stops.Place.CROSSING).phrase
    goal = stops.goal_after(view.level, view.flight.goals_by(coast.start))
    marks = stops.snap_marks(view.level, goal, coast, view.time, time)
    return next((stop.phrase for stop in marks if same_instant(stop.time, time)), "")
