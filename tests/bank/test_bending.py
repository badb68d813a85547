"""The bending problems, against calculations that do not use exgen.mechanics."""

from collections import Counter
from math import atan, cos, pi, sin, sqrt

import numpy as np
import pytest
from pytest import approx

from exgen.mechanics import lightest_shape
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from grader.errors import InputError
from grader.keys.key import Conventions
from tests.bank.solving import solved, variant_of

BOTH_SYSTEMS = pytest.mark.parametrize("units", ["si", "us"])
SEEDS = pytest.mark.parametrize("seed", range(3))
WORKED_BEAM = {
    "L": "5 m",
    "w": "20 kN/m",
    "L_w": "3 m",
    "F": "50 kN",
    "x_F": "4 m",
    "sigma_allow": "160 MPa",
}


def close(expected, rel=1e-5):
    return approx(expected, rel=rel, abs=0)


def integrals(corners):
    """∫ 1, x, y, x², xy and y² over a polygon listed anticlockwise, by Green's theorem."""
    x, y = np.transpose(corners)
    p, q = np.roll(x, -1), np.roll(y, -1)
    weights = [
        1 / 2,
        (x + p) / 6,
        (y + q) / 6,
        (x * x + x * p + p * p) / 12,
        (x * q + 2 * x * y + 2 * p * q + p * y) / 24,
        (y * y + y * q + q * q) / 12,
    ]
    return [float(np.sum(weight * (x * q - p * y))) for weight in weights]


@BOTH_SYSTEMS
@SEEDS
def test_t_beam(units, seed):
    v = solved("t-beam-bending", units, seed)
    depth = v.h_w + v.t_f
    right = [(v.t_w / 2, 0), (v.t_w / 2, v.h_w), (v.b_f / 2, v.h_w), (v.b_f / 2, depth)]
    area, _, first, _, _, second = integrals(right + [(-x, y) for x, y in reversed(right)])
    y_bar, I = first / area, second - first**2 / area
    assert (v.y_bar, v.I) == close((y_bar, I))
    assert (v.sigma_flange, v.sigma_tip) == close((v.M * (depth - y_bar) / I, -v.M * y_bar / I))
    strain = v.sigma_flange / v.E
    assert v.rho == close((depth - y_bar) / strain)
    assert v.rho_anticlastic == close((depth - y_bar) / (v.nu * strain))


def check_biaxial_bending(v, M):
    M_x, M_y = M * cos(v.alpha), M * sin(v.alpha)
    assert (v.M_x, v.M_y) == close((M_x, M_y))
    at_top, at_side = 6 * M_x / (v.b * v.h**2), 6 * M_y / (v.h * v.b**2)
    assert v.sigma_max == close(at_top + at_side)
    assert v.phi == close(atan((at_side / v.b) / (at_top / v.h)))


@BOTH_SYSTEMS
@SEEDS
def test_inclined_couple(units, seed):
    v = solved("inclined-couple", units, seed)
    check_biaxial_bending(v, v.M)


@BOTH_SYSTEMS
@SEEDS
def test_oblique_beam(units, seed):
    v = solved("oblique-beam", units, seed)
    check_biaxial_bending(v, v.F / 2 * v.L / 2)


@pytest.mark.parametrize("problem", ["inclined-couple", "oblique-beam"])
def test_the_neutral_axis_follows_a_students_own_moments(problem):
    variant = variant_of(problem, b="50 mm", h="100 mm")
    own = variant.entry.chain.evaluate(variant.si_inputs, {"M_x": 800.0, "M_y": 200.0})
    assert own["phi"] == close(pi / 4)


