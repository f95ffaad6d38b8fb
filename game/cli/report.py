"""A flight as a page of text."""

from collections.abc import Sequence

from game.mission.aim import aim
from game.mission.arc import Arc
from game.mission.flight import Flight, Outcome
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Reading
from game.mission.score import par, stars
from game.play.flight_facts import allowance_facts, centre_rows, challenge_facts, crossing_rows
from game.play.readouts import before_and_after, law_text, reading_texts
from game.play.verdict import headline
from game.text.quantities import duration, number, speed
from game.text.translation import _


def report(flight: Flight) -> str:
    level, best = flight.level, par(flight.level)
    facts = [(_("Outcome"), headline(flight)), (_("Time"), duration(flight.end_time))]
    facts.append((_("Δv used"), speed(flight.delta_v)))
    if best is not None:
        facts.append((_("Par"), speed(best)))
    if flight.outcome is Outcome.WON:
        facts.append((_("Stars"), _("{} of 3").format(stars(flight))))
    facts += [*challenge_facts(flight), *allowance_facts(flight)]
    if level.primary.law:
        facts.append((_("Pull"), law_text(level)))

    burns: list[tuple[str, ...]] = [
        (str(n), duration(b.time), speed(b.delta_v, signed=True), number(b.thrust_factor, 4))
        for n, b in enumerate(flight.burns, 1)
    ]
    parts = [_(level.title), _table(facts, align="<")]
    heads: tuple[str, ...] = _("Burn"), _("Time"), _("Δv"), _("Thrust factor")
    if level.secondaries:
        heads += (_("Round"),)
        burns = [(*row, _(b.arc.centre.name)) for row, b in zip(burns, flight.burns, strict=True)]
    if burns:
        parts.append(_table([heads, *burns]))
    if crossings := crossing_rows(flight):
        parts.append(_table(crossings))
    parts.append(
        _table([("", _("Start"), _("End")), *centre_rows(flight), *before_and_after(flight)])
    )
    if len(level.goals) > 1 and flight.goal_times:
        met = enumerate(zip(level.goals, flight.goal_times, strict=False), 1)
        rows = [(f"{n}  {goal.summary()}", duration(time)) for n, (goal, time) in met]
        parts.append(_table([(_("Goal"), _("Met at")), *rows]))
    if len(flight.goal_times) < len(level.goals):
        parts.append(_shortfall(flight))
    return "\n\n".join(parts)


def _shortfall(flight: Flight) -> str:
    """The readings of the first goal that was not met."""
    number, arc = len(flight.goal_times), flight.coasting_on
    goal = flight.goal_on(number, flight.last_coast)
    if flight.level.secondaries:
        nearest = aim(flight, number)
        return _not_met(flight, goal, nearest.arc, nearest.readings)
    if goal.remembers:  # What came before its turn does not count, nor what the flight never saw.
        end = arc.end if flight.outcome is Outcome.UNFINISHED else flight.end_time
        arc = arc.between(max(arc.start, flight.goal_start(number)), end)
    return _not_met(flight, goal, arc, goal.readings(arc))


def _not_met(flight: Flight, goal: Goal, arc: Arc, readings: Sequence[Reading]) -> str:
    texts = [reading_texts(flight.level, arc.centre, reading) for reading in readings]
    rows = [(text.label, text.value, text.wanted) for text in texts]
    return _("Not met: {}").format(goal.summary()) + "\n" + _table(rows, align="<")


def _table(rows: Sequence[Sequence[str]], align: str = ">") -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "   ".join(
            f"{cell:{align if index else '<'}{width}}"
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    )
