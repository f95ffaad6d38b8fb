"""The exhibit without its window: guided missions, a visitor's run, scores and timers."""
