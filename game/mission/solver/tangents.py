"""Closed forms for the burn, made here, that gives a path some property.

Each function returns the new path's 1/p. A burn at θ that adds k to 1/p adds k · (1 − cos(φ − θ))
to 1/r at every φ, and so adds −k · exp(iθ) to the amplitude vector. Everything below follows from
that.
"""

from typing import NamedTuple

import numpy as np

from game.mission.solver.track import Track
from game.physics.kepler import Real


class BinetConic(NamedTuple):
    """A conic as 1/p and e/p towards periapsis, with no place on it or direction of travel."""

    inverse_p: Real
    amplitude_vector: Real


def for_apsis(track: Track, distance: Real) -> Real:
    """Puts an apsis at a distance: a periapsis if that is below the craft, or else an apoapsis."""
    here, there = track.inverse_radius, 1 / distance
    return (here + there) / 2 + track.slope**2 / (2 * (here - there))


def for_inverse_a(track: Track, inverse_a: Real) -> Real:
    return (track.inverse_radius**2 + track.slope**2) / (2 * track.inverse_radius - inverse_a)


def for_eccentricity(track: Track, eccentricity: Real, faster: bool) -> Real:
    """Gives an eccentricity by the faster or slower of two burns, or else comes nearest."""
    square = track.inverse_radius**2 + track.slope**2
    root = np.sqrt(np.maximum(track.inverse_radius**2 - (1 - eccentricity**2) * square, 0.0))
    return square / (track.inverse_radius + (root if faster else -root))


def for_axis(track: Track, axis: Real) -> Real:
    """Puts an apsis, of either kind, in that direction."""
    return track.inverse_p + (track.amplitude_vector * np.exp(-1j * axis)).imag / np.sin(
        track.angle - axis
    )


def through_point(track: Track, angle: Real, inverse_radius: Real) -> Real:
    unchanged = track.inverse_p + (track.amplitude_vector * np.exp(-1j * angle)).real
    return track.inverse_p + (inverse_radius - unchanged) / (1 - np.cos(angle - track.angle))


def to_touch(track: Track, conic: BinetConic) -> Real:
    """Makes the path tangent to another, so that one more burn joins it."""
    rise, shift = conic.inverse_p - track.inverse_p, conic.amplitude_vector - track.amplitude_vector
    along = (shift * np.exp(-1j * track.angle)).real
    return track.inverse_p + (rise**2 - np.abs(shift) ** 2) / (2 * (rise + along))


def touching_angle(track: Track, conic: BinetConic) -> Real:
    """Where two tangent paths touch."""
    return np.angle(
        (track.amplitude_vector - conic.amplitude_vector)
        * np.sign(conic.inverse_p - track.inverse_p)
    )


def first_of_three(track: Track, conic: BinetConic, second: Real, third: Real) -> Real:
    """The first of three burns that join a conic, given the sweeps to the second and the third."""
    middle = second + third / 2
    shift = (conic.amplitude_vector - track.amplitude_vector) * np.exp(
        -1j * (track.angle + track.sense * middle)
    )
    cosine = np.cos(third / 2)
    return track.inverse_p + ((conic.inverse_p - track.inverse_p) * cosine + shift.real) / (
        cosine - np.cos(middle)
    )
