"""The craft's velocity and the pull on it, as arrows whose lengths are in proportion.

Each has one scale for a whole mission round one body. It depends on neither the zoom nor the
orbit, so any two moments can be compared, and a burn is seen to change the speed.
"""

from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from game.mission.bodies import Body
from game.mission.level import Level
from game.physics.trajectory import State, extent
from game.play.readouts import usual_orbit
from game.text import quantities as q
from game.text.translation import _
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour
from game.ui.flight.map.flying_craft import craft_length
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.view import View, is_speck

_STRONGEST, _FASTEST = 96, 84  # The lengths, in design units, that a mission is expected to need.
_LONGEST = 240  # A longer arrow is cut short, and says so.
_SHORTEST = 4  # A shorter one would be lost, and is a dot.
_SIDE, _NOSE = 0.25, 0.56  # Where each starts, in lengths of the craft, to be clear of its hull.
_WIDTH = 2.4
_CUT_DASH = (7, 6)


class Captions(Enum):
    """What is written by the arrows."""

    NAMES = auto()
    SPEED = auto()  # The speed's figure, and gravity's name.
    FIGURES = auto()


class _Scale(NamedTuple):
    """The speed that is drawn `_FASTEST` long, and the pull that is drawn `_STRONGEST` long."""

    speed: float
    pull: float


@lru_cache(maxsize=16)
def _scale(level: Level, centre: Body) -> _Scale:
    start = usual_orbit(level, centre)
    goals = (goal for goal in level.goals if (goal.around or level.primary) == centre)
    radii = [start.periapsis, extent(start)]
    radii += [band.target for goal in goals for band in goal.rings(start).values()]
    near, far = max(min(radii), centre.radius), max(*radii, centre.radius)
    # Under some laws it is far out that the pull is strongest, and a circle fastest.
    force, lowest = start.force, max(start.periapsis, centre.radius)
    own = max(2 * (start.specific_energy - force.potential(lowest)), 0) ** 0.5
    speed = max(own, force.circular_speed(near), force.circular_speed(far))
    return _Scale(speed, max(force.pull(near), force.pull(far)))


def gravity_length(level: Level, centre: Body, radius: float) -> float:
    pull: float = usual_orbit(level, centre).force.pull(radius)
    return _STRONGEST * pull / _scale(level, centre).pull


def draw_arrows(
    pen: Pen,
    view: View,
    level: Level,
    centre: Body,
    state: State,
    labels: Labels,
    captions: Captions = Captions.SPEED,
    larger: float = 1,
) -> None:
    """The velocity, and gravity as the only force, for a craft in a `state` about a `centre`."""
    theme, (position, velocity) = pen.theme, state
    at, heading = view.point(position), view.heading(position, velocity)
    if not view.shows(at, 100) or _has_landed(centre, state) or is_speck(view, position):
        return
    scale, speed = _scale(level, centre), abs(velocity)
    pull = usual_orbit(level, centre).force.pull(abs(position))
    height, size = abs(view.origin - at), craft_length(view, level, centre)
    down = (view.origin - at) / (height or 1)

    def draw(tail: complex, way: complex, length: float, colour: Colour) -> complex:
        tip = tail + way * min(length, _LONGEST)
        draw_inner_arrow(pen, view, centre, tail, tip, colour, _WIDTH, is_cut=length > _LONGEST)
        if length < _SHORTEST:
            pen.disc(tip, _SHORTEST / 2, colour)
        labels.keep_off_line(tail, tip)
        return tip

    def caption(texts: list[str], length: float, colour: Colour) -> list[LabelLine]:
        cut = [_("(arrow cut short)")] if length > _LONGEST else []
        return [LabelLine(text, colour) for text in (*texts, *cut)]

    length = larger * _FASTEST * speed / scale.speed
    tip = draw(at + heading * _NOSE * size, heading, length, theme.text)
    figure = q.speed_scale(max(scale.speed, speed))(speed)
    texts = [_("speed")] * (captions is not Captions.SPEED)
    texts += [figure] * (captions is not Captions.NAMES)
    labels.add(tip, -down, *caption(texts, length, theme.text), gap=10, rank=5)

    length = larger * gravity_length(level, centre, abs(position))
    # Past the centre it would seem to point away. So it slides back along its line, and keeps its
    # length.
    tail = at + down * min(_SIDE * size, height - min(length, _LONGEST))
    tip = draw(tail, down, length, theme.gravity)
    texts = [_("gravity"), *[q.acceleration(pull)] * (captions is Captions.FIGURES)]
    labels.keep_clear(at, size / 2)
    away = down - 1.5 * heading
    labels.add(tip, away, *caption(texts, length, theme.gravity), gap=12, rank=6)


def _has_landed(centre: Body, state: State) -> bool:
    position, velocity = state
    on_ground = abs(position) < centre.radius * (1 + 1e-9)
    return on_ground and (position.conjugate() * velocity).real < 0


def draw_inner_arrow(
    pen: Pen,
    view: View,
    centre: Body,
    start: complex,
    end: complex,
    colour: Colour,
    width: float,
    *,
    is_cut: bool = False,
) -> None:
    """Draws an arrow that may lie on the primary, with an outline there so that it can be seen.

    One that `is_cut` short is dashed, since its length means nothing.
    """
    nearest, length = min(abs(start - view.origin), abs(end - view.origin)), abs(end - start)
    if nearest < view.radius(centre.radius) and length > 5 * width:
        pen.arrow(start, end + (end - start) * 4.5 / length, pen.theme.space, width + 1.6)
        pen.line(start, end - (end - start) * 4 * width / length, pen.theme.space, width + 3)
    if is_cut:
        neck = end - (end - start) * 8 * width / length
        pen.line(start, neck, colour, width, _CUT_DASH)
        start = neck
    pen.arrow(start, end, colour, width)
