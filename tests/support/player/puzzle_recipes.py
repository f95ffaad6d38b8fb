"""How a player who has had the idea wins each puzzle. Only the screen's figures are used."""

from tests.support.player.player import BURN, SIZE, SLIDE
from tests.support.player.recipes import RECIPES, recipe

__all__ = ["RECIPES"]  # With those of this file added.


def until(player, what, direction, label):
    player.hold(what, direction, lambda: player.eyes.is_green(label))


def lift_to(player, height, within, what=BURN):
    """Puts the farthest point at a height that no gauge grades, by its label on the map."""
    eyes = player.eyes
    player.hold(what, 1, lambda: eyes.farthest > 0.75 * height)
    player.ease(what, lambda: height - eyes.farthest, within)


def drop_to(player, height, within, start, what=BURN):
    eyes = player.eyes
    player.hold(what, -1, lambda: eyes.closest < start)
    player.ease(what, lambda: height - eyes.closest, within)


@recipe("plan-ahead")
def plan_ahead(player):
    player.plan_at(40)
    player.steer(SIZE, 1, "Beacon A")


@recipe("one-stone")
def one_stone(player):
    player.plan_at(15)
    player.steer(SIZE, 1, "Beacon A", 0.6)
    for _ in range(3):
        player.correct(SLIDE, 1, "Beacon C")
        player.correct(SIZE, 1, "Beacon A")
        player.correct(SIZE, 1, "Beacon B")


@recipe("there-and-back")
def there_and_back(player):
    player.plan_at(65)
    player.steer(SIZE, -1, "Beacon A")


@recipe("out-of-range")
def out_of_range(player):
    player.plan()
    lift_to(player, 6620e3, 400e3, SIZE)
    player.plan()
    player.steer(SIZE, 1, "Farthest")


@recipe("linger")
def linger(player):
    player.plan_at(180)
    lift_to(player, 32600e3, 800e3, SIZE)
    player.plan()
    until(player, SIZE, -1, "Longest")


@recipe("radio-silence")
def radio_silence(player):
    player.plan_at(67)
    player.steer(SIZE, -1, "Farthest", 0.5)
    player.plan()
    player.steer(SIZE, 1, "Closest")


@recipe("about-face")
def about_face(player):
    eyes = player.eyes
    player.skip_to("farthest")
    player.hold(BURN, 1, lambda: eyes.closest > 18000e3)
    player.ease(BURN, lambda: (eyes.farthest + eyes.closest) / -2 + 23622e3, 250e3)
    player.plan_at(-10)
    player.steer(SIZE, -1, "Closest")
    player.correct(SLIDE, 1, "Axis")


@recipe("one-kick")
def one_kick(player):
    player.plan()
    player.tap(SIZE, 1)
    player.steer(SLIDE, 1, "Period")


@recipe("odd-sizes")
def odd_sizes(player):
    for direction, size in ((1, 900), (-1, -520), (1, 720)):
        player.skip_to("closest")
        player.hold(BURN, direction, lambda size=size: player.eyes.burn_size == size)


@recipe("wrong-way")
def wrong_way(player):
    player.plan()
    lift_to(player, 80000e3, 15000e3, SIZE)
    player.plan()
    until(player, SIZE, -1, "Direction")
    player.steer(SIZE, -1, "Closest")
    player.plan()
    player.steer(SIZE, -1, "Farthest")


@recipe("overtaking")
def overtaking(player):
    eyes = player.eyes
    player.hold(BURN, -1, lambda: eyes.closest < 25000e3)
    player.ease(BURN, lambda: 20500e3 - eyes.closest, 500e3)
    player.plan()
    player.hold(SIZE, -1, lambda: eyes.farthest < 24500e3)
    player.ease(SIZE, lambda: 20700e3 - (eyes.farthest + eyes.closest) / 2, 400e3)
    player.plan()
    lift_to(player, 38000e3, 1500e3, SIZE)
    # The new orbit is nearly a circle, so N may have put the burn anywhere on it.
    wait = 15.5 * 3600 - eyes.burn_wait
    player.hold(SLIDE, 1 if wait > 0 else -1, lambda: (15.5 * 3600 - eyes.burn_wait) * wait < 0)
    player.correct(SLIDE, 1, "Closest approach")


@recipe("milk-round")
def milk_round(player):
    player.plan()
    lift_to(player, 20000e3, 150e3, SIZE)
    player.hold(SLIDE, 1, lambda: "On course" in player.eyes.message)
    for _ in range(12):
        if "On course" not in player.eyes.message:
            player.tap(SLIDE, -1)


@recipe("missed-the-bus")
def missed_the_bus(player):
    eyes = player.eyes
    player.plan()
    player.press(*"240", "Return")  # From the period that the timing needs.
    player.plan()
    if abs(eyes.degrees_to(180)) > 5:
        player.press("period")
    player.steer(SIZE, 1, "Gap", 0.4)
    player.plan()
    player.steer(SIZE, 1, "Relative speed")


@recipe("van-allen")
def van_allen(player):
    player.plan()
    lift_to(player, 30000e3, 3000e3, SIZE)
    player.plan()
    player.steer(SIZE, 1, "Closest", 0.7)
    player.plan()
    player.steer(SIZE, -1, "Farthest")


@recipe("the-shaft")
def the_shaft(player):
    player.plan_at(62)
    drop_to(player, 450e3, 300e3, 4000e3, SIZE)
    player.plan()
    player.steer(SIZE, -1, "Farthest", 0.7)
    player.plan()
    player.steer(SIZE, 1, "Closest")


@recipe("quick-getaway")
def quick_getaway(player):
    player.plan()
    drop_to(player, 1200e3, 1000e3, 6000e3, SIZE)
    player.plan()
    until(player, SIZE, 1, "Speed")


@recipe("spare-parts")
def spare_parts(player):
    player.tap(BURN, 1)
    player.skip_to("farthest")
    player.tap(BURN, -1)


@recipe("eggshells")
def eggshells(player):
    player.plan_at(182)
    drop_to(player, 38e3, 6e3, 150e3, SIZE)
    player.plan()
    until(player, SIZE, -1, "Landing speed")


@recipe("one-window")
def one_window(player):
    player.plan_at(22)
    for _ in range(6):
        if "cannot" in player.eyes.message:
            player.tap(SLIDE, -1)
    player.steer(SIZE, 1, "Farthest", 0.7)
    player.skip_to("burn")
    for _ in range(2):
        player.skip_to("farthest")
    player.steer(BURN, 1, "Closest")
