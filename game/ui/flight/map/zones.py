"""Zones on the map. Each rule has a look of its own, and a label that says what it means.

Red is for keeping out: hatched if it may not be entered at all, and plain with a broken edge if
some time is allowed. Grey hatching the other way bars burns. A zone with no rule is a goal's.
Hatching with no outer edge would hide the whole sky, so it fades away from the edges that it has.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from game.mission.bodies import Body
from game.mission.flight import Outcome
from game.mission.level import Level
from game.mission.zones import Zone, ZoneRule
from game.physics.propagation import Vectors
from game.physics.sectors import Sector, Stay
from game.play.flight_view import FlightView
from game.play.scale import mission_radius
from game.text.quantities import duration
from game.text.translation import _
from game.ui.draw.pen import Dash, Pen
from game.ui.draw.theme import GOAL_DASH, Colour, Theme
from game.ui.flight.map.goals.shapes import Anchor, sector_edges
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.view import View, path_between, ring

_HATCH_GAP = 20
_FADE_STEP, _FADE = 8, (0.8, 0.62, 0.46, 0.33, 0.22, 0.14)
_FADE_DEPTH, _EVEN_DEPTH = 120, 20
_MOST_LABELS = 12
_STAYS_SHOWN = 2


class ZoneLook(NamedTuple):
    colour: Colour
    edge: Dash | None = None
    hatch: complex = 0  # The direction of its lines on screen, if it has any.


def zone_look(theme: Theme, zone: Zone) -> ZoneLook:
    if zone.rule is ZoneRule.NO_BURN:
        return ZoneLook(theme.quiet, (4, 6), cmath.rect(1, math.pi / 4))
    if zone.rule is None:
        return ZoneLook(theme.goal, GOAL_DASH)
    if zone.max_time:
        return ZoneLook(theme.danger, (14, 7))
    return ZoneLook(theme.danger, None, cmath.rect(1, -math.pi / 4))


def draw_zones(
    pen: Pen, view: View, level: Level, centre: Body | None = None, *, up_to: float | None = None
) -> None:
    """Draws a body's zones, under the paths. A thumbnail has only tints, `up_to` some distance."""
    theme, small = pen.theme, up_to is not None
    zones, body = _zones_round(level, centre), centre or level.primary
    reach = min(up_to or math.inf, body.sphere)  # A zone holds only where its body pulls.
    sectors = [replace(z.sector, outer=min(z.sector.outer, reach)) for z in zones]
    shapes = [
        (sector, zone_look(theme, zone), sector_edges(view, sector, body.radius), _fades(zone))
        for zone, sector in zip(zones, sectors, strict=True)
        if sector.inner < min(view.farthest, sector.outer)
    ]
    for _sector, look, (outline, _edges), fades in shapes:
        if small or not fades:
            pen.region(outline, theme.wash(look.colour, 0.4 if small else 0.13))
    for sector, look, (_outline, edges), fades in () if small else shapes:
        if fades:
            _draw_fading(pen, view, sector, look, mission_radius(level))
        elif look.hatch:
            lines = _hatching(view, sector, look.hatch, _HATCH_GAP)
            _draw_lines(pen, lines, theme.wash(look.colour, 0.3))
        pen.curves(edges, theme.muted(look.colour, 0.75), 1.8, look.edge)


def _fades(zone: Zone) -> bool:
    sector, is_hatched = zone.sector, zone.rule is not None and not zone.max_time
    return is_hatched and sector.outer == math.inf and bool(sector.inner or not sector.is_ring)


def _zones_round(level: Level, centre: Body | None) -> list[Zone]:
    return [z for z in level.zones if (z.around or level.primary) == (centre or level.primary)]


def _draw_lines(pen: Pen, lines: Vectors, colour: Colour) -> None:
    pen.polyline(lines.ravel(), colour, 1.2, breaks=tuple(range(2, lines.size, 2)))


