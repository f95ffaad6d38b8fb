"""Text as pixels: rendered at its size, wrapped, and made to fit."""

import re
from enum import StrEnum
from functools import lru_cache

import font_source_sans_pro
import pygame

from game.ui.draw.other_scripts import MixedFont, has_other_script
from game.ui.draw.theme import Colour

_LONGEST = 2000  # Characters. No box holds more, and a level's text can be any length.
_FIGURE = re.compile(
    r" \S*\d(?: (?:± [\d.,]+|(?:km|mm|m|au|min|s|h|d|kg)\b(?: \d+(?= (?:h|min|s)\b))?))+"
)


class Weight(StrEnum):
    REGULAR = "SourceSansPro"
    STRONG = "SourceSansProSemibold"


@lru_cache(maxsize=96)
def _font(weight: Weight, pixels: int) -> pygame.Font:
    pygame.font.init()
    return pygame.Font(font_source_sans_pro.font_files_ttf[weight.value], max(pixels, 1))


def _font_for(text: str, weight: Weight, pixels: int) -> pygame.Font | MixedFont:
    font = _font(weight, pixels)
    return MixedFont(font, pixels) if has_other_script(text) else font


@lru_cache(maxsize=4096)
def width_of(text: str, weight: Weight, pixels: int) -> int:
    return _font_for(text, weight, pixels).size(_printable(text))[0]


@lru_cache(maxsize=512)
def line(
    text: str, weight: Weight, pixels: int, room: int | None, colour: Colour
) -> tuple[str, pygame.Surface]:
    """What fits in the room, and its picture."""
    if room is None or len(text) * pixels < 4 * room:
        image = rendered(text, weight, pixels, colour)
        if room is None or image.width <= room:
            return text, image
    text, pixels = fitted(text, weight, pixels, room)
    return text, rendered(text, weight, pixels, colour)


def rendered(text: str, weight: Weight, pixels: int, colour: Colour) -> pygame.Surface:
    font, shown = _font_for(text, weight, pixels), _printable(text)
    has_width = (shown.isascii() and shown) or width_of(text, weight, pixels)
    return font.render(shown if has_width else " ", True, colour)


@lru_cache(maxsize=1024)
def fitted(text: str, weight: Weight, pixels: int, room: int) -> tuple[str, int]:
    """The text and a size that fit the room: up to 30% smaller, and then cut short."""
    for size in range(pixels, round(pixels * 0.7) - 1, -1):
        if width_of(text, weight, size) <= room:
            return text, size
    return text[: _most_that_fits(text, weight, size, room - size)] + "…", size


@lru_cache(maxsize=128)
def wrapped(text: str, weight: Weight, pixels: int, room: int, most_lines: int) -> tuple[str, ...]:
    lines: list[str] = []
    rest = " ".join(filter(None, _printable(text).split(" ")))
    while rest and len(lines) < most_lines:
        end = max(_most_that_fits(rest, weight, pixels, room), 1)
        if end < len(rest) and (gap := rest.rfind(" ", 0, end + 1)) > 0:
            # A figure stays in one piece, with its units and its tolerance.
            starts = (each.start() for each in _FIGURE.finditer(rest) if gap < each.end())
            end = min(next(starts, gap), gap)
        lines.append(rest[:end])
        rest = rest[end:].lstrip(" ")
    if rest and lines:
        lines[-1] = lines[-1][:-2] + "…"
    return tuple(lines)


def _most_that_fits(text: str, weight: Weight, pixels: int, room: int) -> int:
    font, text = _font_for(text, weight, pixels), _printable(text)
    if font.size(text)[0] <= room:
        return len(text)
    low, high = 0, len(text)
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if font.size(text[:middle])[0] <= room else (low, middle - 1)
    return low


def _printable(text: str) -> str:
    text = text[:_LONGEST]
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() or each == "\xa0" else " " for each in text)
