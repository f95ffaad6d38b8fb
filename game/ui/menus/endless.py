"""The Missions tab where a difficulty and a number give a generated mission."""

import math
import random
from functools import partial
from itertools import count

from pygame import FRect

from game.files.endless.endless_id import DIFFICULTIES, MOST_DIGITS, EndlessId
from game.files.levels.campaign import Mission, endless_mission
from game.files.saves.saved import SavedData
from game.text.quantities import duration, speed
from game.text.translation import _, ngettext
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import Align, Pen, around, middle
from game.ui.draw.theme import Colour
from game.ui.flight.map.thumbnail import draw_thumbnail
from game.ui.input.actions import Action, Event, Press
from game.ui.input.repeat import KeyRepeat
from game.ui.menus.mission_list import MissionList
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.choice import Choice
from game.ui.widgets.panel import draw_star_rating
from game.ui.widgets.screen import Host

_LARGEST_ROLL = 9999  # Short enough to call across a room.
_PIPS = (0, 1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j)


class EndlessScreen(MissionList):
    tab = "endless"

    def __init__(self, host: Host, at: EndlessId | None = None) -> None:
        super().__init__(host, focus="play")
        endless_id = at or _first_unwon(host.saved)
        self._difficulty, self._digits = endless_id.difficulty, str(endless_id.number)
        self._is_typing = False  # Until then, the first digit starts a new number.
        self._mission: Mission | None = None
        self._repeat = KeyRepeat()

    @property
    def chosen(self) -> Mission | None:
        if not self._digits:
            return None
        endless_id = EndlessId(self._difficulty, int(self._digits))
        if self._mission is None or self._mission.endless_id != endless_id:
            self._mission = endless_mission(endless_id)
        return self._mission

    def handle(self, event: Event) -> None:
        self._repeat.notice(event)
        if isinstance(event, Press) and event.text.isdecimal():
            self._type(event.text)
            self.buttons.focus = "play"
        elif isinstance(event, Press) and event.action is Action.DELETE:
            self._erase()
            self._repeat.hold(event)
        else:
            super().handle(event)

    def tick(self, seconds: float, pen: Pen) -> None:
        super().tick(seconds, pen)
        if self._repeat.tick(seconds):
            self._erase()

    def draw_field(self, pen: Pen, box: FRect) -> None:
        controls, preview = row(box, [1, 1.7], 14)
        pen.panel(controls)
        pen.panel(preview)
        self._draw_controls(pen, controls.inflate(-56, -40))
        text = _(
            "The same difficulty and number give the same mission on every computer. "
            "Race for the least fuel."
        )
        at, room = complex(preview.centerx, preview.bottom - 76), preview.width - 56
        pen.lines(even_lines(pen, text, 21, room, 2), at, 21, pen.theme.quiet, Align.CENTRE)
        if mission := self.chosen:
            self._draw_preview(pen, preview, mission)
        else:
            _draw_die(pen, middle(preview) - 36j, 200, pen.theme.unlit, pen.theme.panel)

    def draw_unchosen(self, pen: Pen, box: FRect) -> None:
        text = _("Type a number, or roll the dice.")
        pen.text(text, complex(*box.midleft), 24, pen.theme.quiet, room=box.width)

    def _draw_controls(self, pen: Pen, box: FRect) -> None:
        theme, names = pen.theme, list(DIFFICULTIES)
        labels = [_(label) for label in DIFFICULTIES.values()]
        choice = Choice("difficulty", labels, names.index(self._difficulty), self._set_difficulty)
        choice.draw(pen, self.buttons, FRect(box.left, box.top, box.width, 72))
        before, field, after = row(FRect(box.left, box.top + 88, box.width, 84), [1, 4.4, 1])
        pen.box(field, theme.space, theme.edge, 14)
        size = 52 if len(self._digits) < 11 else 28
        at, room = middle(field), field.width - 24
        pen.text(self._digits, at, size, theme.plan, Align.CENTRE, strong=True, room=room)
        for place, name, sign, by in ((before, "lower", "−", -1), (after, "higher", "+", 1)):
            step = Button(name, sign, partial(self._step, by), look=Look.RAISED, size=34)
            self.buttons.add(pen, place, step)

        digits = [
            Button(f"digit {each}", each, partial(self._type, each), look=Look.RAISED, size=32)
            for each in "1234567890"
        ]
        erase = Button("erase", _("Erase"), self._erase, look=Look.RAISED, size=22)
        keys = [*digits[:9], erase, digits[9], Button("dice", "", self._roll, look=Look.RAISED)]
        height = (box.height - 188) / 4
        for number, key in enumerate(keys):
            strip = FRect(box.left, box.top + 192 + number // 3 * height, box.width, height - 12)
            self.buttons.add(pen, row(strip, [1] * 3)[number % 3], key)
        _draw_die(pen, middle(self.buttons.boxes["dice"]), 52, theme.text, theme.raised)

    def _draw_preview(self, pen: Pen, box: FRect, mission: Mission) -> None:
        theme, level, best = pen.theme, mission.level, mission.best(self.host.saved)
        radius, left = min(0.22 * box.width, 220), box.left + 0.55 * box.width
        centre, room = complex(box.left + 0.27 * box.width, box.centery - 36), 0.45 * box.width - 28
        draw_thumbnail(pen, level, centre, radius)
        facts = [goal.summary() for goal in level.goals]
        limits = [_("Fuel: {}").format(speed(level.craft.fuel))]
        if level.time_limit < math.inf:
            limits.append(_("Time limit: {}").format(duration(level.time_limit)))
        if burns := level.max_burns:
            limits.append(ngettext("At most {} burn", "At most {} burns", burns).format(burns))
        at = complex(left, centre.imag - 19 * len(facts + limits) - 36)
        pen.text(_(level.primary.name), at, 40, theme.text, strong=True, room=room)
        at += 18j
        for text in facts + limits:
            at += 38j
            pen.text(text, at, 24, theme.goal if text in facts else theme.quiet, room=room)
        draw_star_rating(pen, at + 58j, best.stars if best else 0, 20)

    def _set_difficulty(self, index: int) -> None:
        self._difficulty, self._is_typing = list(DIFFICULTIES)[index], False

    def _type(self, digit: str) -> None:
        digits = str(int((self._digits if self._is_typing else "") + digit))
        self._digits, self._is_typing = digits[:MOST_DIGITS], True

    def _erase(self) -> None:
        self._digits, self._is_typing = self._digits[:-1], True

    def _step(self, by: int) -> None:
        if endless_id := EndlessId(self._difficulty, int(self._digits or 0)).step(by):
            self._digits, self._is_typing = str(endless_id.number), False

    def _roll(self) -> None:
        self._digits, self._is_typing = str(random.randint(1, _LARGEST_ROLL)), False


def _draw_die(pen: Pen, centre: complex, side: float, face: Colour, pips: Colour) -> None:
    pen.box(around(centre, side), face, radius=side / 5)
    for pip in _PIPS:
        pen.disc(centre + side / 4 * pip, side / 10, pips)


def _first_unwon(saved: SavedData) -> EndlessId:
    endless_ids = (EndlessId("easy", number) for number in count(1))
    return next(endless_id for endless_id in endless_ids if not saved.best(endless_id.id))
