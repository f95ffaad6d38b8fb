"""The whole map, layer upon layer."""

from collections.abc import Sequence

from pygame import FRect

from game.files.saved import Detail
from game.play.outlook import Outlook
from game.play.zones import goal_rings
from game.ui.draw.pen import Pen
from game.ui.lenses.lens import Sight
from game.ui.lenses.rack import Rack
from game.ui.map.backdrop import Scenery, draw_backdrop
from game.ui.map.companion import draw_companion
from game.ui.map.courses import course_strokes, mark_courses
from game.ui.map.effects import Effects
from game.ui.map.goal_marks import draw_goal_marks
from game.ui.map.labels import Labels
from game.ui.map.markers import draw_markers
from game.ui.map.traffic import draw_arrows, draw_flying_craft, draw_others
from game.ui.map.view import View


class MapPainter:
    """Draws a `FlightView` on the map, from the stars to the labels. It owns only the `Effects`."""

    def __init__(self) -> None:
        self.effects = Effects()

    def draw(
        self,
        pen: Pen,
        view: View,
        outlook: Outlook,
        covered: Sequence[FRect],
        detail: Detail = Detail.STANDARD,
        selected: int | None = None,
        pulled: tuple[int, float] = (0, 0.0),
        rack: Rack | None = None,
        footer: FRect | None = None,
    ) -> None:
        """Draws one frame.

        Labels avoid the `covered` boxes, and nothing that moves enters the `footer`.
        """
        markers = outlook.markers
        aimed_from = markers[-1].before if markers else outlook.orbit
        rings = goal_rings(outlook.goal, aimed_from)
        sight = Sight.of(outlook, pen.theme, detail is Detail.EXPERT)
        lenses = list(rack.showing(sight)) if rack else []
        fills = tuple(fill for lens in lenses for fill in lens.fills(view, sight))
        bands, level = tuple(dict.fromkeys(rings.values())), outlook.level
        time = outlook.time * level.others_precess
        scenery = Scenery(level, view, outlook.goal, bands, time)
        strokes = list(course_strokes(pen.theme, view, outlook))
        draw_backdrop(pen, scenery, fills, strokes, footer)

        labels = Labels(pen, covered)
        holding = any(marker.live for marker in markers)
        with pen.inside(FRect(0, 0, pen.area.width, footer.top) if footer else pen.area):
            draw_goal_marks(pen, view, outlook, rings, labels)
            for lens in lenses:
                lens.draw_on_map(pen, view, sight, labels)
            mark_courses(pen, view, outlook, labels, sight.expert)
            draw_others(pen, view, outlook, labels)
            self.effects.draw(pen, view, outlook, holding)
            whole, is_body = not self.effects.wrecked, bool(level.craft.look)
            burning = holding or (bool(markers) and markers[0].burn.time <= outlook.time)
            at_burn = bool(markers) and any(lens.has_arrows for lens in lenses)
            if whole and is_body:
                draw_companion(pen, view, outlook, labels)
            elif whole and not (burning or at_burn) and selected is None:
                draw_arrows(pen, view, level, outlook.craft, labels)
            draw_markers(pen, view, outlook, labels, selected, pulled)
            if whole and not is_body:
                draw_flying_craft(pen, view, outlook, labels, self.effects.turn)
            labels.draw()
