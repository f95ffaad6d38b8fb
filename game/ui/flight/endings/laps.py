"""The endings that run along the real path, seen from a little above its plane and to scale."""

import cmath
import math
from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from game.physics.propagation import Floats, Vectors
from game.play.cues import Cue
from game.text.quantities import distance, duration
from game.text.translation import _, ngettext
from game.ui.draw.curves import stretches
from game.ui.draw.theme import Colour, mix
from game.ui.flight.endings.easel import WHITE, Easel, eased, flash, part, specks
from game.ui.flight.endings.scene import SCENE_SECONDS, EndingScene
from game.ui.flight.map.craft_models import WRECKAGE
from game.ui.flight.map.planet_art import LOOKS, RING_TILT
from game.ui.flight.map.planets import draw_body

_SAMPLES = 500
_START, _END = 0.2, 3.4
_SMALLEST, _LARGEST = 12, 300  # The radius of a body.
_CLEARANCE, _MOST_TILT = 1.55, 0.85  # The first is in radii of the body.
_MOST_HAZARDS, _LIGHTS = 60, 37


class _PathScene(EndingScene):
    """The craft flies through `times`, and leaves a bright trail."""

    least_tilt = RING_TILT

    @cached_property
    def tilt(self) -> float:
        """A path that just met the limb would seem to graze it, so a high one is opened out."""
        clear = _CLEARANCE * self.centre.radius / float(np.abs(self.places).min())
        can_clear = clear <= _MOST_TILT and not LOOKS[self.centre.look].ringed
        return max(clear, self.least_tilt) if can_clear else self.least_tilt

    @property
    @abstractmethod
    def times(self) -> Floats: ...

    @cached_property
    def places(self) -> Vectors:
        return self.orbit.states_at(self.times)[0]

    @cached_property
    def share(self) -> float:
        """How much of the distance between the two is the centre's own swing."""
        return max(1 - self.centre.gm / self.orbit.gm, 0) if self.level.craft.look else 0.0

    @property
    def landmarks(self) -> tuple[complex, ...]:
        return ()

    @cached_property
    def _view(self) -> tuple[complex, complex]:
        """The scale and turn that lay the path's long way across the window, and its shift.

        The far end stays on the side that it was on in the map.
        """
        places = np.append(self.places, self.landmarks)
        far = complex(places[np.abs(places).argmax()])
        turn = cmath.rect(1, 0.3 if far.real > 0 else math.pi - 0.3) * abs(far) / far
        radius = self.centre.radius
        seen = self._tilted(turn * np.append(places * (1 - self.share), -places * self.share))
        seen = np.append(seen, [radius * (1 + 1j), -radius * (1 + 1j)])
        low, high = (complex(each(seen.real), each(seen.imag)) for each in (np.min, np.max))
        scale = min(1500 / (high - low).real, 660 / (high - low).imag, _LARGEST / radius)
        return turn * scale, -90j - scale * (low + high) / 2

    def _tilted(self, places: Vectors) -> Vectors:
        roll = 0 if LOOKS[self.centre.look].ringed else (-0.1, 0.1)[self.seed % 2]
        flat: Vectors = (places.real - 1j * self.tilt * places.imag) * cmath.rect(1, roll)
        return flat

    def seen(self, places: Vectors) -> Vectors:
        return self._tilted(places * self._view[0]) + self._view[1]

    def spot(self, place: complex) -> complex:
        return complex(self.seen(np.array([place]))[0])

    def time_at(self, seconds: float) -> float:
        return float(self.times[0] + (self.times[-1] - self.times[0]) * part(seconds, _START, _END))

    def draw(self, easel: Easel, seconds: float) -> None:
        easel.stars()
        time = self.time_at(seconds)
        here = complex(np.interp(time, self.times, self.places))
        trail = np.append(self.places[self.times < time], here)
        for is_far in (True, False):
            if self.share:
                self._draw_path(easel, -self.share * trail, is_far, easel.theme.plan, 3)
            own = 1 - self.share
            self._draw_path(easel, own * self.places, is_far, easel.theme.muted(easel.theme.orbit))
            self._draw_path(easel, own * trail, is_far, easel.theme.goal, 4)
            self._draw_wake(easel, time, is_far)
            self.draw_others(easel, seconds, is_far)
            if self.is_far(here) == is_far:
                self._draw_craft(easel, time, here)
            if is_far:
                self._draw_centre(easel, time, self.spot(-self.share * here))

    def _draw_centre(self, easel: Easel, time: float, at: complex) -> None:
        centre, radius = self.centre, self.centre.radius * abs(self._view[0])
        day, span = LOOKS[centre.look].day, self.times[-1] - self.times[0]
        if radius < _SMALLEST:
            easel.footnote(_("{} (enlarged)").format(_(centre.name)))
        if day and span < day and radius > _SMALLEST:  # It turns, unless that would be a blur.
            angle = self.spin.angle + math.tau * (time - self.times[0] - span / 2) / day
            spin = self.spin._replace(angle=angle)
            draw_body(easel.pen, centre.look, easel.middle + at, radius, spin)
        else:
            easel.body(centre.look, at, max(radius, _SMALLEST))

    def draw_others(self, easel: Easel, seconds: float, is_far: bool) -> None:
        """Draws what else is beyond the centre, or else on this side of it."""

    def is_far(self, place: complex) -> bool:
        return (place * self._view[0]).imag > 0

    def _draw_path(
        self, easel: Easel, places: Vectors, is_far: bool, colour: Colour, width: float = 1.5
    ) -> None:
        points = easel.middle + self.seen(places)
        for first, last in stretches(((places * self._view[0]).imag > 0) == is_far):
            easel.pen.polyline(points[first : last + 1], colour, width)

    def _draw_wake(self, easel: Easel, time: float, is_far: bool) -> None:
        """Lights left at equal times, so that they crowd where the craft is slow."""
        times = np.linspace(self.times[0], self.times[-1], _LIGHTS)
        places = np.interp(times, self.times, self.places) * (1 - self.share)
        ages = (time - times) / (times[1] - times[0] or 1)
        for place, at, age in zip(places, self.seen(places), ages, strict=True):
            if age > 0 and self.is_far(place) == is_far:
                easel.glow(at, 26 + 50 * flash(age, 0, 7), easel.theme.goal, 0.8)
                easel.glow(at, 8, easel.theme.text, 1, 0.4)

    def _draw_craft(self, easel: Easel, time: float, here: complex) -> None:
        craft, at = self.level.craft, self.spot(here * (1 - self.share))
        if craft.look:
            easel.body(craft.look, at, max(craft.radius * abs(self._view[0]), _SMALLEST))
            return
        velocity = self.orbit.state_at(time).velocity
        near = -(here * self._view[0]).imag / 1500  # Nearer is larger.
        easel.glow(at, 110, easel.theme.goal, 0.3)
        easel.turning(self.model, at, self.spot(velocity) - self.spot(0), 160, 0.85 + near / 2)


