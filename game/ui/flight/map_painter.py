"""The whole map, layer upon layer."""

from collections.abc import Sequence

from pygame import FRect

from game.files.saves.saved import Detail
from game.play.flight_view import FlightView
from game.ui.draw.pen import Pen
from game.ui.flight.lenses.active import ActiveLenses
from game.ui.flight.lenses.lens import LensContext
from game.ui.flight.map.backdrop import Scenery, draw_backdrop, label_centre
from game.ui.flight.map.companion import draw_companion
from game.ui.flight.map.effects import Effects
from game.ui.flight.map.goals.kinds import mark_for
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.markers import draw_markers
from game.ui.flight.map.moving_bodies import draw_arrows, draw_flying_craft, draw_others
from game.ui.flight.map.paths import mark_trajectories, trajectory_strokes
from game.ui.flight.map.view import View
from game.ui.flight.map.zones import draw_stays, label_zones

_MOST_OTHER_GOALS = 6


class MapPainter:
    """Draws a `FlightView` on the map, from the stars to the labels. It owns only the `Effects`."""

    def __init__(self) -> None:
        self.effects = Effects()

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
        footer: FRect | None = None,
    ) -> None:
        """Draws one frame.

        Labels avoid the `covered` boxes, and nothing that moves enters the `footer`.
        """
        markers = flight_view.markers
        aimed_from = markers[-1].before.orbit if markers else flight_view.orbit
        level, centre, current = flight_view.level, flight_view.centre, flight_view.goals_met
        goal = level.goals[current] if level.goals else None
        first = min(flight_view.flight.goals_by(flight_view.time), current)
        others = [n for n in range(first, len(level.goals)) if n != current][:_MOST_OTHER_GOALS]
        rings = mark_for(goal, level).rings(aimed_from) if goal else {}
        lens_context = LensContext.of(flight_view, pen.theme, detail is Detail.EXPERT)
        lenses = list(active_lenses.showing(lens_context)) if active_lenses else []
        fills = tuple(fill for lens in lenses for fill in lens.fills(view, lens_context))
        bands = tuple(dict.fromkeys(rings.values()))
        time = flight_view.time * level.others_precess
        scenery = Scenery(
            level, centre, view, goal, bands, time, tuple(level.goals[n] for n in others)
        )
        strokes = list(trajectory_strokes(pen.theme, view, flight_view))
        draw_backdrop(pen, scenery, fills, strokes, footer)

        labels = Labels(pen, covered)
        holding = any(marker.live for marker in markers)
        with pen.inside(FRect(0, 0, pen.area.width, footer.top) if footer else pen.area):
            label_centre(pen, view, centre, labels, clear=0.8)
            labels.avoid_if_possible(view.origin, view.radius(centre.radius))
            if goal:
                mark_for(goal, level, current).draw_in_flight(pen, view, flight_view, rings, labels)
            for number in others:
                mark = mark_for(level.goals[number], level, number)
                mark.draw_in_flight(pen, view, flight_view, mark.rings(level.start), labels)
            label_zones(pen, view, level, labels)
            for zone in level.keep_out_zones:
                if zone.max_time:
                    draw_stays(pen, view, flight_view, labels, zone, pen.theme.danger)
            for lens in lenses:
                lens.draw_on_map(pen, view, lens_context, labels)
            mark_trajectories(pen, view, flight_view, labels, lens_context.expert)
            draw_others(pen, view, flight_view, labels)
            self.effects.draw(pen, view, flight_view, holding)
            whole, is_body = not self.effects.wrecked, bool(level.craft.look)
            burning = holding or (bool(markers) and markers[0].burn.time <= flight_view.time)
            at_burn = bool(markers) and any(lens.has_arrows for lens in lenses)
            if whole and is_body:
                draw_companion(pen, view, flight_view, labels)
            elif whole and not (burning or at_burn) and selected is None:
                draw_arrows(pen, view, level, centre, flight_view.craft, labels)
            draw_markers(pen, view, flight_view, labels, selected, pulled)
            if whole and not is_body:
                draw_flying_craft(pen, view, flight_view, labels, self.effects.turn)
            labels.draw()
