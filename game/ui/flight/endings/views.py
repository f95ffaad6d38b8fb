"""The endings that look out from beside the craft."""

import cmath
import math
from collections.abc import Sequence
from functools import cached_property, partial

import pygame
from pygame import Surface

from game.physics.trajectory import Apsis
from game.play.cues import Cue
from game.text.quantities import distance, duration, speed
from game.text.translation import _
from game.ui.draw.pen import Align, Pen
from game.ui.draw.theme import DARK, Colour, mix
from game.ui.flight.endings.easel import WHITE, Easel, eased, flash, part, specks
from game.ui.flight.endings.scene import SCENE_SECONDS, EndingScene
from game.ui.flight.endings.scenery import air, ground, stand
from game.ui.flight.map.planet_art import LOOKS

_SUNLIGHT: Colour = (255, 226, 170)
_FIRE: Colour = (255, 130, 40)
_LEAST_ENERGY = 1e-3  # In J/kg. With less, no speed worth telling is left far away.


class RiseScene(EndingScene):
    """A moon's planet, or else the Sun, comes up over the limb at the orbit's lowest point."""

    _HORIZON = 70

    @cached_property
    def _riser(self) -> str:
        parent = self.centre.parent
        return parent.look if parent else "Earth" if self.centre.name == "Moon" else "Sun"

    def caption(self) -> tuple[str, str]:
        sunrise = _("Sunrise from orbit") if self.orbit.is_bound else _("One last sunrise")
        titles = {"Sun": sunrise, "Earth": _("Earthrise")}
        fast = abs(self.orbit.specific_angular_momentum) / self.orbit.periapsis
        line = _("Sweeping by at {speed}, {height} above the surface.").format(
            speed=speed(fast), height=distance(self.orbit.periapsis - self.centre.radius)
        )
        return titles.get(self._riser, _("A planet rises")), line

    def sounds(self) -> Sequence[tuple[float, Cue]]:
        return ((1.0, Cue.SWELL),)

    def draw(self, easel: Easel, seconds: float) -> None:
        look, halo = self.centre.look, LOOKS[self.centre.look].halo
        sag = min(50 + 130 * (self.orbit.periapsis / self.centre.radius - 1), 260)
        side = math.copysign(1, self.orbit.specific_angular_momentum) * (-1) ** (self.seed % 2)
        risen, is_sun = part(seconds, 0, SCENE_SECONDS), self._riser == "Sun"
        limb = complex(200 * side, self._HORIZON + sag * (200 / 960) ** 2)
        day = eased(seconds, 0.5, 2.6) if is_sun else 1.0
        easel.stars()
        if halo:
            stand(easel, easel.picture("air", partial(air, easel, halo, self._HORIZON, sag)))
        at = limb + 1j * (50 - 230 * risen if is_sun else 110 - 400 * risen**0.8)
        if is_sun:
            easel.glow(limb, 420, _FIRE, 0.9 * (1 - day) * bool(halo))
            easel.glow(at, 100, easel.theme.accent, 1, 0.5)
            easel.glow(at, 60, WHITE, 1, 0.55)
        else:
            easel.body(self._riser, at, 150, sun=cmath.rect(1, -2.0))
        hills = 0 if halo else 14
        make = partial(ground, easel, look, self._HORIZON, sag, hills, self.seed)
        land = easel.picture("land", make)
        if day < 1:
            land = land.copy()
            land.fill(mix((26, 32, 60), WHITE, day), special_flags=pygame.BLEND_RGB_MULT)
        stand(easel, land)
        if is_sun:
            _draw_glare(easel, at, eased(seconds, 0.5, 1.6))
        place = complex(-side * (560 - 220 * risen), -170 - 30 * risen)
        easel.craft(self.model, place, complex(side, 0.16), 240)


def _draw_glare(easel: Easel, at: complex, strength: float) -> None:
    def streak() -> Surface:
        spot = Surface((64, 64), pygame.SRCALPHA)
        Pen(spot, scale=1).glow(32 + 32j, 32, _SUNLIGHT, 1)
        return pygame.transform.smoothscale(spot, [n * easel.pen.scale for n in (1500, 36)])

    easel.glow(at, 480, _SUNLIGHT, 0.8 * strength)
    easel.put(easel.picture("streak", streak), at, strength)
    easel.glow(at, 130, WHITE, strength, 0.2)


