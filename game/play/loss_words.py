"""What a lost flight is told: what it missed, which burn lost it, and what to do instead."""

import math
from dataclasses import replace
from functools import lru_cache

from game.mission.aim import aim
from game.mission.bodies import Body
from game.mission.continuation import Way, quick_ways
from game.mission.flight import Flight, Outcome
from game.mission.goals.advice import next_apsis
from game.mission.goals.readings import Reading
from game.mission.level import Level, Skill
from game.mission.plan import Burn, same_instant
from game.physics.encounters import Approach
from game.physics.trajectory import Apsis
from game.play.blame import Blame, Mistake, with_next_burn
from game.play.mending import finished
from game.play.miss_words import NEAR_MISS, crossing_text, miss_text
from game.play.scale import burn_scale
from game.play.verdict import is_landing
from game.text.body_names import in_a_sentence
from game.text.quantities import DAY, HOUR, MINUTE, distance, duration, speed
from game.text.translation import N_, _, ngettext

_FLIGHTS_TRIED = 60
_MOST_EXTRA_DIGITS = 3

_MISTAKES = {
    Mistake.TOO_BIG: N_("Burn {} was too big."),
    Mistake.TOO_SMALL: N_("Burn {} was too small."),
    Mistake.WRONG_WAY: N_("Burn {} went the wrong way."),
    Mistake.TOO_EARLY: N_("Burn {} came too early."),
    Mistake.TOO_LATE: N_("Burn {} came too late."),
    Mistake.NOT_NEEDED: N_("Burn {} was not needed."),
}
_BOTH: dict[tuple[Mistake | None, Mistake], str] = {
    (Mistake.TOO_SMALL, Mistake.TOO_EARLY): N_("Burn {} was too small, and came too early."),
    (Mistake.TOO_SMALL, Mistake.TOO_LATE): N_("Burn {} was too small, and came too late."),
    (Mistake.TOO_BIG, Mistake.TOO_EARLY): N_("Burn {} was too big, and came too early."),
    (Mistake.TOO_BIG, Mistake.TOO_LATE): N_("Burn {} was too big, and came too late."),
    (Mistake.WRONG_WAY, Mistake.TOO_EARLY): N_("Burn {} went the wrong way, and came too early."),
    (Mistake.WRONG_WAY, Mistake.TOO_LATE): N_("Burn {} went the wrong way, and came too late."),
}
# For a puzzle: what is different about a way that wins, and not by how much or which way.
_DIFFERENCES = {
    **dict.fromkeys(
        (Mistake.TOO_BIG, Mistake.TOO_SMALL, Mistake.WRONG_WAY),
        N_("Burn {} is in a good place, but needs another size or direction."),
    ),
    **dict.fromkeys(
        (Mistake.TOO_EARLY, Mistake.TOO_LATE),
        N_("You can win with burn {} at another time."),
    ),
    Mistake.NOT_NEEDED: N_("You can win without burn {}."),
}
_MOTOR_DIFFERENCES = _DIFFERENCES | dict.fromkeys(
    (Mistake.TOO_BIG, Mistake.TOO_SMALL, Mistake.WRONG_WAY),
    N_("Burn {} is in a good place, but needs another motor, or the other direction."),
)
# Each is a boost and then a brake.
_AT_APSIS = {
    Apsis.PERIAPSIS: (
        N_("Boost about {size} at the closest point."),
        N_("Brake about {size} at the closest point."),
    ),
    Apsis.APOAPSIS: (
        N_("Boost about {size} at the farthest point."),
        N_("Brake about {size} at the farthest point."),
    ),
}
_THERE = N_("Boost about {size} there."), N_("Brake about {size} there.")
_EARLIER = N_("Boost about {size}, {time} earlier."), N_("Brake about {size}, {time} earlier.")
_LATER = N_("Boost about {size}, {time} later."), N_("Brake about {size}, {time} later.")
_ON_THE_CLOCK = (
    N_("Boost about {size}, {time} after the start."),
    N_("Brake about {size}, {time} after the start."),
)
_AT_THE_START = N_("Boost about {size} at the start."), N_("Brake about {size} at the start.")
_NOW = N_("Boost about {size} now."), N_("Brake about {size} now.")
_IN = N_("Boost about {size} in {time}."), N_("Brake about {size} in {time}.")


