"""A missed reading as a sentence, with the same figures as its gauge."""

import math

from game.mission.aim import Aim, notable_distance
from game.mission.bodies import Body
from game.mission.goals.orbit import CLOSEST, FARTHEST
from game.mission.goals.readings import Measure, Reading
from game.mission.level import Level
from game.physics.encounters import Approach
from game.play.readouts import height_text, reading_texts
from game.text.body_names import in_a_sentence
from game.text.quantities import duration
from game.text.translation import N_, _

NEAR_MISS = 10  # Tolerances.

# Each is for a value above its band, and then for one below it.
_HIGH_OR_LOW = (
    N_("{reading} is too high: {value} ({wanted})."),
    N_("{reading} is too low: {value} ({wanted})."),
)
_PATTERNS = {
    Measure.DURATION: (
        N_("{reading} is too long: {value} ({wanted})."),
        N_("{reading} is too short: {value} ({wanted})."),
    ),
    Measure.DISTANCE: (N_("{reading} is too far off: {value} ({wanted})."),) * 2,
    Measure.ANGLE: (N_("{reading} is off: {value} ({wanted})."),) * 2,
}
_POINTS = {
    CLOSEST: N_("The closest point to {body}"),
    FARTHEST: N_("The farthest point from {body}"),
}


def miss_text(
    level: Level, centre: Body, reading: Reading, approach: Approach | None = None
) -> str:
    """Nothing, if the reading is met or has no value. With its `approach`, a pass gets its side.

    A side is no advice: a burn that is slid earlier may well get there later.
    """
    if reading.met or reading.value is None or not math.isfinite(reading.value):
        return ""
    if reading.measure is Measure.DIRECTION:
        return _("The orbit goes the wrong way round.")
    if reading.measure is Measure.HEIGHT and reading.value + centre.datum < centre.radius:
        return _("The path hits the surface.")
    name, value, wanted = reading_texts(level, centre, reading)
    if level.secondaries and reading.label in _POINTS:
        name = _(_POINTS[reading.label]).format(body=in_a_sentence((reading.body or centre).name))
    measure = Measure.HEIGHT if reading.body else reading.measure
    pattern = _PATTERNS.get(measure, _HIGH_OR_LOW)[reading.error < 0]
    text = _(pattern).format(reading=name, value=value, wanted=wanted)
    if approach and reading.measure is Measure.DISTANCE:
        return f"{text} {_side_text(approach)}".strip()
    return text


def crossing_text(aim: Aim, *, only_if_near: bool = False) -> str:
    """The sphere that a path fails to enter or to leave, if there is one."""
    body, approach = aim.body, aim.approach
    if body is None:
        return ""
    if approach is None:
        text = _("The path does not get away from {body}.").format(body=in_a_sentence(body.name))
        return "" if only_if_near else text
    if only_if_near and approach.distance > notable_distance(body):
        return ""
    text = _("The path comes no nearer to {body} than {distance}.")
    return text.format(body=in_a_sentence(body.name), distance=height_text(body, approach.distance))


def lateness_text(level: Level, aim: Aim) -> str:
    """For a path that would meet its goal, if there were time."""
    late = (aim.goal.met_at(level.unconstrained.coast(aim.arc)) or 0.0) - level.time_limit
    text = _("This path reaches the goal {time} after the deadline.")
    if len(level.goals) > 1:
        text = _("{goal}: this comes {time} after the deadline.")
    is_late = late > 0 and not aim.crossings_missing
    return text.format(goal=aim.goal.summary(), time=duration(late)) if is_late else ""


def _side_text(approach: Approach) -> str:
    """Nothing for a pass so wide that it has no side, such as one across the whole orbit."""
    position, velocity = approach.other
    if approach.distance > abs(position) / 2:
        return ""
    gap = (approach.craft.position - position) / position
    ahead = gap.imag * math.copysign(1, (velocity / position).imag)
    if abs(ahead) > abs(gap.real) / 2:
        return _("You get there early.") if ahead > 0 else _("You get there late.")
    return _("You pass above it.") if gap.real > 0 else _("You pass below it.")
