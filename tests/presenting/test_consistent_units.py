import re

import pint
import pytest

from exgen.markup import maths_to_plain
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Working
from grader.keys.key import Conventions
from tests.own_problems import own_problem
from tests.presenting.calculator import UNIT, keyed_in

PINT = pint.UnitRegistry()
BANK = Bank()
COURSES = [Conventions(), Conventions("us"), Conventions("us", "compression-positive")]
LONE_QUANTITY = re.compile(rf"-?[\d.]+(?: \\times 10\^\{{-?\d+\}})?({UNIT.pattern})?")


def pint_unit(line):
    text = maths_to_plain("1" + (LONE_QUANTITY.fullmatch(line)[1] or "")).removeprefix("1")
    for sign, name in {"⋅": "*", "lb": "lbf", "µε": "ppm", "με": "ppm"}.items():
        text = text.replace(sign, name)
    return PINT(f"1 {text}".replace("1 °", "1 deg"))


def check_on_a_calculator(step):
    numeric = [line for line in step.lines if not re.search("[A-Za-z]", _without_commands(line))]
    if step.conclusion:
        assert all(keyed_in(line, r"\circ" in line) for line in numeric), step
        return len(numeric)
    first = next(line for line in reversed(numeric[-2:]) if LONE_QUANTITY.fullmatch(line))
    lone = [line for line in numeric if LONE_QUANTITY.fullmatch(line)]
    outcome = lone[-2] if len(lone) > 1 else first
    expected = keyed_in(outcome, False)
    for line in numeric[: numeric.index(outcome)]:
        in_degrees = r"^{\circ}" in outcome or r"^{\circ}" in line
        assert keyed_in(line, in_degrees) == pytest.approx(expected, rel=5e-3, abs=1e-9), step
    if outcome != numeric[-1]:
        converted = (expected * pint_unit(outcome) / pint_unit(numeric[-1])).to("")
        assert converted.magnitude == pytest.approx(keyed_in(numeric[-1], False), rel=2e-3), step
    return len(numeric) - 1


def _without_commands(line):
    functions = r"frac|sqrt|left|right|times|quad|pi|(arc)?(sin|cos|tan)|sec|ln|exp|min|max|le|ge"
    others = r"[lr](ceil|floor)|text\{[a-z ]+\}"
    return re.sub(rf"\\({functions}|{others})(?![a-z])", "", UNIT.sub("", line))


@pytest.mark.parametrize("problem", BANK.ids)
def test_every_printed_line_gives_its_result_on_a_calculator(problem):
    for conventions in COURSES:
        exercise = Exercise(BANK.find(problem), conventions)
        presenter, checked = Presenter(exercise), 0
        for variant in Sampler(exercise).distinct("calculator", 6):
            solution = presenter.question(variant, figures=False).solution
            checked += sum(check_on_a_calculator(s) for s in solution if isinstance(s, Working))
        assert checked


@pytest.mark.parametrize(
    ("a", "b", "formula", "unit", "printed"),
    [
        ("148 kip*ft", "24 ksi", "a / b", "in^3", "148 × 12 kip⋅in/(24 ksi) = 74 in³"),
        ("95 kN", "5000 mm^2", "a / b", "MPa", "95000 N/(5000 mm²) = 19 MPa"),
        ("95 kN", "70 mm", "a * b", "kN*m", "(95 kN)(0.07 m) = 6.65 kN⋅m"),
        ("200 GPa", "25 GPa", "a / b", "", "200 GPa/(25 GPa) = 8"),
        ("30 kW", "1500 rpm", "a / b", "N*m", "30000 W/(1500 × 2π/60 rad/s) = 191 N⋅m"),
        ("30 deg", "2 m", "b * sin(a)", "m", "(2 m) sin(30°) = 1 m"),
        ("30 deg", "2 m", "b * a", "m", "(2 m)(30 × π/180 rad) = 1.047 m"),
        ("2 deg/m", "50 mm", "a * b", "rad", "(2 × π/180/1000 rad/mm)(50 mm) = 0.001745 rad"),
        ("2 deg/ft", "6 in", "a * b", "rad", "(2 × π/180/12 rad/in)(6 in) = 0.01745 rad"),
        ("5 hp", "4 rad/s", "a / b", "lb*in", "5 × 550 × 12 lb⋅in/s/(4 rad/s) = 8250 lb⋅in"),
        ("3 mm", "6 mm", "(a + b) / sqrt(3)", "mm", "(3 mm + 6 mm)/√(3) = 5.196 mm"),
        ("60 deg", "2 m", "b * (1 / cos(a) - 1)", "m", "(2 m)(sec(60°) − 1) = 2 m"),
        ("3 m", "3 m", "atan2(a, b)", "deg", "arctan(3 m/(3 m)) = 45°"),
        ("3 m", "-3 m", "atan2(a, b) / 2", "deg", "(arctan(3 m/(−3 m)) + 180°)/2 = 67.5°"),
        ("-3 m", "-3 m", "atan2(a, b) / 2", "deg", "(arctan(−3 m/(−3 m)) − 180°)/2 = −67.5°"),
        ("3 mm", "60 mm", "a / b", "deg", "3 mm/(60 mm) = 0.05 rad = 2.865°"),
        ("16 MPa", "5000 mm^3", "a * b", "N*m", "(16 MPa)(5000 mm³) = 80000 N⋅mm = 80 N⋅m"),
        ("6.5 kN*m", "5000 mm^3", "a / b", "MPa", "6.5 × 10⁶ N⋅mm/(5000 mm³) = 1300 MPa"),
        ("4 kN*m/rad", "2 rad/m", "a * b", "N", "(4000 N⋅m/rad)(2 rad/m) = 8000 N"),
        ("2 m", "300 mm", "a + b + quantity('5 cm')", "m", "2 m + 0.3 m + 0.05 m = 2.35 m"),
    ],
)
def test_numbers_are_substituted_in_one_set_of_units(tmp_path, a, b, formula, unit, printed):
    givens = "".join(
        f'{name} = problem.given("{name}", one_of([{text.split()[0]}], "{text.split()[1]}"))\n'
        for name, text in {"a": a, "b": b}.items()
    )
    source = f'from exgen import *\nproblem = Problem("bar", "Bar")\n{givens}'
    source += f'problem.ask("x", {formula}, "{unit}", "x")'
    exercise = Exercise(own_problem(tmp_path, source, statement="{{ a }}, {{ b }}"))
    [step] = Presenter(exercise).question(Sampler(exercise).one("")).solution
    assert " = ".join(map(maths_to_plain, step.lines[1:])) == printed
    assert check_on_a_calculator(step)
