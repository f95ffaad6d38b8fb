"""What the flight screen says must not read as something else."""

from game.mission.plan import Burn
from game.ui.menus.debrief import DebriefScreen


def test_a_far_miss_and_its_limit_share_a_unit(playing):
    hands, screen = playing("gemini-6a-meets-7")
    screen.session.plans.edit((Burn(600.0, 30.0),))
    hands.wait(0.1)
    assert screen.flight_view.readings[0].value > 20_000
    assert "needs 1.0 km or less" in hands.draw()
    screen.take_plan(screen.mission.level.solution)
    hands.wait(0.1)
    assert "needs 1,000 m or less" in hands.draw()


def test_after_a_win_the_enter_button_names_the_debrief_and_opens_it(playing):
    hands, screen = playing("geostationary")
    screen.session.plans.edit(screen.mission.level.solution)
    screen.session.seek(screen.session.flight.end_time)
    hands.wait(5)
    hands.press("Escape")
    hands.draw()
    place = next(box for text, box in hands.pen.written if text == "Debrief")
    hands.click(complex(*place.center))
    assert isinstance(hands.app.screen, DebriefScreen)
