"""After a win: the path that was flown, the stars, the lesson and the comparison that shows it."""

import math
from dataclasses import replace
from functools import partial

from pygame import FRect

from game.files.levels.campaign import mission_after
from game.mission.challenge import NO_PREVIEW
from game.mission.flight import Flight
from game.mission.score import budget, par
from game.play.attempt import Win
from game.play.comparisons.bars import Comparison
from game.play.comparisons.choice import comparison_of
from game.text.quantities import duration, speed_scale
from game.text.translation import _
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import LINE_HEIGHT, Align, Pen
from game.ui.flight.map.stars import sky_of
from game.ui.input.actions import Event
from game.ui.menus.challenge_cards import CARD_HEIGHT, ChallengeCards, challenges_of
from game.ui.menus.flight_table import FlightTableScreen
from game.ui.menus.journey.ending import after_endings
from game.ui.report.export import NOTE_HEIGHT, Exporter
from game.ui.report.replay import Replay, flown_colour
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.screen import Host, Screen

_EDGE, _COLUMN, _PADDING, _BUTTON_HEIGHT = 28, 590, 30, 68
_SCORE_HEIGHT, _BAR_ROW, _BAR = 164, 68, 22
_LESSON_SIZES = (25, 23, 21, 19)
_STAR_SECONDS, _BAR_SECONDS = 0.25, 0.9
# The replay is slower than the GIF, and stops in the end so that an idle window can rest.
_REPLAY_PACE, _REST_SECONDS, _ROUNDS = 0.7, 1.5, 3
# Input is ignored at first, so that an Enter meant for the flight does not skip the debrief.
_NO_INPUT_SECONDS = 0.4


