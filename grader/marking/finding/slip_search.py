"""Looking for the faults that give the answers which follow from no other."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from math import inf, log, pi
from typing import NamedTuple

import numpy as np

from grader.marking import thresholds as limits
from grader.marking.finding.answers import ScriptBatch
from grader.marking.finding.plan import Faults
from grader.marking.finding.program import Inputs
from grader.marking.slips.faults import Fault, FaultTable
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
Found = Iterator[tuple[int, Fit]]


def is_simple_ratio(ratio: float) -> bool:
    size = max(abs(ratio), 1 / abs(ratio)) if ratio else 0
    return any(abs(size / simple - 1) <= limits.CLOSE_FIT for simple in limits.SIMPLE_RATIOS)


class SlipSearch:
    def __init__(self, batch: ScriptBatch) -> None:
        self._batch, self._plan = batch, batch.plan
        self._part_of, self._printed = batch.plan.rows_of(batch.plan.slip_ways)
        self._factors: dict[FaultTable, Numbers] = {}

    def listed(self, faults: Faults, open: Open, pass_over: bool = False) -> Found:
        """Each fault of the table in turn. With `pass_over`, the student is taken not to have
        gone on with the open answers that they wrote."""
        table, program = faults
        for columns, is_open in self._chunks(open, len(table.faults)):
            is_used = self._batch.is_usable[:, columns] & ~(is_open & pass_over)
            inputs = self._making(table, columns, is_used)
            given = program.run(inputs, len(table.faults), len(columns))
            yield from self._fits(given, table.faults, columns, is_open)

    def on_top_of(self, known: Mapping[int, Fault], open: Open) -> Found:
        """Every listed fault in turn, beside one that each script is known to have."""
        table, program = self._plan.every
        for columns, is_open in self._chunks(open, len(table.faults)):
            rows = np.array([table.faults.index(known[at]) for at in columns.tolist()])
            inputs = self._making(table, columns, self._batch.is_usable[:, columns], rows)
            given = program.run(inputs, len(table.faults), len(columns))
            yield from self._fits(given, table.faults, columns, is_open)

    def miscalculations(self, open: Open) -> Found:
        """Each step in turn takes the value that the first open answer which it affects implies."""
        count = len(self._plan.inner_sites) + 1
        for columns, is_open in self._chunks(open if count > 1 else {}, 3 * count):
            given = self._solved(columns, is_open)
            yield from self._fits(given, [_UNKNOWN] * count, columns, is_open)

    def common_factors(self, open: Open, plain: Numbers) -> Found:
        """Answers that are out by one factor from `plain`, which is by part and script."""
        batch, plan = self._batch, self._plan
        for at, parts in open.items():
            script = batch.scripts[at]
            has_one_right = bool(script.values.keys() - script.wrong - plan.choices)
            ratios = {
                name: batch.typed[row, at] / plain[row, at]
                for row, name in enumerate(plan.names)
                if name in parts and not plan.is_exact[row]
            }
            for name, ratio in ratios.items():
                alike = [n for n in ratios if abs(ratios[n] / ratio - 1) < limits.CLOSE_FIT]
                if 1 / limits.FAR_OFF < ratio < limits.FAR_OFF and not is_simple_ratio(ratio):
                    # Unlike answers share such a factor by chance, and a classmate's often all do.
                    unit = plan.chain.unit_of(name)
                    alike = [n for n in alike if has_one_right and plan.chain.unit_of(n) == unit]
                if len(alike) > 1:
                    typed = {n: script.values[n] for n in alike}
                    values = {
                        n: (value * ratio / ratios[n], limits.CLOSE_FIT * abs(value))
                        for n, value in typed.items()
                    }
                    yield at, Fit(_UNKNOWN, values, limits.CLOSE_FIT, 0)

    def _chunks(self, open: Open, rows: int) -> Iterator[tuple[Numbers, Numbers]]:
        scripts, size = list(open), max(_CELLS_AT_ONCE // rows, 1)
        for start in range(0, len(scripts), size):
            some = scripts[start : start + size]
            yield np.array(some), self._batch.mask([open[at] for at in some])

    def _making(
        self, table: FaultTable, columns: Numbers, is_used: Numbers, also: Numbers | None = None
    ) -> Inputs:
        """Inputs with a fault in each row. `also` is the row of one more for each script."""
        if table not in self._factors:
            self._factors[table] = table.factors(self._batch.right, len(self._batch.scripts))
        factors, inputs = self._factors[table][:, columns], self._batch.inputs(columns, is_used)
        each, is_made = table.by_row(factors), table.mistakes
        if also is None:
            return inputs._replace(factor=each, is_made=is_made.__getitem__)
        other = table.by_script(factors, also)
        return inputs._replace(
            factor=lambda site: each(site) * other(site),
            is_made=lambda mistake: is_made[mistake] | is_made[mistake][also, 0],
        )

    def _solved(self, columns: Numbers, is_open: Numbers) -> Numbers:
        """What the ways give once each row's step is multiplied by the factor that fits."""
        plan, count = self._plan, len(self._plan.inner_sites) + 1
        inputs = self._batch.inputs(columns, self._batch.is_usable[:, columns])

        def run(factors: Numbers) -> Numbers:
            is_own = np.arange(1, count)[:, None] == np.arange(len(factors)) % count
            by_site = zip(plan.inner_sites, np.where(is_own[..., None], factors, 1), strict=True)
            own = inputs._replace(factor=dict(by_site).__getitem__)
            return plan.miscalculating.run(own, len(factors), len(columns))

        guessed = run(np.repeat(_FIRST_GUESSES, count)[:, None])[self._printed]
        tried = np.split(guessed, len(_FIRST_GUESSES), axis=1)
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
        is_given = np.zeros(misses.shape, dtype=bool)
        for each in (misses, by_way[self._printed]):
            limit = np.where(is_open & (misses[:, 0] != 0), np.fmin(bands, each[:, 0] / 2), -1)
            is_given |= each <= limit[:, None]
        # From here there is a column for each fault and script where some answer is given.
        row, column = np.nonzero(is_given.any(axis=0))
        miss, band, typed = misses[:, row, column], bands[:, column], typed[:, column]
        own, plain = given[printed, row, column], given[printed, 0, column]
        gives, is_open = is_given[:, row, column], is_open[:, column]
        # An answer disagrees if the fault would change it, to something that was not typed.
        is_kept = np.fmin(np.abs(own - plain), np.abs(own - typed)) <= band
        has_no_option = self._plan.is_choice & np.isnan(own)  # One is picked all the same.
        disagrees_as_printed = ~(np.isnan(typed) | is_kept | has_no_option)
        disagrees = disagrees_as_printed & ~(miss <= band)
        # It is doubtful if it passes only along a route, or disagrees with an earlier answer.
        doubts = 1 * (disagrees_as_printed & ~is_open).any(axis=0)
        doubts += (disagrees & (gives.cumsum(axis=0) == 0)).any(axis=0)
        numbers = np.array([typed, plain, own, miss, band]).T
        for at in np.flatnonzero((row > 0) & ~(disagrees & ~is_open).any(axis=0)).tolist():
            fault, script = faults[row[at]], int(columns[column[at]])
            answers = [
                _Given(names[n], self._plan.is_exact[n, 0], *numbers[at, n].tolist())
                for n in np.flatnonzero(gives[:, at]).tolist()
            ]
            applies = all(batch.applies(mistake)[script] for mistake in fault.mistakes)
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
        if ratio <= 1 / limits.SIMPLE_RATIO_CHANCE or not is_simple_ratio(self.plain / self.typed):
            return ratio
        is_a_unit = fault.kind == "unit" and self.distance > log(limits.FAR_OFF)  # Such as 12.
        return ratio if is_a_unit else min(ratio, 1 / limits.SIMPLE_RATIO_CHANCE)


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
