"""What a lost flight is told, and where going back leads."""

from dataclasses import replace
from time import sleep

import pytest

from game.files.levels.campaign import campaign
from game.mission.continuation import dead_end
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.physics.trajectory import Apsis
from game.play.coach import coach
from game.play.flight_view import flight_view
from game.play.planner import Planner
from game.play.prospects import Finding
from game.play.session import Session
from game.play.solver_job import BackgroundSearcher
from tests.support.levels import built_in, circle_goal, make_level, table
from tests.support.player.blunderer import ImmediateSearcher


class FailingSearcher(ImmediateSearcher):
    """Stands for a search that finds nothing, which takes the real one some seconds."""

    def ask(self, query, guesses):
        self._finding = Finding(query, None)


def flown(level, *burns, until=None, searcher=FailingSearcher):
    """Fires burns by hand, each given as a time and a size, and lets the game think it over."""
    session = Session(built_in(level) if isinstance(level, str) else level)
    session.prospects.searcher = searcher and searcher(session.level)
    for time, size in burns:
        session.seek(time)
        session.plans.edit((*session.plan, Burn(time, size)))
    session.seek(session.time if until is None else until)
    for _ in range(8):
        _ = session.loss
        session.tick(0.25)
    return session


def said(session):
    loss = session.announced_loss
    if loss:
        return " ".join(filter(None, (loss.title, loss.shortfall, loss.advice)))
    return coach(session, flight_view(session)).text


@pytest.mark.parametrize("clockwise", [False, True])
@pytest.mark.parametrize(("ahead", "advice"), [(150, "too big"), (20, "too small")])
def test_a_missed_landing_says_which_way_to_change_the_burn(clockwise, ahead, advice):
    """At 0.8 of a circle's speed e is 0.36, so from 7,000 km the ground is met 34° on."""
    zone = f"{-ahead if clockwise else ahead} deg"
    level = make_level(
        table("goal", kind="land", angle=zone, tolerance="2 deg"),
        orbit=f'radius = "7000 km", clockwise = {str(clockwise).lower()}',
        top='time_limit = "1 h"\nmax_burns = 1',
    )
    session = flown(level, (0.0, -0.2 * 7546), until=1e9)
    assert session.ending.outcome is Outcome.CRASHED
    assert advice in said(session)


def test_a_missed_meeting_gives_the_size_of_the_miss():
    """Two circles are nearest when in line, which these are at the start."""
    target = table("target", name="Buoy", orbit='radius = "9000 km"')
    goal = table("goal", kind="flyby", target="Buoy", distance="100 km")
    session = flown(make_level(target + goal, top='time_limit = "1 h"'), until=1e9)
    assert said(session) == (
        "Out of time Closest approach is too far off: 2,000 km (needs 100 km or less)."
        " You pass below it."
    )


def test_the_burn_that_lost_it_is_named_and_undone_however_many_followed():
    session = flown("round-it-off", (100.0, 1064.0), (9000.0, -200.0), (20000.0, -336.0))
    assert said(session).startswith("Out of fuel")
    assert "Burn 1 came too early. Boost about 1,064 m/s at the farthest point." in said(session)
    session.undo()
    assert (session.plan, session.time, session.loss) == ((), 100.0, None)


@pytest.mark.parametrize(
    ("mission", "burns", "advice"),
    [
        ("turn-the-ellipse", [(0.0, 2400.0)], "too early. Boost about 846 m/s, 2 h 14 min later."),
        ("burn-low", [(0.0, 1400.0)], "too early. Boost about 1,184 m/s at the closest point."),
        ("the-long-way-round", [(0.0, -827.0), (429e3, -3013.0)], "wrong way. Boost about 157"),
        ("geostationary", [(500.0, 6200.0)], "too big. Boost about 2,426 m/s there."),
    ],
)
def test_an_empty_tank_gets_advice_of_its_own(mission, burns, advice):
    session = flown(replace(built_in(mission), puzzle=False), *burns)
    assert said(session).startswith("Out of fuel")
    assert advice in said(session)


def test_a_crash_with_no_burn_is_not_told_to_brake_less():
    orbit = 'periapsis = "6399.999 km", eccentricity = 1.4, true_anomaly = "-125 deg"'
    primary = 'name = "World"\nradius = "6400 km"\ngm = "4e14 m^3/s^2"'
    session = flown(make_level(orbit=orbit, primary=primary), until=1e9)
    assert "dips 1.0 m below the surface. No burn was made in time. Boost" in said(session)
    session.undo()
    boost = session.reminder.way.next_burn
    assert fly(session.level, (Burn(session.time, boost.delta_v),)).outcome is Outcome.UNFINISHED


