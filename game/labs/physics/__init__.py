"""The mechanics that only the labs use. Units are SI, as in `game.physics`."""
