"""Targets and hazards, drawn where they will be when it matters."""

from collections.abc import Sequence

from game.mission.bodies import Satellite
from game.mission.goals.approach import Meeting
from game.physics.encounters import Approach
from game.play.crossings import HazardPass
from game.play.flight_view import FlightView
from game.play.readouts import pass_scale
from game.play.standings import GoalStage, Standing, standings
from game.text import quantities as q
from game.text.translation import _
from game.ui.draw.pen import Align, Pen
from game.ui.flight.map.drawings import draw_diamond, draw_satellite
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.view import View, ring

_RING = 11
_LEAST_ROCK, _LARGEST_DISC = 6, 60
_MOST_ANCHORS = 10
_APART = 60  # A ghost this far from what it goes with needs a label of its own.


def numbered_name(flight_view: FlightView, target: Satellite) -> str:
    """A target's name, after the numbers of the goals that ask for it if there are several."""
    goals = flight_view.level.goals
    asked = [goal.meeting and goal.meeting.target for goal in goals]
    numbers = [number for number, each in enumerate(asked, 1) if each is target]
    if len(goals) < 2 or not numbers:
        return _(target.name)
    return f"{', '.join(map(str, numbers[:3]))} · {_(target.name)}"


def phase_text(approach: Approach) -> str:
    phase = approach.phase_angle
    side = _("{} ahead") if phase >= 0 else _("{} behind")
    return side.format(q.angle_scale(resolution=2e-4)(abs(phase)))


def draw_hazards_ahead(
    pen: Pen, whole: View, hazards: Sequence[Satellite], ahead: Sequence[HazardPass], labels: Labels
) -> None:
    """Each is ringed at its true size. The one that is hit is filled."""
    theme, numbers = pen.theme, {id(each): number for number, each in enumerate(hazards)}
    named: set[str] = set()
    for crossing in sorted(ahead, key=lambda each: each.struck is not None):
        anchors, radius = [], 0.0
        view = whole.about(crossing.places[0][0].around, crossing.time)
        for hazard, position in crossing.places:
            at, radius = view.point(position), max(hazard.radius * view.zoom, _LEAST_ROCK)
            is_hit = hazard is crossing.struck
            edge = theme.danger if is_hit else theme.muted(theme.danger, 0.7)
            if radius > _LARGEST_DISC:
                pen.curve(ring(view, hazard.radius, centre=position), edge, 2, (6, 5))
            elif view.shows(at, _LARGEST_DISC):
                pen.disc(at, radius, theme.wash(theme.danger, 0.45 if is_hit else 0.1), edge, 1.6)
                if hazard.look == "debris":
                    draw_satellite(pen, hazard.look, at, radius, hazard=numbers[id(hazard)])
                if radius > _LEAST_ROCK:
                    labels.keep_clear(at, min(radius, 20))
            anchors.append((at, at - view.origin))
        if (name := crossing.places[0][0].name) not in named:
            named.add(name)
            craft = view.point(crossing.craft)
            anchors = sorted(anchors, key=lambda each: abs(each[0] - craft))[:_MOST_ANCHORS]
            line = LabelLine(_("{} then").format(_(name)), theme.danger)
            labels.add_anywhere(anchors, line, gap=min(radius, 40) + 10, rank=4)


def draw_targets_ahead(pen: Pen, view: View, flight_view: FlightView, labels: Labels) -> None:
    """Every target that is still to be met, at its approach, and the next at the chosen burn."""
    _draw_phase(pen, view, flight_view, labels)
    if flight_view.markers and not flight_view.has_preview:
        return
    for standing in standings(flight_view):
        meeting, approach = standing.goal.meeting, standing.approach
        is_over = standing.stage is GoalStage.DONE and standing.number != flight_view.goals_met
        if meeting and approach and not is_over:
            then = view.about(meeting.target.around, approach.time)
            _draw_approach(pen, then, flight_view, standing, meeting, approach, labels)


def _draw_phase(pen: Pen, view: View, flight_view: FlightView, labels: Labels) -> None:
    marker, meeting, theme = flight_view.focus, flight_view.meeting, pen.theme
    if marker is None or meeting is None or not meeting.target.exists_at(marker.burn.time):
        return
    if not marker.before.is_around(meeting.target.around):
        return
    view = view.about(meeting.target.around, marker.burn.time)
    then = Approach.at(marker.burn.time, marker.before.orbit, meeting.target.orbit)
    at, now = view.point(then.other.position), meeting.target.orbit.state_at(flight_view.time)
    others = view.point(now.position), view.point(then.craft.position)
    if view.shows(at) and min(abs(at - other) for other in others) > _APART / 2:
        pen.disc(at, 7, theme.space, theme.plan, 2)
        labels.keep_clear(at, 7)
        text = _("{name} at burn {number}")
        text = text.format(name=_(meeting.target.name), number=marker.index + 1)
        labels.add(at, at - view.origin, LabelLine(text, theme.quiet), gap=12, rank=4)


def _draw_approach(
    pen: Pen,
    view: View,
    flight_view: FlightView,
    standing: Standing,
    meeting: Meeting,
    approach: Approach,
    labels: Labels,
) -> None:
    """Where the craft and the target will each be, when they are nearest."""
    theme, is_in_hand = pen.theme, standing.number == flight_view.goals_met
    ours, theirs = view.point(approach.craft.position), view.point(approach.other.position)
    if meeting.distance * view.zoom > 12:
        pen.curve(ring(view, meeting.distance, centre=approach.other.position), theme.goal, 1.6)
    if approach.time <= flight_view.time:
        return
    counts = flight_view.is_promising and standing.stage is not GoalStage.WAITING
    colour = theme.plan if flight_view.markers else theme.orbit
    colour = theme.goal if counts and approach.distance <= meeting.distance else colour
    pen.line(ours, theirs, theme.quiet if is_in_hand else theme.faint, 1.4, (3, 5))
    pen.disc(theirs, _RING, None, theme.goal, 2)
    labels.keep_clear(theirs, _RING)
    draw_diamond(pen, ours, 9 if is_in_hand else 7, colour)
    labels.keep_clear(ours, 8)
    scale = pass_scale(approach.distance, meeting.distance)
    gap = LabelLine(scale(approach.distance), colour, strong=True)
    then = LabelLine(_("{} then").format(numbered_name(flight_view, meeting.target)), theme.quiet)
    is_apart = abs(ours - theirs) > _APART
    if is_apart and len(flight_view.level.goals) > 1:
        pen.disc(theirs, 9, theme.space)  # The target's orbit runs through here.
        pen.text(str(standing.number + 1), theirs, 16, theme.goal, Align.CENTRE, strong=True)
    if is_in_hand:
        title = LabelLine(_("Closest approach"), theme.quiet)
        labels.add(ours, view.origin - ours, title, gap, rank=0)
    if is_apart or not is_in_hand:
        labels.add(theirs, theirs - view.origin, then, *[gap] * (not is_in_hand), gap=16, rank=3)
