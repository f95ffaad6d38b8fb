"""A player who makes a beginner's mistake, and then does only what the game says.

`python -m tests.support.player.blunderer [--seeds N] [ID...]` runs it on every mission.
"""

import argparse
import math
import os
import random
import re
import sys
import tempfile
import time
from collections import Counter

from game.files.levels.campaign import campaign
from game.mission.aim import aim
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.mission.solver.search import solve
from game.play.scale import lap
from game.play.solver_job import search
from tests.support.player.eyes import Eyes, amount
from tests.support.player.hands import SimulatedHands

MISTAKES = ("wrong way", "wrong place", "too long", "empty tank", "waits", "second burn")

_KEYS = {1: "Up", -1: "Down"}
_REMEDY = re.compile(r"(Boost|Brake) about ([\d,.]+ [mk]*/s),? (.*)\.$")


class ImmediateSearcher:
    """Gives the answers of the game's own searcher, but at once, so that a run can be repeated."""

    works = True

    def __init__(self, level):
        self._level, self._finding = level, None

    def ask(self, query, guesses):
        self._finding = search(self._level, query, guesses)

    def answer(self, seconds):
        return self._finding

    def close(self):
        self._finding = None


class Blunderer:
    def __init__(self, mission, seed):
        self.hands = SimulatedHands(step=0.1)
        self.hands.app.play(mission)
        self.level, self.screen = mission.level, self.hands.app.screen
        self.session, self.eyes = self.screen.session, Eyes(self.screen)
        self.session.prospects.searcher = ImmediateSearcher(self.level)
        self.chance = random.Random(f"{mission.id} {seed}")
        self.route = fly(self.level, self.level.solution)
        self.hands.wait(0.1)

    @property
    def has_won(self):
        flight = self.session.flight
        return flight.outcome is Outcome.WON and self.session.time >= flight.end_time

    @property
    def is_told_to_go_back(self):
        message = self.screen.message()
        return bool(message) and any(button.label == "Go back" for button in message.buttons)

    def blunder(self, mistake):
        chance, burns = self.chance, self.route.burns
        if mistake == "second burn" and len(burns) > 1:
            self.session.seek(burns[0].time)
            self._fire(burns[0].delta_v)
            burns, mistake = burns[1:], chance.choice(MISTAKES[:-1])
        elif mistake == "second burn":
            self.hold(chance.choice((1, -1)), chance.uniform(0.3, 1.5))
            self.hands.wait(chance.uniform(1, 4))
            mistake = "wrong place"
        right = int(math.copysign(1, burns[0].delta_v))
        if mistake == "waits":
            for _ in range(chance.randint(6, 30)):
                self._press_and_wait("Return", 0.1)
        elif mistake == "wrong place":
            orbit = self.session.flight.orbit_at(self.session.time)
            self.session.seek(self.session.time + chance.uniform(0.05, 0.9) * lap(orbit))
            self.hold(right, chance.uniform(1.5, 6), or_until=lambda: self.eyes.preview_is_green)
        else:
            if chance.random() < 0.5 and burns[0].time > self.session.time:
                self.session.seek(burns[0].time)
            seconds = {"wrong way": (0.5, 4), "too long": (4.5, 7), "empty tank": (16, 16)}[mistake]
            self.hold(-right if mistake == "wrong way" else right, chance.uniform(*seconds))
        self.settle()

    def hold(self, direction, seconds, or_until=lambda: False):
        """Whatever is green when the key comes up must lead on to a win."""
        self.hands.key(_KEYS[direction], True)
        for _ in range(round(seconds / self.hands.step)):
            self.hands.wait(self.hands.step)
            if or_until():
                break
        is_green, way = self.eyes.preview_is_green, self.screen.flight_view.outlook.way
        self.hands.key(_KEYS[direction], False)
        if is_green:
            self._check_way(way.flight.plan)
            self.hands.wait(1)
            assert not self.is_told_to_go_back, f"green, and then: {self.eyes.message}"

    def settle(self):
        """Waits, with the clock stopped, until the game has made up its mind."""
        self.hands.wait(1)
        if self.eyes.is_running:
            self.hands.press("space")
        for _ in range(20):
            self.hands.wait(0.7)
            if "Looking for" not in self.eyes.message:
                return
        raise AssertionError("it never finds the burn that lost it")

    def obey(self):
        """Whether doing as it is told wins. Where it is told nothing, it asks for hints."""
        for _ in range(60):
            said = self.eyes.message
            if self.has_won:
                return True
            if self.is_told_to_go_back or "undo" in said.lower():
                self._press_and_wait("z", 0.4)
            elif remedy := _REMEDY.search(said):
                self._take(remedy)
            elif "Press Space" in said:
                self._press_and_wait("space", 1)
            elif "take some back" in said or "Boost" in said or "Brake" in said:
                self._hold_as_told(1 if "↑" in said else -1)
            elif "Coasting" in said or (self.level.assist.wait and not said):
                self.hands.wait(2)
            elif "On course" in said or "This path" in said:
                self._press_and_wait("Return", 0.7)
            elif self.level.assist.wait:
                self.hands.wait(1)
            else:
                self._ask_for_hints()
        return False

    def check_advice(self):
        """Goes back and does as advised. Gives a word for what came of it, or raises."""
        said, lost = self.eyes.message, fly(self.level, self.session.fired)
        if not self.is_told_to_go_back:
            if self.level.secondaries and not (self.has_won or self.session.way):
                return "undecided"  # Among several bodies a failed search may not count.
            assert self.has_won or self.session.way, f"no way is known, yet it says {said!r}"
            return "not lost"
        if self.session.ending:
            fixed = self.session.fired, self.session.time
            assert solve(self.level, *fixed, quick=True) is None, f"a false proof: {said}"
        self._press_and_wait("z", 0)
        self._check_way(self.session.way.flight.plan)
        assert not self.is_told_to_go_back, f"still lost after going back from: {said}"
        remedy, kept = _REMEDY.search(said), len(self.session.fired)
        if self.level.puzzle:
            assert not remedy, f"a puzzle is given away: {said}"
            return "went back"
        assert remedy or "not needed" in said, f"no advice: {said}"
        if not remedy:
            assert fly(self.level, self.session.fired).outcome is Outcome.WON, said
            return "won"
        made = lost.burns[kept] if kept < len(lost.burns) else None
        size, when = _size(remedy), self._time_meant(remedy[3], made)
        _check_cause(said, made, size, when)
        plan = (*self.session.fired, Burn(when, size))
        if solve(self.level, plan, when, quick=True, guesses=[self.level.solution]):
            return "won"
        # The figures are rounded, which a narrow window may not forgive.
        assert _miss(fly(self.level, plan)) < _miss(lost), f"it does not help: {said}"
        return "nearer"

    def _time_meant(self, words, made):
        """The reminder's countdown must agree with the first advice, as far as that gave digits."""
        now, orbit = self.session.time, self.session.flight.orbit_at(self.session.time)
        if words == "there":
            return made.time
        if words == "at the start":
            return 0.0
        if words.startswith("at the"):
            return _next_extreme(orbit, now, 1 if "farthest" in words else -1)
        span = amount(words)
        stated = {"earlier": -span, "later": span}.get(words.split()[-1])
        stated = span if stated is None else made.time + stated
        if self.session.is_guided:  # It leads the player on, and gives no countdown.
            return max(stated, now)
        while (said := _REMEDY.search(self.eyes.message)) and said[3] != "now":
            self._press_and_wait("Return", 0)
            self.session.clock.ease(1)
            self.hands.wait(0.01)
            self.session.playback.notice = None
        assert abs(self.session.time - stated) <= max(span / 50, 1), words
        return self.session.time

    def _check_way(self, plan):
        flight, fired = fly(self.level, plan), self.session.fired
        assert flight.outcome is Outcome.WON
        assert not flight.fault
        assert plan[: len(fired)] == fired
        assert all(b.time >= self.session.time * (1 - 1e-9) for b in flight.burns[len(fired) :])

    def _hold_as_told(self, direction):
        def is_told_to_stop():
            return any(words in self.eyes.message for words in ("Let go", "Esc cancels"))

        self.hands.key(_KEYS[direction], True)
        for _ in range(200):
            self.hands.wait(0.1)
            if is_told_to_stop():
                break
        if "Let go" not in self.eyes.message:
            self.hands.press("Escape")
        is_green = self.eyes.preview_is_green
        self.hands.key(_KEYS[direction], False)
        self.hands.wait(1)
        assert not (is_green and self.is_told_to_go_back), f"green, and then: {self.eyes.message}"

    def _take(self, remedy):
        if remedy[3] == "now":
            self._fire(_size(remedy))
            self.hands.wait(0.5)
        else:
            self._press_and_wait("Return", 0.7)

    def _ask_for_hints(self):
        for _ in range(len(self.level.hints) + 3):
            if self.session.flight.outcome is not Outcome.WON:
                self.hands.press("h")
            while self.screen.hints.current and self.screen.hints.current.progress is not None:
                time.sleep(0.05)
                self.hands.wait(0.001)
        self._press_and_wait("Return", 0.7)

    def _fire(self, delta_v):
        self.session.throttle.begin_burn(0)
        self.session.burn_edit.set(delta_v)
        self.session.throttle.release()
        self.hands.wait(1)

    def _press_and_wait(self, key, seconds):
        if not self.has_won:
            self.hands.key(key, True)
            self.hands.key(key, False)
            self.hands.wait(seconds)


