"""A flight as a page of text."""

from collections.abc import Sequence

from game.mission.flight import Flight, Outcome
from game.mission.score import challenges_met, par, stars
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
    facts += [(_("Challenge met"), _(each.title)) for each in challenges_met(flight)]
    if level.primary.law:
        facts.append((_("Pull"), law_text(level)))

    burns = [
        (str(n), duration(b.time), speed(b.delta_v, signed=True), number(b.thrust_factor, 4))
        for n, b in enumerate(flight.burns, 1)
    ]
    parts = [_(level.title), _table(facts, align="<")]
    if burns:
        parts.append(_table([(_("Burn"), _("Time"), _("Δv"), _("Thrust factor")), *burns]))
    parts.append(_table([("", _("Start"), _("End")), *before_and_after(flight)]))
    if len(flight.goal_times) < len(level.goals):
        last = flight.last_coast
        goal = flight.goal_on(len(flight.goal_times), last)
        texts = [reading_texts(level, last.centre, r) for r in goal.readings(flight.coasting_on)]
        rows = [(text.label, text.value, text.wanted) for text in texts]
        parts.append(_("Not met: {}").format(goal.summary()) + "\n" + _table(rows, align="<"))
    return "\n\n".join(parts)


def _table(rows: Sequence[Sequence[str]], align: str = ">") -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "   ".join(
            f"{cell:{align if index else '<'}{width}}"
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    )
