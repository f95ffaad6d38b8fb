"""Opening the window, and the loop that runs in it."""

import gc
import os
import sys
import time
from collections.abc import Callable
from itertools import zip_longest
from typing import Protocol

import pygame

from game.app.idle_throttle import IdleThrottle
from game.app.signals import Signals
from game.app.strain import Strain
from game.files.saves.saved import Settings
from game.text.translation import _
from game.ui.draw.canvas import WindowCanvas
from game.ui.draw.pen import Pen
from game.ui.flight.map.drawings import icon
from game.ui.input.actions import Event
from game.ui.input.events import Input
from game.ui.input.gamepad import listen_for_gamepads

SMALLEST = (800, 480)  # It fits an 800×600 screen, with a title bar and a task bar.
_USUAL_HEIGHT, _BARS = 600, 80  # The least that it opens with if there is room, and those bars.
_FRAMES_A_SECOND = 60
_RENEWALS = (pygame.WINDOWSIZECHANGED, pygame.WINDOWEXPOSED)  # The pixels may have been lost.
_UNSEEN_DRIVERS = ("dummy", "offscreen", "evdev")


class NoWindowError(Exception):
    pass


def shorten_collections() -> None:
    """Tunes the garbage collector, so that its pauses drop no frames."""
    gc.freeze()  # Otherwise each full collection walks every module.
    # Young objects are swept in smaller batches, as a large file makes a great many.
    gc.set_threshold(min(gc.get_threshold()[0], 10_000), 1, 40)


def open_window(size: tuple[int, int] | None) -> pygame.Window:
    """Opens the game's window. Raises NoWindowError, with a message, if there is no display."""
    os.environ.setdefault("SDL_WINDOWS_DPI_AWARENESS", "permonitorv2")
    os.environ.setdefault("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1")
    # SDL's would only ask to close the window.
    os.environ.setdefault("SDL_NO_SIGNAL_HANDLERS", "1")
    asked = os.environ.get("SDL_VIDEODRIVER")
    desktop = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    try:
        if sys.platform == "linux" and not asked and not desktop:
            raise pygame.error(_("DISPLAY is not set"))
        pygame.display.init()
        if pygame.display.get_driver() in _UNSEEN_DRIVERS and not asked:
            raise pygame.error(_("no screen answered"))
        if pygame.display.get_driver() == "x11":
            # With no graphics card, SDL's way through OpenGL costs more than the whole frame.
            os.environ.setdefault("SDL_FRAMEBUFFER_ACCELERATION", "0")
        window = pygame.Window(
            "Prograde", size or _usual_size(), resizable=True, allow_high_dpi=True
        )
    except pygame.error as error:
        text = _(
            "There is no display to open the game on ({cause}).\n"
            "To fly a mission with no window, try: prograde fly geostationary --png flight.png"
        )
        raise NoWindowError(text.format(cause=error)) from None
    window.minimum_size = SMALLEST
    window.set_icon(icon())
    listen_for_gamepads()
    return window


class Program(Protocol):
    """What runs in the window: the game, or the exhibit."""

    running: bool
    fullscreen: bool

    @property
    def settings(self) -> Settings: ...
    def handle(self, event: Event) -> None: ...
    def frame(self, pen: Pen, seconds: float) -> None: ...
    def quit(self) -> None: ...
    def shut_down(self) -> None: ...


class Loop:
    """The main loop. It owns the window's canvas, the input devices and the frame rate.

    Each `step` translates pygame's events for the program, has it draw with a new `Pen`, and shows
    the result if anything changed.
    """

    def __init__(self, app: Program, window: pygame.Window, controls: Input | None = None) -> None:
        self._app, self._window = app, window
        self._input, self._clock = controls or Input(), pygame.Clock()
        self._fullscreen, self._throttle = False, IdleThrottle(time.perf_counter())
        self._canvas = WindowCanvas(window.get_surface())
        self._strains = Strain(1 / _FRAMES_A_SECOND), Strain(2 / _FRAMES_A_SECOND)

    def run(self, between_frames: Callable[[], object] = lambda: None) -> None:
        shorten_collections()
        with Signals(self._stop) as signals:
            try:
                with signals.cutting_short():
                    while self._app.running:
                        self.step()
                        between_frames()
            finally:
                self._app.shut_down()
                self._window.destroy()

    def _stop(self) -> None:
        self._app.running = False

    def step(self) -> None:
        app, window = self._app, self._window
        if app.fullscreen != self._fullscreen:
            self._fullscreen = app.fullscreen
            window.set_fullscreen(desktop=True) if app.fullscreen else window.set_windowed()
            self._canvas = WindowCanvas(window.get_surface())
        events, now = pygame.event.get(), time.perf_counter()
        if events:
            self._throttle.wake(now)
        if self._throttle.is_over(now):
            changed = self._frame(events, self._throttle.begin_frame(now))
            self._throttle.end_frame(changed)
            for strain in self._strains:
                strain.note(time.perf_counter() - now)
            if changed:
                window.flip()
        self._clock.tick(_FRAMES_A_SECOND)

    def _frame(self, events: list[pygame.Event], seconds: float) -> bool:
        """Runs one frame, and returns whether the picture changed."""
        app, surface = self._app, self._window.get_surface()
        kinds = {event.type for event in events}
        if kinds & {pygame.QUIT, pygame.WINDOWCLOSE}:
            app.quit()
        if surface.size != self._canvas.size or not kinds.isdisjoint(_RENEWALS):
            self._canvas = WindowCanvas(surface)
        self._canvas.begin()
        pen = Pen.for_settings(self._canvas, app.settings)
        pen.is_plain, pen.is_rough = (strain.is_plain for strain in self._strains)
        self._input.size, self._input.keyboard.chosen = pen.size, app.settings.keys
        # On a Retina screen the pointer comes in the window's points, and each is several pixels.
        points = pen.scale * self._window.size[0] / surface.width
        for event in self._input.batch(_without_stale_moves(events), points):
            app.handle(event)
        app.frame(pen, seconds)
        return self._canvas.show()


def _without_stale_moves(events: list[pygame.Event]) -> list[pygame.Event]:
    """Keeps only the last of consecutive mouse moves, since in a drag each would fly the plan
    again.
    """
    return [
        event
        for event, following in zip_longest(events, events[1:])
        if not (following and event.type == following.type == pygame.MOUSEMOTION)
    ]


def _usual_size() -> tuple[int, int]:
    width, height = pygame.display.get_desktop_sizes()[0]
    least = max(min(_USUAL_HEIGHT, height - _BARS), SMALLEST[1])
    height = max(round(min(height, width * 9 / 16) * 0.85), least)
    return max(min(round(height * 16 / 9), width), SMALLEST[0]), height
