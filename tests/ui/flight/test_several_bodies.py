"""The flight screen among moons and planets: the path, the close-ups, the camera and the HUD."""

import cmath
import math
from itertools import pairwise

import pytest
from pytest import approx

from game.files.levels.campaign import find_mission
from game.mission.plan import Burn
from game.ui.draw.pen import around, holds
from game.ui.draw.theme import DARK
from game.ui.flight.layout import layout
from game.ui.flight.map.legs import leg_strokes
from game.ui.flight.map.markers import HANDLE_RADIUS, handle_reach, marker_place
from tests.support.levels import level_text, table
from tests.support.player.hands import SimulatedHands
from tests.support.text_fit import misfits

SMALL = 1024, 600
DAY = 86400
# From 185 km up, with the Moon 129.03° ahead, this passes 2,615 km above it and falls home.
FREE_RETURN = (Burn(600.0, 3150.0),)
LAP = math.tau * math.sqrt(6563.137e3**3 / 3.986004418e14)
MONTH = math.tau * math.sqrt(384400e3**3 / (3.986004418e14 + 4.9028e12))


@pytest.fixture
def lunar(playing, tmp_path):
    def start(plan=(), lead=129.03, **parts):
        angle = lead + 360 * 600 * (1 / LAP - 1 / MONTH)
        orbit = f'radius = "384400 km", true_anomaly = "{angle} deg"'
        rest = table("secondary", body="Moon", orbit=orbit)
        rest += table("goal", kind="flyby", target="Moon", altitude="200 km", tolerance="50 km")
        parts.setdefault("orbit", 'altitude = "185 km"')
        (tmp_path / "level.toml").write_text(level_text(rest, **parts))
        hands, screen = playing(tmp_path / "level.toml", SMALL)
        screen.session.show(plan, from_start=True)
        hands.wait(2)
        return hands, screen

    return start


def close_up(hands, name):
    hands.draw()
    return next(view for _box, view in hands.app.screen.close_ups.shown if view.body.name == name)


def test_a_free_return_is_one_unbroken_line_with_its_pass_on_a_card(lunar):
    hands, screen = lunar(FREE_RETURN)
    texts = hands.draw()
    assert {"ROUND THE EARTH", "AS THE MOON SEES IT", "Moon now", "Moon when you pass"} <= set(
        texts
    )
    print([t for t in texts if "°" in t or "km" in t])
    assert {"The Moon's pull rules here", "991 m/s"} <= set(texts)
    # At that speed and height, e = 1.74, and the velocity turns 69.6° between the sphere's edges.
    assert float(texts[texts.index("Path turned by") - 1].rstrip("°")) == approx(69.6, abs=1)
    assert not misfits(hands)
    out, by, back = [
        s for s in leg_strokes(DARK, screen.camera.view, screen.flight_view) if s.dash
    ][:3]
    assert (out.colour, by.colour) == (DARK.plan, DARK.encounter)
    assert len({out.dash, by.dash, back.dash}) == 3
    for before, after in pairwise((out, by, back)):
        assert before.trace.points[-1] == approx(after.trace.points[0], abs=1e-3)


def test_a_miss_shows_the_closest_approach(lunar):
    hands, _ = lunar(FREE_RETURN, lead=160, top='time_limit = "8 d"')
    assert {"Closest approach", "Moon then", "Its pull begins"} <= set(hands.draw())


def test_an_encounter_that_is_laps_ahead_says_so(lunar):
    lap = math.tau * math.sqrt(178.5e6**3 / 3.986004418e14)
    lead = 180 - 360 * 2.5 * lap / MONTH - 360 * 600 * (1 / LAP - 1 / MONTH)
    hands, _ = lunar(lead=lead, orbit='periapsis = "7000 km", apoapsis = "350000 km"')
    assert any(text.endswith("after 2 laps") for text in hands.draw())


def test_a_departure_is_placed_and_sized_in_the_close_up(lunar):
    hands, screen = lunar()
    screen.session.clock.wait()
    view, angle = close_up(hands, "Earth"), math.tau * (screen.session.time / LAP + 0.3)
    hands.click(view.point(cmath.rect(6563e3, angle)))
    assert screen.flight_view.focus.burn.time == approx(angle / math.tau * LAP, abs=LAP / 100)
    at, forwards = marker_place(close_up(hands, "Earth"), screen.flight_view.focus)
    hands.move(at + handle_reach(view) * forwards)
    hands.button(True)
    hands.move(at + 2 * handle_reach(view) * forwards)
    hands.button(False)
    assert screen.session.plan[0].delta_v > 0


