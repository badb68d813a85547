"""Solving many draws at once, and judging each: possible, sensible, fair."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from exgen.model.declaring.author_errors import reporting_line
from exgen.model.declaring.declarations import Calculated, Drawn, Requirement
from exgen.model.declaring.draws import Columns
from exgen.model.exercises.exercise import Exercise
from grader.errors import InputError, suggestion
from grader.keys.bands import Estimate, estimates
from grader.keys.chain import Chain, step_value
from grader.keys.scales import scales, zero_scale
from grader.quantities.evaluation import Numbers, evaluate

Mask = NDArray[np.bool_]

_LOOKUP_FIGURES = 6
_BANDS_APART = 2
_BANDS_FROM_ZERO = 4  # Then the sign of a small difference is beyond doubt.
_BAND_BATCH = 512  # Keeps the matrices of rounding moves in the processor's cache.
_STORED_ROUNDING = 1.001  # A stored band is rounded up by at most this factor.


@dataclass(frozen=True)
class Objection:
    """A reason to reject a draw. Only an impossible draw can never be used."""

    kind: Literal["impossible", "unsuitable", "wide-band", "close-call", "hidden-mistake"]
    reason: str
    place: str = ""


@dataclass
class Trial:
    """Arrays have an element per draw. A rejected draw may be left partly solved, with NaN."""

    inputs: Columns
    """The chain's inputs, each in its own unit."""
    accepted: Mask
    values: Columns = field(default_factory=dict)
    """Every given and step, in SI and in the exercise's sign convention."""
    spreads: Columns = field(default_factory=dict)
    """For each asked part, how far rounding can move it, in SI."""
    objections: dict[Objection, Mask] = field(default_factory=dict)
    """The draws that each objection met before any other had rejected them."""


def try_draws(exercise: Exercise, drawn: Columns, waived: Set[Objection] = frozenset()) -> Trial:
    """Waived objections are recorded but reject nothing."""
    with np.errstate(all="ignore"):
        return _Judge(exercise, drawn, waived).trial_of_all()


