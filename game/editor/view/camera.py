"""The editor's camera. It frames the whole mission, until the author takes it over."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from pygame import FRect

from game.editor.model.scene import ChartScene
from game.mission.level import Level
from game.physics.propagation import Vectors
from game.physics.trajectory import Shape, extent
from game.play.scale import mission_radius
from game.ui.draw.pen import middle
from game.ui.flight.map.view import View

_FILLS = 0.8  # The mission fills this much of the map, which leaves room to drag things outward.
_EASE_RATE = 9.0  # Per second.
_ZOOM_RANGE = (1e-2, 1e5)  # Of the framed zoom.
_COMPASS: Vectors = np.array([1, 1j, -1, -1j])


class EditorCamera:
    def __init__(self) -> None:
        self.following = True
        self.view = View(0j, 0.0, 0j)
        self.scene: ChartScene | None = None
        self._framed_zoom = 0.0

    def place_at(self, point: complex) -> complex:
        """The position in space that a point on the screen shows."""
        return (point - self.view.origin).conjugate() / self.view.zoom

    def follow(self, scene: ChartScene, stage: FRect, size: complex, seconds: float) -> None:
        if self.scene and self.scene.centre.name != scene.centre.name and scene.level.secondaries:
            self.view, self.following = View(0j, 0.0, 0j), True  # Another body is another map.
        self.scene = scene
        low, high = _corners(scene)
        span, now = high - low, self.view
        zoom = self._framed_zoom = _FILLS * min(stage.width / span.real, stage.height / span.imag)
        origin = middle(stage) - ((low + high) / 2).conjugate() * zoom
        if not self.following:
            self.view = View(now.origin + (size - now.size) / 2, now.zoom, size)
            return
        near = abs(origin - now.origin) < 0.5 and abs(now.zoom / zoom - 1) < 2e-3
        if size == now.size and not near and 0.05 < now.zoom / zoom < 20:
            part = -math.expm1(-seconds * _EASE_RATE)
            origin = now.origin + (origin - now.origin) * part
            zoom = now.zoom * (zoom / now.zoom) ** part
        self.view = View(origin, zoom, size)

    def rescale(self, factor: float) -> None:
        """Keeps the picture as it is after every distance has been multiplied by `factor`."""
        self.view = View(self.view.origin, self.view.zoom / factor, self.view.size)

    def zoom(self, factor: float, at: complex) -> None:
        now = self.view
        least, most = (self._framed_zoom * limit for limit in _ZOOM_RANGE)
        zoom = min(max(now.zoom * factor, least), most)
        self.view = View(at + (now.origin - at) * (zoom / now.zoom), zoom, now.size)
        self.following = False

    def pan(self, by: complex) -> None:
        self.view = View(self.view.origin + by, self.view.zoom, self.view.size)
        self.following = False


@lru_cache(maxsize=2)
def _corners(scene: ChartScene) -> tuple[complex, complex]:
    moons = scene.moons if scene.is_wide else ()
    rings = [((m.orbit.apoapsis or 0) + m.sphere) * _COMPASS for m in moons if m.orbit]
    points = np.concatenate([*_outlines(scene.near), *rings])
    points = points[np.isfinite(points)]
    low = complex(points.real.min(), points.imag.min())
    return low, complex(points.real.max(), points.imag.max())


def _outlines(level: Level) -> Iterator[Vectors]:
    yield 1.15 * level.primary.radius * _COMPASS
    yield level.start.position + 1.15 * level.craft.radius * _COMPASS
    for goal in level.goals:
        for band in goal.rings(level.start).values():
            yield (band.target + band.tolerance) * _COMPASS
        yield (goal.reach or 0) * _COMPASS * bool(level.primary.parent)
        yield 1.1 * np.array(goal.waypoints, complex)
    for sector in (zone.sector for zone in level.zones):
        turns = np.exp(1j * (sector.first_angle + np.linspace(0, sector.width, 17)))
        yield (sector.outer if sector.outer < math.inf else 1.3 * sector.inner) * turns
    others = level.targets + level.hazards[:: len(level.hazards) // 12 + 1]
    limit = 3 * mission_radius(level)  # A comet's far end is not where the mission is.
    for orbit in (level.start, *(each.orbit for each in others)):
        reach = min(extent(orbit), max(limit, abs(orbit.position)))
        yield np.array([orbit.position])
        if orbit.is_circle or level.primary.law or orbit.shape is Shape.LINE:
            yield reach * _COMPASS
        else:
            yield orbit.positions_at_anomalies(np.linspace(*orbit.anomalies_within(reach), 33))
