"""A won flight as a moving picture: its path, its numbered burns, and a close-up of the small."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from pygame import FRect

from game.mission.arc import Arc
from game.mission.bodies import Body, common_centre
from game.mission.burns import FiredBurn
from game.mission.flight import Flight
from game.physics.propagation import Vectors
from game.physics.trajectory import Apsis, Trajectory
from game.play.reel import Moment, Reel
from game.play.scale import burn_scale
from game.text.quantities import speed
from game.text.translation import _
from game.ui.draw import shapes
from game.ui.draw.pen import Align, Pen, Stroke, around, middle
from game.ui.draw.theme import Colour, Theme
from game.ui.flight.map.backdrop import Scenery, draw_scenery, draw_strokes, label_centre
from game.ui.flight.map.bounds import centre_and_size
from game.ui.flight.map.camera import stretch_for
from game.ui.flight.map.companion import mark_centre_of_mass
from game.ui.flight.map.drawings import draw_craft, draw_flame, draw_in_orbit
from game.ui.flight.map.flying_craft import exhaust_power
from game.ui.flight.map.goals.kinds import mark_for
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.legs import is_carried, positions_from, trace_arc
from game.ui.flight.map.planet_art import LOOKS
from game.ui.flight.map.planets import SMALLEST_BODY, draw_ball, draw_body
from game.ui.flight.map.stars import Sky, draw_stars
from game.ui.flight.map.turning import spin_of, turns, way_to_sun
from game.ui.flight.map.view import View, anomaly_span, path, path_between

_CRAFT, _SMALL_CRAFT, _BADGE = 52, 34, 17
_MARGIN = 48  # Round the path, for the burns' badges.
_SPECK = 30  # What happens nearer than this to a body's centre gets a close-up.
_BODY_ROOM = SMALLEST_BODY + 14
_CLOSE_UP_SHARE = 0.42  # Of the map's height.
_MOST_BADGES, _MOST_ARCS, _MOST_OTHERS = 12, 40, 200
_MOST_GOALS, _MOST_DAYS, _MOST_BELTS = 6, 3, 3
_WIDEST_TARGET = 1.6  # A target's orbit is shown whole if it is within so many times the path.
_FOOT_STEPS, _FOOT_STEP = 12, 4
_ROUND: Vectors = np.array([1, 1j, -1, -1j])


class _CloseUp(NamedTuple):
    time: float
    body: Body
    reach: float


def flown_colour(theme: Theme, flight: Flight, arc: Arc) -> Colour:
    """The colour of one coast, on the map and in the bars beside it."""
    last = flight.last_coast
    if arc.burns_fired and (arc.burns_fired, arc.start) == (last.burns_fired, last.start):
        return theme.goal
    if arc.centre not in (common_centre(each.centre for each in flight.coasts), flight.level.home):
        return theme.encounter
    return theme.plan if arc.burns_fired else theme.orbit


class Replay:
    """Frames one flight in one box, and draws it at any second of its `reel`.

    The map holds still, so that the whole path can be read and most pixels stay as they were. The
    debrief and the GIF each make one, and make another if their box changes.

    Two alike bodies are both drawn about their centre of mass. The view is then the craft's, in
    which its place relative to the primary is shrunk by its own share of the mass.
    """

    def __init__(self, flight: Flight, sky: Sky, box: FRect, size: complex) -> None:
        """`size` is that of the whole picture, which the sky fills."""
        self.reel, self.box, self.size = Reel(flight), box, size
        self._flight, self._level, self._sky = flight, flight.level, sky
        self._arcs = (*self.reel.coasts[:-1][:_MOST_ARCS], self.reel.coasts[-1])
        self._body = common_centre(arc.centre for arc in self._arcs)
        pair, is_alone = self._level.first_arc.two_body, not self._level.secondaries
        self._share = pair.craft_share if pair.are_alike and is_alone else 0.0
        is_stretched = self._level.assist.stretch and is_alone and not self._share
        self._stretch = stretch_for(self._level) if is_stretched else None
        outline = self._with_others(np.concatenate(list(self._outline())))
        outline = self._stretch(outline) if self._stretch else outline
        self._view, self._inset = self._framed(outline, box), FRect()
        self._close_ups = list(self._specks())
        if self._close_ups:
            self._view, self._inset = self._beside_a_close_up(outline)
        # A globe that turned any faster would flicker, so it is held still.
        days = self.reel.last.time / (LOOKS[self._body.look].day or math.inf)
        is_large = self._view.radius(self._body.radius) > SMALLEST_BODY
        self._spins = is_large and turns(self._level, self._body) and days < _MOST_DAYS
        self._spins &= not self._share

    def draw(self, pen: Pen, seconds: float, *, grows: bool = False) -> None:
        """If the path `grows`, only what has been flown by then is drawn."""
        moment = self.reel.moment_at(seconds)
        until, view = moment if grows else self.reel.last, self._view
        about_primary = self._about_primary(moment)
        scenery, spins = self._scenery(about_primary, self._body), self._spins

        def draw_map() -> None:
            draw_stars(pen, self._sky)
            if self._share:
                draw_strokes(pen, self._mirrored(pen.theme, until))
            else:
                draw_scenery(pen, scenery, has_ball=not spins)
            draw_strokes(pen, self._strokes(pen.theme, view, self._arcs, until))
            self._fade_foot(pen)

        pen.canvas.forget("scenery")
        pen.flatten("paths", (self, until), draw_map)  # It takes the place of the flight's own.
        if self._share:
            draw_scenery(pen, scenery)
        if spins:
            spin = spin_of(self._level, self._body, moment.time)
            draw_ball(pen, self._body.look, view.origin, view.radius(self._body.radius), spin)
        self._draw_others(pen, about_primary, self._body, self._held(moment.time))
        fired = until.arc.burns_fired
        passed = sum(each.time <= until.time for each in self._close_ups)
        self._draw_craft(pen, view, moment)
        pen.keep("replay marks", (self, fired, passed), lambda: self._draw_marks(pen, until))
        if self._close_ups:
            self._draw_close_up(pen, moment, until)

    # Framing

    def _outline(self) -> Iterator[Vectors]:
        body, level = self._body, self._level
        yield body.radius * _ROUND
        for arc in self._arcs:
            if arc.centre == body:
                span = anomaly_span(arc.orbit, arc.start, arc.end, self._reach(arc))
                yield arc.orbit.positions_at_anomalies(np.linspace(*span, 97))
            else:
                end = arc.end if arc.leaves is not None or arc.impact else arc.start
                yield positions_from(body, arc, np.linspace(arc.start, end, 9))
        if level.home == body and level.start.period:
            yield _whole(level.start)

    def _with_others(self, outline: Vectors) -> Vectors:
        """Adds the orbits of what was met, and the path of a primary that moves."""
        reach = _WIDEST_TARGET * np.abs(outline).max()
        targets = [each.target for each in self._level.meetings[:_MOST_GOALS]]
        orbits = [
            each.orbit for each in targets if (each.around or self._level.primary) == self._body
        ]
        parts = [outline, *(_whole(each) for each in orbits if (each.apoapsis or math.inf) < reach)]
        for comet in (each for each in targets if each.look == "comet"):  # Its tail needs room.
            parts.append(np.array([1.25 * comet.orbit.state_at(self._flight.end_time).position]))
        if self._share:
            rim = self._body.radius * _ROUND[:, None]
            parts.append(((rim - self._share * outline) / (1 - self._share)).ravel())
        return np.concatenate(parts)

    def _about_primary(self, moment: Moment) -> View:
        """The view of all that is fixed to the primary."""
        view, share = self._view, self._share
        if not share:
            return view
        zoom, position = view.zoom / (1 - share), moment.arc.orbit.state_at(moment.time).position
        return replace(view, origin=view.origin - share * zoom * position.conjugate(), zoom=zoom)

    @staticmethod
    def _reach(arc: Arc) -> float:
        return max(abs(arc.orbit.state_at(time).position) for time in (arc.start, arc.end))

    def _framed(self, outline: Vectors, box: FRect) -> View:
        centre, across = centre_and_size(outline)
        room = box.inflate(-3.4 * _MARGIN, -2 * _MARGIN)
        zoom = min(room.width / across.real, room.height / across.imag)
        body = self._body if self._level.secondaries else None
        return View(middle(box) - centre.conjugate() * zoom, zoom, self.size, self._stretch, body)

    def _beside_a_close_up(self, outline: Vectors) -> tuple[View, FRect]:
        """The close-up takes a lower corner, and the path gives way as little as it can."""
        box, side = self.box, _CLOSE_UP_SHARE * min(self.box.height, 0.8 * self.box.width)
        right = FRect(box.right - side, box.bottom - side, side, side)
        left, options = right.move(box.left - right.left, 0), []
        for part in np.linspace(0, 1, 6).tolist():
            cut = part * (side - _MARGIN / 2)
            options += [
                (FRect(box.left, box.top, box.width - cut, box.height), right),
                (FRect(box.left + cut, box.top, box.width - cut, box.height), left),
                (FRect(box.left, box.top, box.width, box.height - cut), right),
                (FRect(box.left, box.top, box.width, box.height - cut), left),
            ]

        def merit(option: tuple[View, FRect]) -> tuple[bool, float]:
            view, inset = option
            badges = [at + far * away for at, away, _all in self._badges(view) for far in (40, 80)]
            gaps = np.append(view.origin + outline.conjugate() * view.zoom, badges) - middle(inset)
            nearest = np.maximum(abs(gaps.real), abs(gaps.imag)).min()
            return nearest > side / 2 + 0.45 * _MARGIN, view.zoom

        return max(((self._framed(outline, room), inset) for room, inset in options), key=merit)

    def _specks(self) -> Iterator[_CloseUp]:
        """The burns, passes and landings that the map is too small to show."""
        found = [(burn.time, burn.arc) for burn in self._flight.burns[:_MOST_ARCS]]
        for arc in self._arcs:
            time = arc.orbit.apsis_time(Apsis.PERIAPSIS)
            if arc.centre != self._body and time is not None and arc.start <= time <= arc.end:
                found.append((time, arc))
        if self.reel.last.arc.centre != self._body or self.reel.last.arc.impact:
            found.append((self.reel.last.time, self.reel.last.arc))
        radii = [(time, arc.centre, abs(arc.orbit.state_at(time).position)) for time, arc in found]
        small = [each for each in radii if each[2] * self._view.zoom < _SPECK]
        for time, body, _radius in sorted(small, key=lambda each: each[0]):
            yield _CloseUp(time, body, 2.1 * min(r for _time, each, r in small if each == body))

    # Drawing

    def _held(self, time: float) -> float:
        """A last orbit round a moon is drawn where it began, so from then on the moon waits."""
        arc = self._arcs[-1]
        waits = arc.centre != self._body and not is_carried(self._view, arc)
        return min(time, arc.start) if waits else time

    def _scenery(self, view: View, body: Body, time: float = 0.0) -> Scenery:
        """Orbits and heights that were asked for are left out, as the path now shows them."""
        level = self._level
        goals = [each for each in level.goals[-_MOST_GOALS:] if each.lands or each.remembers]
        return Scenery(level, body, view, None, (), others=tuple(goals), sun=way_to_sun(body, time))

    def _fade_foot(self, pen: Pen) -> None:
        """Orbits too wide for the box fade out below it, before they reach what is there."""
        for step in range(_FOOT_STEPS):
            top, is_last = self.box.bottom + _FOOT_STEP * (step - 8), step == _FOOT_STEPS - 1
            first, last = (round(each * pen.scale) for each in (top, top + _FOOT_STEP))
            band = 0, first, pen.canvas.size[0], (pen.canvas.size[1] if is_last else last) - first
            strength = (step + 1) / _FOOT_STEPS
            pen.canvas.put(band, shapes.paint_tint, band, pen.theme.space, strength)

    def _mirrored(self, theme: Theme, until: Moment) -> Iterator[Stroke]:
        """The primary's own path round the centre of mass."""
        view, ratio = self._view, self._share / (1 - self._share)
        mirror = replace(view, zoom=-ratio * view.zoom)
        for arc in self._arcs:
            if (end := min(arc.end, until.time)) > arc.start:
                span = anomaly_span(arc.orbit, arc.start, end, view.farthest / ratio)
                colour = theme.muted(flown_colour(theme, self._flight, arc), 0.7)
                yield Stroke(path(mirror, arc.orbit, *span), colour, 2.2)

    def _strokes(
        self, theme: Theme, view: View, arcs: Sequence[Arc], until: Moment
    ) -> Iterator[Stroke]:
        level = self._level
        if view.body in (None, level.home):
            first = path_between(view, level.start, 0.0, level.first_arc.impact or math.inf)
            yield Stroke(first, theme.muted(theme.orbit, 0.6), 1.8)
        for arc in arcs:
            end = min(arc.end, until.time)
            if end > arc.start:
                # An orbit round a moon is drawn where the craft leaves it, so that the path joins.
                shown_at = arc.start if arc is self._arcs[-1] else arc.end
                trace = trace_arc(view, arc, arc.start, end, shown_at)
                yield Stroke(trace, flown_colour(theme, self._flight, arc), 3.6)

    def _draw_others(self, pen: Pen, view: View, body: Body, time: float) -> None:
        level = self._level
        for moon in level.moons_of(body)[:_MOST_ARCS]:
            at = view.about(moon, time).origin
            if self._is_on_stage(view, at) and abs(at - view.origin) > 2 * SMALLEST_BODY:
                radius = max(moon.radius * view.zoom, SMALLEST_BODY)
                draw_body(pen, moon.look, at, radius, sun=way_to_sun(moon, time))
        others = [(each, number) for number, each in enumerate(level.hazards[:_MOST_OTHERS])]
        for each, number in (*others, *((each, None) for each in level.targets[:_MOST_OTHERS])):
            if each.exists_at(time) and (each.around or level.primary) == body:
                radius = max(each.radius * view.zoom, 16 if number is None else 3.5)
                if self._is_on_stage(view, at := view.point(each.orbit.state_at(time).position)):
                    draw_in_orbit(pen, each, time, at, radius, number)

    def _is_on_stage(self, view: View, at: complex) -> bool:
        return view.shows(at) and self.box.top <= at.imag <= self.box.bottom

    def _draw_craft(self, pen: Pen, view: View, moment: Moment) -> None:
        level, burn, arc = self._level, moment.burn, moment.arc
        here, (position, velocity) = (
            view.about(arc.centre, self._held(moment.time)),
            arc.orbit.state_at(moment.time),
        )
        at, heading = here.point(position), here.heading(position, velocity)
        if is_carried(view, arc) and not burn:
            seen = self._flight.state_from(self._body, moment.time)
            heading = view.heading(*seen)
        length = _SMALL_CRAFT if self._close_ups or level.targets else _CRAFT
        if abs(at - here.origin) < SMALLEST_BODY + 8 and not view.is_close_up:
            at = here.origin + (SMALLEST_BODY + 8) * position.conjugate() / abs(position)
        if not view.shows(at, 200):
            return
        if burn:
            heading *= math.copysign(1, burn.thrust_factor)  # The way that it was going.
            if burn.delta_v < 0:
                heading *= cmath.rect(1, math.pi * min(4 * moment.part, 1, 8 * (1 - moment.part)))
            if burn.delta_v > 0 or 0.25 <= moment.part <= 0.875:
                power = max(exhaust_power(burn.delta_v), 0.4)
                draw_flame(pen, at, heading, power, moment.part, length, bool(level.craft.motors))
        if level.craft.look:
            zoom = view.zoom if view.is_close_up else view.zoom / (1 - self._share)
            draw_body(pen, level.craft.look, at, max(level.craft.radius * zoom, SMALLEST_BODY))
        else:
            draw_craft(pen, at, heading, length, model=level.craft_model.value)

    def _draw_marks(self, pen: Pen, until: Moment) -> None:
        """Burns at one place share a badge. Its size is written once all of them have fired."""
        theme, view, area = pen.theme, self._view, pen.area
        outside = [
            FRect(0, 0, area.width, self.box.top - 8),
            FRect(0, self.box.bottom + 8, area.width, area.height),
            FRect(self.box.right + 8, 0, area.width, area.height),
        ]
        if note := self._note():
            left = self._inset.right if self._inset.left == self.box.left else self.box.left
            at = complex(left + 12, self.box.bottom - 14)
            outside.append(pen.text(note, at, 19, theme.quiet, room=self.box.width / 2))
        labels = Labels(pen, [*outside, self._inset])
        labels.spare_paths(
            each.trace for each in self._strokes(theme, view, self._arcs, self.reel.last)
        )
        self._spare_others(labels)
        if self._share:
            labels.spare_paths(each.trace for each in self._mirrored(theme, self.reel.last))
            labels.avoid_if_possible(view.origin, 9)
            mark_centre_of_mass(pen, view.origin)
            name = LabelLine(_("Centre of mass"), theme.text)
            labels.add(view.origin, 1j, name, gap=14, rank=1)
        else:
            label_centre(pen, view, self._body, labels, clear=0.8)
            for goal in self._scenery(view, self._body).others:
                if (mark := mark_for(goal, self._level)).centre == self._body:
                    mark.label_parts(pen, view, labels)
        stalk = 22 + min(self._level.craft.radius * view.zoom / (1 - self._share), 40)
        for at, away, burns in self._badges(view):
            if fired := [each for each in burns if each.arc.burns_fired <= until.arc.burns_fired]:
                numbers = [each.arc.burns_fired for each in fired]
                text = _run_of(numbers)
                width = max(2 * _BADGE, pen.width_of(text, 22, strong=True) + 20)
                centre = at + away * (stalk + _BADGE) + away.real * (width / 2 - _BADGE)
                pen.line(at, centre, theme.plan, 2)
                pen.disc(at, 5, theme.plan)
                pen.box(around(centre, width, 2 * _BADGE), theme.accent, theme.plan, _BADGE)
                pen.text(text, centre, 22, theme.on_accent, Align.CENTRE, strong=True)
                labels.keep_off_line(centre - width / 2, centre + width / 2)
                labels.keep_clear(centre, _BADGE)
                sizes = [self._size_text(each.delta_v) for each in fired]
                if len(sizes) > 3:
                    sizes = [
                        _("{} together").format(speed(sum(abs(each.delta_v) for each in fired)))
                    ]
                rows = (LabelLine(size, theme.plan, strong=True) for size in sizes)
                labels.add(centre, away, *rows, gap=width / 2 + 2, rank=0)
        visited = {each.body: each.time for each in self._close_ups if each.time <= until.time}
        for body, time in visited.items():
            if body != self._body:  # The body moves on, so its place is kept in a ring.
                at = view.about(body, self._held(time)).origin
                if abs(at - view.origin) > 2 * SMALLEST_BODY:
                    draw_body(pen, body.look, at, SMALLEST_BODY, sun=way_to_sun(body, time))
                pen.disc(at, SMALLEST_BODY + 5, None, theme.encounter, 2)
                name = LabelLine(_("{} then").format(_(body.name)), theme.encounter)
                labels.add(at, (at - view.origin) * 1j, name, gap=SMALLEST_BODY + 10, rank=4)
        labels.draw()

    def _size_text(self, delta_v: float) -> str:
        return burn_scale(self._level, delta_v)(delta_v, signed=True)

    def _spare_others(self, labels: Labels) -> None:
        """Keeps labels off all that is drawn where the replay comes to rest, and off belts."""
        last, level = self.reel.last, self._level
        view = self._about_primary(last)
        labels.avoid_if_possible(view.origin, view.radius(self._body.radius))
        labels.avoid_if_possible(self._view.place(last.arc, last.time), _CRAFT / 2)
        for moon in level.moons_of(self._body)[:_MOST_ARCS]:  # A name beside one seems to be its.
            labels.avoid_if_possible(view.about(moon, self._held(last.time)).origin, _BODY_ROOM)
        ours = [each for each in level.hazards if (each.around or level.primary) == self._body]
        for each in ours[:: 1 + len(ours) // _MOST_BELTS]:
            if each.orbit.period and (radius := each.radius * view.zoom) > 8:
                for at in view.points(_whole(each.orbit)[::2]).tolist():
                    labels.avoid_if_possible(at, radius)

    def _note(self) -> str:
        """What the picture must own up to."""
        if self._stretch:
            return self._stretch.warning
        return _("Small bodies are enlarged") if self._level.secondaries else ""

    def _badges(self, view: View) -> list[tuple[complex, complex, list[FiredBurn]]]:
        """Each place where there were burns, with the direction away from its centre."""
        badges: list[tuple[complex, complex, list[FiredBurn]]] = []
        for burn in self._flight.burns:
            position, here = burn.orbit.position, view.about(burn.arc.centre, burn.time)
            away, at = position.conjugate() / abs(position), here.point(position)
            if abs(at - here.origin) < SMALLEST_BODY:
                at = here.origin + SMALLEST_BODY * away
            near = (each for each in badges if abs(each[0] + 39 * each[1] - at - 39 * away) < 44)
            if badge := next(near, None):
                badge[2].append(burn)
            elif len(badges) < _MOST_BADGES:
                badges.append((at, away, [burn]))
        return badges

    def _draw_close_up(self, pen: Pen, moment: Moment, until: Moment) -> None:
        """It shows the body that the craft is at, or else the next that it comes to."""
        theme, box, here = pen.theme, self._inset, moment.arc.centre
        ours = (each for each in self._close_ups if each.body == here != self._body)
        ahead = (each for each in self._close_ups if each.time >= moment.time)
        time, body, reach = next(ours, None) or next(ahead, self._close_ups[-1])
        seen_from = body if self._level.secondaries else None
        view = View(
            middle(box), box.width / 2 / reach, self.size, None, seen_from, is_close_up=True
        )
        arcs = [arc for arc in self._arcs if arc.centre == body]

        def draw_still() -> None:
            pen.box(box, theme.space, theme.edge, 16, 2)
            with pen.inside(box.inflate(-10, -10)):
                draw_scenery(pen, self._scenery(view, body, time))
                draw_strokes(pen, self._strokes(theme, view, arcs, until))

        pen.keep("replay close-up", (self, body, time, until), draw_still)
        with pen.inside(box.inflate(-10, -10)):
            if here == body:
                self._draw_craft(pen, view, moment)
        at = complex(box.left + 16, box.top + 24)
        width = min(pen.width_of(_(body.name), 20, strong=True), box.width - 32)
        pen.backing(FRect(at.real - 6, at.imag - 14, width + 12, 28))
        pen.text(_(body.name), at, 20, theme.text, strong=True, room=box.width - 32)


def _whole(orbit: Trajectory) -> Vectors:
    """Points round as much of a bound orbit as the map draws."""
    span = anomaly_span(orbit, orbit.epoch, math.inf, orbit.apoapsis or orbit.periapsis)
    return orbit.positions_at_anomalies(np.linspace(*span, 97))


def _run_of(numbers: Sequence[int]) -> str:
    """Many burns at one place are given as a range, or counted if others came in between."""
    if len(numbers) < 4:
        return ", ".join(map(str, numbers))
    is_unbroken = numbers[-1] - numbers[0] == len(numbers) - 1
    return f"{numbers[0]} … {numbers[-1]}" if is_unbroken else f"× {len(numbers)}"
