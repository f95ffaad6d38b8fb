"""The box that just holds some points, for whatever frames them."""

from game.physics.propagation import Vectors


def centre_and_size(points: Vectors) -> tuple[complex, complex]:
    low = complex(points.real.min(), points.imag.min())
    size = complex(points.real.max(), points.imag.max()) - low
    return low + size / 2, size