class _Judge:
    def __init__(self, exercise: Exercise, drawn: Columns, waived: Set[Objection]) -> None:
        self._exercise, self._chain, self._waived = exercise, exercise.chain, waived
        self._count = len(next(iter(drawn.values())))
        self._trial = Trial(dict(drawn), np.ones(self._count, dtype=bool))

    def trial_of_all(self) -> Trial:
        for item in self._exercise.problem.declared.sequence:
            if isinstance(item, Requirement):
                holds = evaluate(self._exercise.in_convention(item.condition), self._trial.values)
                kind: Literal["impossible", "unsuitable"]
                kind = "impossible" if item.essential else "unsuitable"
                self._object(Objection(kind, item.reason, item.place), np.logical_not(holds))
            else:
                self._solve(item)
        self._judge_bands()
        self._judge_mistakes()
        return self._trial

    def _object(self, objection: Objection, draws: Mask) -> None:
        trial = self._trial
        met = draws & trial.accepted
        if met.any():
            trial.objections[objection] = met | trial.objections.get(objection, False)
            if objection not in self._waived:
                trial.accepted &= ~met

    def _solve(self, item: Drawn | Calculated) -> None:
        trial, name = self._trial, item.name
        if isinstance(item, Calculated) and item.function:
            trial.inputs[name] = self._called(item)
        if name in trial.inputs:
            value = trial.inputs[name] * self._chain.unit_of(name).size
        else:
            value = step_value(self._chain.steps[name], trial.values) + np.zeros(self._count)
        trial.values[name] = value
        if isinstance(item, Calculated):
            reason = f"{name} must have a definite, finite value"
            self._object(Objection("impossible", reason, item.place), ~np.isfinite(value))

    def _called(self, item: Calculated) -> NDArray[np.float64]:
        """The author's function, called once for each distinct set of arguments."""
        live = np.flatnonzero(self._trial.accepted)
        columns = [self._arguments(argument.name, live) for argument in item.arguments]
        rows = list(zip(*columns, strict=True)) if columns else [()] * len(live)
        with reporting_line(self._exercise.problem.file, item.place):
            results = {row: self._result(item, row) for row in dict.fromkeys(rows)}
        numbers = np.full(self._count, np.nan)
        for index, row in zip(live, rows, strict=True):
            result = results[row]
            if isinstance(result, Objection):
                self._object(result, np.arange(self._count) == index)
            else:
                numbers[index] = result
        return numbers

    def _arguments(self, name: str, live: NDArray[np.intp]) -> list[float] | list[str]:
        values = self._exercise.authors_value(name, self._trial.values[name][live])
        given = self._chain.givens.get(name)
        if given and given.options:
            return [given.options[int(index)] for index in values]
        return [float(value) for value in values]

    def _result(self, item: Calculated, arguments: tuple[float | str, ...]) -> float | Objection:
        assert item.function
        try:
            result = item.function(*arguments)
        except InputError as error:
            return Objection("impossible", str(error), item.place)
        if item.options:
            if result not in item.options:
                hint = suggestion(str(result), item.options)
                raise InputError(
                    f'{item.name} came out as "{result}", which is not one of its options. {hint}'
                )
            return item.options.index(result)
        number = self._exercise.printed_value(item.name, result)
        return float(f"{number:.{_LOOKUP_FIGURES if item.printed else 12}g}")

    def _estimated(
        self, chain: Chain, draws: NDArray[np.intp]
    ) -> Iterator[tuple[NDArray[np.intp], dict[str, Estimate]]]:
        for start in range(0, len(draws), _BAND_BATCH):
            batch = draws[start : start + _BAND_BATCH]
            inputs = {name: self._trial.values[name][batch] for name in self._chain.input_names}
            yield batch, estimates(chain, inputs, self._exercise.conventions.figures)

    def _judge_bands(self) -> None:
        trial = self._trial
        trial.spreads = {p.name: np.full(self._count, np.nan) for p in self._exercise.entry.parts}
        for batch, found in self._estimated(self._chain, np.flatnonzero(trial.accepted)):
            for name, spread in trial.spreads.items():
                spread[batch] = found[name].spread
        sizes = scales(self._chain, trial.values)
        for name, spread in trial.spreads.items():
            reason = f"{name} must stay defined when the steps before it are rounded"
            self._object(Objection("impossible", reason), ~np.isfinite(spread))
            if self._chain.steps[name].is_choice or name in self._chain.counts:
                reason = f"rounding must not be able to change the answer to {name}"
                self._object(Objection("close-call", reason), spread > 0)
            else:
                self._judge_width(name, spread, sizes[name])

    def _judge_width(self, name: str, spread: NDArray[np.float64], scale: Numbers) -> None:
        """A small difference is judged against its terms. A zero gets its band from them too."""
        conventions, size = self._exercise.conventions, np.abs(self._trial.values[name])
        widest = max(conventions.widest_band, conventions.tolerance)
        allowed = np.fmax(widest * size, np.minimum(widest * scale, size / _BANDS_FROM_ZERO))
        if (is_zero := size == 0).any():
            scale = np.where(scale > 0, scale, zero_scale(self._chain, name, self._trial.values))
            allowed = np.where(is_zero, widest * scale, allowed)
        reason = f"the band of {name} must stay within {widest * 100:g} %"
        self._object(Objection("wide-band", reason), spread * _STORED_ROUNDING > allowed)
        np.maximum(spread, conventions.tolerance * scale, out=spread, where=is_zero)

    def _judge_mistakes(self) -> None:
        trial = self._trial
        live = np.flatnonzero(trial.accepted)
        right = {name: value[live] for name, value in trial.values.items()}
        inputs = {name: right[name] for name in self._chain.input_names}
        choices = [name for name in trial.spreads if self._chain.steps[name].is_choice]
        margins = {name: self._margin(name)[live] for name in trial.spreads if name not in choices}
        must_show = self._exercise.problem.declared.must_show
        for mistake in (each for each in self._chain.mistakes if each.id in must_show):
            mistaken = self._chain.making(mistake)
            wrong = mistaken.evaluate(inputs)
            alike = np.ones(len(live), dtype=bool) & mistake.applies(right)
            for name, margin in margins.items():
                alike &= np.abs(wrong[name] - right[name]) < margin
            hidden = np.zeros(self._count, dtype=bool)
            hidden[live[alike]] = ~self._changes_a_choice(mistaken, choices, live[alike])
            reason = f'this mistake must change an answer clearly: "{mistake.explanation}"'
            self._object(Objection("hidden-mistake", reason), hidden)

    def _changes_a_choice(
        self, mistaken: Chain, choices: Sequence[str], draws: NDArray[np.intp]
    ) -> Mask:
        """Where the mistake leads to a wrong option, however the student rounds on the way."""
        changed = np.zeros(self._count, dtype=bool)
        for batch, found in self._estimated(mistaken, draws) if choices else ():
            for name in choices:
                differs = found[name].value != self._trial.values[name][batch]
                changed[batch] |= differs & (found[name].spread == 0)
        return changed[draws]

    def _margin(self, name: str) -> NDArray[np.float64]:
        """How far a mistake must move this numeric answer to be told from it."""
        if name in self._chain.counts:
            return np.full(self._count, 0.5)
        stated = self._exercise.conventions.tolerance * np.abs(self._trial.values[name])
        band = np.maximum(stated, self._trial.spreads[name] * _STORED_ROUNDING)
        return np.asarray(np.maximum(_BANDS_APART * band, np.finfo(float).tiny))
