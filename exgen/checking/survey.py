"""Many draws of one exercise, solved and judged with nothing waived."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations as pairs

import numpy as np

from exgen.checking.report import Pool
from exgen.model.declaring.draws import Columns, combinations, digest, draw, every_combination
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.trial import Objection, Trial, try_draws
from exgen.model.sampling.variants import variant_at
from grader.keys.key import Variant
from grader.quantities.units import LENGTH

_LARGEST_LISTED = 30_000
_BATCH = 10_000
_FIRST_BATCH = 2000
_FAIR_WANTED = 400
_MOST_DRAWS_FOR_THEM = 100_000
_NORMAL_99 = 2.576


@dataclass(frozen=True)
class Sample:
    label: str
    variant: Variant


@dataclass(frozen=True, eq=False)
class Survey:
    """The first draws are the same however many are asked for, and verdicts rest on those."""

    exercise: Exercise
    draws: int
    is_complete: bool
    """Whether every combination of the givens was tried."""
    fair: Trial
    """The draws that were accepted."""
    rejected: Counter[Objection]
    first_rules: tuple[Objection, ...]
    """Those that the first batch broke, in order. The last stopped the draws that got furthest."""
    first_draws: int
    first_fair: int

    @property
    def fair_count(self) -> int:
        return len(self.fair.accepted)

    @cached_property
    def first_values(self) -> Columns:
        return {name: values[: self.first_fair] for name, values in self.fair.values.items()}

    def band(self, name: str) -> np.ndarray:
        """Half the width of a numeric answer's band in each fair draw, in SI."""
        stated = self.exercise.conventions.tolerance * np.abs(self.fair.values[name])
        return np.asarray(np.maximum(stated, self.fair.spreads[name]))

    @property
    def pool(self) -> Pool:
        """Draws are uniform, so the pool is the grid's size times the acceptance rate."""
        if self.is_complete:
            return Pool(self.fair_count, True, self.fair_count)
        total, fair, z = combinations(self.exercise.grids), self.fair_count, _NORMAL_99
        margin = z * math.sqrt(fair * (1 - fair / self.draws) + z * z / 4)
        wilson_bound = (fair + z * z / 2 - margin) / (self.draws + z * z)
        return Pool(round(total * fair / self.draws), False, int(total * max(wilson_bound, 0)))

    def ordinary(self, count: int) -> list[Sample]:
        indices = range(min(count, self.first_fair))
        return [self._sample(f"draw {index + 1}", index) for index in indices]

    def extremes(self) -> list[Sample]:
        """Those that most often break a figure or a sentence, each under its first label."""
        labels: dict[int, str] = {}
        for name, values in self._measures().items():
            if values.min() < values.max():
                labels.setdefault(int(values.argmin()), f"least {name}")
                labels.setdefault(int(values.argmax()), f"greatest {name}")
        for label, index in self._options().items():
            labels.setdefault(index, label)
        return [self._sample(label, index) for index, label in labels.items()]

    def _measures(self) -> Columns:
        """Each given and answer, and the proportions between the lengths."""
        chain, values = self.exercise.chain, self.fair.values
        drawn = [name for name in self.exercise.grids if not chain.givens[name].options]
        answers = [name for name in self.fair.spreads if not chain.steps[name].is_choice]
        measures = {name: values[name] for name in (*answers, *drawn)}
        lengths = [n for n in drawn if chain.unit_of(n).dimension == LENGTH and values[n].all()]
        for above, below in pairs(lengths, 2):
            measures[f"{above}/{below}"] = values[above] / values[below]
        return measures

    def _options(self) -> dict[str, int]:
        """A draw for each option of a pick that has few, and for each right option of a choice."""
        chain, found = self.exercise.chain, {}
        for name, values in self.fair.values.items():
            options = chain.givens[name].options if name in chain.givens else ()
            if options or (name in chain.steps and chain.steps[name].is_choice):
                taken, firsts = np.unique(values, return_index=True)
                for at in np.linspace(0, len(taken) - 1, min(len(taken), 8)).astype(int):
                    option = options[int(taken[at])] if options else chr(ord("A") + int(taken[at]))
                    found[f"{name} = {option}"] = int(firsts[at])
        return found

    def _sample(self, label: str, index: int) -> Sample:
        return Sample(label, variant_at(self.exercise, self.fair, index))


def survey_of(exercise: Exercise, draws: int) -> Survey:
    """At least `draws` draws, and enough to judge by; or every combination, if they are few."""
    tally, grids = _Tally(exercise), exercise.grids
    is_complete = combinations(grids) <= _LARGEST_LISTED
    if is_complete:
        tally.add(_shuffled(every_combination(grids)))
    else:
        tally.draw(_FIRST_BATCH)
    first_rules = tuple(tally.rejected)
    while not is_complete and tally.fair < _FAIR_WANTED and tally.draws < _MOST_DRAWS_FOR_THEM:
        tally.draw(min(tally.draws, _BATCH))
    first_draws, first_fair = tally.draws, tally.fair
    while not is_complete and tally.draws < draws:
        tally.draw(min(draws - tally.draws, _BATCH))
    fair, rejected = tally.joined(), tally.rejected
    return Survey(
        exercise, tally.draws, is_complete, fair, rejected, first_rules, first_draws, first_fair
    )


def _shuffled(columns: Columns) -> Columns:
    count = len(next(iter(columns.values())))
    order = np.argsort(np.random.PCG64(0).random_raw(count))
    return {name: values[order] for name, values in columns.items()}


class _Tally:
    """Keeps only the fair draws of each batch."""

    def __init__(self, exercise: Exercise) -> None:
        self._exercise = exercise
        self._kept: list[list[Columns]] = []
        self.draws = self.fair = 0
        self.rejected: Counter[Objection] = Counter()

    def draw(self, count: int) -> None:
        attempts = range(self.draws, self.draws + count)
        self.add(draw(self._exercise.grids, [digest("check")], attempts))

    def add(self, drawn: Columns) -> None:
        trial = try_draws(self._exercise, drawn)
        self.draws += len(trial.accepted)
        self.fair += int(trial.accepted.sum())
        self.rejected.update({o: int(met.sum()) for o, met in trial.objections.items()})
        tables = (trial.inputs, trial.values, trial.spreads)
        self._kept.append([{n: v[trial.accepted] for n, v in table.items()} for table in tables])

    def joined(self) -> Trial:
        inputs, values, spreads = (
            {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}
            for batches in zip(*self._kept, strict=True)
        )
        return Trial(inputs, np.ones(self.fair, dtype=bool), values, spreads)
