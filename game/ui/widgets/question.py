"""A question over the screen below, with a button for each answer."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.text.translation import _, pgettext
from game.ui.draw.pen import LINE_HEIGHT, Align, Pen, around, middle
from game.ui.widgets.buttons import Button, Command, Look, row
from game.ui.widgets.screen import Host, Screen

_WIDTH, _MARGIN, _SIZE = 900, 48, 24


class Answer(NamedTuple):
    name: str
    label: str
    then: Command | None = None  # It runs once the question has closed.


class QuestionScreen(Screen):
    """A dialog whose first answer is the default. Esc closes it without answering."""

    is_overlay = True

    def __init__(
        self, host: Host, title: str, paragraphs: Sequence[str], answers: Sequence[Answer]
    ) -> None:
        super().__init__(host, focus=answers[0].name)
        self.title, self.paragraphs, self.answers = title, paragraphs, answers
        self.usual: Answer | None = answers[0]
        self.is_open = True

    def leave(self) -> None:
        self.is_open = False

    def withdraw(self) -> None:
        """Closes the question and anything over it, so that a newer one can take its place."""
        while self.is_open:
            self.host.close()

    def draw(self, pen: Pen) -> None:
        self.draw_with_gap(pen, 0)

    def draw_with_gap(self, pen: Pen, gap: float) -> FRect:
        """Draws the question with a gap between its title and text, and returns the gap."""
        theme, room = pen.theme, _WIDTH - 2 * _MARGIN
        lines = [line for text in self.paragraphs for line in pen.wrap(text, _SIZE, room, 5)]
        box = around(middle(pen.area), _WIDTH, 238 + gap + len(lines) * _SIZE * LINE_HEIGHT)
        pen.panel(box)
        at = complex(box.centerx, box.top + 58)
        pen.text(self.title, at, 36, theme.text, Align.CENTRE, strong=True, room=room)
        pen.lines(lines, at + 1j * (42 + gap), _SIZE, theme.quiet, Align.CENTRE)
        width = min(room, 300 * len(self.answers))
        bar = FRect(box.centerx - width / 2, box.bottom - 108, width, 68)
        places = row(bar, [len(answer.label) + 10 for answer in self.answers], 18)
        for place, answer in zip(places, self.answers, strict=True):
            look = Look.PRIMARY if answer is self.usual else Look.RAISED
            key = _("Esc") if answer.then is None and len(self.answers) > 1 else ""
            give = partial(self.give, answer)
            self.buttons.add(pen, place, Button(answer.name, answer.label, give, key, look))
        return FRect(box.left + _MARGIN, box.top + 100, room, gap)

    def give(self, answer: Answer) -> None:
        self.host.close()
        if answer.then:
            answer.then()


def cancel() -> Answer:
    return Answer("cancel", pgettext("answer", "Cancel"))
