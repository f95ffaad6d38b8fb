"""What the text report and the printed page both say of a flight's motors, zones and challenges."""

from collections import Counter
from collections.abc import Iterable, Iterator

from game.mission.flight import Flight
from game.mission.score import challenges_met
from game.text.quantities import duration, speed
from game.text.translation import _


def challenge_facts(flight: Flight, *, previewed: bool = True) -> list[tuple[str, str]]:
    met = challenges_met(flight, previewed=previewed)
    return [(_("Challenge met"), _(challenge.title)) for challenge in met]


def allowance_facts(flight: Flight) -> Iterator[tuple[str, str]]:
    """Yields a label and a value for the motors, and for each zone that allows some time."""
    level = flight.level
    if motors := level.craft.motors:
        left = level.craft.motors_left(burn.delta_v for burn in flight.burns)
        yield _("Motors"), _listed(motors)
        yield _("Motors left"), _listed(left) or "—"
    for zone in level.keep_out_zones:
        if zone.max_time:
            used = duration(flight.time_inside(zone, flight.end_time))
            text = _("{used} of {allowed}").format(used=used, allowed=duration(zone.max_time))
            yield _("Time in {}").format(zone.label), text


def _listed(motors: Iterable[float]) -> str:
    counts = Counter(sorted(motors, reverse=True))
    return "; ".join(f"{n} × {speed(size)}" if n > 1 else speed(size) for size, n in counts.items())


def centre_rows(flight: Flight) -> list[tuple[str, str, str]]:
    """The bodies that the figures at the start and the end are about, if there is a choice."""
    first, last = (_(arc.centre.name) for arc in (flight.coasts[0], flight.last_coast))
    return [(_("Round"), first, last)] if flight.level.secondaries else []


def crossing_rows(flight: Flight) -> list[tuple[str, str, str]]:
    """A heading and a row for each crossing, or nothing if there is none."""
    rows = [
        (str(number), duration(time), f"{_(left.name)} → {_(entered.name)}")
        for number, (time, left, entered) in enumerate(flight.crossings, 1)
    ]
    return [(_("Crossing"), _("Time"), _("Pulled by")), *rows] if rows else []
