"""All the general slips of an entry, each with how common it is taken to be."""

from collections import defaultdict
from dataclasses import replace
from itertools import islice

from grader.keys.key import Entry
from grader.marking.slips import exchanges, formulas, units
from grader.marking.slips.faults import Fault
from grader.marking.slips.outline import Outline
from grader.marking.thresholds import SLIP_FREQUENCIES

_FAMILIES = (*units.FAMILIES, *formulas.FAMILIES, *exchanges.FAMILIES)
_MOST_OF_A_FAMILY = 300
_LEAST_TOTAL_WEIGHT = 3  # The only slip of its kind is not as common as the whole kind.


def slips_of(entry: Entry) -> list[Fault]:
    """Families give weights, by which the slips of one kind divide its frequency."""
    outline = Outline(entry)
    slips = [slip for family in _FAMILIES for slip in islice(family(outline), _MOST_OF_A_FAMILY)]
    totals: dict[str, float] = defaultdict(float)
    for slip in slips:
        totals[str(slip.kind)] += slip.frequency
    scales = {
        k: SLIP_FREQUENCIES[k] / max(total, _LEAST_TOTAL_WEIGHT) for k, total in totals.items()
    }
    return [replace(slip, frequency=slip.frequency * scales[str(slip.kind)]) for slip in slips]
