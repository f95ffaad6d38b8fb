"""The mission editor's screen. Start reading at `screen.py`."""