def test_both_handles_are_whole_in_the_smallest_close_up_wherever_the_burn_is():
    hands = SimulatedHands((1024, 600), step=0.1)
    hands.app.play(mission := find_mission("hit-the-moon"))
    screen = hands.app.screen
    for eighth in range(1, 9):
        time = mission.level.start.period * eighth / 8.3
        screen.session.plans.edit((Burn(time, 3130.0),))
        screen.planner.select(0)
        hands.wait(0.5)
        hands.draw()
        ((box, view),) = (each for each in screen.close_ups.shown if each[1].body.name == "Earth")
        at, forwards = marker_place(view, screen.flight_view.focus)
        for side in (1, -1):
            knob = at + side * handle_reach(view) * forwards
            assert box.contains(around(knob, 2 * HANDLE_RADIUS))


def test_a_burn_is_placed_and_dragged_inside_an_encounter_to_come(lunar):
    hands, screen = lunar(FREE_RETURN)
    [stay] = screen.flight_view.encounters[:1]
    time, arc = stay.closest_time, stay.coasts[0]
    hands.click(close_up(hands, "Moon").place(arc, time + 20))
    assert screen.flight_view.focus.burn.time == approx(time)
    assert "ROUND THE MOON, AT BURN 2" in hands.draw()
    view = close_up(hands, "Moon")
    hands.move(view.place(arc, time))
    hands.button(True)
    hands.move(view.place(arc, time - 3000))
    hands.button(False)
    assert screen.flight_view.focus.burn.time == approx(time - 3000, abs=150)


def test_the_camera_follows_the_craft_into_a_sphere_without_a_jump(lunar):
    hands, screen = lunar(FREE_RETURN)
    entry = screen.flight_view.encounters[0].entry

    def craft():
        return screen.camera.view.place(screen.flight_view.arc, screen.flight_view.time)

    screen.session.seek(entry - 1)
    hands.wait(3)
    before, body = craft(), screen.camera.view.body.name
    screen.session.seek(entry + 1)
    hands.wait(1e-4)
    assert (body, screen.camera.view.body.name) == ("Earth", "Moon")
    assert craft() == approx(before, abs=1)
    for _ in range(30):
        hands.wait(0.05)
        assert holds(layout(hands.pen.size).stage, craft())
    assert "ROUND THE MOON" in hands.draw()


def test_the_player_looks_from_each_body_in_turn(lunar):
    hands, screen = lunar(FREE_RETURN)
    seen = []
    for key in "ffc":
        hands.press(key)
        hands.draw()
        seen.append((screen.camera.view.body.name, screen.camera.chosen is not None))
    assert seen == [("Earth", True), ("Moon", True), ("Earth", False)]


def test_the_strip_stays_put_as_an_encounter_comes_and_its_button_as_the_chart_changes(lunar):
    hands, screen = lunar((Burn(600.0, 0.0),))
    screen.planner.select(0)
    hands.wait(0.05)
    before = hands.place_of("launch_window"), screen.strip.covered
    screen.planner.set_size(3150)
    hands.wait(0.05)
    assert screen.flight_view.encounters
    assert (hands.place_of("launch_window"), screen.strip.covered) == before
    hands.press("x")
    assert hands.place_of("launch_window") == before[0]


def test_a_win_is_amber_on_the_way_out_and_green_on_the_way_home(playing):
    hands, screen = playing("free-return", SMALL)
    screen.take_plan(screen.mission.level.solution)
    hands.wait(0.1)
    strokes = leg_strokes(DARK, screen.camera.view, screen.flight_view)
    assert [s.colour for s in strokes if s.dash] == [DARK.plan, DARK.encounter, DARK.goal]


def test_the_close_up_of_the_start_opens_for_a_chosen_burn_and_keeps_off_the_map(lunar):
    hands, screen = lunar(FREE_RETURN)
    assert "CLOSE-UP OF THE EARTH" not in hands.draw()
    hands.press("Tab")
    assert {"CLOSE-UP OF THE EARTH", "AS THE MOON SEES IT"} <= set(hands.draw())
    assert screen.hud.places.right.contains(screen.hud.inset)
