"""The title comes before all that it can do without, and the rest follows in good time."""

import json
import subprocess
import sys

import numpy as np
import pygame
import pytest

from game.files.levels.campaign import campaign
from game.files.saves.saved import BestFlight, SavedData
from game.ui.flight.map.planet_art import FACES, LOOKS, face_file, stored_picture, stored_sides
from game.ui.flight.screen import FlightScreen
from game.ui.menus.title import _up_and_down
from game.ui.widgets.help import HelpScreen
from tests.support.player.hands import SimulatedHands
from tools.faces import painted

LEFT_FOR_LATER = {
    "filelock",
    "game.app.recovery",
    "game.labs.view.tether",
    "game.mission.flight",
    "game.mission.level",
    "game.physics.power_orbit",
    "game.physics.two_body",
    "game.ui.flight.screen",
    "game.ui.menus.settings",
    "game.ui.widgets.controls",
    "game.ui.widgets.help",
    "numpy.polynomial",
    "numpy.random",
    "pydantic",
    "pymunk",
    "tomlkit",
    "webbrowser",
}
LAUNCH = """
import json, sys
from game.cli.main import main
from game.app.window import Loop

step, seen = Loop.step, []

def watched(loop):
    step(loop)
    app = loop._app
    if not seen or not app.preloader.is_under_way:
        seen.append([list(app.screen.buttons.boxes), list(sys.modules)])
    app.running = len(seen) < 2

Loop.step = watched
main(["--size", "1024x600"])
print(json.dumps(seen))
"""


def test_a_returning_players_title_waits_for_no_heavy_library_and_the_rest_follows(home):
    saved, first = SavedData(home), campaign()[0]
    saved.change_settings(language="de")
    saved.record(first.key, BestFlight.of(3, 1, first.level.solution))
    output = subprocess.check_output([sys.executable, "-c", LAUNCH], timeout=120)
    (buttons, at_first), (_buttons, later) = json.loads(output)
    assert {"play", "missions", "settings"} <= set(buttons)
    assert LEFT_FOR_LATER & set(at_first) == set()
    assert LEFT_FOR_LATER - set(later) == set()
    assert not {"scipy", "PIL"} & {*at_first, *later}


def test_only_the_command_limits_the_threads_of_numpy(monkeypatch):
    monkeypatch.delenv("OPENBLAS_NUM_THREADS")
    script = (
        "import os, sys, game.physics, game.cli.main as cli\n"
        "threads = lambda: print(os.environ.get('OPENBLAS_NUM_THREADS'), file=sys.stderr)\n"
        "threads(); cli.main(); threads()"
    )
    done = subprocess.run([sys.executable, "-c", script, "tally"], capture_output=True, text=True)
    assert done.stderr.split() == ["None", "1"]


@pytest.mark.parametrize(("keys", "screen"), [((), FlightScreen), (("F1",), HelpScreen)])
def test_play_pressed_while_loading_is_obeyed_unless_the_player_moves_on(keys, screen):
    hands = SimulatedHands((1024, 600))
    hands.app.preloader.is_under_way = True
    hands.draw()
    hands.press("Return", *keys)
    assert not isinstance(hands.app.screen, FlightScreen)
    hands.app.preloader.is_under_way = False
    hands.wait(0.1)
    assert isinstance(hands.app.screen, screen)


def test_the_titles_flight_joins_up_with_its_own_start():
    legs, seconds = _up_and_down(3.986e14)
    assert [leg.orbit.eccentricity for leg in legs[1::2]] == pytest.approx([0, 0], abs=1e-6)
    assert abs(legs[-1].orbit.state_at(seconds).position - legs[0].orbit.position) < 1


def test_a_missions_title_is_its_levels():
    assert [each.title for each in campaign()] == [each.level.title for each in campaign()]


def test_the_stored_faces_are_those_that_the_tool_paints():
    names = {face_file(name, side) for name in LOOKS for side in stored_sides(name)}
    assert {path.name for path in FACES.glob("*.jpg")} == names
    for name, side in ((each, stored_sides(each)[0]) for each in LOOKS):
        stored = pygame.surfarray.array3d(stored_picture(name, side)).swapaxes(0, 1).astype(int)
        assert np.abs(stored - np.asarray(painted(name, side))).mean() < 2.5  # JPEG's own error.
