"""Plays missions in the real window, in real time, with real key presses and clicks.

python -m tests.support.player.in_window [--mouse] [ID...]
"""

import os
import sys
import tempfile

import pygame

from game.files.levels.campaign import campaign
from tests.support.player.hands import RealHands
from tests.support.player.moon_recipes import RECIPES
from tests.support.player.player import Player
from tests.support.player.xvfb import virtual_screen

SIZE = (1280, 720)


def play(names, mouse):
    hands, lost = RealHands(SIZE), 0
    for mission in campaign():
        if not names or mission.id in names:
            hands.app.play(mission)
            hands.wait(0.2)
            player = Player(hands, seed=0, mouse=mouse)
            RECIPES[mission.id](player)
            won = player.fly_it()
            result = f"{hands.app.saved.best(mission.key).stars} stars" if won else "LOST"
            print(f"{mission.id}: {result}, {player.inputs} inputs", flush=True)
            lost += not won
    hands.window.destroy()
    return lost


if __name__ == "__main__":
    with virtual_screen(SIZE) as environment, tempfile.TemporaryDirectory() as home:
        os.environ.update(environment, PROGRADE_HOME=home)
        failures = play(set(sys.argv[1:]) - {"--mouse"}, "--mouse" in sys.argv)
        pygame.quit()
    sys.exit(failures > 0)
