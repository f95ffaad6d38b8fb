"""The player's progress and settings, and the JSON files that keep them."""
