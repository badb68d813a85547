"""Choosing the mistakes of the solver and the pieces that add something to a problem's own."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count

import numpy as np

from exgen.model.declaring.draws import draw
from exgen.model.declaring.grids import Grid
from grader.keys.chain import Chain, Mistake
from grader.quantities.evaluation import Numbers

_DRAWS = 12


def distinct_mistakes(
    chain: Chain, shared: Sequence[Mistake], asked: Sequence[str], grids: Mapping[str, Grid]
) -> Iterator[Mistake]:
    """Those of `shared` that change an answer, and repeat no other mistake.

    The chain's own mistake wins if it has the same id or gives the same answers. Two shared ones
    are both kept unless all their steps agree, because a student may have made either.
    """
    if not shared:
        return
    inputs = _sample_inputs(chain, grids)

    def values(mistake: Mistake) -> dict[str, Numbers]:
        return chain.making(mistake).evaluate(inputs)

    own_ids = {mistake.id for mistake in chain.mistakes}
    own = [chain.evaluate(inputs), *map(values, chain.mistakes)]
    answers = {_digits(each, asked) for each in own}
    workings: set[bytes] = set()
    for mistake in shared:
        wrong = values(mistake)
        working = _digits(wrong, chain.steps)
        if mistake.id in own_ids or _digits(wrong, asked) in answers or working in workings:
            continue
        workings.add(working)
        yield mistake


def _sample_inputs(chain: Chain, grids: Mapping[str, Grid]) -> dict[str, Numbers]:
    """Data to compare formulas on. They need not make sense, so a looked-up value is made up."""
    drawn, starts = draw(grids, [0], range(_DRAWS)), count(0.31, 0.07)
    return {
        name: chain.unit_of(name).size
        * (drawn[name] if name in drawn else next(starts) * 1.7 ** np.arange(_DRAWS))
        for name in chain.input_names
    }


def _digits(values: Mapping[str, Numbers], names: Iterable[str]) -> bytes:
    """The same for values that differ only by binary noise."""
    table = np.array([np.broadcast_to(values[name], _DRAWS) for name in names], dtype=float)
    with np.errstate(all="ignore"):
        logarithms = np.nan_to_num(np.round(np.log(np.abs(table)), 6)) + 0.0
    return bytes(logarithms.tobytes() + (table < 0).tobytes())
