"""Choosing lenses, over a stopped flight."""

import math
from functools import partial

from pygame import FRect

from game.mission.level import LensName
from game.text.translation import _
from game.ui.draw.pen import Align, Pen, around, middle
from game.ui.flight.lenses.active import ActiveLenses
from game.ui.flight.lenses.icons import ICONS
from game.ui.input.actions import Action, Event, Press
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.controls import Switch
from game.ui.widgets.screen import Host, Screen

_PER_PAGE = 9
_GAP = 14


def lens_for_key(text: str) -> LensName | None:
    return {str(number): name for number, name in enumerate(LensName, 1)}.get(text)


class LensesScreen(Screen):
    is_overlay = True

    def __init__(self, host: Host, active_lenses: ActiveLenses) -> None:
        super().__init__(host, focus=LensName.FIRST_LAW.value)
        self._active_lenses, self._page = active_lenses, 0

    def handle(self, event: Event) -> None:
        if isinstance(event, Press) and (name := lens_for_key(event.text)):
            self._active_lenses.toggle(name)
        elif isinstance(event, Press) and event.action is Action.LENSES:
            self.back()
        else:
            super().handle(event)

    def draw(self, pen: Pen) -> None:
        theme, box = pen.theme, around(middle(pen.area), 1540, 900)
        pen.panel(box)
        title = pen.text(
            _("Lenses"), complex(box.left + 36, box.top + 52), 42, theme.text, strong=True
        )
        about = _("In flight, keys 1 to 9 switch them, and K brings the next card to the front.")
        pages = math.ceil(len(LensName) / _PER_PAGE)
        at, room = complex(title.right + 30, box.top + 56), 1000 if pages == 1 else 880
        pen.text(about, at, 21, theme.quiet, room=room)
        if pages > 1:
            turn = partial(self._turn_to, (self._page + 1) % pages)
            more = Button("page", f"{self._page + 1} / {pages}", turn, look=Look.RAISED)
            self.buttons.add(pen, FRect(box.right - 340, box.top + 20, 110, 64), more)
        done = FRect(box.right - 216, box.top + 20, 180, 64)
        self.buttons.add(pen, done, Button("done", _("Done"), self.back, _("Esc"), Look.PRIMARY))
        self._draw_cards(pen, FRect(box.left + 36, box.top + 104, box.width - 72, box.height - 132))

    def _draw_cards(self, pen: Pen, box: FRect) -> None:
        numbered = list(enumerate(LensName, 1))[_PER_PAGE * self._page :]
        lines, lenses = (
            [numbered[first : first + 3] for first in (0, 3, 6)],
            self._active_lenses.lenses,
        )
        shares = [5 if any(lenses[name].control() for _n, name in line) else 4 for line in lines]
        y, unit = box.top, (box.height - 2 * _GAP) / sum(shares)
        for line, share in zip(lines, shares, strict=True):
            cards = row(FRect(box.left, y, box.width, share * unit), [1] * 3, _GAP)
            for card, (number, name) in zip(cards, line, strict=False):
                self._draw_lens(pen, card, number, name)
            y += share * unit + _GAP

    def _draw_lens(self, pen: Pen, card: FRect, number: int, name: LensName) -> None:
        theme, lens, on = (
            pen.theme,
            self._active_lenses.lenses[name],
            self._active_lenses.is_on(name),
        )
        pen.box(card, theme.space, theme.plan if on else theme.edge, 14, 2 if on else 1)
        left, room = card.left + 20, card.width - 40
        at = complex(left, card.top + 36)
        if icon := ICONS.get(name):
            icon(pen, at + 35)
        pen.text(_(lens.title), at + 86, 26, theme.text, strong=True, room=room - 198)
        pen.box(around(at + room - 88, 32), theme.raised, theme.rim, 8)
        pen.text(str(number), at + room - 88, 19, theme.text, Align.CENTRE, strong=True)
        switch = Switch(name.value, "", on, partial(self._switch, name))
        switch.draw(pen, self.buttons, FRect(left, card.top + 11, room, switch.height))
        y = card.top + 68
        lines = pen.wrap(_(lens.explanation), 20, room, 4)
        y += pen.lines(lines, complex(left, y), 20, theme.quiet)
        invitation = _("Try this: {}").format(_(lens.invitation))
        control = lens.control()
        if y + 24 <= card.bottom - (control.height if control else 0):
            pen.text(invitation, complex(left, y + 16), 20, theme.plan, room=room)
        if control:
            place = FRect(left, card.bottom - control.height - 2, room, control.height)
            control.draw(pen, self.buttons, place)

    def _turn_to(self, page: int) -> None:
        self._page = page

    def _switch(self, name: LensName, _on: bool) -> None:
        self._active_lenses.toggle(name)
