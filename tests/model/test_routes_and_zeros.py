"""Routes, conventions, ids, counts and answers near zero, as an author declares them."""

import pytest

from exgen import InputError
from exgen.checking.check import check
from exgen.model.sampling.sampler import Sampler
from grader.keys.chain import Mistake
from grader.keys.chain_json import chain_from_json, chain_to_json
from grader.quantities.evaluation import evaluate
from tests.grader.marked import PINS, bar, bar_exercise

IMPORTS = "from exgen import ceil, cos, floor, written_down\n"
ROUTES = """
problem.route(I, written_down(b * h**3 / 3) - b * h * c**2)
problem.route(near, 2 * direct - far)
cracks = problem.choose("cracks", "Compressed?", {"Yes": e > h / 6, "No": e <= h / 6})
problem.route(cracks, {"No": far >= 0, "Yes": far < 0})
problem.accept(c, 0.49 * h, when=e > b)
problem.essential(bending)
problem.mistake(M, 0, "No moment.", id="no-moment", follow_through=False)
"""


def faults(tmp_path, source):
    problem = bar_exercise(tmp_path, IMPORTS + source, pins={}).problem
    return {f.kind: f.message for f in check(problem, "si", 500, pdf=False).findings}


@pytest.mark.parametrize("sign", ["tension-positive", "compression-positive"])
def test_routes_are_stored_in_the_keys_convention(tmp_path, sign):
    variant = bar(tmp_path, IMPORTS + ROUTES, stress_sign=sign)
    chain = chain_from_json(chain_to_json(variant.entry.chain))
    assert [(r.step, r.is_exact) for r in chain.routes] == [
        *((name, True) for name in ("I", "near", "cracks")),
        ("c", False),
    ]
    values = chain.evaluate(variant.si_inputs)
    near = 80e6 if sign == "tension-positive" else -80e6
    found = [evaluate(route.formula, values) for route in chain.routes]
    assert found == pytest.approx([4.16667e-6, near, 0, 0.049], rel=1e-5)
    assert chain.steps["bending"].is_essential
    assert (chain.mistakes[0].id, chain.mistakes[0].follows_through) == ("no-moment", False)


def test_check_proves_routes_equal(tmp_path):
    assert "unequal-route" not in faults(tmp_path, ROUTES)
    assert "line 19" in faults(tmp_path, "problem.route(I, b * h**3 / 12.01)")["unequal-route"]
    assert "unused-route" in faults(tmp_path, "problem.route(c, h / 2 + b - b, when=h < -b)")


@pytest.mark.parametrize(
    "line", ["problem.route(I, h)", "problem.route(h, 2 * c)", "problem.route(I, I * 1.0)"]
)
def test_a_route_that_cannot_be_one_is_refused(tmp_path, line):
    with pytest.raises(InputError, match="line 18"):
        bar_exercise(tmp_path, line)


def test_a_mistake_without_an_id_takes_one_from_its_explanation():
    first, second = (Mistake({}, f"That is the polar moment{end}").id for end in ".!")
    assert first.startswith("that-is-the-polar-")
    assert first != second


@pytest.mark.parametrize(("function", "count"), [("ceil", 143), ("floor", 142)])
def test_a_count_is_exact(tmp_path, function, count):
    source = f'problem.ask("n", {function}(P / quantity("701.5 N")), "", "Bolts")'
    sampler = Sampler(bar_exercise(tmp_path, IMPORTS + source))
    answer = sampler.one("").answers["n"]
    assert (answer.value, answer.tolerance) == (count, 0)


@pytest.mark.parametrize(("strength", "fair"), [("25", True), ("24.99", False), ("22", True)])
def test_a_count_that_rounding_could_tip_is_not_drawn(tmp_path, strength, fair):
    source = f'problem.ask("n", ceil(P / quantity("{strength} kN")), "", "Bolts")'
    assert (not Sampler(bar_exercise(tmp_path, IMPORTS + source)).warnings) == fair


@pytest.mark.parametrize(
    ("formula", "unit", "band"),
    [("(near + far) / 2 - direct", "MPa", 0.3), ("P * cos(quantity('90 deg'))", "kN", 0.1)],
)
def test_zero_gets_a_band_from_its_terms_or_else_its_kind(tmp_path, formula, unit, band):
    exercise = bar_exercise(tmp_path, f'{IMPORTS}problem.ask("z", {formula}, "{unit}", "Zero")')
    sampler = Sampler(exercise)
    answer = sampler.one("").answers["z"]
    assert (answer.value, sampler.warnings) == (0, [])
    assert answer.tolerance == pytest.approx(band)


@pytest.mark.parametrize(("e", "fair"), [("17.5 mm", True), ("16.7 mm", False)])
def test_a_small_difference_is_drawn_if_its_sign_is_beyond_doubt(tmp_path, e, fair):
    # The core ends at 16.67 mm, so the far face is at −1.00 or −0.04 MPa, beside terms of 20.
    sampler = Sampler(bar_exercise(tmp_path, "", PINS | {"e": e}))
    assert (not sampler.warnings) == fair
    far = sampler.one("").answers["far"]
    assert far.tolerance > 0.03 * abs(far.value)
