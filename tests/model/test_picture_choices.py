"""A choice between pictures: its order, its marks, its stored form and its faults."""

from collections import Counter

import pytest

from exgen.checking.check import check
from exgen.drawing.picture import Picture
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.terminal import prompt_text
from exgen.storage.question_json import question_bytes, question_from
from grader.errors import InputError
from grader.keys.key import MarkingRules
from grader.marking.scripts import mark
from tests.own_problems import own_problem
from tests.pictures import FEEDBACK, SHAPES


def dealt(tmp_path, count, source=SHAPES, **settings):
    exercise = Exercise(own_problem(tmp_path, source), **settings)
    variants = Sampler(exercise).deal([str(number) for number in range(count)])
    return list(zip(variants, Presenter(exercise).questions(variants), strict=True))


def test_every_order_is_about_equally_common(tmp_path):
    shown = (question.prompts[0].pictures for _, question in dealt(tmp_path, 180))
    orders = Counter(tuple(picture.alt[:5] for picture in pictures) for pictures in shown)
    assert len(orders) == 6 and min(orders.values()) >= 15


@pytest.mark.parametrize("has_stress", [False, True])
def test_each_picture_earns_its_own_mark_and_feedback(tmp_path, has_stress):
    for variant, question in dealt(tmp_path, 8):
        stress = {"sigma": f"{variant.answers['sigma'].value:.4g}"} if has_stress else {}
        for letter, picture in zip("ABC", question.prompts[0].pictures, strict=True):
            for typed in (letter, f"picture {letter.lower()}"):
                choice, number = mark(variant, {"section": typed, **stress}, MarkingRules())
                assert (choice.points, number.points) == (
                    5 * ("circle" in picture.alt),
                    5 * has_stress,
                )
                assert FEEDBACK.get(picture.alt, "Correct.") in choice.feedback
                assert [m.id for m in choice.mistakes] == [
                    id for id in ("triangle", "square") if id in picture.alt
                ]


def test_the_solution_shows_the_right_picture_only_if_it_is_asked(tmp_path):
    [(variant, question)] = dealt(tmp_path, 1)
    working, picture, _ = question.solution
    assert working.conclusion == f"Picture {'ABC'[int(variant.answers['section'].value)]}"
    assert picture.alt == f"A circle, {variant.inputs['d']:g} mm across."
    [(_, question)] = dealt(tmp_path, 1, weights={"sigma": 1})
    assert not any(isinstance(block, Picture) for block in question.solution)


def test_pictures_are_stored_and_are_described_in_a_terminal(tmp_path):
    [(_, question)] = dealt(tmp_path, 1)
    assert question_from(question_bytes(question)) == question
    assert question_bytes(question).count(b'"pictures"') == 1
    assert f"B. {question.prompts[0].pictures[1].alt}" in prompt_text(question.prompts[0])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (', mistake="The bar is round."', "", "every option but the right one"),
        ('across.", 0', 'across.", 0, mistake="No."', "every option but the right one"),
        ('"A square."', '"A triangle."', "a description of its own"),
        ('"A square."', '" "', "a description of its own"),
        ('?", draw, [', '?", draw, ["A line.",', "2 to 6 options"),
        ('?", draw, [', '?", None, [', "the function that draws"),
        ("is round", "is $round$", "plain text"),
        ("{{ d }} across", "{{ sigma }}", "sigma"),
    ],
)
def test_a_faulty_call_names_its_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=rf"(?s)problem\.py, line \d+.*{message}"):
        dealt(tmp_path, 1, SHAPES.replace(old, new))


def test_check_finds_two_options_that_look_the_same(tmp_path):
    reports = check(own_problem(tmp_path, SHAPES.replace('e.", 4', 'e.", 3')), "si", 100)
    assert "same-pictures" in {finding.kind for finding in reports.findings}
