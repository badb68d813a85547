"""Model-written students who take a textbook's other route through the bending problems."""

from math import cos, pi, sin, sqrt
from types import SimpleNamespace

import pytest

from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from grader.keys.key import Conventions, MarkingRules
from grader.marking.scripts import mark_many
from tests.bank.solving import variant_of
from tests.bank.test_eccentric_routes import about_an_edge, r


def tee_about_its_tip(v):
    _, y, I = about_an_edge([(v.t_w, 0, v.h_w), (v.b_f, v.h_w, v.h_w + v.t_f)])
    return y, r(v.h_w + v.t_f - y), I


def t_beam_by_its_strain(v):
    y, c, I = tee_about_its_tip(v)
    flange, tip = r(v.M * c / I), r(-v.M * y / I)
    rho = r(-v.E * y / tip)
    radii = {"rho": rho, "rho_anticlastic": rho / v.nu}
    return {"y_bar": y, "I": I, "sigma_flange": flange, "sigma_tip": tip, **radii}


def hinged_beam_as_a_whole(v):
    AB, BC, a, s = (length / v.span_unit for length in (v.L_AB, v.L_BC, v.a, v.s))
    R_C, load = r(v.F * (a + s) / BC), r(v.w * v.L_AB)
    R_A = r(v.F + load - R_C)
    M_A = r(r(R_C * (AB + BC)) - r(v.F * (AB + a + s)) - r(load * AB / 2))
    M_D = r(M_A + r(R_A * (AB + a)) - r(load * (AB / 2 + a)) + r(v.F * s))
    M_A, M_D = M_A * v.span_unit, M_D * v.span_unit
    y, c, I = tee_about_its_tip(v)
    stresses = {"sigma_t": max(-M_A * c, M_D * y) / I, "sigma_c": max(-M_A * y, M_D * c) / I}
    return {"R_C": R_C, "R_A": R_A, "M_min": M_A, "M_max": M_D, "y_bar": y, "I": I, **stresses}


def beam_from_the_right(v):
    W = r(v.w * v.L_w)
    R_B = r((r(W * v.L_w / 2) + r(v.F * v.x_F)) / v.L)
    R_A = r(W + v.F - R_B)
    M = r(R_B * (v.L - v.x_F) if R_A > W else R_A * r(R_A / v.w) / 2)
    S = r(M / v.sigma_allow)
    shape = next(n for n in range(5) if getattr(v, f"S_{n + 1}") >= S)
    return {"R_A": R_A, "M_max": M, "S_min": S, "shape": "ABCDE"[shape]}


def slab_by_its_lever_arm(v, n=None):
    n, A_s = n or r(v.E_s / v.E_c), r(v.bars * pi * v.d_bar**2 / 4)
    rho_n = r(n * r(A_s / (v.b * v.d)))
    k = r(r(sqrt(2 * rho_n + rho_n**2)) - rho_n)
    x, arm = r(k * v.d), v.d * r(1 - k / 3)
    I = r(v.b * x**3 / 3) + r(n * A_s * (v.d - x) ** 2)
    force = r(v.M / arm)
    return {"x": x, "I": I, "sigma_concrete": -2 * force / (v.b * x), "sigma_steel": force / A_s}


def slab_with_a_whole_modular_ratio(v):
    return slab_by_its_lever_arm(v, round(v.E_s / v.E_c))


def bar_by_its_stiffness(v):
    n, core, side = r(v.E_core / v.E_side), r(v.b_core * v.h**3 / 12), r(v.b_side * v.h**3 / 6)
    rho = r(r(r(v.E_core * core) + r(v.E_side * side)) / v.M)
    stresses = {"sigma_side": v.E_side * v.h / 2 / rho, "sigma_core": v.E_core * v.h / 2 / rho}
    return {"b_t": n * v.b_core + 2 * v.b_side, "I": r(n * core) + side, "rho": rho, **stresses}