def test_a_failed_search_is_called_only_that_and_can_be_waved_away():
    level = built_in("molniya")
    session = flown(replace(level, assist=replace(level.assist, teach=())), (0.0, 2423.6))
    assert session.ending is None
    assert said(session).startswith("No way to win from here was found Axis angle is off: ")
    session.fly_on_regardless()
    assert said(session).startswith("Axis angle is off: ")


def test_a_climb_past_the_deadline_names_the_deadline():
    drill = replace(built_in("the-long-way-round"), puzzle=False)
    assert "after the deadline. Burn 1 was too big" in said(flown(drill, (0.0, 260)))


def test_a_near_miss_that_can_be_mended_is_named_with_its_size():
    """By vis-viva, this brake leaves the farthest point 220 km above the band."""
    level = built_in("capture-at-mars")
    orbit, radius = level.start, level.primary.radius
    axis = orbit.periapsis + radius + 16_620e3
    speeds = [
        (orbit.gm * each / orbit.periapsis) ** 0.5
        for each in (2 - 2 * orbit.periapsis / axis, 1 + orbit.eccentricity)
    ]
    session = flown(level, (fly(level, level.solution).burns[0].time, speeds[0] - speeds[1]))
    miss = "Farthest point is too high: 16,620 km up (needs 16,000 ± 400 km up)."
    assert said(session) == f"{miss} Not there yet: hold Brake ↓ again."


def test_a_pass_that_was_let_go_by_is_blamed_on_waiting_and_gone_back_to():
    session = flown("capture-at-mars", until=1e5)
    assert "No burn was made in time. Brake about 1,118 m/s at the closest point." in said(session)
    session.undo()
    here = abs(session.flight.state_at(session.time).position)
    assert here == pytest.approx(session.level.primary.radius + 600e3)
    assert said(session) == "Brake about 1,118 m/s now."


def test_after_going_back_the_clock_stops_for_the_burn_that_was_advised():
    session = flown("turn-the-ellipse", (0.0, 2400.0))
    session.undo()
    session.toggle_pause()
    for _ in range(30):
        session.tick(1)
    assert session.time == 8065


def test_a_puzzle_is_told_which_burn_but_not_what_to_do():
    level = make_level(circle_goal("9000 km"), top="puzzle = true", craft='fuel = "1 km/s"')
    advice = "Burn 1 is in a good place, but needs another size or direction."
    assert flown(level, (0.0, 1000.0)).loss.advice == advice
    assert flown(level, (0.0, 900.0), (9.0, 100.0)).loss.advice.endswith(f"at burn 1. {advice}")


@pytest.mark.parametrize(("burn", "what"), [((0.0, 299.0), "time"), ((16889.0, 330.0), "size")])
def test_a_puzzle_s_burn_that_is_nearly_right_is_to_be_adjusted(burn, what):
    assert said(flown("milk-round", burn)).endswith(f"Go back and adjust its {what}.")


def test_a_planned_burn_that_does_half_the_job_is_told_what_is_left():
    session = Session(built_in("milk-round"))
    session.plans.edit((Burn(15000.0, 299.0),))
    text = coach(session, flight_view(session, 0), 0).text
    assert text.startswith(
        "Fly past Relay: on course. Next: Fly past Telescope. Closest approach is"
    )
    assert "Slide" not in text  # It is a puzzle.
    session = Session(replace(session.level, puzzle=False))
    session.plans.edit((Burn(15000.0, 299.0),))
    assert coach(session, flight_view(session, 0), 0).text == f"{text} Slide the burn later (→)."


@pytest.mark.parametrize(("lead", "word"), [(-23, "early"), (-3, "late")])
def test_a_pass_across_a_target_s_path_is_early_or_late(lead, word):
    """Straight up from 7,000 km, 9,000 km is reached in about 320 s, as the buoy goes 13°."""
    orbit = 'position = ["7000 km", "0 km"], velocity = ["7546 m/s", "1 m/s"]'
    buoy = table("target", name="Buoy", orbit=f'radius = "9000 km", true_anomaly = "{lead} deg"')
    goal = table("goal", kind="flyby", target="Buoy", distance="10 km")
    level = make_level(buoy + goal, orbit=orbit, top='time_limit = "330 s"')
    assert said(flown(level, until=1e9)).endswith(f"You get there {word}.")


