"""Internal. Drawing, input, sound, menus and the flight screen. No layer below uses pygame."""

import importlib
import os

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")  # Standard output holds only results.

if not getattr(importlib.import_module("pygame"), "IS_CE", False):
    raise ModuleNotFoundError("plain pygame is installed in its place", name="pygame-ce")