def check_z_section(v):
    x, y = v.b - v.t / 2, v.h / 2
    top = [(v.t / 2, y - v.t), (x, y - v.t), (x, y), (-v.t / 2, y)]
    *_, xx, xy, yy = integrals(top + [(-p, -q) for p, q in top])
    assert (v.I_x, v.I_y, v.I_xy) == close((yy, xx, xy))
    # The key starts from I_x and I_y as printed, and small differences magnify their last digit.
    least, greatest = np.linalg.eigvalsh([[xx, xy], [xy, yy]])
    assert close((greatest, least), rel=1e-4) == (v.I_1, v.I_2)
    # A plane of stress with no sideways moment, and a sagging one that compresses the top.
    per_x, per_y = np.linalg.solve([[xx, xy], [xy, yy]], [0, -v.M])
    assert v.sigma_A == close(per_x * x + per_y * y, rel=1e-4)
    assert v.phi == close(atan(-per_x / per_y))


@BOTH_SYSTEMS
@SEEDS
def test_z_section(units, seed):
    check_z_section(solved("z-section-bending", units, seed))


@pytest.mark.parametrize(
    ("h", "b", "t"), [(60, 120, 8), (300, 20, 12)], ids=["wider than deep", "A in compression"]
)
def test_z_section_of_unusual_proportions(h, b, t):
    check_z_section(solved("z-section-bending", h=f"{h} mm", b=f"{b} mm", t=f"{t} mm", M="1 kN*m"))


@BOTH_SYSTEMS
@SEEDS
def test_bent_strip(units, seed):
    v = solved("bent-strip", units, seed)
    assert 2 * pi * v.rho == close(v.L)
    outer_stretch = pi * v.t
    assert v.E * outer_stretch / v.L == close(v.sigma_allow)
    assert close(v.sigma_allow * v.b * v.t**2 / 6) == v.M


def test_a_strip_worked_at_three_figures_stays_within_the_band():
    def rounded(number):
        return float(f"{number:.3g}")

    exercise = Exercise(Bank().by_id("bent-strip"), Conventions("us"))
    for variant in Sampler(exercise).distinct("test", 100):
        given, key = variant.inputs, variant.answers["M"]
        rho = rounded(given["L"] / (2 * pi))
        t = rounded(2 * rounded(rho * rounded(given["sigma_allow"] / given["E"])))
        M = rounded(1000 * given["E"] * rounded(given["b"] * t**3 / 12) / rho)
        assert abs(M - key.value) <= key.tolerance


@BOTH_SYSTEMS
@SEEDS
def test_composite_bar(units, seed):
    v = solved("composite-bar", units, seed)
    stiffness = (v.E_core * v.b_core + 2 * v.E_side * v.b_side) * v.h**3 / 12
    strain = v.M / stiffness * v.h / 2
    assert (v.sigma_side, v.sigma_core) == close((v.E_side * strain, v.E_core * strain))
    assert v.rho == close(stiffness / v.M)
    assert (v.E_side * v.I, v.E_side * v.b_t * v.h**3 / 12) == close((stiffness, stiffness))


@BOTH_SYSTEMS
@SEEDS
def test_square_and_round(units, seed):
    v = solved("square-vs-round", units, seed)
    assert v.a == close(v.D * sqrt(pi) / 2)
    assert (v.S_square, v.S_round) == close((pi**1.5 * v.D**3 / 48, pi * v.D**3 / 32))
    assert (v.sigma_square * v.S_square, v.sigma_round * v.S_round) == close((v.F * v.L,) * 2)
    assert round(100 * (v.S_square / v.S_round - 1)) == 18  # As the solution's last remark says.


def check_beam(v):
    R_B = (v.w * v.L_w**2 / 2 + v.F * v.x_F) / v.L
    x = np.append(np.linspace(0, v.L, 20_001), v.x_F)
    from_the_right = (
        R_B * (v.L - x) - v.F * np.maximum(v.x_F - x, 0) - v.w * np.maximum(v.L_w - x, 0) ** 2 / 2
    )
    peak = from_the_right.max()
    assert close(v.w * v.L_w + v.F - R_B) == v.R_A
    assert (v.M_max, v.S_min) == close((peak, peak / v.sigma_allow))
    moduli = {getattr(v, f"shape_{n}"): getattr(v, f"S_{n}") for n in range(1, 6)}
    weights = {name: float(name.split("x")[1]) for name in moduli}
    assert len(set(weights.values())) == 5
    assert v.shape == min((name for name, S in moduli.items() if v.S_min <= S), key=weights.get)


