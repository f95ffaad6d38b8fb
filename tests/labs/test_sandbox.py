import math

import pytest

from game.cli.main import main
from game.files.levels.built_in_bodies import built_in_bodies
from game.files.levels.level_export import save_free_flight
from game.files.levels.real_orbits import real_orbits
from game.labs.model.sandbox import MOST_KEPT, Sandbox
from game.labs.model.sandbox_presets import EARTH_AND_MOON, JUPITER_AND_MOONS, presets
from game.mission.flight import fly
from game.physics.orbit import Shape
from game.text.quantities import AU, YEAR
from game.ui.input.actions import Interrupted
from tests.support.lab_driver import (
    assert_readable,
    click,
    drag,
    open_lab,
    slide_to_end,
    tab_to,
    turn_wheel,
)
from tests.support.levels import load_level
from tests.support.oracles import EARTH_GM, EARTH_RADIUS, integrated_state


def sandbox_at(body, name):
    return Sandbox(body, [each.name for each in presets(body)].index(name))


def burn(sandbox, sign, seconds):
    sandbox.begin_burn(sign)
    sandbox.grow_burn(seconds)
    sandbox.fire()


@pytest.mark.parametrize("body", built_in_bodies())
def test_published_periods_obey_the_third_law(body):
    bodies = built_in_bodies()
    for name, axis, _eccentricity, period in real_orbits(body):
        gm = bodies[body].gm + (bodies[name].gm if name in bodies else 0)
        assert period == pytest.approx(math.tau * math.sqrt(axis**3 / gm), rel=0.006), name


def test_halley_has_its_published_perihelion_and_period():
    orbit = sandbox_at("Sun", "Halley").trip.orbit
    assert orbit.periapsis == pytest.approx(87829471765.9, rel=1e-8)  # JPL Horizons.
    assert orbit.apoapsis / AU == pytest.approx(35.3, abs=0.05)
    assert orbit.period / YEAR == pytest.approx(76.0, abs=0.05)


@pytest.mark.parametrize("name", ["Ellipse", "Circle", "Hyperbola", "Straight fall"])
@pytest.mark.parametrize("frames", [1, 200])
def test_the_craft_obeys_newton_at_any_frame_rate(name, frames):
    sandbox = sandbox_at("Earth", name)
    start = sandbox.trip.orbit
    for _ in range(frames):
        sandbox.advance(6 / frames)
    expected = integrated_state(EARTH_GM, start.position, start.velocity, 6 * sandbox.rate)
    assert sandbox.trip.state(sandbox.clock) == pytest.approx(expected, rel=1e-8)


def test_a_straight_fall_lands_when_the_closed_form_says_and_is_flown_again():
    sandbox = sandbox_at("Earth", "Straight fall")
    top = abs(sandbox.trip.orbit.position)
    x = EARTH_RADIUS / top
    fall = math.sqrt(top**3 / (2 * EARTH_GM)) * (math.sqrt(x * (1 - x)) + math.acos(math.sqrt(x)))
    assert sandbox.trip.impact == pytest.approx(fall, rel=1e-12)
    crashed = [sandbox.trip.has_crashed(part * fall) for part in (0.999, 1.001, 1.5)]
    assert crashed == [False, True, False]


def test_a_boost_from_a_circle_gives_the_eccentricity_of_its_thrust_factor():
    sandbox = sandbox_at("Earth", "Circle")
    speed, rate = abs(sandbox.trip.orbit.velocity), sandbox.rate
    sandbox.advance(2)
    burn(sandbox, 1, 1)
    factor = abs(sandbox.trip.orbit.velocity) / speed
    assert factor > 1.01
    assert sandbox.trip.orbit.eccentricity == pytest.approx(factor**2 - 1)
    assert sandbox.rate == rate


def test_endless_burns_stop_at_a_standstill_or_a_bound():
    sandbox = Sandbox()
    burn(sandbox, -1, 1000)
    assert sandbox.trip.orbit.shape is Shape.LINE
    for _ in range(60):
        burn(sandbox, 1, 1000)
        sandbox.keep()
        sandbox.clock += sandbox.trip.end
    assert abs(sandbox.trip.orbit.velocity) < 1e5
    assert abs(sandbox.trip.orbit.position) < 1.01e6 * EARTH_RADIUS
    assert len(sandbox.kept) == MOST_KEPT


