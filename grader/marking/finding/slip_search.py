"""Looking for the faults that give the answers which follow from no other."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from math import inf, log, pi
from typing import NamedTuple

import numpy as np

from grader.keys.chain import Mistake
from grader.marking import thresholds as limits
from grader.marking.finding.answers import ScriptBatch
from grader.marking.finding.plan import Faults
from grader.marking.finding.program import Inputs
from grader.marking.slips.faults import Fault, FaultTable, Site
from grader.quantities.evaluation import Numbers

_CELLS_AT_ONCE = 16_000  # Keeps a program's arrays in the processor's cache.
_FIRST_GUESSES = (1.0, 0.7, 1.4)
_REFINEMENTS = 4
_SOLVED = 1e-3
_UNKNOWN = Fault(frequency=limits.UNKNOWN_FREQUENCY)


class Fit(NamedTuple):
    """A fault gives some wrong answers, and would spoil none that is right or follows another."""

    fault: Fault
    values: Mapping[str, tuple[float, float]]
    """For each of those parts in order, what the fault gives and the band about that, in SI."""
    miss: float
    """The furthest that an answer is from its value, as a fraction."""
    support: float
    """How many times likelier the fault is than an unknown one that happens to give the same."""

    @property
    def first(self) -> str:
        return next(iter(self.values))

    @property
    def is_listed(self) -> bool:
        """False for an unknown slip, whose size was chosen to give the first answer."""
        return self.fault is not _UNKNOWN


Open = Mapping[int, set[str]]
"""The parts that are to be explained, by the index of the script."""
Known = Mapping[int, Fault]
"""A fault that each script has already been found to have."""
Found = Iterator[tuple[int, Fit]]


def is_simple_ratio(ratio: float) -> bool:
    size = max(abs(ratio), 1 / abs(ratio)) if ratio else 0
    return any(abs(size / simple - 1) <= limits.CLOSE_FIT for simple in limits.SIMPLE_RATIOS)


class SlipSearch:
    def __init__(self, batch: ScriptBatch) -> None:
        self._batch, self._plan = batch, batch.plan
        self._part_of, self._printed = batch.plan.rows_of(batch.plan.slip_ways)
        self._factors: dict[FaultTable, Numbers] = {}

    def listed(self, faults: Faults, open: Open, known: Known | None = None) -> Found:
        """Each fault of the table in turn."""
        table = faults.table
        for columns, is_open in self._chunks(open, len(table.faults)):
            factor = table.by_row(self._factors_of(table)[:, columns])
            inputs = self._inputs(columns, known, factor, table)
            given = faults.program.run(inputs, len(table.faults), len(columns))
            yield from self._fits(given, table.faults, columns, is_open)

    def named_passing_over(self, open: Open) -> Found:
        """Named mistakes again, for a student who did not go on with their open answers."""
        table, program = self._plan.named
        for columns, is_open in self._chunks(open, len(table.faults)):
            inputs = self._batch.inputs(columns, self._batch.is_usable[:, columns] & ~is_open)
            factor = table.by_row(self._factors_of(table)[:, columns])
            inputs = inputs._replace(factor=factor, is_made=table.mistakes.__getitem__)
            given = program.run(inputs, len(table.faults), len(columns))
            yield from self._fits(given, table.faults, columns, is_open)

    def miscalculations(self, open: Open, known: Known | None = None) -> Found:
        """Each step in turn takes the value that the first open answer which it affects implies."""
        count = len(self._plan.inner_sites) + 1
        for columns, is_open in self._chunks(open if count > 1 else {}, 3 * count):
            given = self._solved(columns, is_open, known)
            yield from self._fits(given, [_UNKNOWN] * count, columns, is_open)

    def common_factors(self, open: Open, plain: Numbers) -> Found:
        """Answers that are out by one factor from `plain`, what the student's own values give."""
        batch, names = self._batch, self._plan.names
        for at, parts in open.items():
            script = batch.scripts[at]
            rows = [
                n for n, name in enumerate(names) if name in parts and not self._plan.is_exact[n]
            ]
            ratios = {n: batch.typed[n, at] / plain[n, at] for n in rows}
            has_one_right = bool(script.values.keys() - script.wrong - self._plan.choices)
            for ratio in ratios.values():
                alike = [n for n in rows if abs(ratios[n] / ratio - 1) < limits.CLOSE_FIT]
                # A classmate's answers are often all out by one factor, but not by such a one.
                is_own = not 1 / limits.FAR_OFF < ratio < limits.FAR_OFF or is_simple_ratio(ratio)
                if len(alike) > 1 and (has_one_right or is_own):
                    values = {
                        names[n]: (ratio * plain[n, at], limits.CLOSE_FIT * abs(batch.typed[n, at]))
                        for n in alike
                    }
                    yield at, Fit(_UNKNOWN, values, limits.CLOSE_FIT, 0)

    def _chunks(self, open: Open, rows: int) -> Iterator[tuple[Numbers, Numbers]]:
        scripts, size = list(open), max(_CELLS_AT_ONCE // rows, 1)
        for start in range(0, len(scripts), size):
            some = scripts[start : start + size]
            yield np.array(some), self._batch.mask([open[at] for at in some])

    def _factors_of(self, table: FaultTable) -> Numbers:
        if table not in self._factors:
            self._factors[table] = table.factors(self._batch.right, len(self._batch.scripts))
        return self._factors[table]

    def _inputs(
        self,
        columns: Numbers,
        known: Known | None,
        factor: Callable[[Site], Numbers],
        table: FaultTable | None = None,
    ) -> Inputs:
        def is_made(mistake: Mistake) -> Numbers:
            return table is not None and table.mistakes[mistake]

        inputs = self._batch.inputs(columns, self._batch.is_usable[:, columns])
        if not known:
            return inputs._replace(factor=factor, is_made=is_made)
        every = self._plan.every.table
        rows = np.array([every.faults.index(known[at]) for at in columns.tolist()])
        first = every.by_script(self._factors_of(every)[:, columns], rows)
        return inputs._replace(
            factor=lambda site: factor(site) * first(site),
            is_made=lambda mistake: every.mistakes[mistake][rows, 0] | is_made(mistake),
        )

    def _solved(self, columns: Numbers, is_open: Numbers, known: Known | None) -> Numbers:
        plan, count = self._plan, len(self._plan.inner_sites) + 1
        program = plan.every.program if known else plan.miscalculating
        rows = {
            site: np.arange(count)[:, None] == at for at, site in enumerate(plan.inner_sites, 1)
        }

        def run(factors: Numbers) -> Numbers:
            inputs = self._inputs(
                columns, known, lambda s: np.where(rows[s], factors, 1) if s in rows else 1
            )
            return program.run(inputs, count, len(columns))

        tried = [run(guess)[self._printed] for guess in _FIRST_GUESSES]
        affects = (is_open & ~plan.is_exact)[:, None] & (tried[0] != tried[1])
        first, row, column = (
            affects.argmax(axis=0),
            np.arange(count)[:, None],
            np.arange(len(columns)),
        )
        wanted = np.where(affects.any(axis=0), self._batch.typed[first, columns], np.nan)
        points = [(x, y[first, row, column]) for x, y in zip(_FIRST_GUESSES, tried, strict=True)]
        for _ in range(_REFINEMENTS):
            factors = _interpolated(points[-3:], wanted)
            given = run(factors)
            reached = given[self._printed][first, row, column]
            miss, last_miss = np.abs(reached / wanted - 1), np.abs(points[-1][1] / wanted - 1)
            if not ((miss > _SOLVED) & (miss < last_miss / 2)).any():
                break
            points.append((factors, reached))
        return given

    @cached_property
    def _bands(self) -> Numbers:
        """How far rounding may take an answer from a fault's value."""
        batch, size = self._batch, np.abs(self._batch.typed)
        band = size * np.fmax(limits.SLIP_BAND, batch.key_band / np.abs(batch.key))
        band = np.fmax(band, np.minimum(batch.key_band, 2 * band))
        largest = np.fmax.reduce(size * self._plan.may_be_its_term[:, :, None], axis=1)
        band = np.minimum(np.fmax(band, limits.TERM_ROUNDING * largest), limits.WIDEST_BAND * size)
        band = np.where(self._plan.is_exact, 0.25, band)
        is_right = np.abs(batch.typed - batch.key) <= batch.key_band
        return np.where(is_right, np.maximum(band, batch.key_band), band)

    def _fits(
        self, given: Numbers, faults: Sequence[Fault], columns: Numbers, is_open: Numbers
    ) -> Found:
        """`given` is by way, fault and script. Its row 0 has no fault."""
        batch, names, printed = self._batch, self._plan.names, np.array(self._printed)[:, None]
        typed, bands = batch.typed[:, columns], self._bands[:, columns]
        np.abs(given, out=given, where=batch.is_magnitude[:, columns][self._part_of, None])
        by_way = np.abs(given - typed[self._part_of, None])
        misses = by_way[self._printed]
        for way, part in enumerate(self._part_of):
            np.fmin(misses[part], by_way[way], out=misses[part])
        # A fault must at least halve the miss, or it explains nothing.
        limit = np.where(is_open & (misses[:, 0] != 0), np.fmin(bands, misses[:, 0] / 2), -1)
        row, column = (misses <= limit[:, None]).any(axis=0).nonzero()
        miss, band, typed = misses[:, row, column], bands[:, column], typed[:, column]
        own, plain = given[printed, row, column], given[printed, 0, column]
        gives, is_open = miss <= limit[:, column], is_open[:, column]
        # An answer disagrees if the fault would change it, to something that was not typed.
        by_print = (typed == typed) & ~(np.fmin(np.abs(own - plain), np.abs(own - typed)) <= band)
        by_print &= ~(
            self._plan.is_choice & np.isnan(own)
        )  # Then no option fits, but one is picked.
        disagrees = by_print & ~(miss <= band)
        doubts = 1 * (by_print & ~is_open).any(axis=0)  # It passes only along a route.
        doubts += (disagrees & (gives.cumsum(axis=0) == 0)).any(axis=0)
        numbers = np.array([typed, plain, own, miss, band]).T
        for at in np.flatnonzero((row > 0) & ~(disagrees & ~is_open).any(axis=0)).tolist():
            fault, script = faults[row[at]], int(columns[column[at]])
            answers = [
                _Given(names[n], self._plan.is_exact[n, 0], *numbers[at, n].tolist())
                for n in np.flatnonzero(gives[:, at]).tolist()
            ]
            applies = not fault.mistake or batch.applies(fault.mistake)[script]
            if applies and (fit := _fit(fault, answers, int(doubts[at]))):
                yield script, fit


class _Given(NamedTuple):
    """An answer that a fault gives."""

    part: str
    is_exact: bool
    typed: float
    plain: float
    """What the printed formulas give without the fault."""
    printed: float
    """What they give with it. A route may come nearer."""
    miss: float
    band: float

    @property
    def share(self) -> float:
        return 0.0 if self.is_exact or not self.typed else self.miss / abs(self.typed)

    @property
    def distance(self) -> float:
        """From what the student's own values give without the fault, on a log scale."""
        ratio = abs(self.typed / self.plain) if self.plain else inf
        return abs(log(ratio)) if 0 < ratio < inf else log(limits.FAR_OFF)

    def likelihood(self, fault: Fault) -> float:
        """How many times likelier this answer is from the fault than from an unknown slip."""
        if self.is_exact:
            return 2.0
        if not self.typed:
            return 1 / limits.SIMPLE_RATIO_CHANCE
        by_fault = _density(self.share, limits.TYPICAL_MISS * self.band / abs(self.typed))
        ratio = by_fault / _density(self.distance, limits.SCATTER)
        is_simple = is_simple_ratio(self.plain / self.typed)
        is_a_unit = fault.kind == "unit" and self.distance > log(limits.FAR_OFF)  # Such as 12.
        return min(ratio, 1 / limits.SIMPLE_RATIO_CHANCE) if is_simple and not is_a_unit else ratio


def _density(deviation: float, typical: float) -> float:
    """Cauchy's distribution, whose long tails suit both rounding and mistakes."""
    return typical / pi / (typical**2 + deviation**2)


def _fit(fault: Fault, answers: list[_Given], doubts: int) -> Fit | None:
    first, count = answers[0], len({abs(answer.typed) for answer in answers})
    is_printed = [abs(answer.printed - answer.typed) <= answer.band for answer in answers]
    # With every route to choose from, some general slip gives almost any one answer.
    if len(answers) == 1 and (fault is _UNKNOWN or not (fault.mistake or is_printed[0])):
        return None
    if fault.can_hide_a_term and first.distance < log(limits.VISIBLE_UNIT_SLIP):
        return None
    support = fault.frequency * limits.FURTHER_ANSWER ** (count - 1)
    support *= max(answer.likelihood(fault) for answer in answers) / limits.UNKNOWN_FREQUENCY
    support /= limits.DOUBTFUL ** (doubts + (not is_printed[0]))
    values = {
        a.part: (a.printed if by_print else a.typed + a.miss, a.band)
        for a, by_print in zip(answers, is_printed, strict=True)
    }
    miss = max(answer.share for answer in answers)
    return Fit(fault, values, miss, 0 if fault is _UNKNOWN else support)


def _interpolated(points: list[tuple[Numbers, Numbers]], wanted: Numbers) -> Numbers:
    """The positive x at which y is `wanted`: exact if y is a ratio of two lines, or a power."""
    (x0, y0), (x1, y1), (x2, y2) = points
    a = (wanted - y0) * (y1 - y2) * (x1 - x0)
    b = (wanted - y2) * (y1 - y0) * (x1 - x2)
    rational = (x0 * b - x2 * a) / (b - a)
    power = x2 * (x1 / x2) ** (np.log(wanted / y2) / np.log(y1 / y2))
    return np.where(np.abs(y2 / wanted - 1) < _SOLVED, x2, np.where(rational > 0, rational, power))
