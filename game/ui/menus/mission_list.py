"""What the three tabs of the Missions screen share: the heading, and the chosen mission's panel."""

from functools import partial
from typing import ClassVar

from pygame import FRect

from game.files.exports.progress_export import export_progress
from game.files.faults import os_cause
from game.files.levels.campaign import Mission
from game.mission.score import par
from game.text.quantities import speed
from game.text.translation import _
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import Pen
from game.ui.flight.map.stars import draw_stars as draw_sky
from game.ui.input.actions import Action, Event, Press
from game.ui.input.key_names import key_for
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.screen import Screen

_MARGIN = 48
_BUTTONS_WIDTH = 740


class MissionList(Screen):
    tab: ClassVar[str]

    @property
    def chosen(self) -> Mission | None:
        raise NotImplementedError

    def draw_field(self, pen: Pen, box: FRect) -> None:
        raise NotImplementedError

    def draw_aside(self, pen: Pen, right: complex) -> None:
        """Draws an extra word in the heading, left of its last button."""

    def draw_unchosen(self, pen: Pen, box: FRect) -> None:
        """Draws what takes the place of a mission's title and briefing, when none is chosen."""

    def back(self) -> None:
        self.host.show_title()

    def handle(self, event: Event) -> None:
        if isinstance(event, Press) and event.action is Action.RESTART:
            self._replay()
        super().handle(event)

    def draw(self, pen: Pen) -> None:
        draw_sky(pen)
        page = FRect(0, 0, min(pen.area.width - 2 * _MARGIN, 1760), min(pen.area.height, 1160))
        page.center = pen.area.center
        details = FRect(page.left, page.bottom - 166, page.width, 140)
        # First, so that a focus which is lost falls on a mission rather than on a tab.
        self.draw_field(
            pen, FRect(page.left, page.top + 110, page.width, details.top - page.top - 124)
        )
        self._draw_details(pen, details)
        self._draw_heading(pen, FRect(page.left, page.top + 26, page.width, 60))

    def _draw_heading(self, pen: Pen, box: FRect) -> None:
        host = self.host
        pen.text(_("Missions"), complex(*box.midleft), 46, pen.theme.text, strong=True, room=250)
        tabs = (
            ("campaign", _("Campaign"), host.show_chapters),
            ("own", _("Your levels"), host.show_own_levels),
            ("endless", _("Endless"), host.show_endless),
        )
        places = row(FRect(box.left + 270, box.top, 690, box.height), [1] * len(tabs))
        for place, (name, label, show) in zip(places, tabs, strict=True):
            tab = Button(f"{name} tab", label, show)
            if name == self.tab:
                tab = Button(tab.name, label, lambda: None, look=Look.CHOSEN)
            self.buttons.add(pen, place, tab)
        place = FRect(box.right - 280, box.top, 280, box.height)
        self.buttons.add(pen, place, Button("export", _("Export results"), self._export, size=22))
        self.draw_aside(pen, complex(*place.midleft) - 28)

    def _draw_details(self, pen: Pen, box: FRect) -> None:
        host, mission = self.host, self.chosen
        best = mission.best(host.saved) if mission else None
        pen.panel(box)
        words = FRect(box.left + 28, box.top, box.width - _BUTTONS_WIDTH - 84, box.height)
        if host.screens[-1] is self:
            host.notices.offer(FRect(box.topleft, (words.width + 40, box.height)))
        if mission:
            self._describe(pen, words, mission)
        else:
            self.draw_unchosen(pen, words)
        label = _("Edit") if self.tab == "own" else _("Edit a copy")
        key = key_for(Action.RESTART, host.saved.settings.keys)
        buttons = (
            Button("back", _("Back"), self.back, _("Esc"), Look.RAISED),
            Button("edit", label, partial(host.edit, mission), "", Look.RAISED, bool(mission)),
            Button("replay", _("Replay best"), self._replay, key, Look.RAISED, bool(best)),
            Button("play", _("Play"), self.play, "", Look.PRIMARY, bool(mission), size=28),
        )
        strip = FRect(box.right - _BUTTONS_WIDTH - 28, box.centery - 36, _BUTTONS_WIDTH, 72)
        for place, button in zip(row(strip, [1, 1.6, 1.65, 1.6], 14), buttons, strict=True):
            self.buttons.add(pen, place, button)

    def _describe(self, pen: Pen, box: FRect, mission: Mission) -> None:
        theme, level, best = pen.theme, mission.level, mission.best(self.host.saved)
        facts = [] if (cost := par(level)) is None else [_("par {}").format(speed(cost))]
        facts += [_("your best {}").format(speed(best.delta_v))] if best else []
        lines = even_lines(pen, _(level.briefing), 21, box.width, 2)
        gap = 4 if len(lines) < 2 else 0
        at = complex(box.left, box.centery - 14 * (len(lines) + bool(facts)) - gap - 2)
        pen.text(_(level.title), at, 28, theme.text, strong=True, room=box.width)
        at += 1j * (18 + gap)
        at += 1j * pen.lines(lines, at, 21, theme.text)
        pen.text("   ·   ".join(facts), at + 1j * (14 + gap), 21, theme.quiet, room=box.width)

    def play(self) -> None:
        if mission := self.chosen:
            self.host.play(mission)

    def _replay(self) -> None:
        if (mission := self.chosen) and (best := mission.best(self.host.saved)):
            self.host.replay(mission, best.plan)

    def _export(self) -> None:

        try:
            path = export_progress(self.host.saved)
        except OSError as error:
            self.host.notices.warn(_("The results could not be saved: {}").format(os_cause(error)))
        else:
            self.host.notices.tell(_("Saved as {}").format(path))