class PhotographsScene(EndingScene):
    still = 3.9
    _SHOTS = (1.0, 1.8, 2.6)
    # For each print: where it comes to lie, its slant, how much it is enlarged, and at what.
    _PRINTS = (
        (-700 - 270j, 8, 0.3, 0j),
        (-400 - 300j, -6, 0.5, 0.42 - 0.3j),
        (-620 + 50j, -3, 0.7, -0.42 - 0.12j),
    )
    _SIDE = 230

    @cached_property
    def _subject(self) -> tuple[str, str, float]:
        """Its name, its look, and how near the craft has come."""
        here = self.flight.final.position
        if meeting := self.level.goals[-1].meeting:
            return meeting.target.name, meeting.target.look, meeting.distance
        return self.centre.name, self.centre.look, abs(here) - self.centre.radius

    def caption(self) -> tuple[str, str]:
        name, _look, far = self._subject
        line = _("{name}, photographed from within {distance}.")
        return _("Pictures for home"), line.format(name=_(name), distance=distance(far))

    def sounds(self) -> Sequence[tuple[float, Cue]]:
        return [(time, Cue.SHUTTER) for time in self._SHOTS]

    def draw(self, easel: Easel, seconds: float) -> None:
        look, at = self._subject[1], 330 - 110j
        radius = 230 if look in LOOKS and LOOKS[look].ringed else 340
        easel.backdrop("subject", partial(self._paint_subject, at, radius))
        gone = seconds / SCENE_SECONDS
        craft = -330 + 210j + (260 - 50j) * gone
        easel.craft(self.model, craft, cmath.rect(1, -0.5), 210)
        for number, (time, (rest, _slant, zoom, aim)) in enumerate(
            zip(self._SHOTS, self._PRINTS, strict=True)
        ):
            aim = at + radius * aim
            if time - 0.7 < seconds < time + 0.1:
                half = (
                    self._SIDE / zoom / 2 * (1.25 - 0.25 * eased(seconds, time - 0.7, time - 0.2))
                )
                for corner in (1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j):
                    for arm in (corner.real, 1j * corner.imag):
                        point = aim + half * corner
                        easel.line(point, point - 40 * arm, easel.theme.goal, 4)
            easel.glow(aim, 340, WHITE, 0.6 * flash(seconds, time, 0.3))
            if seconds > time:
                photograph = easel.picture(number, partial(self._print, easel, number, at, radius))
                place = aim + (rest - aim) * eased(seconds, time, time + 0.6)
                easel.put(photograph, place, part(seconds, time, time + 0.12))

    def _paint_subject(self, at: complex, radius: float, easel: Easel) -> None:
        easel.stars()
        if (look := self._subject[1]) in LOOKS:
            easel.body(look, at, radius)
            return
        tail, at = cmath.rect(1, -0.25), at - 140 - 30j
        for step in range(26, 0, -1):  # The tail of gas is straight, and that of dust curves.
            easel.glow(at + tail * 36 * step, 120 + 3 * step, (90, 170, 255), 0.3 - step / 110)
            bent = tail * step * (28 + 0.5j * step)
            easel.glow(at + bent, 130 + 7 * step, (255, 232, 196), 0.24 - step / 130)
        easel.glow(at, 260, (214, 255, 240), 0.9)
        easel.body("asteroid", at, 46)

    def _print(self, easel: Easel, number: int, at: complex, radius: float) -> Surface:
        _rest, slant, zoom, aim = self._PRINTS[number]
        view = easel.picture("subject", lambda: easel.pen.surface)
        scale, side = easel.pen.scale, self._SIDE
        centre = (easel.middle + at + radius * aim) * scale
        crop = pygame.Rect(0, 0, *[min(side / zoom * scale, *view.size)] * 2)
        crop = crop.move_to(center=(centre.real, centre.imag)).clamp(view.get_rect())
        card = Surface([n * scale for n in (side + 32, side + 70)], pygame.SRCALPHA)
        card.fill((*DARK.faint, 0))
        card.fill(DARK.faint, card.get_rect().inflate(-4, -4))
        card.fill((246, 244, 238), card.get_rect().inflate(-6, -6))
        picture = pygame.transform.smoothscale(view.subsurface(crop), (side * scale,) * 2)
        card.blit(picture, (16 * scale, 16 * scale))
        name, place = _(self._subject[0]), complex(16 + side / 2, side + 41)
        Pen(card, scale=scale).text(name, place, 24, DARK.raised, Align.CENTRE, room=side)
        return pygame.transform.rotozoom(card, slant, 1)