def blame_text(blame: Blame, lost: Flight) -> str:
    """Names the burn. In a puzzle it gives no figures, since the right burn is the idea."""
    if blame.unsettled:
        return _("Looking for the burn that lost it…")
    level, kept = blame.way.flight.level, blame.way.kept
    if blame.burn is None:
        cause = _("After burn {}, you waited too long.") if kept else _("No burn was made in time.")
        cause = cause.format(kept)
    elif level.secondaries and len(lost.burns) > kept + 1:
        # A later burn may be the one that lost it, since many ways among bodies are never found.
        cause = _("A way to win is known from before burn {}.").format(kept + 1)
    elif level.secondaries and blame.is_unlike and not level.needs_an_idea:
        cause = _("It went wrong at burn {}.").format(kept + 1)
    elif not level.needs_an_idea:
        pattern = _BOTH.get((blame.size_mistake, blame.mistake), _MISTAKES[blame.mistake])
        cause = _(pattern).format(kept + 1)
    elif blame.needs_adjusting and blame.mistake in (Mistake.TOO_BIG, Mistake.TOO_SMALL):
        return _("Burn {} is close to one that wins. Go back and adjust its size.").format(kept + 1)
    elif blame.needs_adjusting and blame.size_mistake:
        text = _("Burn {} is close to one that wins. Go back and adjust its time and its size.")
        return text.format(kept + 1)
    elif blame.needs_adjusting:
        return _("Burn {} is about the right size. Go back and adjust its time.").format(kept + 1)
    else:
        cause = _("It went wrong at burn {}.").format(kept + 1) if len(lost.burns) > 1 else ""
    if not level.needs_an_idea:
        advice = _remedy(blame)
    elif blame.burn:
        differences = _MOTOR_DIFFERENCES if level.craft.motors else _DIFFERENCES
        advice = _(differences[blame.mistake]).format(kept + 1)
    else:
        advice = _("Go back, and burn sooner.")
    return f"{cause} {advice}".strip()


def reminder_text(blame: Blame, now: float) -> str:
    """The same advice, for a player who has gone back to take it."""
    if not (right := blame.way.next_burn):
        return _("No more burns are needed. Fly on.")
    if same_instant(right.time, now):
        return _worded(_NOW, blame)
    return _worded(_IN, blame, right.time - now)


def _remedy(blame: Blame) -> str:
    made, right = blame.burn, blame.way.next_burn
    if right is None:
        return ""
    if made and same_instant(made.time, right.time):
        return _worded(_THERE, blame)
    orbit = blame.way.flight.coasts_after(blame.way.kept)[-1].orbit
    for apsis, patterns in _AT_APSIS.items():
        time = next_apsis(orbit, apsis, blame.time)
        if time is not None and math.isclose(time, right.time, rel_tol=1e-6):
            return _worded(patterns, blame)
    if made:
        patterns = _EARLIER if right.time < made.time else _LATER
        return _worded(patterns, blame, abs(right.time - made.time))
    return _worded(_ON_THE_CLOCK if right.time else _AT_THE_START, blame, right.time)


def _worded(patterns: tuple[str, str], blame: Blame, time: float = 0.0) -> str:
    right = blame.way.next_burn
    assert right is not None
    size = abs(right.delta_v)
    # With too few digits, the right size could read the same as the wrong one.
    differs = abs(size - abs(blame.burn.delta_v)) if blame.burn and patterns is _THERE else 0
    step = max(differs / 3, size / 1e5) if differs else math.inf
    level = blame.way.flight.level
    if not level.secondaries:  # There the coach's next advice gives the rest.
        step = min(step, _roughest_step(blame.way))
    scale = burn_scale(level, size, step)
    text = _(patterns[right.delta_v < 0]).format(size=scale(size), time=duration(time))
    last_unit = HOUR if time >= 3 * DAY else MINUTE if time >= HOUR else float(time > 0)
    shown = round(right.delta_v / scale.size, scale.decimals) * scale.size
    if level.secondaries and not _bears_rounding(blame.way, shown, last_unit / 2):
        return f"{text} {_('Expect to fine-tune it.')}"
    return text


@lru_cache(maxsize=4)
def _bears_rounding(way: Way, size: float, slack: float) -> bool:
    """Among several bodies, whether a way's next burn does at this size, a little early or late."""
    right, level = way.next_burn, way.flight.level
    assert right is not None
    burns = {Burn(max(right.time + side * slack, 0.0), size) for side in (-1, 1)}
    before = way.flight.plan[: right.index]
    return all(with_next_burn(way, b) or finished(level, (*before, b), 0.0) for b in burns)


