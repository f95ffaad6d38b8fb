"""The panels round the map. Each reads a frame and draws into a box."""
