"""The game as a whole: a stack of screens, and the player's saved data.

Only what the title screen needs is imported at the top, so that the window opens quickly.
`Preloader` loads the rest while the title is showing.
"""

import importlib
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from game.app.housekeeping import Housekeeper
from game.app.preloader import Preloader
from game.files.levels.campaign import Mission
from game.files.saves.saved import SavedData, Settings
from game.files.saves.unfinished import Unfinished, WorkKeeper
from game.mission.challenge import Challenge
from game.mission.plan import Plan
from game.text.languages import use_language
from game.text.translation import _
from game.ui.draw.pen import Pen
from game.ui.input.actions import Action, Dropped, Event, Interrupted, Press
from game.ui.menus.title import TitleScreen
from game.ui.widgets.notices import Notices
from game.ui.widgets.screen import Screen

if TYPE_CHECKING:
    from game.app.file_queue import FileOpenQueue
    from game.editor.model.project import Project
    from game.play.attempt import Attempt, Win
    from game.play.session import Session
    from game.ui.flight.screen import FlightScreen
    from game.ui.sound.speaker import Speaker

T = TypeVar("T")

_KEEPING_SECONDS = 2.0  # How often unsaved work is copied, and a failed save tried again.


class App:
    """The running game, and the `Host` that every screen talks to.

    It owns the stack of screens, the saved data, the notices, the speaker and the keeper of unsaved
    work. The window's `Loop` calls `handle` for each input event and then `frame`, and both go to
    the screen on top.
    """

    def __init__(self, saved: SavedData) -> None:
        self.saved = saved
        self.notices = Notices(saved.notices)
        self.running = True
        self._has_asked = False  # The player chose to quit, and so was asked about unsaved work.
        self.fullscreen = saved.settings.fullscreen
        self._speaker: Speaker | None = None  # Made at the first flight.
        self._file_queue: FileOpenQueue | None = None  # Made when the first file is opened.
        self.preloader = Preloader()
        # A command put off until preloading ends.
        self._waiting: Callable[[], object] | None = None
        self._stack: list[Screen] = [TitleScreen(self)]
        # A token that is replaced when the picture under an overlay must be redrawn.
        self._behind: object = None
        self._applied: Settings | None = None
        self._ticked: Screen | None = None
        self._housekeeper = Housekeeper()
        self._keeper = WorkKeeper(saved.folder, saved.notices.append, waits=saved.waits)
        self._since_kept = 0.0

    @property
    def screen(self) -> Screen:
        return self._stack[-1]

    @property
    def screens(self) -> Sequence[Screen]:
        return self._stack

    @property
    def settings(self) -> Settings:
        return self.saved.settings

    def handle(self, event: Event) -> None:
        action = event.action if isinstance(event, Press) else None
        if action is Action.FULLSCREEN and not self.screen.wants_every_key:
            self.toggle_fullscreen()
        elif action is Action.MUTE and not self.screen.wants_every_key:
            self.saved.change_settings(muted=not self.settings.muted)
            self.notices.tell(_("Sound off") if self.settings.muted else _("Sound on"))
        elif isinstance(event, Dropped):
            self.when_loaded(partial(self._open_dropped, event.paths))
        # A screen that has yet to appear takes no input.
        elif self.screen is self._ticked and not self.notices.handle(event):
            self.screen.handle(event)

    def frame(self, pen: Pen, seconds: float) -> None:
        self.tick(pen, seconds)
        self._sound()
        self.draw(pen)

    def tick(self, pen: Pen, seconds: float) -> None:
        if self.settings != self._applied:
            self._apply_settings()
        if command := self._waiting:
            self.when_loaded(command)
        self.notices.tick(seconds)
        if self._file_queue:
            self._file_queue.tick(seconds)
        ticked = self.screen
        ticked.buttons.tick(seconds)
        ticked.tick(seconds, pen)
        if self.screen is not ticked:
            self.screen.tick(0, pen)
        self._housekeeper.tick(self.screen is not self._ticked and not self.screen.is_overlay)
        self._ticked = self.screen
        self._since_kept += seconds
        if self._since_kept >= _KEEPING_SECONDS:
            self._since_kept = 0.0
            self._keeper.keep(self._stack[0].unfinished())
            self.saved.save_again()

    def draw(self, pen: Pen) -> None:
        if self.screen.is_overlay:
            self._draw_behind(pen)
        else:
            pen.canvas.forget("behind")
        self.screen.buttons.clear()
        self.screen.draw(pen)
        self.notices.draw(pen)

    def when_loaded(self, command: Callable[[], object]) -> None:
        """Runs a command now or, if modules are still being preloaded, as soon as they are.

        Running it earlier would freeze the window while it imported them.
        """
        self._waiting = command if self.preloader.is_under_way else None
        if not self._waiting:
            command()

    def read(self, path: Path, work: Callable[[], T], then: Callable[[T], object]) -> None:
        """Runs `work` on a thread, and gives its result to `then` unless the screen changed."""
        from game.app.file_queue import FileOpenQueue, Request

        self._file_queue = self._file_queue or FileOpenQueue(self.notices, waits=self.saved.waits)
        self._file_queue.add(Request(path, work, then))

    def offer_unfinished(self) -> None:
        """Asks about any work that an earlier game left unsaved."""
        left = self._keeper.left_behind()
        if found := next(left, None):
            from game.app.recovery import RecoveryScreen

            self.open(RecoveryScreen(self, self._keeper, self._restore, found, left))

    def show_title(self) -> None:
        self.show(TitleScreen(self))

    def show_chapters(self, at: Mission | None = None) -> None:
        """Shows the list of missions, on the tab that `at` belongs to."""
        from game.ui.menus.chapters import ChaptersScreen
        from game.ui.menus.endless import EndlessScreen
        from game.ui.menus.own_levels import OwnLevelsScreen

        if at and at.endless_id:
            self.show(EndlessScreen(self, at.endless_id))
        elif at and at.is_in_a_lesson:
            self.show_lessons(at)
        elif at and at.chapter is None:
            self.show(OwnLevelsScreen(self, at))
        else:
            self.show(ChaptersScreen(self, at))

    def show_own_levels(self) -> None:
        from game.ui.menus.own_levels import OwnLevelsScreen

        self.show(OwnLevelsScreen(self))

    def show_endless(self) -> None:
        from game.ui.menus.endless import EndlessScreen

        self.show(EndlessScreen(self))

    def show_lessons(self, at: Mission | None = None) -> None:
        from game.ui.menus.lessons import LessonsScreen

        self.show(LessonsScreen(self, at))

    def open_lab(self, module: str) -> None:
        self.open(importlib.import_module(f"game.labs.view.{module}").LAB(self))

    def show_labs(self) -> None:
        from game.labs.view.menu import LabsScreen

        self.show(LabsScreen(self))

    def play(
        self, mission: Mission, challenge: Challenge | None = None, *, preview: bool = True
    ) -> None:
        from game.ui.flight.mission_flight import MissionFlight

        self.show(MissionFlight(self, mission, challenge, preview=preview))

    def edit(self, mission: Mission | None = None) -> None:
        from game.editor.model.project import Project
        from game.files.levels.own_levels import levels_folder

        def show(project: Project) -> None:
            self._stack[0].before_leaving(partial(self.show_editor, project))

        open_project = partial(Project, levels_folder(self.saved.folder), mission)
        if mission and mission.is_own_file:
            self.read(mission.path, open_project, show)
        else:
            self.show_editor(open_project())

    def show_editor(self, project: "Project") -> None:
        from game.editor.view.screen import EditorScreen

        self.show(EditorScreen(self, project))

    def replay(self, mission: Mission, plan: Plan, challenge: Challenge | None = None) -> None:
        from game.ui.flight.screen import FlightScreen

        self.open(FlightScreen(self, mission, replay=plan, challenge=challenge))

    def open_pause(self, attempt: "Attempt", session: "Session") -> None:
        from game.ui.menus.pause import PauseScreen

        self.open(PauseScreen(self, attempt, session))

    def debrief(self, win: "Win") -> Screen:
        from game.ui.menus.debrief import DebriefScreen

        return DebriefScreen(self, win)

    def open_help(self) -> None:
        from game.ui.menus.controls_help import ControlsHelpScreen
        from game.ui.widgets.help import HelpScreen

        self.close() if isinstance(self.screen, HelpScreen) else self.open(ControlsHelpScreen(self))

    def open_settings(self) -> None:
        from game.ui.menus.settings import SettingsScreen

        self.open(SettingsScreen(self))

    def show(self, screen: Screen) -> None:
        """Closes every open screen, and shows this one."""
        self._leave_all()
        if self._file_queue:
            self._file_queue.clear()
        self._stack, self._behind = [screen], None
        self.notices.clear()
        screen.enter()

    def open(self, screen: Screen) -> None:
        self._waiting = None
        self.screen.handle(Interrupted())
        self._stack.append(screen)
        self.notices.clear()  # A notice could cover one of the new screen's buttons.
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
        self._keeper.close(None if self._has_asked else self._stack[0].unfinished())
        self._leave_all()
        self.saved.save_again()
        if self._speaker:
            self._speaker.close()

    def _stop(self) -> None:
        self.running, self._has_asked = False, True

    def _restore(self, work: Unfinished) -> None:
        """Raises FileError."""
        from game.editor.view.screen import EditorScreen
        from game.ui.flight.mission_flight import MissionFlight

        if work.edited:
            self.show(EditorScreen.restored(self, work.edited))
        elif work.planned:
            self.show(MissionFlight.restored(self, work.planned))

    def _sound(self) -> None:
        flight = self._flight_showing()
        if flight and not self._speaker:
            from game.ui.sound.speaker import Speaker

            self._speaker = Speaker()
        if self._speaker:
            cues = flight.ending_cues() if flight else []
            self._speaker.follow(flight.session if flight else None, self.settings, cues)

    def _leave_all(self) -> None:
        for screen in self._stack:
            screen.leave()

    def _apply_settings(self) -> None:
        if self.settings.language != (self._applied.language if self._applied else ""):
            use_language(self.settings.language)
        self._applied, self._behind = self.settings, None

    def _open_dropped(self, paths: Sequence[Path]) -> None:
        from game.app.dropping import open_dropped

        open_dropped(self, paths)

    def _flight_showing(self) -> "FlightScreen | None":
        # No flight opens over the title, so skip the import.
        if isinstance(self._stack[0], TitleScreen):
            return None
        from game.ui.flight.screen import FlightScreen

        return self.screen if isinstance(self.screen, FlightScreen) else None

    def _draw_behind(self, pen: Pen) -> None:
        below = next(screen for screen in reversed(self._stack) if not screen.is_overlay)

        def draw_dimmed() -> None:
            below.tick(0, pen)
            below.buttons.clear()
            below.draw(pen)
            pen.dim(0.72)

        self._behind = self._behind or object()
        pen.flatten("behind", self._behind, draw_dimmed)
