"""What every screen is built from: the `Screen` class, buttons, controls and dialogs."""
