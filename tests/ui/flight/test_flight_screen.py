"""The flight screen, through keys and the pointer."""

import json
import re

import pygame
import pytest

from game.cli.main import main
from game.mission.flight import Outcome
from game.physics.orbit import Apsis
from game.ui.flight.map.markers import HANDLE_REACH
from game.ui.menus.debrief import DebriefScreen
from tests.support.player.hands import key_event
from tests.support.player.player import Player
from tests.support.player.recipes import RECIPES


def win(hands):
    player = Player(hands, seed=0)
    RECIPES[hands.app.screen.mission.id](player)
    assert player.fly_it()
    hands.wait(1)


def drag(hands, *points):
    hands.move(points[0])
    hands.button(True)
    for point in points[1:]:
        hands.move(point)
    hands.button(False)


def test_the_hud_shows_e_l_and_e_with_their_previews(playing):
    """For a tonne at 6,678 km: E = −GMm/2r and L = m√(GMr). Then 2,426 m/s more."""
    hands, _ = playing("geostationary")
    hands.press("n", *"2426", "Return")
    texts = hands.draw()
    for text in (
        "−29.84 GJ",
        "51.59 × 10¹² J·s",
        "0.000",
        "→ −8.16 GJ",
        "→ 67.79",
        "→ 0.727",
        "needs 35,786 ± 843 km up",
    ):
        assert text in texts


def test_the_boost_button_burns_and_sliding_off_it_cancels(playing):
    hands, screen = playing("geostationary")
    boost = hands.place_of("up")
    for end, burns in ((boost - 300j, 0), (boost, 1)):
        hands.move(boost)
        hands.button(True)
        hands.wait(1)
        hands.move(end)
        hands.button(False)
        assert len(screen.session.plan) == burns


def test_escape_cancels_a_hold_without_opening_the_menu(playing):
    hands, screen = playing("geostationary")
    hands.key("Up", True)
    hands.wait(1)
    hands.press("Escape")
    hands.key("Up", False)
    assert (hands.app.screen, screen.session.plan) == (screen, ())


def test_losing_focus_cancels_a_hold(playing):
    hands, screen = playing("geostationary")
    hands.key("Up", True)
    hands.wait(1)
    hands.send(key_event("Up", False), pygame.Event(pygame.WINDOWFOCUSLOST))
    assert (screen.session.plan, screen.session.burn_edit) == ((), None)


def test_a_marker_is_placed_sized_dragged_snapped_and_deleted_by_mouse(playing):
    hands, screen = playing("turn-the-ellipse")
    eyes, session, orbit = Player(hands, 0).eyes, screen.session, screen.session.level.start

    def on_path(time):
        return screen.camera.view.point(orbit.state_at(time).position)

    hands.click(on_path(5000))
    assert session.plan[0].at == pytest.approx(5000, abs=30)
    at, forwards = eyes.marker
    drag(hands, at + HANDLE_REACH * forwards, at + (HANDLE_REACH + 50) * forwards)
    assert session.plan[0].delta_v > 0
    hands.wait(3)
    drag(hands, eyes.marker[0], on_path(8000), on_path(orbit.apsis_time(Apsis.APOAPSIS) - 150))
    assert session.plan[0].at is Apsis.APOAPSIS
    hands.click(hands.place_of("orbit_later"))
    assert session.plan[0].orbits == 1
    hands.click(hands.place_of("delete"))
    assert session.plan == ()


def test_the_timeline_can_be_dragged_back(playing):
    hands, screen = playing("geostationary")
    hands.wait(6)
    box, before = screen.timeline.box, screen.session.time
    drag(hands, complex(*box.center), complex(box.left + box.width / 20, box.centery))
    hands.wait(1)
    assert 0 < screen.session.time < before / 5


def test_zooming_keeps_the_point_under_the_pointer_and_c_frames_again(playing):
    hands, screen = playing("geostationary")
    hands.wait(2)
    framed = screen.camera.view
    position = 3e7 + 1e7j
    hands.move(framed.point(position))
    hands.send(pygame.Event(pygame.MOUSEWHEEL, y=5.0))
    hands.wait(2)
    assert screen.camera.view.zoom > 2 * framed.zoom
    assert abs(screen.camera.view.point(position) - framed.point(position)) < 2
    hands.press("c")
    hands.wait(3)
    assert screen.camera.view == framed


def test_a_crash_says_what_happened_and_z_takes_it_back(playing):
    hands, screen = playing("geostationary")
    hands.press("n", *"-900", "Return", "Return")
    hands.wait(1)
    hands.press("Return")
    hands.wait(1)
    assert "Crashed into Earth" in hands.draw()
    hands.press("z")
    assert screen.session.ending is None
    assert [marker.burn.delta_v for marker in screen.flight_view.markers] == [-900]
    hands.press("z")
    assert screen.session.plan == ()


def test_a_win_is_saved_replayed_and_exported_to_the_same_result(playing, home, capsys):
    hands, screen = playing("geostationary")
    win(hands)
    flight = screen.session.flight
    assert hands.app.saved.best("geostationary").delta_v == flight.delta_v

    hands.click(hands.place_of("export"))
    hands.draw()
    hands.press("Return")
    hands.app.screen.exporter.job.result()
    (plan,) = (home / "exports").glob("*.toml")
    assert main(["fly", "geostationary", "--plan", str(plan), "--json"]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["outcome"], record["time"]) == ("won", flight.end_time)
    assert complex(*record["final"]["position"]) == flight.final.position

    hands.click(hands.place_of("replay"))
    hands.press("Up", "n", "z")
    hands.wait(15)
    assert hands.app.screen.session.ending.title == "Mission won"
    assert hands.app.screen.session.flight.final == flight.final
    hands.press("Escape")
    assert isinstance(hands.app.screen, DebriefScreen)


def test_the_debrief_leads_to_the_next_mission(playing):
    hands, _ = playing("raise-the-far-side")
    win(hands)
    hands.draw()
    hands.press("Return")
    assert hands.app.screen.mission.id == "drop-the-far-side"


def test_input_in_the_same_frame_as_a_change_of_screen_breaks_nothing(playing):
    hands, _ = playing("escape")
    hands.app.show_title()
    hands.draw()
    hands.send(key_event("Return", True), key_event("e", True))
    assert "Raise the far side" in hands.draw()


def test_a_shown_solution_earns_one_star(playing):
    hands, _ = playing("escape")
    hands.press("z", *"hhhhh", "space")
    hands.wait(5)
    assert hands.app.saved.best("escape").stars == 1


def test_the_player_is_told_of_a_damaged_file(playing, home):
    home.mkdir()
    (home / "progress.json").write_text("{")
    assert "set aside" in " ".join(playing("escape")[0].draw())


def test_typing_the_figures_of_its_last_hint_wins_the_service_round(playing):
    hands, screen = playing("service-round", (1024, 600))
    figures = re.findall(r"\d+", screen.mission.level.hints[-1])
    first, wait, second, third, hours, minutes, fourth = figures
    hands.press("n", *first, "Return", "t", *f"{wait}min", "Return", "n", *second, "Return")
    hands.press("n", *third, "Return", "t", *f"{60 * int(hours) + int(minutes)}min", "Return")
    hands.press("n", *fourth, "Return")
    assert screen.session.flight.outcome is Outcome.WON
