"""Flying a mission with nobody at the buttons: for the attract loop, and to vet staff's choices."""

from collections.abc import Iterable

from game.files.campaign import Mission
from game.files.faults import Fault, FileError
from game.mission.flight import Outcome
from game.mission.level import Level
from game.play.kiosk.sortie import Sortie, Stage
from game.text.translation import _

LONGEST_MISSION = 45  # Seconds, as the autopilot flies it.
_PRESS_AFTER, _RELEASE_AFTER = 0.9, 0.6  # Slow enough for an onlooker to follow.
_STEP = 0.2


def autopilot(sortie: Sortie, seconds: float) -> None:
    """Advances a flight, pressing and releasing just as the pointing hand asks a visitor to."""
    if sortie.stage is Stage.READY and sortie.seconds >= _PRESS_AFTER:
        sortie.press(sortie.wanted)
    elif sortie.stage is Stage.AT_GOAL and sortie.seconds >= _RELEASE_AFTER:
        sortie.release(sortie.wanted)
    sortie.tick(seconds)


def vet(missions: Iterable[Mission]) -> None:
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
    sortie = Sortie(level)
    if sortie.route.outcome is not Outcome.WON or sortie.route.fault or not sortie.route.burns:
        return _("the hand needs a [[solution]] that burns and wins; prograde solve can find one")
    for _step in range(round(LONGEST_MISSION / _STEP)):
        autopilot(sortie, _STEP)
        if sortie.stage is Stage.WON:
            return None
    return _("two buttons do not win it within {} seconds").format(LONGEST_MISSION)
