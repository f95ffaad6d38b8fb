"""Whatever a visitor does, the exhibit shows what a fresh drawing would."""

import random
from types import SimpleNamespace

import pygame

from game.kiosk.view.scenes import MissionScene
from game.ui.draw.canvas import STEADY_FRAMES, WindowCanvas
from tests.support.visitor import Visitor
from tests.ui.draw.test_canvas import assert_as_if_drawn_afresh


def test_a_kept_exhibit_equals_one_drawn_afresh(steps=10, seed=0):
    chance, visitor = random.Random(seed), Visitor()
    exhibit, canvas = visitor.exhibit, WindowCanvas(pygame.Surface(visitor.pen.canvas.size))
    game = SimpleNamespace(settings=visitor.setup.settings, draw=exhibit.draw, screen=exhibit)

    def look_after(seconds):
        visitor.wait(seconds)
        frames = chance.choice((2, STEADY_FRAMES + 1))
        assert_as_if_drawn_afresh(SimpleNamespace(app=game), canvas, frames)

    for _ in range(steps):
        roll, direction = chance.random(), chance.choice((-1, 1))
        if roll < 0.6 and isinstance(visitor.scene, MissionScene):
            direction = visitor.guided_flight.wanted
        if roll < 0.8:
            visitor.key(visitor.keys_for(direction), True)
            look_after(chance.choice((0.2, 3)))
            visitor.key(visitor.keys_for(direction), False)
        else:
            button = chance.choice(list(exhibit.buttons.boxes))
            place = visitor.place_of(button)
            visitor.finger(pygame.FINGERDOWN, place)
            look_after(0.2)
            visitor.finger(pygame.FINGERUP, place)
        look_after(chance.choice((0.1, 1, 4, 4)) if roll < 0.98 else 50)
