"""The table of burns, the goals, the ghosts and the strip, as the player meets them."""

import cmath
import math
from dataclasses import replace

import pytest

from game.files.levels.campaign import find_mission
from game.mission.goals.readings import Bound, Measure, Reading
from game.mission.plan import Burn
from game.physics.trajectory import Apsis
from game.play.crossings import crossings
from game.play.standings import GoalStage, standings
from game.ui.draw.pen import holds
from game.ui.flight.layout import layout
from game.ui.flight.panels.gauge import gauge_position
from game.ui.flight.screen import FlightScreen
from tests.support.levels import circle_goal, level_text, table
from tests.support.text_fit import misfits

SMALL = 1024, 600
BEACON = '[[goal]]\nkind = "beacons"\ndistance = "400 km"\nplaces = [{}]\n'


@pytest.fixture
def own(playing, tmp_path):
    def start(text, size=SMALL):
        (tmp_path / "level.toml").write_text(text)
        return playing(tmp_path / "level.toml", size)

    return start


def beacons(radius, *angles):
    return BEACON.format(", ".join(f'{{ radius = "{radius}", angle = "{a} deg" }}' for a in angles))


def plan(hands, *sizes):
    for size in sizes:
        hands.press("n", *str(size), "Return")


def survey(hands, until):
    strip = hands.app.screen.strip
    while not until(strip.surveyor):
        hands.draw()
        hands.wait(0.01)
    return strip


def test_the_table_lists_fired_and_planned_burns_and_is_edited_by_mouse(playing):
    """The climb from 6,678 km with 2,426 m/s more takes π√(a³/GM), and a lap twice that."""
    hands, screen = playing("geostationary", SMALL)
    hands.press("n", *"2426", "Return", "t", *"100s", "Return")
    plan(hands, 1000)
    hands.press("Escape", "Return")
    hands.wait(1)
    texts = hands.draw()
    assert {"+2,426 m/s", "at the farthest point", "+1,000 m/s"} <= set(texts)
    assert any(text.startswith("in 5 h 16 min") and text.endswith(" s") for text in texts)
    assert any(text.startswith("3,426 of") for text in texts)
    assert "burn 1" not in screen.buttons.boxes
    hands.click(hands.place_of("burn 2"))
    assert any(text.startswith("10 h 33 min → ") for text in hands.draw())
    hands.click(hands.place_of("marker up"))
    assert 1000 < screen.session.plan[1].delta_v < 1010
    hands.click(hands.place_of("new_marker"))
    assert (len(screen.session.plan), screen.planner.selected) == (3, 2)


def test_a_distant_burn_is_timed_to_the_second(playing):
    hands, _ = playing("window-to-mars", SMALL)
    hands.press("n", "t", *"100d2h3min4s", "Return")
    assert "in 100 d 02 h 03 min 04 s" in hands.draw()


def test_three_goals_five_beacons_and_many_burns_fit_with_the_briefing(own):
    zone = table("zone", name="Sky", inner="9000 km", from_angle="10 deg", to_angle="80 deg")
    goals = beacons("9000 km", 0, 70, 140, 210, 280)
    goals += table("goal", kind="dwell", zone="Sky", time="1 h") + circle_goal("9000 km")
    briefing = "Pass every beacon, stay an hour in the sky, and settle on the ring. " * 2 + "Go."
    text = level_text(zone + goals, top='time_limit = "9 d"', craft='fuel = "2 km/s"')
    hands, screen = own(text.replace("Fly.", briefing))
    plan(hands, *[10] * 9)
    hands.press("Tab", "Tab", "Tab")
    hands.draw()
    assert misfits(hands) == []
    left = layout(hands.pen.size).left
    column = [text for text, box in hands.pen.written if holds(left, complex(*box.center))]
    assert briefing in " ".join(column)
    assert {*"ABCDE", "Pass 5 beacons", "Reach the target orbit", "not yet"} <= set(column)
    assert screen.buttons.boxes["new_marker"].bottom <= left.bottom
    hands.click(hands.place_of("fold ↓"))
    assert screen.planner.selected > 2


def test_goals_go_from_waiting_to_planned_to_done(playing):
    hands, screen = playing("service-round", SMALL)
    session = screen.session

    def stages():
        hands.wait(0.05)
        return [each.stage for each in standings(screen.flight_view)]

    assert stages() == [GoalStage.OPEN, GoalStage.WAITING]
    session.show(session.level.solution, from_start=True)
    assert stages() == [GoalStage.PLANNED] * 2
    assert all(r.met for each in standings(screen.flight_view) for r in each.readings)
    assert {"1 · Weather satellite", "2 · Station"} <= set(hands.draw())
    session.seek(session.flight.goal_times[0] + 60)
    assert stages() == [GoalStage.DONE, GoalStage.PLANNED]


