"""Giving back the memory of a screen that has been left."""

import ctypes
import sys

from game.ui.draw.picture_cache import drop_idle_pictures

_SETTLING_FRAMES = 5  # By then a screen has asked for all that it shows.


class Housekeeper:
    """Frees the pictures that a new screen turns out not to need. The app ticks it every frame."""

    def __init__(self) -> None:
        self._frames = 0  # Since the screen changed.

    def tick(self, is_new_screen: bool) -> None:
        self._frames = 0 if is_new_screen else self._frames + 1
        if self._frames in (0, _SETTLING_FRAMES):
            drop_idle_pictures()
        if self._frames == _SETTLING_FRAMES:
            _return_free_pages()


def _return_free_pages() -> None:
    """glibc keeps the holes that pictures leave in its heap, which come to tens of megabytes."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(ctypes.c_size_t(0))
