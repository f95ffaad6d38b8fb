"""Text in a script that the game's typeface lacks, such as a pupil's name, in the system's own."""

import re
import unicodedata
import warnings
from functools import cache, lru_cache

import pygame

from game.ui.draw.theme import Colour

# Hebrew to Khmer, and the scripts of East Asia.
_LETTERS = (
    ("\u0590", "\u18af"),
    ("\u2e80", "\ud7ff"),
    ("\uf900", "\ufaff"),
    ("\ufb1d", "\uffef"),
    ("\U00020000", "\U0003ffff"),
)
_LETTER = f"[{''.join(map('-'.join, _LETTERS))}]"
# Spaces between such letters stay in their run. It is slow to compile, so that waits for its use.
_RUN = f"({_LETTER}(?: *{_LETTER})*)"

# What Windows, macOS and Linux usually have.
_FAMILIES = """
    segoeui microsoftyahei yugothic malgungothic nirmalaui leelawadeeui ebrima
    arialunicodems pingfangsc hiraginosansgb applesdgothicneo geezapro
    notosanscjksc notosansarabic notosanshebrew notosansdevanagari notosansbengali notosanstamil
    notosansthai dejavusans wenquanyimicrohei droidsansfallback freesans freeserif
"""
# The scripts whose letters join or change places, by the first word of a letter's name.
_SHAPED = {
    "ARABIC": "Arab",
    "HEBREW": "Hebr",
    "DEVANAGARI": "Deva",
    "BENGALI": "Beng",
    "GURMUKHI": "Guru",
    "GUJARATI": "Gujr",
    "TAMIL": "Taml",
    "TELUGU": "Telu",
    "THAI": "Thai",
}


def has_other_script(text: str) -> bool:
    if text.isascii() or max(text) < _LETTERS[0][0]:
        return False
    return any(first <= each <= last for each in set(text) for first, last in _LETTERS)


class MixedFont:
    """Measures and renders as a `pygame.Font` does, with each run of a script in its own font."""

    def __init__(self, usual: pygame.Font, pixels: int) -> None:
        self._usual, self._pixels = usual, max(pixels, 1)

    def size(self, text: str) -> tuple[int, int]:
        width = sum(font.size(run)[0] for font, run in self._runs(text))
        return width, self._usual.size("x")[1]

    def render(self, text: str, smooth: bool, colour: Colour) -> pygame.Surface:
        image, x = pygame.Surface(self.size(text), pygame.SRCALPHA), 0
        for font, run in self._runs(text):
            if width := font.size(run)[0]:
                y = self._usual.get_ascent() - font.get_ascent()
                image.blit(font.render(run, smooth, colour), (x, y))
                x += width
        return image

    def _runs(self, text: str) -> list[tuple[pygame.Font, str]]:
        return [
            ((number % 2 and _font_with(run, self._pixels)) or self._usual, run)
            for number, run in enumerate(re.split(_RUN, text))
            if run
        ]


def _font_with(run: str, pixels: int) -> pygame.Font | None:
    path = _file_with("".join(sorted(set(run))))
    script = _SHAPED.get(unicodedata.name(run[0], "").partition(" ")[0])
    return _opened(path, pixels, script) if path else None


@lru_cache(maxsize=256)
def _file_with(letters: str) -> str | None:
    return next((each for each in _files() if _has(_opened(each, 16, None), letters)), None)


def _has(font: pygame.Font, letters: str) -> bool:
    """A font tells that it lacks a letter only by drawing the same box as for any such."""

    def picture(letter: str) -> bytes:
        return pygame.image.tobytes(font.render(f"{letter} ", True, "white"), "RGBA")

    return picture("\u0378") not in map(picture, letters)  # Unicode has nothing at that number.


@cache
def _files() -> list[str]:
    with warnings.catch_warnings(action="ignore"):  # A system may have no list of its fonts.
        return list(filter(None, map(pygame.font.match_font, _FAMILIES.split())))


@lru_cache(maxsize=48)
def _opened(path: str, pixels: int, script: str | None) -> pygame.Font:
    font = pygame.Font(path, pixels)
    if script:
        font.set_script(script)
    if script in ("Arab", "Hebr"):
        font.set_direction(pygame.DIRECTION_RTL)
    return font
