"""The first six problems against closed forms, equilibrium and a student who rounds as they go."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from exgen.model.banks.loading import Bank
from exgen.model.declaring.draws import draw
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.trial import try_draws
from grader.errors import InputError
from grader.keys.key import Conventions
from tests.bank.solving import solved

INCH = 0.0254
both_systems = pytest.mark.parametrize("units", ["si", "us"])
seeds = pytest.mark.parametrize("seed", range(4))


def strips(*bands):
    """The heights and areas of thin slices of (bottom, top, width) bands."""
    middles = (np.arange(2000) + 0.5) / 2000
    heights = np.concatenate([low + (high - low) * middles for low, high, _ in bands])
    areas = np.repeat([(high - low) * width / 2000 for low, high, width in bands], 2000)
    return heights, areas


def accepted(problem_id, units):
    exercise = Exercise(Bank().by_id(problem_id), Conventions(units))
    return exercise, try_draws(exercise, draw(exercise.grids, [1], range(4000)))


@both_systems
@seeds
def test_t_column_stresses_balance_the_load(units, seed):
    v = solved("t-section-column", units, seed)
    y, dA = strips((0, v.h_w, v.t_w), (v.h_w, v.h_w + v.t_f, v.b_f))
    stress = np.interp(y, [0, v.h_w + v.t_f], [v.sigma_tip, v.sigma_flange])
    assert v.y_bar == approx(y @ dA / dA.sum())
    assert approx((y - v.y_bar) ** 2 @ dA, rel=1e-5) == v.I
    assert stress @ dA == approx(-v.P, rel=1e-5)
    assert stress * y @ dA == approx(-v.P * (v.y_bar - v.e), rel=1e-4)


@both_systems
@seeds
def test_plate_stresses_balance_a_pull_on_the_centre_line(units, seed):
    v = solved("holed-plate", units, seed)
    y, dA = strips((0, v.a, v.t), (v.a + v.d, v.b, v.t))
    stress = np.interp(y, [0, v.b], [v.sigma_AB, v.sigma_CD])
    assert v.e == approx(y @ dA / dA.sum() - v.b / 2, rel=1e-5)
    assert approx((y - v.b / 2 - v.e) ** 2 @ dA, rel=1e-5) == v.I
    assert stress @ dA == approx(v.P, rel=1e-5)
    assert stress * y @ dA == approx(v.P * v.b / 2, rel=1e-5)


@both_systems
@pytest.mark.parametrize("seed", range(8))
def test_pier_corners_and_core(units, seed):
    v = solved("masonry-pier", units, seed)
    e_x, e_y = v.x_P - v.b / 2, v.y_P - v.h / 2
    corners = [
        -v.P / (v.b * v.h) * (1 + 6 * i * e_x / v.b + 6 * j * e_y / v.h)
        for i in (-1, 1)
        for j in (-1, 1)
    ]
    assert (v.M_x, v.M_y) == approx((v.P * abs(e_y), v.P * abs(e_x)))
    assert (v.sigma_near, v.sigma_far) == approx((min(corners), max(corners)), rel=1e-5)
    assert v.in_core == ("Yes" if max(corners) < 0 else "No")


@both_systems
@seeds
def test_link(units, seed):
    v = solved("open-link-chain", units, seed)
    mean = 4 * v.P / (math.pi * v.d**2)
    assert approx(v.P * v.e) == v.M
    assert v.sigma_inner == approx(mean * (1 + 8 * v.e / v.d), rel=1e-5)
    assert v.sigma_outer == approx(mean * (1 - 8 * v.e / v.d), rel=1e-5)
    assert v.y_0 == approx(v.d**2 / (16 * v.e), rel=1e-5)


@both_systems
@seeds
def test_s_shape_reaches_its_limit_and_has_no_stress_on_its_neutral_axis(units, seed):
    v = solved("s-shape-allowable-load", units, seed)
    mean = v.P_allow / v.A
    assert mean + v.P_allow * (v.e_y / v.S_x + v.e_x / v.S_y) == approx(v.sigma_allow, rel=1e-5)
    assert (v.sigma_D - v.sigma_allow) / 2 == approx(-mean, rel=1e-4)
    for along in (0, 0.1):
        x, y = along * math.cos(v.phi), -v.y_0 - along * math.sin(v.phi)
        assert v.A * (v.e_y * y / v.I_x + v.e_x * x / v.I_y) == approx(-1, rel=1e-4)


@both_systems
@pytest.mark.parametrize(("name", "area"), [("S3x5.7", 1.66 * INCH**2), ("S610x180", 0.0229)])
def test_any_s_shape_can_be_pinned_by_either_name(units, name, area):
    v = solved("s-shape-allowable-load", units, shape=name, e_x="1 in", e_y="1 in")
    assert approx(area, rel=1e-5) == v.A


@both_systems
@seeds
def test_slab_forces_form_the_couple_and_strains_are_linear(units, seed):
    v = solved("rc-slab", units, seed)
    pull = v.sigma_steel * v.bars * math.pi * v.d_bar**2 / 4
    assert pull == approx(-v.sigma_concrete * v.b * v.x / 2, rel=1e-5)
    assert pull * (v.d - v.x / 3) == approx(v.M, rel=1e-5)
    curvature = v.M / (v.E_c * v.I)
    assert v.sigma_steel / v.E_s == approx(curvature * (v.d - v.x), rel=1e-5)
    assert v.sigma_concrete / v.E_c == approx(-curvature * v.x, rel=1e-5)


@pytest.mark.parametrize(
    ("problem_id", "pins", "reason"),
    [
        ("t-section-column", {"b_f": "20 mm", "t_w": "30 mm"}, "narrower than the flange"),
        ("holed-plate", {"b": "100 mm", "d": "50 mm", "a": "30 mm"}, "nearer to edge AB"),
        ("masonry-pier", {"b": "3 m", "x_P": "3.1 m"}, "act on the pier"),
        ("open-link-chain", {"d": "12 mm", "e": "5 mm"}, "clear of the rod"),
        ("rc-slab", {"b": "100 mm", "bars": "8", "d_bar": "16 mm"}, "fit side by side"),
    ],
)
def test_impossible_geometry_is_refused(problem_id, pins, reason):
    with pytest.raises(InputError, match=reason):
        solved(problem_id, **pins)


@both_systems
@pytest.mark.parametrize(
    ("problem_id", "stress"), [("t-section-column", "sigma_flange"), ("masonry-pier", "sigma_far")]
)
def test_the_far_side_is_often_in_tension_and_often_not(units, problem_id, stress):
    _, trial = accepted(problem_id, units)
    assert trial.accepted.mean() > 0.1
    assert 0.15 < np.mean(trial.values[stress][trial.accepted] > 0) < 0.85


def three(value):
    place = 10.0 ** (np.floor(np.log10(np.abs(value))) - 2)
    return np.floor(value / place + 0.5) * place


def rounded_centroid(*parts):
    """Of rectangles (width, depth, y), with everything written down at three figures."""
    areas = [three(width * depth) for width, depth, _ in parts]
    moments = [three(area * three(y)) for area, (_, _, y) in zip(areas, parts, strict=True)]
    return three(three(sum(moments)) / three(sum(areas)))


@both_systems
def test_a_student_who_rounds_first_moments_stays_in_the_band_of_the_plates_e(units):
    exercise, trial = accepted("holed-plate", units)
    v = SimpleNamespace(**{name: row[trial.accepted] for name, row in trial.inputs.items()})
    w = v.b - v.a - v.d
    theirs = three(rounded_centroid((v.t, v.a, v.a / 2), (v.t, w, v.b - w / 2)) - v.b / 2)
    key, spread = trial.values["e"][trial.accepted], trial.spreads["e"][trial.accepted]
    miss = np.abs(theirs * exercise.chain.unit_of("e").size - key)
    assert (miss > 0.01 * key).any()
    assert (miss <= np.maximum(0.01 * key, spread) * 1.0001).all()
