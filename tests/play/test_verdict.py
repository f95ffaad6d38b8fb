"""What a lost flight is told, and where going back leads."""

import pytest

from game.mission.flight import Outcome
from game.mission.plan import Burn
from game.play.session import Session
from tests.support.levels import make_level, table


def flown(level, *burns, until=1e9):
    session = Session(level)
    for burn in burns:
        session.seek(burn.at)
        session.plans.edit((*session.plan, burn))
    session.seek(until)
    return session


@pytest.mark.parametrize("clockwise", [False, True])
@pytest.mark.parametrize(("ahead", "advice"), [(150, "too big"), (20, "too small")])
def test_a_missed_landing_says_which_way_to_change_the_burn(clockwise, ahead, advice):
    """At 0.8 of a circle's speed e is 0.36, so from 7,000 km the ground is met 34° on."""
    zone = f"{-ahead if clockwise else ahead} deg"
    level = make_level(
        table("goal", kind="land", angle=zone, tolerance="2 deg"),
        orbit=f'radius = "7000 km", clockwise = {str(clockwise).lower()}',
        top='time_limit = "1 h"',
    )
    session = flown(level, Burn(0.0, -0.2 * 7546))
    assert session.ending.outcome is Outcome.CRASHED
    assert advice in session.loss.advice
