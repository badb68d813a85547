"""Correct routes that the solutions do not take, and data that a lecturer might pin."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from exgen import between, one_of
from exgen.model.banks.loading import Bank
from exgen.model.declaring.draws import draw
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.model.sampling.trial import try_draws
from grader.keys.key import Conventions
from tests.bank.solving import solved

both_systems = pytest.mark.parametrize("units", ["si", "us"])


def rounded(value, figures=3):
    place = 10.0 ** (np.floor(np.log10(np.abs(value))) + 1 - figures)
    return np.floor(value / place + 0.5 + 1e-9) * place


def fair_draws(problem_id, units):
    """The data as printed, and a test of whether answers in the asked unit are in the band."""
    exercise = Exercise(Bank().by_id(problem_id), Conventions(units))
    trial = try_draws(exercise, draw(exercise.grids, [1], range(6000)))
    for name, spread in trial.spreads.items():  # Near zero, it takes the marker's routes.
        trial.accepted &= spread * 1.001 <= 0.03 * np.abs(trial.values[name])
    assert trial.accepted.sum() > 500

    def in_band(name, answers):
        key, spread = trial.values[name][trial.accepted], trial.spreads[name][trial.accepted]
        miss = np.abs(answers * exercise.chain.unit_of(name).size - key)
        return miss <= np.maximum(0.01 * np.abs(key), spread) * 1.0001

    return SimpleNamespace(**{n: row[trial.accepted] for n, row in trial.inputs.items()}), in_band


@both_systems
@pytest.mark.parametrize("from_AB", [True, False])
def test_gross_minus_hole_at_three_figures_earns_full_marks(units, from_AB):
    v, in_band = fair_draws("holed-plate", units)
    kilo = 1000 if units == "si" else 1
    gross, hole = rounded(v.t * v.b), rounded(v.t * v.d)
    y_hole = rounded(v.a + v.d / 2 if from_AB else v.b - v.a - v.d / 2)
    A = rounded(gross - hole)
    y = rounded(rounded(rounded(gross * v.b / 2) - rounded(hole * y_hole)) / A)
    e = rounded(np.abs(y - v.b / 2))
    whole = rounded(v.t * v.b**3 / 12) + rounded(gross * e**2)
    I = rounded(whole - rounded(v.t * v.d**3 / 12) - rounded(hole * rounded(y - y_hole) ** 2))
    direct, M = rounded(kilo * v.P / A), rounded(kilo * v.P * e)
    assert in_band("e", e).all()
    assert in_band("I", I / kilo).all()
    assert in_band("sigma_AB", rounded(direct + rounded(M * (v.b / 2 + e) / I))).all()
    assert in_band("sigma_CD", rounded(direct - rounded(M * (v.b / 2 - e) / I))).all()


def test_a_column_with_its_load_pinned_still_serves_a_large_class():
    pins = {"P": one_of([100], "kN"), "e": between(30, 60, 5, "mm")}
    sampler = Sampler(Exercise(Bank().by_id("t-section-column"), Conventions("si"), pins))
    variants = sampler.deal([str(number) for number in range(700)])
    assert sampler.warnings == []
    assert {variant.inputs["e"] for variant in variants} == set(range(30, 61, 5))


def test_a_pier_may_be_loaded_at_its_corner():
    v = solved("masonry-pier", x_P="0 m", y_P="0 m")
    mean = v.P / (v.b * v.h)
    assert (v.sigma_near, v.sigma_far) == approx((-7 * mean, 5 * mean), rel=1e-5)


def test_an_s_shape_may_be_loaded_on_its_web():
    v = solved("s-shape-allowable-load", e_x="0 mm")
    assert v.phi == 0
    assert v.P_allow == approx(v.sigma_allow / (1 / v.A + v.e_y / v.S_x), rel=1e-5)