class DebriefScreen(Screen):
    """The flight screen makes one at a win, and opens it over itself. Esc goes back there."""

    def __init__(self, host: Host, win: Win) -> None:
        super().__init__(host, focus="next")
        mission, flight = win.attempt.mission, win.flight
        self._win, self._mission, self._flight = win, mission, flight
        self._scale = speed_scale(par(flight.level) or flight.delta_v)
        self._seconds = 0.0
        self._cards = ChallengeCards(host, self.buttons, replays=False)
        self._replay: Replay | None = None
        self.exporter = Exporter(host, win.attempt, win.result.helped)

    def handle(self, event: Event) -> None:
        if self._seconds > _NO_INPUT_SECONDS:
            super().handle(event)

    def tick(self, seconds: float, pen: Pen) -> None:
        self._seconds += seconds

    def leave(self) -> None:
        self.exporter.leave()

    def draw(self, pen: Pen) -> None:
        area = pen.area.inflate(-2 * _EDGE, -2 * _EDGE)
        foot = area.bottom - _BUTTON_HEIGHT
        column = FRect(area.right - _COLUMN, area.top, _COLUMN, foot - area.top - 18)
        buttons = FRect(area.left, foot, column.left - area.left - _EDGE, _BUTTON_HEIGHT)
        cards = FRect(area.left, foot - CARD_HEIGHT - 18, buttons.width, CARD_HEIGHT)
        stage = FRect(area.left, area.top + 84, buttons.width, cards.top - area.top - 100)
        note = FRect(area.left, cards.top - NOTE_HEIGHT - 10, buttons.width, NOTE_HEIGHT)
        if self.exporter.job:
            stage.height -= note.height + 10
        self._draw_replay(pen, stage)
        self._draw_title(pen, FRect(area.topleft, (buttons.width, 84)))
        grown = 1.0 if pen.reduced_motion else min(self._seconds / _BAR_SECONDS, 1)
        draw_column = partial(self._draw_column, pen, column, grown)
        top = pen.keep("debrief", (self, tuple(column), grown), draw_column)
        self._draw_stars(pen, complex(column.centerx, top + 70))
        self._draw_challenges(pen, cards)
        self._draw_buttons(pen, buttons, FRect(column.left, foot, _COLUMN, _BUTTON_HEIGHT))
        self.exporter.draw_note(pen, self.buttons, note)

    def _draw_replay(self, pen: Pen, box: FRect) -> None:
        replay = self._replay
        if replay is None or (replay.box, replay.size) != (box, pen.size):
            replay = self._replay = Replay(self._flight, sky_of(self._mission), box, pen.size)
        rounds, seconds = divmod(self._seconds * _REPLAY_PACE, replay.reel.seconds + _REST_SECONDS)
        replay.draw(
            pen, replay.reel.seconds if pen.reduced_motion or rounds >= _ROUNDS else seconds
        )

    def _draw_title(self, pen: Pen, box: FRect) -> None:
        theme, endless_id, at = pen.theme, self._mission.endless_id, complex(*box.topleft) + 8
        heading = "  ·  ".join([_("Mission won"), *([endless_id.label] if endless_id else [])])
        title, room = _(self._flight.level.title), box.width - 16
        pen.text(heading.upper(), at + 12j, 20, theme.goal, strong=True, room=room)
        pen.text(title, at + 54j, 48, theme.text, strong=True, room=room)

    def _draw_column(self, pen: Pen, box: FRect, grown: float) -> float:
        """The score, the comparison and the lesson, in one panel. Returns where that begins."""
        theme, room = pen.theme, box.width - 2 * _PADDING
        is_told = self._is_lesson_told()
        comparison = comparison_of(self._flight, as_chosen=is_told)
        advice = even_lines(pen, self._advice(), 21, room, 3) if self._advice() else ()
        title = pen.wrap(comparison.title, 24, room - 40, 2, strong=True)
        chart = 34 + 24 * LINE_HEIGHT * len(title) + _BAR_ROW * len(comparison.bars)
        above = _SCORE_HEIGHT + 21 * LINE_HEIGHT * len(advice) + 18
        text = _(self._flight.level.lesson) if self._flight.level.lesson else ""
        if not is_told:
            text = _("It can be done on much less fuel. Earn two stars to read why it works.")
        spare = box.height - above - chart - 44
        for size in _LESSON_SIZES:
            most = int(spare / (size * LINE_HEIGHT))
            if len(pen.wrap(text, size, room, most + 1)) <= most:
                break
        lesson = pen.wrap(text, size, room, most) if text else ()
        height = above + chart + (size * LINE_HEIGHT * len(lesson) + 44 if lesson else _PADDING)
        box = FRect(box.left, box.bottom - height, box.width, height)
        box.top = min(box.top, (pen.area.height - height) / 2)
        pen.floating().panel(box)
        at = complex(box.centerx, box.top + _SCORE_HEIGHT)
        pen.text(self._score_line(), at - 20j, 24, theme.text, Align.CENTRE, strong=True, room=room)
        pen.lines(advice, at, 21, theme.quiet, Align.CENTRE)
        card = FRect(box.left + _PADDING, box.top + above, room, chart)
        pen.box(card, theme.space, theme.rim, 14)
        pen.lines(title, complex(card.left + 20, card.top + 14), 24, theme.text, strong=True)
        rows = _BAR_ROW * len(comparison.bars)
        bars = FRect(card.left + 20, card.bottom - rows - 12, room - 40, rows)
        _draw_bars(pen, bars, self._flight, comparison, grown)
        pen.lines(lesson, complex(card.left, card.bottom + 20), size, theme.text)
        return box.top

    def _is_lesson_told(self) -> bool:
        """A puzzle's lesson tells its best route, so it waits for a flight close to that."""
        level, results = self._flight.level, (self._win.result, self._win.previous)
        is_found = any(each and (each.stars > 1 or each.helped) for each in results)
        return is_found or not level.puzzle or par(level) is None

    def _draw_stars(self, pen: Pen, centre: complex) -> None:
        for number in range(3):
            at = centre + 106 * (number - 1)
            pen.star(at, 46, pen.theme.unlit)
            age = 2 if pen.reduced_motion else self._seconds / _STAR_SECONDS - number - 0.5
            if number < self._win.result.stars and age > 0:
                swell = min(age, 1) + 0.5 * math.sin(math.pi * min(age / 1.6, 1)) ** 2
                pen.star(at, 47 * swell, pen.theme.prize)

    def _draw_challenges(self, pen: Pen, box: FRect) -> None:
        """Those just earned come first, then those that are left, and last those earned before."""
        mission, saved = self._mission, self.host.saved
        new = [each for each, before in self._win.met.items() if before is None]
        challenges = sorted(
            challenges_of(mission),
            key=lambda each: (each not in new, saved.best(mission.key, each) is not None),
        )
        self._cards.draw(pen, box, mission, challenges, new)

    def _score_line(self) -> str:
        flight, best = self._flight, par(self._flight.level)
        parts = [_("{} used").format(self._scale(flight.delta_v))]
        parts += [] if best is None else [_("par {}").format(self._scale(best))]
        parts += [duration(flight.end_time)] if flight.end_time >= 1 else []
        return "   ·   ".join(parts)

    def _advice(self) -> str:
        win, result, previous = self._win, self._win.result, self._win.previous
        if result.helped:
            return _("That was a shown solution. Fly it yourself for more stars.")
        terms = win.attempt.challenge or (None if win.attempt.has_preview else NO_PREVIEW)
        rival, parts = win.met.get(terms) if terms else previous, []
        if rival and result.beats(rival):
            parts.append(_("A new best in this challenge!") if terms else _("A new best!"))
        elif rival:
            text = _("Your best in this challenge is {}.") if terms else _("Your best is {}.")
            parts.append(text.format(self._scale(rival.delta_v)))
        held = max(each.stars for each in (result, previous, rival) if each and not each.helped)
        limit = budget(self._flight.level, held + 1) if held < 3 else None
        if limit is not None and win.attempt.challenge:
            parts.append(_("Stars go by the mission's own par, whatever the challenge."))
        elif limit is not None:
            parts.append(_("The next star needs {} or less.").format(self._scale(limit)))
        return " ".join(parts)

    def _draw_buttons(self, pen: Pen, box: FRect, onward_box: FRect) -> None:
        host, mission, following = self.host, self._mission, mission_after(self._mission)
        to_missions = partial(after_endings, host, mission, partial(host.show_chapters, mission))
        attempt = self._win.attempt
        replay = partial(host.replay, mission, self._win.result.plan, attempt.challenge)
        again = partial(host.play, mission, attempt.challenge, preview=attempt.preview)
        table = partial(FlightTableScreen, host, self._flight)
        buttons = [
            Button("retry", _("Try again"), again),
            Button("replay", _("Replay"), replay),
            Button("table", _("Table"), lambda: host.open(table())),
            self.exporter.button(self._flight),
            self.exporter.gif_button(self._flight),
        ]
        if following:
            buttons.insert(0, Button("missions", _("Missions"), to_missions))
            go_on = partial(after_endings, host, mission, partial(host.play, following))
            onward = Button("next", _("Next mission"), go_on)
        else:
            onward = Button("next", _("Missions"), to_missions)
        widths = [pen.width_of(each.label, 22, strong=True) + 50 for each in buttons]
        for place, button in zip(row(box, widths, 12), buttons, strict=True):
            self.buttons.add(pen, place, replace(button, look=Look.PLAIN, size=22))
        self.buttons.add(
            pen, onward_box, replace(onward, key=_("Enter"), look=Look.PRIMARY, size=28)
        )