@pytest.mark.parametrize("bound", Bound)
def test_a_gauge_moves_one_way_and_holds_any_value(bound):
    reading = Reading("", Measure.DURATION, 0, 0 if bound is Bound.AT_MOST else 100, 10, bound)
    values = 0, 9, 11, 89, 91, 100, 109, 111, 1e9, math.inf
    places = [gauge_position(replace(reading, value=value)) for value in values]
    assert places == sorted(set(places))
    assert 0 <= places[0] < places[-1] <= 1


def test_speed_that_cannot_be_cancelled_is_not_graded_on_a_wide_miss(playing):
    hands, _ = playing("service-round")
    hands.press("n")
    assert {"Sideways speed", "Gap between orbits"} & set(hands.draw()) == {"Gap between orbits"}


def test_the_phase_angle_is_the_one_at_the_marker(playing):
    """The Earth gains 360/365.25 − 360/687 degrees a day on Mars."""
    hands, _ = playing("window-to-mars")

    def angle(label):
        texts = hands.draw()
        return float(texts[texts.index(label) - 1].split("°")[0])

    now = angle("Phase angle")
    hands.press("n", "t", *"100d", "Return")
    assert angle("Phase angle at burn 1") == pytest.approx(now - 46.16, abs=0.1)


def test_the_second_goal_of_a_tour_is_listed_and_drawn(playing):
    hands, screen = playing("endless-hard-7")
    hands.draw()
    texts = hands.draw()
    assert screen.mission.level.goals[1].summary() in texts
    assert any(text.startswith("2 · ") for text in texts)


def test_the_rock_that_is_hit_is_drawn_at_the_cross_and_a_gap_is_seen_as_one(playing):
    hands, screen = playing("debris-belt")

    def nearest_rock():
        crossing = min(crossings(screen.flight_view), key=lambda each: each.time)
        assert len(crossing.places) == 30
        return min(abs(place - crossing.craft) for _rock, place in crossing.places)

    plan(hands, 1143)
    assert nearest_rock() == pytest.approx(1100e3)
    assert "Debris then" in hands.draw()
    hands.press("t", *"72min", "Return")
    assert nearest_rock() > 3000e3


def test_a_click_that_misses_the_path_leaves_the_next_hold_to_the_marker(playing):
    hands, screen = playing("firecracker")
    hands.press("n")
    hands.wait(2)
    hands.draw()
    view = screen.camera.view
    hands.click(view.origin + 0.6 * (view.point(screen.flight_view.craft.position) - view.origin))
    hands.press("Down")
    (burn,) = screen.session.flight.burns
    assert burn.delta_v < 0
    assert burn.time > screen.session.time


def test_a_click_near_a_beacon_on_the_path_snaps_to_it(own):
    hands, screen = own(level_text(beacons("7100 km", 100) + circle_goal("9000 km")))
    hands.press("space")
    hands.click(screen.camera.view.point(cmath.rect(7e6, math.radians(102))))
    place = screen.flight_view.focus.burn.orbit.position
    assert math.degrees(cmath.phase(place)) == pytest.approx(100, abs=0.05)
    assert "at a beacon" in hands.draw()


def test_the_strip_and_the_map_are_dragged_undone_and_kept_clear_of_the_path(playing):
    hands, screen = playing("molniya", SMALL)
    plan(hands, 2400)
    survey(hands, lambda surveyor: surveyor.curve and not surveyor.is_stale)
    assert not screen.strip.is_open  # So early in the campaign, it must be asked for.
    hands.press("x")
    strip = survey(hands, lambda surveyor: surveyor.curve and not surveyor.is_stale)
    session = screen.session
    before, trial = session.plan, strip.surveyor.trial
    hands.click(complex(*strip.plot.center))
    assert session.plan[0].at == pytest.approx(trial.time_at(0.5), rel=0.01)
    assert session.plan[0].delta_v == 2400
    hands.press("z", "x")
    assert session.plan == before
    survey(hands, lambda surveyor: surveyor.landscape.passes)
    hands.click(complex(strip.plot.centerx, strip.plot.top + strip.plot.height / 4))
    assert session.plan[0].delta_v == pytest.approx(session.level.craft.fuel / 2, rel=0.03)
    hands.wait(3)
    view = screen.camera.view
    assert view.origin.imag + view.radius(session.level.goals[0].reach) < strip.box.top
    hands.draw()
    assert misfits(hands) == []


