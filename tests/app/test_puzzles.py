"""A puzzle needs an idea: the thoughtless player must fall short of it."""

import pytest

from game.files.levels.campaign import campaign
from tests.support.levels import built_in
from tests.support.player.thoughtless import best_stars

PUZZLES = [mission for mission in campaign() if mission.level.puzzle]


@pytest.mark.parametrize("name", ["geostationary", "molniya", "burn-low", "gemini-4"])
def test_the_thoughtless_player_is_good_enough_for_a_drill(name):
    assert best_stars(built_in(name)) == 3


def test_it_also_finds_its_way_to_a_moon():
    assert best_stars(built_in("hit-the-moon")) >= 2


def case(mission):
    """It has hundreds of things to try where there is a rendezvous, or an encounter to fly."""
    is_slow = mission.level.secondaries or any(m.is_rendezvous for m in mission.level.meetings)
    return pytest.param(mission, id=mission.id, marks=[pytest.mark.long] if is_slow else [])


@pytest.mark.parametrize("mission", [case(each) for each in PUZZLES])
def test_it_finishes_no_puzzle(mission):
    assert best_stars(mission.level) == 0
