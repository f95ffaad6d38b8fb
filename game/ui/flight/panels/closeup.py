"""The target's surroundings, in the frame that turns with it, and the numbers of the pass."""

import math
from functools import lru_cache

import numpy as np
from pygame import FRect

from game.mission.flight import Flight
from game.mission.goals.approach import Meeting
from game.physics.encounters import Approach
from game.physics.propagation import Floats, Vectors
from game.physics.trajectory import Trajectory
from game.play.readouts import reading_texts, wait_text
from game.play.scale import lap
from game.play.verdict import nearest_miss
from game.text import quantities as q
from game.text.translation import _
from game.ui.draw.curves import Trace, trace
from game.ui.draw.pen import Align, Pen, around, holds, middle
from game.ui.flight.map.drawings import draw_craft, draw_diamond, draw_satellite
from game.ui.flight.map.ghosts import phase_text
from game.ui.flight.panels.frame import PanelFrame
from game.ui.widgets.panel import PADDING, caption, fact

_FACT = 27
_LAPS_SHOWN = 2.5


def draw_closeup(frame: PanelFrame, box: FRect, meeting: Meeting, approach: Approach) -> FRect:
    """Draws the card and its figures, and returns the window that it leaves for `draw_meeting`."""
    pen, flight_view = frame.pen, frame.flight_view
    now = Approach.at(flight_view.time, flight_view.orbit, meeting.target.orbit)
    facts = _facts(frame, meeting, approach, now)
    caption(pen, box, _("Close-up of {}").format(_(meeting.target.name)), reserve=92)
    top = box.bottom - 12 - _FACT * len(facts)
    for number, (label, text, met) in enumerate(facts):
        colour = pen.theme.goal if met and flight_view.is_promising else None
        fact(pen, box, top + _FACT * (number + 0.5), label, text, colour)
    return FRect(box.left + PADDING, box.top + 48, box.width - 2 * PADDING, top - box.top - 54)


def draw_meeting(frame: PanelFrame, window: FRect, meeting: Meeting, approach: Approach) -> None:
    pen, flight_view = frame.pen, frame.flight_view
    now = Approach.at(flight_view.time, flight_view.orbit, meeting.target.orbit)
    pen.box(window, pen.theme.space, radius=10)
    with pen.inside(window.inflate(-4, -4)):
        _draw_view(frame, window, meeting, approach, now)


def _facts(
    frame: PanelFrame, meeting: Meeting, approach: Approach, now: Approach
) -> list[tuple[str, str, bool]]:
    flight_view, marker = frame.flight_view, frame.flight_view.focus
    label, then = _("Phase angle"), now
    if marker and not marker.live and marker.before.is_around(meeting.target.around):
        label = _("Phase angle at burn {}").format(marker.index + 1)
        then = Approach.at(marker.burn.time, marker.before.orbit, meeting.target.orbit)
    facts = [(label, phase_text(then), False)]
    if nearest_miss(flight_view.flight, flight_view.time):  # The rest are about a pass to come.
        return facts
    facts.append((_("Closest approach"), wait_text(approach.time - flight_view.time), False))
    # It says nothing of a pass that is not yet near enough.
    if meeting.is_rendezvous and approach.distance <= meeting.distance:
        left = q.speed_scale(meeting.max_speed)(approach.speed_left)
        facts.append((_("Sideways speed"), left, approach.speed_left <= meeting.max_speed))
    for guide in flight_view.guides:
        texts = reading_texts(flight_view.level, flight_view.centre, guide)
        facts.append((texts.label, texts.value, guide.met))
    return facts


