"""The camera frames the action, until the player takes it over."""

import math
from collections.abc import Sequence

import numpy as np
from pygame import FRect

from game.mission.bodies import Body
from game.mission.level import Level
from game.physics.trajectory import extent
from game.play.flight_view import FlightView
from game.ui.draw.pen import around, middle
from game.ui.flight.map.bounds import centre_and_size
from game.ui.flight.map.framing import bounds_of
from game.ui.flight.map.itinerary import natural_frame
from game.ui.flight.map.system_framing import is_well_aimed, system_bounds
from game.ui.flight.map.view import Stretch, View

_EASE_RATE = 5.0  # Per second.
_MARGIN, _SYSTEM_MARGIN = 0.9, 0.95
# A map that holds still is easier to aim on, and cheaper to draw. So during a hold the camera waits
# until it must move, then makes room for more than is there, briskly, and stops.
_SLACK = 0.6  # The part of the margin that a hold may use up before the camera moves.
_HEADROOM, _MOST_WASTE = 1.22, 1.6
_HELD_EASE_RATE, _HELD_NEAR_ENOUGH = 8.0, 0.02
_ZOOM_RANGE = (1e-3, 3e6)  # The player's zoom, relative to the one that frames the action.


class Camera:
    """Chooses the map's `View`.

    In each frame the screen calls `frame`, which says what should be visible, and `ease`, which
    moves towards that. A zoom or a pan ends the following, until the player asks for it again.
    Among several bodies it also chooses the one to hold still, unless the player has.
    """

    def __init__(self, level: Level, stretched: bool = False, least_span: float = 0.0) -> None:
        """The player cannot zoom in past `least_span` metres to a design unit."""
        self._level, self._least_span = level, least_span
        self.stretch = stretch_for(level) if stretched and not level.secondaries else None
        self.following = True
        # The position in the middle of the map, and metres to a design unit.
        self._centre, self._span = 0j, 0.0
        self._aim = (self._centre, self._span)
        self._framed_span = 0.0
        self._anchor, self._size = 0j, 0j
        # The primary's offset from the centre of mass, which the camera holds still.
        self._primary = 0j
        self.chosen: Body | None = None  # The body that the player has asked to look from.
        self._body: Body | None = None
        self._is_aimed = self._is_held = False
        self._framed: tuple[Body, complex, complex] | None = None

    @property
    def ready(self) -> bool:
        """Whether it has framed something yet. Until then it has no view."""
        return bool(self._span)

    @property
    def view(self) -> View:
        span = self._span
        origin = self._anchor - (self._centre - self._primary).conjugate() / span
        return View(origin, 1 / span, self._size, self.stretch, self._body)

    def frame(
        self,
        flight_view: FlightView,
        region: FRect,
        size: complex,
        also: Sequence[complex] = (),
        *,
        is_held: bool = False,
        inset: FRect | None = None,
    ) -> None:
        """Among several bodies the view only widens while a burn `is_held`, or it would swing.

        What is framed goes beside an `inset` at the lower right, or above it, where it is larger.
        """
        if self._level.secondaries:
            body = self._hold_still(self._body_for(flight_view), flight_view.time)
            self._is_aimed = self._is_aimed if is_held else is_well_aimed(flight_view)
            centre, across = system_bounds(flight_view, body, also, self._is_aimed)
            if is_held and self._framed and self._framed[0] == body:
                boxes = (centre, across), self._framed[1:]
                corners = [at + side * wide for at, wide in boxes for side in (0.5, -0.5)]
                centre, across = centre_and_size(np.array(corners))
            self._framed = body, centre, across
            margin = _SYSTEM_MARGIN
        else:
            bodies, craft = flight_view.arc.two_body, flight_view.craft.position
            share = bodies.craft_share if bodies.are_alike else 0.0
            self._primary = -share * (self.stretch.point(craft) if self.stretch else craft)
            centre, across = bounds_of(flight_view, also, self.stretch, share)
            margin = _MARGIN
        region, self._is_held = _clear_of(inset, region, across), is_held and self.following
        if not (self._is_held and self.ready and size == self._size):
            self.frame_box(centre, across / margin, region, size)
        elif not self._holds(centre, across / (margin + _SLACK * (1 - margin)), region):
            is_growing = _span_for(across / margin, region) > self._aim[1]
            self.frame_box(centre, across / margin * (_HEADROOM if is_growing else 1), region, size)

    def _holds(self, centre: complex, across: complex, region: FRect) -> bool:
        """Whether the present aim shows a box in space within a region, and not far too small."""
        aim, span = self._aim
        at = self._anchor + (centre - aim).conjugate() / span
        is_inside = region.contains(around(at, across.real / span, across.imag / span))
        return is_inside and span < _MOST_WASTE * _span_for(across, region)

    def frame_box(self, centre: complex, across: complex, region: FRect, size: complex) -> None:
        """Fits a box in space, `across` wide and high, into a region of the window."""
        span = _span_for(across, region)
        if size != self._size:
            self._anchor, self._size = middle(region), size
        self._framed_span = span
        if self.following:
            self._aim = centre - (middle(region) - self._anchor).conjugate() * span, span
        if not self._span:
            self._centre, self._span = self._aim

    @property
    def is_moving(self) -> bool:
        centre, span = self._aim
        if not self._is_held:
            return self._aim != (self._centre, self._span)
        shift = abs(centre - self._centre) / span / (self._size.imag / 2)
        return max(abs(span / self._span - 1), shift) > _HELD_NEAR_ENOUGH

    def ease(self, seconds: float) -> None:
        if not self.is_moving:
            return
        centre, span = self._aim
        ratio = span / self._span
        if abs(ratio - 1) < 1e-3 and abs(centre - self._centre) < 0.3 * span:
            self._centre, self._span = centre, span
            return
        rate = _HELD_EASE_RATE if self._is_held else _EASE_RATE * (1 if self.following else 3)
        part = -math.expm1(-seconds * rate)
        # The centre keeps step with the zoom, so a point being zoomed at stays where it is.
        moved = (ratio**part - 1) / (ratio - 1) if abs(ratio - 1) > 1e-9 else part
        self._centre += (centre - self._centre) * moved
        self._span *= ratio**part

    def zoom(self, factor: float, at: complex) -> None:
        centre, span = self._aim
        least, most = (self._framed_span / limit for limit in reversed(_ZOOM_RANGE))
        new_span = min(max(span / factor, least, min(self._least_span, span)), most)
        offset = (at - self._anchor).conjugate()
        self._aim, self.following = (centre + offset * (span - new_span), new_span), False

    def pan(self, by: complex) -> None:
        shift = by.conjugate() * self._span
        if self.following:
            self._aim, self.following = (self._centre, self._span), False
        self._centre -= shift
        self._aim = self._aim[0] - shift, self._aim[1]

    def follow(self) -> None:
        self.following, self.chosen = True, None

    def choose_next_body(self) -> None:
        """Looks from each body in turn, and then leaves the choice to the camera again."""
        bodies = [None, *(self._level.bodies if self._level.secondaries else ())]
        self.following, self.chosen = True, bodies[(bodies.index(self.chosen) + 1) % len(bodies)]

    def _body_for(self, flight_view: FlightView) -> Body:
        """A view that the player has taken over stays put, unless it is filled by one sphere."""
        if self.chosen or self.following or self._body is None:
            return self.chosen or natural_frame(flight_view)
        view, time = self.view, flight_view.time
        for body in flight_view.centre.lineage[:-1]:
            radius = body.sphere * view.zoom
            if (
                radius > view.size.imag
                and abs(view.about(body, time).origin - self._anchor) < radius
            ):
                return body
        is_outgrown = self._body.sphere * view.zoom < view.size.imag / 8
        return (self._body.parent or self._body) if is_outgrown else self._body

    def _hold_still(self, body: Body, time: float) -> Body:
        """Changes the body that positions are relative to, and leaves the picture where it is."""
        if self._body and body != self._body:
            shift = self._body.state_at(time, body).position
            self._centre, self._aim = self._centre + shift, (self._aim[0] + shift, self._aim[1])
        self._body = body
        return body

    def toggle_stretch(self) -> None:
        if self._level.secondaries:  # Heights can be stretched about only one centre.
            return
        self.stretch = None if self.stretch else stretch_for(self._level)
        self.following = True


def _clear_of(inset: FRect | None, region: FRect, across: complex) -> FRect:
    if not (inset and inset.colliderect(region)):
        return region
    beside = FRect(region.topleft, (inset.left - region.left, region.height))
    above = FRect(region.topleft, (region.width, max(inset.top - region.top, 1)))
    return min(beside, above, key=lambda each: _span_for(across, each))


def _span_for(across: complex, region: FRect) -> float:
    return max(across.real / region.width, across.imag / region.height)


def stretch_for(level: Level) -> Stretch:
    """A stretch centred on the level's orbits, and as strong as still leaves room for them all."""
    orbits = [level.start, *(target.orbit for target in level.targets)]
    radii = [radius for each in orbits for radius in (each.periapsis, extent(each))]
    width = 0.0
    for goal in level.goals:
        for band in goal.rings(level.start).values():
            radii += [band.target - band.tolerance, band.target + band.tolerance]
        if goal.meeting:
            width = max(width, 6 * goal.meeting.distance)
    centre = (min(radii) + max(radii)) / 2
    factor = 0.3 * centre / max(max(radii) - min(radii), width, centre / 1000)
    return Stretch(centre, max(float(f"{factor:.1g}"), 3.0))
