"""Columns, clamp, block, link, prestress, chimney and buckling, against closed forms."""

from math import pi, sqrt
from types import SimpleNamespace

import pytest
from pytest import approx

from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from grader.errors import InputError
from grader.keys.key import Conventions
from tests.bank.solving import solved

variants = pytest.mark.parametrize(
    ("units", "seed"), [(units, seed) for units in ("si", "us") for seed in range(3)]
)


def close(expected):
    return approx(expected, rel=1e-5)


@variants
def test_rectangular_column(units, seed):
    v = solved("rectangular-column", units, seed)
    mean = -v.P / (v.b * v.d)
    assert (v.sigma_0, v.S, v.e_max) == close((mean, v.d * v.b**2 / 6, v.b / 6))
    assert v.sigma_near == close(mean * (1 + 6 * v.e / v.b))
    assert v.sigma_far == close(mean * (1 - 6 * v.e / v.b))


@variants
def test_circular_column(units, seed):
    v = solved("circular-column", units, seed)
    mean = -4 * v.P / (pi * v.D**2)
    assert (v.sigma_0, v.I, v.e_max) == close((mean, pi * v.D**4 / 64, v.D / 8))
    assert v.sigma_near == close(mean * (1 + 8 * v.e / v.D))
    assert v.sigma_far == close(mean * (1 - 8 * v.e / v.D))


@variants
def test_c_clamp(units, seed):
    v = solved("c-clamp", units, seed)
    mean = v.P / (v.h * v.t)
    assert (v.I, v.M, v.y_0) == close((v.t * v.h**3 / 12, v.P * v.e, v.h**2 / (12 * v.e)))
    assert v.sigma_inner == close(mean * (1 + 6 * v.e / v.h))
    assert v.sigma_outer == close(mean * (1 - 6 * v.e / v.h))


@variants
def test_corner_loaded_block(units, seed):
    v = solved("corner-loaded-block", units, seed)
    area = v.b * v.h
    loads = v.sigma_t_allow * area / 5, v.sigma_c_allow * area / 7
    assert (v.S_x, v.S_y) == close((area * v.h / 6, area * v.b / 6))
    assert (v.P_tension, v.P_compression, v.P_allow) == close((*loads, min(loads)))


@variants
def test_cast_iron_link(units, seed):
    v = solved("cast-iron-link", units, seed)
    depth = v.h_w + v.t_f
    # Integrals of 1, y and y² over the section, with y from the web tip.
    area, first, second = (
        (v.t_w * v.h_w**n + v.b_f * (depth**n - v.h_w**n)) / n for n in (1, 2, 3)
    )
    assert (v.y_bar, v.I) == close((first / area, second - first**2 / area))

    def stress(y):
        """The straight line whose resultant is a unit thrust at y = a."""
        return (first * v.a - second + (first - area * v.a) * y) / (area * second - first**2)

    loads = v.sigma_t_allow / stress(depth), -v.sigma_c_allow / stress(0)
    assert (v.P_tension, v.P_compression, v.P_allow) == close((*loads, min(loads)))


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("problem_id", ["corner-loaded-block", "cast-iron-link"])
def test_either_limit_may_govern(problem_id, units):
    draws = [solved(problem_id, units, seed) for seed in range(12)]
    assert {v.P_tension < v.P_compression for v in draws} == {True, False}


@variants
def test_prestressed_beam_reaches_its_limits(units, seed):
    v = solved("prestressed-beam", units, seed)
    area, modulus = v.b * v.h, v.b * v.h**2 / 6

    def top_and_bottom(force, below, moment):
        bending = (moment - force * below) / modulus
        return approx((-force / area - bending, -force / area + bending), abs=500)

    assert close(modulus) == v.S
    assert top_and_bottom(v.P_axial, 0, v.M_axial) == (-v.sigma_c_allow, v.sigma_t_allow)
    assert top_and_bottom(v.P_eccentric, v.h / 6, 0) == (0, -v.sigma_c_allow)
    assert top_and_bottom(v.P_eccentric, v.h / 6, v.M_eccentric) == (-v.sigma_c_allow, 0)


