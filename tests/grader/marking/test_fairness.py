"""Small simulated classes on the built-in problems: a short run of the fairness benchmark, and
students who follow the printed steps."""

import pytest

from benchmarks import fairness
from exgen.model.banks.loading import Bank
from tests.grader.marking import followers

SOME = Bank().ids[::5]


@pytest.fixture(scope="module")
def blind():
    return sum((fairness.simulate(Bank().by_id(id), 5) for id in SOME), fairness.Tally())


# Each is the manual's figure, with room for the scatter of so small a sample.
LIMITS = {
    "honest": 0.003,
    "one-slip": 0.02,
    "unnamed": 0.06,
    "diagnosis": 0.025,
    "guess": 0.02,
    "guess-told": 0.04,
    "copy": 0.1,
    "absurd": 0.08,
}


def test_inventors_keep_little_where_they_invent_two_values():
    tally = fairness.simulate(Bank().by_id("circular-column"), 5)
    assert tally.share("inventor") < 0.35  # Three of its five parts follow, and earn half.


@pytest.mark.parametrize(("figure", "most"), LIMITS.items())
def test_students_who_never_saw_the_chain_are_marked_fairly(blind, figure, most):
    assert blind.out_of[figure] > 200
    assert blind.share(figure) < most


def test_care_loses_nothing_and_a_named_mistake_is_charged_and_told():
    found = sum((followers.simulate(Bank().by_id(id), 3) for id in SOME), followers.Tally())
    assert min(found.careful, found.mistaken) > 100
    assert found.careful_losing == 0
    assert found.mistaken_with_full_marks < 0.005 * found.mistaken
    assert found.mistaken_not_told < 0.05 * found.mistaken
    assert found.slipping_charged_again < 0.02 * found.slipping
