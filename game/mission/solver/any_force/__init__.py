"""The solver for any force law and any goal. It needs only a `Trajectory` and the readings."""
