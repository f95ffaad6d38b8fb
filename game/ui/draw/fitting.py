"""Fitting sentences and paths into their room, where `Pen.wrap` alone would do it badly."""

from pathlib import Path

from game.ui.draw.pen import Pen

# Lines may be this many times an even share of the width, since they end only between words.
_SLACK = 1.2


def even_lines(
    pen: Pen, text: str, size: float, room: float, most: int, *, strong: bool = False
) -> tuple[str, ...]:
    """Wraps text into as many lines as `Pen.wrap` would, but of about equal length."""
    lines = pen.wrap(text, size, room, most, strong=strong)
    if len(lines) < 2:
        return lines
    share = _SLACK * pen.width_of(text, size, strong=strong) / len(lines)
    words = text.split(" ")
    narrower = max(share, *(pen.width_of(word, size, strong=strong) + 2 for word in words))
    if narrower >= room:
        return lines
    even = pen.wrap(text, size, narrower, len(words), strong=strong)
    return even if len(even) == len(lines) else lines


def shortened_path(pen: Pen, path: Path, size: float, room: float) -> str:
    """A path that fits the room. Its first folders are dropped, since its end says the most."""
    ends = (str(Path("…", *path.parts[first:])) for first in range(2, len(path.parts)))
    return next((end for end in (str(path), *ends) if pen.width_of(end, size) <= room), path.name)
