"""Level and plan files, and the missions that the campaign and the player have."""