def _size(remedy):
    return amount(remedy[2]) * (1 if remedy[1] == "Boost" else -1)


def _next_extreme(orbit, now, sign):
    """When the distance is next greatest (1) or least (−1), found by stepping and halving."""

    def is_past(when):
        position, velocity = orbit.state_at(when)
        return sign * (position.conjugate() * velocity).real < 0

    step = lap(orbit) / 200
    low = now - step / 100
    while is_past(low) or not is_past(low + step):
        low += step
    for _ in range(50):
        step /= 2
        low += 0 if is_past(low + step) else step
    return max(low, now)


def _check_cause(said, made, size, when):
    facts = {
        "too big": lambda: 0 < size / made.delta_v < 1,
        "too small": lambda: size / made.delta_v > 1,
        "went the wrong way": lambda: size / made.delta_v < 0,
        "too early": lambda: when > made.time,
        "too late": lambda: when < made.time,
        "No burn was made": lambda: made is None,
    }
    assert all(holds() for words, holds in facts.items() if words in said), f"untrue: {said}"


def _miss(flight):
    """The goals still unmet, the spheres still to enter, and how far off the next goal is."""
    level, met = flight.level, len(flight.goal_times)
    if met == len(level.goals):
        return 0, 0, 0
    readings = flight.goal_on(met, flight.last_coast).readings(flight.coasting_on)
    spheres = 0
    if level.secondaries:  # The last coast may be round another body than the goal's.
        found = aim(flight, met)
        readings, spheres = found.readings, found.crossings_missing
    error = sum(math.log1p(min(abs(reading.error), 1e9)) for reading in readings)
    return len(level.goals) - met, spheres, error


