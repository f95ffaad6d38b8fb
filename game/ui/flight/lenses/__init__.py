"""The lenses, one to a file. Each reads the flight, and draws on the map or on a card."""
