"""A flight is the same however its arcs are cut: nothing may count on one arc for each burn."""

from dataclasses import replace
from itertools import pairwise

import pygame
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from game.files.exports.flight_table import flight_csv
from game.files.levels.campaign import find_mission
from game.mission.flight import fly
from game.mission.plan import Burn
from game.play import edits, flight_view, playback, throttle
from game.text.languages import use_language
from tests.support.levels import built_in, make_level
from tests.support.player.hands import SimulatedHands

MISSIONS = ("geostationary", "splashdown", "service-round", "the-long-way-round", "rosette")
missions = st.sampled_from(MISSIONS)
fractions = st.lists(st.floats(0.01, 0.99), min_size=1, max_size=6, unique=True)


def cut(flight, fractions, change=lambda piece: piece):
    """Cuts every arc at those fractions of its length. `change` remakes each later piece."""
    arcs = []
    for arc in flight.arcs:
        inside = {arc.start + each * (arc.end - arc.start) for each in fractions}
        times = [arc.start, *sorted(inside - {arc.start, arc.end}), arc.end]
        first, *rest = (arc.between(*span) for span in pairwise(times))
        arcs += [first, *map(change, rest)]
    return replace(flight, arcs=tuple(arcs))


def restarted(piece):
    """The same motion, as an orbit that starts where the piece does."""
    orbit = piece.two_body.orbit(*piece.orbit.state_at(piece.start), piece.start)
    return replace(piece, orbit=orbit)


def round_a_twin(piece):
    """The same motion again, but handed over to another centre."""
    return replace(restarted(piece), centre=replace(piece.centre, name=f"Twin {piece.start}"))


def solved(name):
    return fly(built_in(name), built_in(name).solution)


@settings(max_examples=40)
@given(missions, fractions, st.sampled_from([lambda piece: piece, restarted, round_a_twin]))
def test_the_states_and_the_count_of_burns_are_the_same(name, fractions, change):
    whole = solved(name)
    pieces = cut(whole, fractions, change)
    assert len(pieces.arcs) > len(whole.arcs)
    for step in range(41):
        time = whole.end_time * step / 40
        for ours, theirs in zip(pieces.state_at(time), whole.state_at(time), strict=True):
            assert ours == pytest.approx(theirs, rel=1e-7)
        assert pieces.coast_at(time).burns_fired == sum(burn.time <= time for burn in whole.burns)


@settings(max_examples=15)
@given(missions, fractions)
def test_the_table_is_the_same(name, fractions):
    whole = solved(name)
    assert flight_csv(cut(whole, fractions, restarted)) == flight_csv(whole)


@settings(max_examples=5)
@given(missions, fractions)
def test_a_table_of_several_centres_counts_the_burns_rightly(name, fractions):
    whole = solved(name)
    times = [burn.time for burn in whole.burns]
    pieces = cut(whole, fractions, round_a_twin)
    twins = tuple(arc.centre for arc in pieces.arcs)
    pieces = replace(pieces, level=replace(whole.level, secondaries=twins))
    for line in flight_csv(pieces).decode().splitlines()[1:]:
        time, x, y, *_, fired, _centre, _x, _y = map(float, line.split(","))
        assert complex(x, y) == pytest.approx(whole.state_at(time).position, rel=1e-7)
        assert time in times or fired == sum(each < time for each in times)


def screens(name):
    """The pixels at moments through a flight, with burns still to come and lenses on."""
    for cache in (edits.fly_unconstrained, flight_view._preview):
        cache.cache_clear()
    hands = SimulatedHands((1024, 600), step=1)
    hands.app.play(find_mission(name))
    hands.press("2", "5")
    session = hands.app.screen.session
    session.show(built_in(name).solution, from_start=True)
    for part in (0.0, 0.3, 0.8):
        session.seek(part * session.flight.end_time)
        hands.wait(1)
        hands.draw()
        yield pygame.image.tobytes(hands.pen.canvas.surface, "RGB")


@settings(max_examples=6)
@given(missions, fractions)
def test_the_screen_is_the_same(name, fractions):
    whole = list(screens(name))
    assert len(set(whole)) == 3
    with pytest.MonkeyPatch.context() as patch:
        for module in (edits, flight_view, playback, throttle):
            patch.setattr(module, "fly", lambda *given: cut(fly(*given), fractions))
        same = [ours == theirs for ours, theirs in zip(screens(name), whole, strict=True)]
    for cache in (edits.fly_unconstrained, flight_view._preview):
        cache.cache_clear()
    assert all(same)


def test_a_refused_burn_is_worded_in_the_language_in_which_it_is_shown():
    fault = fly(make_level(craft='fuel = "10 m/s"'), (Burn(0, 30),)).fault
    assert (fault.refusal.size, fault.refusal.left) == (30, 10)
    assert "too little fuel" in str(fault)
    try:
        use_language("fr")
        assert "carburant" in str(fault)
    finally:
        use_language("en")
