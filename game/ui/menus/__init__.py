"""The title, the lists of missions, the settings, and the menus over a flight."""
