"""Green is shown only with a way to win, and the screen says why a burn does what it does."""

from dataclasses import replace

import pytest

from game.files.levels.campaign import campaign, find_mission
from game.mission import continuation
from game.mission.flight import fly
from game.mission.plan import Burn
from game.physics.trajectory import Apsis
from game.play.burn_edit import Axis
from game.play.coach import coach
from game.play.flight_view import flight_view
from game.play.planner import Planner
from game.play.prospects import Prospects
from game.play.readouts import invariants
from game.play.session import Session
from game.ui.flight.map.paths import marker_colour
from game.ui.flight.panels import fuel
from tests.support.levels import built_in, circle_goal, level_text, make_level, table
from tests.support.player import blunderer


def planned(level, *burns):
    session = Session(built_in(level) if isinstance(level, str) else level)
    session.plans.edit(burns)
    return flight_view(session, len(burns) - 1)


def hold(hands, key, seconds):
    hands.key(key, True)
    hands.wait(seconds)


@pytest.mark.parametrize(("size", "is_green"), [(121, False), (1500, False), (2423.6, True)])
def test_a_burn_in_the_right_place_is_green_only_at_the_right_size(size, is_green):
    assert planned("molniya", Burn(3333.3, size)).on_target == is_green


@pytest.mark.parametrize(("tank", "is_green"), [(2200, True), (1500, False)])
def test_the_first_half_of_a_transfer_is_green_only_with_fuel_for_the_second(tank, is_green):
    """From 7,000 km to 14,000 km the two burns are 1,167 and 979 m/s."""
    level = make_level(circle_goal("14000 km"), craft=f'fuel = "{tank} m/s"')
    view = planned(level, Burn(100.0, 1167.4))
    assert view.readings[0].met
    assert (view.on_target, view.is_promising) == (is_green, is_green)


def test_a_pass_whose_speed_cannot_be_matched_is_not_green():
    session = Session(built_in("service-round"))
    session.plans.edit((Burn(3593.0, 687.9), Burn(9630.7, 615), Burn(17010.0, 574.5)))
    planner, near = Planner(session), []
    planner.select(2)
    planner.begin(Axis.TIME, 1)
    for _ in range(50):
        session.tick(0.05)
        view = flight_view(session, 2)
        if view.goals_met and view.readings[0].met:
            ours, theirs = view.approach.craft.velocity, view.approach.other.velocity
            near.append((abs((theirs / ours).imag * ours), view.on_target))
    assert any(across > 150 for across, _green in near)
    assert not any(green for across, green in near if across > 150)


def test_a_climb_that_a_second_burn_makes_safe_is_not_red(playing):
    hands, screen = playing("debris-belt")
    theme, colours = hands.pen.theme, []
    for start in (4320.0, 600.0):
        view = planned(screen.session.level, Burn(start, 1160.9))
        assert view.flight.struck
        position, velocity = view.flight.final
        is_falling = (position.conjugate() * velocity).real < 0
        colours.append((is_falling, marker_colour(theme, view, view.focus)))
    assert colours == [(True, theme.goal), (False, theme.danger)]


def test_with_no_preview_a_planned_burn_tells_nothing_of_the_way_on():
    seen = []
    for size in (2425.7, 4400):
        session = Session(built_in("geostationary"), preview=False)
        session.plans.edit((Burn(300.0, size),))
        view = flight_view(session, 0)
        seen.append((view.is_promising, view.on_target, session.loss, coach(session, view, 0)))
    assert seen[0] == seen[1]


@pytest.mark.parametrize("mission", ["twice-as-far", "graveyard-orbit"])
def test_let_go_now_is_said_when_the_path_turns_green(playing, mission):
    hands, screen = playing(mission)
    hands.key("Up", True)
    while not screen.flight_view.on_target:
        hands.wait(0.05)
    assert screen.message().text == "Let go now!"


def test_fuel_that_comes_back_is_shown_as_a_trim(playing):
    hands, screen = playing("raise-the-far-side")
    hold(hands, "Up", 9)
    hands.key("Up", False)
    hands.wait(2)
    assert "Hold ↓ to take some back." in screen.message().text
    hold(hands, "Down", 1)
    back = 2000 - screen.flight_view.focus.burn.delta_v
    assert f"Fuel back: +{back:,.0f}" in hands.draw()


def test_a_second_hold_on_a_burn_at_its_limit_says_why_nothing_happens(playing):
    hands, screen = playing("mangalyaan")
    hands.press("Return")
    hold(hands, "Up", 6)
    hands.key("Up", False)
    hands.wait(1)
    hold(hands, "Up", 0.5)
    assert screen.session.burn_edit is None
    assert "must rest for 5 h" in screen.message().text


def test_the_first_missions_without_waiting_say_so(playing):
    assert "The clock no longer waits" in playing("plan-ahead")[1].message().text
    hands, screen = playing("geostationary")
    screen.session.plans.edit((Burn(screen.session.time, 2425.7),))
    hands.wait(0.1)
    assert "The clock will not wait" in screen.message().text


def test_planning_is_taught_step_by_step(playing):
    hands, screen = playing("plan-ahead")
    assert "Press N" in screen.message().text
    hands.press("n")
    assert "Hold ↑ to size" in screen.message().text
    hands.press(*"1090", "Return")
    assert "Hold → to slide" in screen.message().text
    screen.planner.set_wait(2764 - screen.session.time)
    hands.wait(0.05)
    assert "Press Space" in screen.message().text


