"""The mission as it stands at its start, drawn on the map."""

import math
from collections.abc import Iterator, Sequence

from game.editor.model.assessment import WinningPlan
from game.editor.model.parts import Part
from game.editor.model.scene import ChartScene
from game.editor.view.verdict import Verdict
from game.mission.bodies import Body
from game.mission.goals.goal import Goal
from game.mission.level import Level
from game.ui.draw.pen import Pen, Stroke
from game.ui.draw.theme import Theme
from game.ui.flight.map.backdrop import Scenery, draw_backdrop, label_centre
from game.ui.flight.map.drawings import draw_craft, draw_in_orbit
from game.ui.flight.map.goals.kinds import mark_for
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.paths import PLAN_DASH
from game.ui.flight.map.planets import SMALLEST_BODY, draw_body
from game.ui.flight.map.still_system import (
    MOST_MOONS,
    draw_moon,
    draw_moon_orbits,
    draw_sphere,
    path_from,
)
from game.ui.flight.map.view import View, path_ahead, path_between
from game.ui.flight.map.zones import label_zones, zone_anchors

_MOST_LEGS = 12
_MOST_NAMED = 12


def draw_chart(
    pen: Pen, view: View, scene: ChartScene, chosen: Part, verdict: Verdict, labels: Labels
) -> None:
    par, level, has_craft = verdict.win, scene.near, scene.centre == scene.level.home
    own = scene.level.goals[chosen.number : chosen.number + 1] if chosen.kind == "goal" else ()
    featured = _featured_goal(level, [goal for goal in own if goal in level.goals])
    bands = (band for goal in level.goals for band in goal.rings(level.start).values())
    scenery = Scenery(level, level.primary, view, featured, tuple(dict.fromkeys(bands)))
    draw_backdrop(pen, scenery, (), list(_strokes(pen.theme, view, level, par, has_craft)))
    draw_sphere(pen, view, scene.centre, view.origin)
    draw_moon_orbits(pen, view, scene.moons[:MOST_MOONS])
    for moon in scene.moons[:MOST_MOONS]:
        draw_moon(pen, view, moon, view.point(moon.state_at(0, scene.centre).position))
    label_centre(pen, view, level.primary, labels, clear=0.75)
    label_zones(pen, view, level, labels)
    for zone in [each for each in level.zones if each.rule is None][:_MOST_NAMED]:
        name = LabelLine(zone.label, pen.theme.goal, strong=True)
        labels.add_anywhere(zone_anchors(view, level, zone), name, gap=-14, rank=3)
    if par:
        _mark_burns(pen, view, scene.centre, par, verdict.route_name, labels)
    _draw_bodies(pen, view, level)
    if has_craft:
        _draw_start(pen, view, level)


def _featured_goal(level: Level, own: Sequence[Goal]) -> Goal | None:
    """The one goal whose zone or target the backdrop picks out, preferring the chosen one."""
    for goal in (*own, *reversed(level.goals)):
        if mark_for(goal, level).has_zone:
            return goal
    return next((goal for goal in (*own, *level.goals) if goal.meeting), None)


def _strokes(
    theme: Theme, view: View, level: Level, par: WinningPlan | None, has_craft: bool
) -> Iterator[Stroke]:
    start = level.start
    for goal in level.goals:
        yield from mark_for(goal, level).strokes_at_start(theme, view)
    for arc in par.coasts if par else ():
        is_in_view = level.primary in arc.centre.lineage
        if is_in_view and 0 < arc.burns_fired <= _MOST_LEGS and arc.end > arc.start:
            leg = path_from(view, level.primary, arc)
            yield Stroke(leg, theme.muted(theme.plan, 0.7), 2, PLAN_DASH)
    if not has_craft:
        return
    impact = level.first_arc.impact
    yield Stroke(
        path_ahead(view, start, 0, math.inf if impact is None else impact, 2), theme.orbit, 3
    )


def _mark_burns(
    pen: Pen, view: View, centre: Body, par: WinningPlan, name: str, labels: Labels
) -> None:
    for burn in par.burns[:_MOST_LEGS]:
        if centre in burn.arc.centre.lineage:
            carried = burn.arc.centre.state_at(burn.time, centre).position
            pen.disc(view.point(carried + burn.orbit.position), 5, pen.theme.plan)
    for arc in [each for each in par.coasts if each.burns_fired == 1 and each.centre == centre][:1]:
        if arc.end > arc.start:
            points = path_between(view, arc.orbit, arc.start, arc.end).points
            spots = [complex(points[points.size * tenth // 10]) for tenth in (6, 7, 5, 4)]
            anchors = [(at, at - view.origin) for at in spots]
            labels.add_anywhere(anchors, LabelLine(name, pen.theme.plan), gap=8, rank=6)


def _draw_bodies(pen: Pen, view: View, level: Level) -> None:
    others = [(each, 4.0, n) for n, each in enumerate(level.hazards)]
    for body, least, number in (*others, *((each, 13.0, None) for each in level.targets)):
        position = body.orbit.position
        if view.shows(at := view.point(position), 150):
            radius = max(body.radius * view.zoom, least)
            draw_in_orbit(pen, body, body.orbit.epoch, at, radius, number)


def _draw_start(pen: Pen, view: View, level: Level) -> None:
    start, craft = level.start, level.craft
    at, radius = view.point(start.position), max(craft.radius * view.zoom, SMALLEST_BODY)
    if craft.look and view.shows(at, radius + 150):
        draw_body(pen, craft.look, at, radius)
    elif view.shows(at, 100):
        heading = view.heading(start.position, start.velocity)
        draw_craft(pen, at, heading, 36, model=level.craft_model.value)
