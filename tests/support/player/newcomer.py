"""A newcomer who presses anything in the first ten missions, and then does only what is said.

`python -m tests.support.player.newcomer [--seeds N] [ID...]` runs it.
"""

import argparse
import os
import random
import re
import sys
import tempfile
import time

from game.files.levels.campaign import find_mission
from game.mission.flight import Outcome, fly
from game.mission.score import stars
from game.play.stars import stars_in_reach
from tests.support.player.blunderer import ImmediateSearcher
from tests.support.player.eyes import Eyes
from tests.support.player.hands import SimulatedHands

FIRST_TEN = (
    *("raise-the-far-side", "drop-the-far-side", "round-it-off", "twice-as-far", "splashdown"),
    *("plan-ahead", "one-stone", "geostationary", "out-of-range", "molniya"),
    "back-down",  # A side road that is met among them.
)
_LONGEST_LINE = 80
_ARROWS = {"↑": "Up", "↓": "Down", "←": "Left", "→": "Right"}
_HOLD = re.compile(r"[Hh]old (?:Boost|Brake)?(?:, or the)? ?([↑↓←→])")
_PRESS = re.compile(r"[Pp]ress (Z|N|Tab|Delete|Enter|Space)|(Z) undoes")
_KEYS = {"Z": "z", "N": "n", "Enter": "Return", "Space": "space"}
_WAIT = "Coasting", "On course", "Mission won"
_TAPS = "z", "n", "n", "Return", "Return", "space", "Tab", "Delete", "Up", "Down"


class Newcomer:
    def __init__(self, mission, seed=0):
        self.hands = SimulatedHands((1024, 600), step=0.1)
        self.hands.app.play(find_mission(mission))
        self.screen = self.hands.app.screen
        self.session, self.eyes = self.screen.session, Eyes(self.screen)
        self.session.prospects.searcher = ImmediateSearcher(self.session.level)
        self.chance, self.diary = random.Random(f"{mission} {seed}"), []
        self.hands.wait(0.1)

    @property
    def has_won(self):
        flight = self.session.flight
        is_over = flight.outcome is Outcome.WON and self.session.time >= flight.end_time
        return is_over and not self.session.burn_edit

    @property
    def lit_stars(self):
        level = self.session.level
        return stars_in_reach(self.session, self.screen.flight_view, hides_par=level.puzzle)

    @property
    def said(self):
        """The line, which is never missing or long. Only a panel with buttons may say more."""
        message = self.screen.message()
        assert message and message.text, "it is silent"
        assert message.buttons or len(message.text) <= _LONGEST_LINE, f"long: {message.text}"
        if self.diary[-1:] != [message.text]:
            self.diary.append(message.text)
        return message.text

    def fiddle(self):
        """One thoughtless input."""
        chance = self.chance
        kind = chance.choice(("hold", "hold", "hold", "tap", "tap", "wait", "green"))
        if kind == "tap":
            self.press(chance.choice(_TAPS))
        elif kind == "wait":
            self.diary.append("<waits>")
            self.hands.wait(chance.uniform(0.5, 4))
            if chance.random() < 0.3 and self.eyes.is_running:
                self.session.seek(self.session.time + chance.uniform(1e4, 1e7))
        else:
            keys = ["Up", "Down"] + ["Left", "Right"] * (self.screen.planner.selected is not None)
            until = (lambda: self.eyes.preview_is_green) if kind == "green" else (lambda: False)
            self.hold(
                chance.choice(keys),
                chance.choice((0.5, 1.5, 3, 5, 7)) * chance.uniform(0.7, 1.3),
                until,
            )
        self.hands.wait(chance.choice((0.1, 0.5, 1.5)))

    def hold(self, key, seconds, until=lambda: False, *, obeys=False):
        self.diary.append(f"<holds {key}>")
        self.hands.key(key, True)
        for _ in range(round(seconds / self.hands.step)):
            self.hands.wait(self.hands.step)
            if self.has_won or not self.session.burn_edit:
                break
            self._check_hold()
            if until():
                break
        if obeys and "Esc cancels" in self.said and self.session.burn_edit:
            self.press("Escape")
        self.hands.key(key, False)

    def _check_hold(self):
        said, view, held = self.said, self.screen.flight_view, self.session.burn_edit
        is_last = held.index == len(held.plan) - 1
        if view.on_target and is_last:
            assert said == "Let go now!", f"green, yet it says: {said}"
        if said == "Let go now!":
            plan, prospects = held.plan[: held.index + 1], self.session.prospects
            is_won = fly(view.level, held.plan).outcome is Outcome.WON
            assert is_won or prospects.fresh_ways(plan, self.session.time), "a false Let go now!"

    def press(self, key):
        self.diary.append(f"<{key}>")
        self.hands.key(key, True)
        self.hands.key(key, False)

    def obey(self):
        """Does as it is told until it wins, and gives the stars that it earned."""
        for _ in range(120):
            if self.has_won:
                return stars(self.session.flight)
            said, message = self.said, self.screen.message()
            labels = [button.label for button in message.buttons]
            if "Go back" in labels or "Undo" in labels:
                self.press("z")
            elif self.screen.hints.current or ("H gives a hint" in said and "Z" not in said):
                self._ask_for_help()
            elif found := _PRESS.search(said):
                key = found[1] or found[2]
                self.press(_KEYS.get(key, key))
            elif found := _HOLD.search(said):
                self.hold(_ARROWS[found[1]], 30, lambda: "Keep h" not in self.said, obeys=True)
            else:
                assert said.startswith(_WAIT) or self.session.playback.notice, f"no step: {said}"
                self.hands.wait(1.5)
            self.hands.wait(0.7)
        raise AssertionError("obeying does not win")

    def _ask_for_help(self):
        self.press("h")
        while self.screen.hints.current and self.screen.hints.current.progress is not None:
            time.sleep(0.05)
            self.hands.wait(0.001)

    def earns_what_is_lit(self):
        lit, earned = self.lit_stars, self.obey()
        assert earned >= lit, f"{lit} stars were lit, and obeying earned {earned}"


def trial(mission, seed):
    player = Newcomer(mission, seed)
    try:
        for _ in range(player.chance.randint(1, 7)):
            if not player.has_won:
                player.fiddle()
                assert player.has_won or player.said
        player.earns_what_is_lit()
    except AssertionError as error:
        raise AssertionError(f"{error}\n    " + " | ".join(player.diary[:45])) from error


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*", default=FIRST_TEN)
    parser.add_argument("--seeds", type=int, default=10)
    arguments, failures = parser.parse_args(), 0
    for mission in arguments.ids:
        for seed in range(arguments.seeds):
            try:
                trial(mission, seed)
            except AssertionError as error:
                failures += 1
                print(f"{mission} {seed}: {error}", flush=True)
    print(f"{failures} of {len(arguments.ids) * arguments.seeds} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    os.environ["SDL_VIDEODRIVER"] = os.environ["SDL_AUDIODRIVER"] = "dummy"
    with tempfile.TemporaryDirectory() as os.environ["PROGRADE_HOME"]:
        sys.exit(main())
