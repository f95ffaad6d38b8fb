"""Out of range, whose zone has no outer edge and whose map is full of farthest points."""

import numpy as np
import pygame

from game.files.levels.campaign import find_mission
from game.ui.draw.pen import Pen
from game.ui.flight.map.view import View
from game.ui.flight.map.zones import draw_zones
from tests.support.player.hands import SimulatedHands


def test_a_zone_with_no_outer_edge_is_marked_out_past_the_goal_and_leaves_the_sky():
    pen = Pen(pygame.Surface((600, 600)), scale=1)
    # The zone begins 16,000 km out, which is 100 pixels here. The outer ring ends at 221.
    draw_zones(pen, View(300 + 300j, 100 / 16e6, pen.size), find_mission("out-of-range").level)
    light = pygame.surfarray.array3d(pen.surface).sum(axis=2)
    radii = np.hypot(*(np.indices(light.shape) - 300))
    inside, near, past_goal, sky = (
        light[(radii > low) & (radii < high)].mean()
        for low, high in ((0, 95), (105, 130), (222, 240), (320, 500))
    )
    assert near > past_goal > near / 4 and inside == sky == 0


def test_only_the_planned_orbit_has_its_farthest_point_named():
    hands, mission = SimulatedHands((1024, 600), step=0.25), find_mission("out-of-range")
    hands.app.play(mission)
    hands.app.screen.session.show(mission.level.solution, from_start=True, helped=False)
    hands.press("space")
    hands.wait(1.25)
    assert list(hands.draw()).count("Farthest") == 1
