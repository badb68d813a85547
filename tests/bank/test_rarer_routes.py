"""Model-written scripts by methods that few take, each worked here in plain arithmetic."""

from math import atan, cos, degrees, pi, radians, sin, tan

import pytest

from tests.bank.solving import variant_of
from tests.bank.test_bending_routes import parts_lost
from tests.bank.test_eccentric_routes import r


def pins_of(text):
    return dict(pin.strip().split(" = ") for pin in text.split(","))


def principal_angle_from_the_greater_stress():
    pins = "sigma_x = 95 MPa, sigma_y = -60 MPa, tau_xy = -25 MPa, theta = 30 deg"
    return "plane-stress", "si", pins, {"sigma_1": 99, "theta_p": degrees(atan((99 - 95) / -25))}


def radii_rounded_before_the_fourth_power():
    pins = "d_1 = 2.25 in, d_i = 1.25 in"
    return "stepped-shaft", "us", pins, {"J_1": pi * (1.13**4 - 0.625**4) / 2}


def both_shear_areas_rounded():
    pins = "b = 2.25 in, t = 0.625 in, d = 0.875 in, P = 13 kip, shear = double"
    return "pinned-connection", "us", pins, {"tau_pin": 13 / r(2 * r(pi * 0.438**2))}


def nearer_rod_by_moments():
    pins = (
        "a = 0.9 m, b = 1.7 m, L = 2.4 m, L_1 = 1.2 m, L_2 = 1.2 m, A_1 = 600 mm^2, "
        "A_2 = 450 mm^2, E_1 = 70 GPa, E_2 = 200 GPa, P = 51 kN"
    )
    F_1 = (r(51 * 2.4) - 63.8 * 1.7) / 0.9
    return "rigid-bar-on-rods", "si", pins, {"F_1": F_1, "F_2": 63.8}


def moment_from_the_right():
    pins = "L = 7.5 m, a = 1.4 m, c = 1.2 m, w_0 = 24 kN/m, P = 20 kN, M_0 = 38 kN*m"
    M_D = r(88.8 * 6.3) - 20 * 7.7 - r(3.84 * 6.3**2 / 2) - r(20.16 * 6.3**2 / 3)
    return "overhang-diagrams", "si", pins, {"R_A": 21.2, "R_B": 88.8, "M_D": M_D}


def wall_reaction_by_macaulay():
    pins, loads = "L = 6.5 m, w = 14 kN/m, F = 76 kN, a = 3.5 m", r(14 * 6.5**2 / 2 + 76 * 3)
    bent = r(r(loads * 6.5**2 / 2) - r(14 * 6.5**4 / 24) - 76 * 3**3 / 6)
    R_A = r(bent / r(r(6.5**3 / 2) - r(6.5**3 / 6)))
    return "propped-cantilever", "si", pins, {"R_A": R_A, "R_B": 167 - R_A}


def root_rounded_before_halving():
    pins = "sigma_x = -105 MPa, sigma_y = -35 MPa, tau_xy = -70 MPa, theta = 30 deg"
    return "plane-stress", "si", pins, {"sigma_1": -70 + r((70**2 + 4 * 70**2) ** 0.5) / 2}


def stress_from_a_wrong_neutral_axis():
    pins = "b = 75 mm, h = 190 mm, M = 2100 N*m, alpha = 30 deg"
    c, s, I_x, I_y = cos(radians(30)), sin(radians(30)), 75 * 190**3 / 12, 190 * 75**3 / 12
    stress = 2100e3 * (190 * c + 75 * s) / 2 / (I_x * c**2 + I_y * s**2)
    answers = {"M_x": 2100 * c, "M_y": 2100 * s, "sigma_max": stress, "phi": 30}
    return "inclined-couple", "si", pins, answers


def z_stress_from_a_wrong_neutral_axis():
    pins, slope = "h = 135 mm, b = 100 mm, t = 7 mm, M = 2.15 kN*m", tan(radians(31.6))
    stress = -2.15 * (67.5 - 96.5 * slope) / (6.774 - 4.17 * slope)
    answers = {"I_xy": 4.17, "I_1": 9.85, "I_2": 1.12, "sigma_A": stress, "phi": 31.6}
    return "z-section-bending", "si", pins, answers


@pytest.mark.parametrize(
    ("student", "lost"),
    [
        (principal_angle_from_the_greater_stress, []),
        (radii_rounded_before_the_fourth_power, []),
        (both_shear_areas_rounded, []),
        (nearer_rod_by_moments, []),
        (moment_from_the_right, []),
        (wall_reaction_by_macaulay, []),
        (root_rounded_before_halving, []),
        (stress_from_a_wrong_neutral_axis, ["phi"]),
        (z_stress_from_a_wrong_neutral_axis, ["phi"]),
    ],
)
def test_only_a_slip_costs_a_part(student, lost):
    problem_id, units, pins, answers = student()
    typed = {name: f"{value:.3g}" for name, value in answers.items()}
    variant = variant_of(problem_id, units, **pins_of(pins))
    assert [name for name in parts_lost([(variant, typed)]) if name in typed] == lost
