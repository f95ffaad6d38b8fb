"""The map of missions: a column for each chapter, with a legend that also keeps the totals."""

from collections.abc import Callable
from functools import partial

from pygame import FRect

from game.files.levels.campaign import Mission, campaign, first_unwon
from game.files.saves.saved import BestFlight
from game.mission.challenge import NO_PREVIEW
from game.text.translation import _
from game.ui.draw.pen import Align, Pen
from game.ui.input.actions import Action, Event, Press
from game.ui.menus.chapter_column import SIDE_ROAD_DASH, ChapterColumn, emblem_radius
from game.ui.menus.mission_list import MissionList
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.marks import draw_closed_eye, draw_frame, draw_pip
from game.ui.widgets.screen import Host

_LEAST_COLUMN = 240  # Any narrower would cut the titles, so further chapters go on a second page.
_LEGEND_HEIGHT = 34


class ChaptersScreen(MissionList):
    tab = "campaign"

    def __init__(self, host: Host, at: Mission | None = None) -> None:
        self._chosen = at if at and at in campaign() else first_unwon(host.saved)
        super().__init__(host, focus=self._chosen.id)
        self._has_appeared = False
        self._chapters: dict[int, list[Mission]] = {}
        for mission in campaign():
            self._chapters.setdefault(mission.chapter or 0, []).append(mission)
        self._first = 0  # How many chapters are off the left of the map.

    @property
    def chosen(self) -> Mission:
        return self._chosen

    def handle(self, event: Event) -> None:
        was_on_map = self._focused is not None
        if isinstance(event, Press) and was_on_map and event.action in (Action.NEXT, Action.FOCUS):
            self.buttons.focus = "play"  # The arrows would choose other missions on the way there.
            return
        super().handle(event)
        # A pointer crosses other missions on its way to the buttons, so only a click chooses.
        if isinstance(event, Press) and (focused := self._focused):
            self._chosen = focused if was_on_map else self._chosen
            self.buttons.focus = self._chosen.id

    def draw_field(self, pen: Pen, box: FRect) -> None:
        # The words and the emblems are each slow to make, so a window gets them a frame apart.
        with_emblems = self._has_appeared or not pen.canvas.is_new(self)
        self._has_appeared = True
        saved, shown = self.host.saved, self._in_view(int(box.width / _LEAST_COLUMN))
        legend = FRect(box.left, box.bottom - _LEGEND_HEIGHT + 6, box.width, _LEGEND_HEIGHT)
        field = FRect(box.left, box.top - 12, box.width, legend.top - box.top + 8)
        radius = emblem_radius(field, max(map(len, self._chapters.values())))
        upcoming = first_unwon(saved)
        for chapter, place in zip(shown, row(field, [1] * len(shown), 0), strict=True):
            missions = self._chapters[chapter]
            marked = [m if m in missions else None for m in (self._chosen, self._focused, upcoming)]
            column = ChapterColumn(place, radius, missions, saved.progress, *marked)
            draw = partial(self._draw_column, pen, column, with_emblems)
            pen.keep(("chapter", chapter), (self, column, with_emblems), draw)
        for name, label, way in (("later", "→", 1), ("earlier", "←", -1)):
            if beyond := [each for each in self._chapters if (each - shown[-(way > 0)]) * way > 0]:
                turn = partial(self._turn_to, beyond[-(way < 0)])
                legend.width -= 84
                place = FRect(legend.right + 12, legend.top, 72, legend.height)
                self.buttons.add(pen, place, Button(f"{name} chapters", label, turn))
        by_keys = self.buttons.by_keys and self._focused is not None
        draw = partial(self._draw_legend, pen, legend, by_keys)
        pen.keep("legend", (legend, saved.progress, by_keys), draw)

    @property
    def _focused(self) -> Mission | None:
        return next((each for each in campaign() if each.id == self.buttons.focus), None)

    def _in_view(self, most: int) -> list[int]:
        """The chapters that fit. They move along only as far as the chosen mission needs."""
        chapters = list(self._chapters)
        index = chapters.index(self._chosen.chapter or 0)
        self._first = max(min(self._first, index, len(chapters) - most), index - most + 1, 0)
        return chapters[self._first : self._first + most]

    def _turn_to(self, chapter: int) -> None:
        self._chosen = self._chapters[chapter][0]
        self.buttons.focus = self._chosen.id

    def _draw_column(self, pen: Pen, column: ChapterColumn, with_emblems: bool) -> None:
        column.draw(pen, with_emblems)
        for mission, target in zip(column.missions, column.rows, strict=True):
            choose = partial(self._choose, mission)
            self.buttons.add(pen, target, Button(mission.id, "", choose, look=Look.UNSEEN))

    def _draw_legend(self, pen: Pen, box: FRect, by_keys: bool) -> None:
        theme, saved, missions = pen.theme, self.host.saved, campaign()
        stars = sum(best.stars for each in missions if (best := saved.best(each.key)))
        puzzles = [saved.best(each.key) for each in missions if each.level.puzzle]
        challenges = [saved.best(m.key, each) for m in missions for each in m.level.challenges]
        unseen = [saved.best(each.key, NO_PREVIEW) for each in missions]
        entries: list[tuple[Callable[[complex], object], str, str]] = [
            (
                lambda at: pen.star(at, 12, theme.prize),
                _("Stars"),
                _("{} of {}").format(stars, 3 * len(missions)),
            ),
            (
                lambda at: draw_frame(pen, at, 10, theme.gravity, 2, puzzle=True),
                _("Puzzles"),
                _tally(puzzles),
            ),
            (lambda at: draw_pip(pen, at, 11, True), _("Challenges"), _tally(challenges)),
            (lambda at: draw_closed_eye(pen, at, 11, True), _(NO_PREVIEW.title), _tally(unseen)),
            (
                lambda at: pen.line(at - 12, at + 12, theme.quiet, 2, SIDE_ROAD_DASH),
                _("Side road"),
                "",
            ),
        ]
        at = complex(box.left + 16, box.centery)
        for draw_sign, label, total in entries:
            draw_sign(at)
            at = complex(*pen.text(label, at + 22, 19, theme.quiet).midright)
            if total:
                at = complex(*pen.text(total, at + 10, 19, theme.text, strong=True).midright)
            at += 44
        text, room = _("Tab goes to the buttons below."), box.right - at.real
        if by_keys and pen.width_of(text, 18) < room:
            pen.text(text, complex(*box.midright), 18, theme.quiet, Align.RIGHT)

    def _choose(self, mission: Mission) -> None:
        if mission is self._chosen:
            self.host.play(mission)
        self._chosen = mission


def _tally(bests: list[BestFlight | None]) -> str:
    return _("{} of {}").format(sum(each is not None for each in bests), len(bests))
