"""Every goal of the mission, numbered, with a gauge for each thing that it grades."""

import math
from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum
from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.files.saves.saved import Detail
from game.mission.goals.orbit import CLOSEST, FARTHEST
from game.mission.goals.readings import Reading
from game.play.flight_view import FlightView
from game.play.readouts import ReadingTexts, reading_texts
from game.play.standings import GoalStage, Standing
from game.text.translation import N_, _, ngettext
from game.ui.draw.pen import Align
from game.ui.draw.theme import Colour
from game.ui.flight.panels.frame import PanelFrame
from game.ui.flight.panels.gauge import band_middle, draw_gauge
from game.ui.widgets.buttons import row

_TITLE = 30
_MOST_DONE = 2
_MOST_ALIKE = 8
_EXPERT_LABELS = {CLOSEST: N_("Periapsis"), FARTHEST: N_("Apoapsis")}


class Size(IntEnum):
    """How much room a reading gets, which is its height."""

    NONE = 0
    LINE = 26
    SNUG = 44
    ROOMY = 76


class GoalSizes(NamedTuple):
    in_hand: Size
    others: Size


class _Inks(NamedTuple):
    met: Colour
    unmet: Colour
    counts: bool = True  # The readings do not rest on a refused burn.

    def of(self, reading: Reading) -> Colour:
        return self.met if reading.met else self.unmet


def goals_height(view: FlightView, standings: Sequence[Standing], sizes: GoalSizes) -> float:
    listed = _listed(standings)
    more = _TITLE * (len(listed) < len(view.level.goals))
    return more + sum(_height(view, each, _size(view, each, sizes)) for each in listed)


def draw_goals(frame: PanelFrame, top: FRect, sizes: GoalSizes) -> None:
    """Draws downwards from the top of a box."""
    view, theme, y = frame.flight_view, frame.pen.theme, top.top
    listed = _listed(frame.standings)
    for standing in listed:
        size = _size(view, standing, sizes)
        box = FRect(top.left, y, top.width, _height(view, standing, size))
        may_be_green = standing.stage is GoalStage.DONE or (
            view.is_promising and standing.stage is not GoalStage.WAITING
        )
        counts = not view.fault or standing.number < len(view.goal_times)
        if standing.stage is GoalStage.PLANNED and not counts:
            standing = replace(standing, stage=GoalStage.OPEN)
        inks = _Inks(
            theme.goal if may_be_green else theme.text,
            theme.plan if view.markers and view.has_preview else theme.text,
        )
        inks = inks if counts else _Inks(theme.quiet, theme.quiet, counts=False)
        key = box, replace(standing, approach=None, aim=None), size, inks, view.centre
        draw = partial(_draw_goal, frame, box, standing, size, inks)
        frame.keep(("goal", standing.number), key, draw)
        y = box.bottom
    if more := len(view.level.goals) - len(listed):
        text = ngettext("and {} other goal", "and {} other goals", more).format(more)
        frame.pen.text(text, complex(top.left, y + 14), 19, theme.quiet, room=top.width)


def _listed(standings: Sequence[Standing]) -> Sequence[Standing]:
    met = sum(each.stage in (GoalStage.DONE, GoalStage.PLANNED) for each in standings)
    return standings[max(met - _MOST_DONE - 1, 0) :]


def _size(view: FlightView, standing: Standing, sizes: GoalSizes) -> Size:
    if standing.number == view.goals_met:
        return sizes.in_hand
    if standing.stage is GoalStage.DONE:
        return Size.NONE
    return sizes.others if standing.is_read else min(sizes.others, Size.LINE)


def _are_alike(standing: Standing) -> bool:
    """Readings that differ only by a tag share one line of what is wanted, and go two abreast."""
    return len(standing.readings) > 2 and all(reading.tag for reading in standing.readings)


def _has_title(view: FlightView, standing: Standing) -> bool:
    return len(view.level.goals) > 1 or _are_alike(standing)


def _height(view: FlightView, standing: Standing, size: Size) -> float:
    count, title = len(standing.readings), _TITLE * _has_title(view, standing)
    if _are_alike(standing) and size:
        lines = math.ceil((min(count, _MOST_ALIKE) if standing.is_read else 0) / 2 + 0.5)
        return title + Size.LINE * lines + 4
    return title + size * count + 4 * bool(size)


def _draw_goal(frame: PanelFrame, box: FRect, standing: Standing, size: Size, inks: _Inks) -> None:
    y = box.top
    if _has_title(frame.flight_view, standing):
        _draw_title(frame, FRect(box.left, y, box.width, _TITLE), standing, inks)
        y += _TITLE
    if not size:
        return
    if _are_alike(standing):
        _draw_alike(frame, FRect(box.left, y, box.width, Size.LINE), standing, inks)
        return
    for number, reading in enumerate(standing.readings):
        line = FRect(box.left, y + size * number, box.width, size)
        if standing.is_read:
            _draw_reading(frame, line, standing, reading, inks)
        else:
            _draw_wanted(frame, line, _texts(frame, standing, reading))


