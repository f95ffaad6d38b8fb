"""Working the editor as its user would."""

import pygame

from game.editor.model import part_edits
from tests.support.player.hands import SimulatedHands


class Author(SimulatedHands):
    def __init__(self, mission=None, size=(1024, 600)):
        super().__init__(size, step=0.25)
        self.app.edit(mission)
        self.editor = self.app.screen
        self.draft = self.editor.draft
        self.draw()

    def tap(self, *names):
        for name in names:
            self.click(self.place_of(name))

    def type(self, text):
        for letter in text:
            down = pygame.Event(pygame.KEYDOWN, key=ord(letter.lower()), unicode=letter, mod=0)
            up = pygame.Event(pygame.KEYUP, key=down.key)
            self.send(down, pygame.Event(pygame.TEXTINPUT, text=letter), up)

    def chord(self, key, mod=pygame.KMOD_LCTRL):
        down = pygame.Event(pygame.KEYDOWN, key=key, unicode="", mod=mod)
        self.send(down, pygame.Event(pygame.KEYUP, key=key))

    def control(self, letter):
        self.chord(ord(letter))

    def enter(self, field, text):
        self.tap(field)
        self.control("a")
        self.type(text)
        self.press("Return")

    def drag(self, handle, *places):
        """Through places in space."""
        self.wait(0.5)
        self.move(self.place_of(handle))
        self.button(True)
        for place in places:
            self.move(self.editor.camera.view.point(place))
        self.button(False)

    @property
    def text(self):
        return " ".join(self.draw())


def editor_scenes(hands):
    """Too little time passes after the edit for the solver to start."""
    hands.app.edit()
    editor = hands.app.screen
    yield
    hands.wait(0.01)
    hands.press("F1")
    yield
    hands.press("F1")
    hands.click(hands.place_of("goal 1"))
    yield
    part_edits.add(editor.draft, "hazard")
    hands.click(hands.place_of("hazard 1"))
    yield
    editor.back()
    yield
