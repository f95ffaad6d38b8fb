"""Internal. The labs. Each has a file in `model` and one in `view`, and may use `physics`."""
