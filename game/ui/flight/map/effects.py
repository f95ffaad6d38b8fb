"""What is only for show: the flame, a crash, and the celebration of a goal."""

import cmath
import math
import random
from dataclasses import dataclass

import numpy as np

from game.mission.bodies import Body
from game.play.flight_view import FlightView
from game.play.session import Session
from game.ui.draw.pen import Pen
from game.ui.draw.theme import mix
from game.ui.flight.map.flying_craft import Attitude, exhaust_power
from game.ui.flight.map.view import View

_FLAME_SECONDS = 1.0
_BURST_SECONDS = 2.2
_TURN_RATE = 13  # Radians a second.
_TURNS_AHEAD = 0.6  # Seconds.
_CIRCLE = np.exp(1j * np.linspace(0, math.tau, 65))


@dataclass
class _Burst:
    centre: Body
    position: complex
    happy: bool
    age: float = 0.0


class Effects:
    """The flame and the bursts of sparks.

    `tick` watches the session for burns, goals and crashes.
    """

    def __init__(self) -> None:
        self._seconds = 0.0
        self._flame = 0.0  # Seconds left.
        self._braking = False
        self._angle = self._power = 0.0
        self._bursts: list[_Burst] = []
        self._last_burn: tuple[float, float] = (-math.inf, 0.0)
        self._goals_met = 0
        self.wrecked = False
        self._time, self._last_rate = 0.0, 0.0
        self.rate = 0.0  # Seconds of flight to one of the player's. A single jump does not count.

    def attitude(self, reduced_motion: bool) -> Attitude:
        """The engine stays dark until it points the right way."""
        wanted = math.pi * self._braking
        angle = wanted if reduced_motion else self._angle
        return Attitude(cmath.rect(1, angle), self._power * (angle == wanted), self._seconds)

    def tick(self, seconds: float, session: Session) -> None:
        self._seconds += seconds
        self._watch_burns(seconds, session)
        flight, time = session.flight, session.clock.shown
        if seconds:
            rate = abs(time - self._time) / seconds
            self._time, self._last_rate, self.rate = time, rate, min(rate, self._last_rate)
        for burst in self._bursts:
            burst.age += seconds
        self._bursts = [burst for burst in self._bursts if burst.age < _BURST_SECONDS]

        goals_met, centre = flight.goals_by(time), flight.coast_at(time).centre
        if goals_met > self._goals_met:
            self._bursts.append(_Burst(centre, flight.state_at(time).position, happy=True))
        lost = flight.outcome.is_mishap and time >= flight.end_time
        if lost and not self.wrecked:
            self._bursts.append(_Burst(centre, flight.final.position, happy=False))
        if goals_met < self._goals_met or (self.wrecked and not lost):
            self._bursts.clear()  # It was undone.
        self._goals_met, self.wrecked = goals_met, lost

    def draw(self, pen: Pen, view: View, flight_view: FlightView) -> None:
        """Draws the wreck and the sparks. The flame is drawn with the craft."""
        view = view.about(flight_view.centre, flight_view.time)
        at = view.point(flight_view.craft.position)
        if self.wrecked and view.shows(at, 100):
            pen.disc(at, 16, pen.theme.space, pen.theme.danger, 2)
            pen.cross(at, 6, pen.theme.danger, 4)
        for burst in () if pen.reduced_motion else self._bursts:
            at = view.about(burst.centre, flight_view.time).point(burst.position)
            if view.shows(at, 200):
                _draw_burst(pen, at, burst)

    def _watch_burns(self, seconds: float, session: Session) -> None:
        fired = session.flight.burns[: session.flight.burns_by(session.clock.shown)]
        last = (fired[-1].time, fired[-1].delta_v) if fired else (-math.inf, 0.0)
        self._flame = max(self._flame - seconds, 0.0)
        if last != self._last_burn and last[0] >= self._last_burn[0]:
            self._flame, self._braking = _FLAME_SECONDS, last[1] < 0
        self._last_burn, held = last, session.burn_edit
        burns = session.flight.burns[len(fired) :]
        if held and held.live:
            self._braking, self._power = held.value < 0, exhaust_power(held.value)
        elif self._flame:
            self._power = exhaust_power(last[1]) * min(2 * self._flame / _FLAME_SECONDS, 1)
        else:  # It turns round in good time for a planned brake.
            soon = burns and burns[0].time - session.clock.shown <= _TURNS_AHEAD * self.rate
            self._braking, self._power = bool(soon) and burns[0].delta_v < 0, 0.0
        step = _TURN_RATE * seconds
        self._angle = min(max(self._angle + (step if self._braking else -step), 0), math.pi)


def _draw_burst(pen: Pen, at: complex, burst: _Burst) -> None:
    theme, chance = pen.theme, random.Random(7)
    spread, left = -math.expm1(-3 * burst.age), 1 - burst.age / _BURST_SECONDS
    if burst.age < 0.8:
        fade = 1 - burst.age / 0.8
        colour = theme.goal if burst.happy else theme.flame
        pen.glow(at, 90, colour, round(fade * (0.5 if burst.happy else 1), 1), 0.1)
        pen.polyline(at + (12 + 130 * spread) * _CIRCLE, theme.wash(colour, fade), 1 + 3 * fade)
    cheerful = (theme.goal, mix(theme.plan, theme.flame, 0.5), theme.orbit, theme.gravity)
    for number in range(36):
        place = at + cmath.rect(chance.uniform(25, 170) * spread, chance.uniform(0, math.tau))
        size = chance.uniform(0.5, 1) * min(2 * left, 1)
        if burst.happy:
            pen.star(place, 10 * size + 1, cheerful[number % 4])
        else:
            pen.disc(
                at + (place - at) * 0.6, 4 * size, mix(theme.danger, theme.plan, number % 3 / 2)
            )
