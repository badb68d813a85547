"""Honest students who take a textbook's other route, and round every value to three figures."""

from math import pi
from types import SimpleNamespace

import pytest

from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from grader.keys.key import Conventions, MarkingRules
from grader.marking.scripts import mark_many


def r(value):
    return float(f"{value:.3g}")


def about_an_edge(strips):
    """The area, centroid and I of rectangles (width, from, to), by b h³/3 about the edge."""
    A = r(sum(r(b * (y1 - y0)) for b, y0, y1 in strips))
    y = r(r(sum(r(b * (y1**2 - y0**2) / 2) for b, y0, y1 in strips)) / A)
    edge = r(sum(r(b * (y1**3 - y0**3) / 3) for b, y0, y1 in strips))
    return A, y, r(edge - r(A * y**2))


def t_column_about_its_tip(v):
    A, y, I = about_an_edge([(v.t_w, 0, v.h_w), (v.b_f, v.h_w, v.h_w + v.t_f)])
    direct, M, c = r(-v.P / A), r(v.P * v.e), r(v.h_w + v.t_f - y)
    stresses = {"sigma_tip": direct - r(M * y / I), "sigma_flange": direct + r(M * c / I)}
    return {"y_bar": y, "I": I, **stresses}


def link_about_its_flange(v):
    A, c, I = about_an_edge([(v.b_f, 0, v.t_f), (v.t_w, v.t_f, v.t_f + v.h_w)])
    y = r(v.t_f + v.h_w - c)
    e = r(y - v.a)
    P_t = r(v.sigma_t_allow / r(r(e * c / I) - r(1 / A)))
    P_c = r(v.sigma_c_allow / r(r(e * y / I) + r(1 / A)))
    return {"y_bar": y, "I": I, "P_tension": P_t, "P_compression": P_c, "P_allow": min(P_t, P_c)}


def standard_about_its_inner_face(v):
    web, depth = v.t_f + v.h_w, 2 * v.t_f + v.h_w
    A, x, I = about_an_edge([(v.b_in, 0, v.t_f), (v.t_w, v.t_f, web), (v.b_out, web, depth)])
    e = r(v.a + x)
    P = r(v.sigma_t_allow / r(r(1 / A) + r(e * x / I)))
    outer = r(P / A) - r(P * e * r(depth - x) / I)
    return {"x_bar": x, "I": I, "P_allow": P, "sigma_outer": outer}


def plate_about_its_edge(v):
    A, y, I = about_an_edge([(v.t, 0, v.a), (v.t, v.a + v.d, v.b)])
    e = r(y - v.b / 2)
    direct, M = r(v.P / A), r(v.P * e)
    stresses = {"sigma_AB": direct + r(M * y / I), "sigma_CD": direct - r(M * (v.b - y) / I)}
    return {"e": e, "I": I, **stresses}


def by_triangles(A, I, depth, v):
    direct, M = r(v.P / A), r(v.P * v.e)
    inner, outer = (r(direct + side * r(M * depth / 2 / I)) for side in (1, -1))
    y_0 = r(depth * inner / r(inner - outer)) - depth / 2
    return {"I": I, "M": M, "sigma_inner": inner, "sigma_outer": outer, "y_0": y_0}


def clamp_by_triangles(v):
    return by_triangles(r(v.h * v.t), r(v.t * v.h**3 / 12), v.h, v)


def chain_by_triangles(v):
    return by_triangles(r(pi * v.d**2 / 4), r(pi * v.d**4 / 64), v.d, v)


def mast_by_walls_and_triangles(v):
    flange, webs = r(v.b * v.t), r(2 * v.t * (v.h - 2 * v.t))
    A = r(2 * flange + webs)
    I = r(
        2 * r(flange * (v.t**2 / 12 + (v.h - v.t) ** 2 / 4)) + r(webs * (v.h - 2 * v.t) ** 2 / 12)
    )
    front, back = (r(r(-v.P / A) + side * r(v.M * v.h / 2 / I)) for side in (-1, 1))
    stresses = {"sigma_front": front, "sigma_back": back}
    return {"A": A, "I": I, **stresses, "d": v.h * back / r(back - front)}


def by_the_core(A, limit, v):
    direct, ratio = r(-v.P / A), r(v.e / limit)
    stresses = {"sigma_near": direct * r(1 + ratio), "sigma_far": direct * r(1 - ratio)}
    return {"sigma_0": direct, **stresses, "e_max": limit}


def post_by_its_core(v):
    return {"S": v.d * v.b**2 / 6, **by_the_core(r(v.b * v.d), v.b / 6, v)}


def column_by_its_core(v):
    return {"I": pi * v.D**4 / 64, **by_the_core(r(pi * v.D**2 / 4), v.D / 8, v)}


def tube_by_its_radii(v):
    outer, inner = r(v.D / 2), r(v.D / 2 - v.t)
    A, I = r(pi * r(r(outer**2) - r(inner**2))), r(pi / 4 * r(r(outer**4) - r(inner**4)))
    direct, M = r(-v.P / A), r(v.P * (v.a + outer))
    bending = r(M / r(I / outer))
    return {
        "A": A,
        "I": I,
        "M": M,
        "sigma_inner": direct - bending,
        "sigma_outer": direct + bending,
    }


STUDENTS = {
    "t-section-column": t_column_about_its_tip,
    "cast-iron-link": link_about_its_flange,
    "drill-standard": standard_about_its_inner_face,
    "holed-plate": plate_about_its_edge,
    "c-clamp": clamp_by_triangles,
    "open-link-chain": chain_by_triangles,
    "crane-box-section": mast_by_walls_and_triangles,
    "rectangular-column": post_by_its_core,
    "circular-column": column_by_its_core,
    "offset-link": tube_by_its_radii,
}


@pytest.mark.parametrize(
    ("units", "length", "force"), [("si", 1e-3, 1), ("us", 0.0254, 4.4482216152605)]
)
@pytest.mark.parametrize("problem_id", STUDENTS)
def test_full_marks(problem_id, units, length, force):
    exercise = Exercise(Bank().by_id(problem_id), Conventions(units))

    def working_unit(name):
        kind = exercise.chain.unit_of(name).dimension
        return length ** float(kind.length) * force ** float(kind.force)

    scripts = []
    for variant in Sampler(exercise).deal([str(number) for number in range(100)]):
        data = {name: si / working_unit(name) for name, si in variant.si_inputs.items()}
        found = STUDENTS[problem_id](SimpleNamespace(**data))
        typed = {
            name: f"{found[name] * working_unit(name) / exercise.chain.unit_of(name).size:.3g}"
            for name in variant.answers
        }
        scripts.append((variant, typed))
    marks = (mark for script in mark_many(scripts, MarkingRules()) for mark in script)
    assert [(m.part.name, m.typed) for m in marks if m.points < m.part.points] == []