def _draw_title(frame: PanelFrame, line: FRect, standing: Standing, inks: _Inks) -> None:
    pen, theme, stage = frame.pen, frame.pen.theme, standing.stage
    badge = complex(line.left + 12, line.centery)
    ink = {GoalStage.OPEN: theme.text, GoalStage.WAITING: theme.quiet}.get(stage, inks.met)
    left, right = line.left, line.right
    if len(frame.flight_view.level.goals) > 1:
        is_done = stage is GoalStage.DONE
        pen.disc(badge, 12, ink if is_done else None, ink, 2)
        number_ink = theme.panel if is_done else ink
        pen.text(str(standing.number + 1), badge, 17, number_ink, Align.CENTRE, strong=True)
        left += 32
    if stage in (GoalStage.DONE, GoalStage.PLANNED):
        pen.tick(complex(right - 8, line.centery), 8, ink)
        right -= 24
    if word := {GoalStage.PLANNED: _("planned"), GoalStage.WAITING: _("not yet")}.get(stage):
        at = complex(right, line.centery)
        right -= pen.text(word, at, 17, theme.quiet, Align.RIGHT, room=80).width + 8
    summary = standing.goal.summary()
    pen.text(summary, complex(left, line.centery), 21, ink, strong=True, room=right - left)


def _draw_reading(
    frame: PanelFrame, box: FRect, standing: Standing, reading: Reading, inks: _Inks
) -> None:
    colour = inks.of(reading)
    pen, theme, texts = frame.pen, frame.pen.theme, _texts(frame, standing, reading)
    type_size = {Size.ROOMY: 23, Size.SNUG: 21, Size.LINE: 19}[Size(round(box.height))]
    y = box.top + 14
    is_line = box.height == Size.LINE
    at, most = complex(box.right, y), 112 if is_line else 180
    value = pen.text(texts.value, at, type_size, colour, Align.RIGHT, strong=True, room=most)
    room = 158 if is_line else box.width - value.width - 10
    pen.text(texts.label, complex(box.left, y), type_size, theme.text, room=room)
    if is_line:
        track = FRect(box.left + 168, y - 5, box.width - 168 - most - 8, 10)
    elif box.height == Size.SNUG:
        track = FRect(box.left, y + 15, 160, 12)
        at, room = complex(box.right, track.centery), box.width - track.width - 12
        pen.text(texts.wanted, at, 17, theme.quiet, Align.RIGHT, room=room)
    else:
        track = FRect(box.left, y + 17, box.width, 14)
        half = min(pen.width_of(texts.wanted, 18), box.width) / 2
        x = min(max(box.width * band_middle(reading), half), box.width - half)
        at = complex(box.left + x, track.bottom + 13)
        pen.text(texts.wanted, at, 18, theme.quiet, Align.CENTRE, room=box.width)
    draw_gauge(pen, track, reading, colour, inks.counts)


def _draw_wanted(frame: PanelFrame, line: FRect, texts: ReadingTexts) -> None:
    pen, quiet, y = frame.pen, frame.pen.theme.quiet, line.top + 14
    wanted = pen.text(texts.wanted, complex(line.right, y), 18, quiet, Align.RIGHT, room=200)
    pen.text(texts.label, complex(line.left, y), 19, quiet, room=line.width - wanted.width - 10)


def _draw_alike(frame: PanelFrame, line: FRect, standing: Standing, inks: _Inks) -> None:
    """With too many to list, those that are still unmet come first."""
    pen, theme = frame.pen, frame.pen.theme
    readings = list(standing.readings) if standing.is_read else []
    if len(readings) > _MOST_ALIKE:
        readings = sorted(readings, key=lambda each: each.met)[:_MOST_ALIKE]
    cells = [
        row(line.move(0, line.height * (number // 2)), [1, 1], 22)[number % 2]
        for number in range(len(readings) + 1)
    ]
    for cell, reading in zip(cells, readings, strict=False):
        colour, y = inks.of(reading), cell.centery
        pen.text(reading.tag, complex(cell.left, y), 19, theme.text, strong=True, room=18)
        draw_gauge(pen, FRect(cell.left + 24, y - 5, 50, 10), reading, colour, inks.counts)
        value, at = _texts(frame, standing, reading).value, complex(cell.right, y)
        pen.text(value, at, 19, colour, Align.RIGHT, strong=True, room=cell.width - 80)
    wanted = _texts(frame, standing, replace(standing.readings[0], value=None)).wanted
    room = line.right - cells[-1].left
    pen.text(
        wanted, complex(line.right, cells[-1].centery), 17, theme.quiet, Align.RIGHT, room=room
    )


def _texts(frame: PanelFrame, standing: Standing, reading: Reading) -> ReadingTexts:
    texts = reading_texts(
        frame.flight_view.level, standing.centre or frame.flight_view.centre, reading
    )
    if frame.detail is Detail.EXPERT and reading.label in _EXPERT_LABELS:
        return texts._replace(label=_(_EXPERT_LABELS[reading.label]))
    return texts
