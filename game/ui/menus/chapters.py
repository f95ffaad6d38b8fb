"""The chapter map: each chapter is an orbit, and its missions lie along it."""

import math
from functools import partial

import numpy as np
from pygame import FRect

from game.files.levels.campaign import CHAPTER_TITLES, Mission, campaign
from game.physics.propagation import Floats, Vectors
from game.text.translation import _
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import Align, Pen
from game.ui.flight.map.thumbnail import draw_thumbnail
from game.ui.input.actions import Event, Press
from game.ui.menus.mission_list import MissionList
from game.ui.menus.title import first_unwon
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.panel import draw_star_rating
from game.ui.widgets.screen import Host

_BEND = 46  # How far the ends of a chapter's arc fall back from its middle.


class ChaptersScreen(MissionList):
    tab = "campaign"

    def __init__(self, host: Host, at: Mission | None = None) -> None:
        self._chosen = at if at and at in campaign() else first_unwon(host.saved)
        super().__init__(host, focus=self._chosen.id)
        self._has_appeared = False

    @property
    def chosen(self) -> Mission:
        return self._chosen

    def handle(self, event: Event) -> None:
        super().handle(event)
        # A pointer crosses other missions on its way to the buttons, so only a click chooses.
        if isinstance(event, Press):
            self._chosen = next((m for m in campaign() if m.id == self.buttons.focus), self._chosen)

    def draw_aside(self, pen: Pen, right: complex) -> None:
        earned = sum(best.stars for each in campaign() if (best := each.best(self.host.saved)))
        text = _("{} of {}").format(earned, 3 * len(campaign()))
        total = pen.text(text, right, 30, pen.theme.text, Align.RIGHT, strong=True)
        pen.star(complex(*total.midleft) - 26, 17, pen.theme.prize)

    def draw_field(self, pen: Pen, box: FRect) -> None:
        # The words and the emblems are each slow to make, so a window gets them a frame apart.
        with_thumbnails = self._has_appeared or not pen.canvas.is_new(self)
        self._has_appeared = True
        chapters = sorted({each.chapter for each in campaign() if each.chapter})
        for chapter, column in zip(chapters, row(box, [1] * len(chapters), 0), strict=True):
            missions = [each for each in campaign() if each.chapter == chapter]
            ringed = [(each is self._chosen, each.id == self.buttons.focus) for each in missions]
            key = self, column, with_thumbnails, ringed, self.host.saved.bests
            draw = partial(self._draw_chapter, pen, column, chapter, missions, with_thumbnails)
            pen.keep(("chapter", chapter), key, draw)

    def _draw_chapter(
        self, pen: Pen, box: FRect, chapter: int, missions: list[Mission], with_thumbnails: bool
    ) -> None:
        theme, saved = pen.theme, self.host.saved
        heading = _("Chapter {}").format(chapter).upper()
        pen.text(heading, complex(box.left, box.top + 10), 17, theme.quiet, strong=True)
        at, title = complex(box.left, box.top + 40), _(CHAPTER_TITLES[chapter])
        pen.text(title, at, 28, theme.orbit, strong=True, room=box.width - 20)
        step = (box.height - 72) / len(missions)
        radius = min(0.39 * step, 0.165 * box.width)

        def on_arc(part: Floats) -> Vectors:
            bend = min(_BEND, box.width / 12)  # A narrow column needs its room for the titles.
            x = box.left + radius + 4 + bend * (np.sin(math.pi * part) - 0.3)
            points: Vectors = x + 1j * (box.top + 72 + part * (box.height - 72))
            return points

        pen.polyline(on_arc(np.linspace(0, 1, 40)), theme.faint, 1.6)
        places = on_arc((np.arange(len(missions)) + 0.5) / len(missions))
        for mission, at in zip(missions, map(complex, places), strict=True):
            best, chosen = saved.best(mission.key), mission is self._chosen
            if chosen or self.buttons.focus == mission.id:
                pen.disc(at, radius + 7, None, theme.text if chosen else theme.faint, 3)
            pen.disc(at, radius, theme.panel, theme.prize if best else theme.faint, 2)
            if with_thumbnails:
                draw_thumbnail(pen, mission.level, at, radius * 0.74)
            left = at.real + radius + 14
            colour = theme.text if chosen or best else theme.quiet
            title, room = _(mission.level.title), box.right - left - 12
            size = pen.size_for_whole_words(title, 22, room, strong=True)
            lines = even_lines(pen, title, size, room, 2, strong=True)
            top = at.imag - 14 * len(lines) - 14
            height = pen.lines(lines, complex(left, top), size, colour, strong=True)
            draw_star_rating(pen, complex(left, top + height + 13), best.stars if best else 0, 11)
            target = FRect(box.left, at.imag - step / 2, box.width - 4, step)
            play = partial(self._choose, mission)
            self.buttons.add(pen, target, Button(mission.id, "", play, look=Look.UNSEEN))

    def _choose(self, mission: Mission) -> None:
        if mission is self._chosen:
            self.host.play(mission)
        self._chosen = mission
