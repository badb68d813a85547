"""The solver on formulas: what it would print, and that this agrees with numbers and arrays."""

import math

import numpy as np
import pytest
from pytest import approx

from exgen import mechanics as m
from grader.quantities.evaluation import evaluate
from grader.quantities.formula import Constant, Symbol, as_formula, equals, rewrite, walk
from grader.quantities.units import FORCE, LENGTH, NUMBER, STRESS

SIZES = {"b": 0.2, "h": 0.3, "t": 0.02, "w": 0.015, "alpha": 0.7}
b, h, t, w = (Symbol(name, LENGTH) for name in "bhtw")
alpha = Symbol("alpha", NUMBER)

BUILDERS = {
    "rectangle": lambda b, h, t, w, a: m.rectangle(b, h),
    "square": lambda b, h, t, w, a: m.rectangle(b, b),
    "circle": lambda b, h, t, w, a: m.circle(b),
    "ring": lambda b, h, t, w, a: m.ring(h, b),
    "box": lambda b, h, t, w, a: m.box(b, h, t),
    "t": lambda b, h, t, w, a: m.t_section(b, t, w, h),
    "i": lambda b, h, t, w, a: m.i_section(h, b, t, w),
    "unequal i": lambda b, h, t, w, a: m.unequal_i_section(b, t, w, h, h, w),
    "channel": lambda b, h, t, w, a: m.channel(h, b, t, w).turned(-math.pi / 2),
    "angle": lambda b, h, t, w, a: m.angle(b, h, t).mirrored().moved(w, t),
    "z": lambda b, h, t, w, a: m.z_section(h, b, t),
    "triangle": lambda b, h, t, w, a: m.triangle(b, h, -t),
    "half circle": lambda b, h, t, w, a: m.half_circle(b),
    "quarter circle": lambda b, h, t, w, a: m.quarter_circle(b).turned(math.pi),
    "sector": lambda b, h, t, w, a: m.sector(b, a),
    "parabola": lambda b, h, t, w, a: m.parabola(b, h),
    "spandrel": lambda b, h, t, w, a: m.spandrel(b, h),
    "polygon": lambda b, h, t, w, a: m.polygon([(0, 0), (t, h), (b, h), (h, 0)]),
    "holed": lambda b, h, t, w, a: m.rectangle(b, h) - m.circle(t).moved(w, t),
    "capped": lambda b, h, t, w, a: m.rectangle(b, h) + m.half_circle(b / 2).moved(0, h / 2),
}
PROPERTIES = {
    1: ("x_bar", "y_bar", "c_top", "c_bottom", "c_left", "c_right", "rx", "ry", "r_min"),
    2: ("area",),
    3: ("Sx", "Sy", "S_top", "S_left"),
    4: ("Ix", "Iy", "Ixy", "I1", "I2"),
}


def number(value):
    return evaluate(as_formula(value), SIZES)


def spelled(formula, **steps):
    """The formula with the objects that an author would have named as steps replaced."""
    symbols = {value: Symbol(name, value.dimension) for name, value in steps.items()}
    return repr(rewrite(formula, symbols.get))


@pytest.mark.parametrize("build", BUILDERS.values(), ids=BUILDERS)
def test_formulas_arrays_and_mapped_sections_agree_with_numbers(build):
    plain, symbolic = build(*SIZES.values()), build(b, h, t, w, alpha)
    *lengths, angle = SIZES.values()
    arrays = build(*(np.array([size, 2 * size]) for size in lengths), angle)
    mapped = symbolic.map(number)
    for power, names in PROPERTIES.items():
        for name in names:
            expected, formula = getattr(plain, name), as_formula(getattr(symbolic, name))
            assert equals(formula, 0) or formula.dimension == LENGTH**power, name
            assert number(formula) == approx(expected, abs=1e-15), name
            assert getattr(mapped, name) == approx(expected, abs=1e-15), name
            both = np.broadcast_to(getattr(arrays, name), 2)
            assert both == approx([expected, expected * 2**power], abs=1e-15), name


def test_a_section_can_be_turned_by_a_formula():
    section = m.angle(b, h, t).turned(alpha)
    plain = m.angle(0.2, 0.3, 0.02).turned(0.7)
    assert number(section.Ixy) == approx(plain.Ixy)
    assert section.map(number).bounds == approx(plain.bounds)


def test_properties_are_built_from_the_objects_of_a_table_of_parts():
    section = m.t_section(b, t, w, h)
    flange, web = section.parts
    d1, d2 = section.offsets_y
    steps = {"A1": flange.area, "A2": web.area, "y1": flange.y, "y2": web.y}
    A1, A2, A = (Symbol(name, LENGTH**2) for name in ("A1", "A2", "A"))
    y1, y2, D1, D2 = (Symbol(name, LENGTH) for name in ("y1", "y2", "d1", "d2"))
    I1, I2 = Symbol("I1", LENGTH**4), Symbol("I2", LENGTH**4)
    assert spelled(section.area, **steps) == repr(A1 + A2)
    assert spelled(section.y_bar, A=section.area, **steps) == repr((A1 * y1 + A2 * y2) / A)
    assert spelled(section.Ix, I1=flange.Ix, I2=web.Ix, d1=d1, d2=d2, **steps) == repr(
        (I1 + A1 * D1**2) + (I2 + A2 * D2**2)
    )


def test_simple_shapes_give_the_textbook_formulas_and_nothing_more():
    assert repr(m.rectangle(b, h).Ix) == repr(b * h**3 / 12)
    assert repr(m.rectangle(b, h).Sx) == repr(b * h**2 / 6)
    assert repr(m.circle(b).Ix) == repr(math.pi * b**4 / 64)
    assert repr(m.ring(h, b).Ix) == repr(math.pi * h**4 / 64 - math.pi * b**4 / 64)
    assert repr(m.i_section(h, b, t, w).c_bottom) == repr(h / 2)


@pytest.mark.parametrize("name", ["t", "i", "unequal i", "channel", "box", "capped"])
def test_symmetry_gives_plain_zeros(name):
    section = BUILDERS[name](b, h, t, w, alpha)
    assert equals(as_formula(section.x_bar), 0)
    assert equals(as_formula(section.Ixy), 0)


def test_pi_is_never_folded_into_another_number():
    E = Symbol("E", STRESS)
    formulas = [
        m.half_circle(b).Ix,
        m.quarter_circle(b).y_bar,
        m.loop_radius(b),
        m.bar_area(b, 3),
        m.euler_load(E, b**4, h),
        m.euler_stress(E, alpha),
    ]
    for formula in formulas:
        numbers = {node.number for node in walk(formula) if isinstance(node, Constant)}
        assert {n for n in numbers if n != round(n)} == {math.pi}


def test_a_thrust_prints_with_plain_minus_signs():
    P, A, I = Symbol("P", FORCE), Symbol("A", LENGTH**2), Symbol("I", LENGTH**4)
    assert repr(m.normal_stress(-P, A, -P * t, I, h)) == repr(-(P / A) - P * t * h / I)
