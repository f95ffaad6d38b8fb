"""A monkey's way round the whole game, and what it must have seen by the end."""

import random
from collections import Counter, deque
from itertools import cycle

from game.files.endless.endless_id import DIFFICULTIES, EndlessId
from game.files.levels.campaign import campaign, endless_mission, lesson_missions
from game.kiosk.view.scenes import Scene
from game.ui.menus.journey.places import BEYOND
from game.ui.widgets.screen import Screen
from tests.support.levels import FROM_BOOKS
from tests.support.modules import game_modules

LONG_RUN = 100_000  # Inputs, in which nothing may be missed.


class Explorer:
    """Finds the screens by trying every button, so that it needs no list of them."""

    def __init__(self, monkey):
        self._monkey = monkey
        self._routes, self._untried, self._stays = {}, deque([()]), Counter()
        self._keyed = set()

    def explore(self, tries):
        monkey = self._monkey
        while self._untried and (tries := tries - 1) >= 0:
            monkey.follow(route := self._untried.popleft())
            kind = type(monkey.screen)
            if kind not in self._routes:
                self._routes[kind] = route
                self._untried += [(*route, name) for name in monkey.buttons.usable]

    def press_each_key_where_it_is_new(self):
        for kind in [each for each in self._routes if each not in self._keyed]:
            self._keyed.add(kind)
            self._monkey.press_each_key_at(self._routes[kind])

    def stay_where_least_has_been_done(self, inputs):
        kind = min(self._routes, key=self._stays.__getitem__)
        self._stays[kind] += 1
        self._monkey.stay_at(self._routes[kind], inputs)


def tour(monkey, inputs, seed, stay=250):
    chance, explorer = random.Random(seed), Explorer(monkey)
    missions = cycle(chance.sample(campaign(), len(campaign())))

    def endless():
        return endless_mission(EndlessId(chance.choice([*DIFFICULTIES]), chance.randrange(10**6)))

    def built_in():
        return chance.choice(campaign() + lesson_missions())

    def any_mission():
        return chance.choice((built_in, built_in, endless, monkey.odd_mission))()

    stops = [
        lambda: explorer.explore(40),
        explorer.press_each_key_where_it_is_new,
        *[lambda: explorer.stay_where_least_has_been_done(stay)] * 4,
        lambda: monkey.play(next(missions), stay),
        lambda: monkey.win(any_mission(), stay // 2),
        *[lambda: monkey.play(next(missions), stay // 2)] * 2,
        lambda: monkey.play(endless(), stay // 2),
        lambda: monkey.win(monkey.odd_mission(), stay // 4),
        lambda: monkey.play(monkey.odd_mission(), stay // 2),
        lambda: monkey.mark(any_mission(), stay // 2),
        lambda: monkey.end_a_chapter(built_in().chapter or BEYOND, stay // 4),
        lambda: monkey.learn_a_law(chance.randrange(3), stay),
        lambda: monkey.visit_the_exhibit(2 * stay),
        lambda: monkey.edit(chance.choice((None, any_mission())), 2 * stay),
        lambda: monkey.edit(monkey.own_mission(FROM_BOOKS.read_text(encoding="utf-8")), stay),
    ]
    for stop in cycle(stops):
        if monkey.inputs >= inputs:
            return
        stop()


def missed(monkey):
    """A screen counts as seen if one derived from it was."""
    kinds = {
        each
        for module in game_modules()
        for each in vars(module).values()
        if isinstance(each, type) and issubclass(each, (Screen, Scene))
    }
    seen = {kind for screen in +monkey.by_screen for kind in screen.__mro__}
    missions = {mission.id for mission in campaign()} - monkey.missions
    return sorted({kind.__name__ for kind in kinds - seen} | missions)
