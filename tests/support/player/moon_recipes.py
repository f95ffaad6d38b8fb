"""How to win the missions among several bodies, by their hints and the labels on the map.

With a mouse, no key is touched.
"""

from tests.support.player.player import SIZE, SLIDE
from tests.support.player.puzzle_recipes import RECIPES
from tests.support.player.recipes import recipe

__all__ = ["RECIPES"]  # With those of this file added.


def plan_in(player, minutes):
    eyes = player.eyes
    player.put_keys_away()
    player.plan()
    player.hold(SLIDE, 1, lambda: eyes.burn_wait > 60 * minutes - 300)
    player.ease(SLIDE, lambda: 60 * minutes - eyes.burn_wait, 25)


def boost_past(player, size):
    player.hold(SIZE, 1, lambda: player.eyes.burn_size > size)


def aim_at(player, body, wanted, rises, done):
    """Sizes the burn for a pass at some distance. `rises` says which way a boost moves the pass."""

    def way():
        passing = player.eyes.passing(body)
        return 1 if passing is None or (wanted > passing) == rises else -1

    def is_near():
        passing = player.eyes.passing(body)
        return passing is not None and abs(passing - wanted) < abs(wanted) / 4

    for _ in range(20):
        if done():
            return
        direction = way()
        if is_near():
            player.tap(SIZE, direction)
        else:
            player.hold(SIZE, direction, lambda d=direction: done() or is_near() or way() != d)


def to_win(player, body, wanted, rises):
    aim_at(player, body, wanted, rises, lambda: "On course" in player.eyes.message)


@recipe("hit-the-moon")
def hit_the_moon(player):
    plan_in(player, 29)
    to_win(player, "Moon", 1e6, rises=False)


@recipe("apollo-8")
def apollo_8(player):
    plan_in(player, 28.5)
    aim_at(player, "Moon", 1940e3, False, lambda: abs(player.eyes.miss("Closest point")) < 0.8)
    player.plan()
    player.steer(SIZE, -1, "Farthest")


@recipe("coming-home")
def coming_home(player):
    plan_in(player, 40)
    player.hold(SIZE, 1, lambda: "On course" in player.eyes.message)


@recipe("free-return")
def free_return(player):
    plan_in(player, 27.5)
    to_win(player, "Moon", -7000e3, rises=False)


@recipe("running-on-empty")
def running_on_empty(player):
    plan_in(player, 28)
    to_win(player, "Moon", 3000e3, rises=False)


@recipe("to-mars")
def to_mars(player):
    plan_in(player, 26)
    aim_at(player, "Mars", 4300e3, True, lambda: abs(player.eyes.miss("Closest point")) < 0.9)
    player.plan()
    player.steer(SIZE, -1, "Farthest")


@recipe("pioneer-10")
def pioneer_10(player):
    plan_in(player, 34)
    to_win(player, "Jupiter", 300e6, rises=False)


@recipe("mariner-10")
def mariner_10(player):
    plan_in(player, 28.5)
    boost_past(player, 3450)
    to_win(player, "Venus", 7200e3, rises=True)


@recipe("sungrazer")
def sungrazer(player):
    plan_in(player, 35.3)
    boost_past(player, 6900)
    to_win(player, "Jupiter", -900e6, rises=True)


@recipe("voyager")
def voyager(player):
    plan_in(player, 34)
    to_win(player, "Jupiter", 970e6, rises=False)
