"""Keyboard, pointer and gamepad, turned into the game's own events."""
