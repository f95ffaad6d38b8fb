"""After a win: the stars, what each burn did to E, L and e, and the lesson."""

import math
from dataclasses import replace
from functools import partial

from pygame import FRect

from game.files.levels.campaign import mission_after
from game.mission.score import budget, par
from game.play.attempt import Win
from game.play.readouts import invariants
from game.text.quantities import NOTHING, duration, speed_scale
from game.text.translation import _
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import Align, Pen, around, middle
from game.ui.draw.theme import Colour
from game.ui.input.actions import Event
from game.ui.report.export import Exporter
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.screen import Host, Screen

_MOST_BURNS = 6
_STAR_SECONDS = 0.25
# Input is ignored at first, so that an Enter meant for the flight does not skip the debrief.
_NO_INPUT_SECONDS = 0.4


class DebriefScreen(Screen):
    is_overlay = True

    def __init__(self, host: Host, win: Win) -> None:
        super().__init__(host, focus="next")
        mission, flight, result = win.attempt.mission, win.flight, win.result
        self._mission, self._flight = mission, flight
        self._result, self._previous = result, win.previous
        self._scale = speed_scale(par(flight.level) or flight.delta_v)
        self._seconds = 0.0
        self.exporter = Exporter(host.saved, mission, result.helped)

    def handle(self, event: Event) -> None:
        if self._seconds > _NO_INPUT_SECONDS:
            super().handle(event)

    def tick(self, seconds: float, pen: Pen) -> None:
        self._seconds += seconds

    def leave(self) -> None:
        self.exporter.leave()

    def draw(self, pen: Pen) -> None:
        theme, level, endless_id = pen.theme, self._flight.level, self._mission.endless_id
        # The export's note goes below it.
        box = around(middle(pen.area) - 12j, 1120, 786 if level.lesson else 660)
        pen.panel(box)
        centre, room = box.centerx, box.width - 112

        def centred(text: str, y: float, size: float, colour: Colour, strong: bool = False) -> None:
            at = complex(centre, box.top + y)
            pen.text(text, at, size, colour, Align.CENTRE, strong=strong, room=room)

        heading = [_("Mission won"), *([endless_id.label] if endless_id else [])]
        centred("  ·  ".join(heading).upper(), 42, 18, theme.goal, strong=True)
        centred(_(level.title), 82, 42, theme.text, strong=True)
        self._draw_stars(pen, complex(centre, box.top + 172))
        centred(self._score_line(), 254, 26, theme.text, strong=True)
        centred(self._advice(), 290, 22, theme.quiet)
        self._draw_table(pen, FRect(box.left + 56, box.top + 326, room, 196))
        lesson = even_lines(pen, _(level.lesson), 25, room, 4)
        pen.lines(
            lesson, complex(centre, box.top + 600 - 16 * len(lesson)), 25, theme.text, Align.CENTRE
        )
        self._draw_buttons(pen, FRect(box.left + 56, box.bottom - 104, room, 72))
        self.exporter.draw_note(pen, box)

    def _draw_stars(self, pen: Pen, centre: complex) -> None:
        for number in range(3):
            at = centre + 112 * (number - 1)
            pen.star(at, 46, pen.theme.unlit)
            age = 2 if pen.reduced_motion else self._seconds / _STAR_SECONDS - number - 0.5
            if number < self._result.stars and age > 0:
                swell = min(age, 1) + 0.5 * math.sin(math.pi * min(age / 1.6, 1)) ** 2
                pen.star(at, 47 * swell, pen.theme.prize)

    def _score_line(self) -> str:
        flight, best = self._flight, par(self._flight.level)
        parts = [_("{} used").format(self._scale(flight.delta_v))]
        parts += [] if best is None else [_("par {}").format(self._scale(best))]
        parts += [duration(flight.end_time)] if flight.end_time else []
        return "   ·   ".join(parts)

    def _advice(self) -> str:
        result, previous = self._result, self._previous
        if result.helped:
            return _("That was a shown solution. Fly it yourself for more stars.")
        parts = []
        if previous and result.beats(previous):
            parts.append(_("A new best!"))
        elif previous:
            parts.append(_("Your best is {}.").format(self._scale(previous.delta_v)))
        limit = budget(self._flight.level, result.stars + 1) if result.stars < 3 else None
        if limit is not None:
            parts.append(_("The next star needs {} or less.").format(self._scale(limit)))
        return " ".join(parts)

    def _draw_table(self, pen: Pen, box: FRect) -> None:
        theme, flight, level = pen.theme, self._flight, self._flight.level
        burns = flight.burns
        if len(burns) > _MOST_BURNS:
            burns = burns[: _MOST_BURNS - 1] + burns[-1:]
        columns = [(_("Start"), NOTHING, level.first_arc)] + [
            (_("Burn {}").format(b.index + 1), self._scale.bare(b.delta_v, signed=True), b.arc)
            for b in burns
        ]
        width = min((box.width - 370) / len(columns), 170)
        left = box.centerx - (330 + width * len(columns)) / 2
        pen.box(box, theme.space, theme.rim, 14)
        first = invariants(level, level.first_arc)
        labels = [f"{_('Change of speed')}  ({self._scale.unit})"] + [
            f"{each.label}  {each.symbol}" + (f"  ({each.scale.unit})" if each.scale.unit else "")
            for each in first
        ]
        for line, label in enumerate(labels):
            pen.text(label, complex(left, box.top + 64 + 34 * line), 22, theme.quiet, room=340)
        for number, (title, size, arc) in enumerate(columns, 1):
            values = (
                old.scale.bare(new.value)
                for old, new in zip(first, invariants(level, arc), strict=True)
            )
            colours = (theme.quiet, theme.plan if number > 1 else theme.quiet, *[theme.text] * 3)
            for line, (text, colour) in enumerate(
                zip((title, size, *values), colours, strict=True)
            ):
                at = complex(left + 330 + width * number, box.top + 30 + 34 * line)
                pen.text(text, at, 22, colour, Align.RIGHT, strong=line > 0, room=width - 10)

    def _draw_buttons(self, pen: Pen, box: FRect) -> None:
        host, mission, following = self.host, self._mission, mission_after(self._mission)
        to_missions = partial(host.show_chapters, mission)
        replay = partial(host.replay, mission, self._result.plan)
        buttons = [
            Button("retry", _("Try again"), partial(host.play, mission), look=Look.RAISED),
            Button("replay", _("Replay"), replay, look=Look.RAISED),
            self.exporter.button(self._flight),
        ]
        if following:
            buttons.insert(0, Button("missions", _("Missions"), to_missions, look=Look.RAISED))
            onward = Button("next", _("Next mission"), partial(host.play, following))
        else:
            onward = Button("next", _("Missions"), to_missions)
        buttons.append(replace(onward, key=_("Enter"), look=Look.PRIMARY, size=26))
        places = row(box, [1] * (len(buttons) - 1) + [1.5], 16)
        for place, button in zip(places, buttons, strict=True):
            self.buttons.add(pen, place, button)
