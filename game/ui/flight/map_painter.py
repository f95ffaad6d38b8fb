"""The whole map, layer upon layer."""

import operator
from collections.abc import Sequence
from itertools import takewhile

from pygame import FRect

from game.files.saves.saved import Detail
from game.play.flight_view import FlightView
from game.ui.draw.pen import Pen, Stroke
from game.ui.flight.lenses.active import ActiveLenses
from game.ui.flight.lenses.lens import LensContext
from game.ui.flight.map.arrows import Captions, draw_arrows
from game.ui.flight.map.backdrop import Scenery, draw_backdrop, label_centre
from game.ui.flight.map.companion import draw_companion
from game.ui.flight.map.effects import Effects
from game.ui.flight.map.flying_craft import draw_flying_craft
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.legs import leg_strokes, mark_legs
from game.ui.flight.map.markers import draw_markers
from game.ui.flight.map.moving_bodies import draw_others
from game.ui.flight.map.paths import mark_trajectories, trajectory_strokes
from game.ui.flight.map.secondaries import draw_secondaries
from game.ui.flight.map.stars import HOME_SKY, Sky
from game.ui.flight.map.surroundings import mark_surroundings, scenery_of
from game.ui.flight.map.turning import spin_of
from game.ui.flight.map.view import View
from game.ui.flight.rota import Rota


class MapPainter:
    """Draws a `FlightView` on the map, from the stars to the labels.

    It owns the `Effects`, and remembers the last frame's scenery and paths to spare a hold work.
    """

    def __init__(self, sky: Sky = HOME_SKY) -> None:
        self._sky = sky
        self.effects = Effects()
        self._strokes: list[Stroke] = []
        self._scenery: Scenery | None = None
        self._steady = 0  # How many of them have kept still through this hold.

    def draw(
        self,
        pen: Pen,
        view: View,
        flight_view: FlightView,
        covered: Sequence[FRect],
        detail: Detail = Detail.STANDARD,
        selected: int | None = None,
        pulled: tuple[int, float] = (0, 0.0),
        active_lenses: ActiveLenses | None = None,
        arrow_names: Labels | None = None,
        rota: Rota | None = None,
    ) -> None:
        """Draws one frame.

        Labels avoid the `covered` boxes. A map that is all covered can still name its arrows, in
        `arrow_names`.
        """
        level, centre, markers = flight_view.level, flight_view.centre, flight_view.markers
        lens_context = LensContext.of(flight_view, pen.theme, detail is Detail.EXPERT)
        lens_view = view.about(lens_context.centre, lens_context.time)
        lenses = active_lenses.on_map(lens_view, lens_context) if active_lenses else []
        fills = tuple(fill for lens in lenses for fill in lens.fills(lens_view, lens_context))
        scenery = self._scenery
        if scenery and scenery.view == view and rota and rota.can_scenery_wait:
            pen.canvas.mark_time()
        else:
            scenery = self._scenery = scenery_of(view, flight_view)
        strokes_of = leg_strokes if view.body else trajectory_strokes
        strokes = list(strokes_of(pen.theme, view, flight_view))
        steady, moving = self._part(strokes, bool(rota and rota.follows_a_hand))
        # With reduced motion, a quick turn is blurred sooner.
        rate = self.effects.rate * (4 if pen.reduced_motion else 1)
        pixels = view.radius(scenery.centre.radius) * pen.scale
        spin = spin_of(level, scenery.centre, flight_view.time, rate, pixels)
        draw_backdrop(pen, scenery, fills, steady, self._sky, spin, moving)

        labels = Labels(pen, covered)
        holding = any(marker.live for marker in markers)
        label_centre(pen, view, scenery.centre, labels, clear=0.8)
        labels.avoid_if_possible(view.origin, view.radius(scenery.centre.radius))
        mark_surroundings(pen, scenery, flight_view, labels)
        # A growing orbit, which is dashed, would chase the labels about.
        spared = [each for each in self._strokes if view.body or not (holding and each.dash)]
        labels.spare_paths(stroke.trace for stroke in spared if stroke.width > 2)
        if view.body:
            draw_secondaries(pen, view, flight_view, labels)
            mark_legs(pen, view, flight_view, labels, lens_context.expert)
        else:
            mark_trajectories(pen, view, flight_view, labels, lens_context.expert)
        draw_others(pen, view, flight_view, labels)
        self.effects.draw(pen, view, flight_view)
        whole, is_body = not self.effects.wrecked, bool(level.craft.look)
        if whole:
            attitude = self.effects.attitude(pen.reduced_motion)
            draw_flying_craft(pen, view, flight_view, labels, attitude)
        for lens in lenses:
            lens.draw_on_map(pen, lens_view, lens_context, labels)
        burning = holding or (bool(markers) and markers[0].burn.time <= flight_view.time)
        replaced = any(lens.has_arrows for lens in lenses)
        if whole and is_body:
            draw_companion(pen, view, flight_view, labels)
        elif whole and not (burning or replaced) and selected is None:
            here = view.about(centre, flight_view.time)
            names = (arrow_names, Captions.NAMES) if arrow_names else (labels, Captions.SPEED)
            draw_arrows(pen, here, level, centre, flight_view.craft, *names)
        draw_markers(pen, view, flight_view, labels, selected, pulled)
        labels.draw(rota.figures(pen, "labels", labels.arrange) if rota else None)

    def _part(self, strokes: list[Stroke], is_held: bool) -> tuple[list[Stroke], list[Stroke]]:
        """The first few paths, which the hand has not moved, and then the rest."""
        shown, steady = self._strokes, len(strokes)
        if is_held:
            strokes = [*map(_steadied, strokes, shown), *strokes[len(shown) :]]
            same = sum(takewhile(bool, map(operator.is_, strokes, shown)))
            # One that has moved will soon move again, unless all did because the camera moved.
            self._steady = min(self._steady, same) if same else self._steady
            steady = min(self._steady, same)
        else:
            self._steady = steady
        self._strokes = strokes
        return strokes[:steady], strokes[steady:]


def _steadied(stroke: Stroke, shown: Stroke) -> Stroke:
    """A path that has not moved visibly since it was painted need not be painted again."""
    return shown if stroke[1:] == shown[1:] and stroke.trace.looks_like(shown.trace) else stroke
