"""The window repaints only what changed, and the player must never be able to tell."""

import math
import random
import weakref
from functools import partial

import numpy as np
import pygame
import pytest

from game.app.idle_throttle import IdleThrottle
from game.files.levels.campaign import find_mission
from game.files.saves.saved import ThemeName
from game.ui.draw.canvas import STEADY_FRAMES, WindowCanvas
from game.ui.draw.pen import Pen
from game.ui.draw.picture_cache import drop_idle_pictures, picture_cache
from game.ui.flight.map import planets
from tests.support.player.hands import KEYS, SimulatedHands

SIZE = (1024, 600)


def window_frame(app, canvas):
    canvas.begin()
    pen = Pen.for_settings(canvas, app.settings)
    app.draw(pen)
    return canvas.show(), pen


def assert_as_if_drawn_afresh(hands, canvas, frames=2):
    for _ in range(frames):  # What has only just changed size may be rough for a frame.
        _changed, kept = window_frame(hands.app, canvas)
    buttons = dict(hands.app.screen.buttons.boxes), hands.app.screen.buttons.usable
    fresh = Pen.for_settings(pygame.Surface(canvas.size), hands.app.settings)
    hands.app.draw(fresh)
    assert kept.written == fresh.written
    assert buttons == (hands.app.screen.buttons.boxes, hands.app.screen.buttons.usable)
    first, second = (np.asarray(pen.surface.get_buffer()) for pen in (kept, fresh))
    differing = np.flatnonzero(first != second)
    differing = differing[differing % 4 < 3]
    # pygame shades a thin line a little differently where a patch's edge cuts it.
    assert differing.size < 150
    assert np.abs(first[differing].astype(int) - second[differing]).max(initial=0) <= 64


@pytest.mark.sampled(3)
@pytest.mark.parametrize("mission", ["geostationary", "service-round", "rosette"])
def test_a_kept_flight_screen_equals_one_drawn_afresh(mission, steps=45, seed=0):
    chance, hands = random.Random(f"{mission} {seed}"), SimulatedHands(SIZE, step=0.2)
    canvas, keys = WindowCanvas(pygame.Surface(SIZE)), [*KEYS, *"nnzyvchkl123456789", "Up"]
    for _ in range(steps):
        if not hasattr(hands.app.screen, "session") and chance.random() < 0.7:
            hands.app.play(find_mission(mission))
        roll, key = chance.random(), chance.choice(keys)
        if roll < 0.7:
            hands.key(key, True)
            hands.wait(chance.choice((0, 0.4)))
            window_frame(hands.app, canvas)
            hands.key(key, False)
        elif roll < 0.95 and hands.app.screen.buttons.boxes:
            box = chance.choice(list(hands.app.screen.buttons.boxes.values()))
            hands.move(complex(*box.center))
            hands.button(roll < 0.85)
        else:
            hands.app.saved.change_settings(theme=chance.choice(list(ThemeName)))
        hands.wait(chance.choice((0.02, 1)))
        assert_as_if_drawn_afresh(hands, canvas, chance.choice((2, STEADY_FRAMES + 1)))


def test_a_paused_flight_repaints_nothing_and_a_running_one_does():
    hands, canvas = SimulatedHands(SIZE), WindowCanvas(pygame.Surface(SIZE))
    hands.app.play(find_mission("window-to-mars"))
    hands.wait(3)
    changes = []
    for _ in range(2):
        hands.press("space")
        for _ in range(STEADY_FRAMES + 2):
            hands.wait(0.1)
            changed, _pen = window_frame(hands.app, canvas)
        changes.append((hands.app.screen.session.clock.mode.name == "RUNNING", changed))
    assert sorted(changes) == [(False, False), (True, True)]


def test_of_a_redrawn_panel_only_what_differs_is_repainted():
    surface, red, grey = pygame.Surface((600, 20)), (255, 0, 0), (90, 90, 90)
    canvas = WindowCanvas(surface)

    def panel(pen, left):
        pen.fill(pen.area, grey)
        pen.fill(pygame.FRect(left, 0, 10, 20), red)

    for left in (0, 10):
        surface.set_at((590, 5), (1, 2, 3))
        canvas.begin()
        pen = Pen(canvas, scale=1)
        pen.keep("panel", left, partial(panel, pen, left))
        canvas.show()
    assert [surface.get_at((x, 5))[:3] for x in (5, 15, 590)] == [grey, red, (1, 2, 3)]


