"""What a screen that has been left no longer holds."""

import pygame

from game.app.housekeeping import Housekeeper
from game.ui.draw.picture_cache import picture_cache


def test_a_new_screen_soon_frees_the_pictures_that_it_does_not_share_with_the_last():
    square = picture_cache(megabytes=1)(lambda side: pygame.Surface((side, side)))
    housekeeper, shared, left = Housekeeper(), square(10), square(20)
    for frame in range(10):
        housekeeper.tick(is_new_screen=frame == 0)
        assert square(10) is shared
    assert square(20) is not left
