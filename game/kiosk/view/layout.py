"""Where things go. The two buttons keep the lower corners on every screen."""

from dataclasses import dataclass

from pygame import FRect

from game.kiosk.model.guided_flight import BOOST, BRAKE
from game.ui.draw.pen import Pen

MARGIN = 28
SMALLEST_TARGET = 84  # 20 mm on a 24-inch screen is at most 75 design units.

_SIDE = 372


@dataclass(frozen=True)
class KioskLayout:
    buttons: dict[int, FRect]
    left: FRect  # The column above each button.
    right: FRect
    heading: FRect
    stage: FRect


def layout(pen: Pen) -> KioskLayout:
    area = pen.area.inflate(-2 * MARGIN, -2 * MARGIN)
    side = min(0.33 * area.height, _SIDE - 20)
    left = FRect(area.left, area.top, _SIDE, area.height - side - MARGIN)
    right = left.move(area.width - _SIDE, 0)
    brake = FRect(left.centerx - side / 2, area.bottom - side - 12, side, side)
    between = area.inflate(-2 * (_SIDE + 16), 0)
    return KioskLayout(
        buttons={BRAKE: brake, BOOST: brake.move(right.left - left.left, 0)},
        left=left,
        right=right,
        heading=FRect(between.left, between.top, between.width, 140),
        stage=FRect(between.left, between.top + 140, between.width, between.height - 130),
    )
