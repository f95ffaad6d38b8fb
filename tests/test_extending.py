"""A new kind of goal, made just as CONTRIBUTING.md says, works throughout the game."""

from dataclasses import dataclass
from pathlib import Path

import pytest

from game.editor.model.goals.form import GoalForm
from game.editor.model.goals.kinds import GOAL_FORMS
from game.editor.model.rows import NumberRow
from game.files.levels.campaign import Mission
from game.files.levels.goal_tables import GOAL_KINDS, GoalTable
from game.files.toml import fields, units
from game.files.toml.table import about
from game.mission.flight import Outcome, fly
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Measure, Reading
from game.mission.solver.search import solve
from game.ui.flight.map.goals.kinds import GOAL_MARKS
from game.ui.flight.map.goals.mark import GoalMark
from game.ui.flight.map.goals.shapes import spokes
from game.ui.report.page import flight_png
from tests.support.author import Author
from tests.support.levels import level_text, table
from tests.support.player.hands import SimulatedHands


@dataclass(frozen=True)
class SpeedGoal(Goal):
    speed: float

    def met_at(self, arc):
        return arc.start if self.readings(arc)[0].met else None

    def readings(self, arc):
        return (Reading("Launch speed", Measure.SPEED, abs(arc.orbit.velocity), self.speed, 20),)

    def summary(self):
        return "Hurry"


class SpeedGoalTable(GoalTable):
    """Met at a burn that leaves the craft at this speed."""

    speed: fields.Speed = about("The speed.", "8 km/s")

    def build(self, context):
        return SpeedGoal(self.speed)


class SpeedMark(GoalMark):
    def draw_in_flight(self, pen, view, flight_view, rings, labels):
        self.name(pen, labels, "Hurry here", spokes(view, 7.5e6, [1, 2, 3]))


class SpeedGoalForm(GoalForm):
    summary = "Hurry up"

    def label(self):
        return "Speed"

    def first_keys(self, level, tables, number):
        return {"speed": "9 km/s"}

    def rows(self, draft, keys):
        yield NumberRow(draft, (*keys, "speed"), "Wanted speed", dimensions=(units.SPEED,))


@pytest.fixture
def mission(monkeypatch):
    monkeypatch.setitem(GOAL_KINDS, "speed", SpeedGoalTable)
    text = level_text(table("goal", kind="speed", speed="8 km/s"))
    return Mission("hurry", Path("hurry"), text=text)


def test_it_is_shown_and_can_be_won_by_holding_until_it_is_green(mission):
    hands = SimulatedHands((1024, 600), step=0.1)
    hands.app.play(mission)
    assert "Launch speed" in hands.draw()
    hands.key("Up", True)
    for _ in range(100):
        hands.wait(0.1)
        if hands.app.screen.flight_view.on_target:
            break
    hands.wait(0.2)  # A player's reaction.
    hands.key("Up", False)
    flight = hands.app.screen.session.flight
    assert flight.outcome is Outcome.WON
    assert flight.delta_v == pytest.approx(8000 - 7546, abs=20)  # From a circle at 7,000 km.
    assert flight_png(flight).startswith(b"\x89PNG")


def test_the_solver_steers_by_its_readings(mission):
    flight = fly(mission.level, solve(mission.level))
    assert flight.outcome is Outcome.WON
    assert flight.delta_v == pytest.approx(8000 - 7546, abs=20)


def test_the_editor_opens_it_and_leaves_it_as_it_is(mission):
    hands = SimulatedHands((1024, 600))
    hands.app.edit(mission)
    assert "speed" in hands.draw()
    hands.click(hands.place_of("goal 1"))
    hands.draw()
    assert hands.app.screen.draft.level.goals == (SpeedGoal(8000),)


def test_its_registered_mark_is_drawn_on_the_map(mission, monkeypatch):
    def texts():
        hands = SimulatedHands((1024, 600))
        hands.app.play(mission)
        return hands.draw()

    assert "Hurry here" not in texts()
    monkeypatch.setitem(GOAL_MARKS, SpeedGoal, SpeedMark)
    assert "Hurry here" in texts()


def test_its_registered_form_edits_it(mission, monkeypatch):
    monkeypatch.setitem(GOAL_FORMS, "speed", SpeedGoalForm())
    author = Author(mission)
    author.tap("goal 1")
    assert {"Hurry up", "Wanted speed"} <= set(author.draw())
    author.enter("goal[1].speed", "9 km/s")
    assert author.draft.level.goals == (SpeedGoal(9000),)
