"""Panels may trail a moving hand by a few frames, but never a still one, and never a verdict."""

import math

import numpy as np
import pygame
from pytest import approx

from game.app.strain import Strain
from game.files.levels.campaign import find_mission
from game.play.burn_edit import Axis
from game.ui.draw.canvas import WindowCanvas
from game.ui.draw.pen import Pen
from tests.support.player.hands import SimulatedHands

SIZE = (1024, 600)


def test_a_hold_shows_green_on_time_and_every_digit_once_it_stops():
    hands, canvas = SimulatedHands(SIZE, step=0.1), WindowCanvas(pygame.Surface(SIZE))
    hands.app.play(find_mission("raise-the-far-side"))
    hands.wait(0.2)

    def words(target):
        pen = Pen.for_settings(target, hands.app.settings)
        pen = pen if target is canvas else pen.without_ink()
        hands.app.draw(pen)
        return [text for text, _box in pen.written]

    def in_window():
        canvas.begin()
        return words(canvas)

    hands.key("Up", True)
    screen, was_green, changes, trailing = hands.app.screen, False, 0, 0
    for frame in range(120):
        hands.wait(0.1)
        shown, is_green = in_window(), screen.flight_view.on_target
        if is_green != was_green:
            assert shown == words(pygame.Surface(SIZE))
            changes += 1
        elif is_green and frame % 3 == 0:
            still = in_window()
            assert still == words(pygame.Surface(SIZE))
            trailing += shown != still
        was_green = is_green
        if changes == 2:
            break
    assert changes == 2 and trailing


def frames_of(hands, count):
    """The words in each frame, as the window shows it."""
    canvas = WindowCanvas(pygame.Surface(SIZE))
    for _ in range(count):
        hands.wait(0.1)
        canvas.begin()
        pen = Pen.for_settings(canvas, hands.app.settings)
        hands.app.draw(pen)
        yield [text for text, _box in pen.written]


def test_the_map_and_the_gauge_give_one_height_in_every_frame_of_a_hold():
    hands = SimulatedHands(SIZE, step=0.1)
    hands.app.play(find_mission("raise-the-far-side"))
    hands.wait(0.2)
    hands.key("Up", True)
    hands.wait(1)
    heights = []
    for words in frames_of(hands, 12):
        heights.append(words[words.index("Farthest") + 1])
        assert words.count(heights[-1]) == 2
    assert 3 <= len(set(heights)) <= 5


def test_decoration_gives_way_to_steady_lateness_and_is_slow_to_return():
    strain = Strain()

    def after(*frames):
        for seconds in frames:
            strain.note(seconds)
        return strain.is_plain

    assert not after(*[0.2, 0.005, 0.005, 0.005] * 50)
    assert after(*[0.02] * 30)
    assert after(*[0.015] * 600)  # It only just keeps up, so the glow would make it late again.
    assert after(*[0.005] * 60)
    assert not after(*[0.005] * 240)


def test_under_the_hand_a_frame_redraws_the_figures_or_one_close_up_and_none_is_starved():
    hands, canvas = SimulatedHands(SIZE, step=0.1), WindowCanvas(pygame.Surface(SIZE))
    hands.app.play(mission := find_mission("free-return"))
    screen, drawn, frames = hands.app.screen, [], []
    screen.session.show(mission.level.solution, from_start=True)
    screen.planner.select(0)
    hands.wait(3)
    for name in ("draw_card", "draw_inset", "draw_pass"):
        draw = getattr(screen.close_ups, name)
        setattr(screen.close_ups, name, lambda *a, n=name, d=draw: (drawn.append(n), d(*a))[1])
    edit = screen.planner.begin(Axis.SIZE)
    for frame in range(45):
        edit.set(mission.level.solution[0].delta_v + 1e-3 * frame)
        drawn.clear()
        canvas.begin()
        hands.app.frame(Pen.for_settings(canvas, hands.app.settings), 1 / 60)
        frames.append(list(drawn))
    assert max(map(len, frames[5:])) == 1
    for name in ("draw_card", "draw_inset", "draw_pass"):
        assert all([name] in frames[first : first + 8] for first in range(5, 38))


def test_on_a_slow_machine_only_a_moving_line_loses_its_smooth_edge():
    canvas = WindowCanvas(pygame.Surface((200, 200)))

    def shades(radius):
        canvas.begin()
        pen = Pen(canvas, scale=1)
        pen.is_rough = True
        pen.fill(pen.area, (0, 0, 0))
        ring = 100 + 100j + radius * np.exp(1j * np.linspace(0, math.tau, 90))
        pen.polyline(ring, (255, 255, 255), 3, (16, 12))
        ink = pygame.surfarray.array_red(canvas.surface)
        assert ink.sum() / 255 == approx(math.tau * radius * 3 * 16 / 28, rel=0.15)
        return len(np.unique(ink))

    assert shades(70) == shades(80) == 2
    assert shades(80) > 100


def test_a_still_map_is_smooth_again_just_after_decoration_gives_way():
    hands, canvas = SimulatedHands(SIZE, step=0.1), WindowCanvas(pygame.Surface(SIZE))
    hands.app.play(find_mission("geostationary"))
    hands.wait(0.2)

    def draw(target, is_rough):
        pen = Pen.for_settings(target, hands.app.settings)
        pen.is_rough = is_rough
        hands.app.draw(pen)
        return pygame.surfarray.array3d(pen.surface)

    for is_rough in (False, False, False, True, True, True):
        canvas.begin()
        shown = draw(canvas, is_rough)
    assert (shown == draw(pygame.Surface(SIZE), True)).all()
