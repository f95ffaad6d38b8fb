import cmath
import math

import pytest

from game.physics import transfers
from game.physics.orbit import Apsis, Orbit
from tests.support.oracles import reference


def hohmann(mu, r1, r2):
    transfer = transfers.hohmann(mu, r1, r2)
    first, second = transfer.impulses
    return {
        "dv_total": transfer.delta_v,
        "time": transfer.duration,
        "thrust_factor1": first.thrust_factor,
        "thrust_factor2": second.thrust_factor,
        "v_circ1": first.speed_before,
        "v_depart": first.speed_after,
        "v_arrive": second.speed_before,
        "v_circ2": second.speed_after,
    }


def bielliptic(mu, r1, rb, r2):
    transfer = transfers.by_way_of(mu, r1, rb, r2)
    return {f"dv{n}": abs(each.delta_v) for n, each in enumerate(transfer.impulses, 1)} | {
        "dv_total": transfer.delta_v,
        "time": transfer.duration,
        "hohmann_dv_total": transfers.hohmann(mu, r1, r2).delta_v,
    }


def propagate(mu, r0, v0, dt):
    r, v = Orbit(mu, complex(*r0), complex(*v0)).state_at(dt)
    return {"x": r.real, "y": r.imag, "vx": v.real, "vy": v.imag, "r": abs(r), "speed": abs(v)}


def time_of_flight(mu, p, e, nu1, nu2):
    orbit = Orbit.from_elements(mu, p / (1 + e), e, true_anomaly=nu1)
    return {"time": orbit.ascent_time(p / (1 + e * math.cos(nu2)))}


def phasing(mu, r, target_behind, extra_target_revs):
    circle = Orbit.from_elements(mu, r)
    wait = circle.period * (extra_target_revs + target_behind / math.tau)
    far = 2 * r * (wait / circle.period) ** (2 / 3) - r
    boost = transfers.hohmann(mu, r, far).impulses[0].delta_v
    return {"time": circle.after_burn(0, boost).apsis_time(Apsis.PERIAPSIS), "dv_total": 2 * boost}


def escape(mu, r_circ, v_inf):
    circle = Orbit.from_elements(mu, r_circ)
    boost = math.hypot(transfers.apsis_speed(mu, r_circ, math.inf), v_inf) - abs(circle.velocity)
    orbit = circle.after_burn(0, boost)
    return {"v_peri": abs(orbit.velocity), "dv": boost, "e": orbit.eccentricity}


def elements(mu, r0, v0):
    orbit = Orbit(mu, complex(*r0), complex(*v0))
    anomaly = (cmath.phase(orbit.position) - orbit.periapsis_angle) % math.tau
    return {"h": orbit.specific_angular_momentum, "e": orbit.eccentricity, "nu": anomaly}


@pytest.mark.parametrize("case", reference("published_cases.json"), ids=lambda case: case["id"])
def test_the_printed_answer_is_met(case):
    answers = globals()[case["kind"]](**case["inputs"])
    for key, printed in case["published"].items():
        assert answers[key] == pytest.approx(printed, abs=case["tolerance"][key]), key
