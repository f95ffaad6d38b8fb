"""What every panel of the flight screen is given."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import TypeVar

from pygame import FRect

from game.files.saves.saved import Detail, Settings
from game.mission.plan import Plan
from game.play.flight_view import FlightView
from game.play.planner import Planner
from game.play.session import Session
from game.play.standings import Standing, standings
from game.play.toolkit import Tool
from game.ui.draw.pen import Pen
from game.ui.draw.theme import mix
from game.ui.flight.rota import Rota
from game.ui.input.actions import Action, Event, Interrupted, Press, Release
from game.ui.input.key_names import ACTIONS, key_for
from game.ui.widgets.buttons import Button, Buttons, Look

T = TypeVar("T")


@dataclass(frozen=True)
class PanelFrame:
    """What the flight screen hands to each panel, made anew for every frame."""

    pen: Pen
    session: Session
    planner: Planner
    flight_view: FlightView
    settings: Settings
    buttons: Buttons
    send: Callable[[Event], None]  # A button does just what its key does.
    seconds: float
    is_replay: bool = False
    hides_par: bool = False  # The figure would give away a puzzle that is not yet won.
    tools: tuple[Tool, ...] = tuple(Tool)  # Those that are on screen, in the order of arrival.
    rota: Rota = field(default_factory=Rota)

    @cached_property
    def plan(self) -> Plan:
        """The plan with whatever is being held or dragged."""
        held = self.session.burn_edit
        return held.plan if held else self.session.plan

    @cached_property
    def standings(self) -> tuple[Standing, ...]:
        return standings(self.flight_view)

    def choose(self, index: int | None) -> None:
        """Chooses a planned burn, or none, unless one is being held."""
        if not self.session.burn_edit:
            self.planner.let_go() if index is None else self.planner.select(index)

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


def draw_hover(frame: PanelFrame, box: FRect, name: str) -> None:
    """The ground of a button on a card that shows only under the pointer, or in focus."""
    theme, has_focus = frame.pen.theme, frame.buttons.focus == name
    if has_focus or frame.buttons.hovered == name:
        edge = theme.text if has_focus else None
        frame.pen.box(box, mix(theme.panel, theme.raised, 0.6), edge, 10, 3)
