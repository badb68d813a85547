"""Figures as a real problem's variants get them."""

import pytest

from exgen.checking.check import check
from exgen.drawing import Picture
from exgen.drawing.page import outline, text
from exgen.drawing.symbols import fills
from exgen.model.banks.loading import load_problem
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from grader.keys.key import Conventions
from tests.drawing.variants import arrowheads, texts, views

BEAM = """
from exgen import Problem, between
from exgen.mechanics import rectangle

problem = Problem("beam", "Beam")
b = problem.given("b", between(40, 120, 5, "mm"))
h = problem.given("h", between(80, 240, 10, "mm"))
M = problem.given("M", between(2, 60, 1, "kN*m"))
top = problem.ask("sigma_top", -6 * M / (b * h**2), "MPa", "Top")
bottom = problem.ask("sigma_bottom", 6 * M / (b * h**2), "MPa", "Bottom")

@problem.figure("A section.")
def draw(figure, v):
    view = figure.view()
    view.section(rectangle(b, h), dimensions=[b, h])
    view.couple((0, 0), M)
    view.point((0, h / 2), top)

@problem.solution_figure("Its stress.")
def draw_stress(figure, v):
    view = figure.view()
    view.section(rectangle(b, h))
    view.stress_across(bottom, top)
"""


def loaded(folder, source):
    (folder / "problem.py").write_text(source, encoding="utf-8")
    (folder / "statement.md").write_text("A beam sags.", encoding="utf-8")
    return load_problem(folder)


@pytest.mark.parametrize("convention", ["tension-positive", "compression-positive"])
def test_a_sagging_beam_pulls_below_and_pushes_above_in_either_convention(tmp_path, convention):
    exercise = Exercise(loaded(tmp_path, BEAM), Conventions(stress_sign=convention))
    question = Presenter(exercise).question(Sampler(exercise).one("a"))
    assert "σtop" in texts(question.figure)
    (picture,) = (block for block in question.solution if isinstance(block, Picture))
    heads = arrowheads(views(picture)[1])
    assert {(tip.imag > 0, round(way.real)) for tip, way in heads} == {(False, 1), (True, -1)}
    (top,) = (text for text in texts(picture) if text.startswith("σtop"))
    assert ("−" in top) == (convention == "tension-positive")


def test_check_notes_a_view_too_wide_for_a_phone(tmp_path):
    wide = BEAM + '    view.label((0, 0), "long " * 20, "right")\n'
    findings = check(loaded(tmp_path, wide), "si", 500, pdf=False).findings
    assert "small-on-phone" in {finding.kind for finding in findings}


def test_a_figure_is_the_same_whichever_variants_were_drawn_before_it(tmp_path):
    exercise = Exercise(loaded(tmp_path, BEAM))
    sampler, presenter = Sampler(exercise), Presenter(exercise)
    variants = [sampler.one(str(seed)) for seed in range(8)]
    forward = [presenter.question(variant) for variant in variants]
    for variant, question in reversed(list(zip(variants, forward, strict=True))):
        for cache in (fills._scaled, outline._traced, text.typeset):
            cache.cache_clear()
        assert Presenter(Exercise(exercise.problem)).question(variant) == question
    assert len({question.figure.svg for question in forward}) == len(variants)
