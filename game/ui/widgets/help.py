"""The lists of keys, as the player has set them."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen, middle
from game.ui.input.actions import Action, Event, Press
from game.ui.input.key_names import key_for
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.choice import Choice
from game.ui.widgets.screen import Host, Screen


class Ctrl(NamedTuple):
    letter: str


Key = Action | Ctrl | str  # One that cannot be changed goes by its name.
Line = tuple[*tuple[Key, ...], str]  # Keys, and what they do.
Page = Mapping[str, Sequence[Line]]  # Up to three columns, by their headings.


class Guide(NamedTuple):
    """The contents of a help screen, untranslated."""

    title: str
    keyboard: Page
    devices: Page | None = None


_WIDTH, _MARGIN, _COLUMN_GAP = 1480, 48, 44
_CAPS_WIDTHS = (112, 200)  # The least and the greatest width of all the keys on one line.
_PITCH, _HEAD, _BOTTOM = 52, 122, 14
CAMERA_KEYS: Sequence[Line] = (
    (Action.ZOOM_OUT, Action.ZOOM_IN, N_("Zoom, or use the wheel")),
    (Action.PAN_UP, Action.PAN_LEFT, Action.PAN_DOWN, Action.PAN_RIGHT, N_("Pan, or drag the map")),
    (Action.FRAME, N_("Frame the action")),
)
BUTTON_KEYS: Sequence[Line] = (
    (N_("Tab"), N_("Go to the next button")),
    (N_("Enter"), N_("Press it, or pick up a ring")),
    (*"←↑↓→", N_("Choose, or move a ring")),
)
_KEYS: Page = {
    N_("Fly"): (
        (Action.UP, Action.DOWN, N_("Hold to burn; tap to trim")),
        (Action.BACK, N_("Cancel a burn; menu")),
        (Action.CONFIRM, N_("Skip to the next key point")),
        (Action.STOP_EARLIER, Action.STOP_LATER, N_("Step back or on")),
        (Action.PAUSE, N_("Pause or fly on")),
        (Action.LEFT, Action.RIGHT, N_("Slower or faster clock")),
        (Action.UNDO, Action.REDO, N_("Undo and redo")),
        (Action.RESTART, N_("Restart")),
    ),
    N_("Plan"): (
        (Action.NEW_MARKER, N_("New burn, or click the path")),
        (Action.UP, Action.DOWN, N_("Size it, or drag a handle")),
        (Action.LEFT, Action.RIGHT, N_("Slide it, or drag it")),
        (Action.STOP_EARLIER, Action.STOP_LATER, N_("Snap it to a key point")),
        (Action.ORBIT_EARLIER, Action.ORBIT_LATER, N_("An orbit earlier or later")),
        ("0–9", Action.TYPE_TIME, N_("Type its size or its time")),
        (Action.NEXT, N_("Choose the next burn")),
        (Action.DELETE, N_("Remove it")),
        (Action.LAUNCH_WINDOW, Action.NEXT_READING, N_("Launch window; its reading")),
    ),
    N_("Look"): (
        *CAMERA_KEYS,
        (Action.STRETCH, Action.NEXT_BODY, N_("Stretch heights; next body")),
        (Action.LENSES, "0–9", Action.NEXT_CARD, N_("Lenses; their next card")),
        (Action.FIGURES, N_("The orbit's figures")),
        (Action.HINT, N_("Hints, then a solution")),
        (Action.FULLSCREEN, N_("Fullscreen")),
        (Action.FOCUS, N_("Go to the buttons")),
    ),
}
_DEVICES: Page = {
    N_("Gamepad"): (
        ("RT", "LT", N_("Hold to burn; tap to trim")),
        (N_("D-pad"), N_("The same as the arrow keys")),
        ("A", N_("Skip to the next key point")),
        ("B", N_("Cancel a burn; menu")),
        ("X", N_("Undo")),
        ("Y", N_("Plan a burn")),
        ("LB", "RB", N_("Snap it to a key point")),
    ),
    "": (
        ("Start", N_("Pause or fly on")),
        (N_("Select"), N_("Go to the buttons")),
        ("L3", N_("Choose the next burn")),
        ("R3", N_("Frame the action")),
        (N_("Right stick"), N_("Pan")),
    ),
    N_("Mouse and touch"): (
        (N_("Hold"), N_("Boost or Brake")),
        (N_("Slide off"), N_("Cancel the burn")),
        (N_("Tap"), N_("Plan a burn on the path")),
        (N_("Drag"), N_("A burn, the map or the timeline")),
        (N_("Pinch"), N_("Zoom, or use the wheel")),
    ),
}
_FLIGHT = Guide(N_("How to play"), _KEYS, _DEVICES)


class HelpScreen(Screen):
    """A `Guide`, with a page for the keyboard and one for any other devices.

    A subclass may add pages of its own, with `page_names` and `draw_page`.
    """

    is_overlay = True

    def __init__(self, host: Host, guide: Guide = _FLIGHT) -> None:
        super().__init__(host, focus="done")
        self._guide, self.page = guide, 0

    @property
    def page_names(self) -> list[str]:
        return [_("Keyboard"), _("Gamepad and touch")][: 1 + bool(self._guide.devices)]

    @property
    def shown(self) -> object:
        """All that chooses what is drawn."""
        return self.page

    def handle(self, event: Event) -> None:
        if isinstance(event, Press) and event.action is Action.NEXT_CARD:
            self._turn_to((self.page + 1) % len(self.page_names))
        else:
            super().handle(event)

    def _turn_to(self, page: int) -> None:
        self.page = page

    def draw(self, pen: Pen) -> None:
        key = pen.size, self, self.shown, self.host.saved.settings.keys, self.buttons.looks
        pen.keep("help", key, partial(self.draw_page, pen, self.page))

    @property
    def least_height(self) -> float:
        """The panel is centred as if it held this, so that its tabs hold still between pages."""
        return self._height_of_keys

    def draw_frame(self, pen: Pen, height: float) -> FRect:
        """Draws the panel and its head, and returns the room under that, which is so high."""
        names, whole = self.page_names, _HEAD + height + _BOTTOM
        top = pen.area.centery - (_HEAD + max(height, self.least_height) + _BOTTOM) / 2
        box = FRect(pen.area.centerx - _WIDTH / 2, top, _WIDTH, whole)
        pen.panel(box)
        at = complex(box.left + _MARGIN, box.top + 62)
        room = 420 if len(names) > 1 else 1000
        pen.text(_(self._guide.title), at, 42, pen.theme.text, strong=True, room=room)
        if len(names) > 1:
            pages = Choice("page", names, self.page, self._turn_to)
            pages.draw(pen, self.buttons, FRect(box.right - 980, box.top + 30, 700, 66))
        done = FRect(box.right - 248, box.top + 30, 200, 66)
        self.buttons.add(pen, done, Button("done", _("Got it"), self.back, _("Esc"), Look.PRIMARY))
        return FRect(box.left + _MARGIN, box.top + _HEAD, box.width - 2 * _MARGIN, height)

    def draw_page(self, pen: Pen, page: int) -> None:
        guide = self._guide
        keys = guide.devices if guide.devices and page else guide.keyboard
        columns = row(self.draw_frame(pen, self._height_of_keys), [1] * len(keys), _COLUMN_GAP)
        for column, (heading, lines) in zip(columns, keys.items(), strict=True):
            self._draw_keys(pen, column, heading, lines)

    @property
    def _height_of_keys(self) -> float:
        return 56 + _PITCH * max(map(len, self._guide.keyboard.values()))

    def _draw_keys(self, pen: Pen, box: FRect, heading: str, lines: Sequence[Line]) -> None:
        theme, chosen = pen.theme, self.host.saved.settings.keys
        own = self.host.screens[0].key_meanings
        lines = [(*line[:-1], says) for line in lines if (says := own.get(line[0], line[-1]))]
        pen.text(_(heading).upper(), complex(*box.topleft) + 14j, 18, theme.quiet, strong=True)
        names = [[_name(key, chosen) for key in keys] for *keys, _meaning in lines]
        needs = [[pen.width_of(name, 21, strong=True) + 14 for name in each] for each in names]
        # A name that is a little too long shrinks, to leave room for what the key does.
        least, most = _CAPS_WIDTHS
        width = min(max(least, *(0.9 * sum(each) for each in needs)), most)
        for number, line in enumerate(lines):
            strip = FRect(box.left, box.top + 40 + _PITCH * number, width, 40)
            shares = [max(need, 44) for need in needs[number]]
            for cap, name in zip(row(strip, shares, 4), names[number], strict=True):
                draw_key_cap(pen, cap, name)
            at = complex(*strip.midright) + 16
            pen.text(_(line[-1]), at, 22, theme.text, room=box.right - at.real)


def draw_key_cap(pen: Pen, cap: FRect, name: str) -> None:
    pen.box(cap, pen.theme.raised, pen.theme.rim, 10)
    room = cap.width - min(12, cap.width / 4)
    pen.text(name, middle(cap), 21, pen.theme.text, Align.CENTRE, strong=True, room=room)


def _name(key: Key, chosen: Mapping[str, str]) -> str:
    if isinstance(key, Ctrl):
        return _("Ctrl+{}").format(key.letter)
    return key_for(key, chosen) if isinstance(key, Action) else _(key)
