"""Internal. The commands, one to a file, and what they share."""
