"""Bending about two axes, cores and brackets: other routes, slips, and what the solutions show."""

import re
from math import atan, cos, hypot, pi, sin, tan
from types import SimpleNamespace

import numpy as np
import pytest

from exgen.checking.survey import survey_of
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from grader.keys.key import Conventions, MarkingRules
from grader.marking.scripts import mark, mark_many
from tests.bank.solving import variant_of
from tests.bank.test_eccentric_routes import about_an_edge, r

SHAPES = ["rectangle", "ring", "I", "T"]


def pier_by_second_moments(v):
    M_x, M_y = r(v.P * abs(v.y_P - v.h / 2)), r(v.P * abs(v.x_P - v.b / 2))
    direct = r(-v.P / r(v.b * v.h))
    bending = r(M_x * v.h / 2 / r(v.b * v.h**3 / 12)) + r(M_y * v.b / 2 / r(v.h * v.b**3 / 12))
    stresses = {"sigma_near": direct - bending, "sigma_far": direct + bending}
    return {"M_x": M_x, "M_y": M_y, **stresses, "in_core": "No" if bending > -direct else "Yes"}


def s_shape_without_its_moduli(v):
    P = r(v.sigma_allow / (r(1 / v.A) + r(v.e_y * v.d / 2 / v.I_x) + r(v.e_x * v.b_f / 2 / v.I_y)))
    x_0, y_0 = r(r(v.I_y / v.A) / v.e_x), r(r(v.I_x / v.A) / v.e_y)
    at_D = v.sigma_allow - 2 * r(P / v.A)
    return {"P_allow": P, "sigma_D": at_D, "phi": atan(y_0 / x_0), "y_0": y_0}


def rectangle_by_its_moduli(v, M):
    M_x, M_y = r(M * r(cos(v.alpha))), r(M * r(sin(v.alpha)))
    peak = r(M_x / r(v.b * v.h**2 / 6)) + r(M_y / r(v.h * v.b**2 / 6))
    phi = atan(r((v.h / v.b) ** 2) * r(tan(v.alpha)))
    return {"M_x": M_x, "M_y": M_y, "sigma_max": peak, "phi": phi}


def zed_by_principal_axes(v):
    I_x, I_y, I_xy = r(v.I_x), r(v.I_y), r(r((v.b - v.t) * v.t) * v.b * (v.h - v.t) / 2)
    mean, R = r((I_x + I_y) / 2), r(hypot((I_x - I_y) / 2, I_xy))
    I_1, I_2 = r(mean + R), r(mean - R)
    turn = r(90 / pi * atan(2 * I_xy / (I_x - I_y))) * pi / 180  # Clockwise, to axis 1.
    c, s, x, y = r(cos(turn)), r(sin(turn)), v.b - v.t / 2, v.h / 2
    along, across = r(x * c - y * s), r(x * s + y * c)
    at_A = r(r(v.M * s) * along / I_2) - r(r(v.M * c) * across / I_1)
    phi = atan(r(I_1 / I_2 * tan(turn))) - turn
    return {"I_xy": I_xy, "I_1": I_1, "I_2": I_2, "sigma_A": at_A, "phi": phi}


def zed_from_rounded_data(v):
    found = zed_by_principal_axes(v)
    I_x, I_y, I_xy = r(v.I_x), r(v.I_y), found["I_xy"]
    below = r(r(I_x * I_y) - r(I_xy**2))
    at_A = r(r(v.M * I_xy / below) * (v.b - v.t / 2)) - r(r(v.M * I_y / below) * v.h / 2)
    return found | {"sigma_A": at_A, "phi": atan(I_xy / I_y)}


def core_about_an_edge(v):
    web = v.h - v.t
    strips = {
        "I": [(v.b, 0, v.t), (v.t, v.t, web), (v.b, web, v.h)],
        "T": [(v.t, 0, web), (v.b, web, v.h)],
    }.get(SHAPES[int(v.shape)], [(v.b, 0, v.h)])
    A, y, I_x = about_an_edge(strips)
    I_y = r(sum(r((y1 - y0) * b**3 / 12) for b, y0, y1 in strips))
    if SHAPES[int(v.shape)] == "ring":
        I_x, k = r(pi / 64 * r(r(v.D**4) - r(v.d**4))), r((v.D**2 + v.d**2) / (8 * v.D))
        return {"I_x": I_x, "I_y": I_x, "k_x": k, "k_y": k}
    if SHAPES[int(v.shape)] != "T":
        I_x = r(sum(r(b * ((y1 - y) ** 3 - (y0 - y) ** 3) / 3) for b, y0, y1 in strips))
    return {"I_x": I_x, "I_y": I_y, "k_x": r(I_y / A) / (v.b / 2), "k_y": r(I_x / A) / y}