def _draw_view(
    frame: PanelFrame, window: FRect, meeting: Meeting, approach: Approach, now: Approach
) -> None:
    pen, theme, flight_view, target = frame.pen, frame.pen.theme, frame.flight_view, meeting.target
    centre = middle(window)
    wanted = [(1.8 + 1.8j) * meeting.distance, _offset(approach)]
    if now.distance < 40 * max(meeting.distance, approach.distance):
        wanted.append(_offset(now))
    span = max(max(abs(p.real) / window.width, abs(p.imag) / window.height) for p in wanted) * 2.4
    zoom = 1 / 1.25 ** math.ceil(math.log(span, 1.25))  # In steps, so that it mostly holds still.

    pen.disc(centre, meeting.distance * zoom, theme.wash(theme.goal, 0.17), theme.goal, 1.5)
    pen.fill(FRect(window.left, centre.imag, window.width, 1), theme.unlit)
    draw_satellite(pen, target.look, centre, max(target.radius * zoom, 8), -1j)
    start = max(approach.time - _LAPS_SHOWN * lap(flight_view.orbit), flight_view.arc.start)
    last = flight_view.flight.last_coast
    end = approach.time + lap(last.orbit) / 3
    if approach.distance > meeting.distance:  # Show the drift away, too.
        end = max(end, last.start + _LAPS_SHOWN * lap(last.orbit))
    end = min(end, flight_view.level.coast(last).end)
    first_burn = (
        min(max(flight_view.markers[0].burn.time, start), end) if flight_view.markers else end
    )
    corner, size = complex(*window.topleft), complex(*window.size)
    for times, colour in (((start, first_burn), theme.orbit), ((first_burn, end), theme.plan)):
        if times[1] > times[0]:
            for run in _track(flight_view.flight, target.orbit, *times, zoom, size).runs:
                pen.polyline(run + corner, colour, 2, (9, 6) if colour == theme.plan else None)
    first_text = len(pen.written)
    _name_corners(pen, window, target.orbit, _(flight_view.centre.name), zoom)
    there = centre + _offset(approach) * zoom
    draw_diamond(pen, there, 6, theme.text)
    way = (1j * now.craft.velocity / now.other.position).conjugate()
    ours, model = _offset(now) * zoom, flight_view.level.craft_model.value
    draw_craft(pen, centre + ours, way / abs(way) if way else -1, 24, model=model)
    if not holds(window, centre + ours):
        taken = [around(there, 12), *(box for _text, box in pen.written[first_text:])]
        _point_to_craft(pen, window, ours, taken)


def _name_corners(pen: Pen, window: FRect, orbit: Trajectory, body: str, zoom: float) -> None:
    ahead = _("← ahead") if orbit.specific_angular_momentum > 0 else _("ahead →")
    across = _("{} across").format(q.rough_distance(window.width / zoom))
    for text, at, align, room in (
        (ahead, complex(*window.topleft) + 10 + 14j, Align.LEFT, 170),
        (_("↓ to {}").format(body), complex(*window.bottomleft) + 10 - 14j, Align.LEFT, 150),
        (across, complex(*window.bottomright) - 10 - 14j, Align.RIGHT, 170),
    ):
        width = min(pen.width_of(text, 17), room)
        pen.backing(around(at + (0.5 - align.value) * width, width + 8, 22))
        pen.text(text, at, 17, pen.theme.quiet, align, room=room)


def _point_to_craft(pen: Pen, window: FRect, offset: complex, taken: list[FRect]) -> None:
    """Draws an arrow towards a craft that is out of view, as near to the edge as there is room."""
    edge, away, name = window.inflate(-70, -70), offset / abs(offset), _("you")
    beyond = 2 * max(abs(offset.real) / edge.width, abs(offset.imag) / max(edge.height, 1))
    width = pen.width_of(name, 17)
    for back in (0, 12, 24, 36):
        at = middle(window) + offset / beyond - back * away
        word = at - (4 + abs(away.real) * max(width / 2 - 14, 0)) * away
        if all(
            box.collidelist(taken) < 0
            for box in (around(word, width, 18), around(at + 22 * away, 12))
        ):
            pen.text(name, word, 17, pen.theme.text, Align.CENTRE)
            break
    else:
        at = middle(window) + offset / beyond
    pen.arrow(at + 14 * away, at + 30 * away, pen.theme.text, 2)


def _offset(approach: Approach) -> complex:
    return complex(_turned(np.array(approach.craft.position), np.array(approach.other.position)))


def _turned(craft: Vectors, target: Vectors) -> Vectors:
    """The craft's offset from the target, turned so that the primary is straight down."""
    turned: Vectors = ((craft - target) * 1j * np.abs(target) / target).conjugate()
    return turned


@lru_cache(maxsize=4)
def _track(
    flight: Flight, target: Trajectory, start: float, end: float, zoom: float, size: complex
) -> Trace:
    def curve(times: Floats) -> Vectors:
        legs = np.searchsorted([arc.start for arc in flight.coasts[1:]], times, side="right")
        craft = np.empty(times.size, complex)
        for leg in set(legs.tolist()):
            craft[legs == leg] = flight.coasts[leg].orbit.states_at(times[legs == leg])[0]
        return size / 2 + _turned(craft, target.states_at(times)[0]) * zoom

    return trace(curve, start, end, size)
