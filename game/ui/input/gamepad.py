"""Gamepads, plugged in at any time. SDL gives the buttons of every make the same names."""

from contextlib import suppress

import pygame
from pygame._sdl2 import controller

from game.ui.input.actions import Action, Event, Interrupted, Press, Release

_BUTTONS = {
    pygame.CONTROLLER_BUTTON_DPAD_UP: Action.UP,
    pygame.CONTROLLER_BUTTON_DPAD_DOWN: Action.DOWN,
    pygame.CONTROLLER_BUTTON_DPAD_LEFT: Action.LEFT,
    pygame.CONTROLLER_BUTTON_DPAD_RIGHT: Action.RIGHT,
    pygame.CONTROLLER_BUTTON_A: Action.CONFIRM,
    pygame.CONTROLLER_BUTTON_B: Action.BACK,
    pygame.CONTROLLER_BUTTON_X: Action.UNDO,
    pygame.CONTROLLER_BUTTON_Y: Action.NEW_MARKER,
    pygame.CONTROLLER_BUTTON_LEFTSHOULDER: Action.STOP_EARLIER,
    pygame.CONTROLLER_BUTTON_RIGHTSHOULDER: Action.STOP_LATER,
    pygame.CONTROLLER_BUTTON_START: Action.PAUSE,
    pygame.CONTROLLER_BUTTON_BACK: Action.FOCUS,
    pygame.CONTROLLER_BUTTON_LEFTSTICK: Action.NEXT,
    pygame.CONTROLLER_BUTTON_RIGHTSTICK: Action.FRAME,
}
_AXES: dict[int, tuple[Action | None, Action]] = {
    pygame.CONTROLLER_AXIS_LEFTX: (Action.LEFT, Action.RIGHT),
    pygame.CONTROLLER_AXIS_LEFTY: (Action.UP, Action.DOWN),
    pygame.CONTROLLER_AXIS_RIGHTX: (Action.PAN_LEFT, Action.PAN_RIGHT),
    pygame.CONTROLLER_AXIS_RIGHTY: (Action.PAN_UP, Action.PAN_DOWN),
    pygame.CONTROLLER_AXIS_TRIGGERLEFT: (None, Action.DOWN),
    pygame.CONTROLLER_AXIS_TRIGGERRIGHT: (None, Action.UP),
}
# Axis values, out of 32,767. The gap between the two keeps a trembling stick from tapping.
_PRESSED_PAST, _RELEASED_WITHIN = 20_000, 12_000


def listen_for_gamepads() -> None:
    """Starts SDL's gamepad support. Pads that are already plugged in then send their events too."""
    with suppress(pygame.error):
        controller.init()


class Gamepads:
    def __init__(self) -> None:
        self._open: list[controller.Controller] = []
        self._leaning: dict[tuple[int, int], Action] = {}

    def translate(self, event: pygame.Event) -> Event | None:
        match event.type:
            case pygame.CONTROLLERDEVICEADDED:
                with suppress(pygame.error):  # It may be gone again already.
                    self._open.append(controller.Controller(event.device_index))
            case pygame.CONTROLLERDEVICEREMOVED:
                self._open = [pad for pad in self._open if pad.attached()]
                self.forget()
                return Interrupted()
            case pygame.CONTROLLERBUTTONDOWN:
                return Press(_BUTTONS.get(event.button))
            case pygame.CONTROLLERBUTTONUP if event.button in _BUTTONS:
                return Release(_BUTTONS[event.button])
            case pygame.CONTROLLERAXISMOTION if event.axis in _AXES:
                return self._lean((event.instance_id, event.axis), event.value)
        return None

    def forget(self) -> None:
        self._leaning.clear()

    def _lean(self, key: tuple[int, int], value: int) -> Event | None:
        action, held = _AXES[key[1]][value > 0], self._leaning.get(key)
        if held and (abs(value) < _RELEASED_WITHIN or action is not held):
            return Release(self._leaning.pop(key))
        if action and not held and abs(value) > _PRESSED_PAST:
            self._leaning[key] = action
            return Press(action)
        return None
