"""A flight as one page for a report, drawn with no window, and its export from the game."""
