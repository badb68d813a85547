"""Stress, strain, axial load and columns, on data worked by hand or published.

"Gere" is Mechanics of Materials, chapter 1, as worked in FOSSEE/Python-Textbook-Companions.
"""

import numpy as np
import pytest
from pytest import approx

from exgen import InputError
from tests.bank.solving import solved, variant_of

LB, INCH = 4.4482216, 0.0254
WALLS = {"L_1": "1 m", "L_2": "2 m", "A_1": "1000 mm^2", "A_2": "500 mm^2"}
METALS = {"E_1": "100 GPa", "E_2": "200 GPa", "alpha_1": "20e-6 1/K", "alpha_2": "12e-6 1/K"}


def close(*values):
    return approx(values, rel=1e-3)


@pytest.mark.parametrize(("shear", "tau"), [("single", 127.3e6), ("double", 63.66e6)])
def test_pinned_connection(shear, tau):
    s = solved("pinned-connection", b="60 mm", t="10 mm", d="20 mm", P="40 kN", shear=shear)
    assert (s.sigma_net, s.tau_pin, s.sigma_bearing) == close(100e6, tau, 200e6)


def test_hanger_of_gere_1_7():
    """The book allows 16 ksi in the shank and 11 ksi across the hole."""
    data = {"b_1": "1.5 in", "b_2": "3 in", "t": "0.5 in", "d": "1 in", "n": 2}
    data |= {"sigma_bu": "52 ksi", "tau_u": "13 ksi"}
    s = solved("allowable-hanger", "us", sigma_u="32 ksi", **data)
    loads = s.P_shank, s.P_bearing, s.P_bolt, s.P_allow
    assert [load / LB for load in loads] == close(12_000, 13_000, 10_210, 10_210)
    assert s.mode == "shear in the bolt"
    assert solved("allowable-hanger", "us", sigma_u="22 ksi", **data).P_net == approx(11_000 * LB)


def test_tensile_test():
    data = {"delta_L": "0.25 mm", "delta_d": "0.006 mm"}
    s = solved("tensile-test", d="20 mm", L="250 mm", P="62.83 kN", **data)
    assert (s.sigma, s.epsilon, s.E, s.nu, s.G) == close(200e6, 1e-3, 200e9, 0.3, 76.92e9)


def test_notched_bar():
    data = {"b_1": "80 mm", "b_2": "60 mm", "t": "10 mm", "d": "40 mm", "r": "10 mm"}
    s = solved("notched-bar", P="24 kN", sigma_allow="162 MPa", **data)
    assert (s.K_h, s.K_f) == close(2.16, 1.82)
    assert (s.sigma_net, s.sigma_hole, s.sigma_fillet) == close(60e6, 129.6e6, 72.8e6)
    assert (s.place, s.P_allow) == ("at the hole", approx(30e3))


def test_stepped_bar_with_an_unloaded_segment():
    data = {"L_1": "1 m", "L_2": "1 m", "L_3": "0.5 m", "d_1": "40 mm", "d_2": "30 mm"}
    loads = {"P_B": "-100 kN", "P_C": "-20 kN", "P_D": "20 kN"}
    s = solved("stepped-bar", d_3="20 mm", E="200 GPa", **data, **loads)
    assert (s.N_1, s.N_2, s.sigma_max, s.delta_D) == close(-100e3, 0, 79.58e6, -0.2387e-3)


def test_two_bar_truss():
    s = solved("two-bar-truss", L="2 m", A="500 mm^2", E="200 GPa", P="50 kN", theta="30 deg")
    assert (s.N, s.sigma, s.delta) == close(50e3, 100e6, 2e-3)


@pytest.mark.parametrize(("gap", "R_B"), [("0 mm", 20e3), ("0.25 mm", 10e3), ("1 mm", 0)])
def test_bar_between_walls(gap, R_B):
    s = solved("bar-between-walls", E="200 GPa", P="100 kN", gap=gap, **WALLS)
    R_A = 100e3 - R_B
    assert (s.R_A, s.R_B, s.sigma_1, s.sigma_2) == close(R_A, R_B, R_A / 1e-3, -R_B / 5e-4)


@pytest.mark.parametrize(("gap", "F"), [("0 mm", 58.67e3), ("0.56 mm", 40e3)])
def test_heated_bars(gap, F):
    s = solved("heated-bars", dT="40 K", gap=gap, **WALLS, **METALS)
    assert (s.F, s.sigma_1, s.sigma_2) == close(F, -F / 1e-3, -F / 5e-4)


def test_heating_that_leaves_the_gap_open_is_refused_in_the_closed_case():
    with pytest.raises(InputError, match="must close the gap"):
        solved("heated-bars", dT="40 K", gap="2 mm", **WALLS, **METALS)


