"""In the first ten missions the line always gives one true thing to do, and doing it wins."""

from dataclasses import replace

import pytest

from game.mission.flight import fly
from game.mission.plan import Burn
from game.physics.trajectory import Apsis
from game.play.coach import coach
from game.play.flight_view import flight_view
from game.play.session import Session
from game.play.steps import simple_way
from tests.play.test_verdict import flown, said
from tests.support.levels import built_in
from tests.support.player.newcomer import FIRST_TEN, Newcomer, trial


def test_a_newcomer_who_obeys_wins():
    trial("geostationary", 0)


@pytest.mark.long
@pytest.mark.parametrize("seed", range(1, 11))
@pytest.mark.parametrize("mission", FIRST_TEN)
def test_every_newcomer_who_obeys_wins(mission, seed):
    trial(mission, seed)


def test_a_hold_that_goes_on_too_long_is_told_so_and_is_not_left_to_drift():
    player = Newcomer("geostationary")
    player.hold("Up", 7)
    words = [line.split()[0] for line in player.diary[1:]]
    assert words == ["Keep", "Let", "Too"]
    player.hands.wait(3)
    assert not player.eyes.is_running and "Hold ↓ to take some back" in player.said
    player.session.seek(2.5e8)
    player.hands.wait(0.1)
    assert player.said == "That burn was too big. Press Z to undo it." and player.lit_stars < 3


def test_an_early_burn_that_costs_stars_puts_them_out_and_is_offered_back():
    player = Newcomer("round-it-off")
    player.session.plans.edit((Burn(player.session.time, 150.0),))
    player.hands.wait(0.1)
    assert "Press Z" in player.said and player.lit_stars < 3
    assert player.obey() == 3


def test_the_trap_of_a_puzzle_is_named_while_the_burn_is_held_and_once_it_has_fired():
    player = Newcomer("out-of-range")
    player.session.prospects.searcher = None
    player.hold("Up", 9, lambda: player.eyes.is_green("Farthest"))
    assert "far side is where you cannot burn" in player.diary[-1]
    player.hands.wait(1)
    assert player.session.time == 0 and "Z undoes" in player.said


@pytest.mark.parametrize("time", [2700.0, 2764.0])
def test_a_burn_that_is_too_small_anywhere_is_called_so(time):
    """At 1,037 m/s the farthest point is 21,000 km out, and the beacon's edge is at 21,100 km."""
    assert "Burn 1 was too small" in said(flown("plan-ahead", (time, 1037.0)))


def test_of_several_beacons_the_worst_miss_is_named():
    session = flown("one-stone", (2900.0, 1298.4))
    worst = max(session.level.goals[0].readings(session.flight.last_coast), key=lambda r: r.value)
    assert worst.tag != "A" and f"Beacon {worst.tag} is too far off" in said(session)


def test_the_place_to_burn_is_not_marked_during_a_hold():
    player = Newcomer("round-it-off")
    assert player.screen.flight_view.place_to_burn
    player.hands.key("Up", True)
    assert player.screen.flight_view.place_to_burn is None


@pytest.mark.parametrize("size", [750, 795, 809.6, 840])
def test_any_first_burn_that_reaches_the_inner_ring_is_a_step(size):
    level = built_in("out-of-range")
    assert 12_480e3 < fly(level, (Burn(0.0, size),)).last_coast.orbit.apoapsis < 13_520e3
    assert len(simple_way(level, (Burn(0.0, size),)).flight.plan) == 2


@pytest.mark.parametrize("size", [686, 1890])
def test_a_last_burn_of_the_wrong_size_is_no_step_though_another_could_mend_it(size):
    level = built_in("out-of-range")
    assert simple_way(level, (level.solution[0], Burn(Apsis.APOAPSIS, size))) is None


@pytest.mark.parametrize("mission", ["plan-ahead", "out-of-range"])
@pytest.mark.parametrize("wins", [True, False])
def test_a_solution_may_give_a_thrust_factor_or_be_wrong(mission, wins):
    level = built_in(mission)
    factor = fly(level, level.solution).burns[0].thrust_factor if wins else 1.0
    first = Burn(level.solution[0].at, thrust_factor=factor)
    session = Session(replace(level, solution=(first, *level.solution[1:])))
    assert session.is_guided is wins
    session.throttle.begin_burn(1)
    session.tick(1.0)
    assert session.burn_edit.value > 0 and coach(session, flight_view(session)).text
