"""The title screen, beside a real transfer flown over and over."""

import cmath
import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from pygame import FRect

from game import __version__
from game.files.levels.built_in_bodies import built_in_bodies
from game.files.levels.campaign import campaign, next_to_play
from game.physics.orbit import Orbit
from game.physics.transfers import hohmann, period
from game.text.translation import _
from game.ui.draw.pen import LINE_HEIGHT, Pen
from game.ui.draw.theme import GOAL_DASH
from game.ui.flight.map.drawings import draw_craft, draw_flame
from game.ui.flight.map.globe import Spin
from game.ui.flight.map.planet_art import LOOKS
from game.ui.flight.map.planets import AT_REST, draw_ball, draw_halo
from game.ui.flight.map.stars import draw_stars
from game.ui.flight.map.view import View, path_between, ring
from game.ui.menus.language import language_choice
from game.ui.widgets.buttons import Button, Command, Look, row
from game.ui.widgets.screen import Host, Screen

_MENU_WIDTH = 520
_LOW, _HIGH = 8.2e6, 1.38e7
_CLOCK_RATE = 1100
_FLAME_TIME, _TURN_TIME = 0.9 * _CLOCK_RATE, 0.7 * _CLOCK_RATE
_CRAFT_LENGTH = 68
_TRAIL_DOTS, _TRAIL_STEP = 16, 130
_EARTH_STEPS = 12  # How often in a second it turns, as each picture of it is slow to make.


class _DemoArc(NamedTuple):
    """One coast of the demonstration.

    A real `Flight` would make start-up load the mission rules.
    """

    start: float
    delta_v: float
    orbit: Orbit