@variants
def test_chimney_is_unstressed_at_one_face_at_the_depth(units, seed):
    v = solved("chimney", units, seed)
    area, second = pi * (v.d_o**2 - v.d_i**2) / 4, pi * (v.d_o**4 - v.d_i**4) / 64
    assert (v.I, v.r_core) == close((second, (v.d_o**2 + v.d_i**2) / (8 * v.d_o)))
    mass = 1800 * area * v.depth
    assert mass * v.a * (v.depth / 2) * (v.d_o / 2) / second == close(mass * v.g / area)


@pytest.mark.parametrize(
    ("ends", "multiple"),
    [("fixed-fixed", 4), ("fixed-pinned", 2), ("pinned-pinned", 1), ("fixed-free", 0.25)],
)
@variants
def test_euler_column(units, seed, ends, multiple):
    v = solved("euler-column", units, seed, ends=ends)
    thin, wide = sorted((v.b, v.h))
    assert (v.I, v.r_min) == close((wide * thin**3 / 12, thin / sqrt(12)))
    assert v.slenderness == close(v.L / thin * sqrt(12 / multiple))
    assert v.P_cr == close(multiple * pi**2 * v.E * wide * thin**3 / (12 * v.L**2))
    assert v.P_cr / (v.b * v.h) < v.sigma_p
    widths = round(v.L / thin, 6)
    assert v.category == ("short" if widths < 8 else "long" if widths > 30 else "medium")


@pytest.mark.parametrize(
    ("length", "category"),
    [("0.21 m", "short"), ("0.24 m", "medium"), ("0.9 m", "medium"), ("0.93 m", "long")],
)
def test_column_classes_at_their_limits(length, category):
    pins = {"b": "30 mm", "h": "50 mm", "E": "70 GPa", "sigma_p": "450 MPa", "ends": "fixed-free"}
    assert solved("euler-column", L=length, **pins).category == category


@pytest.mark.parametrize(
    ("problem_id", "pins", "reason"),
    [
        ("c-clamp", {"h": "40 mm", "e": "15 mm"}, "must clear the back"),
        ("cast-iron-link", {"h_w": "40 mm", "a": "45 mm"}, "stretch the flange"),
        ("prestressed-beam", {"sigma_t_allow": "30 MPa"}, "tensile limit must be lower"),
        ("chimney", {"d_o": "2 m", "d_i": "2 m"}, "inner diameter"),
        ("euler-column", {"L": "0.1 m", "E": "200 GPa"}, "proportional limit"),
    ],
)
def test_impossible_data_are_refused(problem_id, pins, reason):
    with pytest.raises(InputError, match=reason):
        solved(problem_id, **pins)


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("problem_id", ["rectangular-column", "t-section-column"])
def test_a_tenth_of_columns_are_loaded_near_the_edge_of_the_core(problem_id, units):
    exercise = Exercise(Bank().by_id(problem_id), Conventions(units))
    ratios = []
    for variant in Sampler(exercise).deal([str(number) for number in range(600)]):
        v = SimpleNamespace(**variant.si_inputs)
        if problem_id == "rectangular-column":
            ratios.append(v.e / (v.b / 6))
        else:
            flange, web, apart = v.b_f * v.t_f, v.t_w * v.h_w, (v.h_w + v.t_f) / 2
            A = flange + web
            I = (flange * v.t_f**2 + web * v.h_w**2) / 12 + flange * web / A * apart**2
            ratios.append(v.e / (I / (A * (v.t_f / 2 + web / A * apart))))
    assert sum(0.8 <= ratio <= 1.25 for ratio in ratios) >= 60
    assert any(0.8 <= ratio < 1 for ratio in ratios) and any(1 < ratio <= 1.25 for ratio in ratios)


@pytest.mark.parametrize("units", ["si", "us"])
def test_either_limit_may_govern_the_cast_iron_link(units):
    exercise = Exercise(Bank().by_id("cast-iron-link"), Conventions(units))
    dealt = Sampler(exercise).deal([str(number) for number in range(200)])
    tension = sum(v.answers["P_tension"].value < v.answers["P_compression"].value for v in dealt)
    assert 40 <= tension <= 160
