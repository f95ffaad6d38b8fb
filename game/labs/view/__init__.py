"""The labs' screens, one to a file. Each draws a model from `game.labs.model`."""