class TitleScreen(Screen):
    def __init__(self, host: Host) -> None:
        super().__init__(host, focus="play")
        self._earth, self._seconds = built_in_bodies()["Earth"], 0.0
        self._legs, self._round_time = _up_and_down(self._earth.gm)

    def back(self) -> None:
        self.buttons.focus = "quit"

    def tick(self, seconds: float, pen: Pen) -> None:
        self._seconds = 1.5 if pen.reduced_motion else self._seconds + seconds

    def draw(self, pen: Pen) -> None:
        theme, host, area = pen.theme, self.host, pen.area
        left, top = area.centerx - 690, area.centery - 330
        radius = min(0.44 * area.height, 0.25 * area.width)
        self._draw_flight(pen, complex(area.centerx + 0.21 * area.width, area.centery), radius)
        tagline = _("A puzzle game about orbits. Speed up or slow down, and gravity does the rest.")
        lines = pen.wrap(tagline, 30, 540, 3)
        at = complex(left, top + 240 - 30 * LINE_HEIGHT * len(lines))
        pen.text("Prograde", at - 6 - 96j, 132, theme.text, strong=True)
        pen.lines(lines, at, 30, theme.quiet)
        self._draw_menu(pen, left, top)
        if host.screens[-1] is self:
            beside = left + _MENU_WIDTH + 24
            host.notices.offer(
                FRect(beside, 0, area.right - 24 - beside, area.bottom - 24), fill=False
            )
        pen.text(__version__, complex(24, area.bottom - 26), 18, theme.quiet)

    def _draw_menu(self, pen: Pen, left: float, top: float) -> None:
        host = self.host

        def soon(command: Command) -> Command:
            return partial(host.when_loaded, command)

        has_begun = any(host.saved.best(each.key) for each in campaign())
        label = _("Continue") if has_begun else _("Play")
        if mission := next_to_play(host.saved):
            play = Button("play", label, soon(partial(host.play, mission)), _(mission.title))
        else:
            play = Button("play", label, soon(host.show_chapters), _("Every star is yours"))
        self.buttons.add(
            pen, FRect(left, top + 286, _MENU_WIDTH, 120), replace(play, look=Look.PRIMARY, size=46)
        )
        upper = [
            Button("missions", _("Missions"), soon(host.show_chapters)),
            Button("labs", _("Labs"), soon(host.show_labs)),
            Button("editor", _("Editor"), soon(host.edit)),
        ]
        lower = [
            Button("help", _("Help"), host.open_help),
            Button("settings", _("Settings"), host.open_settings),
            Button("quit", _("Quit"), host.quit),
        ]
        widths = [max(len(a.label), len(b.label)) + 6.0 for a, b in zip(upper, lower, strict=True)]
        for line, y, height in ((upper, 446, 62), (lower, 520, 62)):
            places = row(FRect(left, top + y, _MENU_WIDTH, height), widths, 12)
            for place, button in zip(places, line, strict=True):
                self.buttons.add(pen, place, button)
        languages = language_choice(host)
        languages.draw(pen, self.buttons, FRect(left, top + 614, _MENU_WIDTH, languages.height))

    def _draw_flight(self, pen: Pen, centre: complex, radius: float) -> None:
        theme = pen.theme
        view = View(centre, radius / _HIGH, pen.size)
        time = self._seconds * _CLOCK_RATE % self._round_time
        index = self._leg_at(time)
        (start, delta_v, orbit), following = (
            self._legs[index],
            self._legs[(index + 1) % len(self._legs)],
        )
        ground = view.radius(self._earth.radius)

        def draw_still() -> None:
            draw_stars(pen)
            draw_halo(pen, "Earth", centre, ground)
            for height in (_LOW, _HIGH):
                pen.curve(ring(view, height), theme.muted(theme.goal, 0.7), 1.6, GOAL_DASH)
            path = path_between(view, orbit, orbit.epoch)
            pen.shine([path], theme.orbit)
            pen.curve(path, theme.orbit, 3)

        pen.flatten("scenery", (self, view, index), draw_still)
        clock = math.floor(self._seconds * _EARTH_STEPS) / _EARTH_STEPS * _CLOCK_RATE
        spin = Spin(AT_REST.angle + math.tau * clock / (LOOKS["Earth"].day or math.inf))
        draw_ball(pen, "Earth", centre, ground, spin)
        for number in range(_TRAIL_DOTS):
            then = (time // _TRAIL_STEP - number) * _TRAIL_STEP % self._round_time
            dot = view.point(self._legs[self._leg_at(then)].orbit.state_at(then).position)
            pen.disc(dot, 5.5 - 3.5 * number / _TRAIL_DOTS, theme.orbit)

        # It turns round to brake, in the moments before the burn.
        until = (following.start - time) % self._round_time
        turned = max(1 - until / _TURN_TIME, 0) if delta_v * following.delta_v < 0 else 0
        position, velocity = orbit.state_at(time)
        at, heading = view.point(position), view.heading(position, velocity)
        heading *= cmath.rect(math.copysign(1, delta_v), math.pi * turned)
        power = min(2 - 2 * (time - start) / _FLAME_TIME, 1)
        if power > 0:
            draw_flame(pen, at, heading, power, self._seconds, _CRAFT_LENGTH)
        draw_craft(pen, at, heading, _CRAFT_LENGTH)

    def _leg_at(self, time: float) -> int:
        return sum(leg.start <= time for leg in self._legs) - 1


def _up_and_down(gm: float) -> tuple[list[_DemoArc], float]:
    """Two Hohmann transfers, which end where and how they began, and the time that they take."""
    orbit, transfer = Orbit.from_elements(gm, _LOW, true_anomaly=-0.9), hohmann(gm, _LOW, _HIGH)
    first, second = (impulse.delta_v for impulse in transfer.impulses)
    legs, time = [], 0.0
    for delta_v, coast in (
        (first, transfer.duration),
        (second, period(gm, _HIGH)),
        (-second, transfer.duration),
        (-first, period(gm, _LOW)),
    ):
        orbit = orbit.after_burn(time, delta_v)
        legs.append(_DemoArc(time, delta_v, orbit))
        time += coast
    return legs, time
