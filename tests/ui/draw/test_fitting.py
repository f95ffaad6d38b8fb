"""Sentences, paths and notices in the room that they are given."""

from pathlib import Path

import pygame

from game.ui.draw.fitting import even_lines, shortened_path
from game.ui.draw.pen import Pen
from tests.support.player.hands import SimulatedHands

PEN = Pen(pygame.Surface((1, 1)), scale=1)


def test_no_word_is_left_alone_on_a_second_line():
    text = "The solver can look for a way, and set par."
    room = PEN.width_of(text, 20) - 5
    assert PEN.wrap(text, 20, room)[-1] == "par."
    first, second = even_lines(PEN, text, 20, room, 2)
    assert f"{first} {second}" == text
    assert " " in second


def test_evening_lines_breaks_no_long_word():
    word = "Geschwindigkeitsänderung"
    assert even_lines(PEN, f"{word} zu", 20, PEN.width_of(word, 20) + 2, 2) == (word, "zu")


def test_a_path_loses_whole_folders_from_its_start():
    path, end = Path("/home/somebody/games/levels/mine.toml"), str(Path("…/levels/mine.toml"))
    assert shortened_path(PEN, path, 18, 2000) == str(path)
    assert shortened_path(PEN, path, 18, PEN.width_of(end, 18) + 9) == end
    assert shortened_path(PEN, path, 18, 1) == "mine.toml"


def test_news_on_the_title_screen_covers_no_button():
    hands = SimulatedHands((1024, 600))
    hands.app.notices.warn(news := "lesson.toml: line 4: primary.body: did you mean Earth? " * 3)
    hands.draw()
    lines = [box for text, box in hands.pen.written if len(text) > 20 and text in news]
    assert lines
    assert all(box.collidelist(lines) < 0 for box in hands.app.screen.buttons.boxes.values())
