"""The torsion problems, against calculations that do not use exgen.mechanics."""

from functools import partial
from math import pi

import numpy as np
import pytest

from tests.bank.solving import solved

# The key keeps six figures.
approx = partial(pytest.approx, rel=5e-5)
VARIANTS = pytest.mark.parametrize(("units", "seed"), [("si", 0), ("si", 1), ("us", 0), ("us", 1)])


def stiffness(G, L, d, bore=0):
    return G * pi / 2 * ((d / 2) ** 4 - (bore / 2) ** 4) / L


@VARIANTS
@pytest.mark.parametrize(
    ("clockwise", "signs"),
    [("C", (1, -1, 1)), ("B and D", (-1, 1, -1)), ("D", (1, 1, -1)), ("B and C", (-1, -1, 1))],
)
def test_stepped_shaft_by_the_stiffness_method(units, seed, clockwise, signs):
    s = solved("stepped-shaft", units, seed, clockwise=clockwise)
    L, d = np.array([s.L_1, s.L_2, s.L_3]), np.array([s.d_1, s.d_2, s.d_3])
    k = stiffness(s.G, L, d, np.array([s.d_i, 0, 0]))
    ends = np.eye(3) - np.eye(3, k=-1)
    turns = np.linalg.solve(ends.T @ np.diag(k) @ ends, np.multiply(signs, [s.T_B, s.T_C, s.T_D]))
    twists = ends @ turns
    stresses = s.G * abs(twists) * d / 2 / L
    assert approx((k * twists)[:2]) == [s.T_AB, s.T_BC]
    assert (s.J_1, s.tau_max, s.phi) == approx((k[0] * s.L_1 / s.G, stresses.max(), turns[2]))
    assert ["AB", "BC", "CD"][stresses.argmax()] in s.segment


@VARIANTS
def test_power_shaft_just_reaches_each_limit(units, seed):
    s = solved("power-shaft", units, seed)
    assert s.T * s.speed == approx(s.power)
    assert s.tau_allow * pi * (s.d_stress / 2) ** 3 / 2 == approx(s.T)
    assert s.twist_allow * stiffness(s.G, 1, s.d_twist) == approx(s.T)
    assert (s.d_min, s.limit) == max((s.d_stress, "stress"), (s.d_twist, "twist"))


def test_power_shaft_published():
    """MechanicsMaterials.md in thomastron/thomastron.github.io, recomputed."""
    s = solved("power-shaft", "us", power="5 hp", speed="175 rpm", tau_allow="14.5 ksi")
    assert s.d_stress / 0.0254 == approx(0.858, abs=5e-4)


@pytest.mark.parametrize("speed", ["1500 rpm", "25 Hz", "157.08 rad/s"])
def test_power_shaft_takes_a_speed_in_any_form(speed):
    pins = {"power": "30 kW", "tau_allow": "40 MPa", "twist_allow": "1 deg/m", "G": "80 GPa"}
    s = solved("power-shaft", speed=speed, **pins)
    assert approx((191.0, 0.02897, 0.03436), rel=5e-4) == (s.T, s.d_stress, s.d_min)


@VARIANTS
def test_geared_shafts_store_the_work_done(units, seed):
    s = solved("geared-shafts", units, seed)
    k_1, k_2 = stiffness(s.G, s.L_1, s.d_1), stiffness(s.G, s.L_2, s.d_2)
    assert s.T_AB / s.r_B == approx(s.T / s.r_C)
    assert s.T * s.phi_D == approx(s.T_AB**2 / k_1 + s.T**2 / k_2)
    assert s.T * s.phi_C == approx(k_1 * s.phi_B**2)
    assert s.tau_1 == approx(s.G * s.phi_B * s.d_1 / 2 / s.L_1)
    assert s.tau_2 == approx(s.G * (s.phi_D - s.phi_C) * s.d_2 / 2 / s.L_2)


@VARIANTS
@pytest.mark.parametrize("pins", [{}, {"L_1": "1 m", "L_2": "3 m", "d_1": "2 in", "d_2": "2 in"}])
def test_fixed_shaft_is_two_springs_in_parallel(units, seed, pins):
    s = solved("fixed-shaft", units, seed, **pins)
    k_1, k_2 = stiffness(s.G, s.L_1, s.d_1), stiffness(s.G, s.L_2, s.d_2)
    phi = s.T / (k_1 + k_2)
    strain, segment = max((phi * s.d_1 / 2 / s.L_1, "AC"), (phi * s.d_2 / 2 / s.L_2, "CB"))
    assert approx((k_1 * phi, k_2 * phi, s.G * strain, phi)) == (s.T_A, s.T_B, s.tau_max, s.phi)
    assert segment in s.segment


@VARIANTS
def test_thin_tube_balances_the_torque_and_stores_its_work(units, seed):
    s = solved("thin-tube-torsion", units, seed)
    width, depth = s.b - s.t_2, s.h - s.t_1
    level, upright = s.tau_1 * s.t_1 * width, s.tau_2 * s.t_2 * depth
    assert level * depth + upright * width == approx(s.T)
    assert approx((s.q, s.q)) == (level / width, upright / depth)
    assert s.T * s.phi == approx(2 * (level * s.tau_1 + upright * s.tau_2) * s.L / s.G)
