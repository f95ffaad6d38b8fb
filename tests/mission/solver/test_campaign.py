from dataclasses import replace

import pytest

from game.files.levels.campaign import campaign
from game.mission.score import par, stars_for
from tests.support.solver.checks import solved


@pytest.mark.parametrize("mission", campaign(), ids=lambda mission: mission.id)
def test_the_solver_and_par_are_within_two_per_cent_of_each_other(mission):
    cost = solved(replace(mission.level, solution=())).delta_v
    assert par(mission.level) <= 1.02 * cost
    assert stars_for(mission.level, cost) == 3