class FarewellScene(EndingScene):
    """The centre shrinks as it really would, with the distance growing by equal factors."""

    still, _MOST_SHRINKING = 2.4, 22

    def caption(self) -> tuple[str, str]:
        orbit = self.orbit
        if orbit.is_bound and orbit.apoapsis and (time := orbit.apsis_time(Apsis.APOAPSIS)):
            line = _("It coasts out to {height} up, and gets there in {time}.")
            wait = duration((time - self.flight.end_time) % (orbit.period or math.inf))
            height = distance(orbit.apoapsis - self.centre.radius)
            return _("Outward bound"), line.format(height=height, time=wait)
        if self.centre.law or orbit.is_bound or orbit.specific_energy < _LEAST_ENERGY:
            return _("Gone for good"), _("It is too fast ever to fall back.")
        line = _("It will never fall back. Far away, it will still be doing {}.")
        return _("Gone for good"), line.format(speed(math.sqrt(max(2 * orbit.specific_energy, 0))))

    def sounds(self) -> Sequence[tuple[float, Cue]]:
        return (0.5, Cue.SWELL), (2.4, Cue.ON_TARGET), (3.3, Cue.ON_TARGET)

    def draw(self, easel: Easel, seconds: float) -> None:
        theme, start = easel.theme, abs(self.flight.final.position)
        factor = min((self.orbit.apoapsis or math.inf) / start, self._MOST_SHRINKING)
        gone = part(seconds, 0, SCENE_SECONDS) ** 0.85
        size, side = factor**-gone, (-1) ** (self.seed % 2)
        home = complex(-side * (300 + 140 * size), -150 + 130 * size)
        easel.stars()
        for a, b, c in specks(36):  # Motes stream towards it, as all does that is left behind.
            left = 1 - (a + 0.45 * seconds) % 1
            ray = cmath.rect(200 + 1500 * left**3, math.tau * b)
            colour = theme.wash(theme.star, round(0.7 * left * (0.4 + 0.6 * c), 1))
            easel.line(home + ray, home + ray * (1 + 0.1 * left), colour, 1.5)
        radius = 120 if LOOKS[self.centre.look].shines else 420 / LOOKS[self.centre.look].reach
        easel.body(self.centre.look, home, radius, size)
        way = complex(-side, -0.22) / abs(1 + 0.22j)
        at = complex(side * (190 + 190 * gone), 10 - 20 * gone)
        heading = way if self.model != "capsule" else -way  # A dish looks back, and a crew ahead.
        easel.craft(self.model, at, heading, 330)
        for time in (2.4, 3.3):
            for lag in (0, 0.08, 0.16):
                if 0 < (sent := (seconds - time - lag) / 0.9) < 1:
                    dish = at + way * 170
                    easel.wave(dish + (home - dish) * sent, home - dish, 60 - 46 * sent, theme.goal)
        easel.readout(_("{} up").format(distance(start / size - self.centre.radius)))


class SunDiveScene(EndingScene):
    still, _NEAREST = 3.6, 3.4

    def caption(self) -> tuple[str, str]:
        near = self.orbit.periapsis
        line = _("It passes {distance} above the surface, at {speed}.").format(
            distance=distance(near - self.centre.radius), speed=speed(self._speed_at(near))
        )
        return _("Into the Sun's fire"), line

    def sounds(self) -> Sequence[tuple[float, Cue]]:
        return (1.5, Cue.SWELL), (2.5, Cue.ROAR)

    def _speed_at(self, radius: float) -> float:
        kinetic = self.orbit.specific_energy - self.orbit.specific_potential(radius)
        return math.sqrt(max(2 * kinetic, 0))

    def draw(self, easel: Easel, seconds: float) -> None:
        near = self.orbit.periapsis
        start = max(abs(self.flight.final.position), self.orbit.apoapsis or 0)
        size = (near / start) ** ((1 - part(seconds, 0, self._NEAREST)) ** 2)
        sun, way = 330 - 110j, cmath.rect(1, -0.27)
        easel.stars()
        easel.put(easel.picture("corona", partial(self._corona, easel)), sun, size**1.5)
        easel.body("Sun", sun, 370, size)
        for a, b, c in specks(70):  # The solar wind.
            age = (a + (0.3 + 0.4 * c) * seconds) % 1
            ray = cmath.rect(420 * size + 1300 * age**2, math.tau * b)
            colour = easel.theme.wash(_FIRE, round((0.3 + 0.7 * size) * (1 - age), 1))
            easel.line(sun + ray, sun + ray * (1 + 0.14 * age * size), colour, 2)
        at = -560 + 140j + way * 60 * seconds + 3j * size * math.sin(50 * seconds)
        easel.craft(self.model, at, way, 240)
        easel.craft("shield", at + way * 116, way, 240)
        for step in range(-9, 10):
            easel.glow(at + way * (136 + 14j * step), 80, _FIRE, 0.3 * size)
            easel.glow(at + way * (130 + 14j * step), 36, _SUNLIGHT, 0.7 * size)
        easel.readout(speed(self._speed_at(near / size)))

    def _corona(self, easel: Easel) -> Surface:
        pen = Pen(Surface((240, 240), pygame.SRCALPHA), scale=1)
        pen.glow(pen.size / 2, 120, _FIRE, 0.9, 0.3)
        for a, b, _c in specks(22):
            for step in range(9):
                out = cmath.rect(54 + step * (2.5 + 4 * b), math.tau * a)
                pen.glow(pen.size / 2 + out, 16 - step, _SUNLIGHT, 0.2)
        return pygame.transform.smoothscale(pen.surface, (1500 * easel.pen.scale,) * 2)