def prestress_from_the_moments(v):
    A, S = r(v.b * v.h), r(r(v.b * v.h**3 / 12) / (v.h / 2))
    M_1, M_2 = r((v.sigma_c_allow + v.sigma_t_allow) / 2 * S), r(v.sigma_c_allow * S)
    forces = {"P_axial": A * (r(M_1 / S) - v.sigma_t_allow), "P_eccentric": M_2 / r(v.h / 3)}
    return {"S": S, "M_axial": M_1, "M_eccentric": M_2, **forces}


def strip_by_its_modulus(v):
    t = r(v.sigma_allow * v.L / (pi * v.E))
    return {"rho": v.L / (2 * pi), "t": t, "M": v.sigma_allow * r(v.b * t**2 / 6)}


def square_and_round_by_their_second_moments(v):
    a, M = r(0.886 * v.D), r(v.F * v.L)
    square, disc = r(a**4 / 12) / r(a / 2), r(pi * v.D**4 / 64) / r(v.D / 2)
    stresses = {"sigma_square": M / square, "sigma_round": M / disc}
    return {"a": a, "S_square": square, "S_round": disc, **stresses}


def column_with_seven_tenths(v):
    thin, wide = sorted((v.b, v.h))
    K = {"fixed-fixed": 0.5, "fixed-pinned": 0.7, "pinned-pinned": 1, "fixed-free": 2}[v.ends]
    I, radius, L_e = r(wide * thin**3 / 12), r(0.289 * thin), r(K * v.L)
    category = "A" if r(v.L / thin) < 8 else "C" if r(v.L / thin) > 30 else "B"
    found = {"slenderness": L_e / radius, "P_cr": pi**2 * v.E * I / L_e**2, "category": category}
    return {"I": I, "r_min": radius, **found}


def area_about_its_edges(v):
    """Each part is its area, its centroid, and its second moments about its own centroid."""
    b, h, s, c, alpha = v.b, v.h, v.s, v.c, v.alpha
    far, quarter = 4 * s / (3 * pi), pi * s**2 / 4
    own = pi * s**4 / 16 - quarter * far**2
    top = {
        "half circle": (2 * quarter, s, h + far, 2 * own, pi * s**4 / 8),
        "quarter circle": (quarter, far, h + far, own, own),
        "triangle": (b * s / 2, b / 3, h + s / 3, b * s**3 / 36, s * b**3 / 36),
        "parabola": (2 * b * s / 3, b / 2, h + 0.4 * s, 8 * b * s**3 / 175, s * b**3 / 30),
        "spandrel": (b * s / 3, 0.75 * b, h + 0.3 * s, 37 * b * s**3 / 2100, s * b**3 / 80),
    }[v.top]
    reach, sway = 2 * c * sin(alpha) / (3 * alpha), sin(alpha) * cos(alpha)
    wedge = -(c**4) * (alpha - sway) / 4, alpha * (c * reach) ** 2 - c**4 * (alpha + sway) / 4
    hole = {
        "circle": (-pi * c**2 / 4, v.a, h / 2, -pi * c**4 / 64, -pi * c**4 / 64),
        "sector": (-alpha * c**2, v.a + reach, h / 2, *wedge),
    }[v.cut_out]
    plate = b * h, b / 2, h / 2, b * h**3 / 12, h * b**3 / 12
    areas, xs, ys, own_x, own_y = (list(map(r, row)) for row in zip(plate, top, hole, strict=True))
    found = {"A": r(sum(areas))}
    for centroid, moment, places, owns in (
        ("x_bar", "I_y", xs, own_y),
        ("y_bar", "I_x", ys, own_x),
    ):
        rows = list(zip(areas, places, owns, strict=True))
        found[centroid] = r(r(sum(r(A * at) for A, at, _ in rows)) / found["A"])
        edge = r(sum(I + r(A * at**2) for A, at, I in rows))
        found[moment] = edge - r(found["A"] * found[centroid] ** 2)
    return found


