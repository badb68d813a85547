"""Whether there are enough fair variants, and what their answers are."""

from collections.abc import Iterator

import numpy as np

from exgen.checking.report import AnswerRange, ChoiceShares, Finding, Rejection, fault, note
from exgen.checking.survey import Survey
from exgen.model.declaring.declarations import Calculated
from exgen.model.declaring.draws import Columns
from exgen.model.sampling.trial import Objection

_SMALLEST_POOL = 10
AMPLE_POOL = 1000
_LEAST_ACCEPTANCE = 0.0005
_AMPLE_ACCEPTANCE = 0.02

_CURES = {
    "impossible": "Change this line, or the ranges of the givens.",
    "unsuitable": "Change this line, or the ranges of the givens.",
    "wide-band": (
        "The answer is a small difference of large terms. Choose ranges that keep it away from "
        "zero."
    ),
    "close-call": "Choose ranges that keep the two sides of the comparison apart.",
    "hidden-mistake": (
        "Correct the wrong formula. If the mistake can be made only with some numbers, add a "
        "when= condition."
    ),
}


def rejections(survey: Survey) -> tuple[Rejection, ...]:
    counted = survey.rejected.most_common()
    return tuple(Rejection(o.kind, o.reason, count / survey.draws) for o, count in counted)


def pool_findings(survey: Survey) -> Iterator[Finding]:
    file, rate = survey.exercise.problem.file, survey.first_fair / survey.first_draws
    if not survey.first_fair:
        yield fault(
            "no-fair-draw", _blamed(survey, survey.first_rules[-1], "every draw is rejected")
        )
        return
    if rate < _AMPLE_ACCEPTANCE:
        worst = survey.rejected.most_common(1)[0][0]
        is_fault = rate < _LEAST_ACCEPTANCE and not survey.is_complete
        message = _blamed(survey, worst, f"only {rate * 100:.2g} % of draws are usable")
        yield (fault if is_fault else note)("rare-fair-draws", message)
    if (size := survey.pool.size) < AMPLE_POOL:
        is_fault = size < _SMALLEST_POOL and survey.is_complete
        yield (fault if is_fault else note)(
            "small-pool",
            f"{file}: the problem has only {size} variants, so in a larger class some students "
            "get the same numbers. Widen the ranges, or use smaller steps in them.",
        )


def _blamed(survey: Survey, objection: Objection, trouble: str) -> str:
    problem = survey.exercise.problem
    places = [
        place
        for mistake, place in problem.mistake_places.items()
        if f'"{mistake.explanation}"' in objection.reason
    ]
    named = [item for item in problem.declared.named.values() if item.name in survey.fair.spreads]
    places += [item.place for item in named if item.name in objection.reason.split()]
    place = objection.place or next(iter(places), str(problem.file))
    rule = objection.reason.rstrip(".")
    return f"{place}: {trouble}, because of this rule: {rule}. {_CURES[objection.kind]}"


def negative_magnitudes(survey: Survey) -> Iterator[Finding]:
    for step in asked_steps(survey, choices=False):
        if step.is_magnitude and (survey.first_values[step.name] < 0).any():
            yield fault(
                "negative-magnitude",
                f"{step.place}: {step.name} is declared as a magnitude, but it can be negative. "
                "Put abs() around its formula, or declare its direction with positive=.",
            )


def answer_ranges(survey: Survey) -> tuple[AnswerRange, ...]:
    ranges = []
    for step in asked_steps(survey, choices=False):
        unit, si = survey.exercise.chain.unit_of(step.name), survey.fair.values[step.name]
        bands = survey.band(step.name)[si != 0] / np.abs(si[si != 0])
        low, high = (float(f"{value / unit.size:.6g}") for value in (si.min(), si.max()))
        ranges.append(AnswerRange(step.name, str(unit), low, high, float(bands.max(initial=0))))
    return tuple(ranges)


def choice_shares(survey: Survey) -> tuple[ChoiceShares, ...]:
    steps = asked_steps(survey, choices=True)
    return tuple(ChoiceShares(step.name, option_shares(step, survey.fair.values)) for step in steps)


def option_shares(step: Calculated, values: Columns) -> dict[str, float]:
    right = values[step.name].astype(int)
    counts = np.bincount(0 * right if step.is_shuffled else right, minlength=len(step.choices))
    names = (option if isinstance(option, str) else option.name for option in step.choices)
    return dict(zip(names, (counts / counts.sum()).tolist(), strict=True))


def asked_steps(survey: Survey, *, choices: bool) -> list[Calculated]:
    steps = (survey.exercise.problem.declared.named[name] for name in survey.fair.spreads)
    return [s for s in steps if isinstance(s, Calculated) and bool(s.choices) == choices]
