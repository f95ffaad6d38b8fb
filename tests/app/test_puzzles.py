"""A puzzle needs an idea: the thoughtless player must fall short of it."""

import pytest

from game.files.levels.campaign import campaign
from tests.support.levels import built_in
from tests.support.player.thoughtless import best_stars

PUZZLES = [mission for mission in campaign() if mission.level.puzzle]


@pytest.mark.parametrize(
    "name", ["geostationary", "molniya", "burn-low", "gemini-4", "hit-the-moon"]
)
def test_the_thoughtless_player_is_good_enough_for_a_drill(name):
    assert best_stars(built_in(name)) == 3


def test_it_earns_three_stars_in_no_puzzle_and_finishes_a_third_at_most():
    earned = {mission.id: best_stars(mission.level) for mission in PUZZLES}
    assert [name for name, stars in earned.items() if stars == 3] == []
    assert sum(map(bool, earned.values())) <= len(PUZZLES) / 3
