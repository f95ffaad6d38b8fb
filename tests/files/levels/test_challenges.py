"""Each of the campaign's challenges needs another route, and its own solution proves that."""

import pytest

from game.files.levels.campaign import campaign
from game.mission.flight import Outcome, fly
from game.mission.score import challenges_met

challenges = pytest.mark.parametrize(
    ("level", "challenge"),
    [
        pytest.param(mission.level, challenge, id=f"{mission.id}: {challenge.title}")
        for mission in campaign()
        for challenge in mission.level.challenges
    ],
)


@challenges
def test_its_own_solution_meets_it_with_room_to_spare(level, challenge):
    flight = fly(level, challenge.solution)
    assert challenge in challenges_met(flight, previewed=False)
    assert len(flight.burns) == len(challenge.solution)
    assert 1.08 * flight.end_time <= challenge.time_limit
    assert 1.08 * flight.delta_v <= challenge.fuel
    assert fly(level.under(challenge), challenge.solution).outcome is Outcome.WON


@challenges
def test_the_missions_own_solution_does_not_meet_it(level, challenge):
    assert challenge not in challenges_met(fly(level, level.solution), previewed=False)


def test_at_least_twenty_missions_have_one():
    assert sum(bool(mission.level.challenges) for mission in campaign()) >= 20