@BOTH_SYSTEMS
@pytest.mark.parametrize("seed", range(6))
def test_beam_selection(units, seed):
    v = solved("beam-selection", units, seed)
    check_beam(v)
    depth = int(v.shape[1:].split("x")[0])
    assert (depth >= 100) == (units == "si")


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param({}, id="zero shear under the uniform load"),
        pytest.param({"F": "200 kN"}, id="at a force beyond it"),
        pytest.param({"x_F": "3 m"}, id="at a force at its end"),
        pytest.param({"x_F": "2 m"}, id="at a force within it"),
        pytest.param({"L_w": "5 m", "F": "10 kN"}, id="before a force within it"),
        pytest.param({"x_F": "0.5 m"}, id="after a force within it"),
        pytest.param({"w": "10 N/m", "F": "10 N"}, id="below the lightest shape"),
        pytest.param({"F": "2000 kN"}, id="among the heaviest shapes"),
    ],
)
def test_beam_selection_with_pinned_data(changes):
    check_beam(solved("beam-selection", **WORKED_BEAM | changes))


@BOTH_SYSTEMS
def test_light_loads_still_get_five_shapes(units):
    forces = {"min": "1 kN", "max": "20 kN", "step": "0.1 kN"}
    problem = Bank().by_id("beam-selection")
    pins = WORKED_BEAM | {"w": "0.1 kN/m", "F": forces}
    grids = {name: pinned_grid(problem, name, typed) for name, typed in pins.items()}
    variants = Sampler(Exercise(problem, Conventions(units), grids)).distinct("test", 100)
    assert {len(set(variant.answers["shape"].options)) for variant in variants} == {5}


def test_a_load_that_no_shape_can_carry_is_refused():
    with pytest.raises(InputError, match="section modulus"):
        solved("beam-selection", **WORKED_BEAM | {"F": "90000 kN"})


def test_the_worked_example_chooses_its_published_shape():
    listed = ["W410x38.8", "W360x32.9", "W310x38.7", "W250x44.8", "W200x46.1"]
    assert lightest_shape(solved("beam-selection", **WORKED_BEAM).S_min, listed).name == "W360x32.9"


@BOTH_SYSTEMS
def test_the_right_shape_cannot_be_guessed_from_its_rank(units):
    exercise = Exercise(Bank().by_id("beam-selection"), Conventions(units))
    variants = Sampler(exercise).distinct("test", 600)
    by_weight, by_modulus = Counter(), Counter()
    for variant in variants:
        right = int(variant.answers["shape"].value)
        moduli = [variant.inputs[f"S_{n}"] for n in range(1, 6)]
        by_weight[right] += 1
        by_modulus[sorted(moduli).index(moduli[right])] += 1
    assert max(by_weight.values()) < 0.3 * len(variants)
    assert max(by_modulus.values()) < 0.4 * len(variants)


@pytest.mark.parametrize(
    ("problem", "pins", "cause"),
    [
        ("t-beam-bending", {"b_f": "20 mm", "t_w": "30 mm"}, "narrower"),
        ("t-beam-bending", {"nu": "0.6"}, "Poisson"),
        ("inclined-couple", {"alpha": "90 deg"}, "less than 90"),
        ("oblique-beam", {"alpha": "120 deg"}, "less than 90"),
        ("z-section-bending", {"h": "40 mm", "t": "20 mm"}, "half of h"),
        ("bent-strip", {"E": "200 MPa"}, "strain"),
        ("beam-selection", {"L": "4 m", "L_w": "5 m"}, "within the span"),
        ("beam-selection", {"L": "6 m", "x_F": "6 m"}, "between the supports"),
    ],
)
def test_impossible_data_are_refused(problem, pins, cause):
    with pytest.raises(InputError, match=cause):
        solved(problem, **pins)
