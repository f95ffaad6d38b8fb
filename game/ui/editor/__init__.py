"""The mission editor's screen."""
