"""A queue of simulated visitors at an exhibit with no window."""

import random
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path

import pygame

from game.kiosk.model.guided_flight import BOOST, BRAKE, Stage
from game.kiosk.storage.log import ErrorLog
from game.kiosk.storage.records import KioskRecords
from game.kiosk.storage.staff_file import load_setup
from game.kiosk.view.exhibit import Exhibit
from game.kiosk.view.scenes import AttractScene, MissionScene
from game.text.languages import LANGUAGES
from game.ui.draw.canvas import WindowCanvas
from game.ui.draw.pen import Pen

STEP = 0.1  # Seconds, on average.
LAID_OUT_EVERY, PAINTED_EVERY = 10, 100  # Steps.

_OPENING = datetime(2030, 6, 1, 18)  # So that eight hours pass midnight.
_LONGEST_ROUND = 600
_KEYS = {BOOST: pygame.K_UP, BRAKE: pygame.K_DOWN}
_PAD = {BOOST: pygame.CONTROLLER_BUTTON_A, BRAKE: pygame.CONTROLLER_BUTTON_B}

Hold = Callable[[int, bool], None]  # Takes a direction, and whether its button goes down.


class Crowd:
    def __init__(self, folder: Path, size: tuple[int, int], seed: int = 0) -> None:
        self.seconds, self._steps = 0.0, 0
        self._chance, self._setup = random.Random(seed), load_setup(flags={"language": "en"})
        self.errors: list[str] = []
        log = _CountingLog(folder, self.errors)
        self.records = KioskRecords(
            folder, log.write, lambda: (_OPENING + timedelta(seconds=self.seconds)).date()
        )
        self.exhibit = Exhibit(self._setup, self.records, log, random.Random(seed))
        self.canvas = WindowCanvas(pygame.Surface(size))
        self.frame(0)

    def frame(self, seconds: float, paint: bool = True) -> None:
        self.canvas.begin()
        self._pen = Pen.for_settings(self.canvas, self.exhibit.settings)
        self.exhibit.controls.size = self._pen.size
        self.exhibit.frame(self._pen, seconds)
        if paint:
            self.canvas.show()

    def wait(self, seconds: float) -> None:
        end = self.seconds + seconds
        while self.seconds < end:
            # Even steps would show the same few pictures, and never fill a cache.
            step = STEP * self._chance.uniform(0.5, 1.5)
            self.seconds, self._steps = self.seconds + step, self._steps + 1
            if self._steps % LAID_OUT_EVERY:
                self.exhibit.tick(self._pen, step)
            else:
                self.frame(step, paint=not self._steps % PAINTED_EVERY)

    def next_visitor(self) -> None:
        """From the attract loop, and back to it."""
        chance = self._chance
        hold = chance.choice((self.by_key, self._by_touch, self._by_gamepad))
        self._tap(hold, BOOST)
        if chance.random() < 0.3:
            self._change_language()
        chance.choices((self._win, self._mash, self._walk_away), (5, 2, 2))[0](hold)
        for _ in range(round(self._setup.idle + self._setup.warning) + 2):
            if not isinstance(self.exhibit.scene, AttractScene):
                self.wait(1)
        if not isinstance(self.exhibit.scene, AttractScene):
            self.errors.append("The exhibit did not reset.")
        self.wait(chance.uniform(120, 400) if chance.random() < 0.1 else chance.uniform(0, 10))

    def by_key(self, direction: int, down: bool) -> None:
        self._send(pygame.KEYDOWN if down else pygame.KEYUP, key=_KEYS[direction])

    def _by_gamepad(self, direction: int, down: bool) -> None:
        kind = pygame.CONTROLLERBUTTONDOWN if down else pygame.CONTROLLERBUTTONUP
        self._send(kind, button=_PAD[direction])

    def _by_touch(self, direction: int, down: bool) -> None:
        self._touch("boost" if direction == BOOST else "brake", down)

    def _win(self, hold: Hold) -> None:
        for _ in range(self._chance.randint(1, len(self._setup.rounds))):
            self._tap(hold, BOOST)
            self._follow_the_hand(hold, _LONGEST_ROUND)
            if isinstance(self.exhibit.scene, MissionScene):
                self.errors.append("A visitor who followed the hand did not finish.")
            self.wait(self._chance.uniform(2, 8))
        if self._chance.random() < 0.8:
            self._tap(hold, BRAKE)

    def _mash(self, hold: Hold) -> None:
        chance = self._chance
        for _ in range(chance.randrange(40, 400)):
            hold(chance.choice((BOOST, BRAKE)), chance.random() < 0.5)
            self.wait(chance.choice((0, 0.1, 0.4)))
        for direction in _KEYS:
            hold(direction, False)

    def _walk_away(self, hold: Hold) -> None:
        self._follow_the_hand(hold, self._chance.uniform(0, 30))

    def _follow_the_hand(self, hold: Hold, seconds: float) -> None:
        end, slowness = self.seconds + seconds, partial(self._chance.uniform, 0, 2)
        while isinstance(scene := self.exhibit.scene, MissionScene) and self.seconds < end:
            guided_flight = scene.visit.guided_flight
            if guided_flight.stage is Stage.READY:
                self.wait(slowness())
                hold(direction := guided_flight.wanted, True)
                self.wait(1 + slowness())
                hold(direction, False)
            self.wait(STEP)

    def _change_language(self) -> None:
        if self._chance.random() < 0.5:
            self.frame(0, paint=False)
            code = self._chance.choice(list(LANGUAGES))
            self._touch(code, True)
            self._touch(code, False)
            return
        for down in (True, False):
            for direction in _KEYS:
                self.by_key(direction, down)
            self.wait(3.5 * down)

    def _tap(self, hold: Hold, direction: int) -> None:
        hold(direction, True)
        hold(direction, False)

    def _touch(self, button: str, down: bool) -> None:
        if button not in self.exhibit.buttons.boxes:  # A reset has cleared them.
            self.frame(0, paint=False)
        (x, y), size = self.exhibit.buttons.boxes[button].center, self._pen.size
        kind = pygame.FINGERDOWN if down else pygame.FINGERUP
        self._send(kind, touch_id=1, finger_id=hash(button), x=x / size.real, y=y / size.imag)

    def _send(self, kind: int, **details: object) -> None:
        for event in self.exhibit.controls.batch([pygame.Event(kind, details)], self._pen.scale):
            self.exhibit.handle(event)


class _CountingLog(ErrorLog):
    def __init__(self, folder: Path, errors: list[str]) -> None:
        super().__init__(folder)
        self._errors = errors

    def write(self, text: str) -> None:
        self._errors.append(text)
        super().write(text)
