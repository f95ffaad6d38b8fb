"""A visitor at an exhibit that has no window, in simulated time."""

import random

import pygame

from game.kiosk.storage.log import ErrorLog
from game.kiosk.storage.records import KioskRecords, kiosk_folder
from game.kiosk.storage.staff_file import load_setup
from game.kiosk.view.exhibit import Exhibit
from game.kiosk.view.input import key_code
from game.kiosk.view.scenes import MissionScene
from game.ui.draw.pen import Pen

_MOUSE = {
    pygame.FINGERDOWN: pygame.MOUSEBUTTONDOWN,
    pygame.FINGERMOTION: pygame.MOUSEMOTION,
    pygame.FINGERUP: pygame.MOUSEBUTTONUP,
}


class Visitor:
    def __init__(self, size=(1024, 600), step=0.1, **flags):
        self.setup, self.log = load_setup(flags=flags), ErrorLog(kiosk_folder())
        self.records = KioskRecords(kiosk_folder(), self.log.write)
        self.exhibit = Exhibit(self.setup, self.records, self.log, random.Random(1))
        self.pen = Pen.for_settings(pygame.Surface(size), self.setup.settings)
        self.exhibit.controls.size = self.pen.size
        self.step, self.seconds = step, 0.0
        self._as_mouse = None
        self.read()

    @property
    def scene(self):
        return self.exhibit.scene

    @property
    def guided_flight(self):
        return self.scene.visit.guided_flight

    def read(self):
        """Gives all the text on the screen."""
        self.pen.written.clear()
        self.exhibit.tick(self.pen, 0)
        self.exhibit.draw(self.pen)
        return [text for text, _ in self.pen.written]

    def wait(self, seconds):
        for _ in range(round(seconds / self.step)):
            self.exhibit.tick(self.pen, self.step)
            self.seconds += self.step

    def wait_until(self, condition, seconds=30):
        deadline = self.seconds + seconds
        while not condition():
            assert self.seconds < deadline
            self.wait(self.step)

    def send(self, kind, **details):
        for event in self.exhibit.controls.batch([pygame.Event(kind, **details)], self.pen.scale):
            self.exhibit.handle(event)

    def key(self, key, down):
        code = key if isinstance(key, int) else key_code(key)
        self.send(pygame.KEYDOWN if down else pygame.KEYUP, key=code, unicode="", mod=0)

    def tap(self, key):
        self.key(key, True)
        self.key(key, False)

    def touch(self, button, down, finger=0):
        kind = pygame.FINGERDOWN if down else pygame.FINGERUP
        self.finger(kind, self.place_of(button), finger)

    def place_of(self, button):
        return self.pen.pixels(self.exhibit.buttons.boxes[button]).center

    def finger(self, kind, place, finger=0):
        """As in SDL, a finger is the mouse as well if no other was when it landed."""
        if kind == pygame.FINGERDOWN and self._as_mouse is None:
            self._as_mouse = finger
        if finger == self._as_mouse:
            self.send(_MOUSE[kind], pos=place, button=pygame.BUTTON_LEFT, touch=True)
            self._as_mouse = None if kind == pygame.FINGERUP else finger
        width, height = self.pen.canvas.size
        self.send(kind, touch_id=1, finger_id=finger, x=place[0] / width, y=place[1] / height)

    def keys_for(self, direction):
        return self.setup.boost_key if direction > 0 else self.setup.brake_key

    def finish_the_round(self, hold=None):
        """Does what the hand says."""
        hold = hold or (lambda direction, down: self.key(self.keys_for(direction), down))
        deadline, held = self.seconds + 120, 0
        while isinstance(self.scene, MissionScene):
            assert self.seconds < deadline
            stage = self.guided_flight.stage.name
            if held and stage != "HOLDING":
                hold(held, False)
                held = 0
            elif stage == "READY":
                held = self.guided_flight.wanted
                hold(held, True)
            self.wait(self.step)
