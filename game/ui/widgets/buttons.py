"""Buttons. A screen lays them out afresh each frame; only what is held or in focus is kept."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from pygame import FRect

from game.text.translation import _
from game.ui.draw.pen import Align, Pen, holds, middle
from game.ui.draw.theme import Colour, Theme, mix
from game.ui.input.actions import Action, Event, Interrupted, Phase, Pointer, Press, Release

Command = Callable[[], object]

_DIRECTIONS = {Action.UP: -1j, Action.DOWN: 1j, Action.LEFT: -1, Action.RIGHT: 1}
_REPEAT_AFTER = 0.25  # Seconds.
_SLIDE_OFF = 12  # How far outside a held button the pointer may stray.


class Look(Enum):
    PLAIN = auto()
    RAISED = auto()  # On a panel.
    CHOSEN = auto()  # The chosen one of several options.
    OUTLINE = auto()
    PRIMARY = auto()
    UNSEEN = auto()  # The screen draws it.


_OUTLINED = {Look.OUTLINE: 2, Look.CHOSEN: 3}  # The looks that have an outline, and its width.


@dataclass(frozen=True)
class Button:
    """What a button says and does.

    With `release` it is a control to hold: `press` runs at once, and sliding off it runs `cancel`.
    """

    name: str
    label: str
    press: Command
    key: str = ""
    look: Look = Look.PLAIN
    enabled: bool = True
    lit: bool = False
    size: float = 24
    release: Command | None = None
    cancel: Command | None = None
    drag: Callable[[complex], object] | None = None  # Follows the pointer, however far it goes.
    nudge: Callable[[complex], object] | None = None  # Takes the arrow keys, as steps on screen.
    sideways: bool = False  # It takes left and right while in focus, with no need to be picked up.


class Buttons:
    """The buttons of one screen.

    The screen calls `add` for each as it draws, and passes its events to `handle`. Between frames
    this keeps only which button is hovered, held or in focus.
    """

    def __init__(self, focus: str | None = None) -> None:
        """If a first `focus` is named, the arrow keys move among the buttons."""
        self.focus = focus
        self.hovered: str | None = None
        self.boxes: dict[str, FRect] = {}
        self._buttons: dict[str, Button] = {}
        self._held: tuple[Button, FRect] | None = None
        self.by_keys = True  # A key, not the pointer, moved or used the focus last.
        self.picked_up = False  # Enter has given all four arrow keys to the button in focus.
        self._nudging: tuple[Action, float] | None = None

    @property
    def held(self) -> str | None:
        return self._held[0].name if self._held else None

    @property
    def looks(self) -> tuple[object, ...]:
        """Everything here that affects how a button is drawn, as a key for `Pen.keep`."""
        return self, self.focus, self.hovered, self.held, self.by_keys, self.picked_up

    @property
    def usable(self) -> list[str]:
        return [name for name, button in self._buttons.items() if button.enabled]

    def neighbour(self, name: str, action: Action) -> str:
        """The nearest button that way, or the same one if there is none."""
        if self._buttons[name].sideways and action in (Action.LEFT, Action.RIGHT):
            return name
        here, direction = self.boxes[name], _DIRECTIONS[action]
        costs = {}
        for other in self.usable:
            box = self.boxes[other]
            way = (middle(box) - middle(here)) / direction
            # From edge to edge, so that a wide button is next to all those along it.
            apart = complex(
                max(box.left - here.right, here.left - box.right, 0),
                max(box.top - here.bottom, here.top - box.bottom, 0),
            )
            ahead, aside = abs((apart / direction).real), abs((apart / direction).imag)
            if way.real > 8 and (ahead or not aside):
                costs[other] = ahead + 3 * aside + 0.1 * abs(way)
        return min(costs, key=costs.__getitem__, default=name)

    def tick(self, seconds: float) -> None:
        """Repeats the nudge of a held arrow key, faster and faster."""
        if self._nudging:
            action, since = self._nudging
            self._nudging = action, since + seconds
            button = self._buttons.get(self.focus or "")
            if button and button.nudge and since > _REPEAT_AFTER:
                button.nudge(_DIRECTIONS[action] * seconds * min(30 * since, 50))

    def clear(self) -> None:
        self.boxes, self._buttons = {}, {}

    def add(self, pen: Pen, box: FRect, button: Button) -> None:
        pen.canvas.note(self._register, box, button)
        if button.look is not Look.UNSEEN:
            self._draw(pen, box, button)

    def _draw(self, pen: Pen, box: FRect, button: Button) -> None:
        theme = pen.theme
        fill, edge, ink = _colours(theme, button)
        hint = theme.quiet if button.enabled and button.look is not Look.PRIMARY else ink
        if button.enabled and (button.lit or self.held == button.name):
            if button.look in _OUTLINED:  # Its ink would be hard to read on a tint of itself.
                fill, ink, hint = theme.accent, theme.on_accent, theme.on_accent
            fill = mix(fill, theme.text, 0.3)
        elif button.enabled and self.hovered == button.name:
            fill = mix(fill, theme.text, 0.12)
        radius = box.height / 2 if button.look in (Look.OUTLINE, Look.PRIMARY) else 14
        pen.box(box, fill, edge, radius, _OUTLINED.get(button.look, 1))
        if self.focus == button.name:
            pen.box(box.inflate(12, 12), None, theme.text, radius + 6, 3)
        centre, room = middle(box), box.width - min(20, box.width / 5)
        # In a menu, Enter presses whichever button is in focus.
        if button.key and (button.key != _("Enter") or self.focus in (None, button.name)):
            pen.text(button.key, centre + 0.25j * box.height, 18, hint, Align.CENTRE, room=room)
            centre -= 0.14j * box.height
        pen.text(button.label, centre, button.size, ink, Align.CENTRE, strong=True, room=room)

    def _register(self, box: FRect, button: Button) -> None:
        self.boxes[button.name], self._buttons[button.name] = box, button

    def handle(self, event: Event) -> bool:
        """Whether the event was for a button."""
        match event:
            case Pointer(phase, at):
                return self._point(phase, at)
            case Interrupted():
                self._let_go(cancel=True)
                self._nudging = None
            case Release(Action.CONFIRM) if self._held and self.by_keys:
                self._let_go(cancel=False)
                return True
            case Release(action) if self._nudging and self._nudging[0] is action:
                self._nudging = None
            case Press(action) if action and self.focus is not None:
                return self._navigate(action)
        return False

    def _point(self, phase: Phase, at: complex) -> bool:
        if self._held and self.by_keys:
            return True
        under = next((name for name, box in reversed(self.boxes.items()) if holds(box, at)), None)
        self.hovered, self.by_keys = under, False
        button = self._buttons[under] if under else None
        if button and button.enabled and self.focus not in (None, under) and not self._held:
            self.focus, self.picked_up = under, False
        if self._held and (drag := self._held[0].drag):
            drag(at)
            if phase is Phase.UP:
                self._let_go(cancel=False)
            return True
        if self._held:
            on_it = holds(self._held[1].inflate(2 * _SLIDE_OFF, 2 * _SLIDE_OFF), at)
            if phase is Phase.UP or not on_it:
                self._let_go(cancel=not on_it)
            return True
        if phase is Phase.DOWN and button and button.enabled:
            self._held = button, self.boxes[button.name]
            if button.release:
                button.press()
            if button.drag:
                button.drag(at)
        return phase is Phase.DOWN and button is not None

    def _let_go(self, cancel: bool) -> None:
        if self._held:
            button, self._held = self._held[0], None
            command = button.cancel if cancel else button.release or button.press
            if command:
                command()

    def _navigate(self, action: Action) -> bool:
        names = self.usable
        if not names:
            return False
        if self.focus not in names:
            self.focus = names[0]
        button, self.by_keys = self._buttons[self.focus], True
        along = button.sideways and action in (Action.LEFT, Action.RIGHT)
        if button.nudge and action in _DIRECTIONS and (along or self.picked_up):
            self._nudging = action, 0.0
            button.nudge(_DIRECTIONS[action])
        elif self.picked_up and action in (Action.CONFIRM, Action.BACK):
            self.picked_up = False
        elif action is Action.CONFIRM and button.nudge and not button.sideways:
            self.picked_up = True
        elif action in (Action.CONFIRM, Action.PAUSE):
            if button.release and action is Action.CONFIRM:
                self._held = button, self.boxes[button.name]
            button.press()
            if button.release and action is Action.PAUSE:
                button.release()
        elif action in (Action.NEXT, Action.PREVIOUS):
            self.picked_up = False
            step = 1 if action is Action.NEXT else -1
            self.focus = names[(names.index(self.focus) + step) % len(names)]
        elif action in _DIRECTIONS:
            self.focus = self.neighbour(self.focus, action)
        else:
            return False
        return True


def row(box: FRect, weights: list[float], gap: float = 12) -> list[FRect]:
    """A box shared out from left to right."""
    unit = (box.width - gap * (len(weights) - 1)) / sum(weights)
    boxes, left = [], box.left
    for weight in weights:
        boxes.append(FRect(left, box.top, weight * unit, box.height))
        left += weight * unit + gap
    return boxes


def _colours(theme: Theme, button: Button) -> tuple[Colour, Colour, Colour]:
    if not button.enabled:
        return theme.panel, theme.raised, theme.faint
    return {
        Look.PLAIN: (theme.panel, theme.edge, theme.text),
        Look.RAISED: (theme.raised, theme.rim, theme.text),
        Look.CHOSEN: (theme.panel, theme.plan, theme.plan),
        Look.OUTLINE: (theme.panel, theme.plan, theme.plan),
        Look.PRIMARY: (theme.accent, theme.plan, theme.on_accent),
    }[button.look]
