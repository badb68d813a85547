"""Unit slips that can be told from one answer alone, for a marker that sees no other."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from grader.keys.key import Entry
from grader.marking.feedback import say
from grader.marking.plan import plan_for
from grader.marking.program import Feed
from grader.quantities.evaluation import Numbers

_TRIED = 4
_MOST_FOR_AN_ANSWER = 2
_SURE_OF_THE_WORDS = 0.75
_VARIANTS_AT_ONCE = 128


class UnitSlip(NamedTuple):
    part: str
    variant: int
    value: float
    """In SI."""
    text: str


def lone_unit_slips(entry: Entry, inputs: Mapping[str, Numbers], share: float) -> list[UnitSlip]:
    """The likeliest, where no slip of another kind comes within `share` of the same answer."""
    count = len(next(iter(inputs.values())))
    found: list[UnitSlip] = []
    with np.errstate(all="ignore"):
        for start in range(0, count, _VARIANTS_AT_ONCE):
            some = {name: row[start : start + _VARIANTS_AT_ONCE] for name, row in inputs.items()}
            found += _slips(entry, some, share, start)
    return found


def _slips(
    entry: Entry, inputs: Mapping[str, Numbers], share: float, start: int
) -> Iterator[UnitSlip]:
    plan, count = plan_for(entry), len(next(iter(inputs.values())))
    table, faults = plan.derived, plan.derived.faults
    factors = table.factors(plan.chain.evaluate(inputs), count)
    feed = Feed(
        inputs.__getitem__,
        lambda _: np.nan,
        lambda _: False,
        lambda site: table.by_row(site, factors),
        lambda _: False,
    )
    given = plan.slipping.run(feed, len(faults), count)[plan.printed]
    likelihoods = np.array([fault.likelihood for fault in faults])
    is_unit = np.array([fault.kind == "unit" for fault in faults])
    texts, unsure = np.array([fault.text for fault in faults]), say("unit")
    unit_rows = np.flatnonzero(is_unit)
    unit_rows = unit_rows[np.argsort(-likelihoods[unit_rows], kind="stable")]
    for name, values, is_exact in zip(plan.names, given, plan.is_exact, strict=True):
        if is_exact:
            continue
        moves = (np.abs(values[unit_rows] / values[0] - 1) > share).any(axis=1)
        told, taken = np.zeros(count, dtype=int), np.zeros(values.shape, dtype=bool)
        for row in unit_rows[moves][:_TRIED]:
            alike = np.abs(values - values[row]) <= share * np.abs(values[row])
            in_words = texts == texts[row]
            is_sure = (likelihoods * in_words) @ alike >= _SURE_OF_THE_WORDS * likelihoods @ alike
            is_clear = alike[row] & ~taken[row] & ~alike[~is_unit].any(axis=0)
            for at in np.flatnonzero(is_clear & (told < _MOST_FOR_AN_ANSWER)).tolist():
                text = faults[row].text if is_sure[at] else unsure
                yield UnitSlip(name, start + at, values.item(row, at), text)
            told, taken = told + is_clear, taken | alike
