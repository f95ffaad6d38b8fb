"""How the miss changes with one burn's time and size, worked out a little in each frame."""
