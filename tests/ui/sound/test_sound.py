"""What is noticed, what it sounds like, and silence where there can be no sound."""

import math
import os
import subprocess
import sys
import threading
import weakref
from dataclasses import replace
from unittest.mock import Mock

import numpy as np
import pygame
import pytest

from game.files.saves.saved import Settings
from game.mission.plan import Burn
from game.physics.trajectory import Apsis
from game.play.burn_edit import Axis
from game.play.clock import Mode
from game.play.cues import Cue, CueDetector, is_holding, relative_speed
from game.play.flight_view import flight_view
from game.play.planner import Planner
from game.play.session import Session
from game.ui.sound import speaker as speaker_module
from game.ui.sound.device import Device
from game.ui.sound.drone import ContinuousSound, Mix, pitch_for
from game.ui.sound.speaker import Speaker
from game.ui.sound.waves import wave_for
from tests.support.levels import built_in, circle_goal, make_level, table

RATE = 44100
ELLIPSE = 'periapsis = "7000 km", apoapsis = "28000 km"'
LOUD = Settings(volume=1, speed_tone=True)


def heard(listener, seconds=0.0, until=lambda: False):
    cues = listener.notice()
    for _ in range(round(seconds * 20)):
        if until():
            break
        listener.session.tick(0.05)
        cues += listener.notice()
    return cues


def loudest_frequency(wave):
    spectrum = np.abs(np.fft.rfft(wave * np.hanning(len(wave)), RATE * 2))
    return spectrum.argmax() / 2


def clicks(wave):
    """A step shows at least three times over in the fourth difference. Low notes vanish in it."""
    return np.abs(np.diff(np.pad(wave, 4), 4)).max() > 0.004


@pytest.fixture
def won():
    session = Session(built_in("raise-the-far-side"))
    listener = CueDetector(session)
    session.throttle.begin_burn(1)
    assert is_holding(session)
    assert heard(listener, 10, until=lambda: flight_view(session).on_target) == [Cue.ON_TARGET]
    assert heard(listener, 0.3) == []
    session.throttle.release()
    assert not is_holding(session)
    assert heard(listener) == [Cue.BURN]
    assert heard(listener, 2) == [Cue.WIN]
    return session, listener


def test_undo_redo_and_seeking_repeat_nothing(won):
    session, listener = won
    for step in (session.undo, session.redo, session.skip_back, session.skip, session.undo):
        step()
        assert heard(listener, 0.7) == []


def test_a_flight_that_is_flown_again_is_heard_again(won):
    session, listener = won
    session.rewind()
    assert heard(listener, 1) == [Cue.WIN, Cue.BURN]


def test_a_session_met_after_its_win_is_silent(won):
    assert heard(CueDetector(won[0]), 0.5) == []


def test_a_cancelled_hold_does_not_fire():
    session = Session(make_level())
    listener = CueDetector(session)
    session.throttle.begin_burn(1)
    assert heard(listener, 0.5) == []
    session.throttle.cancel()
    assert heard(listener, 0.5) == []


def test_a_crash_is_heard_once_however_often_it_is_jumped_to():
    session = Session(make_level(), (Burn(60.0, -1000),))
    listener = CueDetector(session)
    for time, cues in ((1e5, [Cue.CRASH, Cue.BURN]), (0, []), (1e5, [])):
        session.seek(time)
        assert heard(listener, 0.1) == cues


def test_a_goal_on_the_way_is_not_the_win():
    far = table("goal", kind="orbit", apoapsis="14000 km", tolerance="1 %")
    # Hohmann's two burns from 7,000 km to 14,000 km, by vis-viva.
    plan = (Burn(60.0, 1167.4), Burn(Apsis.APOAPSIS, 979.1))
    session = Session(make_level(far + circle_goal("14000 km")), plan)
    cues = heard(CueDetector(session), 30, until=lambda: session.ending)
    assert cues == [Cue.GOAL, Cue.BURN, Cue.WIN, Cue.BURN]


def test_a_hold_near_an_apsis_snaps():
    session = Session(make_level(orbit=ELLIPSE))
    listener = CueDetector(session)
    session.clock.jump(session.level.start.period / 2 - 0.2 * session.playback.rate)
    session.throttle.begin_burn(1)
    assert heard(listener, 0.5) == [Cue.SNAP]


def test_a_marker_snaps_each_time_it_is_dragged_onto_an_apsis():
    session = Session(make_level(orbit=ELLIPSE))
    listener, planner, half = CueDetector(session), Planner(session), session.level.start.period / 2
    planner.place(half / 2)
    drag = planner.begin(Axis.TIME)
    for time, cues in ((half, [Cue.SNAP]), (half, []), (0.9 * half, []), (half, [Cue.SNAP])):
        drag.set(time)
        assert heard(listener) == cues
    for step in (planner.release, session.undo, session.redo):
        step()
        assert heard(listener) == []


def test_keplers_second_law_can_be_heard():
    """Four times as far is a quarter of the speed, and so an octave lower."""
    session, pitches = Session(make_level(orbit=ELLIPSE)), []
    for time in (0, session.level.start.period / 2):
        session.clock.jump(time)
        drone, mix = ContinuousSound(), Mix(tone=1, pitch=pitch_for(relative_speed(session)))
        pitches.append(loudest_frequency(np.concatenate([drone.block(mix) for _ in range(6)])))
    assert pitches[0] / pitches[1] == pytest.approx(2, rel=0.005)


