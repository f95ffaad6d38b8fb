"""Words from the game as a whole, shown over any screen for a few seconds."""

from dataclasses import replace
from pathlib import Path

from pygame import FRect

from game.files.faults import FileError, shortened
from game.text.translation import _, ngettext
from game.ui.draw.pen import LINE_HEIGHT, Align, Pen, holds
from game.ui.draw.theme import Colour
from game.ui.input.actions import Event, Phase, Pointer

_SIZE = 22
_WIDEST = 1000
_TROUBLE_SECONDS = 10
_LETTERS_A_SECOND = 16
_MOST_FAULTS = 3
_ABOVE_BUTTONS = 236


def fault_lines(error: FileError, most: int = _MOST_FAULTS) -> list[str]:
    """A file's faults as lines, naming it without its folders, which would crowd out the cause."""
    faults = [replace(each, file=Path(each.file).name or each.file) for each in error.faults]
    lines, more = [str(fault) for fault in faults[:most]], len(faults) - most
    if more > 0:
        lines.append(ngettext("and {} more fault", "and {} more faults", more).format(more))
    return lines


class Notices:
    """The app's messages.

    Troubles with saved data queue at the top; of others, the latest is shown.
    """

    def __init__(self, troubles: list[str]) -> None:
        self._troubles, self._trouble_seconds = troubles, 0.0
        self._news: tuple[str, ...] = ()
        self._reading: tuple[str, ...] = ()
        self._is_bad, self._seconds_left = False, 0.0
        self._box: FRect | None = None
        self._slot: FRect | None = None
        self._fills_slot = True

    def tell(self, *paragraphs: str) -> None:
        self._news, self._is_bad = paragraphs, False
        self._seconds_left = 1.5 + sum(map(len, paragraphs)) / _LETTERS_A_SECOND

    def warn(self, *paragraphs: str) -> None:
        self._news, self._is_bad, self._seconds_left = paragraphs, True, _TROUBLE_SECONDS

    def add(self, paragraph: str) -> None:
        """Adds a paragraph above whatever is showing."""
        (self.warn if self._news and self._is_bad else self.tell)(paragraph, *self._news)

    def say_reading(self, path: Path) -> None:
        """Says, for this frame only, that a file is being read."""
        self._reading = (_("Reading {}. One moment.").format(shortened(path.name)),)

    def offer(self, slot: FRect, *, fill: bool = True) -> None:
        """Offers a place with no button in it, which this frame's message takes if it fits.

        Unless it is to `fill` the place, the message lies at the bottom of it.
        """
        self._slot, self._fills_slot = slot, fill

    def clear(self) -> None:
        self._news, self._reading, self._box = (), (), None

    def handle(self, event: Event) -> bool:
        """Dismisses a message that is clicked, and keeps the click from whatever lay under it."""
        match event:
            case Pointer(Phase.DOWN, at) if self._box and holds(self._box, at):
                self.clear()
                return True
        return False

    def tick(self, seconds: float) -> None:
        self._reading = ()
        self._seconds_left -= seconds
        if self._seconds_left <= 0:
            self.clear()
        self._trouble_seconds += seconds if self._troubles else 0
        if self._trouble_seconds > _TROUBLE_SECONDS:
            self._trouble_seconds = 0.0
            del self._troubles[0]

    def draw(self, pen: Pen) -> None:
        theme = pen.theme
        if self._troubles:
            lines = pen.wrap(self._troubles[0], _SIZE, _WIDEST, 4)
            _draw(pen, lines, _box(pen, lines), theme.danger)
        slot, self._slot = self._slot, None
        if self._news or self._reading:
            lines, self._box = self._laid_out(pen, slot)
            is_bad = self._news and self._is_bad
            _draw(pen, lines, self._box, theme.danger if is_bad else theme.orbit)

    def _laid_out(self, pen: Pen, slot: FRect | None) -> tuple[tuple[str, ...], FRect]:
        def wrapped(room: float, most: int) -> tuple[str, ...]:
            paragraphs = self._news + self._reading
            return tuple(line for each in paragraphs for line in pen.wrap(each, _SIZE, room, most))

        if slot:
            lines = wrapped(slot.width - 56, 9)
            if (box := _box(pen, lines)).height <= slot.height:
                return lines, slot if self._fills_slot else box.move_to(midbottom=slot.midbottom)
        lines = wrapped(_WIDEST, 3)
        return lines, _box(pen, lines).move_to(bottom=pen.area.bottom - _ABOVE_BUTTONS)


def _box(pen: Pen, lines: tuple[str, ...]) -> FRect:
    width = max((pen.width_of(line, _SIZE) for line in lines), default=0) + 56
    return FRect(pen.area.centerx - width / 2, 10, width, len(lines) * _SIZE * LINE_HEIGHT + 24)


def _draw(pen: Pen, lines: tuple[str, ...], box: FRect, edge: Colour) -> None:
    pen.box(box, pen.theme.panel, edge, edge_width=2)
    top = box.centery - len(lines) * _SIZE * LINE_HEIGHT / 2
    pen.lines(lines, complex(box.centerx, top), _SIZE, pen.theme.text, Align.CENTRE)
