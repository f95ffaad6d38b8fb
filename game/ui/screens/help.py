"""How to play, on one page, with the keys as the player has set them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pygame import FRect

from game.text.translation import N_, _
from game.ui.actions import Action
from game.ui.buttons import Button, Look, row
from game.ui.controls import Choice
from game.ui.devices.key_names import key_for
from game.ui.draw.pen import Align, Pen, around, middle
from game.ui.screens.screen import Host, Screen


class Ctrl(NamedTuple):
    letter: str


Key = Action | Ctrl | str  # One that cannot be changed goes by its name.
Line = tuple[*tuple[Key, ...], str]  # Keys, and what they do.
Page = Mapping[str, Sequence[Line]]  # Three columns, by their headings.


class Guide(NamedTuple):
    """Untranslated."""

    title: str
    keyboard: Page
    devices: Page | None = None
    ideas: Sequence[tuple[str, str]] = ()


_CAP_WIDTHS = (112, 200)
_IDEAS_HEIGHT = 176
_PITCH = 52
_IDEAS = (
    (
        N_("A burn moves the far side"),
        N_("Boost lifts the opposite side of your orbit. Brake lowers it. This side stays put."),
    ),
    (
        N_("Blue, amber, green"),
        N_("Solid blue is your orbit. Dashed amber is where a burn leads. Green is the goal."),
    ),
    (
        N_("Less fuel, more stars"),
        N_("One for finishing, two within 15% of par, three within 2%. The fuel bar marks both."),
    ),
)
CAMERA_KEYS: Sequence[Line] = (
    (Action.ZOOM_OUT, Action.ZOOM_IN, N_("Zoom, or use the wheel")),
    (Action.PAN_UP, Action.PAN_LEFT, Action.PAN_DOWN, Action.PAN_RIGHT, N_("Pan, or drag the map")),
    (Action.FRAME, N_("Frame the action")),
)
BUTTON_KEYS: Sequence[Line] = (
    (N_("Tab"), N_("Go to the next button")),
    (N_("Enter"), N_("Press it, or pick up a ring")),
    ("← ↑ ↓ →", N_("Choose, or move a ring")),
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
    ),
    N_("Look"): (
        *CAMERA_KEYS,
        (Action.STRETCH, N_("Stretch heights")),
        (Action.LENSES, "1–9", N_("Lenses")),
        (Action.HINT, N_("Hints, then a solution")),
        (Action.FULLSCREEN, N_("Fullscreen")),
        (Action.FOCUS, N_("Go to the buttons")),
    ),
}
_DEVICES: Page = {
    N_("Gamepad"): (
        ("RT  LT", N_("Hold to burn; tap to trim")),
        (N_("D-pad"), N_("The same as the arrow keys")),
        ("A", N_("Skip to the next key point")),
        ("B", N_("Cancel a burn; menu")),
        ("X", N_("Undo")),
        ("Y", N_("Plan a burn")),
        ("LB  RB", N_("Snap it to a key point")),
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
_FLIGHT = Guide(N_("How to play"), _KEYS, _DEVICES, _IDEAS)


class HelpScreen(Screen):
    is_overlay = True

    def __init__(self, host: Host, guide: Guide = _FLIGHT) -> None:
        super().__init__(host, focus="done")
        self._guide, self._page = guide, 0

    def _turn_to(self, page: int) -> None:
        self._page = page

    def draw(self, pen: Pen) -> None:
        theme, guide = pen.theme, self._guide
        above = _IDEAS_HEIGHT if guide.ideas else 0
        height = 208 + above + _PITCH * max(map(len, guide.keyboard.values()))
        box = around(middle(pen.area), 1480, height)
        pen.panel(box)
        at = complex(box.left + 48, box.top + 62)
        pen.text(_(guide.title), at, 42, theme.text, strong=True, room=560)
        columns = row(FRect(box.left + 48, box.top + 122, box.width - 96, 0), [1, 1, 1], 44)
        for column, (title, text) in zip(columns, guide.ideas, strict=False):
            corner, room = complex(*column.topleft), column.width
            pen.text(_(title), corner + 14j, 27, theme.plan, strong=True, room=room)
            pen.lines(pen.wrap(_(text), 22, room, 4), corner + 38j, 22, theme.text)
            pen.fill(FRect(column.left, column.top + 156, room, 1), theme.edge)
        page = guide.devices if guide.devices and self._page else guide.keyboard
        for column, (heading, lines) in zip(columns, page.items(), strict=True):
            self._draw_keys(pen, column.move(0, above), heading, lines)
        if guide.devices:
            names = [_("Keyboard"), _("Gamepad and touch")]
            pages = Choice("page", names, self._page, self._turn_to)
            pages.draw(pen, self.buttons, FRect(box.right - 780, box.top + 30, 500, 66))
        done = FRect(box.right - 248, box.top + 30, 200, 66)
        self.buttons.add(pen, done, Button("done", _("Got it"), self.back, _("Esc"), Look.PRIMARY))

    def _draw_keys(self, pen: Pen, box: FRect, heading: str, lines: Sequence[Line]) -> None:
        theme, chosen = pen.theme, self.host.saved.settings.keys
        pen.text(_(heading).upper(), complex(*box.topleft) + 14j, 18, theme.quiet, strong=True)
        for number, (*keys, meaning) in enumerate(lines):
            names = [_name(key, chosen) for key in keys]
            text, (least, most) = ("  " if len(names) < 3 else " ").join(names), _CAP_WIDTHS
            # A name that is a little too long shrinks, so that the caps stay in line.
            width = min(max(0.8 * pen.width_of(text, 21, strong=True) + 12, least), most)
            cap = FRect(box.left, box.top + 40 + _PITCH * number, width, 40)
            pen.box(cap, theme.raised, radius=10)
            pen.text(text, middle(cap), 21, theme.text, Align.CENTRE, strong=True, room=width - 12)
            at = complex(*cap.midright) + 16
            pen.text(_(meaning), at, 22, theme.text, room=box.right - at.real)


def _name(key: Key, chosen: Mapping[str, str]) -> str:
    if isinstance(key, Ctrl):
        return _("Ctrl+{}").format(key.letter)
    return key_for(key, chosen) if isinstance(key, Action) else _(key)
