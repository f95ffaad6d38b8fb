"""Writing a free flight as a level file."""

from pathlib import Path

from game.files.levels.campaign import Mission
from game.files.levels.own_levels import add_level
from game.files.toml.document import FORMAT
from game.files.toml.writing import toml_text
from game.mission.level import Level
from game.physics.trajectory import Trajectory


def save_free_flight(level: Level, data_folder: Path) -> Path:
    """Saves a start among built-in bodies to the player's levels. Raises OSError.

    Every digit is written, so that it loads as the very same orbit.
    """
    name = f"sandbox-{level.primary.name.lower()}"
    around = {"around": level.home.name} if level.home.parent else {}
    moons = [{"body": m.name, "orbit": _state(m.orbit)} for m in level.secondaries if m.orbit]
    tables = {
        "format": FORMAT,
        "title": level.title,
        "briefing": level.briefing,
        "primary": {"body": level.primary.name},
        "craft": {"mass": f"{level.craft.mass!r} kg", **around, "orbit": _state(level.start)},
        "secondary": moons,
    }
    return add_level(Mission(name, Path(f"{name}.toml"), text=toml_text(tables)), data_folder)


def _state(orbit: Trajectory) -> dict[str, list[str]]:
    return {"position": _vector(orbit.position, "m"), "velocity": _vector(orbit.velocity, "m/s")}


def _vector(vector: complex, unit: str) -> list[str]:
    return [f"{float(part)!r} {unit}" for part in (vector.real, vector.imag)]