def test_a_refused_burn_is_given_as_the_cause():
    session = Session(built_in("out-of-range"))
    session.prospects.searcher = FailingSearcher(session.level)
    session.plans.edit((Burn(297.0, 1920.0), Burn(Apsis.APOAPSIS, 1280.0)))
    session.seek(1e9)
    for _ in range(8):
        _ = session.loss
        session.tick(0.25)
    assert "Burn 2 is refused: the engine cannot fire in this zone" in said(session)


def test_too_little_fuel_does_not_hide_a_crash():
    text = said(flown("about-face", (0.0, -2400.0)))
    assert text.startswith("About to crash, with too little fuel to win This path crashes into")


def test_nobody_is_told_to_burn_where_the_engine_is_barred_or_all_is_lost():
    zone = table("zone", rule="no-burn", from_angle="10 deg", to_angle="100 deg")
    assert said(flown(make_level(zone), until=900)).startswith("No burn here: the engine cannot")
    assert "Burn here" in said(flown(make_level(zone), until=3000))
    session = flown("geostationary", (0.0, 6200.0))
    assert "Burn here" not in coach(session, flight_view(session)).text


def test_a_planned_burn_that_lost_is_kept_to_be_mended():
    session = Session(built_in("geostationary"))
    planner = Planner(session)
    planner.place(300.0)
    planner.set_size(6200)
    session.seek(900)
    session.undo()
    assert (session.plan, session.fired, session.time) == ((Burn(300.0, 6200),), (), 0)


@pytest.mark.parametrize(("fuel", "is_proved"), [(3100, True), (3130, False)])
def test_too_little_fuel_is_claimed_only_below_what_an_escape_costs(fuel, is_proved):
    """From a circle at 7,000 km it costs (√2 − 1) × 7,546 = 3,126 m/s."""
    level = make_level(
        table("goal", kind="escape"),
        craft=f'fuel = "{fuel} m/s"',
        primary='name = "World"\nradius = "6999 km"\ngm = "398600.4 km^3/s^2"',
    )
    assert (flown(level).ending is not None) == is_proved


def test_the_solver_answers_from_a_process_of_its_own():
    """No closed form splits a burn for a capped engine."""
    session = flown("mangalyaan", (0.0, 5.0), searcher=None)
    assert session.way is None
    session.prospects.searcher = searcher = BackgroundSearcher(session.level)
    while not session.prospects.outlook(session.fired, session.time).is_settled:
        session.tick(0.05)
        sleep(0.05)
    session.prospects.close()
    assert searcher.works
    assert fly(session.level, session.way.flight.plan).outcome is Outcome.WON
    assert session.way.flight.plan[0] == Burn(0.0, 5.0)


@pytest.mark.parametrize("mission", campaign(), ids=lambda mission: mission.id)
def test_no_flight_on_the_way_to_a_win_is_proved_lost(mission):
    level = mission.level
    for count in range(len(level.solution)):
        assert dead_end(fly(level, level.solution[:count])) is None


def test_advice_for_a_far_encounter_is_a_round_figure_that_the_coach_goes_on_from():
    level = built_in("to-mars")
    session = flown(level, (level.solution[0].at, level.craft.fuel))
    assert said(session).endswith("Boost about 3,552 m/s there. Expect to fine-tune it.")


@pytest.mark.parametrize("laps", [0.2, 0.6, 1.0, 2.7])
def test_skip_and_burn_here_name_only_the_place_for_the_next_burn(laps):
    """The transfer orbit takes 37,980 s, and its second burn is made 42,164 km out."""
    session = flown("geostationary", (0.0, 2425.7), until=laps * 37980)
    assert "press Enter" in said(session)
    session.skip()
    for _ in range(4):
        session.tick(0.25)
    assert abs(flight_view(session).craft.position) == pytest.approx(42164e3, rel=1e-3)
    assert "Hold Boost" in said(session)


def test_a_burn_that_spoils_a_step_is_offered_back():
    session = flown("geostationary", (0.0, 2425.7), (37980.0, 40.0), searcher=None)
    assert said(session) == "That was not the place to burn. Press Z to undo it."


@pytest.mark.parametrize(("first", "wait"), [(747.7, 5200.0), (795.5, 5350.0)])
def test_a_held_burn_is_not_green_on_its_way_to_a_win(first, wait):
    """On the way the orbit is round, and its closest point is already on the inner ring."""
    session = flown("out-of-range", (0.0, first), until=wait)
    session.throttle.begin_burn(1)
    while not (view := flight_view(session)).on_target and not session.burn_edit.at_limit:
        session.tick(0.05)
    assert view.on_target
    assert view.forecast is Outcome.WON
