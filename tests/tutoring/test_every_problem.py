"""Every problem of the bank, as a student meets it. Expected values come from the key's chain."""

from functools import cache

import pytest

from exgen.markup import to_plain
from exgen.model.banks.cases import cases_of
from exgen.model.banks.contents import main_topic
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.site.practice.series import Series
from exgen.tutoring.checking import check_stage, find_mistake, is_passed
from exgen.tutoring.hints import hints_for
from exgen.tutoring.masking import labels_of, numbers_in
from grader.quantities.numerals import digits_and_power

every_problem = pytest.mark.parametrize("id", Bank().ids)
PLANTED_FACTOR = 1.37


@cache
def lessons(id):
    """The first case, and the last if the problem has several."""
    problem = Bank().by_id(id)
    last = next(cases_of(problem, lambda case: case.options[::-1]))
    found = [Series(Exercise(case)).draw(1).lesson for case in dict.fromkeys([problem, last])]
    assert found[0].topic == main_topic(problem)
    return found


def worked(lesson, carried=None):
    """What a student types for each value, to four figures."""
    chain, variant = lesson.chain, lesson.variant
    values, typed = chain.evaluate(variant.si_inputs, carried), {}
    for name, value in lesson.values.items():
        if not value.prompt.options:
            typed[name] = f"{float(values[name]) / chain.unit_of(name).size:.4g}"
        elif 0 <= values[name] < len(value.prompt.options):
            typed[name] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[int(values[name])]
    return typed


@every_problem
def test_the_steps_lead_to_every_answer(id):
    for lesson in lessons(id):
        right = worked(lesson)
        assert {name for stage in lesson.stages for name in stage.names} >= lesson.asked.keys()
        assert len(lesson.stages) <= max(7, len(lesson.parts) + 3)
        for stage in lesson.stages:
            assert is_passed(check_stage(lesson, stage, right)), stage.names
            assert not is_passed(check_stage(lesson, stage, {}))
        assert find_mistake(lesson, right).first_wrong is None


@every_problem
def test_a_planted_error_is_found_at_its_step(id):
    for lesson in lessons(id):
        right = lesson.chain.evaluate(lesson.variant.si_inputs)
        numbers = [n for n, value in lesson.values.items() if not value.prompt.options and right[n]]
        for name in numbers[:: max(1, len(numbers) // 2)][1:] or numbers:
            typed = worked(lesson, {name: PLANTED_FACTOR * right[name]})
            found = find_mistake(lesson, dict(reversed(typed.items())))
            assert (found.first_wrong or next(iter(found.other_method))) == name
            assert not found.unchecked
            stage = lesson.stages[lesson.stage_of(name)]
            assert name not in stage.names or not is_passed(check_stage(lesson, stage, typed))


@every_problem
def test_hints_come_in_order_and_keep_the_values_back(id):
    order = ["idea", "picture", "formula", "numbers"]
    for lesson in lessons(id):
        printed = {digits_and_power(abs(v), 10)[0] for v in lesson.variant.inputs.values()}
        values = [worked(lesson)[n] for n, v in lesson.values.items() if not v.prompt.options]
        hidden = {digits_and_power(abs(float(value)), 4)[0] for value in values} - printed
        for stage in lesson.stages:
            kinds = [hint.kind for hint in hints_for(lesson, stage)]
            assert kinds[:2] == order[:2]
            assert kinds == [kind for kind in order if kind in kinds]
        for part in lesson.parts:
            idea, picture, *_ = hints_for(lesson, part, shows_values=False)
            text = " ".join(idea.paragraphs)
            assert len(to_plain(text).split()) >= 5
            assert text != part.title
            options = [p.svg for each in lesson.asked.values() for p in each.pictures]
            assert not [each for each in picture.pictures if each.svg in options]
            shown = [text, *(t for each in picture.pictures for t in (each.alt, *labels_of(each)))]
            assert not {n for n in numbers_in(" ; ".join(shown)) & hidden if len(n) > 3}