def recovers(mission, mistake, seed):
    player = Blunderer(mission, f"{mistake} {seed}")
    player.blunder(mistake)
    assert player.obey(), f"obeying does not win. It ends with: {player.eyes.message}"
    return "recovered"


def is_helped(mission, mistake, seed):
    player = Blunderer(mission, f"{mistake} {seed}")
    player.blunder(mistake)
    return player.check_advice()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*")
    parser.add_argument("--seeds", type=int, default=1)
    arguments, total = parser.parse_args(), Counter()
    for mission in campaign():
        if arguments.ids and mission.id not in arguments.ids:
            continue
        results, began = Counter(), time.process_time()
        for trial in (is_helped, recovers) if mission.chapter == 1 else (is_helped,):
            for seed, mistake in ((s, m) for s in range(arguments.seeds) for m in MISTAKES):
                try:
                    results[trial(mission, mistake, seed)] += 1
                except AssertionError as error:
                    results["FAILED"] += 1
                    print(f"  {mission.id}, {trial.__name__}, {mistake} {seed}: {error}")
        print(mission.id, dict(results), f"{time.process_time() - began:.0f} s", flush=True)
        total += results
    print(dict(total))
    return 1 if total["FAILED"] else 0


if __name__ == "__main__":
    os.environ["SDL_VIDEODRIVER"] = os.environ["SDL_AUDIODRIVER"] = "dummy"
    with tempfile.TemporaryDirectory() as os.environ["PROGRADE_HOME"]:
        sys.exit(main())
