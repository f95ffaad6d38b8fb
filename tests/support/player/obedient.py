"""A player who sets out wrongly among several bodies, and then does just what the words say.

`python -m tests.support.player.obedient [ID...] [--seeds N...] [--show]` runs it on the drills.
"""

import argparse
import os
import re
import sys
import tempfile
import time

from game.files.levels.campaign import campaign
from game.mission.plan import Burn
from game.play.burn_edit import Axis
from game.play.scale import burn_scale, lap
from tests.support.player.blunderer import Blunderer
from tests.support.player.eyes import amount

FAULTS = ("size", "time", "both", "second burn")
STARTS = [(fault, is_fired) for fault in FAULTS for is_fired in (False, True)]

_MOST_STEPS, _MOST_UNDOS, _MOST_TURNS = 30, 3, 3
_CHANGE = re.compile(r"about ([\d,.]+ [^(]*?)(?: more| less| earlier| later)? \(([←→↑↓])\)")
_REVERSE = re.compile(r"hold ([↑↓]), or type (−?[\d,.]*\d)")
_KEYS = {"←": ("Left", -1), "→": ("Right", 1), "↑": ("Up", 1), "↓": ("Down", -1)}


def drills():
    return [m for m in campaign() if m.level.secondaries and not m.level.puzzle]


class Obedient(Blunderer):
    """It types a change as the words give it, or with `by_keys` holds and taps the arrow named."""

    def __init__(self, mission, seed, *, by_keys=False):
        super().__init__(mission, seed)
        self.by_keys, self.heard = by_keys, []

    def set_out(self, *burns, is_fired=False):
        self.session.plans.edit(burns)
        self.screen.planner.select(len(burns) - 1)
        if is_fired:
            self.screen.planner.select(None)
            made = self.session.flight.burns or self.route.burns
            self.session.seek(made[-1].time + self.chance.choice((1, 600, 20_000)))

    def go_wrong(self, fault, is_fired):
        chance, (first, *rest) = self.chance, self.route.burns

        def error(most):
            return chance.choice((1, -1)) * most * 10 ** chance.uniform(-2, 0)

        when, size, later = first.time, first.delta_v, []
        if fault in ("size", "both"):
            size *= 1 + error(0.08 if size > 1000 else 2)
        if fault in ("time", "both"):
            when = abs(when + error(lap(self.level.start) / (2 if size > 1000 else 20)))
        if fault == "second burn" and rest:
            off = chance.choice((0, error(3000)))
            later = [Burn(rest[0].time + off, rest[0].delta_v * (1 + error(1.2)))]
        elif fault == "second burn":
            later = [Burn(when + chance.uniform(0.01, 0.4) * self.route.end_time, error(60))]
        self.set_out(Burn(when, size), *later, is_fired=is_fired)

    def listen(self):
        """The words on the screen, once it has stopped looking and has no passing notice."""
        self.hands.wait(0.1)
        for _ in range(2000):
            said = self.eyes.message
            if self.has_won or not ("Looking for" in said or self.session.playback.notice):
                return said
            self.hands.wait(0.2)
        raise AssertionError(f"it never makes up its mind: {said}")

    def obey(self):
        """Raises, unless the words lead to a flight that is on course to win."""
        undos, turns, last = 0, 0, None
        for _ in range(_MOST_STEPS):
            self.heard.append(said := self.listen())
            if "On course" in said or "Mission won" in said:
                self._check_way(self.session.plan)
                return
            if self.is_told_to_go_back or "Undo" in said:
                assert not (self.session.ending and len(self.heard) > 1), "it was led to a loss"
                undos += 1
                assert undos <= _MOST_UNDOS, "it is sent back again and again"
                self.hands.press("z")
            elif reverse := _REVERSE.search(said):
                size = float(reverse[2].replace("−", "-").replace(",", ""))
                size *= burn_scale(self.level).size
                by = abs(size - self.session.plan[self.screen.planner.selected].delta_v)
                self._change(*_KEYS[reverse[1]], by)
                last = None
            elif change := _CHANGE.search(said):
                is_turn = last and {last[2], change[2]} in ({"←", "→"}, {"↑", "↓"})
                turns += bool(is_turn and amount(change[1]) > amount(last[1]) / 2)
                assert turns <= _MOST_TURNS * self.by_keys, "it is sent to and fro"
                self._change(*_KEYS[change[2]], amount(change[1]))
                last = change
            else:
                self._do_the_rest(said)
                last = None
        raise AssertionError("it never gets there")

    def _do_the_rest(self, said):
        keys = {"with N": "n", "plan a burn": "n", "Tab": "Tab", "Delete it": "Delete"}
        keys["Space pauses"] = "space"
        if "Size the burn" in said:
            self._change("Up", 1, 5)
        else:
            key = next((keys[each] for each in keys if each in said), None)
            assert key, "it is told nothing that it can do"
            self.hands.press(key)

    def _change(self, key, sign, by):
        planner, is_size = self.screen.planner, key in ("Up", "Down")

        def value():
            if held := self.session.burn_edit:
                return held.value
            return self.session.plan[planner.selected].delta_v if is_size else planner.selected_time

        wanted = value() + sign * by
        if self.by_keys:  # It lets go at the figure or at green, whichever comes first.
            was_green = self.eyes.preview_is_green
            self.hands.key(key, True)
            while (held := self.session.burn_edit) and not held.at_limit:
                if (wanted - value()) * sign <= 0 or self.eyes.preview_is_green > was_green:
                    break
                self.hands.wait(0.05)
            self.hands.key(key, False)
        elif is_size:
            planner.set_size(wanted)
        else:  # A slide stops at the present, or at the next burn.
            edit = planner.begin(Axis.TIME)
            edit.set(wanted)
            planner.release()


def is_led_to_a_win(mission, fault, is_fired, seed):
    """Gives all that it was told. With an odd seed it works by the arrow keys."""
    player = Obedient(mission, f"{fault} {is_fired} {seed}", by_keys=bool(seed % 2))
    player.go_wrong(fault, is_fired)
    start = player.session.plan, player.session.time
    try:
        player.obey()
    except AssertionError as error:
        raise AssertionError("\n    ".join((f"{error}, from {start}", *player.heard))) from error
    return player.heard


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*")
    parser.add_argument("--seeds", type=int, nargs="+", default=[0, 1])
    parser.add_argument("--show", action="store_true")
    arguments, failures = parser.parse_args(), 0
    for mission in (each for each in drills() if each.id in (arguments.ids or [each.id])):
        steps, began = [], time.process_time()
        for start in ((*each, seed) for seed in arguments.seeds for each in STARTS):
            try:
                steps.append(len(heard := is_led_to_a_win(mission, *start)))
                if arguments.show:
                    print(f"  {start}", *heard, sep="\n    ")
            except AssertionError as error:
                failures += 1
                print(f"  FAILED {mission.id} {start}: {error}", flush=True)
        print(mission.id, "steps:", steps, f"{time.process_time() - began:.0f} s", flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    os.environ["SDL_VIDEODRIVER"] = os.environ["SDL_AUDIODRIVER"] = "dummy"
    with tempfile.TemporaryDirectory() as os.environ["PROGRADE_HOME"]:
        sys.exit(main())