def _draw_bars(pen: Pen, box: FRect, flight: Flight, comparison: Comparison, grown: float) -> None:
    """Lengths are in proportion, from a line at zero. A negative amount goes to its left."""
    theme, values = pen.theme, [0.0, *(bar.value for bar in comparison.bars)]
    unit = box.width / ((max(values) - min(values)) or 1)
    zero = box.left - min(values) * unit
    for number, bar in enumerate(comparison.bars):
        top, colour = box.top + _BAR_ROW * number, theme.plan if bar.is_burn else theme.quiet
        colour = flown_colour(theme, flight, bar.leg) if bar.leg else colour
        amount, at = comparison.write(bar.value), complex(box.right, top + 16)
        used = pen.text(amount, at, 23, colour, Align.RIGHT, strong=True, room=box.width / 2).width
        pen.text(bar.label, at - box.width, 21, theme.text, room=box.width - used - 14)
        length = bar.value * unit * (1 - (1 - grown) ** 3)
        if abs(length) * pen.scale >= 0.5:
            fill = theme.prize if colour == theme.plan else colour
            pen.fill(FRect(zero + min(length, 0), top + 34, abs(length), _BAR), fill)
        pen.fill(FRect(zero - 1, top + 30, 2, _BAR + 8), theme.quiet)
