import math

import pytest

from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from grader.errors import InputError
from grader.keys.key import Conventions
from grader.quantities.formula import names_in
from tests.own_problems import BAR, own_problem, write_problem


def variant(folder, source, conventions=None):
    problem = own_problem(folder, source)
    pins = {"d": pinned_grid(problem, "d", "20 mm"), "P": pinned_grid(problem, "P", "10 kN")}
    return Sampler(Exercise(problem, conventions or Conventions(), pins)).one("")


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ('problem.step("x", P + d, "N", "Sum")', "Cannot add or subtract a force and a length"),
        ('problem.step("x", P * d, "MPa", "M")', 'x is a moment, but "MPa" measures a stress'),
        ('problem.step("A", d * d, "mm^2", "Again")', "used already"),
        ('problem.step("x", d ^ 2, "mm^2", "Square")', "power with \\*\\*"),
        ('problem.step("x", D, "mm", "Typo")', "Check its spelling"),
        ('problem.mistake(A, d, "Short.")', "must keep the step's dimension"),
        ('problem.mistake(d, d / 2, "Radius.")', "replaces a step"),
        ('problem.require(d == d, "same")', "A condition compares"),
        ("problem.step(", "Python cannot read this"),
    ],
)
def test_a_slip_is_reported_at_the_authors_line(tmp_path, line, said):
    with pytest.raises(InputError, match=rf"problem\.py, line 8: .*{said}"):
        own_problem(tmp_path, BAR + line)


def test_a_named_formula_is_found_again_inside_later_ones(tmp_path):
    source = BAR + 'm = -P * d\nproblem.step("M", m, "N*m", "M")\n'
    source += 'problem.ask("s", m * d / (A * A), "MPa", "s")\n'
    chain = Exercise(own_problem(tmp_path, source)).chain
    assert names_in(chain.steps["s"].formula) == {"M", "d", "A"}


def test_a_mistake_may_mention_the_step_that_it_replaces(tmp_path):
    solved = variant(tmp_path, BAR + 'problem.mistake(A, 2 * A, "Both legs.")')
    chain = solved.entry.chain
    wrong = chain.making(chain.mistakes[1]).evaluate(solved.si_inputs)
    assert wrong["sigma"] == pytest.approx(-10e3 / (2 * math.pi * 0.01**2))


def test_compression_positive_reverses_signed_stresses_and_nothing_else(tmp_path):
    source = BAR + (
        'problem.ask("size", abs(sigma), "MPa", "Size", signed=False)\n'
        'problem.ask("force", sigma * A, "kN", "Force")\n'
        'twice = problem.computed("twice", lambda s: 2 * s, [sigma], "MPa", "Twice")\n'
        'problem.ask("worst", minimum(sigma, twice), "MPa", "Worst")\n'
        'problem.choose("sense", "Sense?", {"pulled": sigma > 0, "pushed": sigma < 0})\n'
    )
    answers = variant(tmp_path, source, Conventions(stress_sign="compression-positive")).answers
    values = [answers[name].value for name in ("sigma", "size", "force", "worst", "sense")]
    assert values == pytest.approx([31.83099, 31.83099, -10, 63.66198, 1])


def test_a_looked_up_name_can_be_an_option(tmp_path):
    source = BAR + (
        'grade = problem.pick("grade", ["soft"], also=["hard"])\n'
        'limit = problem.lookup("limit", {"soft": 20e6, "hard": 90e6}.get, [grade], "MPa")\n'
        'problem.choose("use", "Use?", {grade: -sigma < limit, "none": -sigma >= limit})\n'
    )
    solved = variant(tmp_path, source)
    assert solved.inputs["limit"] == 20
    assert (solved.answers["use"].options, solved.answers["use"].value) == (("soft", "none"), 1)


def test_us_variants_are_drawn_on_us_values(tmp_path):
    solved = Sampler(Exercise(own_problem(tmp_path), Conventions("us"))).one("")
    d, P = solved.inputs["d"], solved.inputs["P"]
    assert (8 * d).is_integer()
    assert solved.answers["sigma"].value == pytest.approx(-P / (math.pi * d**2 / 4))
    assert str(solved.entry.chain.unit_of("sigma")) == "ksi"


def test_own_problems_are_found_by_id_or_path(tmp_path):
    folder = write_problem(tmp_path)
    assert Bank([tmp_path]).find("bar").folder == Bank().find(str(folder)).folder == folder
    with pytest.raises(InputError, match='Did you mean "t-section-column"'):
        Bank().find("t-section-colum")
