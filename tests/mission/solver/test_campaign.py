"""The built-in missions. `python -m tests.support.solver.puzzles` solves every puzzle in full."""

from dataclasses import replace

import pytest

from game.files.levels.campaign import campaign
from game.mission.score import par, stars_for
from tests.support.levels import built_in
from tests.support.solver.checks import solved

DRILLS = [mission for mission in campaign() if not mission.level.puzzle]


@pytest.mark.parametrize("mission", DRILLS, ids=lambda mission: mission.id)
def test_the_solver_and_par_are_within_two_per_cent_of_each_other(mission):
    cost = solved(replace(mission.level, solution=())).delta_v
    assert par(mission.level) <= 1.02 * cost
    assert stars_for(mission.level, cost) == 3


@pytest.mark.parametrize("name", ["one-stone", "odd-sizes", "wrong-way", "van-allen", "milk-round"])
def test_a_puzzle_is_won_from_the_level_alone(name):
    solved(replace(built_in(name), solution=()), quick=True)