def chimney_by_its_radii(v):
    outer, inner = r(v.d_o / 2), r(v.d_i / 2)
    I, A = r(pi / 4 * r(r(outer**4) - r(inner**4))), r(pi * r(r(outer**2) - r(inner**2)))
    core = r(r(outer**2) + r(inner**2)) / (4 * outer)
    return {"I": I, "r_core": core, "depth": 2 * r(I / outer) / (A * r(v.a / v.g))}


def crank_by_its_components(v):
    A, S, along, across = r(v.b * v.h), r(v.b * v.h**2 / 6), r(cos(v.alpha)), r(sin(v.alpha))
    F = r(v.sigma_allow / r(r(along / A) + r(r(across * v.L) / S)))
    N, M = r(F * along), r(r(F * across) * v.L)
    return {"S": S, "F_allow": F, "N": N, "M": M, "sigma_upper": v.sigma_allow - 2 * r(N / A)}


def bracket_about_its_top_and_by_triangles(v):
    A, y, I = about_an_edge([(v.b, 0, v.t_p), (2 * v.t_r, v.t_p, v.h)])
    M = r(r(v.V * v.L) + r(v.H * r(v.a + y)))
    top, tip = r(r(v.H / A) + r(M * y / I)), r(r(v.H / A) - r(M * r(v.h - y) / I))
    return {"y_bar": y, "I": I, "M": M, "sigma_t": top, "y_0": r(v.h * top / r(top - tip)) - y}


def block_by_fifths_and_sevenths(v):
    A = r(v.b * v.h)
    P_t, P_c = r(v.sigma_t_allow * A / 5), r(v.sigma_c_allow * A / 7)
    loads = {"P_tension": P_t, "P_compression": P_c, "P_allow": min(P_t, P_c)}
    return {"S_x": A * v.h / 6, "S_y": A * v.b / 6, **loads}


STUDENTS = [
    ("masonry-pier", pier_by_second_moments),
    ("s-shape-allowable-load", s_shape_without_its_moduli),
    ("oblique-beam", lambda v: rectangle_by_its_moduli(v, r(v.F * v.L / 4))),
    ("inclined-couple", lambda v: rectangle_by_its_moduli(v, v.M)),
    ("z-section-bending", zed_by_principal_axes),
    ("z-section-bending", zed_from_rounded_data),
    ("section-core", core_about_an_edge),
    ("chimney", chimney_by_its_radii),
    ("inclined-crank", crank_by_its_components),
    ("bearing-bracket", bracket_about_its_top_and_by_triangles),
    ("corner-loaded-block", block_by_fifths_and_sevenths),
]


def marked_class(problem_id, student, units, size):
    exercise = Exercise(Bank().by_id(problem_id), Conventions(units))
    length, force = (1e-3, 1) if units == "si" else (0.0254, 4.4482216152605)
    if units == "us" and problem_id in ("masonry-pier", "chimney"):
        length *= 12

    def working_unit(name):
        kind = exercise.chain.unit_of(name).dimension
        return length ** float(kind.length) * force ** float(kind.force)

    def typed(name, value):
        factor = working_unit(name) / exercise.chain.unit_of(name).size
        return value if isinstance(value, str) else f"{value * factor:.3g}"

    scripts = []
    for variant in Sampler(exercise).deal([str(number) for number in range(size)]):
        data = {name: si / working_unit(name) for name, si in variant.si_inputs.items()}
        found = student(SimpleNamespace(**data))
        scripts.append((variant, {name: typed(name, value) for name, value in found.items()}))
    return [m for script in mark_many(scripts, MarkingRules()) for m in script if m.typed]


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize(("problem_id", "student"), STUDENTS)
def test_another_route_at_three_figures_earns_full_marks(problem_id, student, units):
    marks = marked_class(problem_id, student, units, 60)
    assert len(marks) >= 180
    assert [(m.part.name, m.typed) for m in marks if m.points < m.part.points] == []


@pytest.mark.parametrize(("sign", "sense"), [("tension-positive", 1), ("compression-positive", -1)])
@pytest.mark.parametrize(("far", "lost"), [(100, ["sigma_far"]), (-100, ["in_core"])])
def test_outside_the_core_follows_only_from_a_tensile_corner(sign, sense, far, lost):
    # P/A is 400 kPa, and bending gives 120 and 180 kPa.
    pins = {"b": "4 m", "h": "2 m", "P": "3200 kN", "x_P": "2.3 m", "y_P": "1.1 m"}
    variant = variant_of("masonry-pier", stress_sign=sign, **pins)
    stresses = {"sigma_near": str(-700 * sense), "sigma_far": str(far * sense)}
    marks = mark(variant, {"M_x": "320", "M_y": "960", **stresses, "in_core": "No"}, MarkingRules())
    assert [m.part.name for m in marks if m.points < m.part.points] == lost


