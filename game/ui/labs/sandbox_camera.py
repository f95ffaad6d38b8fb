"""The map's camera, framing any points instead of a mission."""

from pygame import FRect

from game.mission.level import Level
from game.physics.propagation import Vectors
from game.ui.map.camera import Camera

_LARGEST_BODY = 420  # Design units of radius. There is nothing nearer to look at.


class SandboxCamera(Camera):
    def __init__(self, level: Level) -> None:
        super().__init__(level, least_span=level.primary.radius / _LARGEST_BODY)

    def frame_points(self, points: Vectors, region: FRect, size: complex) -> None:
        low = complex(points.real.min(), points.imag.min())
        across = complex(points.real.max(), points.imag.max()) - low
        self.frame_box(low + across / 2, across, region, size)