def test_marks_that_only_swap_places_are_repainted():
    canvas = WindowCanvas(pygame.Surface((20, 20)))
    for colours in (((255, 0, 0), (0, 0, 255)), ((0, 0, 255), (255, 0, 0))):
        canvas.begin()
        for colour in colours:
            Pen(canvas, scale=1).fill(pygame.FRect(0, 0, 20, 20), colour)
        assert canvas.surface.get_at((5, 5))[:3] == colours[-1]


@pytest.mark.parametrize(("width", "dash"), [(3, None), (6, None), (2.6, (16, 12))])
def test_a_line_lays_down_its_width_of_ink_all_the_way_round(width, dash):
    pen, radius = Pen(pygame.Surface((500, 500)), scale=1), 28 * 48 / math.tau
    circle = 250 + 250j + radius * np.exp(1j * np.linspace(0, math.tau, 200))
    pen.polyline(circle, (255, 255, 255), width, dash)
    ink = pygame.surfarray.array_red(pen.surface) / 255
    x, y = np.indices(ink.shape) - 249.5
    twelfths = np.floor(np.arctan2(y, x) / math.tau * 12).astype(int) % 12
    expected = math.tau * radius * width / 12 * (dash[0] / sum(dash) if dash else 1)
    assert np.bincount(twelfths.ravel(), ink.ravel()) == pytest.approx(expected, rel=0.03)
    assert np.abs(np.hypot(x, y)[ink > 0] - radius).max() < width / 2 + 0.6


def frames_in(seconds, rest, start, changing=False):
    moved = []
    for now in np.arange(start, start + seconds, 1 / 60).tolist():
        if rest.is_over(now):
            moved.append(rest.begin_frame(now))
            rest.end_frame(changing)
    return moved


def test_a_still_picture_is_looked_at_four_times_a_second_and_loses_no_time():
    rest = IdleThrottle(0)
    frames_in(2, rest, 0)
    moved = frames_in(10, rest, 2)
    assert len(moved) <= 41
    assert sum(moved) == pytest.approx(10, abs=0.3)
    assert len(frames_in(1, rest, 12, changing=True)) >= 45


def test_input_ends_a_rest_at_once_and_is_not_handed_its_length():
    rest = IdleThrottle(0)
    frames_in(5, rest, 0)
    rest.wake(5.1)
    assert rest.is_over(5.1)
    assert rest.begin_frame(5.1) <= 1 / 60


def test_after_a_sleep_the_game_moves_on_by_a_moment_only():
    rest = IdleThrottle(0)
    frames_in(2, rest, 0, changing=True)
    assert rest.begin_frame(8 * 3600) <= 0.1


def test_a_picture_cache_drops_the_least_recently_used_once_it_is_full():
    made = []

    @picture_cache(megabytes=3.5)
    def megabyte(name):
        made.append(name)
        return pygame.Surface((500, 500), 0, 32)

    for name in "abcadab":
        megabyte(name)
    assert "".join(made) == "abcdb"


def test_a_picture_is_freed_only_after_a_whole_spell_of_disuse():
    square = picture_cache(megabytes=1)(lambda side: pygame.Surface((side, side)))
    wanted, idle = square(10), square(20)
    for _ in range(2):
        drop_idle_pictures()
        assert square(10) is wanted
    assert square(20) is not idle


def test_a_cache_of_huge_pictures_frees_one_before_it_makes_the_next():
    alive, counts = weakref.WeakSet(), []

    @picture_cache(megabytes=0.5, least=1)
    def megabyte(name):
        counts.append(len(alive))
        alive.add(picture := pygame.Surface((500, 500), 0, 32))
        return picture

    for name in "aabc":
        megabyte(name)
    assert counts == [0, 0, 0]


def test_a_huge_planet_on_the_map_and_in_a_close_up_is_made_once_for_each(monkeypatch):
    canvas, made, lit = WindowCanvas(pygame.Surface(SIZE)), [], planets._lit
    monkeypatch.setattr(planets, "_lit", lambda *asked: made.append(asked) or lit(*asked))
    for frame in range(8):
        canvas.begin()
        pen = Pen(canvas, scale=1)
        pen.fill(pen.area, (frame, 0, 0))  # So that everything is painted again.
        planets.draw_body(pen, "Mars", 500 + 700j, 601)
        with pen.inside(pygame.FRect(0, 0, 200, 200)):
            planets.draw_body(pen, "Mars", 100 + 900j, 901)
        canvas.show()
    assert len(made) == 4  # Each roughly, and then finely.
