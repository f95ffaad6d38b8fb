"""Internal. The running game: its window, main loop, stack of screens, start-up and signals."""
