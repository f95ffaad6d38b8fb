"""Flying a mission with nobody at the buttons: for the attract loop, and to vet staff's choices."""

from collections.abc import Iterable

from game.files.faults import Fault, FileError
from game.files.levels.campaign import Mission
from game.kiosk.model.guided_flight import GuidedFlight, Stage
from game.mission.flight import Outcome
from game.mission.level import Level
from game.text.translation import _

LONGEST_MISSION = 45  # Seconds, as the autopilot flies it.
_PRESS_AFTER, _RELEASE_AFTER = 0.9, 0.6  # Slow enough for an onlooker to follow.
_STEP = 0.2


def autopilot(guided_flight: GuidedFlight, seconds: float) -> None:
    """Advances a flight, pressing and releasing just as the pointing hand asks a visitor to."""
    if guided_flight.stage is Stage.READY and guided_flight.seconds >= _PRESS_AFTER:
        guided_flight.press(guided_flight.wanted)
    elif guided_flight.stage is Stage.AT_GOAL and guided_flight.seconds >= _RELEASE_AFTER:
        guided_flight.release(guided_flight.wanted)
    guided_flight.tick(seconds)


def check_playable(missions: Iterable[Mission]) -> None:
    """Raises FileError for any missions that a visitor could not win with two buttons."""
    faults = [
        Fault(str(mission.path), "", _("cannot be used in the exhibit: {}").format(cause))
        for mission in dict.fromkeys(missions)
        if (cause := _objection(mission.level))
    ]
    if faults:
        raise FileError(*faults)


def _objection(level: Level) -> str | None:
    if not level.goals:
        return _("it has no goal")
    guided_flight = GuidedFlight(level)
    if (
        guided_flight.route.outcome is not Outcome.WON
        or guided_flight.route.fault
        or not guided_flight.route.burns
    ):
        return _("the hand needs a [[solution]] that burns and wins; prograde solve can find one")
    for _step in range(round(LONGEST_MISSION / _STEP)):
        autopilot(guided_flight, _STEP)
        if guided_flight.stage is Stage.WON:
            return None
    return _("two buttons do not win it within {} seconds").format(LONGEST_MISSION)
