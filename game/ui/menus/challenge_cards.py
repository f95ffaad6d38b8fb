"""A mission's challenges as a row of cards, on the Missions screen and in the debrief."""

import math
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from functools import partial

from pygame import FRect

from game.files.levels.campaign import Mission
from game.files.saves.saved import BestFlight
from game.mission.challenge import NO_PREVIEW, Challenge
from game.text.quantities import neat_duration, speed
from game.text.translation import _, ngettext
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import Align, Pen
from game.ui.widgets.buttons import Button, Buttons, Look, row
from game.ui.widgets.marks import draw_mark
from game.ui.widgets.screen import Host

CARD_HEIGHT = 72

_GAP, _INSET = 12, 8
_LEAST_WIDTH, _MOST_WIDTH = 340, 640  # The least leaves out the Replay button.
_FLY_WIDTH, _REPLAY_WIDTH, _MORE_WIDTH = 92, 124, 110


def challenges_of(mission: Mission) -> list[Challenge]:
    """The level's own challenges, and then the one that every mission with a goal has."""
    return [*mission.level.challenges, NO_PREVIEW] if mission.level.goals else []


def demands(challenge: Challenge) -> str:
    """What a challenge asks, such as "in 6 h or less"."""
    if challenge == NO_PREVIEW:
        return _("a challenge, with no preview")
    parts = []
    if challenge.time_limit < math.inf:
        parts.append(_("in {} or less").format(neat_duration(challenge.time_limit)))
    if (count := challenge.max_burns) is not None:
        parts.append(ngettext("with {} burn", "with {} burns or fewer", count).format(count))
    if challenge.fuel < math.inf:
        parts.append(_("on {} or less").format(speed(challenge.fuel)))
    return ", ".join(parts + ([] if challenge.preview else [_("with no preview")]))


class ChallengeCards:
    """Draws the cards, and adds their buttons to its screen's.

    It remembers only the page, for a level with more challenges than fit in the row.
    """

    def __init__(self, host: Host, buttons: Buttons, *, replays: bool) -> None:
        self._host, self._buttons, self._replays = host, buttons, replays
        self._page = 0

    def draw(
        self,
        pen: Pen,
        box: FRect,
        mission: Mission,
        challenges: Sequence[Challenge],
        new: Container[Challenge] = (),
    ) -> None:
        """Those in `new` have just been earned, and stand out."""
        least = _LEAST_WIDTH + _REPLAY_WIDTH * self._replays
        if len(challenges) > int(box.width / least):
            box = FRect(box.topleft, (box.width - _MORE_WIDTH - _GAP, box.height))
            fit = int(box.width / least)
            first = self._page % math.ceil(len(challenges) / fit) * fit
            shown = challenges[first : first + fit]
            label = _("{} more").format(len(challenges) - len(shown))
            more = Button("more challenges", label, self._turn, look=Look.RAISED, size=20)
            self._buttons.add(pen, FRect(box.right + _GAP, box.top, _MORE_WIDTH, box.height), more)
            challenges = shown
        if not challenges:
            return
        strip = FRect(box.topleft, (min(box.width, _MOST_WIDTH * len(challenges)), box.height))
        strip.centerx = strip.centerx if self._replays else box.centerx
        for place, each in zip(row(strip, [1] * len(challenges), _GAP), challenges, strict=True):
            self._draw_card(pen, place, mission, each, each in new)

    def _turn(self) -> None:
        self._page += 1

    def _draw_card(
        self, pen: Pen, box: FRect, mission: Mission, challenge: Challenge, is_new: bool
    ) -> None:
        theme, best = pen.theme, self._host.saved.best(mission.key, challenge)
        pen.box(box, theme.space, theme.prize if is_new else theme.rim, 14, 2 if is_new else 1)
        draw_mark(pen, challenge, complex(box.left + 30, box.centery), 15, best is not None)

        right = box.right - _INSET
        if is_new:
            at = complex(right - _FLY_WIDTH / 2 - 4, box.centery)
            lines = pen.wrap(_("Just earned"), 19, _FLY_WIDTH - 8, 2, strong=True)
            pen.lines(lines, at - 12.5j * len(lines), 19, theme.plan, Align.CENTRE, strong=True)
            right -= _FLY_WIDTH + _INSET
        else:
            for width, button in self._actions(mission, challenge, best):
                place = FRect(right - width, box.top + _INSET, width, box.height - 2 * _INSET)
                self._buttons.add(pen, place, button)
                right -= width + _INSET
            # Fly also takes the words beside it, so that the arrows go from card to card.
            reach = FRect(box.left, place.top, place.right - box.left, place.height)
            self._buttons.add(pen, reach, replace(button, look=Look.UNSEEN))
        at, room = complex(box.left + 58, box.centery), right - box.left - 58
        asks = even_lines(pen, demands(challenge), 17, room, 2)
        at -= 13j if len(asks) == 1 else 20j
        title = _("Fly it by feel") if challenge == NO_PREVIEW else _(challenge.title)
        pen.text(title, at, 21, theme.text, strong=True, room=room)
        if len(asks) == 1:
            pen.text(asks[0], at + 27j, 19, theme.quiet, room=room)
        else:
            for number, line in enumerate(asks):
                pen.text(line, at + 1j * (22 + 19 * number), 17, theme.quiet, room=room)

    def _actions(
        self, mission: Mission, challenge: Challenge, best: BestFlight | None
    ) -> Iterator[tuple[float, Button]]:
        """A card's buttons from right to left, each with its width."""
        terms = None if challenge == NO_PREVIEW else challenge
        name = "no preview" if terms is None else str(mission.level.challenges.index(terms))
        if best and self._replays and not mission.hides_par(self._host.saved):
            replay, cost = partial(self._replay, mission, best, terms), speed(best.delta_v)
            yield (
                _REPLAY_WIDTH,
                Button(f"replay {name}", _("Replay"), replay, cost, Look.RAISED, size=20),
            )
        fly = partial(self._host.play, mission, terms, preview=challenge.preview)
        yield _FLY_WIDTH, Button(f"fly {name}", _("Try it"), fly, look=Look.RAISED, size=21)

    def _replay(self, mission: Mission, best: BestFlight, terms: Challenge | None) -> None:
        self._host.replay(mission, best.plan, terms)
