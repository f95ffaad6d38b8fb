"""The endings in which two things meet in space."""

import cmath
import math
from collections.abc import Sequence

from game.mission.bodies import Satellite
from game.play.cues import Cue
from game.text.quantities import duration, speed
from game.text.translation import _
from game.ui.draw.theme import mix
from game.ui.flight.endings.easel import WHITE, Easel, eased, flash, part, specks
from game.ui.flight.endings.ejecta import draw_ejecta
from game.ui.flight.endings.scene import SCENE_SECONDS, EndingScene
from game.ui.flight.endings.scenery import air, ground, stand
from game.ui.flight.map.craft_models import WRECKAGE
from game.ui.flight.map.planet_art import LOOKS

_LOW = 1.5  # In radii. From lower down, a planet is a horizon and not a ball.
_SLOW = 150.0  # In m/s.


class _Rendezvous(EndingScene):
    below = -680 - 300j  # Where the planet is, clear of the two craft.

    @property
    def target(self) -> Satellite:
        return self.level.meetings[-1].target

    @property
    def other(self) -> str:
        return WRECKAGE[0] if self.target.look == "debris" else self.target.look

    def paint_place(self, easel: Easel) -> None:
        """The body that both go round, larger the nearer it is."""
        look, radii = self.centre.look, abs(self.flight.final.position) / self.centre.radius
        easel.stars()
        if radii > _LOW:
            easel.body(look, self.below, max(min(1000 / radii, 330), 14))
            return
        if halo := LOOKS[look].halo:
            stand(easel, air(easel, halo, 90, 130))
        stand(easel, ground(easel, look, 90, 130, 0, self.seed))


class DockingScene(_Rendezvous):
    _TOUCH = 2.6
    gap = 0  # Between the two, once they are at rest.

    def caption(self) -> tuple[str, str]:
        line = _("{name}: speeds matched to within {speed}.")
        figures = line.format(name=_(self.target.name), speed=speed(max(self.speed, 1.0)))
        return _("Flying together") if self.gap else _("Docked"), figures

    def sounds(self) -> Sequence[tuple[float, Cue]]:
        latch = [] if self.gap else [(self._TOUCH, Cue.LATCH)]
        return (0.9, Cue.PUFF), (1.8, Cue.PUFF), *latch, (3.0, Cue.GOAL)

    def draw(self, easel: Easel, seconds: float) -> None:
        easel.backdrop("place", self.paint_place)
        way, since = cmath.rect(1, math.radians(-12)), max(seconds - self._TOUCH, 0)
        jolt = 0 if self.gap else 14 * math.sin(7 * since) * math.exp(-3 * since)
        port = -90j + way * (jolt - 40 + self.gap / 2)
        if self.other == "station":  # Its modules lie across it, and the last has the hatch.
            easel.craft("station", port + way * 225, way * 1j, 450)
        else:
            easel.craft(self.other, port + way * 140, -way, 280)
        length = 180 if self.other == "station" else 280
        left = 1 - part(seconds, 0, self._TOUCH)
        nose = port - way * (self.gap + 520 * left**1.7 - 70j * (1 - eased(seconds, 0.2, 2.0)))
        for step in range(1, 12) if left and not self.gap else ():
            if (lamp := port - way * 44 * step).real > nose.real:
                easel.glow(lamp, 7, easel.theme.goal, 0.9, 0.4)
        easel.craft(self.model, nose - way * length / 2, way, length)
        for time in (0.9, 1.8):
            for side in (1j, -1j):
                jet, age = nose - way * length * (0.45 + 0.2 * side), max(seconds - time, 0)
                for step in range(1, 6):
                    out = way * (0.8 - side) * step * (5 + 50 * age)
                    easel.glow(jet + out, 8 + 6 * step, WHITE, flash(seconds, time, 0.5))
        if self.gap:  # They greet each other with their lamps.
            for lamp, delay in ((nose, 0.0), (port, 0.5)):
                easel.glow(lamp, 90, easel.theme.goal, flash(seconds, self._TOUCH + delay, 1), 0.1)
            return
        easel.glow(port, 220, easel.theme.goal, flash(seconds, self._TOUCH, 1.2))
        for side in (1j, -1j):
            easel.glow(port + way * side * 26, 24, easel.theme.goal, part(since, 0.3, 0.5), 0.2)