def _draw_fading(pen: Pen, view: View, sector: Sector, look: ZoneLook, stage: float) -> None:
    """Hatching that is cut into pieces, each fainter the deeper it lies in the sector.

    It lasts beyond the `stage` of the mission, lest some part of that seem to lie outside it.
    """
    starts, ends = _hatching(view, sector, look.hatch, 0.7 * _HATCH_GAP).T
    if not starts.size:
        return
    lengths = abs(ends - starts)[:, None]
    along = np.minimum(np.arange(0, lengths.max() + _FADE_STEP, _FADE_STEP), lengths)
    points = starts[:, None] + (ends - starts)[:, None] * along / lengths
    middles = (points[:, 1:] + points[:, :-1]) / 2 - view.origin
    depth = abs(middles) - (view.radius(sector.inner) if sector.inner else -math.inf)
    for angle in () if sector.is_ring else (sector.first_angle, sector.first_angle + sector.width):
        turned = middles * cmath.rect(1, angle)
        depth = np.minimum(depth, np.where(turned.real > 0, abs(turned.imag), abs(turned)))
    if not sector.is_ring:  # It is even across the stage, or its edges would look like beams.
        outside = abs(middles) - 1.1 * view.radius(stage)
        depth = np.minimum(depth, outside).clip(0) + _EVEN_DEPTH
    beyond = 1.5 * (view.radius(stage) - view.radius(sector.inner)) if sector.is_ring else 0
    deepest = max(_FADE_DEPTH, beyond)
    shades = np.where(np.diff(along) > 0, depth.clip(0) * len(_FADE) // deepest, -1)
    for shade, strength in enumerate(_FADE):
        # Neighbouring pieces of one shade are joined, which leaves few lines to draw.
        changes = np.diff(shades == shade, prepend=False, append=False)
        _draw_lines(pen, points[changes], pen.theme.wash(look.colour, strength))


def _hatching(view: View, sector: Sector, way: complex, gap: float) -> Vectors:
    """The two ends of parallel lines, cut at the sector's edges and where they leave the window."""
    near = view.radius(sector.inner) if sector.inner else 0.0
    far = view.radius(min(sector.outer, view.farthest))
    # In this frame the primary is at zero and the lines run along the real axis.
    corners = (np.array([0, view.size, view.size.real, view.size.imag * 1j]) - view.origin) / way
    low, high = max(corners.imag.min(), -far), min(corners.imag.max(), far)
    across = gap * (np.arange(math.floor(low / gap), high / gap) + 0.5)
    chords = [np.sqrt(np.maximum(radius**2 - across**2, 0)) for radius in (near, far)]
    cuts = [*chords, *(-chord for chord in chords)]
    for angle in (sector.first_angle, sector.first_angle + sector.width):
        ray = cmath.rect(1, -angle) / way
        cuts.append(across * ray.real / (ray.imag or 1e-12))
    along = np.sort(np.column_stack(cuts)).clip(corners.real.min(), corners.real.max())
    points = (along + 1j * across[:, None]) * way
    starts, ends = points[:, :-1].ravel(), points[:, 1:].ravel()
    middles = (starts + ends) / 2
    turned = (-np.angle(middles) - sector.first_angle) % math.tau
    inside = (abs(middles) > near) & (abs(middles) < far) & (turned <= sector.width)
    inside &= abs(ends - starts) > 1
    lines: Vectors = view.origin + np.column_stack([starts[inside], ends[inside]])
    return lines


def label_zones(
    pen: Pen, view: View, level: Level, labels: Labels, centre: Body | None = None
) -> None:
    """Names each zone that has a rule, and says what the rule is. A goal labels its own zone."""
    for zone in _zones_round(level, centre)[:_MOST_LABELS]:
        if zone.rule is None:
            continue
        if zone.rule is ZoneRule.NO_BURN:
            meaning = _("No burns here")
        elif zone.max_time:
            meaning = _("At most {} inside").format(duration(zone.max_time))
        else:
            meaning = _("Keep out")
        colour, sector = zone_look(pen.theme, zone).colour, zone.sector
        if sector.is_ring:
            labels.spare_paths(
                ring(view, r) for r in (sector.inner, sector.outer) if 0 < r < math.inf
            )
        rows = [LabelLine(zone.label, colour, strong=True)] if zone.name else []
        rows.append(LabelLine(meaning, colour, strong=not zone.name))
        labels.add_anywhere(zone_anchors(view, level, zone), *rows, gap=-22, rank=3)
    _label_window(pen, view, level, labels, centre)


def _label_window(pen: Pen, view: View, level: Level, labels: Labels, centre: Body | None) -> None:
    """Where one zone bars burns most of the way round, it is the gap that matters."""
    barred = [zone for zone in _zones_round(level, centre) if zone.rule is ZoneRule.NO_BURN]
    if len(barred) != 1 or (sector := barred[0].sector).is_ring or sector.width <= math.pi:
        return
    middle = sector.first_angle + sector.width / 2 + math.pi
    stage = mission_radius(level, barred[0].around or level.primary)
    places = (cmath.rect(stage * far, middle + turn) for far in (1.2, 0.8) for turn in (0, 0.2))
    rows = (
        LabelLine(_("Window"), pen.theme.text, True),
        LabelLine(_("Burns allowed"), pen.theme.text),
    )
    labels.add_anywhere([(view.point(place), 1j) for place in places], *rows, gap=-22, rank=3)


def zone_anchors(view: View, level: Level, zone: Zone) -> list[Anchor]:
    """Places in a zone for its label, the best first."""
    sector = zone.sector
    inner = max(sector.inner, (zone.around or level.primary).radius)
    reach = 1.2 * mission_radius(level, zone.around or level.primary)
    outer = min(sector.outer, max(reach, 1.3 * inner))
    parts = (0.36, 0.64, 0.14, 0.86, 0.25, 0.75) if sector.is_ring else (0.5, 0.3, 0.7, 0.12, 0.88)
    depths: tuple[float, ...] = (0.6, 0.85, 0.35)
    if _fades(zone) and sector.is_ring:  # The label belongs where the hatching can be seen.
        depths = (0.3, 0.2, 0.45, 0.6)
    places = (
        cmath.rect(inner + depth * (outer - inner), sector.first_angle + part * sector.width)
        for depth in depths
        for part in parts
    )
    return [(view.point(place), 1j) for place in places]


def draw_stays(
    pen: Pen,
    view: View,
    flight_view: FlightView,
    labels: Labels,
    zone: Zone,
    colour: Colour,
    least: float = 0.0,
) -> None:
    """Thickens the path where it next runs through a zone, and says how long each stay lasts."""
    flight = flight_view.flight
    end_time = math.inf if flight.outcome is Outcome.UNFINISHED else flight.end_time
    for number, (first, last) in enumerate(_stays_ahead(flight_view, zone)):
        if number == _STAYS_SHOWN or last == math.inf or first > end_time:
            return
        if last - first < least:
            continue
        for coast in (each for each in flight.coasts if each.is_around(zone.around)):
            end = last if coast is flight.last_coast else min(last, coast.end)
            if (start := max(first, coast.start)) < end:
                pen.curve(path_between(view, coast.orbit, start, end), colour, 5)
        at = view.point(flight.state_at(first + (last - first) / 2).position)
        line = LabelLine(duration(last - first), colour, strong=True)
        labels.add(at, at - view.origin, line, rank=2)


def _stays_ahead(flight_view: FlightView, zone: Zone) -> Iterator[Stay]:
    """The stays that are not yet over, joined across burns, for one lap after the last burn."""
    flight, now = flight_view.flight, flight_view.time
    if flight_view.markers and not flight_view.has_preview:
        return
    going: Stay | None = None
    for coast in (*flight.coasts[:-1], flight.coasting_on):
        if not coast.is_around(zone.around):
            continue
        lap = coast.orbit.period or math.inf
        start, end = max(coast.start, now - lap), min(coast.end, max(coast.start, now) + 2 * lap)
        for first, last in zone.sector.stays(coast.orbit, start, end) if start <= end else ():
            if going and going[1] == first:
                going = going[0], last
                continue
            if going and going[1] > now:
                yield going
            if first > max(coast.start, now) + lap:
                return
            going = first, last
    if going and going[1] > now:
        yield going
