"""Closed forms for the burn, made here, that gives a path some property.

Each function returns the new path's 1/p. A burn at θ that adds k to 1/p adds k · (1 − cos(φ − θ))
to 1/r at every φ, and so adds −k · exp(iθ) to the amplitude vector. Everything below follows from
that.
"""

from typing import NamedTuple

import numpy as np

from game.mission.solver.track import Track
from game.physics.kepler import Real


class Conic(NamedTuple):
    """A conic as 1/p and e/p towards periapsis, with no place on it or direction of travel."""

    mean: Real
    tilt: Real


def for_apsis(track: Track, distance: Real) -> Real:
    """Puts an apsis at a distance: a periapsis if that is below the craft, or else an apoapsis."""
    here, there = track.nearness, 1 / distance
    return (here + there) / 2 + track.slope**2 / (2 * (here - there))


def for_binding(track: Track, binding: Real) -> Real:
    return (track.nearness**2 + track.slope**2) / (2 * track.nearness - binding)


def for_eccentricity(track: Track, eccentricity: Real, faster: bool) -> Real:
    """Gives an eccentricity by the faster or slower of two burns, or else comes nearest."""
    square = track.nearness**2 + track.slope**2
    root = np.sqrt(np.maximum(track.nearness**2 - (1 - eccentricity**2) * square, 0.0))
    return square / (track.nearness + (root if faster else -root))


def for_axis(track: Track, axis: Real) -> Real:
    """Puts an apsis, of either kind, in that direction."""
    return track.mean + (track.tilt * np.exp(-1j * axis)).imag / np.sin(track.angle - axis)


def through_point(track: Track, angle: Real, nearness: Real) -> Real:
    unchanged = track.mean + (track.tilt * np.exp(-1j * angle)).real
    return track.mean + (nearness - unchanged) / (1 - np.cos(angle - track.angle))


def to_touch(track: Track, conic: Conic) -> Real:
    """Makes the path tangent to another, so that one more burn joins it."""
    rise, shift = conic.mean - track.mean, conic.tilt - track.tilt
    along = (shift * np.exp(-1j * track.angle)).real
    return track.mean + (rise**2 - np.abs(shift) ** 2) / (2 * (rise + along))


def touching_angle(track: Track, conic: Conic) -> Real:
    """Where two tangent paths touch."""
    return np.angle((track.tilt - conic.tilt) * np.sign(conic.mean - track.mean))


def first_of_three(track: Track, conic: Conic, second: Real, third: Real) -> Real:
    """The first of three burns that join a conic, given the sweeps to the second and the third."""
    middle = second + third / 2
    shift = (conic.tilt - track.tilt) * np.exp(-1j * (track.angle + track.sense * middle))
    cosine = np.cos(third / 2)
    return track.mean + ((conic.mean - track.mean) * cosine + shift.real) / (
        cosine - np.cos(middle)
    )
