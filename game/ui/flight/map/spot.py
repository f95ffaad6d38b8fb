"""What matters in a flight but is too small on the map, and so belongs in the inset."""

from typing import NamedTuple

from game.mission.bodies import Body
from game.mission.flight import Outcome
from game.mission.goals.readings import Band
from game.physics.trajectory import Apsis, Trajectory, extent
from game.play.flight_view import FlightView
from game.ui.flight.map.goals.kinds import mark_for
from game.ui.flight.map.view import View

_SPECK, _THIN = 45, 5  # Design units on the map: an orbit's radius, and a band's width.
_KEEPS_OPEN = 1.5  # An open inset stays until things are this much larger, so it cannot flicker.
_ROOM = 1.7  # The reach that shows a whole orbit, in its radii.
_LEAST_TOLERANCES, _GAPS = 14, 2.4  # The reach near a band, in its tolerances or in the miss.
_MOST_ON_MAP = 90  # Design units. An inset that reached farther would magnify nothing.


class Spot(NamedTuple):
    """All within `reach` of a body or, the less the reach is, of a `mark` on a goal's ring."""

    body: Body
    reach: float
    mark: complex = 0j

    @property
    def middle(self) -> complex:
        if not self.mark:
            return 0j
        return self.mark * max(1 - (self.reach / (_ROOM * abs(self.mark))) ** 2, 0)


def spot_in_hand(flight_view: FlightView, view: View, *, is_open: bool = False) -> Spot | None:
    """It goes by the size on the screen, so a player who zooms in is left alone with the map."""
    flight, slack = flight_view.flight, _KEEPS_OPEN if is_open else 1.0
    is_over = flight.outcome is not Outcome.UNFINISHED and flight_view.time >= flight.end_time
    if view.body:  # Among several bodies a goal has a card of its own.
        return _small_orbit(flight_view, view, slack)
    if is_over and not flight_view.markers:
        return None
    return _thin_band(flight_view, view, slack) or _small_orbit(flight_view, view, slack)


def _small_orbit(flight_view: FlightView, view: View, slack: float) -> Spot | None:
    """The present orbit or, for a burn made deep in a large one, the place of that burn."""
    centre, orbit, focus = flight_view.centre, flight_view.orbit, flight_view.focus
    radius, seen = extent(orbit), extent(orbit)
    if flight_view.arc.leaves is not None or not orbit.apoapsis:
        radius, seen = centre.sphere, abs(flight_view.craft.position)
    if focus and not view.body:
        depth = abs(focus.burn.orbit.position)
        if view.radius(depth) < _SPECK / 2 * slack:
            return Spot(centre, _ROOM * depth)
    return Spot(centre, _ROOM * seen) if radius * view.zoom < _SPECK * slack else None


def _thin_band(flight_view: FlightView, view: View, slack: float) -> Spot | None:
    """A ring that is yet to be reached. It closes in as the burn brings the path to the ring."""
    goal, burn, centre = flight_view.goal, flight_view.previewed, flight_view.centre
    before = burn.before.orbit if burn else flight_view.orbit
    planned = burn.burn.orbit if burn else None
    rings = mark_for(goal, flight_view.level).rings_for(before, planned) if goal else {}
    thin = {apsis: band for apsis, band in rings.items() if _width(view, band) < _THIN * slack}
    if all(_miss(before, apsis, band) <= band.tolerance for apsis, band in thin.items()):
        return None
    after = planned or before
    # A burn moves the apsis that lies across from it.
    places = {apsis: _place(after, apsis) for apsis in thin}
    apsis = max(thin, key=lambda each: abs(places[each] - after.position / abs(after.position)))
    band = thin[apsis]
    whole = _ROOM * band.target
    most = _MOST_ON_MAP * 2 * band.tolerance / _width(view, band)
    if burn is None:
        return Spot(centre, whole, band.target * places[apsis]) if whole < most * slack else None
    reach = max(_GAPS * _miss(after, apsis, band), _LEAST_TOLERANCES * band.tolerance)
    return Spot(centre, min(reach, whole, most), band.target * places[apsis])


def _width(view: View, band: Band) -> float:
    inner = max(band.target - band.tolerance, 0.0)
    return max(view.radius(band.target + band.tolerance) - view.radius(inner), 1e-9)


def _miss(orbit: Trajectory, apsis: Apsis, band: Band) -> float:
    radius = orbit.periapsis if apsis is Apsis.PERIAPSIS else orbit.apoapsis
    return float("inf") if radius is None else abs(radius - band.target)


def _place(orbit: Trajectory, apsis: Apsis) -> complex:
    """The way to an apsis. A path that has none will get it across from where it starts."""
    has_it = orbit.apsis_time(apsis, counting_now=True) is not None
    way = (orbit.state_at_apsis(apsis).position if has_it else 0j) or -orbit.position
    return way / abs(way)
