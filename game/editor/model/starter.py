"""What a new mission opens as: a Hohmann transfer, already sound and winnable."""

from game.files.toml.document import FORMAT
from game.files.toml.writing import toml_text
from game.text.translation import N_, _

SAMPLE_TEXTS = {
    "title": N_("My mission"),
    "briefing": N_("Reach the goal, and use as little fuel as you can."),
}


def starter_text() -> str:
    ring = dict.fromkeys(("periapsis_altitude", "apoapsis_altitude"), "12000 km")
    return toml_text(
        {
            "format": FORMAT,
            **{key: _(text) for key, text in SAMPLE_TEXTS.items()},
            "primary": {"body": "Earth"},
            "craft": {"orbit": {"altitude": "2000 km"}},
            "goal": [{"kind": "orbit", **ring, "tolerance": "3 %"}],
            "solution": [
                {"at": "0 s", "delta_v": "1186.9 m/s"},
                {"at": "apoapsis", "delta_v": "971.6 m/s"},
            ],
        }
    )
