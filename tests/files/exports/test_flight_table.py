"""The flight's CSV, against numerical integration and `--json`."""

import io
import json

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from game.cli.main import main
from game.files.exports.flight_table import flight_csv
from game.mission.flight import fly
from game.mission.plan import Burn
from game.mission.samples import MOST_SAMPLES
from tests.support.levels import make_level
from tests.support.oracles import EARTH_GM, exact_state

ELLIPSE = 'periapsis = "7000 km", eccentricity = {}'


def read(content):
    rows = np.loadtxt(io.BytesIO(content), delimiter=",", skiprows=1, ndmin=2)
    table = dict(zip(content.decode("ascii").partition("\n")[0].split(","), rows.T, strict=True))
    r, v = table["x_m"] + 1j * table["y_m"], table["vx_m_per_s"] + 1j * table["vy_m_per_s"]
    return table["time_s"], r, v, table


@pytest.mark.parametrize(
    "mission", ["geostationary", "splashdown", "capture-at-mars", "pluto-and-charon", "rosette"]
)
def test_every_row_agrees_with_integration_and_the_ends_with_the_json(mission, tmp_path, capsys):
    assert main(["fly", mission, "--json", "--csv", str(tmp_path / "f.csv")]) == 0
    record = json.loads(capsys.readouterr().out)
    t, r, v, table = read((tmp_path / "f.csv").read_bytes())
    for row, state in ((0, record["start"]), (-1, record["final"])):
        assert (r[row], v[row]) == (complex(*state["position"]), complex(*state["velocity"]))
        assert table["energy_J"][row] == state["energy"]
        assert table["angular_momentum_J_s"][row] == state["angular_momentum"]
    assert (t[0], t[-1]) == (0, record["time"])
    assert t[1:][np.diff(t) <= 0].tolist() == [burn["time"] for burn in record["burns"]]

    gm, mass = record["gm"], record["reduced_mass"]
    n, r0 = (record["force"] or {"exponent": -2, "reference_radius": 1}).values()

    def rates(_, state):
        return [state[1], -gm / r0**2 * (abs(state[0]) / r0) ** n * state[0] / abs(state[0])]

    state = np.array([r[0], v[0]])
    for fired, burn in enumerate([{"delta_v": 0}, *record["burns"]]):
        state[1] *= 1 + burn["delta_v"] / abs(state[1])
        rows = table["burns_fired"] == fired
        times, states = t[rows], state[:, None]
        if times.size > 1:
            states = solve_ivp(rates, times[[0, -1]], state, "DOP853", times, rtol=1e-12).y
        np.testing.assert_allclose([r[rows], v[rows]], states, rtol=1e-7)
        state = states[:, -1].copy()

    moment, potential = r.conjugate() * v, gm / r0 * (abs(r) / r0) ** (n + 1) / (n + 1)
    e = abs(-1j * v * moment.imag / gm - r / abs(r)) * (np.nan if record["force"] else 1)
    np.testing.assert_allclose(table["energy_J"], mass * (abs(v) ** 2 / 2 + potential), 1e-9)
    np.testing.assert_allclose(table["angular_momentum_J_s"], mass * moment.imag, 1e-9)
    np.testing.assert_allclose(table["eccentricity"], e, atol=1e-9)
    np.testing.assert_allclose([table["distance_m"], table["speed_m_per_s"]], np.abs([r, v]))


def test_equal_steps_sweep_equal_triangles():
    level = make_level(orbit=ELLIPSE.format(0.9))
    t, r, _, _ = read(flight_csv(fly(level, (), level.start.period)))
    assert set(np.diff(t)[:-1]) == {20}
    areas = (r[:-2].conjugate() * r[1:-1]).imag / 2
    np.testing.assert_allclose(areas, 20 * np.sqrt(EARTH_GM * 7e6 * 1.9) / 2, rtol=1e-4)


def test_the_fast_pass_of_a_very_long_ellipse_is_not_skipped():
    level = make_level(orbit=ELLIPSE.format(0.9999))
    t, r, _, _ = read(flight_csv(fly(level, (), 1.5 * level.start.period)))
    turns = np.angle(r[1:] / r[:-1])
    assert t.size <= MOST_SAMPLES + 2
    assert 0 < turns.min() <= turns.max() < 0.11
    assert turns.sum() == approx(3 * np.pi)


def test_a_very_long_flight_has_few_rows_and_exact_ones():
    plan = tuple(Burn(1e7 * number, 1) for number in range(1, 101))
    t, r, v, _ = read(flight_csv(fly(make_level(orbit=ELLIPSE.format(0.5)), plan, 2e9)))
    assert t.size <= MOST_SAMPLES + 2 * 101
    assert (np.diff(t) == 0).sum() == 100
    exact = exact_state(EARTH_GM, r[0].real, r[0].imag, v[0].real, v[0].imag, t[20])
    assert (r[20], v[20]) == approx(exact, rel=1e-8)


@pytest.mark.parametrize(("plan", "gains"), [((), []), ((Burn(0.0, 100),), [100])])
def test_a_flight_of_no_length_has_its_start_and_its_burn(plan, gains):
    t, r, v, _ = read(flight_csv(fly(make_level(), plan)))
    assert (set(t), set(r), np.diff(abs(v)).tolist()) == ({0}, {7e6}, approx(gains))