@lru_cache(maxsize=2)
def _roughest_step(way: Way) -> float:
    """How far a way's next burn can be rounded and still win."""
    right = way.next_burn
    assert right is not None
    usual = burn_scale(way.flight.level, right.delta_v)
    steps = [usual.size / 10.0 ** (usual.decimals + more) for more in range(_MOST_EXTRA_DIGITS + 1)]
    for step in steps[:-1]:
        if with_next_burn(way, Burn(right.time, round(right.delta_v / step) * step)):
            return step
    return steps[-1]


def shortfall_text(flight: Flight, now: float) -> str:
    """What a lost flight lacks, with its size: fuel, time, or a reading that misses its band."""
    level, met = flight.level, len(flight.goal_times)
    is_wrecked = flight.outcome.is_mishap and not is_landing(flight)
    if met >= len(level.goals) or (is_wrecked and now >= flight.end_time):
        return _depth_text(flight)
    if is_wrecked and flight.outcome is Outcome.CRASHED:
        crash = _("This path crashes into {}.").format(in_a_sentence(flight.last_coast.centre.name))
        return crash if Skill.STEPS in level.assist.teach else f"{crash} {_depth_text(flight)}"
    if level.secondaries and (text := crossing_text(aim(flight, met))):
        return text
    readings, centre, approach = _last_readings(flight)
    missed = [each for each in readings if not each.met]
    lacks = "" if Skill.STEPS in level.assist.teach else _lacking(flight)  # It is too much to read.
    if len({(each.label, each.measure) for each in missed}) == 1:  # Of several alike, the worst.
        missed.sort(key=lambda each: -abs(each.error))
    if lacks and not any(abs(each.error) <= NEAR_MISS for each in missed[:1]):
        return lacks
    misses = (miss_text(level, centre, each, approach) for each in missed)
    if is_landing(flight):  # The place and the speed are separate faults.
        return " ".join(filter(None, (*misses, lacks)))
    return f"{next(filter(None, misses), '')} {lacks}".strip()


def _last_readings(flight: Flight) -> tuple[tuple[Reading, ...], Body, Approach | None]:
    met = len(flight.goal_times)
    if flight.level.secondaries:
        found = aim(flight, met)
        return found.readings, found.arc.centre, None
    arc, since = flight.coasting_on, flight.goal_start(met)
    goal = flight.goal_on(met, flight.last_coast)
    arcs = [arc.between(min(max(arc.start, since), arc.end), arc.end)]
    if meeting := goal.meeting:
        arcs += [a.between(max(a.start, since), a.end) for a in flight.coasts[:-1] if a.end > since]
        nearest = min(arcs, key=lambda each: meeting.approach(each).distance)
        return goal.readings(nearest), arc.centre, meeting.approach(nearest)
    return goal.readings(arcs[0]), arc.centre, None


def _depth_text(flight: Flight) -> str:
    arc = flight.last_coast
    if flight.outcome is not Outcome.CRASHED:
        return ""
    depth = distance(arc.surface - arc.orbit.periapsis)
    return _("The path dips {} below the surface.").format(depth)


def _lacking(flight: Flight) -> str:
    """How far past the limits the ways that closed forms give would go."""
    level = flight.level
    if level.secondaries or not flight.burns or flight.delta_v >= level.craft.fuel * (1 - 1e-9):
        return ""
    ways = [way.flight for way in quick_ways(_unlimited(level), flight.plan, 0, (), _FLIGHTS_TRIED)]
    if affordable := [way for way in ways if way.delta_v <= level.craft.fuel]:
        best = min(affordable, key=lambda way: way.end_time)
        count, late = len(best.burns) - len(flight.burns), best.end_time - level.time_limit
        text = ngettext(
            "{count} more burn could reach the goal, but {time} after the deadline.",
            "{count} more burns could reach the goal, but {time} after the deadline.",
            count,
        )
        if not count:
            text = _("This path reaches the goal {time} after the deadline.")
        return text.format(count=count, time=duration(late)) if late > 0 else ""
    if not ways:
        return ""
    best = min(ways, key=lambda way: way.delta_v)
    count = len(best.burns) - len(flight.burns)
    text = ngettext(
        "{count} more burn could reach the goal, but the tank is {fuel} short.",
        "{count} more burns could reach the goal, but the tank is {fuel} short.",
        count,
    )
    return text.format(count=count, fuel=speed(best.delta_v - level.craft.fuel))


@lru_cache(maxsize=2)
def _unlimited(level: Level) -> Level:
    """With no hazards either, which would be slow to search for without a deadline."""
    craft = replace(level.craft, fuel=math.inf)
    return replace(level, craft=craft, time_limit=math.inf, hazards=())
