"""The flight screen. Start reading at `screen.py`."""