@pytest.mark.parametrize("body", built_in_bodies())
def test_every_preset_is_saved_and_loads_as_the_same_orbit(body, home):
    sandbox, paths = Sandbox(body), set()
    for number in range(len(sandbox.presets)):
        sandbox.choose(number)
        paths.add(path := save_free_flight(sandbox.level, home))
        level = load_level(path)
        assert (level.primary, level.start) == (sandbox.primary, sandbox.trip.orbit)
    assert paths == set((home / "levels").iterdir())
    assert len(paths) == len(sandbox.presets)


def test_the_saved_level_is_the_players_orbit_and_is_where_the_notice_says(home):
    hands, lab = open_lab("sandbox")
    drag(hands, "position", lab.camera.view.origin)
    click(hands, "save")
    click(hands, "save")
    assert "To play it, choose Missions and then Your levels." in hands.draw()
    (path,) = (home / "levels").iterdir()
    assert main(["check", str(path)]) == 0
    hands.app.show_own_levels()
    hands.wait(0.5)
    assert hands.app.screen.chosen.level.start == lab.sandbox.trip.orbit


def test_a_folder_that_cannot_be_made_gives_a_plain_message(home):
    hands, lab = open_lab("sandbox")
    (home / "levels").write_text("in the way")
    click(hands, "save")
    assert any(text.startswith("The level could not be saved") for text in hands.draw())
    assert hands.app.screen is lab


def test_the_pointer_catches_on_a_circle_and_undo_takes_back_the_whole_drag():
    hands, lab = open_lab("sandbox")
    first, base = lab.sandbox.trip.orbit, hands.place_of("position")
    outward = base - lab.camera.view.origin
    drag(hands, "velocity", base - 168j * outward / abs(outward))
    assert lab.sandbox.trip.orbit.shape is Shape.CIRCLE
    hands.press("z")
    assert lab.sandbox.trip.orbit == first


def test_the_keyboard_alone_moves_the_handles_and_burns():
    hands, lab = open_lab("sandbox")
    for name in ("position", "velocity"):
        before = getattr(lab.sandbox.trip.orbit, name)
        tab_to(hands, name)
        hands.press("Return", "Up")
        assert_readable(hands)
        hands.press("Return")
        assert getattr(lab.sandbox.trip.orbit, name).imag > before.imag
    energy = lab.sandbox.trip.orbit.specific_energy
    tab_to(hands, "boost")
    hands.press("Return")
    assert lab.sandbox.hold is None
    assert lab.sandbox.trip.orbit.specific_energy > energy


@pytest.mark.parametrize(("key", "sign"), [("Up", 1), ("Down", -1)])
def test_the_arrows_burn_as_in_flight_even_after_a_click(key, sign):
    hands, lab = open_lab("sandbox")
    for _time in range(2):
        energy = lab.sandbox.trip.orbit.specific_energy
        hands.key(key, True)
        hands.wait(0.5)
        hands.press("z")
        hands.key(key, False)
        assert lab.sandbox.hold is None
        assert sign * (lab.sandbox.trip.orbit.specific_energy - energy) > 0
        click(hands, "keep")


def test_a_key_whose_release_is_never_heard_leaves_the_buttons_working():
    hands, lab = open_lab("sandbox")
    first = lab.sandbox.trip.orbit
    hands.key("Up", True)
    hands.app.handle(Interrupted())
    assert lab.sandbox.shown.orbit == first
    click(hands, "brake")
    assert lab.sandbox.hold is None
    assert lab.sandbox.trip.orbit.specific_energy < first.specific_energy


def test_the_arrows_go_among_the_controls_once_a_key_has_led_there():
    hands, lab = open_lab("sandbox")
    first = lab.sandbox.trip.orbit
    tab_to(hands, "keep")
    hands.press("Down")
    assert (lab.buttons.focus, lab.sandbox.trip.orbit) == ("save", first)


