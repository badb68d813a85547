"""Small simulated classes on every built-in problem."""

from functools import cache

import pytest

from exgen.model.bank import Bank
from tests.grader.marking.followers import Tally, simulate


@cache
def tally(id):
    return simulate(Bank().by_id(id), students=10)


@pytest.mark.parametrize("id", Bank().ids)
def test_care_loses_nothing_and_a_named_mistake_is_charged_and_told(id):
    found = tally(id)
    assert min(found.careful, found.mistaken) >= 20
    assert (found.careful_losing, found.mistaken_with_full_marks, found.mistaken_not_told) == (
        0,
        0,
        0,
    )


def test_over_the_bank_slips_cost_one_part_and_guesses_earn_next_to_nothing():
    total = sum(map(tally, Bank().ids), Tally())
    assert total.slipping_charged_again < 0.005 * total.slipping
    assert total.guess_share < 0.02
