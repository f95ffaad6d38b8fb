"""What the debrief, the endings and the map's drawings claim, held against the flight."""

from dataclasses import replace
from unittest.mock import Mock

import numpy as np
import pygame
import pytest
from pygame import FRect

from game.files.levels.campaign import campaign, find_mission
from game.mission.flight import fly
from game.play.attempt import Attempt, record_win
from game.play.comparisons.choice import comparison_of
from game.ui.draw.pen import Pen
from game.ui.draw.theme import DARK
from game.ui.flight.endings.laps import LapScene
from game.ui.flight.endings.meetings import FlypastScene
from game.ui.flight.map.craft_models import MODELS
from game.ui.flight.map.drawings import draw_in_orbit
from game.ui.flight.map.goals.kinds import mark_for
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.stars import HOME_SKY
from game.ui.menus.debrief import DebriefScreen
from game.ui.report.replay import Replay, flown_colour
from tests.support.levels import built_in
from tests.support.player.hands import SimulatedHands

BOX = FRect(30, 110, 1240, 760)


def won(name):
    level = built_in(name)
    return fly(level, level.solution)


def small_pen():
    pygame.font.init()
    return Pen(pygame.Surface((480, 270), 0, 32), DARK, 0.25)


@pytest.mark.parametrize("name", ["service-round", "overtaking", "milk-round", "gemini-4"])
def test_two_craft_that_pass_do_not_touch(name):
    scene = FlypastScene(won(name))
    for seconds in np.linspace(0, 4, 17):
        easel = Mock(theme=DARK)
        scene.draw(easel, seconds)
        drawn = easel.craft.call_args.args, easel.turning.call_args.args
        reaches = [
            length * max(abs(point) for facet in MODELS[model]() for point in facet.outline)
            for model, _at, _heading, length in drawn
        ]
        assert abs(drawn[0][1] - drawn[1][1]) > sum(reaches)


def test_a_high_orbit_is_seen_clear_of_its_planet():
    scene = LapScene(won("one-window"))
    gaps = abs(scene.seen(scene.places) - scene.spot(0))
    radius = gaps.max() * 5000 / 14000
    assert gaps.min() > 1.4 * radius


@pytest.mark.parametrize("way", [1, -1])
def test_a_comets_dust_lags_behind_it(way):
    comet = built_in("catch-a-comet").targets[0]
    position, velocity = comet.orbit.state_at(0)
    orbit = built_in("catch-a-comet").first_arc.two_body.orbit(position, way * velocity)
    pen = Mock(theme=DARK)
    draw_in_orbit(pen, replace(comet, orbit=orbit), 0, 0j, 16, None)
    dust = next(call.args[0] for call in pen.glow.call_args_list if call.args[2] == DARK.metal)
    assert (dust.conjugate() / position).imag * (way * velocity / position).imag < 0


def test_the_bars_of_a_reversal_add_up():
    before, burn, after = (bar.value for bar in comparison_of(won("spare-parts")).bars)
    assert after == pytest.approx(before + burn) and after < 0


def test_a_bar_has_the_colour_of_its_leg():
    flight = won("geostationary")
    colours = [flown_colour(DARK, flight, bar.leg) for bar in comparison_of(flight).bars]
    assert colours == [DARK.orbit, DARK.plan, DARK.goal]
    flight = won("window-to-mars")
    you, mars = comparison_of(flight).bars
    assert flown_colour(DARK, flight, you.leg) == DARK.plan
    assert mars.leg is None and not mars.is_burn


def test_a_star_that_is_held_is_not_offered_again():
    mission, app = find_mission("escape"), SimulatedHands((480, 270)).app
    (burn,) = mission.level.solution
    dear = fly(mission.level, (replace(burn, thrust_factor=1.45),))

    def advice(flight):
        win = record_win(app.saved, Attempt(mission), flight, helped=False)
        return DebriefScreen(app, win)._advice()

    assert "next star" in advice(dear)
    advice(won("escape"))
    assert advice(dear) == "Your best is 3,045 m/s."


def test_twins_are_replayed_on_either_side_of_their_centre_of_mass():
    pen = small_pen()
    replay = Replay(won("twin-stars"), HOME_SKY, BOX, pen.size)
    for seconds in (0, 2, 3):
        moment = replay.reel.moment_at(seconds)
        ours, twin = replay._view.place(moment.arc, moment.time), replay._about_primary(moment)
        assert (ours + twin.origin) / 2 == pytest.approx(replay._view.origin)
    replay.draw(pen, 3)
    assert "Centre of mass" in [text for text, _box in pen.written]


@pytest.mark.parametrize("name", ["service-round", "spring-world", "window-to-mars"])
def test_what_was_met_stays_in_the_replays_box(name):
    flight = won(name)
    view = Replay(flight, HOME_SKY, BOX, 1920 + 1080j)._view
    orbit = flight.level.meetings[-1].target.orbit
    points = view.points(orbit.states_at(np.linspace(0, orbit.lap_time, 40))[0])
    assert all(BOX.inflate(-60, -60).collidepoint(at.real, at.imag) for at in points)


def test_no_tie_strikes_through_a_label():
    ties = 0
    for count in range(2, 9):
        labels = Labels(small_pen())
        for _number in range(count):
            labels.add(900 + 500j, 1j, LabelLine("0 km", DARK.text))
        places = [place for place in labels.arrange().places if place]
        for place in (each for each in places if each.tie):
            ties += 1
            line = [(end.real, end.imag) for end in place.tie]
            assert not any(other.box.clipline(*line) for other in places if other is not place)
    assert ties


@pytest.mark.parametrize(("way", "radius"), [(1, 3 * 4.5e9), (-1, 4.5e9 / 3)])
def test_the_ring_of_a_shape_holds_still_as_the_burn_grows(way, radius):
    level = built_in("twin-stars")
    for size in (1e3, 3e4, 6e4):
        (ring,) = (
            mark_for(level.goals[0], level).rings(level.start.after_burn(0, way * size)).values()
        )
        assert ring.target == pytest.approx(radius)


def test_only_sister_ships_look_alike():
    for mission in campaign():
        level = mission.level
        looks = [level.craft.look or level.craft_model.value, *(t.look for t in level.targets)]
        assert len(set(looks)) == len(looks) or mission.id == "gemini-6a-meets-7", mission.id
