"""Independent answers: high-precision classical formulas, and numerical integration."""

import json
from pathlib import Path

import mpmath
import numpy as np
from scipy.integrate import solve_ivp

EARTH_GM = 398600435507023.0
EARTH_RADIUS = 6378136.6


def reference(name):
    return json.loads((Path(__file__).parents[1] / "reference" / name).read_text(encoding="utf-8"))


def integrate(gm, position, velocity, duration, **options):
    """Newton's second law, step by step. Takes complex vectors; returns scipy's solution."""

    def rates(_, state):
        return [*state[2:], *(-gm * state[:2] / np.hypot(*state[:2]) ** 3)]

    start = [position.real, position.imag, velocity.real, velocity.imag]
    return solve_ivp(rates, (0, duration), start, "DOP853", rtol=1e-12, atol=1e-9, **options)


def integrated_state(gm, position, velocity, duration):
    x, y, vx, vy = integrate(gm, position, velocity, duration).y[:, -1]
    return complex(x, y), complex(vx, vy)


def exact_state(gm, x, y, vx, vy, dt):
    """Lagrange's f and g, with the classical Kepler equations, at 80 digits."""
    with mpmath.workdps(80):
        gm, dt = mpmath.mpf(gm), mpmath.mpf(dt)
        r0, v0 = mpmath.mpc(x, y), mpmath.mpc(vx, vy)
        a = 1 / (2 / abs(r0) - abs(v0) ** 2 / gm + mpmath.mpf(10) ** -40 / abs(r0))
        sign = mpmath.sign(a)
        sin, cos = (mpmath.sin, mpmath.cos) if a > 0 else (mpmath.sinh, mpmath.cosh)
        n = mpmath.sqrt(gm / abs(a) ** 3)
        c, s = 1 - abs(r0) / a, (r0.conjugate() * v0).real / mpmath.sqrt(gm * abs(a))

        def lateness(turn):
            return sign * (turn - c * sin(turn) + s * (1 - cos(turn))) - n * dt

        low, high = (n * dt - 3, n * dt + 3) if a > 0 else (mpmath.mpf(-90), mpmath.mpf(90))
        for _ in range(150):
            turn = (low + high) / 2
            low, high = (turn, high) if lateness(turn) < 0 else (low, turn)
        r = (1 - a / abs(r0) * (1 - cos(turn))) * r0 + (dt - sign * (turn - sin(turn)) / n) * v0
        f_rate = -mpmath.sqrt(gm * abs(a)) * sin(turn) / (abs(r) * abs(r0))
        return complex(r), complex(f_rate * r0 + (1 - a / abs(r) * (1 - cos(turn))) * v0)
