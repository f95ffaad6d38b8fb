"""Only a way that a person could find counts for green or for blame, and the coach is honest."""

import pytest

from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.play.coach import coach
from game.play.flight_view import flight_view
from game.play.prospects import Finding
from game.play.session import Session
from tests.play.test_verdict import FailingSearcher, flown, said
from tests.support.levels import built_in

# The solver saves the puzzle's trap with three more burns, where its idea needs one.
TRAP = (455.0, 360.0)
RESCUE = TRAP, (19133.0, -36.8), (70512.0, 49.8), (125673.0, 317.2)


def knowing(*burns):
    """A searcher that finds one plan, without the seconds that the real one takes."""
    plan = tuple(Burn(*burn) for burn in burns)

    class Searcher(FailingSearcher):
        def ask(self, query, guesses):
            assert fly(self._level, plan).outcome is Outcome.WON
            self._finding = Finding(
                query, plan if plan[: len(query.fixed)] == query.fixed else None
            )

    return Searcher


def planning(mission, burn, searcher=FailingSearcher):
    session = Session(built_in(mission))
    session.prospects.searcher = searcher(session.level)
    session.plans.edit((Burn(*burn),))
    for _ in range(4):
        view = flight_view(session, 0)
        session.tick(0.25)
    return session, view, coach(session, view, 0).text


def test_a_puzzle_s_trap_is_not_green_though_the_solver_can_save_it():
    session, view, text = planning("one-window", TRAP, knowing(*RESCUE))
    assert session.prospects.outlook(session.plan, 456.0).way
    assert view.readings[0].met and not view.on_target
    assert text == "Farthest point is right. But no simple way on from there is known."
    assert planning("one-window", (1047.0, 364.0))[1].on_target


def test_the_trap_is_blamed_and_not_the_wait_after_it():
    session = flown("one-window", TRAP, until=1e9, searcher=knowing(*RESCUE))
    assert said(session).endswith("Burn 1 is about the right size. Go back and adjust its time.")
    session.undo()
    assert not session.fired


def test_a_burn_that_must_only_be_undone_is_blamed_though_the_tank_could_pay_for_it():
    burns = (0.0, 0.79), (2686.0, 3.86)
    session = flown("gemini-4", *burns, until=1e9, searcher=knowing(*burns, (3154.0, -11.6)))
    assert "Burn 1 went the wrong way. Brake about 4.1" in said(session)


def test_a_crash_gives_both_its_place_and_its_speed():
    text = said(flown("eggshells", (10849.0, -29.0), until=1e9))
    assert "Landing point is off: −19°" in text
    assert "Landing speed is too high: 206 m/s" in text


def test_advice_keeps_the_size_of_a_burn_that_only_needs_another_time():
    burns = (3600.0, 688.0), (9692.0, 615.0), (17013.0, 567.6)
    searcher = knowing(*burns, (28429.0, 496.6))
    session = flown("service-round", *burns, (28396.0, 500.0), until=1e9, searcher=searcher)
    assert said(session).endswith("Burn 4 came too early. Boost about 500 m/s, 33 s later.")


def test_at_a_near_pass_even_a_puzzle_says_to_match_speed():
    session = flown("missed-the-bus", (3821.0, 240.0), (36242.0, 98.0))
    session.playback.notice = None
    assert said(session) == "Paused. Burn, plan a burn, or press Space to fly on."
    session.seek(session.next_stop.time)
    assert said(session) == "You are near enough. Match its speed here: hold Boost (↑)."


def test_nobody_is_sent_on_past_the_one_place_to_burn():
    level = built_in("capture-at-mars")
    session = flown(level, until=fly(level, level.solution).burns[0].time)
    assert said(session) == "Paused. Burn here: the chance may not come again."


@pytest.mark.parametrize(("size", "is_sound"), [(1920.0, True), (1550.0, False)])
def test_a_climb_through_the_belt_is_red_only_if_the_next_burn_cannot_save_it(size, is_sound):
    _session, view, text = planning("van-allen", (297.0, size))
    assert view.flight.outcome is Outcome.TRESPASSED
    assert (view.is_doomed, text.startswith("The way there is clear.")) == (not is_sound, is_sound)
