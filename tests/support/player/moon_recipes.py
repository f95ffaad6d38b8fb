"""How to win the missions among several bodies, by their hints and the labels on the map.

With a mouse, no key is touched.
"""

from functools import partial

from tests.support.player.player import BURN, SIZE, SLIDE
from tests.support.player.puzzle_recipes import RECIPES
from tests.support.player.recipes import recipe, until_green

__all__ = ["RECIPES"]  # With those of this file added.


def set_out(player, minutes, size):
    """Plans a burn at about the time that the hint gives, and a little short of its size."""
    eyes = player.eyes
    player.put_keys_away()
    player.plan()
    player.hold(SLIDE, 1, lambda: eyes.burn_wait > 60 * minutes - 300)
    player.ease(SLIDE, lambda: 60 * minutes - eyes.burn_wait, 25)
    player.hold(SIZE, 1, lambda: eyes.burn_size > size)


def aim_at(player, body, wanted, rises, done):
    """Sizes the burn for a pass at some distance. `rises` says which way a boost moves the pass."""

    def way():
        passing = player.eyes.passing(body)
        is_far = passing is None or abs(passing) > 200 * abs(wanted)
        return 1 if is_far or (wanted > passing) == rises else -1

    def is_near():
        passing = player.eyes.passing(body)
        return passing is not None and abs(passing - wanted) < abs(wanted) / 8

    for _ in range(30):
        if done():
            return
        direction = way()
        if is_near():
            player.tap(SIZE, direction)
        else:
            player.hold(SIZE, direction, lambda d=direction: done() or is_near() or way() != d)


def to_win(player, body, wanted, rises=False):
    aim_at(player, body, wanted, rises, lambda: "On course" in player.eyes.message)


def to_stay(player, body, wanted):
    eyes = player.eyes
    aim_at(player, body, wanted, False, lambda: 0 < abs(eyes.miss("Closest point")) < 0.8)
    player.plan()
    player.steer(SIZE, -1, "Farthest")


def to_pass(player, body, low, high, rises):
    """For a pass that no gauge grades, anywhere between two distances."""

    def is_between():
        return low < (player.eyes.passing(body) or 0) < high

    aim_at(player, body, (low + high) / 2, rises, is_between)


def plan_at_once(player):
    player.put_keys_away()
    player.plan()
    player.press(",")


def from_the_earth(minutes, size, then, body, wanted, player):
    set_out(player, minutes, size)
    then(player, body, wanted)


RECIPES |= {
    "hit-the-moon": partial(from_the_earth, 29, 3050, to_win, "Moon", 1e6),
    "apollo-8": partial(from_the_earth, 28.5, 3050, to_stay, "Moon", 1940e3),
    "free-return": partial(from_the_earth, 27.5, 3050, to_win, "Moon", -7000e3),
    "to-mars": partial(from_the_earth, 26, 3480, to_stay, "Mars", 4300e3),
}


@recipe("coming-home")
def coming_home(player):
    player.put_keys_away()
    player.plan()
    player.press(*"]" * 7)
    player.hold(SIZE, 1, lambda: "Let go now" in player.eyes.message)


@recipe("running-on-empty")
def running_on_empty(player):
    eyes = player.eyes
    set_out(player, 40, 700)
    player.ease(SIZE, lambda: max(eyes.closest, -1000e3) - 4000e3, 3900e3)
    player.skip_to("closest")
    until_green(player, 1)


@recipe("mariner-10")
def mariner_10(player):
    plan_at_once(player)
    to_pass(player, "Venus", 8000e3, 11000e3, rises=True)
    to_win(player, "Mercury", 50e6, rises=True)


@recipe("galileo")
def galileo(player):
    plan_at_once(player)
    to_pass(player, "Io", 2250e3, 3600e3, rises=True)
    for _ in range(2):  # The first is at Io.
        player.skip_to("closest")
    player.steer(BURN, -1, "Period")


@recipe("juno")
def juno(player):
    eyes = player.eyes
    player.put_keys_away()
    player.plan()
    player.hold(SIZE, 1, lambda: eyes.burn_size > 4700)
    player.ease(SIZE, lambda: 5300 - eyes.burn_size, 55)
    player.plan()
    player.hold(SIZE, -1, lambda: abs(eyes.passing("Earth") or 1e12) < 1e9)
    to_win(player, "Earth", 10e6, rises=True)


@recipe("voyager")
def voyager(player):
    set_out(player, 34.3, 6100)
    aim_at(player, "Jupiter", 700e6, False, lambda: abs(player.eyes.passing("Jupiter")) < 900e6)
    to_win(player, "Saturn", 1500e6)
