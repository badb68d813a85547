"""Dealing fair variants of an exercise: one each, and no two alike while the pool lasts."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import TypeAlias

import numpy as np

from exgen.model.declaring.draws import combinations, digest, draw, every_combination
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.trial import Objection, Trial, try_draws
from exgen.model.sampling.variants import variant_at
from grader.errors import InputError
from grader.keys.key import Variant

Data: TypeAlias = tuple[float, ...]
Candidate: TypeAlias = tuple[Trial, int]

_PROBES = (256, 16_384)
_SHARED_ATTEMPTS = (range(4), range(4, 32))
"""These are solved for many streams at once. Most streams need only the first few."""
_FEWEST_ATTEMPTS = 32
_STREAMS_AT_ONCE = 256
_MOST_ATTEMPTS = 1 << 20
_PATIENCE = 24
"""After this many of a student's fair draws prove taken, the pool is nearly used up."""
_LARGEST_LISTED_POOL = 500_000


class Sampler:
    """Raises InputError if no draw is possible.

    If possible draws exist but none is sensible and fair, as when a lecturer pins awkward data,
    the objections that cannot be met are waived, and named in `warnings`.
    """

    def __init__(self, exercise: Exercise, seed: str = "") -> None:
        self._exercise, self._seed = exercise, seed
        self._waived = self._objections_to_waive()
        self.warnings = [
            f"{exercise.entry.use}: these values are used, although they break one of the "
            f"problem's rules: {o.reason}."
            for o in sorted(self._waived, key=lambda objection: objection.reason)
        ]

    def one(self, label: str) -> Variant:
        """The first fair variant for this label."""
        return self._variant(next(self._candidates(self._stream(label), 0)))

    def deal(self, labels: Sequence[str], issued: Iterable[Variant] = ()) -> list[Variant]:
        """A variant for each label, avoiding those of earlier labels and those `issued`."""
        used = Counter(tuple(v.inputs[name] for name in self._exercise.grids) for v in issued)
        dealt, scarce = [], False
        for label, candidates in zip(labels, self._candidates_for(labels), strict=True):
            # Once the pool has run low, a student's own draws would be tried in vain.
            chosen = None if scarce and self._pool else self._unused(candidates, used)
            if chosen is None:
                chosen, scarce = self._least_used(label, used), True
            used[self._data(chosen)] += 1
            dealt.append(self._variant(chosen))
        if scarce and max(used.values()) > 1 and combinations(self._exercise.grids) > 1:
            self.warnings.append(
                f"{self._exercise.entry.use}: there are only {len(used)} usable sets of numbers "
                f"for {used.total()} students, so some students get the same numbers. Widen the "
                "ranges of the givens."
            )
        return dealt

    def distinct(self, label: str, count: int, issued: Sequence[Variant] = ()) -> list[Variant]:
        """`issued`, topped up with other variants to `count` or until the pool is used up."""
        labels = [f"{label} {number}" for number in range(len(issued), count)]
        warnings = list(self.warnings)
        by_code = {variant.code: variant for variant in [*issued, *self.deal(labels, issued)]}
        self.warnings = warnings  # Repeats are dropped here, so nothing is shared out.
        return list(by_code.values())

    def _stream(self, label: str) -> int:
        return digest(self._seed, self._exercise.entry.use, label)

    def _try(self, streams: Sequence[int], attempts: range) -> Trial:
        drawn = draw(self._exercise.grids, streams, attempts)
        return try_draws(self._exercise, drawn, self._waived)

    def _candidates_for(self, labels: Sequence[str]) -> Iterator[Iterator[Candidate]]:
        """Each label's fair draws in order. Everybody's first attempts are solved together."""
        for start in range(0, len(labels), _STREAMS_AT_ONCE):
            streams = [self._stream(label) for label in labels[start : start + _STREAMS_AT_ONCE]]
            yield from self._shared_candidates(streams)

    def _shared_candidates(self, streams: list[int]) -> Iterator[Iterator[Candidate]]:
        early, late = _SHARED_ATTEMPTS
        firsts = self._fair(streams, early)
        seconds: dict[int, list[Candidate]] = {}

        def candidates(row: int) -> Iterator[Candidate]:
            yield from firsts[row]
            if row not in seconds:
                # Later streams that start with no more than this one may well run out too.
                later = (at for at in range(row, len(streams)) if at not in seconds)
                rows = [at for at in later if len(firsts[at]) <= len(firsts[row])]
                seconds.update(
                    zip(rows, self._fair([streams[at] for at in rows], late), strict=True)
                )
            yield from seconds[row]
            yield from self._candidates(streams[row], late.stop)

        return map(candidates, range(len(streams)))

    def _fair(self, streams: Sequence[int], attempts: range) -> list[list[Candidate]]:
        """Each stream's fair draws among these attempts."""
        trial = self._try(streams, attempts)
        found: list[list[Candidate]] = [[] for _ in streams]
        for index in np.flatnonzero(trial.accepted).tolist():
            found[index // len(attempts)].append((trial, index))
        return found

    def _candidates(self, stream: int, start: int) -> Iterator[Candidate]:
        while start < _MOST_ATTEMPTS:
            stop = start + min(max(3 * start, _FEWEST_ATTEMPTS), _PROBES[-1])
            trial = self._try([stream], range(start, stop))
            yield from ((trial, int(index)) for index in np.flatnonzero(trial.accepted))
            start = stop
        raise InputError(
            f"{self._exercise.entry.use}: almost all the numbers that were tried break one of "
            "the problem's rules. Widen the ranges of the givens."
        )

    def _unused(self, candidates: Iterator[Candidate], used: Counter[Data]) -> Candidate | None:
        return next((c for c in islice(candidates, _PATIENCE) if not used[self._data(c)]), None)

    def _least_used(self, label: str, used: Counter[Data]) -> Candidate:
        stream = self._stream(label)
        pool = self._pool or {
            self._data(c): c for c in islice(self._candidates(stream, 0), 8 * _PATIENCE)
        }
        fewest = min(used[data] for data in pool)
        open_to_all = [data for data in pool if used[data] == fewest]
        return pool[open_to_all[stream % len(open_to_all)]]

    @cached_property
    def _pool(self) -> dict[Data, Candidate]:
        """Every fair draw, or nothing if there are too many combinations to try."""
        grids = self._exercise.grids
        if combinations(grids) > _LARGEST_LISTED_POOL:
            return {}
        trial = try_draws(self._exercise, every_combination(grids), self._waived)
        candidates = [(trial, int(index)) for index in np.flatnonzero(trial.accepted)]
        return {self._data(candidate): candidate for candidate in candidates}

    def _data(self, candidate: Candidate) -> Data:
        trial, index = candidate
        return tuple(float(trial.inputs[name][index]) for name in self._exercise.grids)

    def _variant(self, candidate: Candidate) -> Variant:
        return variant_at(self._exercise, *candidate, self._seed)

    def _objections_to_waive(self) -> frozenset[Objection]:
        grids = self._exercise.grids
        for size in _PROBES:
            few = combinations(grids) <= size
            drawn = every_combination(grids) if few else draw(grids, [0], range(size))
            if (trial := try_draws(self._exercise, drawn)).accepted.any() or few:
                break
        waived: list[Objection] = []
        while not trial.accepted.any():
            soft = [o for o in trial.objections if o.kind != "impossible" and o not in waived]
            if not soft:
                raise self._impossible(trial)
            waived.append(soft[-1])  # The last one met stopped the draws that got furthest.
            trial = try_draws(self._exercise, drawn, set(waived))
        return frozenset(waived)

    def _impossible(self, trial: Trial) -> InputError:
        objection = [o for o in trial.objections if o.kind == "impossible"][-1]
        reason = objection.reason.rstrip(".")
        if self._exercise.pinned:
            return InputError(
                f"{self._exercise.entry.use}: these data are impossible: {reason}. "
                f"Change the values given for {', '.join(self._exercise.pinned)}."
            )
        return InputError(
            f"{objection.place or self._exercise.problem.file}: no numbers meet the requirement "
            f'"{reason}". Make it less strict, or widen the ranges of the givens.'
        )
