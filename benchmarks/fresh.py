"""Running the game in a fresh process, as a player would start it."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
SIZE = "1920x1080"

Environment = dict[str, str]

_RETURNING_PLAYER = """
from game.files.levels.campaign import campaign
from game.files.saves.saved import BestFlight, SavedData, data_folder
saved = SavedData(data_folder())
saved.change_settings(language="de", volume=0.5)
for mission in campaign()[:-1]:
    saved.record(mission.key, BestFlight.of(1, 1e5, mission.level.solution))
"""


@contextmanager
def returning_player() -> Iterator[Environment]:
    """They play in German, and have won all but the last mission. Byte code is cached."""
    with tempfile.TemporaryDirectory() as scratch:
        environment = {
            "PYTHONPYCACHEPREFIX": str(Path(scratch, "code")),
            "SDL_AUDIODRIVER": "dummy",
            **os.environ,
            "PYGAME_HIDE_SUPPORT_PROMPT": "1",
            "PROGRADE_HOME": str(Path(scratch, "home")),
        }
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        if sys.platform == "linux" and not environment.keys() & {"DISPLAY", "WAYLAND_DISPLAY"}:
            environment.setdefault("SDL_VIDEODRIVER", "dummy")
        python(environment, "-c", _RETURNING_PLAYER)
        yield environment


def python(environment: Environment, *words: str) -> str:
    """Gives what it printed."""
    command = [sys.executable, *words]
    return subprocess.check_output(command, env=environment, cwd=ROOT, text=True)


def follow(environment: Environment, module: str, script: str) -> Any:
    """Gives what the script, a generator in a module of this package, returns."""
    code = (
        "from game.cli.main import set_up_process; set_up_process()\n"
        "from benchmarks.tour import play\n"
        f"from benchmarks.{module} import {script}\n"
        f"play({script})"
    )
    return json.loads(python(environment, "-c", code))
