"""What follows a win holds on levels that are like no mission, whatever they ask to be shown."""

import math
import random
from dataclasses import replace
from pathlib import Path

import pygame
import pytest
from pygame import FRect

from game.files.exports.marks import Marked
from game.files.levels.level_file import read_level
from game.files.toml.document import Document
from game.mission.finale import Finale
from game.mission.flight import Outcome, fly
from game.mission.level import Compare
from game.play.comparisons.choice import KINDS, comparison_of
from game.play.finales import finale_of, finales_for
from game.ui.draw.pen import Pen
from game.ui.draw.theme import DARK
from game.ui.flight.endings.show import EndingShow
from game.ui.flight.map.stars import HOME_SKY
from game.ui.report.class_page import draw_class_page
from game.ui.report.replay import Replay
from tests.support.levels import make_level, table
from tests.support.monkey.odd_levels import odd_level

ANYWHERE = table("goal", kind="land", angle="0 deg", tolerance="180 deg")
DROPPED = 'position = ["9000 km", "0 km"], velocity = ["100 m/s", "0 m/s"]'


def odd_win(seed):
    level = read_level(Document(odd_level(random.Random(seed)), "odd.toml"))
    return fly(level, level.solution)


def asking(flight, **wishes):
    return replace(flight, level=replace(flight.level, **wishes))


def won(goal, delta_v, **parts):
    level = make_level(goal + table("solution", at="0 s", delta_v=delta_v), **parts)
    flight = fly(level, level.solution)
    assert flight.outcome is Outcome.WON
    return flight


@pytest.mark.parametrize("count", [6, pytest.param(300, marks=pytest.mark.long)])
def test_every_comparison_has_finite_bars(count):
    for flight in map(odd_win, range(count)):
        for kind in Compare:
            assert all(
                math.isfinite(bar.value) for bar in comparison_of(asking(flight, compare=kind)).bars
            )


@pytest.mark.parametrize(
    "orbit", [DROPPED, 'periapsis = "3000 km", apoapsis = "9000 km", true_anomaly = "180 deg"']
)
def test_no_comparison_speaks_of_a_point_under_the_ground(orbit):
    flight = won(ANYWHERE, "-50 m/s", orbit=orbit)
    kinds = Compare.CIRCLE, Compare.HALVES, Compare.FALL, Compare.TOTAL
    assert [KINDS[kind](flight) for kind in kinds] == [None] * 4


def test_the_bar_after_a_reversal_points_back_and_says_so():
    before, _burn, after = KINDS[Compare.LARGEST_BURN](won(ANYWHERE, "-9000 m/s")).bars
    assert after.value == pytest.approx(before.value - 9000)
    assert "the other way" in after.label


def test_no_rise_is_seen_from_a_low_point_that_is_never_flown():
    climbing = 'position = ["20000 km", "0 km"], velocity = ["3 km/s", "4 km/s"]'
    for orbit, finale in ((climbing, Finale.FAREWELL), ('radius = "7000 km"', Finale.RISE)):
        flight = won(table("goal", kind="escape"), "4 km/s", orbit=orbit, top='ending = "rise"')
        assert finale_of(flight) is finale


def test_no_farewell_promises_a_far_end_beyond_the_sphere():
    moon = table("secondary", body="Moon", orbit='radius = "384400 km"')
    goal = table("zone", name="Up", around="Moon", inner="3000 km")
    goal += table("goal", kind="dwell", zone="Up", time="1 min")
    text = moon + goal + table("solution", at="0 s", delta_v="630 m/s")
    level = make_level(
        text, craft='around = "Moon"', orbit='radius = "2000 km"', top='ending = "farewell"'
    )
    flight = fly(level, level.solution)
    assert flight.last_coast.orbit.apoapsis > level.home.sphere
    assert finale_of(flight) is not Finale.FAREWELL


def test_under_hookes_law_a_lap_is_two_swings():
    law = 'body = "Earth"\nforce = { law = "power", exponent = 1, reference_radius = "20000 km" }'
    goal = table("goal", kind="orbit", apoapsis="21000 km", tolerance="100 km")
    flight = won(goal, "223 m/s", orbit='radius = "20000 km"', primary=law)
    assert "7 h 49 min" in EndingShow(flight).scene.caption()[1]  # 2π √(r³ / GM) is 28,149 s.


@pytest.mark.long
@pytest.mark.parametrize("seed", range(40))
def test_every_ending_the_replay_and_the_class_map_are_drawn(seed):
    flight = odd_win(seed)
    level, pen = flight.level, Pen(pygame.Surface((480, 270)), DARK, 0.25)
    replay = Replay(flight, HOME_SKY, FRect(20, 80, 1200, 800), pen.size)
    shows = [EndingShow(asking(flight, ending=each)) for each in finales_for(level)]
    for seconds in (0, 1.3, 2.6, 4, 9):
        for show in (replay, *shows):
            show.draw(pen, seconds)
    page = draw_class_page(
        level, [Marked(Path("a"), flight=each, stars=1) for each in (flight, fly(level, ()))]
    )
    words = {word for text, *_ in pen.written + page.written for word in text.split()}
    assert words and words.isdisjoint({"nan", "inf"})
