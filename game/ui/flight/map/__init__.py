"""The map: a camera, and everything that is drawn where it is in space."""
