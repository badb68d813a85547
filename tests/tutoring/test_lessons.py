import pytest

from exgen.markup import maths_to_mathml, to_html
from exgen.model.banks.loading import Bank
from exgen.model.declaring.topics import TOPICS
from exgen.model.exercises.exercise import Exercise
from exgen.site.practice.series import Series
from exgen.tutoring.checking import check_stage, find_mistake, is_passed
from exgen.tutoring.hints import hints_for
from exgen.tutoring.ideas import ideas
from exgen.tutoring.topic_notes import topic_notes
from grader.keys.key import Conventions
from tests.own_problems import own_problem

SHAFT = """
from exgen import *
problem = Problem("bar", "Shaft", topics=["torsion"])
d = problem.given("d", between(21, 39, 2, "mm"))
P = problem.given("P", between(1.1, 2.9, 0.2, "kN"))
arm = problem.given("arm", between(110, 190, 20, "mm"))
T = problem.step("T", P * arm, "N*m", "Torque")
J = problem.step("J", pi * d**4 / 32, "mm^4", "Polar moment")
problem.ask("tau", T * (d / 2) / J, "MPa", "Shear stress")
problem.mistake(J, pi * d**4 / 64, "That is I, and not J.")
"""


@pytest.fixture(scope="module")
def t_section():
    return Series(Exercise(Bank().by_id("t-section-column"))).draw(1).lesson


def pieces(lesson):
    """The flange's and the web's areas and heights above the web's tip, in millimetres."""
    given = lesson.variant.inputs
    areas = given["b_f"] * given["t_f"], given["t_w"] * given["h_w"]
    return areas, (given["h_w"] + given["t_f"] / 2, given["h_w"] / 2)


@pytest.mark.parametrize("decimal", ".,")
def test_an_own_problem_is_tutored_with_no_more_authoring(tmp_path, decimal):
    lesson = Series(Exercise(own_problem(tmp_path, SHAFT), Conventions(decimal=decimal)))
    lesson = lesson.draw(1).lesson
    d, torque = (
        lesson.variant.inputs["d"],
        lesson.variant.inputs["P"] * lesson.variant.inputs["arm"],
    )
    half_J = 3.14159 * d**4 / 64
    typed = {"tau": 1000 * torque * d / 2 / half_J, "J": half_J, "T": torque}
    typed = {name: f"{value:.5g}".replace(".", decimal) for name, value in typed.items()}
    found = find_mistake(lesson, typed)
    assert found.first_wrong == "J"
    assert "That is I, and not J." in found.marks["J"].feedback
    assert found.marks["tau"].verdict == "follow-through"
    assert is_passed(check_stage(lesson, lesson.stages[0], typed))
    idea, _, formulas, numbers = hints_for(lesson, lesson.stages[-1])
    assert "greatest at the surface" in idea.paragraphs[0]
    assert idea.topic.title == "Torsion"
    assert f"{d:g}" not in str(formulas.equations)
    assert f"{d:g}" in str(numbers.equations)


def test_the_centroid_of_a_t_section_takes_four_hints(t_section):
    hints = hints_for(t_section, t_section.parts[0])
    assert [hint.kind for hint in hints] == ["idea", "picture", "formula", "numbers"]
    assert "would balance" in hints[0].paragraphs[0]


def test_blank_steps_are_named_as_the_places_where_the_mistake_may_be(t_section):
    areas, _ = pieces(t_section)
    found = find_mistake(t_section, {"A": f"{sum(areas)} mm^2", "y_bar": "7.7"})
    assert found.first_wrong == "y_bar"
    assert "Q_sum" in found.unchecked
    assert {"A", "A_1", "I"}.isdisjoint(found.unchecked)


def test_a_value_from_another_method_is_not_the_mistake(t_section):
    (flange, web), (y_flange, y_web) = pieces(t_section)
    depth = t_section.variant.inputs["h_w"] + t_section.variant.inputs["t_f"]
    y_bar = (flange * y_flange + web * y_web) / (flange + web)
    about_the_other_face = (flange + web) * (depth - y_bar)
    typed = {"Q_sum": f"{about_the_other_face} mm^3", "y_bar": f"{y_bar}", "I": "1.234"}
    found = find_mistake(t_section, typed | {"d_2": f"{y_bar - y_web}"})
    assert found.other_method == {"Q_sum", "d_2"}
    assert found.first_wrong == "I"


def test_every_topic_has_a_short_note_with_a_clean_figure():
    assert topic_notes().keys() == TOPICS.keys()
    assert {idea.topic for idea in ideas()} <= {"", *TOPICS}
    for note in topic_notes().values():
        texts = [*note.idea, *note.signs, *note.errors, *(text for text, _ in note.formulas)]
        assert all(map(to_html, texts))
        assert all(maths_to_mathml(latex) for _, latex in note.formulas)
        assert len(" ".join(texts).split()) < 240, note.id
        assert not note.figure.faults, note.id