def springs_with_a_gap(k_1, k_2, gap, load=0, growths=(0, 0)):
    """The movement of the joint and the push of the far wall, by the stiffness method."""
    joint = load / k_1 + growths[0]
    if joint + growths[1] <= gap:
        return joint, 0
    joint = (load + k_1 * growths[0] + k_2 * (gap - growths[1])) / (k_1 + k_2)
    return joint, k_2 * (joint + growths[1] - gap)


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("final_gap", ["closed", "open"])
@pytest.mark.parametrize("seed", range(3))
def test_the_gap_problems_as_two_springs(units, final_gap, seed):
    s = solved("bar-between-walls", units, seed, final_gap=final_gap)
    bars = s.E * s.A_1 / s.L_1, s.E * s.A_2 / s.L_2, s.gap
    joint, push = springs_with_a_gap(*bars, load=s.P)
    assert (push == 0) == (final_gap == "open")
    assert (s.delta_C, s.R_B, s.R_A) == close(joint, push, bars[0] * joint)
    assert (s.sigma_1, s.sigma_2) == close(s.E * joint / s.L_1, -push / s.A_2)
    assert springs_with_a_gap(*bars, load=s.P_0)[1] == approx(s.push, rel=1e-3)

    s = solved("heated-bars", units, seed, final_gap=final_gap)
    bars = s.E_1 * s.A_1 / s.L_1, s.E_2 * s.A_2 / s.L_2, s.gap
    rates = np.array([s.alpha_1 * s.L_1, s.alpha_2 * s.L_2])
    joint, push = springs_with_a_gap(*bars, growths=rates * s.dT)
    assert (push == 0) == (final_gap == "open")
    assert (s.delta_1, s.F, s.sigma_1, s.sigma_2) == close(
        joint, push, -push / s.A_1, -push / s.A_2
    )
    assert springs_with_a_gap(*bars, growths=rates * s.dT_0)[1] == approx(s.push, rel=1e-3)


@pytest.mark.parametrize("id", ["bar-between-walls", "heated-bars"])
def test_the_sheet_does_not_tell_whether_the_gap_closes(id):
    closed, open_ = (variant_of(id, final_gap=case).entry for case in ("closed", "open"))
    assert closed.parts == open_.parts


@pytest.mark.parametrize("units", ["si", "us"])
def test_truss_under_a_horizontal_force_by_the_stiffness_method(units):
    s = solved("two-bar-truss", units, load="horizontal")
    bars = np.array([[np.cos(s.theta), -np.sin(s.theta)], [-np.cos(s.theta), -np.sin(s.theta)]])
    k = s.E * s.A / s.L
    movement = np.linalg.solve(k * bars.T @ bars, [s.P, 0])
    tension = k * bars[0] @ movement
    assert (s.N, s.sigma, s.delta) == close(tension, tension / s.A, movement[0])


def test_spherical_vessel():
    data = {"p": "2 MPa", "d": "2 m", "t": "10 mm", "E": "200 GPa", "nu": 0.3}
    s = solved("pressure-vessel", shape="sphere", **data)
    assert (s.sigma_hoop, s.tau_max, s.epsilon, s.delta_d) == close(100e6, 50e6, 350e-6, 0.7e-3)


def test_rigid_bar_on_like_rods():
    rods = {
        f"{name}_{i}": value for i in (1, 2) for name, value in [("L", "1 m"), ("E", "200 GPa")]
    }
    data = {"a": "1 m", "b": "2 m", "L": "3 m", "A_1": "300 mm^2", "A_2": "300 mm^2"}
    s = solved("rigid-bar-on-rods", P="25 kN", **data, **rods)
    assert (s.F_1, s.F_2, s.sigma_1, s.sigma_2, s.delta_D) == close(15e3, 30e3, 50e6, 1e8, 75e-5)


def test_published_braced_column():
    """thomastron/thomastron.github.io, MechanicsMaterials.md: I is 61.3 and 23.2 × 10⁶ mm⁴."""
    data = {"b": "113.6 mm", "h": "186.4 mm", "L": "5 m", "E": "70 GPa", "sigma_Y": "215 MPa"}
    s = solved("braced-column", n=3, bracing="top", **data)
    assert (s.mode, s.P_allow) == ("buckling about x", approx(141e3, abs=500))


@pytest.mark.parametrize(
    ("L", "mode", "load"), [("2 m", "buckling about y", 399.7e3), ("1 m", "yielding", 675e3)]
)
def test_column_braced_at_mid_height(L, mode, load):
    data = {"b": "30 mm", "h": "90 mm", "E": "200 GPa", "sigma_Y": "250 MPa"}
    s = solved("braced-column", L=L, n=2, bracing="middle", **data)
    assert (s.mode, (s.P_max, s.P_allow)) == (mode, close(load, load / 2))


TUBE = {"D": "100 mm", "t": "10 mm", "L": "4 m", "E": "200 GPa"}


@pytest.mark.parametrize(("e", "sigma"), [(0.02, 165.87e6), (0, 56.2e6)])
def test_secant_column_at_four_ninths_of_its_critical_load(e, sigma):
    """The angle is then 60°, so the deflection equals the eccentricity."""
    s = solved("secant-column", P="158.91 kN", e=f"{e} m", **TUBE)
    assert (s.P_cr, s.delta, s.sigma_max) == close(357.5e3, e, sigma)


def test_secant_column_refuses_a_thrust_that_buckles_it():
    with pytest.raises(InputError, match="less than the critical load"):
        solved("secant-column", P="400 kN", e="10 mm", **TUBE)


@pytest.mark.parametrize(
    ("id", "reversed_parts"),
    [
        ("pinned-connection", {"sigma_net"}),
        ("allowable-hanger", set()),
        ("tensile-test", {"sigma"}),
        ("notched-bar", {"sigma_net", "sigma_hole", "sigma_fillet"}),
        ("stepped-bar", set()),
        ("two-bar-truss", {"sigma"}),
        ("bar-between-walls", {"sigma_1", "sigma_2"}),
        ("rigid-bar-on-rods", {"sigma_1", "sigma_2"}),
        ("heated-bars", {"sigma_1", "sigma_2"}),
        ("braced-column", set()),
        ("secant-column", set()),
    ],
)
def test_compression_positive_reverses_only_signed_stresses(id, reversed_parts):
    usual, other = variant_of(id), variant_of(id, stress_sign="compression-positive")
    for name, answer in usual.answers.items():
        sign = -1 if name in reversed_parts else 1
        assert other.answers[name].value == approx(sign * answer.value)
