"""The scenes that a won mission can end with."""

from enum import Enum

from game.text.translation import N_


class Finale(Enum):
    """By the names that level files use. None of them changes how a plan flies."""

    SPLASHDOWN = "splashdown"
    TOUCHDOWN = "touchdown"
    AIRBAGS = "airbags"
    IMPACT = "impact"
    DOCKING = "docking"
    ALONGSIDE = "alongside"
    FLYPAST = "flypast"
    BEACONS = "beacons"
    LAP = "lap"
    RISE = "rise"
    PHOTOGRAPHS = "photographs"
    RELAY = "relay"
    DISH = "dish"
    FAREWELL = "farewell"
    SUN_DIVE = "sun-dive"
    NUDGE = "nudge"


FINALE_NAMES = {
    Finale.SPLASHDOWN: N_("Splashdown"),
    Finale.TOUCHDOWN: N_("Touchdown"),
    Finale.AIRBAGS: N_("Airbags"),
    Finale.IMPACT: N_("Impact"),
    Finale.DOCKING: N_("Docking"),
    Finale.ALONGSIDE: N_("Alongside"),
    Finale.FLYPAST: N_("Fly-past"),
    Finale.BEACONS: N_("Beacons"),
    Finale.LAP: N_("One lap"),
    Finale.RISE: N_("Horizon"),
    Finale.PHOTOGRAPHS: N_("Photographs"),
    Finale.RELAY: N_("Relay"),
    Finale.DISH: N_("Dish"),
    Finale.FAREWELL: N_("Farewell"),
    Finale.SUN_DIVE: N_("Sun dive"),
    Finale.NUDGE: N_("Nudge"),
}