STUDENTS = [
    ("t-beam-bending", t_beam_by_its_strain),
    ("hinged-beam", hinged_beam_as_a_whole),
    ("beam-selection", beam_from_the_right),
    ("rc-slab", slab_by_its_lever_arm),
    ("rc-slab", slab_with_a_whole_modular_ratio),
    ("composite-bar", bar_by_its_stiffness),
    ("prestressed-beam", prestress_from_the_moments),
    ("bent-strip", strip_by_its_modulus),
    ("square-vs-round", square_and_round_by_their_second_moments),
    ("euler-column", column_with_seven_tenths),
    ("built-up-section", area_about_its_edges),
]
CLASS = 100


def parts_lost(scripts):
    marks = (mark for script in mark_many(scripts, MarkingRules()) for mark in script)
    return [mark.part.name for mark in marks if mark.points < mark.part.points]


@pytest.mark.parametrize(
    ("units", "length", "force"), [("si", 1e-3, 1), ("us", 0.0254, 4.4482216152605)]
)
@pytest.mark.parametrize(("problem_id", "student"), STUDENTS)
def test_three_figures_earn_full_marks(problem_id, student, units, length, force):
    exercise = Exercise(Bank().by_id(problem_id), Conventions(units))
    chain = exercise.chain

    def working_unit(name):
        kind = chain.unit_of(name).dimension
        return length ** float(kind.length) * force ** float(kind.force)

    def read(name, si):
        options = chain.givens[name].options if name in chain.givens else ()
        return options[int(si)] if options else si / working_unit(name)

    def typed(name, found):
        is_letter = isinstance(found, str)
        return (
            found if is_letter else f"{found * working_unit(name) / chain.unit_of(name).size:.3g}"
        )

    scripts = []
    for variant in Sampler(exercise).deal([str(number) for number in range(CLASS)]):
        data = {name: read(name, si) for name, si in variant.si_inputs.items()}
        found = student(SimpleNamespace(**data, span_unit=12 if units == "us" else 1000))
        scripts.append((variant, {name: typed(name, found[name]) for name in variant.answers}))
    assert parts_lost(scripts) == []


def test_moments_from_a_wrong_modulus_follow_through():
    # S is 13.5; the student has 17, and M = σ S for the stress that each design leaves.
    pins = {"b": "225 mm", "h": "600 mm", "sigma_c_allow": "18 MPa", "sigma_t_allow": "2 MPa"}
    typed = {"S": "17", "P_axial": "1080", "M_axial": "170"}
    typed |= {"P_eccentric": "1215", "M_eccentric": "306"}
    assert parts_lost([(variant_of("prestressed-beam", **pins), typed)]) == ["S"]


def test_the_lever_arm_follows_a_wrong_neutral_axis():
    # x is 36.8 mm; the student has 45, so the arm is 85 mm and each force is 52.9 kN.
    pins = {"b": "300 mm", "d": "100 mm", "d_bar": "16 mm", "bars": "2", "E_c": "25 GPa"}
    typed = {"x": "45", "I": "18.8", "sigma_concrete": "-7.84", "sigma_steel": "132"}
    assert parts_lost([(variant_of("rc-slab", M="4.5 kN*m", **pins), typed)]) == ["x"]


@pytest.mark.parametrize(
    ("slenderness", "load", "lost"),
    [("183.7", "140.4", []), ("181.9", "143.2", []), ("207.8", "109.7", ["slenderness"])],
    ids=["1/√2", "0.7", "0.8"],
)
def test_a_fixed_pinned_column_takes_either_ideal_factor(slenderness, load, lost):
    pins = {"b": "40 mm", "h": "60 mm", "L": "3 m", "E": "200 GPa", "ends": "fixed-pinned"}
    typed = {"I": "320", "r_min": "11.55", "slenderness": slenderness, "P_cr": load}
    assert parts_lost([(variant_of("euler-column", **pins), typed | {"category": "C"})]) == lost
