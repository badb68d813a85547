import itertools

import numpy as np
import pytest

from grader.keys.bands import estimates, within
from grader.keys.chain import Chain, Given, Step
from grader.quantities.formula import Symbol, apply
from grader.quantities.numerals import to_figures
from grader.quantities.units import NUMBER, unit

a, b, p, q = (Symbol(name, NUMBER) for name in "abpq")


def chain(**formulas):
    givens = {name: Given(name, unit("")) for name in "ab"}
    return Chain(givens, {name: Step(name, f, unit(""), name) for name, f in formulas.items()})


def spread(steps, name, a, b, figures=3, carried=None):
    inputs = {"a": np.array([a], dtype=float), "b": np.array([b], dtype=float)}
    return estimates(steps, inputs, figures, carried)[name].spread[0]


def test_a_small_difference_inherits_the_rounding_of_its_large_terms():
    # 166.67 and 158.33 are each good to 0.5; their difference, 8.33, to 0.005 more.
    assert spread(chain(p=a / 3, q=b / 3, r=p - q), "r", 500, 475) == pytest.approx(1.005)
    assert spread(chain(r=a / 3 - b / 3), "r", 500, 475) == pytest.approx(1.005)
    assert spread(chain(r=a / 3 - b / 3), "r", 500, 475, figures=4) == pytest.approx(0.1005)


def test_a_sum_inside_a_step_is_rounded_too():
    # 1.005 as above, doubled, and 0.05 for rounding 16.7.
    assert spread(chain(r=2 * (a / 3 - b / 3)), "r", 500, 475) == pytest.approx(2.06)


def test_exact_steps_need_no_allowance():
    assert spread(chain(p=a / 2, q=b / 2, r=p - q), "r", 500, 480) == 0


def test_a_carried_value_counts_as_rounded():
    steps = chain(p=a / 2, r=2 * p)
    assert spread(steps, "r", 500, 0, carried={"p": np.array([240.0])}) == pytest.approx(1.5)
    assert spread(steps, "r", 500, 0, carried={"p": np.array([np.nan])}) == 0


def test_no_mix_of_rounded_and_unrounded_steps_leaves_the_band():
    steps = chain(p=a / 7, q=p * p / b, r=q - p)
    values = np.random.default_rng(1).integers(50, 999, (2, 500)).astype(float)
    found = estimates(steps, dict(zip("ab", values, strict=True)), 3)["r"]
    for first, second, third in itertools.product((3, 14), repeat=3):
        for index, (x, y) in enumerate(values.T):
            own_p = to_figures(x / 7, first)
            own_r = to_figures(to_figures(own_p**2 / y, second) - own_p, third)
            assert within(own_r, found.value[index], found.spread[index] + 1e-9)


def test_a_choice_is_a_close_call_only_near_its_threshold():
    steps = chain(p=a / 3, c=apply("first", p > b, p <= b))
    assert spread(steps, "c", 500, 166.5) == 1
    assert spread(steps, "c", 500, 150) == 0


def test_both_ends_of_a_band_are_inside():
    assert [within(n, 12.1, 0.3) for n in (11.79, 11.8, 12.4, 12.41)] == [False, True, True, False]


def test_a_value_that_rounding_can_carry_into_the_next_decade_loses_a_figure():
    # 333.3 is good to 0.5, so 999.9 may become 1001.4, which is rounded to the nearest ten.
    assert spread(chain(p=a / 3, r=3 * p), "r", 999.9, 0) == pytest.approx(1.5 + 5)
    assert spread(chain(p=a / 3, r=3 * p), "r", 990.1, 0) == pytest.approx(1.5 + 0.5)


def test_a_choice_allows_for_rounding_what_it_compares():
    # No step is rounded, but a student writes 166.67 as 167, which is above 166.9.
    steps = chain(c=apply("first", a / 3 > b, a / 3 <= b))
    assert [spread(steps, "c", 500, limit) for limit in (166.9, 170)] == [1, 0]


def test_terms_in_a_us_problem_are_rounded_in_inches():
    inch = unit("in")
    x, y = (Symbol(name, inch.dimension) for name in "xy")
    givens = {name: Given(name, inch) for name in "xy"}
    steps = Chain(givens, {"r": Step("r", (x / 3 - y / 3) * x, unit("in^2"), "r")})
    inputs = {"x": np.array([50 * inch.size]), "y": np.array([47.5 * inch.size])}
    # 16.67 and 15.83 in are good to 0.05 each, and 0.833 to 0.0005; times 50; then 41.7 to 0.05.
    found = estimates(steps, inputs, 3)["r"].spread[0] / inch.size**2
    assert found == pytest.approx(50 * 0.1005 + 0.05)
