import random

import pytest

from grader.keys.shares import in_hundredths, printed_scores


def test_thirds_add_up():
    assert in_hundredths([10 / 3] * 3) == [3.34, 3.33, 3.33]
    assert in_hundredths([2.5, 2.5, 5]) == [2.5, 2.5, 5]


def test_printed_scores_add_up_and_full_marks_look_full():
    chance = random.Random(1)
    for _ in range(2000):
        questions = []
        for _ in range(3):
            weights = [chance.choice([1, 1, 2]) for _ in range(chance.randint(1, 7))]
            maxima = [10 * weight / sum(weights) for weight in weights]
            questions.append([(most * chance.choice([0, 0.5, 1]), most) for most in maxima])
        printed = printed_scores(questions)
        total = sum(earned for parts in questions for earned, _ in parts)
        assert sum(e for parts in printed for e, _ in parts) == pytest.approx(total, abs=0.00501)
        for exact, shown in zip(questions, printed, strict=True):
            assert sum(most for _, most in shown) == pytest.approx(10)
            for (earned, most), (e, m) in zip(exact, shown, strict=True):
                assert (e == m, e == 0) == (earned == most, earned == 0)
                assert (e, m) == pytest.approx((earned, most), abs=0.0101)
