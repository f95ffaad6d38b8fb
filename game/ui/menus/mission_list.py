"""What the tabs of the Missions screen share: the heading, and the chosen mission's panel."""

from functools import partial
from typing import ClassVar

from pygame import FRect

from game.files.exports.progress_export import export_progress
from game.files.faults import os_cause
from game.files.levels.campaign import Mission
from game.files.saves.saved import BestFlight
from game.mission.score import par
from game.text.quantities import speed
from game.text.translation import _
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import Pen
from game.ui.flight.map.stars import draw_stars as draw_sky
from game.ui.input.actions import Action, Event, Press
from game.ui.input.key_names import key_for
from game.ui.menus.challenge_cards import CARD_HEIGHT, ChallengeCards, challenges_of
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.screen import Host, Screen

_MARGIN = 48
_BUTTONS_WIDTH = 740
_SUMMARY_HEIGHT = 108
_DETAILS_HEIGHT = _SUMMARY_HEIGHT + CARD_HEIGHT + 14


class MissionList(Screen):
    tab: ClassVar[str]

    def __init__(self, host: Host, focus: str) -> None:
        super().__init__(host, focus)
        self._cards = ChallengeCards(host, self.buttons, replays=True)

    @property
    def chosen(self) -> Mission | None:
        raise NotImplementedError

    def draw_field(self, pen: Pen, box: FRect) -> None:
        raise NotImplementedError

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
        details = FRect(page.left, page.bottom - _DETAILS_HEIGHT - 18, page.width, _DETAILS_HEIGHT)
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
            ("lessons", _("Lessons"), host.show_lessons),
        )
        places = row(FRect(box.left + 270, box.top, 900, box.height), [1] * len(tabs))
        for place, (name, label, show) in zip(places, tabs, strict=True):
            tab = Button(f"{name} tab", label, show)
            if name == self.tab:
                tab = Button(tab.name, label, lambda: None, look=Look.CHOSEN)
            self.buttons.add(pen, place, tab)
        place = FRect(box.right - 280, box.top, 280, box.height)
        self.buttons.add(pen, place, Button("export", _("Export results"), self._export, size=22))

    def _draw_details(self, pen: Pen, box: FRect) -> None:
        host, mission = self.host, self.chosen
        best = self._best(mission) if mission else None
        pen.panel(box)
        words = FRect(box.left + 28, box.top, box.width - _BUTTONS_WIDTH - 84, _SUMMARY_HEIGHT)
        if host.screens[-1] is self:
            # It reaches into the gap above, to hold a long path and still keep off the cards.
            host.notices.offer(FRect(box.left, box.top - 8, words.width + 48, words.height + 8))
        if mission:
            self._describe(pen, words, mission)
        else:
            self.draw_unchosen(pen, FRect(words.topleft, (words.width, box.height)))
        label = _("Edit") if self.tab == "own" else _("Edit a copy")
        key = key_for(Action.RESTART, host.saved.settings.keys)
        buttons = (
            Button("back", _("Back"), self.back, _("Esc"), Look.RAISED),
            Button("edit", label, partial(host.edit, mission), "", Look.RAISED, bool(mission)),
            Button("replay", _("Replay best"), self._replay, key, Look.RAISED, bool(best)),
            Button("play", _("Play"), self.play, "", Look.PRIMARY, bool(mission), size=28),
        )
        strip = FRect(box.right - _BUTTONS_WIDTH - 28, words.centery - 36, _BUTTONS_WIDTH, 72)
        for place, button in zip(row(strip, [1, 1.6, 1.65, 1.6], 14), buttons, strict=True):
            self.buttons.add(pen, place, button)
        if mission:
            strip = FRect(words.left, words.bottom, box.width - 56, CARD_HEIGHT)
            self._cards.draw(pen, strip, mission, challenges_of(mission))

    def _describe(self, pen: Pen, box: FRect, mission: Mission) -> None:
        theme, level, best = pen.theme, mission.level, self._best(mission)
        cost = None if mission.hides_par(self.host.saved) else par(level)
        facts = [] if cost is None else [_("par {}").format(speed(cost))]
        facts += [_("your best {}").format(speed(best.delta_v))] if best else []
        lines = even_lines(pen, _(level.briefing), 20, box.width, 2)
        at = complex(box.left, box.centery - 13 * len(lines) - 1)
        aside = "   ·   ".join(facts)
        room = box.width - min(pen.width_of(aside, 20) + 24, box.width / 2)
        title = pen.text(_(level.title), at, 28, theme.text, strong=True, room=room)
        beside = complex(title.right + 24, at.imag + 2)
        pen.text(aside, beside, 20, theme.quiet, room=box.right - beside.real)
        pen.lines(lines, at + 18j, 20, theme.text)

    def _best(self, mission: Mission) -> BestFlight | None:
        """The best flight would give away as much as par."""
        return None if mission.hides_par(self.host.saved) else mission.best(self.host.saved)

    def play(self) -> None:
        if mission := self.chosen:
            self.host.play(mission)

    def _replay(self) -> None:
        if (mission := self.chosen) and (best := self._best(mission)):
            self.host.replay(mission, best.plan)

    def _export(self) -> None:
        try:
            path = export_progress(self.host.saved)
        except OSError as error:
            self.host.notices.warn(_("The results could not be saved: {}").format(os_cause(error)))
        else:
            self.host.notices.tell(_("Saved as {}").format(path))
