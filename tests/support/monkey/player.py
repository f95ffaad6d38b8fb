"""The game or the exhibit, run frame by frame as the window runs it, for a monkey to play."""

import random
from collections import Counter
from contextlib import ExitStack
from types import SimpleNamespace
from unittest.mock import patch

import pygame

from game.app.app import App
from game.files.levels.campaign import campaign
from game.files.levels.plan_file import plan_text
from game.files.saves.saved import Detail, SavedData, ThemeName
from game.kiosk.storage.log import ErrorLog
from game.kiosk.storage.records import KioskRecords
from game.kiosk.storage.staff_file import exhibit_missions, load_setup
from game.kiosk.view.exhibit import Exhibit
from game.text.languages import LANGUAGES, use_language
from game.ui.draw.canvas import WindowCanvas
from game.ui.draw.pen import Pen
from game.ui.input.events import Input
from tests.support.levels import level_text
from tests.support.monkey.gestures import Gestures
from tests.support.monkey.ration import Ration

SMALL_SIZES = [(1024, 600), (1024, 768)]
SIZES = [*SMALL_SIZES * 3, (1367, 769), (1920, 1080), (1024, 1400), (2560, 700)]

_PAINTED = 0.05  # Of the frames.
_LONGEST_STEP = 0.35  # The window's, when it rests.
_INPUTS_A_PROCESS = 5000
_SETTINGS = {
    "language": list(LANGUAGES),
    "theme": list(ThemeName),
    "detail": list(Detail),
    "larger_text": [False, True],
    "reduced_motion": [False, True],
}


class _FrankExhibit(Exhibit):
    def recover(self):
        raise


