import pytest

from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter


# Between them: a table, picked givens, choices, and formulas whose branch depends on the data.
@pytest.mark.parametrize(
    "id", ["t-section-column", "masonry-pier", "s-shape-allowable-load", "overhang-diagrams"]
)
def test_a_question_does_not_depend_on_the_others_in_its_batch(id):
    exercise = Exercise(Bank().by_id(id))
    variants = Sampler(exercise).distinct("batch", 8)
    alone = [Presenter(exercise).question(variant) for variant in variants]
    assert Presenter(exercise).questions(variants) == alone
    assert len({question.solution for question in alone}) == len(variants)