def test_once_the_strip_is_worked_out_the_picture_stands_still(playing):
    hands, _ = playing("molniya", SMALL)
    plan(hands, 2400)
    hands.press("x")
    survey(hands, lambda surveyor: surveyor.progress == 1)
    hands.step = 0.5
    hands.wait(40)  # Until the camera has settled, and every new control has been introduced.
    pictures = set()
    for _ in range(4):
        hands.wait(0.1)
        hands.draw()
        pictures.add(hands.pen.surface.get_buffer().raw)
    assert len(pictures) == 1


@pytest.mark.parametrize("mission", ["debris-belt", "service-round"])
def test_with_no_preview_nothing_but_the_size_depends_on_the_size(playing, mission):
    hands, _ = playing(mission, SMALL)
    hands.app.saved.change_settings(every_control=True)  # No introduction comes or goes.
    screen = FlightScreen(hands.app, find_mission(mission), preview=False)
    hands.app.show(screen)
    hands.wait(0.05)
    seen = []
    for size in ("688", "1143"):
        hands.press(*"n" * (not seen), *size, "Return", "x")
        hands.wait(3)
        hands.draw()
        seen.append({text for text in hands.draw() if "m/s" not in text and "×" not in text})
        assert (crossings(screen.flight_view), screen.strip.covered) == ((), [])
    assert seen[0] == seen[1]


def test_a_puzzle_keeps_back_its_par_and_its_chart(playing):
    hands, screen = playing("linger", SMALL)
    plan(hands, 950)
    strip = survey(hands, lambda surveyor: surveyor.curve and not surveyor.is_stale)
    assert not strip.is_open
    texts = hands.draw()
    assert "win to see par" in texts and not any(text.startswith("par ") for text in texts)
    opened = []
    for _ in range(3):
        hands.press("x")
        opened.append(screen.strip.is_open)
    assert (opened, strip.is_open) == ([True, True, False], False)


def test_a_later_drill_opens_its_chart_unasked(playing):
    hands, _ = playing("window-to-mars", SMALL)
    plan(hands, 2900)
    assert survey(hands, lambda surveyor: surveyor.curve and not surveyor.is_stale).is_open


def test_the_chart_gives_the_miss_at_the_burn_as_its_axis_does(playing):
    """The axis lies at 96°, and is wanted at 270°."""
    hands, _ = playing("molniya", SMALL)
    plan(hands, 2415)
    survey(hands, lambda surveyor: surveyor.curve and not surveyor.is_stale)
    hands.press("x")
    assert {"96.0°", "Here: 174°"} <= set(hands.draw())


def test_a_refused_burn_meets_no_goal_and_takes_no_fuel(playing):
    hands, screen = playing("out-of-range", SMALL)
    screen.session.show((Burn(300.0, 1920.0), Burn(Apsis.APOAPSIS, 400.0)), from_start=True)
    hands.wait(0.05)
    view = screen.flight_view
    assert view.fault and view.flight.goal_times and not view.goal_times
    assert "1,280 m/s to spare" in hands.draw()  # Of 3,200.


def test_beacons_are_lettered_through_the_level(playing):
    hands, _ = playing("there-and-back", SMALL)
    assert {"Pass beacon A", "Pass beacon B"} <= set(hands.draw())


def test_a_path_is_marked_where_the_time_runs_out(own):
    """A lap at 7,000 km takes 97 minutes."""
    for limit, is_marked in (("1 h", True), ("5 h", False)):
        hands, _ = own(level_text(beacons("9000 km", 0), top=f'time_limit = "{limit}"'))
        assert ("Time runs out" in hands.draw()) == is_marked


def test_a_gauge_of_nothing_is_empty():
    assert gauge_position(Reading("", Measure.DURATION, 0, 9900, 500, Bound.AT_LEAST)) == 0


def test_a_period_has_a_ring_only_for_a_burn_at_the_apsis_that_it_counts_on(playing):
    hands, screen = playing("lesson-one-day")
    screen.take_plan((Burn(Apsis.PERIAPSIS, 300.0),))
    assert "Farthest point here" in hands.draw()
    screen.take_plan((Burn(Apsis.APOAPSIS, 300.0),))
    assert "Farthest point here" not in hands.draw()


@pytest.mark.parametrize("mission", ["radio-silence", "overtaking"])
def test_pointing_at_the_craft_before_the_start_names_no_earlier_time(playing, mission):
    hands, screen = playing(mission)
    screen.session.seek(0)
    hands.draw()
    view = screen.flight_view
    here = screen.camera.view.point(view.craft.position)
    behind = here - 3 * view.craft.velocity.conjugate() / abs(view.craft.velocity)
    assert screen.map_pointer.time_under(behind, view) >= 0
