"""Over the whole bank: one more error does not raise a mark, and made-up numbers earn little."""

from math import isclose
from random import Random

import pytest

from benchmarks.fairness import classes
from exgen.model.banks.loading import Bank
from grader.keys.key import MarkingRules
from grader.marking.scripts import mark_many
from tests.grader.marking.followers import typed_from

PAIRS = 6
FACTORS = (-1, 0.61, 1.37, 2, 10, 0.001, 43)


def worked(variant, errors):
    """Each answer comes from the earlier ones, and is then multiplied by its error, if any."""
    own = {}
    for name in variant.answers:
        own[name] = variant.entry.chain.evaluate(variant.si_inputs, own)[name] * errors.get(name, 1)
    return {name: typed_from(float(value), variant, name) for name, value in own.items()}


@pytest.mark.parametrize("id", Bank().ids)
def test_one_more_error_does_not_raise_a_mark(id):
    variant, random = next(classes(Bank().by_id(id), 1))[0], Random(id)
    numbers = [name for name, answer in variant.answers.items() if not answer.options]
    scripts = []
    for _ in range(PAIRS):
        names = random.sample(numbers, min(random.choice((2, 3)), len(numbers)))
        errors = {name: random.choice(FACTORS) for name in names}
        if undoes_another(variant, errors):
            continue
        scripts += [worked(variant, {name: errors[name] for name in names[:-1]})]
        scripts += [worked(variant, errors)]
    marked = mark_many([(variant, typed) for typed in scripts], MarkingRules())
    raised = [
        (fewer, more)
        for fewer, more in zip(marked[::2], marked[1::2], strict=True)
        if sum(m.points for m in more) > sum(m.points for m in fewer) + 1e-9
        if not cancels(fewer, more)
    ]
    assert [[(m.typed, m.points) for m in marks] for pair in raised for marks in pair] == []
    [repeated] = mark_many([(variant, dict.fromkeys(numbers, "77.7"))], MarkingRules())
    assert [m.part.name for m in repeated if m.verdict == "follow-through" and m.points] == []


def undoes_another(variant, errors):
    """Whether the last error brings a faulty answer back to what it is with neither error."""
    *earlier, _ = errors
    every = worked(variant, errors)
    for name in earlier:
        neither = worked(variant, {other: errors[other] for other in earlier if other != name})
        value = float(every[name] or 0)
        if value and isclose(value, float(neither[name] or 0), rel_tol=0.01):
            return True
    return False


def cancels(fewer, more):
    """Whether the further error made some answer right, or gave one that had been impossible."""
    pairs = zip(fewer, more, strict=True)
    return any((b.verdict == "correct" != a.verdict) or (b.typed and not a.typed) for a, b in pairs)
