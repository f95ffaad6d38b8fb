"""What must be true of every plan that the solver returns."""

from game.files.levels.plan_file import plan_text, read_plan
from game.files.toml.document import Document
from game.mission.flight import Outcome, fly
from game.mission.solver.search import solve


def solved(level, *arguments, **keywords):
    """The flight of the solver's plan, which wins, fires every burn and survives a file."""
    plan = solve(level, *arguments, **keywords)
    assert plan is not None
    assert read_plan(Document(plan_text(plan), "plan.toml")) == plan
    flight = fly(level, plan)
    assert (flight.outcome, flight.fault) == (Outcome.WON, None)
    assert sum(burn.count for burn in flight.burns) == len(plan)
    return flight


def farthest(flight):
    """How far out the flight goes, to within sampling, which apsis burns make exact."""
    return max(
        abs(arc.orbit.state_at(arc.start + (arc.end - arc.start) * step / 200).position)
        for arc in flight.arcs
        for step in range(201)
    )
