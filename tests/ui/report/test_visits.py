"""The page of a flight among several bodies."""

from itertools import combinations

import numpy as np
from pytest import approx

from game.mission.flight import fly
from game.ui.flight.map.legs import positions_from
from game.ui.report.page import draw_page
from game.ui.report.visits import map_centre, visits
from tests.support.levels import EVERY_BODY, load_level


def test_the_map_is_the_parents_with_the_moon_where_it_is_passed():
    level = load_level(EVERY_BODY)
    flight = fly(level, level.solution[:1])
    earth, (visit,) = map_centre(flight), visits(flight)
    assert earth.name == "Earth"
    out, inside, back = (
        positions_from(earth, arc, np.linspace(arc.start, arc.end, 2001))
        for arc in flight.coasts[1:]
    )
    assert (out[-1], inside[-1]) == approx((inside[0], back[0]), rel=1e-9)
    assert abs(inside[1000] - visit.position) == approx(flight.coasts[2].orbit.periapsis, rel=1e-6)

    written = draw_page(flight).written
    assert {"Earth → Moon", "Moon → Earth", "round the Moon", "round the Earth"} <= dict(
        written
    ).keys()
    assert not [(a, b) for (a, one), (b, two) in combinations(written, 2) if one.colliderect(two)]
