"""What Help says in the editor."""

from game.text.translation import N_
from game.ui.widgets.help import BUTTON_KEYS, CAMERA_KEYS, Ctrl, Guide

GUIDE = Guide(
    N_("Mission editor"),
    {
        N_("Mission"): (
            (Ctrl("T"), N_("Test flight")),
            (Ctrl("S"), N_("Save")),
            (Ctrl("N"), N_("New mission")),
            (Ctrl("Z"), Ctrl("Y"), N_("Undo and redo")),
            (N_("Del"), N_("Remove the chosen part")),
        ),
        N_("Controls"): (*BUTTON_KEYS, ("↑", "↓", N_("Step the value being typed"))),
        N_("Look"): CAMERA_KEYS,
    },
)
