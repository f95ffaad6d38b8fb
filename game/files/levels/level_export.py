"""Writing a free flight as a level file."""

from pathlib import Path

from game.files.levels.campaign import Mission
from game.files.levels.own_levels import add_level
from game.files.toml.document import FORMAT
from game.files.toml.writing import toml_text
from game.mission.level import Level


def save_free_flight(level: Level, data_folder: Path) -> Path:
    """Saves a start round a built-in body among the player's levels. Raises OSError.

    Every digit is written, so that it loads as the very same orbit.
    """
    start, name = level.start, f"sandbox-{level.primary.name.lower()}"
    orbit = {"position": _vector(start.position, "m"), "velocity": _vector(start.velocity, "m/s")}
    tables = {
        "format": FORMAT,
        "title": level.title,
        "briefing": level.briefing,
        "primary": {"body": level.primary.name},
        "craft": {"mass": f"{level.craft.mass!r} kg", "orbit": orbit},
    }
    return add_level(Mission(name, Path(f"{name}.toml"), text=toml_text(tables)), data_folder)


def _vector(vector: complex, unit: str) -> list[str]:
    return [f"{float(part)!r} {unit}" for part in (vector.real, vector.imag)]
