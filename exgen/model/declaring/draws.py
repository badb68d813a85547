"""Random draws as a pure function of who draws, the given's name and the attempt number.

Issued homework depends on these exact bits, so they rest on BLAKE2 and SplitMix64 rather than on
a library's generator, whose stream may change.
"""

import hashlib
import json
import math
from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from exgen.model.declaring.grids import Grid

Columns: TypeAlias = dict[str, NDArray[np.float64]]
"""An array for each name, with an element for each draw."""


def digest(*labels: str) -> int:
    return int.from_bytes(hashlib.blake2b(json.dumps(labels).encode(), digest_size=8).digest())


def draw(grids: Mapping[str, Grid], streams: Sequence[int], attempts: range) -> Columns:
    """These attempts of the first stream, then of the second, ...; each value in its own unit."""
    numbers = np.arange(attempts.start + 1, attempts.stop + 1, dtype=np.uint64)
    states = np.array(streams, dtype=np.uint64)[:, None] + numbers * np.uint64(0x9E3779B97F4A7C15)
    bits = _mixed(states.ravel())
    return {
        name: np.array(grid.values)[_mixed(bits ^ np.uint64(digest(name))) % len(grid.values)]
        for name, grid in grids.items()
    }


def _mixed(bits: NDArray[np.uint64]) -> NDArray[np.uint64]:
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


def combinations(grids: Mapping[str, Grid]) -> int:
    return math.prod(len(grid.values) for grid in grids.values())


def every_combination(grids: Mapping[str, Grid]) -> Columns:
    remaining = np.arange(combinations(grids))
    columns = {}
    for name, grid in grids.items():
        remaining, index = np.divmod(remaining, len(grid.values))
        columns[name] = np.array(grid.values)[index]
    return columns
