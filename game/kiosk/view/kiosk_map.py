"""The game's own map, drawn larger and without its labels, and a star to aim for."""

from collections.abc import Iterator
from dataclasses import replace

from pygame import FRect

from game.kiosk.model.guided_flight import GuidedFlight, Stage
from game.kiosk.view.pictures import beat
from game.mission.bodies import Body
from game.play.flight_view import FlightView, flight_view
from game.text.translation import _
from game.ui.draw.pen import Align, Pen
from game.ui.flight.endings.scene import SPARKLE_SECONDS
from game.ui.flight.endings.show import EndingShow
from game.ui.flight.map.camera import Camera
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.planets import SMALLEST_BODY
from game.ui.flight.map.stars import Sky
from game.ui.flight.map.view import View
from game.ui.flight.map_painter import MapPainter

_LARGER = 1.9
_CUT = 60.0  # Seconds of easing, which is as good as a cut.


class KioskMap:
    def __init__(self, guided_flight: GuidedFlight, sky: Sky) -> None:
        self.guided_flight = guided_flight
        self.flight_view = flight_view(guided_flight.session)
        self._camera = Camera(guided_flight.level, guided_flight.level.assist.stretch)
        self._painter = MapPainter(sky)
        self._seconds = 0.0
        self.ending_show: EndingShow | None = None  # It takes the map's place soon after a win.

    @property
    def ending_seconds(self) -> float:
        return self.guided_flight.seconds - SPARKLE_SECONDS

    def tick(self, seconds: float, pen: Pen, stage: FRect) -> None:
        self._seconds += seconds
        if self.guided_flight.stage is Stage.WON and self.ending_seconds > 0:
            self.ending_show = self.ending_show or EndingShow(self.guided_flight.session.flight)
            return
        self.flight_view = _coloured(
            flight_view(self.guided_flight.session), self.guided_flight.stage
        )
        self._painter.effects.tick(seconds, self.guided_flight.session)
        region = FRect(*(length / _LARGER for length in stage))
        self._camera.frame(self.flight_view, region, pen.size / _LARGER, self._landmarks())
        self._camera.ease(_CUT if pen.reduced_motion else seconds)

    def draw(self, pen: Pen, stage: FRect) -> None:
        bold, view = pen.magnified(_LARGER), self._camera.view
        names = Labels(bold, [FRect(0, 0, bold.area.width, stage.top / _LARGER)])  # The heading.
        self._painter.draw(bold, view, self.flight_view, covered=[bold.area], arrow_names=names)
        names.draw()
        pen.written += [(text, FRect(*(_LARGER * n for n in box))) for text, box in bold.written]
        if (aim := self.guided_flight.star) is not None:
            is_reached = self.guided_flight.stage is Stage.AT_GOAL
            size = 30 if is_reached else 17 + round(4 * beat(pen, self._seconds))
            at = view.about(self.flight_view.centre, self.flight_view.time).point(aim)
            bold.star(at, size + 4, pen.theme.space)
            bold.star(at, size, pen.theme.goal)
        notes = [view.stretch.warning] if view.stretch else []
        if enlarged := [_(body.name) for body in self._enlarged(view)]:
            notes.append(_("{} (enlarged)").format(", ".join(enlarged)))
        for row, note in enumerate(notes):
            pen.text(note, complex(*stage.midbottom) - 28j * row, 22, pen.theme.quiet, Align.CENTRE)

    def _enlarged(self, view: View) -> Iterator[Body]:
        for body in self.guided_flight.level.bodies:
            is_shown = view.shows(view.about(body, self.flight_view.time).origin)
            if is_shown and view.radius(body.radius) < SMALLEST_BODY:
                yield body

    def _landmarks(self) -> list[complex]:
        """Points that keep a circular first orbit in view, so that the picture does not lurch
        inwards, and the moons, so that one is seen to move on to its star.
        """
        level = self.guided_flight.level
        start = level.start
        if self.flight_view.centre != level.home:
            return []
        time, sides = self.flight_view.time, (1, 1j, -1, -1j) if start.is_circle else ()
        moons = [moon.state_at(time, level.home).position for moon in level.moons_of(level.home)]
        return [*(start.periapsis * side for side in sides), *moons]


def _coloured(ahead: FlightView, stage: Stage) -> FlightView:
    """Makes the dashed orbit agree with the buttons: green at the goal, and red the wrong way."""
    markers = tuple(replace(each, refused=stage is Stage.WRONG_WAY) for each in ahead.markers)
    focus = markers[-1] if markers else None
    return replace(ahead, markers=markers, focus=focus, on_target=stage is Stage.AT_GOAL)
