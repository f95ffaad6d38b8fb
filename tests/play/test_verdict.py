"""What a failure tells the player to try."""

import math

import pytest

from game.mission.flight import fly
from game.mission.plan import Burn
from game.play.verdict import ending
from tests.support.levels import make_level, table


@pytest.mark.parametrize("clockwise", [False, True])
@pytest.mark.parametrize(("ahead", "advice"), [(150, "Brake less"), (5, "Braking harder")])
def test_a_missed_landing_says_which_way_to_change_the_burn(clockwise, ahead, advice):
    """At 0.8 of a circle's speed e is 0.36, so from 7,000 km the ground is met 34° on."""
    zone = f"{-ahead if clockwise else ahead} deg"
    level = make_level(
        table("goal", kind="land", angle=zone, tolerance="2 deg"),
        orbit=f'radius = "7000 km", clockwise = {str(clockwise).lower()}',
    )
    assert advice in ending(fly(level, (Burn(0.0, thrust_factor=0.8),)), math.inf).advice


@pytest.mark.parametrize(("plan", "advice"), [((), "plan a burn"), ((Burn(0.0, 5.0),), "trim")])
def test_a_missed_meeting_speaks_of_trimming_only_if_there_was_a_burn(plan, advice):
    target = table("target", name="Buoy", orbit='radius = "9000 km"')
    goal = table("goal", kind="flyby", target="Buoy", distance="1 km")
    level = make_level(target + goal, top='time_limit = "1 h"')
    assert advice in ending(fly(level, plan), math.inf).advice
