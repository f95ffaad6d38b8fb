"""The game as a whole: a stack of screens, and the player's saved data."""

import pygame
from pygame import FRect

from game.files.campaign import Mission
from game.files.saved import SavedData, Settings
from game.mission.plan import Plan
from game.text.languages import use_language
from game.ui.actions import Action, Event, Interrupted, Press
from game.ui.draw.pen import LINE_HEIGHT, Align, Pen
from game.ui.screens.chapters import ChaptersScreen
from game.ui.screens.flight import FlightScreen
from game.ui.screens.help import HelpScreen
from game.ui.screens.labs import LabsScreen
from game.ui.screens.screen import Screen
from game.ui.screens.settings import SettingsScreen
from game.ui.screens.title import TitleScreen
from game.ui.sound.speaker import Speaker

_NOTICE_SECONDS = 10


class App:
    def __init__(self, saved: SavedData) -> None:
        self.saved = saved
        self.running = True
        self.fullscreen = saved.settings.fullscreen
        self.speaker = Speaker()
        self._stack: list[Screen] = [TitleScreen(self)]
        self._behind: pygame.Surface | None = None  # The dimmed picture under an overlay.
        self._behind_look: object = None
        self._applied: Settings | None = None
        self._ticked: Screen | None = None
        self._notice_seconds = 0.0

    @property
    def screen(self) -> Screen:
        return self._stack[-1]

    @property
    def settings(self) -> Settings:
        return self.saved.settings

    def handle(self, event: Event) -> None:
        action = event.action if isinstance(event, Press) else None
        if action is Action.FULLSCREEN and not self.screen.wants_every_key:
            self.toggle_fullscreen()
        elif action is Action.MUTE and not self.screen.wants_every_key:
            self.saved.change_settings(muted=not self.settings.muted)
        elif self.screen is self._ticked:  # A screen that has yet to appear takes no input.
            self.screen.handle(event)

    def frame(self, pen: Pen, seconds: float) -> None:
        self.tick(pen, seconds)
        flying = self.screen.session if isinstance(self.screen, FlightScreen) else None
        self.speaker.follow(flying, self.settings)
        self.draw(pen)

    def tick(self, pen: Pen, seconds: float) -> None:
        if self.settings != self._applied:
            self._apply_settings()
        ticked = self.screen
        ticked.buttons.tick(seconds)
        ticked.tick(seconds, pen)
        if self.screen is not ticked:
            self.screen.tick(0, pen)
        self._ticked = self.screen
        self._notice_seconds += seconds if self.saved.notices else 0
        if self._notice_seconds > _NOTICE_SECONDS:
            self._notice_seconds = 0.0
            del self.saved.notices[0]

    def draw(self, pen: Pen) -> None:
        if self.screen.is_overlay:
            self._draw_behind(pen)
        self.screen.buttons.clear()
        self.screen.draw(pen)
        if self.saved.notices:
            _draw_notice(pen, self.saved.notices[0])

    def show_title(self) -> None:
        self._replace_all(TitleScreen(self))

    def show_chapters(self, at: Mission | None = None) -> None:
        self._replace_all(ChaptersScreen(self, at))

    def show_labs(self) -> None:
        self._replace_all(LabsScreen(self))

    def play(self, mission: Mission) -> None:
        self._replace_all(FlightScreen(self, mission))

    def replay(self, mission: Mission, plan: Plan) -> None:
        self.open(FlightScreen(self, mission, replay=plan))

    def open_help(self) -> None:
        self.close() if isinstance(self.screen, HelpScreen) else self.open(HelpScreen(self))

    def open_settings(self) -> None:
        self.open(SettingsScreen(self))

    def open(self, screen: Screen) -> None:
        self.screen.handle(Interrupted())
        self._stack.append(screen)
        self._behind = None

    def close(self) -> None:
        if len(self._stack) > 1:
            self._stack.pop().leave()
            self._behind = None

    def toggle_fullscreen(self) -> None:
        self.fullscreen = not self.fullscreen
        self.saved.change_settings(fullscreen=self.fullscreen)

    def quit(self) -> None:
        self._stack[0].before_leaving(self._stop)

    def shut_down(self) -> None:
        self._leave_all()
        self.speaker.close()

    def _stop(self) -> None:
        self.running = False

    def _leave_all(self) -> None:
        for screen in self._stack:
            screen.leave()

    def _apply_settings(self) -> None:
        if self.settings.language != (self._applied.language if self._applied else ""):
            use_language(self.settings.language)
        self._applied, self._behind = self.settings, None

    def _replace_all(self, screen: Screen) -> None:
        self._leave_all()
        self._stack, self._behind = [screen], None

    def _draw_behind(self, pen: Pen) -> None:
        look = (pen.surface.size, pen.scale, pen.theme)
        if self._behind and self._behind_look == look:
            pen.surface.blit(self._behind)
            return
        below = next(screen for screen in reversed(self._stack) if not screen.is_overlay)
        below.tick(0, pen)
        below.buttons.clear()
        below.draw(pen)
        pen.dim(0.72)
        self._behind, self._behind_look = pen.surface.copy(), look


def _draw_notice(pen: Pen, text: str) -> None:
    lines = pen.wrap(text, 22, 1000, 4)
    box = FRect(pen.area.centerx - 524, 10, 1048, len(lines) * 22 * LINE_HEIGHT + 24)
    pen.box(box, pen.theme.panel, pen.theme.danger, edge_width=2)
    pen.lines(lines, complex(box.centerx, box.top + 12), 22, pen.theme.text, Align.CENTRE)
