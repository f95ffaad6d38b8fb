"""Zones, beacons and challenges, worked by pointer."""

import cmath
import math

import pytest

from game.editor.model import parts
from game.editor.model.parts import Part
from game.files.levels.campaign import Mission
from tests.support.author import Author
from tests.support.levels import EVERY_PIECE, every_piece, load_level
from tests.ui.test_looks import assert_tidy


def test_a_zones_edges_go_where_they_are_dragged_and_never_cross(slow_solver):
    author = Author()
    author.tap("add zone")
    author.drag("zone 1 outer", -17e6j)
    author.drag("zone 1 to_angle", cmath.rect(14e6, math.radians(330)))
    sector = author.draft.level.zones[0].sector
    assert sector.outer == pytest.approx(17e6, rel=0.02)
    assert math.degrees(sector.first_angle + sector.width) == pytest.approx(330, abs=2)
    author.drag("zone 1 turn", 14e6j)
    turned = author.draft.level.zones[0].sector
    assert turned.contains(14e6j) and turned.width == pytest.approx(sector.width)
    author.drag("zone 1 inner", 19e6j)
    assert 16e6 < author.draft.level.zones[0].sector.inner < sector.outer
    author.control("z")
    author.tap("story")
    author.click(author.editor.camera.view.point(14e6j))
    assert author.editor.chosen == Part("zone")


def test_beacons_and_motors_are_added_moved_and_removed(slow_solver):
    author = Author()
    author.tap("goal 1", "kind beacons", "goal[1].places[2].radius more")
    author.drag("goal 1 beacon 2", 6e6 + 10e6j)
    author.tap("goal[1].places[1].radius clear")
    assert author.draft.level.goals[0].places == pytest.approx((6e6 + 10e6j,), rel=0.03)
    author.tap("limits", "craft.motors[1] more")
    author.enter("craft.motors[2]", "250")
    author.tap("craft.motors[1] clear")
    assert author.draft.level.craft.motors == (250,)


def test_every_pieces_form_fits_the_smallest_window(slow_solver):
    author = Author(Mission("pieces", EVERY_PIECE))
    for part in (parts.LIMITS, *parts.listed(author.draft)):
        author.editor._choose(part)
        assert_tidy(author)


def test_a_stale_proof_is_named_and_saving_asks_before_it_is_dropped(tmp_path, slow_solver):
    (path := tmp_path / "mine.toml").write_text(every_piece(('"4 h"', '"2 h"')), encoding="utf-8")
    author = Author(Mission("mine", path))
    author.wait(1)
    assert "A challenge's solution no longer wins." in author.text
    author.control("s")
    assert "Proving the challenges" in author.text
    author.tap("cancel")
    author.editor._choose(Part("challenge"))
    author.tap("solver")
    assert "Not proved Its solution no longer wins." in author.text
    author.tap("story")
    assert "1 challenge is not proved." in author.text
    author.tap("save")
    assert "“Out by four” no longer wins" in author.text
    author.tap("without")
    assert not load_level(path).challenges[0].solution


def test_a_test_flight_keeps_to_the_chosen_challenge(slow_solver):
    author = Author(Mission("pieces", EVERY_PIECE))
    author.editor._choose(Part("challenge"))
    author.control("t")
    assert author.app.screen.session.level.time_limit == 4 * 3600
