"""Paths on the screen, against the polar equation of a conic."""

import numpy as np
import pytest

from game.physics.orbit import Orbit
from game.ui.draw.curves import trace
from game.ui.flight.map.view import View, path_between, ring

SIZE, MIDDLE = 1920 + 1080j, 960 + 540j


def chord_middles(points):
    return (points[1:] + points[:-1]) / 2


@pytest.mark.parametrize("eccentricity", [0, 0.4, 0.97])
@pytest.mark.parametrize("clockwise", [False, True])
@pytest.mark.parametrize("zoom", [12, -12])  # The other body of a pair flies the mirror image.
def test_an_ellipse_runs_from_the_craft_along_its_conic(eccentricity, clockwise, zoom):
    orbit = Orbit.from_elements(1, 1, eccentricity, 0.7, 2, clockwise)
    view = View(MIDDLE, zoom, SIZE)
    places = (path_between(view, orbit, 0).points - MIDDLE).conjugate() / zoom
    radii = (1 + eccentricity) / (1 + eccentricity * np.cos(np.angle(places) - 0.7))
    assert np.abs(places) == pytest.approx(radii, rel=1e-9)
    assert places[[0, -1]] == pytest.approx([orbit.position] * 2)
    assert (np.angle(places[1] / places[0]) < 0) == clockwise


def test_a_ring_keeps_its_centre_and_its_ends():
    drawn = ring(View(MIDDLE, 2, SIZE), 50, 0, np.pi / 2, centre=30 + 40j)
    centre = MIDDLE + 60 - 80j
    assert drawn.points[[0, -1]] == pytest.approx([centre + 100, centre - 100j])
    assert np.abs(chord_middles(drawn.points) - centre) == pytest.approx(100, abs=0.11)


def test_a_ring_that_leaves_the_window_is_drawn_only_within_it():
    (run,) = ring(View(540j, 1, SIZE), 400, -np.pi, np.pi).runs
    assert -40 < run.real.min() < 0


@pytest.mark.parametrize("radius", [5, 60, 130, 250, 500])
def test_any_curve_is_smooth_with_few_points(radius):
    (run,) = trace(lambda turn: MIDDLE + radius * np.exp(1j * turn), 0, 2 * np.pi, SIZE).runs
    assert np.abs(chord_middles(run) - MIDDLE) == pytest.approx(radius, abs=0.2)
    assert run[-1] == pytest.approx(run[0])
    # A chord over the angle θ strays by r θ² / 8.
    assert run.size <= max(37, 2 * 2 * np.pi / np.sqrt(8 * 0.1 / radius))
