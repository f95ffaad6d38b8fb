"""A keyboard and a mouse: simulated ones, and real ones on an X server."""

import subprocess
import time

import pygame

from game.app.app import App
from game.app.window import Loop, open_window
from game.files.saves.saved import SavedData, data_folder
from game.ui.draw.pen import Pen
from game.ui.input.events import Input

# X's name for a key: pygame's code, and what it types.
KEYS = {
    "Up": (pygame.K_UP, ""),
    "Down": (pygame.K_DOWN, ""),
    "Left": (pygame.K_LEFT, ""),
    "Right": (pygame.K_RIGHT, ""),
    "Return": (pygame.K_RETURN, "\r"),
    "Escape": (pygame.K_ESCAPE, "\x1b"),
    "Tab": (pygame.K_TAB, "\t"),
    "Delete": (pygame.K_DELETE, "\x7f"),
    "BackSpace": (pygame.K_BACKSPACE, "\b"),
    "F1": (pygame.K_F1, ""),
    "space": (pygame.K_SPACE, " "),
    "comma": (pygame.K_COMMA, ","),
    "period": (pygame.K_PERIOD, "."),
    "bracketleft": (pygame.K_LEFTBRACKET, "["),
    "bracketright": (pygame.K_RIGHTBRACKET, "]"),
}


class Hands:
    """Places are in design units."""

    def press(self, *names):
        for name in names:
            self.key(name, True)
            self.wait(0.05)
            self.key(name, False)
            self.wait(0.05)

    def click(self, at):
        self.move(at)
        self.button(True)
        self.wait(0.05)
        self.button(False)
        self.wait(0.05)


class SimulatedHands(Hands):
    """Sends pygame's own events to a game with no window, and draws only when asked to."""

    def __init__(self, size=(1920, 1080), step=1 / 20):
        self.app, self.step = App(SavedData(data_folder())), step
        self._input, self._at = Input(), (0, 0)
        self.resize(size)

    def resize(self, size):
        self.pen = Pen.for_settings(pygame.Surface(size), self.app.settings)
        self.app.tick(self.pen, 0)

    def draw(self):
        """Gives all the text on the screen."""
        self.pen.written.clear()
        self.app.frame(self.pen, 0)
        return [text for text, _ in self.pen.written]

    def wait(self, seconds):
        while seconds > 1e-9:
            self.app.tick(self.pen, min(seconds, self.step))
            seconds -= self.step

    def send(self, *events):
        self._input.size, self._input.keyboard.chosen = self.pen.size, self.app.settings.keys
        for event in self._input.batch(list(events), self.pen.scale):
            self.app.handle(event)
        self.app.tick(self.pen, 0)

    def key(self, name, down):
        self.send(key_event(name, down))

    def move(self, at):
        self._at = round(at.real * self.pen.scale), round(at.imag * self.pen.scale)
        self.send(pygame.Event(pygame.MOUSEMOTION, pos=self._at))

    def button(self, down):
        kind = pygame.MOUSEBUTTONDOWN if down else pygame.MOUSEBUTTONUP
        self.send(pygame.Event(kind, pos=self._at, button=pygame.BUTTON_LEFT))

    def place_of(self, button):
        self.draw()
        return complex(*self.app.screen.buttons.boxes[button].center)


def key_event(name, down):
    code, text = KEYS.get(name) or (ord(name), name)
    return pygame.Event(pygame.KEYDOWN if down else pygame.KEYUP, key=code, unicode=text, mod=0)


class RealHands(Hands):
    """Opens the real window, and works it through xdotool."""

    step = 1 / 60

    def __init__(self, size):
        self.window = open_window(size)
        self.app = App(SavedData(data_folder()))
        self._loop = Loop(self.app, self.window)
        self.window.position = (0, 0)
        self.wait(0.5)
        self.pen = Pen(self.window.get_surface())
        self.move(self.pen.size - 2 - 2j)  # With no window manager, keys go where the pointer is.

    def wait(self, seconds):
        end = time.perf_counter() + seconds
        self._loop.step()
        while time.perf_counter() < end:
            self._loop.step()

    def key(self, name, down):
        name = next((x_name for x_name, (_code, text) in KEYS.items() if text == name), name)
        self._xdotool("keydown" if down else "keyup", name)

    def move(self, at):
        self._xdotool("mousemove", round(at.real * self.pen.scale), round(at.imag * self.pen.scale))

    def button(self, down):
        self._xdotool("mousedown" if down else "mouseup", 1)

    def place_of(self, button):
        return complex(*self.app.screen.buttons.boxes[button].center)

    def _xdotool(self, *words):
        subprocess.run(["xdotool", *map(str, words)], check=True)
        self._loop.step()
