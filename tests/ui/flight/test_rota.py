"""Panels may trail a moving hand by a few frames, but never a still one, and never a verdict."""

import pygame

from game.app.strain import Strain
from game.files.levels.campaign import find_mission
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
        elif is_green and frame % 4 == 0:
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