@pytest.mark.parametrize("mode", [Mode.PAUSED, Mode.WAITING])
def test_a_stopped_clock_has_no_speed(mode):
    session = Session(make_level())
    assert relative_speed(session) == pytest.approx(1)
    session.clock.mode = mode
    assert relative_speed(session) is None


@pytest.mark.parametrize("cue", Cue)
def test_each_sound_is_short_and_neither_clicks_nor_clips(cue):
    wave = wave_for(cue)
    assert len(wave) < 1.5 * RATE
    assert 0.1 < np.abs(wave).max() < 0.5
    assert not clicks(wave)


def test_the_drone_never_clicks():
    tones = [Mix(tone=1, pitch=pitch_for(speed)) for speed in (1, 1e-9, 1e9, 0.3)]
    mixes = [*tones, Mix(tone=0.2), *[Mix(rumble=1)] * 25, tones[2], Mix(), tones[1], Mix()]
    drone = ContinuousSound()
    assert not clicks(np.concatenate([drone.block(mix) for mix in mixes]))
    assert clicks(ContinuousSound().block(tones[0]) + 0.01)


class Recorder(Device):
    def __init__(self):
        super().__init__()
        self.played, self.blocks = [], []

    def open(self):
        return True

    def play(self, wave, room):
        self.played.append(wave)

    def wants_block(self):
        return True

    def stream(self, block):
        self.blocks.append(block)


def record(monkeypatch, settings, covered=False):
    recorder, session = Recorder(), Session(make_level(), (Burn(1.0, 10),))
    monkeypatch.setattr(speaker_module, "Device", lambda: recorder)
    speaker = Speaker()
    speaker.follow(session, replace(settings, speed_tone=False))
    session.tick(0.1)
    speaker.follow(None if covered else session, settings)
    speaker.close()
    return recorder


def test_volume_mute_and_menus_are_honoured(monkeypatch):
    (loud,), (soft,) = (record(monkeypatch, Settings(volume=v)).played for v in (1, 0.5))
    decibels = 20 * math.log10(soft.max() / loud.max())
    assert decibels == pytest.approx(-10, abs=1)  # The usual figure for half as loud.
    for silent in (
        record(monkeypatch, replace(LOUD, muted=True)),
        record(monkeypatch, replace(LOUD, volume=0)),
        record(monkeypatch, LOUD, covered=True),
    ):
        assert silent.played == silent.blocks == []
    assert record(monkeypatch, Settings()).blocks == []


def test_sounds_that_would_clip_together_are_left_out():
    pygame.mixer.quit()
    device = Device()
    assert device.open()
    for _ in range(5):
        device.play(np.full(10 * RATE, 0.4), room=1)
    assert sum(pygame.mixer.Channel(number).get_busy() for number in range(8)) == 2
    device.close()


def test_a_block_left_in_the_queue_of_an_idle_channel_is_started(monkeypatch):
    channel = Mock(**{"get_sound.return_value": None, "get_queue.return_value": "block"})
    monkeypatch.setattr(pygame.mixer, "Channel", lambda _number: channel)
    Device().wants_block()
    channel.play.assert_called_once_with("block")


def test_with_no_device_it_is_silent_and_tries_once(monkeypatch, capfd):
    tries = []

    def refuse(*_arguments, **_keys):
        tries.append(os.write(2, b"ALSA lib: cannot find card"))
        raise pygame.error("no such device")

    pygame.mixer.quit()
    monkeypatch.setattr(pygame.mixer, "init", refuse)
    speaker, session = Speaker(), Session(make_level())
    for _ in range(3):
        speaker.follow(session, LOUD)
    speaker.close()
    os.write(2, b"later")
    assert len(tries) == 1
    assert capfd.readouterr() == ("", "later")


def test_a_mixer_that_goes_away_is_given_up(monkeypatch):
    asked = threading.Event()

    def gone(_number):
        asked.set()
        raise pygame.error("mixer not initialized")

    monkeypatch.setattr(pygame.mixer, "Channel", gone)
    speaker, session = Speaker(), Session(make_level())
    speaker.follow(session, LOUD)
    assert asked.wait(30)
    speaker.close()
    asked.clear()
    speaker.follow(session, LOUD)
    speaker.close()
    assert not asked.is_set()


def test_a_pygame_built_with_no_mixer_is_silent():
    script = (
        "import sys; sys.modules['pygame.mixer'] = None\n"
        "from game.ui.sound.device import Device\n"
        "device = Device(); assert not device.open(); device.close()"
    )
    environment = os.environ | {"PYGAME_HIDE_SUPPORT_PROMPT": "1"}
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, env=environment)
    assert (result.returncode, result.stdout, result.stderr) == (0, b"", b"")


def test_a_finished_block_is_not_left_for_the_mixers_thread_to_free():
    device = Device()
    assert device.open()
    try:
        device.stream(np.zeros(44100))
        block = weakref.ref(pygame.mixer.Channel(0).get_sound())
        pygame.mixer.Channel(0).stop()
        assert pygame.mixer.Channel(0).get_sound() is None and block() is not None
    finally:
        device.close()