class LapScene(_PathScene):
    still = 2.6

    @cached_property
    def times(self) -> Floats:
        """They crowd where the path is near its centre, and so bends most."""
        start, period = self.flight.end_time, self.orbit.period or self.flight.end_time or 1.0
        times = start + np.linspace(0, period, _SAMPLES)
        for _pass in range(2):
            places = self.orbit.states_at(times)[0]
            turned = np.append(0, np.cumsum(np.abs(np.diff(places) / places[1:])))
            times = np.interp(np.linspace(0, turned[-1], _SAMPLES), turned, times)
        return times

    def caption(self) -> tuple[str, str]:
        orbit, lap = self.orbit, duration(self.orbit.lap_time or 0)
        if not orbit.period or self.arc.impact is not None:
            return _("Coasting on"), _("From here, gravity does all the steering.")
        if self.level.craft.look:
            line = _("Both swing round the point between them, once every {}.")
            return _("A new dance"), line.format(lap)
        low, high = (each - self.centre.radius for each in (orbit.periapsis, orbit.apoapsis or 0))
        if high - low < 0.1 * orbit.periapsis:
            line = _("{height} up, once round every {time}, with the engine off.")
            return _("Round and round"), line.format(height=distance((low + high) / 2), time=lap)
        line = _("Fast at {low} up, slow at {high}, and round again every {time}.")
        return _("Swoop and soar"), line.format(low=distance(low), high=distance(high), time=lap)

    def sounds(self) -> Sequence[tuple[float, Cue]]:
        return ((_END, Cue.GOAL),)

    def draw(self, easel: Easel, seconds: float) -> None:
        super().draw(easel, seconds)
        if burst := flash(seconds, _END, SCENE_SECONDS - _END + 0.3):
            at = self.spot(self.places[-1] * (1 - self.share))
            _draw_sparks(easel, at, seconds - _END, 2 * burst)

    def draw_others(self, easel: Easel, seconds: float, is_far: bool) -> None:
        time, around = self.time_at(seconds), self.arc.is_around
        hazards = [each for each in self.level.hazards if around(each.around)]
        for number, hazard in enumerate(hazards[:: 1 + len(hazards) // _MOST_HAZARDS]):
            if hazard.exists_at(time):
                place = hazard.orbit.state_at(time).position
                if self.is_far(place) == is_far:
                    model = WRECKAGE[number % len(WRECKAGE)]
                    easel.craft(model, self.spot(place), cmath.rect(1, 2.4 * number), 40)


class BeaconsScene(_PathScene):
    still, least_tilt = 3.9, 0.5

    @cached_property
    def times(self) -> Floats:
        """The last coast, or its last lap and a half, and on a little way past the last beacon."""
        end = self.flight.end_time
        start = max(self.arc.start, end - 1.5 * (self.orbit.period or math.inf))
        position, velocity = self.flight.final
        beyond = min(end + 0.45 * abs(position) / (abs(velocity) or 1), self.arc.impact or math.inf)
        return np.linspace(start, beyond, _SAMPLES // 2)

    @property
    def landmarks(self) -> tuple[complex, ...]:
        goals = (goal for goal in self.level.goals if self.arc.is_around(goal.around))
        return tuple(place for goal in goals for place in goal.waypoints)

    @cached_property
    def _lit_at(self) -> list[float]:
        """When each beacon lights. One that was passed before the last burn is lit at the start."""
        gaps = [np.abs(self.places - place) for place in self.landmarks]
        return [
            _START + (_END - _START) * int(gap.argmin()) / len(gap) * (gap.min() < abs(place) / 5)
            for gap, place in zip(gaps, self.landmarks, strict=True)
        ]

    def caption(self) -> tuple[str, str]:
        count, burns = len(self.landmarks), len(self.flight.burns)
        line = ngettext(
            "{} burn, and gravity did all the steering.",
            "{} burns, and gravity did all the steering.",
            burns,
        )
        line = line.format(burns) if burns else _("Gravity did all the steering.")
        return ngettext("The beacon is lit", "The beacons are lit", count), line

    def sounds(self) -> Sequence[tuple[float, Cue]]:
        return [(time, Cue.GOAL) for time in self._lit_at]

    def draw_others(self, easel: Easel, seconds: float, is_far: bool) -> None:
        theme = easel.theme
        for place, lit_at in zip(self.landmarks, self._lit_at, strict=True):
            if self.is_far(place) != is_far:
                continue
            at, lit, since = (
                self.spot(place),
                eased(seconds, lit_at, lit_at + 0.2),
                seconds - lit_at,
            )
            easel.craft("beacon", at + 34j, -1j, 96)
            easel.glow(at, 230, theme.accent, 0.8 * lit)
            for turn in (1, 1j) if lit else ():
                ray = turn * cmath.rect(70 + 110 * flash(since, 0, 1), 0.5 * since)
                easel.pen.shape(
                    [easel.middle + at + ray * each for each in (1, 0.04j, -1, -0.04j)],
                    mix(theme.accent, WHITE, 0.6 * theme.glow),
                )
            easel.glow(at, 44, WHITE, lit, 0.3)
            _draw_sparks(easel, at, since, 2 * flash(since, 0, 1.4))


def _draw_sparks(easel: Easel, at: complex, since: float, strength: float) -> None:
    for a, b, _c in specks(26):
        spark = cmath.rect((90 + 170 * b) * max(since, 0) ** 0.5, math.tau * a)
        easel.glow(at + spark, 7, easel.theme.prize, strength, 0.4)
