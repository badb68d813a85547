from math import pi

import pytest

from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.tex import Printer
from exgen.presenting.words import Words
from grader.errors import InputError
from grader.keys.key import Conventions
from grader.quantities.formula import Symbol
from grader.quantities.functions import sqrt
from grader.quantities.units import NUMBER
from tests.own_problems import BAR, own_problem

a, b, c = (Symbol(name, NUMBER) for name in "abc")


def question(folder, source=BAR, weights=None, conventions=None, **statement):
    problem = own_problem(folder, source, **statement)
    pins = {"d": pinned_grid(problem, "d", "12.5 mm"), "P": pinned_grid(problem, "P", "10 kN")}
    exercise = Exercise(problem, conventions or Conventions(), pins, weights)
    return Presenter(exercise).question(Sampler(exercise).one(""))


@pytest.mark.parametrize(
    ("formula", "tex"),
    [
        (a - (b + c), "a - b - c"),
        (a * (b - c), r"a\,(b - c)"),
        (-(a + b) * c, r"-(a + b)\,c"),
        ((a * b) ** 2, r"(a\,b)^{2}"),
        (-(a**2), "-a^{2}"),
        ((-a) ** 3, "(-a)^{3}"),
        (a * b**3 / 12, r"\frac{a\,b^{3}}{12}"),
        (a * (b / 2) / c, r"\frac{a\,(b/2)}{c}"),
        ((a + b) / 2 / c, r"\frac{a + b}{2\,c}"),
        (a * 2 * 3, r"2 \times 3\,a"),
        (a ** (1 / 3), "a^{1/3}"),
        (a**0.33, "a^{0.33}"),
        (a / (2 * pi), r"\frac{a}{2\pi}"),
        (pi**2 * a / b, r"\frac{\pi^{2}\,a}{b}"),
        (a / (2 * pi) * b / c, r"\frac{(a/(2\pi))\,b}{c}"),
        (sqrt(a / b), r"\sqrt{\frac{a}{b}}"),
    ],
)
def test_formulas_get_the_brackets_they_need(formula, tex):
    assert Printer(lambda name, _: name, ".").tex(formula) == tex


def test_a_step_is_shown_in_symbols_then_numbers_then_its_result(tmp_path):
    assert question(tmp_path).solution[1].lines == (
        r"-\frac{P}{A}",
        r"-\frac{10000\,\mathrm{N}}{122.7\,\mathrm{mm}^{2}}",
        r"-81.49\,\mathrm{MPa}",
    )


def test_conventions_reach_statement_and_solution(tmp_path):
    course = Conventions(stress_sign="compression-positive", decimal=",")
    shown = question(tmp_path, conventions=course, statement="{{ d }}, $d = {{ d }} > 0.5$, 0.3.")
    assert shown.statement == "12,5\u00a0mm, $d = 12{,}5\\,\\mathrm{mm} > 0{,}5$, 0,3."
    assert shown.solution[1].lines[::2] == (r"\frac{P}{A}", r"81{,}49\,\mathrm{MPa}")


def test_only_the_branch_taken_is_shown(tmp_path):
    source = BAR + 'problem.ask("x", where(sigma > 0, d, 3 * d), "mm", "x")'
    assert question(tmp_path, source).solution[2].lines[0] == r"3\,d"


def test_a_product_named_after_its_factors_is_not_written_twice(tmp_path):
    source = BAR + 'problem.ask("x", P * d, "N*m", "x", symbol="Pd")'
    lines = question(tmp_path, source).solution[2].lines
    assert len(lines) == 2
    assert lines[-1].startswith("125")


def test_working_is_kept_only_for_the_parts_asked(tmp_path):
    assert [step.name for step in question(tmp_path, weights={"A": 1}).solution] == ["A"]
    second_only = question(tmp_path, weights={"sigma": 1})
    assert [(step.name, step.letter) for step in second_only.solution] == [
        ("A", ""),
        ("sigma", "a"),
    ]
    assert [hint.title for hint in second_only.prompts[0].hints] == ["Area", "Stress"]


def test_the_hint_for_a_cell_names_its_table_and_row(tmp_path):
    source = BAR + (
        '[sides] = problem.table("Sides", ["short", "long"], Column("s", [d, 3 * d], "mm"))\n'
        'problem.ask("total", sum(sides), "mm", "Total")'
    )
    hints = question(tmp_path, source).prompts[-1].hints
    assert [hint.title for hint in hints] == ["Sides: short", "Sides: long", "Total"]


@pytest.mark.parametrize("name", ["D", "sigma"])
def test_a_statement_prints_only_givens(tmp_path, name):
    with pytest.raises(InputError, match=f'statement.md, line 2: "{name}" cannot be printed'):
        question(tmp_path, statement="A bar.\nIt has {{ " + name + " }}.")


def test_a_questions_figure_cannot_show_an_answer(tmp_path):
    source = BAR + '@problem.figure("A bar")\ndef draw(figure, v):\n    v.label(sigma)\n'
    with pytest.raises(InputError, match=r"problem\.py, line 10: .* a part of the solution"):
        question(tmp_path, source)


ASIDES = BAR + (
    'problem.remark("A stress of {{ sigma }} is low.")\n'
    'problem.remark("The area is {{ A }}.")\n'
    'problem.remark("So the bar holds.")\n'
    'problem.step("check", sigma * A, "kN", "Check")\n'
    '@problem.solution_figure("A stress of {{ sigma }}")\n'
    "def draw(figure, v):\n"
    "    figure.view().rectangle((0, 0), (1, 1))\n"
)


def test_nothing_is_said_of_a_part_that_is_not_asked(tmp_path):
    statement = 'A bar.{% if "P" in needed %} It carries {{ P }}.{% endif %}'
    whole = question(tmp_path / "whole", ASIDES, statement=statement)
    assert (whole.statement, len(whole.solution)) == ("A bar. It carries 10\u00a0kN.", 7)
    area_only = question(tmp_path / "part", ASIDES, {"A": 1}, statement=statement)
    step, remark = area_only.solution
    assert area_only.statement == "A bar."
    assert (step.name, remark.text) == ("A", "The area is 122.7\u00a0mm².")


def test_the_sign_of_stress_is_stated_only_where_there_is_a_stress(tmp_path):
    area = Exercise(own_problem(tmp_path / "area", BAR[: BAR.index("sigma =")])).entry
    stress = Exercise(own_problem(tmp_path / "stress")).entry
    assert Words().convention(area) == ""
    assert Words().convention(area, stress).startswith("Tensile stress is positive")


def test_a_reversed_sum_of_stresses_reads_as_it_was_written(tmp_path):
    source = BAR + (
        'other = problem.step("sigma_2", -2 * P / A, "MPa", "Other stress")\n'
        'problem.ask("sigma_mean", (sigma + other) / 2, "MPa", "Mean normal stress")'
    )
    course = Conventions(stress_sign="compression-positive")
    lines = question(tmp_path, source, conventions=course).solution[-1].lines
    assert (lines[0], lines[-1]) == (r"\frac{\sigma + \sigma_{2}}{2}", r"122.2\,\mathrm{MPa}")


def test_the_working_ends_in_the_figures_that_the_key_prints(tmp_path):
    source = BAR + 'problem.ask("x", d * 2.00119999, "mm", "Just under 25.015, which is stored")'
    assert question(tmp_path, source).solution[-1].lines[-1] == r"25.02\,\mathrm{mm}"