@pytest.mark.parametrize(
    ("mission", "asked"), [("drop-the-far-side", "down"), ("twice-as-far", "up")]
)
def test_the_button_that_is_asked_for_is_the_filled_one(playing, mission, asked):
    hands, screen = playing(mission)

    def is_filled(name):
        box, scale = screen.buttons.boxes[name], hands.pen.scale
        pixel = hands.pen.surface.get_at(((box.left + 25) * scale, box.centery * scale))
        return tuple(pixel)[:3] == tuple(hands.pen.theme.accent)[:3]

    assert [name for name in ("down", "up") if is_filled(name)] == [asked]


def test_no_star_is_lit_on_a_lost_flight(playing, monkeypatch):
    lit = []
    monkeypatch.setattr(fuel, "draw_star_rating", lambda _pen, _at, stars: lit.append(stars))
    hands, screen = playing("splashdown")
    screen.session.plans.edit((Burn(0.0, -300.0),))
    hands.wait(0.1)
    hands.draw()
    assert (lit[0], lit[-1]) == (3, 0)


@pytest.mark.parametrize(("craft", "has_bar"), [("", False), ('fuel = "1 km/s"', True)])
def test_unlimited_fuel_has_no_bar(playing, tmp_path, monkeypatch, craft, has_bar):
    bars = []
    monkeypatch.setattr(fuel, "_draw_bar", lambda *given: bars.append(given))
    (path := tmp_path / "tank.toml").write_text(level_text(craft=craft))
    hands, screen = playing(path)
    screen.session.plans.edit((Burn(0.0, 300.0),))
    hands.wait(0.1)
    assert ("300 m/s used" in hands.draw()) != has_bar
    assert bool(bars) == has_bar


def test_a_long_comet_shows_its_near_end_and_flies_on(playing, tmp_path):
    """At −60°, r = q (1 + e) / (1 + e / 2) = 0.3067 au."""
    halley = table("target", name="Halley", orbit='periapsis = "0.586 au", eccentricity = 0.967')
    orbit = 'periapsis = "0.23 au", eccentricity = 0.9999, true_anomaly = "-60 deg"'
    (path := tmp_path / "comet.toml").write_text(
        level_text(halley, orbit=orbit, primary='body = "Sun"')
    )
    hands, screen = playing(path)
    assert {"0.3067 au", "0.9999"} <= set(hands.draw())
    screen.session.seek(2.5 * screen.session.level.start.period)
    assert screen.session.time == 2.5 * screen.session.level.start.period
    assert screen.session.ending is None
    hands.wait(0.1)
    assert "Paused. Burn here, or press Space to fly on." in hands.draw()


@pytest.mark.parametrize(("e", "text"), [(0.99999999, "0.999999"), (1.0002, "1.0002")])
def test_only_a_parabola_is_shown_with_an_eccentricity_of_one(e, text):
    level = make_level(orbit=f'periapsis = "7000 km", eccentricity = {e}')
    shown = invariants(level, fly(level, ()).last_coast)[2]
    assert shown.scale(shown.value) == text


@pytest.mark.sampled(3)
@pytest.mark.parametrize("mistake", blunderer.MISTAKES)
def test_in_the_first_missions_obeying_the_game_mends_any_blunder(mistake):
    for mission in (each for each in campaign() if each.level.assist.wait):
        assert blunderer.recovers(mission, mistake, 0) == "recovered"


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("mission", "mistake"),
    [("plan-ahead", "wrong way"), ("burn-low", "empty tank"), ("back-down", "empty tank")],
)
def test_advice_helps_when_it_is_followed(mission, mistake):
    assert blunderer.is_helped(find_mission(mission), mistake, 0) == "won"


def test_a_hold_finds_a_way_that_is_not_the_likeliest_without_a_long_search_in_each_frame(
    monkeypatch,
):
    """The level's own second burn is wrong, so it takes a closed form to finish the transfer."""
    level = make_level(circle_goal("14000 km"), craft='fuel = "2200 m/s"')
    prospects = Prospects(replace(level, solution=(Burn(0.0, 1.0), Burn(Apsis.APOAPSIS, 5.0))))
    flights = []
    monkeypatch.setattr(continuation, "fly", lambda *asked: flights.append(asked) or fly(*asked))

    def frame(size):
        flights.clear()
        prospects.tick(1 / 60)
        return prospects.outlook((Burn(100.0, size),), 101.0, held=True).way, len(flights)

    no_way = [frame(1400 - each) for each in range(30)]
    assert not any(way for way, _count in no_way)
    # The burns so far and one way on, for this plan and for the one that is being scouted.
    assert max(count for _way, count in no_way[1:]) <= 4 < no_way[0][1]
    ways = [frame(1167.4 + each / 100)[0] for each in range(20)]
    assert not ways[0] and all(ways[12:])
    assert ways[-1].flight.delta_v == pytest.approx(1167.4 + 979.2, abs=2)


def test_the_trend_of_a_hold_turns_as_it_passes_the_goal():
    """A boost of 1,167 m/s raises the far side from 7,000 km to 14,000 km."""
    level = make_level(table("goal", kind="orbit", apoapsis="14000 km", tolerance="50 km"))
    session, trends = Session(level), []
    session.plans.edit((Burn(100.0, 1000.0),))
    planner = Planner(session)
    planner.select(0)
    held = planner.begin(Axis.SIZE, 1)
    while held.value < 1300:
        session.tick(1 / 15)
        trends.append((held.value, held.trend()))
    assert all(trend < 0 for size, trend in trends if size < 1166)
    assert all(trend > 0 for size, trend in trends if size > 1169)
