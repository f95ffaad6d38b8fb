"""An ending as it is played: its scene, its caption and its sounds."""

from collections.abc import Hashable

import numpy as np
import pygame
from pygame import Surface

from game.mission.finale import Finale
from game.mission.flight import Flight
from game.play.cues import Cue
from game.play.finales import finale_of
from game.ui.draw.pen import Align, Pen
from game.ui.flight.endings import landings, laps, links, meetings, views
from game.ui.flight.endings.easel import Easel, eased, part
from game.ui.flight.endings.scene import EndingScene
from game.ui.flight.endings.scenery import stand
from game.ui.flight.map.stars import HOME_SKY, Sky

SCENES: dict[Finale, type[EndingScene]] = {
    Finale.SPLASHDOWN: landings.SplashdownScene,
    Finale.TOUCHDOWN: landings.TouchdownScene,
    Finale.AIRBAGS: landings.AirbagsScene,
    Finale.IMPACT: landings.ImpactScene,
    Finale.DOCKING: meetings.DockingScene,
    Finale.ALONGSIDE: meetings.AlongsideScene,
    Finale.FLYPAST: meetings.FlypastScene,
    Finale.NUDGE: meetings.NudgeScene,
    Finale.BEACONS: laps.BeaconsScene,
    Finale.LAP: laps.LapScene,
    Finale.RISE: views.RiseScene,
    Finale.PHOTOGRAPHS: views.PhotographsScene,
    Finale.FAREWELL: views.FarewellScene,
    Finale.SUN_DIVE: views.SunDiveScene,
    Finale.RELAY: links.RelayScene,
    Finale.DISH: links.DishScene,
}

_FADE_SECONDS = 0.25
_SCRIM_HEIGHT = 250


class EndingShow:
    """Plays the ending of a won flight. The flight screen and the exhibit each keep its clock.

    It owns the scene's pictures, which are made as they are first drawn and go when it does.
    """

    def __init__(self, flight: Flight, sky: Sky = HOME_SKY) -> None:
        self.scene, self._sky = SCENES[finale_of(flight)](flight), sky
        self._pictures: dict[Hashable, Surface] = {}
        self._made_for: object = None
        self._heard = 0.0

    def cues(self, seconds: float) -> list[Cue]:
        """The sounds that have come due since it was last asked."""
        before, self._heard = self._heard, seconds
        return [cue for time, cue in self.scene.sounds() if before < time <= seconds]

    def draw(self, pen: Pen, seconds: float, aside: str = "", line: str = "") -> None:
        """`aside` goes in a corner, and `line` takes the place of the scene's figures."""
        if (manner := (pen.canvas.size, pen.scale, pen.theme)) != self._made_for:
            self._made_for, self._pictures = manner, {}
        easel, theme = Easel(pen, self._sky, self.scene.spin, self._pictures), pen.theme
        seconds = self.scene.still if pen.reduced_motion else seconds
        self.scene.draw(easel, seconds)
        stand(easel, easel.picture("scrim", lambda: _scrim(easel)))
        title, figures = self.scene.caption()
        pen, foot = easel.pen, easel.middle + 1j * easel.middle.imag
        if seconds > 0.4:
            at = foot - 142j + 24j * (1 - eased(seconds, 0.4, 0.8))
            pen.text(title, at, 68, theme.text, Align.CENTRE, strong=True, room=1700)
        if seconds > 0.8:
            pen.text(line or figures, foot - 74j, 34, theme.goal, Align.CENTRE, room=1740)
        if aside:
            pen.text(aside, pen.size - 28 - 26j, 23, theme.quiet, Align.RIGHT, room=700)
        easel.record_text()
        if seconds < _FADE_SECONDS:
            easel.veil(theme.space, 1 - part(seconds, 0, _FADE_SECONDS))


def _scrim(easel: Easel) -> Surface:
    """It lets the caption be read over any picture. A plainer theme gets a plain band."""
    down = np.linspace(0, 1, max(round(_SCRIM_HEIGHT * easel.pen.scale), 2))
    scrim = Surface((easel.pen.canvas.size[0], len(down)), pygame.SRCALPHA)
    scrim.fill(easel.theme.space)
    soft = 0.85 * np.sin(np.minimum(down * 1.2, 1) * np.pi / 2) ** 2
    pygame.surfarray.pixels_alpha(scrim)[:] = 255 * (soft if easel.theme.glow else down > 0.2)
    return scrim
