"""The endings in which the craft talks to the ground."""

import cmath
import math
from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
import pygame

from game.physics.propagation import Vectors
from game.physics.trajectory import Apsis
from game.play.cues import Cue
from game.play.finales import SIDEREAL_DAY, keeps_station
from game.text.quantities import distance, duration
from game.text.translation import _
from game.ui.draw.pen import Align, around
from game.ui.draw.theme import DARK, Colour, mix
from game.ui.flight.endings.easel import Easel, eased, flash, part, specks
from game.ui.flight.endings.scene import SCENE_SECONDS, EndingScene
from game.ui.flight.endings.scenery import NIGHT, dark_hills, paint_sky, stand
from game.ui.flight.map.daylight import CITIES
from game.ui.flight.map.globe import Spin
from game.ui.flight.map.planets import draw_body

_LOCK = 1.3


class _Link(EndingScene):
    def sounds(self) -> Sequence[tuple[float, Cue]]:
        return (_LOCK, Cue.GOAL), (2.4, Cue.ON_TARGET), (3.3, Cue.ON_TARGET)

    def draw_beam(
        self, easel: Easel, start: complex, end: complex, seconds: float, colour: Colour
    ) -> None:
        if seconds > _LOCK:
            tip = start + (end - start) * part(seconds, _LOCK, _LOCK + 0.25)
            easel.line(start, tip, colour, 2)
            for number in range(4):
                sent = (number / 4 + 0.7 * seconds) % 1
                easel.wave(start + (tip - start) * sent, end - start, 14 + 26 * sent, colour)
        easel.glow(end, 150, colour, flash(seconds, _LOCK + 0.25, 0.8))


class RelayScene(_Link):
    """The Earth and the craft each turn at their true rate, about the top of the orbit."""

    still, _EARTH, _RADIUS, _HIGHEST = 2.4, 70j, 240, 500
    _LAGOS = 6.5, 3.0

    def caption(self) -> tuple[str, str]:
        lap = duration(self.orbit.lap_time or 0)
        if keeps_station(self.orbit):
            line = _("One lap takes {}, so it hangs over one city as the Earth turns.")
            return _("On the air"), line.format(lap)
        if (self.orbit.apoapsis or 0) < 1.1 * self.orbit.periapsis:
            line = _("It goes round in {}, and serves each city that it passes.")
            return _("On the air"), line.format(lap)
        line = _("Every {}, it climbs to where whole continents can see it.")
        return _("On the air"), line.format(duration(self.orbit.period or 0))

    @cached_property
    def _top(self) -> float:
        return self.orbit.apsis_time(Apsis.APOAPSIS) or self.flight.end_time

    def draw(self, easel: Easel, seconds: float) -> None:
        orbit, theme = self.orbit, easel.theme
        top, period = orbit.state_at(self._top).position, orbit.period or SIDEREAL_DAY
        span = min(2.1 * abs(top) ** 2 / abs(orbit.specific_angular_momentum), 0.8 * period)
        since = span * (seconds / SCENE_SECONDS - 0.5)
        place = orbit.state_at(self._top + since).position * 1j * abs(top) / top
        facing = math.pi / 2 - math.radians(self._LAGOS[1])
        if not keeps_station(orbit):  # Side-on, Asia faces the eye.
            facing = -2.9 if self.level.assist.side_on else self.spin.angle + math.pi
        spin = Spin(facing + math.tau * since / SIDEREAL_DAY, side_on=self.level.assist.side_on)
        up, radii = place.conjugate() / abs(place), abs(place) / self.centre.radius
        height = (radii - 1) / (abs(top) / self.centre.radius - 1)
        at = self._EARTH + up * (self._RADIUS + (self._HIGHEST - self._RADIUS) * height)
        easel.stars()
        draw_body(easel.pen, "Earth", easel.middle + self._EARTH, self._RADIUS, spin)
        if keeps_station(orbit) and not spin.side_on:
            out = spin.place(*self._LAGOS)[0]
            foot = self._EARTH + out * self._RADIUS
            aim = out * cmath.rect(1, 1.1 * (1 - eased(seconds, 0.3, _LOCK)))
            easel.turning("mast", foot + out * 14, out, 40)
            easel.turning("antenna", foot + out * 34, aim, 50)
            self.draw_beam(easel, foot + out * 56, at - up * 56, seconds, theme.goal)
            label = easel.middle + foot - out * 52
            easel.pen.backing(around(label, easel.pen.width_of(_("Lagos"), 26) + 24, 38))
            easel.pen.text(_("Lagos"), label, 26, theme.text, Align.CENTRE)
        else:
            for number, city in enumerate(CITIES):
                spot, near = spin.place(*city)
                sees = (spot / up).real * radii > 1.3 and near > 0
                if sees and seconds > _LOCK + number % 9 / 20:
                    foot = self._EARTH + spot * self._RADIUS
                    if number % 2:
                        easel.line(foot, at, theme.wash(theme.goal, 0.6), 1.2)
                        sent = (number * 0.37 + seconds) % 1
                        easel.glow(at + (foot - at) * sent, 8, theme.goal, 1, 0.3)
                    easel.glow(foot, 13, DARK.goal, 1, 0.3)
        easel.turning(self.model, at, -up, 130)
        easel.footnote(_("Height not to scale"))