class Monkey(ExitStack):
    """To be used in a `with`, which adds the seed and the step to any exception."""

    def __init__(self, folder, seed, sizes=SIZES):
        super().__init__()
        self.inputs, self.by_screen, self.missions = 0, Counter(), set()
        self._folder, self._seed, self._sizes = folder, seed, sizes
        self._chance, self._seconds, self._batch = random.Random(seed), 0.0, []
        self._gestures, self.files = Gestures(self._chance, self), _files_to_drop(folder / "desk")
        self.canvas, self.program = WindowCanvas(pygame.Surface(sizes[0])), None
        clock = SimpleNamespace(monotonic=lambda: self._seconds)
        self.enter_context(patch("game.ui.input.pointer.time", clock))
        self.enter_context(patch("random.randint", self._chance.randint))  # The endless tab rolls.
        self.ration = Ration()
        self.callback(use_language, "en")
        self.callback(self.ration.close)
        self.callback(self._shut_down)

    def __exit__(self, kind, error, trace):
        if error:
            screen = type(self.screen).__name__ if self.program else "no screen"
            error.add_note(f"The monkey's seed was {self._seed}: input {self.inputs}, on {screen}.")
        return super().__exit__(kind, error, trace)

    @property
    def screen(self):
        return self.program.scene if self._in_exhibit else self.program.screen

    @property
    def buttons(self):
        return self.program.buttons if self._in_exhibit else self.screen.buttons

    @property
    def _in_exhibit(self):
        return isinstance(self.program, Exhibit)

    def follow(self, route):
        """Clicks these buttons, from the title, for as long as they are there."""
        if not self.program or self._in_exhibit or not self.program.running:
            self._launch()
        self.program.show_title()
        self._frame(0)
        for name in route:
            if name in self.buttons.usable:
                self._do(self._gestures.click(name))

    def stay_at(self, route, inputs):
        self._launch()
        self._fiddle(inputs, lambda: self.follow(route))

    def play(self, mission, inputs):
        self._launch()
        self._fiddle(inputs, lambda: self.program.play(mission))

    def win(self, mission, inputs):
        """Chance seldom wins, so this flies the level's own solution first."""
        self.play(mission, 1)
        (path := self._folder / "desk" / "solution.toml").write_text(
            plan_text(mission.level.solution), encoding="utf-8"
        )
        self._do(self._gestures.drop(path))
        for _ in range(40):
            if not self.screen.is_overlay:
                self._do([*self._gestures.tap(pygame.K_RETURN), 0.7])
        self._fiddle(inputs)

    def edit(self, mission, inputs):
        self._launch()
        self._fiddle(inputs, lambda: self.program.edit(mission))

    def visit_the_exhibit(self, inputs):
        self._shut_down()
        flags = {"idle": "8 s", "warning": "3 s", "theme": self._chance.choice([*ThemeName]).value}
        for name in ("missions", "more"):  # Short rounds, so that chance gets to the end of some.
            flags[name] = [self._chance.choice(sorted(exhibit_missions()))]
        log = ErrorLog(self._folder / "kiosk")
        records = KioskRecords(self._folder / "kiosk", log.write)
        self.program = _FrankExhibit(load_setup(flags=flags), records, log, self._chance)
        self._input = self.program.controls
        self._frame(0)
        self._fiddle(inputs)
        assert self.program.running
        assert not log.path.exists(), log.path.read_text()

    def _launch(self):
        self._shut_down()
        use_language("en")
        self.program, self._input = App(saved := SavedData(self._folder)), Input()
        assert not saved.notices, saved.notices
        self._frame(0)

    def _shut_down(self):
        if self.program:
            self.program.shut_down()

    def _fiddle(self, inputs, go_back=None):
        """`go_back` opens the screen that most of the inputs are meant for."""
        chance, end, home = self._chance, self.inputs + inputs, None
        while self.inputs < end:
            if not self.program.running:
                self._launch()
            if go_back and self.screen is not home and (not home or chance.random() < 0.12):
                go_back()
                home = self.screen
                self._frame(0)
            self._do(self._gestures.any())

    def _do(self, gesture):
        """Now and then a gesture shares its frame with the next."""
        for part in gesture:
            if isinstance(part, pygame.Event):
                self._batch.append(part)
                self.inputs += 1
            else:
                self._wait(part)
        if self._chance.random() < 0.8:
            self._wait(1 / 60)

    def _wait(self, seconds):
        self._disturb()
        self._frame(step := min(seconds, 0.1))
        if (seconds := seconds - step) > 0:
            while seconds > _LONGEST_STEP:
                self.program.tick(self.pen, _LONGEST_STEP)
                self._seconds, seconds = self._seconds + _LONGEST_STEP, seconds - _LONGEST_STEP
            self._frame(seconds)

    def _disturb(self):
        chance, roll = self._chance, self._chance.random()
        if roll < 0.005:
            self.canvas = WindowCanvas(pygame.Surface(chance.choice(self._sizes)))
        elif roll < 0.015 and not self._in_exhibit:
            name = chance.choice(list(_SETTINGS))
            self.program.saved.change_settings(**{name: chance.choice(_SETTINGS[name])})
        elif roll < 0.016:
            self.program.quit()
        elif roll < 0.1:
            self.ration.settle(start_one=self.ration.started < self.inputs // _INPUTS_A_PROCESS)

    def _frame(self, seconds):
        program, events, self._batch = self.program, self._batch, []
        self._seconds += seconds
        self.canvas.begin()
        pen = self.pen = Pen.for_settings(self.canvas, program.settings)
        self._input.size, self._input.keyboard.chosen = pen.size, program.settings.keys
        self.by_screen[type(self.screen)] += len(events)
        if events and (mission := getattr(self.screen, "mission", None)):
            self.missions.add(mission.id)
        for event in self._input.batch(events, pen.scale):
            program.handle(event)
        program.frame(pen, seconds)
        if self._chance.random() < _PAINTED:
            self.canvas.show()


def play_at_random(mission, folder, inputs):
    with Monkey(folder, seed=0, sizes=SMALL_SIZES) as monkey:
        monkey.play(mission, inputs)


def _files_to_drop(folder):
    contents = {
        "level.toml": level_text().encode(),
        "faulty.toml": level_text(orbit='radius = "-1 kg"').encode(),
        "plan.toml": plan_text(campaign()[0].level.solution).encode(),
        "empty.toml": b"",
        "picture.png": b"\x89PNG\0\xff",
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in contents.items():
        (folder / name).write_bytes(content)
    return [folder, folder / "missing.toml", *(folder / name for name in contents)]