@pytest.mark.parametrize("how", ["escape", "lost focus", "slide off"])
def test_a_held_burn_can_be_cancelled(how):
    hands, lab = open_lab("sandbox")
    first = lab.sandbox.trip.orbit
    hands.move(hands.place_of("boost"))
    hands.button(True)
    hands.wait(1)
    assert lab.sandbox.shown.orbit != first
    if how == "escape":
        hands.press("Escape")
    elif how == "lost focus":
        hands.app.handle(Interrupted())
    else:
        hands.move(800 + 300j)
    hands.button(False)
    assert (hands.app.screen, lab.sandbox.shown.orbit) == (lab, first)


def test_the_wheel_zooms_and_the_frame_button_undoes_it():
    hands, lab = open_lab("sandbox")
    zoom = lab.camera.view.zoom
    hands.move(900 + 300j)
    turn_wheel(hands, 3)
    hands.wait(2)
    assert lab.camera.view.zoom > 1.5 * zoom
    click(hands, "frame")
    hands.draw()
    hands.wait(3)
    assert lab.camera.view.zoom == pytest.approx(zoom)


def test_every_control_can_go_to_its_extremes():
    hands, lab = open_lab("sandbox")

    def settle():
        hands.draw()
        hands.wait(2)
        assert_readable(hands)

    for _ in built_in_bodies():
        click(hands, "body previous")
    click(hands, "halley")
    for _ in lab.sandbox.presets:
        click(hands, "keep")
        click(hands, "orbit next")
        settle()
    for name in ("velocity", "position"):
        for place in (-500 - 500j, 9000 + 9000j, hands.place_of("position")):
            drag(hands, name, place)
            settle()
    for high, name in ((True, "boost"), (False, "brake")):
        slide_to_end(hands, "clock", high)
        hands.move(hands.place_of(name))
        hands.button(True)
        hands.wait(30)
        settle()
        hands.button(False)
    for key in "eq":
        hands.press(*key * 40, "w", "a")
        settle()
    for name in ("clear", "undo", "planets", "reset", "pause"):
        click(hands, name)
    settle()


def test_few_labels_stand_round_the_sun_when_halley_is_in_view():
    hands, lab = open_lab("sandbox")
    click(hands, "halley")
    hands.wait(2)
    texts = assert_readable(hands)
    assert {"Halley", "Jupiter", "Neptune"} <= set(texts)
    assert "Mars" not in texts
    assert dict(hands.pen.written)["Sun (enlarged)"].right < lab.camera.view.origin.real


@pytest.mark.parametrize(
    ("place", "name", "centres"),
    [
        (EARTH_AND_MOON, "Free return", ["Earth", "Moon", "Earth"]),
        (EARTH_AND_MOON, "Slingshot", ["Earth", "Moon", "Earth"]),
        (EARTH_AND_MOON, "Round the Moon", ["Moon"]),
        (JUPITER_AND_MOONS, "Past Ganymede", ["Jupiter", "Ganymede", "Jupiter"]),
        (JUPITER_AND_MOONS, "Past Callisto", ["Jupiter", "Callisto", "Jupiter"]),
    ],
)
def test_a_preset_among_moons_is_flown_as_its_saved_level_is(place, name, centres, home):
    sandbox = sandbox_at(place, name)
    trip, level = sandbox.trip, load_level(save_free_flight(sandbox.level, home))
    assert [arc.centre.name for arc in trip.coasts] == centres
    time = 0.99 * min(trip.end, trip.lap)
    assert trip.state(sandbox.clock + time) == pytest.approx(fly(level, (), time).final, rel=1e-6)


def test_the_clock_cannot_skip_a_sphere_and_a_brake_there_is_caught():
    sandbox = sandbox_at(JUPITER_AND_MOONS, "Past Ganymede")
    sandbox.advance(1000)
    sandbox.advance(2)
    moon = sandbox.trip.coast(sandbox.clock).centre
    there = moon.state_at(sandbox.trip.time(sandbox.clock))
    sandbox.begin_burn(-1)
    while not sandbox.shown.orbit.is_bound or sandbox.shown.orbit.eccentricity > 0.5:
        sandbox.grow_burn(0.05)
    sandbox.fire()
    assert [arc.centre.name for arc in sandbox.trip.coasts] == ["Ganymede"]
    assert sandbox.level.home.state_at(0) == pytest.approx(there)
