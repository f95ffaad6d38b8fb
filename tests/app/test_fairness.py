"""Every mission can be won from the screen alone, by hands that are late and shaky."""

from itertools import islice

import pytest

from game.files.levels.campaign import campaign, find_mission
from tests.support.levels import long_if_among_bodies
from tests.support.player.hands import SimulatedHands
from tests.support.player.moon_recipes import RECIPES
from tests.support.player.player import Player

WINS, TRIES = 9, 10
MOST_INPUTS = 30  # For a puzzle, whose difficulty must lie in the idea and not in the aim.


def wins(mission, seed):
    hands = SimulatedHands(step=0.1)
    hands.app.play(mission)
    hands.wait(0.05)
    player = Player(hands, seed, mouse=seed % 2 == 1)
    RECIPES[mission.id](player)
    return player.fly_it() and (player.inputs <= MOST_INPUTS or not mission.level.puzzle)


@pytest.mark.parametrize("mission", [long_if_among_bodies(each) for each in campaign()])
def test_a_player_with_human_errors_wins_nine_times_in_ten(mission):
    won = (seed for seed in range(TRIES) if wins(mission, seed))
    assert len(list(islice(won, WINS))) == WINS


@pytest.mark.parametrize(("name", "seed"), [("apollo-8", 1), ("voyager", 0)])
def test_it_wins_among_several_bodies_by_mouse_and_by_keyboard(name, seed):
    assert wins(find_mission(name), seed)
