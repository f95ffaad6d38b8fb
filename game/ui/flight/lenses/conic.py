"""What the lenses that need a conic have in common."""

from game.physics.orbit import Orbit
from game.text.translation import _
from game.ui.draw.curves import trace
from game.ui.draw.pen import Dash, Pen
from game.ui.draw.theme import Colour
from game.ui.flight.lenses.lens import Lens, LensContext
from game.ui.flight.map.view import View


class ConicLens(Lens):
    def unavailable(self, context: LensContext) -> str:
        if isinstance(context.subject, Orbit):
            return ""
        return _("This holds only under Newton's law, and the pull here follows another.")


def conic(context: LensContext) -> Orbit:
    assert isinstance(context.subject, Orbit), "a lens that is unavailable is not drawn"
    return context.subject


def draw_straight(
    pen: Pen,
    view: View,
    ends: tuple[complex, complex],
    colour: Colour,
    width: float = 1.4,
    dash: Dash | None = None,
) -> None:
    """A line that is straight in space. Stretched heights bend it."""
    start, end = ends
    if view.stretch:
        line = trace(lambda part: view.points(start + part * (end - start)), 0, 1, view.size)
        pen.curve(line, colour, width, dash)
    else:
        pen.line(view.point(start), view.point(end), colour, width, dash)
