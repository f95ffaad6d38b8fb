"""The exhibit's log, for staff: nobody is there to read an error when it happens."""

import sys
from contextlib import suppress
from datetime import datetime
from pathlib import Path

_MOST_BYTES = 1_000_000


class ErrorLog:
    def __init__(self, folder: Path) -> None:
        self.path = folder / "errors.log"
        self._last = ""

    def write(self, text: str) -> None:
        """Appends a line, and never raises. An error that recurs in every frame is written once."""
        if text == self._last:
            return
        self._last = text
        entry = f"{datetime.now():%Y-%m-%d %H:%M:%S} {text.rstrip()}\n"
        with suppress(OSError):
            print(entry, end="", file=sys.stderr)
        with suppress(OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if self.path.exists() and self.path.stat().st_size > _MOST_BYTES:
                self.path.replace(self.path.with_suffix(".old.log"))
            with self.path.open("a", encoding="utf-8", errors="replace") as file:
                file.write(entry)