def surveyed(problem_id, units):
    return survey_of(Exercise(Bank().by_id(problem_id), Conventions(units)), 1)


@pytest.mark.parametrize("units", ["si", "us"])
def test_no_one_angle_serves_many_s_shapes(units):
    phi = surveyed("s-shape-allowable-load", units).fair.values["phi"]
    assert max(np.mean(abs(phi - guess) <= 0.01 * phi) for guess in phi) < 0.2


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_z_section_keeps_its_draws_and_uses_every_step(units):
    survey = surveyed("z-section-bending", units)
    chain, parts = survey.exercise.chain, survey.exercise.entry.parts
    assert survey.fair_count / survey.draws > 0.25
    assert chain.steps.keys() <= chain.needed_for(part.name for part in parts)


def question(problem_id, parts=None, **pins):
    problem = Bank().by_id(problem_id)
    pinned = {name: pinned_grid(problem, name, typed) for name, typed in pins.items()}
    exercise = Exercise(problem, Conventions("si"), pinned, parts and dict.fromkeys(parts, 1))
    return Presenter(exercise).question(Sampler(exercise).one("test"))


@pytest.mark.parametrize(
    ("e_x", "e_y", "corner"), [("40 mm", "10 mm", "flange"), ("5 mm", "80 mm", "web")]
)
def test_the_solution_names_the_corner_of_a_tee_that_governs(e_x, e_y, corner):
    shown = repr(question("section-core", shape="T", b="400 mm", h="600 mm", e_x=e_x, e_y=e_y))
    assert re.findall(r"The (\w+).{1,6}s corner governs", shown)[:1] == [corner]
    assert ">governs<" in shown


@pytest.mark.parametrize(
    "problem_id", ["oblique-beam", "chimney", "inclined-crank", "bearing-bracket"]
)
def test_a_solution_that_cuts_draws_the_free_body(problem_id):
    assert "free body" in repr(question(problem_id).solution).lower()


@pytest.mark.parametrize(
    ("problem_id", "textbook_has_no"),
    [("chimney", {r"\Delta_{2}", r"\Delta_{4}"}), ("inclined-crank", {"n", "m", "k"})],
)
def test_symbols_are_a_textbooks(problem_id, textbook_has_no):
    symbols = {item.tex for item in Bank().by_id(problem_id).declared.named.values()}
    assert not symbols & textbook_has_no


@pytest.mark.parametrize(
    ("problem_id", "part", "stray"),
    [
        ("s-shape-allowable-load", "phi", "nowhere exceed"),
        ("z-section-bending", "I_2", "A sagging couple"),
        ("section-core", "k_x", "stiff cap"),
        ("chimney", "r_core", "inertia"),
        ("inclined-crank", "S", "must not exceed"),
        ("bearing-bracket", "I", "downward force"),
        ("corner-loaded-block", "P_tension", "allowable compressive"),
        ("oblique-beam", "phi", "Turned until"),
        ("masonry-pier", "in_core", "the diagonal"),
    ],
)
def test_one_part_alone_leaves_no_sentence_about_the_others(problem_id, part, stray):
    assert stray in repr(question(problem_id))
    assert stray not in repr(question(problem_id, [part]))


RING = {"shape": "ring", "b": "400 mm", "h": "600 mm"}
BOX = {"shape": "rectangle", "b": "300 mm", "h": "600 mm"}
BLOCK = {"b": "100 mm", "h": "150 mm", "sigma_t_allow": "40 MPa", "sigma_c_allow": "100 MPa"}


@pytest.mark.parametrize(
    ("problem_id", "pins", "typed", "told"),
    [
        ("chimney", {"d_o": "5 m", "d_i": "3.6 m"}, "359 1.90", "diameter-as-radius"),
        ("section-core", RING, "81.7 81.7 217 217", "diameter-as-radius"),
        ("section-core", BOX, "5.4 1.35 200 25", "other-axis"),
        ("corner-loaded-block", BLOCK, "375 250 300 375 300", "one-moment-missing"),
        ("corner-loaded-block", BLOCK, "188 125 54.5 115 54.5", "modulus-over-twelve"),
    ],
)
def test_one_slip_made_in_two_places_costs_one_part(problem_id, pins, typed, told):
    variant = variant_of(problem_id, **pins)
    marks = mark(variant, dict(zip(variant.answers, typed.split(), strict=False)), MarkingRules())
    (lost,) = (m for m in marks if m.typed and m.points < m.part.points)
    assert told in [mistake.id for mistake in lost.mistakes]


def test_an_i_section_may_be_found_about_its_edge():
    variant = variant_of("section-core", shape="I", b="340 mm", h="600 mm")
    assert mark(variant, {"I_x": "4.78"}, MarkingRules())[0].verdict == "correct"
