"""Data that make physical sense, and well-known misconceptions that cost one part."""

from math import hypot, pi, sqrt

import pytest

from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from grader.errors import InputError
from grader.keys.key import Conventions, MarkingRules
from grader.marking.scripts import mark
from tests.bank.solving import solved, variant_of


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_solid_segment_is_wider_than_the_bore_that_it_joins(units):
    sampler = Sampler(Exercise(Bank().by_id("stepped-shaft"), Conventions(units)))
    variants = sampler.deal([str(number) for number in range(200)])
    assert all(variant.inputs["d_i"] < variant.inputs["d_2"] for variant in variants)


def test_gauges_in_simple_tension_give_a_second_stress_of_exactly_zero():
    gauges = {"epsilon_a": "1000e-6", "epsilon_b": "350e-6", "epsilon_c": "-300e-6"}
    v = solved("strain-rosette", rosette="rectangular", E="200 GPa", nu="0.3", **gauges)
    assert (v.sigma_1, v.sigma_2) == (pytest.approx(200e6), 0)


@pytest.mark.parametrize("stress_sign", ["tension-positive", "compression-positive"])
@pytest.mark.parametrize("sigma", ["50 MPa", "0 MPa", "-50 MPa"])
def test_equal_stresses_have_the_principal_angle_that_the_statement_asks_for(sigma, stress_sign):
    pins = {"sigma_x": sigma, "sigma_y": sigma, "tau_xy": "0 MPa"}
    assert solved("plane-stress", stress_sign=stress_sign, **pins).theta_p == 0


def test_a_thrust_that_would_bow_the_tube_by_half_its_length_is_refused():
    with pytest.raises(InputError, match="small deflection"):
        solved("secant-column", D="100 mm", t="8 mm", L="4 m", E="200 GPa", P="300 kN", e="20 mm")


def resultant_at_the_wrong_third():
    pins = {"L": "6 m", "a": "1.2 m", "c": "2 m", "w_0": "30 kN/m", "P": "10 kN", "M_0": "18 kN*m"}
    R_A = (90 * 4 - 10 * 1.2 - 18) / 6
    x_0 = sqrt(R_A / 2.5)
    M_D, M_max = (R_A * x - 2.5 * x**2 * (2 * x / 3) + 18 for x in (2, x_0))
    forces = {"R_A": R_A, "R_B": 100 - R_A, "V_B": R_A - 90}
    return "overhang-diagrams", pins, forces | {"M_D": M_D, "x_0": x_0, "M_max": M_max, "M_B": -12}


def pi_not_squared():
    pins = {"b": "40 mm", "h": "80 mm", "L": "2 m", "E": "200 GPa", "bracing": "middle"}
    about_x, about_y = pi * 200 * 40 * 80**3 / 12 / 2000**2, pi * 200 * 80 * 40**3 / 12 / 1000**2
    return "braced-column", pins, {"P_cr_x": about_x, "P_cr_y": about_y}


def difference_not_halved():
    pins = {"sigma_x": "95 MPa", "sigma_y": "-60 MPa", "tau_xy": "-25 MPa", "theta": "30 deg"}
    R, c, s = hypot(155, 25), 0.5, sqrt(3) / 2
    face = {"sigma_n": 17.5 + 155 * c - 25 * s, "tau_n": -155 * s - 25 * c}
    return "plane-stress", pins, face | {"sigma_1": 17.5 + R, "sigma_2": 17.5 - R, "tau_max": R}


def resolved_like_forces():
    pins = {"p": "1.5 MPa", "d": "1200 mm", "t": "10 mm", "theta": "30 deg"}
    c, s = sqrt(3) / 2, 0.5
    weld = {"sigma_weld": 45 * c + 90 * s, "tau_weld": 90 * c - 45 * s}
    return "pressure-vessel", pins, {"sigma_hoop": 90, "sigma_axial": 45} | weld


def force_not_resolved():
    pins = {"b": "30 mm", "h": "80 mm", "L": "200 mm", "alpha": "30 deg", "sigma_allow": "80 MPa"}
    F = 80 / (sqrt(3) / 2 / 2400 + 200 / 32_000)
    N, M = F * sqrt(3) / 2, F * 200
    loads = {"F_allow": F / 1000, "N": N / 1000, "M": M / 1000}
    return "inclined-crank", pins, loads | {"sigma_upper": M / 32_000 - N / 2400}


def cut_load_at_the_middle():
    problem_id, pins, _ = resultant_at_the_wrong_third()
    R_A = (90 * 2 - 10 * 1.2 - 18) / 6
    x_0 = sqrt(R_A / 2.5)
    M_D, M_max = (R_A * x - 2.5 * x**2 * (x / 2) + 18 for x in (2, x_0))
    return problem_id, pins, {"R_A": R_A, "M_D": M_D, "x_0": x_0, "M_max": M_max}


@pytest.mark.parametrize(
    "student",
    [
        *(resultant_at_the_wrong_third, pi_not_squared, difference_not_halved),
        *(resolved_like_forces, force_not_resolved, cut_load_at_the_middle),
    ],
)
def test_a_misconception_kept_to_throughout_is_named_and_charged_once(student):
    problem_id, pins, answers = student()
    typed = {name: f"{value:.3g}" for name, value in answers.items()}
    marks = mark(variant_of(problem_id, **pins), typed, MarkingRules())
    (lost,) = (m for m in marks if m.typed and m.points < m.part.points)
    name = student.__name__.replace("_the_", "_").replace("_", "-")
    assert name in [mistake.id for mistake in lost.mistakes]
