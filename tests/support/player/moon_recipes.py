"""How to win the missions among several bodies, by their hints and the labels on the map.

With a mouse, no key is touched.
"""

from tests.support.player.player import SIZE, SLIDE
from tests.support.player.puzzle_recipes import RECIPES
from tests.support.player.recipes import recipe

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


def to_stay(player, body, wanted, rises):
    eyes = player.eyes
    aim_at(player, body, wanted, rises, lambda: 0 < abs(eyes.miss("Closest point")) < 0.8)
    player.plan()
    player.steer(SIZE, -1, "Farthest")


def to_win(player, body, wanted, rises):
    aim_at(player, body, wanted, rises, lambda: "On course" in player.eyes.message)


@recipe("hit-the-moon")
def hit_the_moon(player):
    set_out(player, 29, 3050)
    to_win(player, "Moon", 1e6, rises=False)


@recipe("apollo-8")
def apollo_8(player):
    set_out(player, 28.5, 3050)
    to_stay(player, "Moon", 1940e3, rises=False)


@recipe("coming-home")
def coming_home(player):
    set_out(player, 40, 700)
    player.hold(SIZE, 1, lambda: "On course" in player.eyes.message)


@recipe("free-return")
def free_return(player):
    set_out(player, 27.5, 3050)
    to_win(player, "Moon", -7000e3, rises=False)


@recipe("running-on-empty")
def running_on_empty(player):
    set_out(player, 28, 3050)
    to_win(player, "Moon", 3000e3, rises=False)


@recipe("to-mars")
def to_mars(player):
    set_out(player, 26, 3480)
    to_stay(player, "Mars", 4300e3, rises=False)


@recipe("pioneer-10")
def pioneer_10(player):
    set_out(player, 34, 6100)
    to_win(player, "Jupiter", 300e6, rises=False)


@recipe("mariner-10")
def mariner_10(player):
    set_out(player, 28.3, 3500)
    to_win(player, "Venus", 7200e3, rises=True)


@recipe("sungrazer")
def sungrazer(player):
    set_out(player, 35, 6900)
    to_win(player, "Jupiter", -900e6, rises=True)


@recipe("voyager")
def voyager(player):
    set_out(player, 34.3, 6100)
    aim_at(player, "Jupiter", 700e6, False, lambda: abs(player.eyes.passing("Jupiter")) < 900e6)
    to_win(player, "Saturn", 1500e6, rises=False)
