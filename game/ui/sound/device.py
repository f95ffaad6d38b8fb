"""pygame's mixer, for a machine that may have no sound, or may lose it."""

import ctypes
import os
import sys
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

import numpy as np
import pygame
from pygame._sdl2 import audio, sdl2

from game.ui.sound.waves import RATE, Wave

_BUFFER = 1024
_FADE_MILLISECONDS = 150
_CUES_KEPT, _BLOCKS_KEPT = 16, 6
_IN_USE = threading.Lock()  # There is one mixer, and it must not be closed under another thread.


class Device:
    """The sound device. After any error it stays silent, and does not try again."""

    def __init__(self) -> None:
        self.failed = not pygame.mixer  # pygame's stand-in for a missing module is false.
        self._opened = False
        self._sounding: list[tuple[pygame.mixer.Channel, float]] = []
        # pygame-ce 2.5.6 frees a finished sound on SDL's thread while its channel still lists it,
        # and a look at the channel then frees it twice. So the last reference is always ours.
        self._cues: deque[pygame.mixer.Sound] = deque(maxlen=_CUES_KEPT)
        self._blocks: deque[pygame.mixer.Sound] = deque(maxlen=_BLOCKS_KEPT)

    def open(self) -> bool:
        if not self.failed:
            with self._using():
                if not pygame.mixer.get_init():
                    _quieten_drivers()
                    with _without_stderr():
                        _require_a_device()
                        pygame.mixer.init(RATE, -16, 1, _BUFFER, allowedchanges=0)
                    pygame.mixer.set_reserved(1)  # For the stream.
                    self._opened = True
        return not self.failed

    def play(self, wave: Wave, room: float) -> None:
        """Plays a sound, unless the peaks of all that are playing would exceed `room`."""
        with self._using():
            self._sounding = [each for each in self._sounding if each[0].get_busy()]
            peak = float(np.abs(wave).max())
            fits = peak + sum(other for _channel, other in self._sounding) <= room
            if fits and (channel := _sound(wave, self._cues).play()):
                self._sounding.append((channel, peak))

    def hush(self) -> None:
        with self._using():
            sounding, self._sounding = self._sounding, []
            for channel, _peak in sounding:
                channel.fadeout(_FADE_MILLISECONDS)

    def wants_block(self) -> bool:
        with self._using():
            channel = pygame.mixer.Channel(0)
            # pygame never starts a sound that was queued just as the one before it ran out.
            # `get_busy` cannot tell: it is also false during an ordinary handover.
            if channel.get_sound() is None and (stranded := channel.get_queue()):
                channel.play(stranded)
            return channel.get_queue() is None
        return False

    def stream(self, block: Wave) -> None:
        """Queues a block of samples to follow the one before with no gap."""
        with self._using():
            pygame.mixer.Channel(0).queue(_sound(block, self._blocks))

    def close(self) -> None:
        if self._opened:
            with self._using():
                pygame.mixer.quit()
        self._opened, self._sounding = False, []

    @contextmanager
    def _using(self) -> Iterator[None]:
        try:
            with _IN_USE:
                yield
        except pygame.error:
            self.failed = True


def _sound(wave: Wave, kept: "deque[pygame.mixer.Sound]") -> "pygame.mixer.Sound":
    kept.append(pygame.mixer.Sound(buffer=np.round(wave * 32767).astype(np.int16).tobytes()))
    return kept[-1]


def _require_a_device() -> None:
    """Raises pygame.error if Windows lists no device, as SDL would wait eight seconds for one.

    A thread could not hide that wait, since pygame holds the interpreter's lock throughout.
    """
    if sys.platform == "win32":
        names: list[str] = []
        with suppress(sdl2.error):
            sdl2.init_subsystem(sdl2.INIT_AUDIO)
            names = audio.get_audio_device_names(False)
        pygame.mixer.quit()  # Its `init` opens nothing if SDL's sound is already started.
        if not names:
            raise pygame.error


def _quieten_drivers() -> None:
    """Stops SDL and ALSA from reporting on stderr a device that runs dry or is unplugged."""
    os.environ.setdefault("SDL_LOGGING", "audio=quiet")
    if sys.platform == "linux":
        with suppress(OSError, AttributeError):
            # The handler runs on SDL's thread, so it is a C function that changes nothing.
            ctypes.CDLL("libasound.so.2").snd_lib_error_set_handler(ctypes.CDLL(None).getpid)


@contextmanager
def _without_stderr() -> Iterator[None]:
    """Silences the stderr descriptor, since each driver that SDL tries may write to it."""
    with ExitStack() as stack:
        with suppress(OSError, AttributeError):  # There may be no stderr to begin with.
            sys.stderr.flush()
            kept = os.dup(2)
            stack.callback(os.close, kept)
            stack.callback(os.dup2, kept, 2)
            nowhere = os.open(os.devnull, os.O_WRONLY)
            stack.callback(os.close, nowhere)
            os.dup2(nowhere, 2)
        yield
