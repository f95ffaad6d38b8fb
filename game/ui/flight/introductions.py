"""The one line that says what a tool is for, beside it, when it first arrives."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.play.toolkit import Tool, Toolkit
from game.text.translation import N_, _
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import LINE_HEIGHT, Pen, middle
from game.ui.input.actions import Action

_QUIET_SECONDS = 1.5  # Before each line, so that the advice is read first.
_READ_SECONDS, _SHOWN_SECONDS = 3.0, 9.0
_MOST_A_FLIGHT = 3  # Any more wait for the next flight, though their tools are there.
_MOST_ACTIONS = 2  # After so many others, the player has moved on.
_SIGHT_COST = 250  # A line is no longer than this for the sake of one sight.
_SIZE, _WIDEST, _PADDING, _REACH, _LEEWAY = 21, 380, 16, 18, 80


class Introduction(NamedTuple):
    line: str
    part: str  # The button or card that it rings. Until that is on screen, it waits.
    actions: tuple[Action, ...] = ()  # Any of these brings the tool at once, with no line.


INTRODUCTIONS = {
    Tool.BODIES: Introduction(
        N_("In here, Bodies shows the flight as each moon or planet sees it."),
        "tray",
        (Action.NEXT_BODY,),
    ),
    Tool.STRETCH: Introduction(
        N_("In here, Stretch magnifies heights, to part orbits that lie close together."),
        "tray",
        (Action.STRETCH,),
    ),
    Tool.PLAN: Introduction(
        N_("Plan a burn to see where it leads before it fires."),
        "new_marker",
        (Action.NEW_MARKER,),
    ),
    Tool.PAUSE: Introduction(
        N_("This stops the clock, and starts it again."), "pause", (Action.PAUSE,)
    ),
    Tool.SKIP: Introduction(
        N_("No need to wait: this jumps to the next place that matters."),
        "confirm",
        (Action.CONFIRM,),
    ),
    Tool.HINT: Introduction(N_("If you are stuck, ask for help here."), "hint", (Action.HINT,)),
    Tool.STRIP: Introduction(
        N_("The launch window shows how far you would miss, for each time to burn."),
        "launch_window",
        (Action.LAUNCH_WINDOW, Action.NEXT_READING),
    ),
    Tool.LENSES: Introduction(
        N_("A lens shows why the orbit does what it does. Try this one, if you like."),
        "lens offer",
        (Action.LENSES,),
    ),
    Tool.PAR: Introduction(
        N_("Par is the fuel that a good flight takes. Stay near it for three stars."), "fuel"
    ),
    Tool.FIGURES: Introduction(
        N_("Your orbit's period, height and speed are in here."), "figures", (Action.FIGURES,)
    ),
    Tool.TIMELINE: Introduction(
        N_("This is your flight in time. Drag along it to go back."), "timeline"
    ),
    Tool.ZOOM: Introduction(
        N_("Zoom in here, or with the wheel. Drag the map to move it."),
        "tray",
        (Action.ZOOM_IN, Action.ZOOM_OUT),
    ),
    Tool.CLOCK: Introduction(
        N_("In here, you can make the clock run slower or faster."),
        "tray",
        (Action.SLOWER, Action.FASTER),
    ),
    Tool.REDO: Introduction(
        N_("In here, Redo brings back what Undo took."), "tray", (Action.REDO,)
    ),
}
_TOOLS = {action: tool for tool, each in INTRODUCTIONS.items() for action in each.actions}


def tool_for(action: Action | None) -> Tool | None:
    return _TOOLS.get(action) if action else None


class Introducer:
    """Chooses which new tool is being introduced, one at a time, and draws its line.

    The flight screen calls `tick` in every frame, and `draw` after everything else.
    """

    def __init__(self, toolkit: Toolkit) -> None:
        self._toolkit = toolkit
        self.tool: Tool | None = None
        self.box: FRect | None = None  # Where the line was last drawn.
        self._seconds, self._count = 0.0, 0
        self._actions = 0  # How many the player has made since the line appeared.
        self._avoided: Sequence[FRect] = ()  # The sights, as they were when it was placed.

    def tick(self, seconds: float, ready: Sequence[Tool], *, is_busy: bool) -> None:
        """Only a tool that is `ready` can be pointed at. While the player `is_busy`, none is."""
        if self.tool and (is_busy or self.tool not in ready):
            self.withdraw()
        self._seconds += 0.0 if is_busy else seconds
        if self.tool is None:
            if self._seconds > _QUIET_SECONDS and not is_busy and self._count < _MOST_A_FLIGHT:
                waiting = (tool for tool in self._toolkit.unexplained if tool in ready)
                self.tool, self._seconds, self._actions = next(waiting, None), 0.0, 0
        elif self._seconds > _SHOWN_SECONDS:
            self.used(self.tool)
        elif self._seconds > _READ_SECONDS and self.tool in self._toolkit.unexplained:
            self._toolkit.used(self.tool)
            self._count += 1

    def used(self, tool: Tool) -> None:
        self._toolkit.used(tool)
        if tool is self.tool:
            self.withdraw()

    def note_action(self) -> None:
        self._actions += 1
        if self.tool and self._actions >= _MOST_ACTIONS:
            self.used(self.tool)

    def withdraw(self) -> None:
        """A line that was not up for long enough to be read comes back later."""
        self.tool, self._seconds = None, 0.0

    def draw(
        self, pen: Pen, parts: Mapping[str, FRect], taken: Sequence[FRect], sights: Sequence[FRect]
    ) -> None:
        """The line goes as near to its tool as it can, clear of all that is `taken`.

        It keeps off the `sights` too. Those move, so it stays put until one reaches it.
        """
        if self.box is None or self.box.collidelist(sights) >= 0:
            self._avoided = [each.inflate(_LEEWAY, _LEEWAY) for each in sights]
        self.box = None
        if self.tool is None or not (part := parts.get(INTRODUCTIONS[self.tool].part)):
            return
        ring, ink = part.inflate(8, 8), pen.theme.orbit
        lines = even_lines(pen, _(INTRODUCTIONS[self.tool].line), _SIZE, _WIDEST, 4)
        width = max(pen.width_of(line, _SIZE) for line in lines) + 2 * _PADDING
        size = FRect(0, 0, width, len(lines) * _SIZE * LINE_HEIGHT + _PADDING + 4)
        key = size, ring, taken, self._avoided, pen.area.inflate(-24, -24)
        self.box = box = pen.keep("introduction's place", key, partial(_clear_place, *key))
        start, end = _leader(box, ring)
        # It passes behind any card in its way, so that it strikes out no word.
        for first, last in [*_hidden_parts(start, end, taken), (end, end)]:
            if abs(first - end) < abs(start - end):
                pen.line(start, first, ink, 2)
            start = min(start, last, key=lambda point: abs(point - end))
        pen.box(ring, None, ink, 17, 2)
        pen.box(box, pen.theme.panel, ink, 14, 2)
        pen.lines(lines, complex(box.left + _PADDING, box.top + 10), _SIZE, pen.theme.text)


def _nearest_in(box: FRect, point: complex) -> complex:
    x, y = min(max(point.real, box.left), box.right), min(max(point.imag, box.top), box.bottom)
    return complex(x, y)


def _leader(box: FRect, ring: FRect) -> tuple[complex, complex]:
    end = _nearest_in(box.inflate(-24, 0), middle(ring))
    return _nearest_in(ring, end), end


def _hidden_parts(
    start: complex, end: complex, cards: Sequence[FRect]
) -> list[tuple[complex, complex]]:
    """The stretches of a line that lie within cards, in order from its start."""
    clipped = (card.clipline(start.real, start.imag, end.real, end.imag) for card in cards)
    parts = [(complex(*each[0]), complex(*each[1])) for each in clipped if each]
    return sorted(parts, key=lambda part: abs(part[0] - start))


def _clear_place(
    size: FRect, ring: FRect, taken: Sequence[FRect], sights: Sequence[FRect], area: FRect
) -> FRect:
    """The place with the shortest and least hidden line to the ring."""
    inwards = 1 if ring.centerx < area.centerx else -1
    above = size.move_to(midbottom=(ring.centerx, ring.top - _REACH))
    below = size.move_to(midtop=(ring.centerx, ring.bottom + _REACH))
    level = size.move_to(center=ring.center)
    beside = [level.move(inwards * 20 * x, -20 * y) for x in range(8, 36) for y in range(12)]
    beside += [above.move(0, -20 * y) for y in range(1, 20)]
    blocked = [ring.inflate(_REACH, _REACH), *(box.inflate(8, 8) for box in taken)]
    places = (place.clamp(area) for place in (above, below, *beside))
    clear = [place for place in places if place.collidelist(blocked) < 0]

    def detour(place: FRect) -> float:
        start, end = _leader(place, ring)
        hidden = sum(abs(last - first) for first, last in _hidden_parts(start, end, taken))
        return _SIGHT_COST * len(place.collidelistall(sights)) + abs(end - start) + 3 * hidden

    return min(clear, key=detour, default=size.move_to(center=area.center))
