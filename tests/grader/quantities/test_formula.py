import math

import numpy as np
import pytest

from grader.errors import InputError
from grader.quantities.evaluation import evaluate
from grader.quantities.formula import Symbol
from grader.quantities.functions import atan, maximum, sin, sqrt, where
from grader.quantities.numerals import number_text, quantity_text, to_figures
from grader.quantities.units import FORCE, LENGTH, STRESS, unit

b, h, P = Symbol("b", LENGTH), Symbol("h", LENGTH), Symbol("P", FORCE)


def test_dimensions_follow_the_arithmetic():
    assert (P / (b * h)).dimension == STRESS
    assert sqrt(b * h**3 / 12 / (b * h)).dimension == LENGTH
    assert ((b**2) ** 1.5).dimension == LENGTH**3


@pytest.mark.parametrize(
    ("slip", "said"),
    [
        (lambda: P + b, "Cannot add or subtract a force and a length"),
        (lambda: b > 3, "Cannot compare a length and a pure number"),
        (lambda: sin(b), "needs an angle"),
        (lambda: b**h, "exponent"),
        (lambda: math.sqrt(b), "exgen's sqrt"),
        (lambda: max(b, h), "no single value"),
        (lambda: b < h & h < b, "in brackets"),
        (lambda: b + "3 mm", "quantity"),
    ],
)
def test_slips_are_explained(slip, said):
    with pytest.raises(InputError, match=said):
        slip()


def test_one_function_serves_floats_arrays_and_formulas():
    def shape(b, h):
        return where(b > h, atan(b / h), -(h - b) / maximum(b, h))

    widths, depths = np.array([3.0, 1.0]), np.array([2.0, 4.0])
    expected = [math.atan(1.5), -0.75]
    assert shape(3.0, 2.0) == pytest.approx(expected[0])
    assert shape(widths, depths) == pytest.approx(expected)
    assert evaluate(shape(b, h), {"b": widths, "h": depths}) == pytest.approx(expected)


def test_comparisons_ignore_binary_noise():
    values = {"b": 0.1 + 0.2, "h": 0.3}
    assert evaluate(b <= h, values)
    assert not evaluate(b > h, values)


@pytest.mark.parametrize("spelling", ["", "kN*m", "N/mm^2", "10^6 mm^4", "1/m", "10^-3 m^-1"])
def test_units_print_as_they_are_spelt(spelling):
    assert str(unit(spelling)) == spelling


def test_an_unknown_unit_gets_a_suggestion():
    with pytest.raises(InputError, match='Did you mean "MPa"'):
        unit("Mpa")


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (-40.3602, "−40.36"),
        (7.3125, "7.313"),
        (123456.0, "123500"),
        (23542740.0, "23.54 × 10⁶"),
        (0.00012, "120 × 10⁻⁶"),
        (-0.0, "0"),
    ],
)
def test_numbers_are_printed_as_by_hand(number, text):
    assert number_text(number) == text


def test_quantities_and_rounding():
    assert quantity_text(23.5, unit("10^6 mm^4"), decimal=",") == "23,5 × 10⁶ mm⁴"
    assert quantity_text(30, unit("deg")) == "30°"
    assert [to_figures(n, 3) for n in (2.675, -1245, 0)] == [2.68, -1250, 0]