class AlongsideScene(DockingScene):
    """The same approach, which stops short."""

    gap = 130


class FlypastScene(_Rendezvous):
    still, below, _NEAREST = 2.1, 690 + 190j, 2.12

    def caption(self) -> tuple[str, str]:
        name, fast = _(self.target.name), speed(self.speed)
        if self.speed <= _SLOW:
            line = _("{name} drifts by at {speed}.")
            return _("Within reach"), line.format(name=name, speed=fast)
        line = _("{name} flashes past at {speed}.")
        return _("There it goes!"), line.format(name=name, speed=fast)

    def sounds(self) -> Sequence[tuple[float, Cue]]:
        if self.speed <= _SLOW:
            return ((self._NEAREST, Cue.GOAL),)
        return ((self._NEAREST - 0.5, Cue.ROAR),)

    def draw(self, easel: Easel, seconds: float) -> None:
        easel.backdrop("place", self.paint_place)
        way, time = cmath.rect(1, math.radians(168)), (seconds - self._NEAREST) / self._NEAREST
        is_fast = self.speed > _SLOW
        # A fast pass is slowed at its middle, or nobody would see what went by.
        gone = 330 * time + 1500 * time**3 if is_fast else (180 + 3 * self.speed) * time
        at = 90 - 290j + way * gone
        for a, b, c in specks(16) if is_fast else ():
            start = at - way * (130 + 200 * a + 300j * (b - 0.5))
            colour = mix(easel.theme.faint, easel.theme.text, round(c / 2, 1))
            easel.line(start, start - way * (80 + 900 * time**2) * (0.4 + c), colour, 1.5)
        tumble = 0.5 * seconds if self.target.look == "debris" else 0.05 * seconds
        easel.turning(self.other, at, way * cmath.rect(1, tumble), 220)
        own = -180 + 150j - way * 50 * time
        easel.craft(self.model, own, -way, 190)
        for place, delay in ((own - way * 92, -0.5), (at, 0), (own - way * 92, 0.5), (at, 1)):
            easel.glow(
                place, 110, easel.theme.goal, flash(seconds, self._NEAREST + delay, 0.5), 0.1
            )


class NudgeScene(EndingScene):
    still, _HIT = 2.6, 1.4

    def caption(self) -> tuple[str, str]:
        change = abs((self.orbit.period or 0) - (self.level.start.period or 0))
        line = _("A nudge of {speed} changes its lap by {time}.")
        figures = {"speed": speed(self.flight.delta_v), "time": duration(change)}
        return _("An asteroid is moved"), line.format(**figures)

    def sounds(self) -> Sequence[tuple[float, Cue]]:
        return ((self._HIT, Cue.CRASH),)

    def draw(self, easel: Easel, seconds: float) -> None:
        easel.backdrop("place", self._paint_place)
        rock, way = 230 - 30j - 40 * seconds / SCENE_SECONDS, cmath.rect(1, 0.2)
        spot, since = rock - way * 205, seconds - self._HIT
        easel.body(self.level.craft.look, rock, 230)
        if since < 0:
            left = -since / self._HIT
            easel.craft("satellite", spot - way * 800 * left**0.8, way, 200, 0.12 + 0.88 * left)
        else:
            draw_ejecta(easel, spot, -way, since, 520, 0, (206, 196, 184))

    def _paint_place(self, easel: Easel) -> None:
        easel.stars()
        easel.body(self.centre.look, 720 - 330j, 330, sun=cmath.rect(1, -2.2))
