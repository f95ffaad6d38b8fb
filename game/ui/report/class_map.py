"""Everyone's paths on one map, coloured by how they ended, with each pupil's name on theirs."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np
from pygame import FRect

from game.files.exports.marks import Marked
from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight, Outcome
from game.mission.goals.readings import Band
from game.mission.level import Level
from game.mission.score import solution_flight
from game.mission.surroundings import surroundings
from game.physics.propagation import Vectors
from game.play.readouts import usual_orbit
from game.play.scale import lap, zone_reach
from game.text.quantities import distance, round_down_neatly
from game.text.translation import _
from game.ui.draw.pen import Align, Dash, Pen, around, middle
from game.ui.draw.theme import GOAL_DASH, Colour, Theme
from game.ui.flight.map.backdrop import Scenery, draw_scenery
from game.ui.flight.map.bounds import centre_and_size
from game.ui.flight.map.goals.kinds import mark_for
from game.ui.flight.map.labels import box_beside
from game.ui.flight.map.legs import positions_from
from game.ui.flight.map.planets import SMALLEST_BODY
from game.ui.flight.map.still_system import draw_moon, draw_moon_orbits, path_from
from game.ui.flight.map.view import View
from game.ui.report.axes import ONWARD_DASH
from game.ui.report.visits import PlacedBody, map_centre, visits

_MOST_COASTS = 24  # Of one flight. More would only ink in the map.
_MOST_NAMED = 48  # In a larger class, a path has only its number in the table.
_MOST_TAGGED = 150
_NEAR = 1.8  # Times the usual flight's size: a path that goes farther runs off the map.
_TURNS = [cmath.rect(1, side * step * math.pi / 8) for step in range(9) for side in (1, -1)][1:-1]


class PupilPath(NamedTuple):
    row: int  # Its place in the table, from 0.
    marked: Marked
    flown: tuple[Arc, ...]
    onward: tuple[Arc, ...]  # Where it would coast to, if it never ended or ended at a burn.
    places: Vectors  # Along it, with the best place for its name first.
    end: complex


@dataclass(frozen=True, eq=False)
class ClassMap:
    """What the map shows, relative to one body. `class_map` does the slow work of finding it."""

    level: Level  # The part of it that is about that body.
    moons: tuple[Body, ...]
    visited: tuple[PlacedBody, ...]  # By the level's own solution.
    rings: tuple[Band, ...]
    paths: tuple[PupilPath, ...]
    middle: complex
    across: complex


def class_map(level: Level, marks: Sequence[Marked]) -> ClassMap:
    flights = [each.flight for each in marks if each.flight]
    model = solution_flight(level)
    centres = Counter(map(map_centre, [model] if level.solution else flights or [model]))
    centre = centres.most_common(1)[0][0]
    local, turn = surroundings(level, centre), np.exp(1j * np.linspace(0, math.tau, 33))
    usual = usual_orbit(level, centre)
    rings = {
        band: None for goal in local.goals for band in mark_for(goal, level).rings(usual).values()
    }
    sound = ((row, each) for row, each in enumerate(marks) if not each.problem)
    paths = [_path(row, each, each.flight, centre) for row, each in sound if each.flight]
    needed = [_path(0, Marked(Path()), model, centre).places]
    needed += [r * turn for r in (centre.radius, *(b.target + b.tolerance for b in rings))]
    needed += [np.array(goal.waypoints) for goal in local.goals if goal.waypoints]
    sizes = [float(np.abs(each.places).max()) for each in paths] or [0.0]
    reach = _NEAR * max(median(sizes), *(float(np.abs(each).max()) for each in needed))
    others = [each.places for each in paths] + [zone_reach(zone) * turn for zone in local.zones]
    needed += [each for each in others if np.abs(each).max() < reach]
    visited = tuple(visits(model)) if map_centre(model) == centre else ()
    bounds = centre_and_size(np.concatenate(needed))
    return ClassMap(local, level.moons_of(centre), visited, tuple(rings), tuple(paths), *bounds)


def _path(row: int, marked: Marked, flight: Flight, centre: Body) -> PupilPath:
    coasts = [arc for arc in flight.coasts if arc.end > arc.start]
    flown = tuple(_one_lap(arc, centre) for arc in coasts[:: len(coasts) // _MOST_COASTS + 1])
    onward: tuple[Arc, ...] = ()
    ends_at_a_burn = flight.outcome is Outcome.WON and flight.end_time == flight.last_burn_time
    if flight.outcome is Outcome.UNFINISHED or ends_at_a_burn:
        ahead = (each for each in flight.coasts_ahead[:3] if each.end > flight.end_time)
        onward = tuple(_one_lap(each, centre) for each in ahead)
    end = flight.state_from(centre, flight.end_time).position
    parts = [_along(arc, centre)[::-1] for arc in reversed((*flown, *onward))]
    places = np.concatenate([[end], *parts])
    if onward and not (ends_at_a_burn and onward[-1].orbit.is_bound):
        places = places[np.argsort(-np.abs(places))]  # Such paths differ most where farthest out.
    return PupilPath(row, marked, flown, onward, places, end)


def _one_lap(arc: Arc, centre: Body) -> Arc:
    is_whole = arc.end < math.inf and not (arc.centre == centre and arc.orbit.period)
    return arc if is_whole else arc.between(arc.start, min(arc.end, arc.start + lap(arc.orbit)))


def _along(arc: Arc, centre: Body) -> Vectors:
    return positions_from(centre, arc, np.linspace(arc.start, arc.end, 97))


def outcome_colour(theme: Theme, marked: Marked) -> Colour:
    if not marked.flight:
        return theme.quiet
    outcome = marked.flight.outcome
    if outcome is Outcome.WON:
        return theme.orbit
    return theme.danger if outcome.is_mishap else theme.plan


class ClassChart:
    """A class's map, laid out in one box. The window and the printed page both draw with it."""

    def __init__(self, pen: Pen, box: FRect, shown: ClassMap, text_size: float) -> None:
        self.box, self._map, self._size = box, shown, text_size
        self._field = FRect(box.left, box.top, box.width, box.height - 2.2 * text_size)
        room = self._field.inflate(-11 * text_size, -6 * text_size)
        zoom = min(room.width / shown.across.real, room.height / shown.across.imag)
        self._view = View(middle(room) - shown.middle.conjugate() * zoom, zoom, pen.size)
        self._anchors: dict[int, complex] = {}  # Where each name points.
        for path in shown.paths:
            self._anchors[path.row] = self._anchor(path)
        # The box of each path's name, by its row.
        self.tags = dict(self._place_tags(pen))

    def draw_paths(self, pen: Pen) -> None:
        theme, view, shown = pen.theme, self._view, self._map
        level, weight = shown.level, self._size / 15
        with pen.inside(self._field):
            draw_moon_orbits(pen, view, shown.moons[:40])
            goal, others = next(iter(level.goals), None), level.goals[1:]
            draw_scenery(pen, Scenery(level, level.primary, view, goal, shown.rings, 0.0, others))
            for body, at in shown.visited:
                draw_moon(pen, view, body, view.point(at))
            # The few that went wrong lie over the many that won.
            for path in sorted(shown.paths, key=lambda each: not each.marked.stars):
                self._draw_path(pen, path, theme.muted(self._colour(pen, path), 0.6), weight)
            for path in shown.paths:
                if tag := self.tags.get(path.row):
                    at = self._anchors[path.row]
                    pen.line(at, _nearest(tag, at), theme.quiet, 0.7 * weight)
                    pen.disc(at, 2.4 * weight, self._colour(pen, path))
                self._draw_mishap(pen, path, weight)

    def draw_names(self, pen: Pen, chosen: int | None = None) -> None:
        self._draw_chosen(pen, chosen)
        for path in self._map.paths:
            self._draw_tag(pen, path, chosen=path.row == chosen)
        self._draw_key(pen)

    def _draw_chosen(self, pen: Pen, row: int | None) -> None:
        """Draws one pupil's path over the others, with its burns."""
        theme, weight, centre = pen.theme, self._size / 15, self._map.level.primary
        for path in (each for each in self._map.paths if each.row == row):
            flight = path.marked.flight
            assert flight
            with pen.inside(self._field):
                self._draw_path(pen, path, theme.text, 2.6 * weight)
                for burn in flight.burns[:_MOST_COASTS]:
                    at = self._view.point(flight.state_from(centre, burn.time).position)
                    pen.disc(at, 5 * weight, theme.plan, theme.space, 1.5)
                if tag := self.tags.get(path.row):
                    at = self._anchors[path.row]
                    pen.line(at, _nearest(tag, at), theme.text, 2)

    def _colour(self, pen: Pen, path: PupilPath) -> Colour:
        return outcome_colour(pen.theme, path.marked)

    def _draw_path(self, pen: Pen, path: PupilPath, colour: Colour, width: float) -> None:
        for arcs, dash in ((path.flown, None), (path.onward, ONWARD_DASH)):
            traces = (path_from(self._view, self._map.level.primary, arc) for arc in arcs)
            pen.curves(traces, colour, width, dash)

    def _draw_mishap(self, pen: Pen, path: PupilPath, weight: float) -> None:
        at, flight = self._view.point(path.end), path.marked.flight
        if flight and flight.outcome.is_mishap and self._view.shows(at):
            pen.cross(at, 4 * weight, pen.theme.danger, 2 * weight)

    def _draw_tag(self, pen: Pen, path: PupilPath, *, chosen: bool) -> None:
        if box := self.tags.get(path.row):
            theme, colour = pen.theme, self._colour(pen, path)
            fill, ink = (theme.text, theme.space) if chosen else (theme.space, colour)
            pen.box(box, fill, theme.muted(colour, 0.5), box.height / 3, 0.8)
            text, room = self._words(path), box.width - 0.5 * self._size
            pen.text(text, middle(box), self._size, ink, Align.CENTRE, strong=True, room=room)

    def _words(self, path: PupilPath) -> str:
        label = path.marked.name
        if not label or len(self._map.paths) > _MOST_NAMED:
            return str(path.row + 1)
        first = label.split(" ")[0] if len(label) > 12 else label
        return f"{path.row + 1} {first if len(first) <= 12 else first[:11] + '…'}"

    def _anchor(self, path: PupilPath) -> complex:
        """Its best place in view that is clear of the others, as many flights end alike."""
        points = self._view.points(path.places)
        half = complex(*self._field.size) / 2 - 2 * self._size * (1 + 1j)
        offsets = points - middle(self._field)
        points = points[(abs(offsets.real) < half.real) & (abs(offsets.imag) < half.imag)]
        if not points.size:
            return self._view.origin
        others = np.array([math.inf, *list(self._anchors.values())[:_MOST_TAGGED]])
        gaps = np.abs(points[:, None] - others).min(axis=1)
        return complex(points[np.argmax(np.minimum(gaps, 1.5 * self._size))])

    def _place_tags(self, pen: Pen) -> Iterator[tuple[int, FRect]]:
        """Each takes the nearest free place, outwards if it can, that hides no other's end."""
        size, view = self._size, self._view
        body = max(view.radius(self._map.level.primary.radius), SMALLEST_BODY)
        taken = [around(at, 0.6 * size) for at in self._anchors.values()]
        taken.append(around(view.origin, 1.7 * body))
        for path in self._map.paths[:_MOST_TAGGED]:
            at = self._anchors[path.row]
            away = (at - view.origin) / (abs(at - view.origin) or 1) or 1
            width = pen.width_of(self._words(path), size, strong=True) + 0.8 * size
            gaps = (size * (0.8 + 1.1 * step) for step in range(24))
            boxes = (
                box_beside(at, away * turn, gap, width, 1.35 * size)
                for gap in gaps
                for turn in _TURNS
            )
            free = (b for b in boxes if self._field.contains(b) and b.collidelist(taken) < 0)
            if box := next(free, None):
                taken.append(box.inflate(4, 4))
                yield path.row, box

    def _draw_key(self, pen: Pen) -> None:
        theme, size, view, shown = pen.theme, self._size, self._view, self._map
        y, right = self.box.bottom - size, self.box.right - size
        length = round_down_neatly(self.box.width / 8 / view.zoom)
        pen.fill(FRect(right - length * view.zoom, y, length * view.zoom, 2), theme.quiet)
        at = complex(right - length * view.zoom - 8, y)
        right = pen.text(distance(length), at, size, theme.quiet, Align.RIGHT).left
        key: list[tuple[str, Colour, Dash | None]] = [
            (_("Won"), theme.orbit, None),
            (_("Not won"), theme.plan, None),
            (_("Coasting on"), theme.quiet, ONWARD_DASH),
            (_("Hit something"), theme.danger, None),
        ]
        key += [(_("Goal"), theme.goal, GOAL_DASH)] if shown.rings or shown.level.targets else []
        x, widths = self.box.left + size, [pen.width_of(text, size) for text, *_look in key]
        squeeze = min((right - x - 3 * size * len(key)) / sum(widths), 1.05)
        for (text, colour, dash), width in zip(key, widths, strict=True):
            pen.line(complex(x, y), complex(x + 1.6 * size, y), colour, 2, dash)
            at = complex(x + 2 * size, y)
            x = pen.text(text, at, size, theme.text, room=width * squeeze).right + size
        body = shown.level.primary
        is_small = view.radius(body.radius) < SMALLEST_BODY
        notes = [_("{} (enlarged)").format(_(body.name))] if is_small else []
        notes += [_("Moons and planets stand where par meets them")] if shown.visited else []
        at = complex(self.box.left + size, self.box.top + size)
        pen.text("  ·  ".join(notes), at, size, theme.quiet, room=self.box.width - 2 * size)


def _nearest(box: FRect, at: complex) -> complex:
    return complex(min(max(at.real, box.left), box.right), min(max(at.imag, box.top), box.bottom))
