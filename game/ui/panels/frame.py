"""What every panel is given, and the few things that they all draw."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from pygame import FRect

from game.files.saved import Detail, Settings
from game.play.outlook import Outlook
from game.play.planner import Planner
from game.play.session import Session
from game.ui.actions import Action, Event, Interrupted, Press, Release
from game.ui.buttons import Button, Buttons, Look
from game.ui.devices.key_names import ACTIONS, key_for
from game.ui.draw.pen import Align, Pen
from game.ui.draw.theme import Colour

PADDING = 22

T = TypeVar("T")


@dataclass(frozen=True)
class Frame:
    """What the flight screen hands to each panel, made anew for every frame."""

    pen: Pen
    session: Session
    planner: Planner
    outlook: Outlook
    settings: Settings
    buttons: Buttons
    send: Callable[[Event], None]  # A button does just what its key does.
    seconds: float

    @property
    def detail(self) -> Detail:
        return self.settings.detail

    def keep(self, name: Hashable, key: object, draw: Callable[[], T]) -> T:
        """Like `Pen.keep`, but the key need not hold the session, the settings or the buttons'
        state.
        """
        return self.pen.keep(name, (key, self.session, self.settings, self.buttons.looks), draw)

    def key(self, action: Action, usual: str) -> str:
        return key_for(action, self.settings.keys) if action in ACTIONS else usual

    def button(
        self,
        box: FRect,
        action: Action,
        label: str,
        key: str = "",
        look: Look = Look.PLAIN,
        *,
        place: str = "",
        hold: bool = False,
        enabled: bool = True,
        lit: bool = False,
        size: float = 24,
    ) -> None:
        """Adds a button that sends an action. `place` tells apart two buttons for one action."""
        release = partial(self.send, Release(action)) if hold else None
        cancel = partial(self.send, Interrupted()) if hold else None
        name, press = f"{place} {action.name.lower()}".strip(), partial(self.send, Press(action))
        key = self.key(action, key) if key and not hold else key
        button = Button(name, label, press, key, look, enabled, lit, size, release, cancel)
        self.buttons.add(self.pen, box, button)


def caption(
    pen: Pen,
    box: FRect,
    text: str,
    aside: str = "",
    colour: Colour | None = None,
    reserve: float = 0,
) -> None:
    """A panel, with its heading and a word at the far end of the same line."""
    pen.panel(box)
    y, room = box.top + 28, box.width - 2 * PADDING - reserve
    if aside:
        ink, at = colour or pen.theme.quiet, complex(box.right - PADDING, y)
        room -= pen.text(aside, at, 21, ink, Align.RIGHT, strong=True, room=0.62 * room).width + 12
    pen.text(
        text.upper(), complex(box.left + PADDING, y), 17, pen.theme.quiet, strong=True, room=room
    )


def fact(
    pen: Pen, box: FRect, y: float, label: str, value: str, colour: Colour | None = None
) -> None:
    """A label at the left of a panel, and its value at the right."""
    room, right = box.width - 2 * PADDING, complex(box.right - PADDING, y)
    used = pen.text(value, right, 21, colour or pen.theme.text, Align.RIGHT, room=0.65 * room).width
    pen.text(label, complex(box.left + PADDING, y), 21, pen.theme.quiet, room=room - used - 10)


def draw_stars(pen: Pen, left: complex, count: int, radius: float = 12) -> None:
    for number in range(3):
        colour = pen.theme.prize if number < count else pen.theme.unlit
        pen.star(left + radius * (1 + 2.15 * number), radius, colour)
