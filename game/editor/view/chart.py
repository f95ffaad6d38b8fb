"""The mission as it stands at its start, drawn on the map."""

import math
from collections.abc import Iterator

from game.editor.model.assessment import Win
from game.editor.model.parts import Part
from game.mission.goals.escape import EscapeGoal
from game.mission.goals.goal import Goal
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.goals.orbit import OrbitGoal
from game.mission.level import Level
from game.play.goal_rings import goal_rings
from game.text.translation import _
from game.ui.draw.pen import Pen
from game.ui.draw.theme import GOAL_DASH, Theme
from game.ui.flight.map.backdrop import SMALLEST_BODY, Scenery, Stroke, draw_backdrop
from game.ui.flight.map.drawings import draw_craft, draw_satellite
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.paths import PLAN_DASH
from game.ui.flight.map.planets import draw_body
from game.ui.flight.map.view import View, path_ahead, path_between, ring

_MOST_LEGS = 12


def draw_chart(
    pen: Pen, view: View, level: Level, chosen: Part, par: Win | None, labels: Labels
) -> None:
    bands = (band for goal in level.goals for band in goal_rings(goal, level.start).values())
    scenery = Scenery(level, view, _featured_goal(level, chosen), tuple(dict.fromkeys(bands)))
    draw_backdrop(pen, scenery, (), list(_strokes(pen.theme, view, level, par)), None)
    radius = view.radius(level.primary.radius)
    if radius < SMALLEST_BODY:
        name = LabelLine(_("{} (enlarged)").format(_(level.primary.name)), pen.theme.quiet)
        labels.add(view.origin, 1j, name, gap=SMALLEST_BODY + 8, rank=3)
    if radius < 150:
        labels.keep_clear(view.origin, 0.75 * max(radius, SMALLEST_BODY))
    if par:
        _mark_burns(pen, view, par, labels)
    _draw_bodies(pen, view, level)


def _featured_goal(level: Level, chosen: Part) -> Goal | None:
    """The backdrop draws the direction of only one."""
    own = level.goals[chosen.number : chosen.number + 1] if chosen.kind == "goal" else ()
    for goal in (*own, *reversed(level.goals)):
        if isinstance(goal, LandGoal) or (isinstance(goal, OrbitGoal) and goal.periapsis_angle):
            return goal
    return next((goal for goal in (*own, *level.goals) if isinstance(goal, MeetingGoal)), None)


def _strokes(theme: Theme, view: View, level: Level, par: Win | None) -> Iterator[Stroke]:
    start = level.start
    for goal in level.goals:
        if isinstance(goal, MeetingGoal) and goal.distance * view.zoom > 3:
            circle = ring(view, goal.distance, centre=goal.target.orbit.position)
            yield Stroke(circle, theme.goal, 1.6)
        elif isinstance(goal, EscapeGoal) and start.velocity and start.force.exponent > -3:
            speed = start.force.escape_speed(abs(start.position))
            way_out = start.after_burn(0, speed * (1 + 1e-6) - abs(start.velocity))
            yield Stroke(path_between(view, way_out, 0), theme.goal, 1.6, GOAL_DASH)
    for arc in par.arcs[1 : _MOST_LEGS + 1] if par else ():
        if arc.end > arc.start:
            leg = path_between(view, arc.orbit, arc.start, arc.end)
            yield Stroke(leg, theme.muted(theme.plan, 0.7), 2, PLAN_DASH)
    impact = level.arc(start, 0, math.inf).impact
    yield Stroke(
        path_ahead(view, start, 0, math.inf if impact is None else impact, 2), theme.orbit, 3
    )


def _mark_burns(pen: Pen, view: View, par: Win, labels: Labels) -> None:
    places = [view.point(arc.orbit.position) for arc in par.arcs[1 : _MOST_LEGS + 1]]
    for at in places:
        pen.disc(at, 5, pen.theme.plan)
    for arc in par.arcs[1:2]:
        if arc.end > arc.start:
            points = path_between(view, arc.orbit, arc.start, arc.end).points
            spots = [complex(points[points.size * tenth // 10]) for tenth in (6, 7, 5, 4)]
            anchors = [(at, at - view.origin) for at in spots]
            labels.add_anywhere(anchors, LabelLine(_("Par"), pen.theme.plan), gap=8, rank=6)


def _draw_bodies(pen: Pen, view: View, level: Level) -> None:
    others = [(each, 4.0, n) for n, each in enumerate(level.hazards)]
    for body, least, number in (*others, *((each, 13.0, None) for each in level.targets)):
        position = body.orbit.position
        if view.shows(at := view.point(position), 150):
            turn = 1 if body.look == "debris" else position.conjugate() / abs(position)
            draw_satellite(pen, body.look, at, max(body.radius * view.zoom, least), turn, number)
    start, craft = level.start, level.craft
    at, radius = view.point(start.position), max(craft.radius * view.zoom, SMALLEST_BODY)
    if craft.look and view.shows(at, radius + 150):
        draw_body(pen, craft.look, at, radius)
    elif view.shows(at, 100):
        draw_craft(pen, at, view.heading(start.position, start.velocity), 30)