class DishScene(_Link):
    """A long exposure, facing the equator: the stars trail, and the craft moves as it would."""

    _POLE, _SWEEP, _PIVOT = 200 + 1300j, 0.2, -430 + 40j

    def caption(self) -> tuple[str, str]:
        if keeps_station(self.orbit):
            return _("Locked on"), _("The stars wheel past all night, and the dish hardly moves.")
        line = _("Loud and clear, from {} up.")
        return _("Locked on"), line.format(
            distance(abs(self.flight.final.position) - self.centre.radius)
        )

    def draw(self, easel: Easel, seconds: float) -> None:
        easel.backdrop("night", lambda each: paint_sky(each, NIGHT, 300, self.seed, 0.3))
        rate = self.orbit.specific_angular_momentum / abs(self.flight.final.position) ** 2
        drift = 1 - rate * SIDEREAL_DAY / math.tau  # As a part of the stars' own motion.
        turned = self._SWEEP * seconds / SCENE_SECONDS / max(abs(drift) / 2, 1)
        whole, pole = (0, 0, *easel.pen.canvas.size), (easel.middle + self._POLE) * easel.pen.scale
        easel.pen.canvas.put(whole, _paint_trails, pole, turned, easel.pen.scale)
        stand(easel, easel.picture("hills", lambda: dark_hills(easel, 270, self.seed)))
        at = self._POLE + (380 - 290j - self._POLE) * cmath.rect(1, drift * turned)
        way = (at - self._PIVOT) / abs(at - self._PIVOT)
        aim = way * cmath.rect(1, -1.1 * (1 - eased(seconds, 0.1, _LOCK)))
        easel.craft("mast", self._PIVOT + 130j, -1j, 300)
        easel.turning("antenna", self._PIVOT + aim * 40, aim, 330)
        self.draw_beam(easel, self._PIVOT + way * 205, at - way * 70, seconds, DARK.goal)
        easel.glow(at, 170, DARK.orbit, 0.35)
        easel.craft(self.model, at, cmath.rect(1, 2.75), 140)


def _paint_trails(surface: pygame.Surface, pole: complex, turned: float, scale: float) -> None:
    """They are hairlines, as so many of the pen's own lines would slow the frame."""
    arc = np.exp(1j * np.linspace(0, turned + 0.002, 7))
    stars, looks = _stars(surface.size, scale)
    trails = pole + (stars[:, None] - pole) * arc
    lines = trails.view(float).reshape(len(looks), -1, 2).tolist()
    for (colour, strands), line in zip(looks, lines, strict=True):
        pygame.draw.aalines(surface, colour, False, line)
        for down in range(1, strands):
            pygame.draw.aalines(surface, colour, False, [(x, y + down) for x, y in line])


@lru_cache(maxsize=1)
def _stars(size: tuple[int, int], scale: float) -> tuple[Vectors, list[tuple[Colour, int]]]:
    """Their places at dusk, and the colour and thickness of each one's trail."""
    places, looks = [], []
    for a, b, c in specks(220):
        places.append(complex((1.2 * a - 0.2) * size[0], (0.75 - 0.85 * b) * size[1]))
        tint = (255, 214, 170) if a * 97 % 1 < 0.25 else (190, 214, 255)
        colour = mix(NIGHT.horizon, tint, round(0.2 + 0.8 * c**3, 1))
        looks.append((colour, math.ceil(scale * (0.4 + 1.1 * c**3))))
    return np.array(places), looks
