"""The sounds that go on: a hold's rumble and the speed tone, made a block at a time."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from game.ui.sound.waves import RATE, Wave, noise

BLOCK = 4096  # 93 ms. A busy machine may be this late with the next one, and leave no gap.
RUMBLE_PEAK, TONE_PEAK = 0.2, 0.1

_USUAL_PITCH, _LOWEST, _HIGHEST = 440.0, 110.0, 1760.0
_RAMP = np.arange(1, BLOCK + 1) / BLOCK
_FADE = np.sin(_RAMP * math.pi / 2) ** 2


class Mix(NamedTuple):
    rumble: float = 0.0  # Loudness, from 0 to 1.
    tone: float = 0.0
    pitch: float = _USUAL_PITCH

    @property
    def is_audible(self) -> bool:
        return self.rumble > 0 or self.tone > 0


def pitch_for(relative_speed: float) -> float:
    """The pitch rises an octave for four times the speed, to fit a laptop's speaker."""
    return min(max(_USUAL_PITCH * math.sqrt(relative_speed), _LOWEST), _HIGHEST)


class ContinuousSound:
    def __init__(self) -> None:
        self.mix = Mix()  # As the last block ended.
        self._phase = 0.0
        self._samples = 0

    def block(self, wanted: Mix) -> Wave:
        """The next block of samples.

        It starts where the last one ended, and slides to the wanted mix.
        """
        was = self.mix if self.mix.tone else self.mix._replace(pitch=wanted.pitch)
        now = self.mix = wanted if wanted.tone else wanted._replace(pitch=was.pitch)
        pitch = was.pitch * (now.pitch / was.pitch) ** _RAMP
        phase = self._phase + np.cumsum(pitch) * (math.tau / RATE)
        # The octave above lets a small speaker hint at a note that is too low for it.
        tone = 0.8 * np.sin(phase) + 0.2 * np.sin(2 * phase)
        rumble = _rumble().take(self._samples + np.arange(BLOCK), mode="wrap")
        self._phase, self._samples = phase[-1] % math.tau, (self._samples + BLOCK) % len(_rumble())
        block: Wave = TONE_PEAK * tone * (was.tone + (now.tone - was.tone) * _FADE)
        block += RUMBLE_PEAK * rumble * (was.rumble + (now.rumble - was.rumble) * _FADE)
        return block


@cache
def _rumble() -> Wave:
    return noise(2.0, 60, 260)
