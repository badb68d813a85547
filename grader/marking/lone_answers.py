"""Unit slips that can be told from one answer alone, for a marker that sees no other."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from grader.keys.key import Entry
from grader.marking.feedback import say
from grader.marking.finding.plan import plan_for
from grader.marking.finding.program import Inputs
from grader.marking.thresholds import SURE_OF_THE_WORDS
from grader.quantities.evaluation import Numbers

_TRIED = 4
_MOST_FOR_AN_ANSWER = 2
_VARIANTS_AT_ONCE = 128


class UnitSlip(NamedTuple):
    part: str
    variant: int
    value: float
    """In SI."""
    text: str


def lone_unit_slips(entry: Entry, inputs: Mapping[str, Numbers], share: float) -> list[UnitSlip]:
    """The likeliest, where no likely slip of another kind comes within `share` of the answer."""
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
    (table, program), faults = plan.general, plan.general.table.faults
    factors = table.factors(plan.chain.evaluate(inputs), count)
    alone = Inputs(inputs.__getitem__, lambda _: np.nan, lambda _: False, table.by_row(factors))
    given = program.run(alone, len(faults), count)[plan.rows_of(plan.slip_ways)[1]]
    frequencies = np.array([fault.frequency for fault in faults])
    is_unit = np.array([fault.kind == "unit" for fault in faults])
    is_omission = np.array([fault.kind == "omitted" for fault in faults])
    unit_rows = np.flatnonzero(is_unit)
    unit_rows = unit_rows[np.argsort(-frequencies[unit_rows], kind="stable")]
    for name, values, is_exact in zip(plan.names, given, plan.is_exact, strict=True):
        if is_exact:
            continue
        moves = (np.abs(values[unit_rows] / values[0] - 1) > share).any(axis=1)
        told, taken = np.zeros(count, dtype=int), np.zeros(values.shape, dtype=bool)
        for row in unit_rows[moves][:_TRIED]:
            alike = np.abs(values - values[row]) <= share * np.abs(values[row])
            in_words = np.array([fault.message == faults[row].message for fault in faults])
            enough = SURE_OF_THE_WORDS * frequencies @ alike
            is_sure, is_a_unit = (
                (frequencies * own) @ alike >= enough for own in (in_words, is_unit)
            )
            is_clear = alike[row] & is_a_unit & ~taken[row] & ~alike[is_omission].any(axis=0)
            for at in np.flatnonzero(is_clear & (told < _MOST_FOR_AN_ANSWER)).tolist():
                message = (is_sure[at] and faults[row].message) or say("unit")
                yield UnitSlip(name, start + at, values.item(row, at), message.text)
            told, taken = told + is_clear, taken | alike
