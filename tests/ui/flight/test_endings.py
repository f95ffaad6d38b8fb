"""The scene between a win and its debrief."""

from dataclasses import replace

import pygame
import pytest

from game.files.levels.campaign import campaign, find_mission
from game.files.resources import ASSETS
from game.mission.bodies import CraftModel
from game.mission.finale import Finale
from game.mission.flight import fly
from game.play.cues import Cue
from game.play.finales import finale_of
from game.ui.draw.pen import Pen
from game.ui.flight.endings.show import EndingShow
from game.ui.menus.debrief import DebriefScreen
from tests.support.author import Author
from tests.support.levels import built_in


def show_of(name):
    level = built_in(name)
    return EndingShow(fly(level, level.solution))


def picture(show, seconds, *, still=False):
    pygame.font.init()
    pen = Pen(pygame.Surface((256, 150), 0, 32))
    pen.reduced_motion = still
    show.draw(pen, seconds, "Any key skips")
    boxes = [box for _text, box in pen.written]
    assert all(pen.area.contains(box) and len(box.collidelistall(boxes)) == 1 for box in boxes)
    return pygame.image.tobytes(pen.surface, "RGB")


def win(playing, name="geostationary"):
    hands, screen = playing(name)
    screen.session.plans.edit(screen.mission.level.solution)
    screen.session.seek(screen.session.flight.end_time)
    hands.wait(2)
    return hands, screen


def test_every_scene_is_reached_and_moves_unless_motion_is_reduced():
    flights = (fly(mission.level, mission.level.solution) for mission in campaign())
    examples = {finale_of(flight): flight for flight in flights}
    level = built_in("firecracker")  # With fuel to stop on, it lands on its rockets.
    craft = replace(level.craft, fuel=300.0, model=CraftModel.CAPSULE)
    soft = fly(replace(level, craft=craft), level.solution)
    examples[finale_of(soft)] = soft
    assert set(examples) == set(Finale)
    for finale, flight in examples.items():
        show = EndingShow(flight)
        assert len({picture(show, seconds) for seconds in (0.9, 2.0, 3.5)}) == 3, finale
        assert picture(show, 0, still=True) == picture(show, 4, still=True), finale


@pytest.mark.parametrize(
    ("name", "figure"),
    [("geostationary", "23 h 56 min"), ("molniya", "11 h 58 min"), ("dart", "2.69 mm/s")],
)
def test_the_caption_gives_the_flights_own_figures(name, figure):
    assert figure in show_of(name).scene.caption()[1]


def test_each_sound_is_heard_once_in_its_turn():
    show = show_of("splashdown")
    heard = [cue for frame in range(130) for cue in show.cues(frame / 30)]
    assert heard == [Cue.ROAR, Cue.BURN, Cue.SPLASH]


def test_the_scene_comes_between_the_win_and_the_debrief(playing):
    hands, screen = win(playing)
    assert "On the air" in hands.draw()
    assert screen.mission.best(hands.app.saved)
    hands.wait(3)
    assert isinstance(hands.app.screen, DebriefScreen)
    hands.press("Escape")
    hands.wait(1)
    assert hands.app.screen is screen
    assert "On the air" not in hands.draw()


@pytest.mark.parametrize("key", ["Return", "Escape", "z", "space", "Up"])
def test_any_key_skips_it_and_does_nothing_else(playing, key):
    hands, screen = win(playing)
    plan = screen.session.plan
    hands.press(key)
    assert isinstance(hands.app.screen, DebriefScreen)
    assert screen.session.plan == plan


def test_a_click_that_skips_it_presses_no_button_of_the_debrief(playing):
    hands, _screen = win(playing)
    hands.press("Return")
    hands.draw()
    place = hands.place_of("replay")
    hands, _screen = win(playing)
    hands.move(place)
    hands.button(True)
    hands.wait(1)
    hands.draw()
    hands.button(False)
    assert isinstance(hands.app.screen, DebriefScreen)


def test_the_editor_offers_the_scenes_that_suit_the_last_goal():
    author = Author(find_mission("missed-the-bus"))
    author.draw()
    while not (arrows := [name for name in author.app.screen.buttons.usable if "ending" in name]):
        author.tap("form next")
    chosen = []
    for _step in range(4):
        author.tap(arrows[-1])
        chosen.append(author.draft.get("ending"))
    assert chosen == ["docking", "alongside", "flypast", None]


def test_the_exhibits_moon_dive_is_a_dive():
    level = find_mission(str(ASSETS / "kiosk" / "moon-landing.toml")).level
    assert finale_of(fly(level, level.solution)) is Finale.IMPACT
