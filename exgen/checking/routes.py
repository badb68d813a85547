"""Whether each route gives its step's value, and each accepted convention nearly does."""

from collections.abc import Iterator

import numpy as np

from exgen.checking.report import Finding, fault, note
from exgen.checking.survey import Survey
from grader.quantities.evaluation import evaluate

_EQUAL = 1e-5  # A looked-up value has six figures.
_CONVENTIONS_DIFFER_BY = 0.35


def route_findings(survey: Survey) -> Iterator[Finding]:
    chain, values = survey.exercise.chain, survey.fair.values
    places = survey.exercise.problem.declared.routes.values()
    for route, place in zip(chain.routes, places, strict=True):
        right = values[route.step]
        with np.errstate(all="ignore"):
            applies = np.ones(survey.fair_count, dtype=bool) & route.applies(values)
            other = evaluate(route.formula, values) + np.zeros(survey.fair_count)
        share = _EQUAL if route.is_exact else _CONVENTIONS_DIFFER_BY
        noise = 1e-9 * np.abs(right).max()
        differs = applies & ~np.isclose(other, right, rtol=share, atol=noise)
        if not applies.any():
            yield fault(
                "unused-route",
                f"{place}: this route applies to none of the variants. Correct its when= "
                "condition.",
            )
        elif differs.any():
            step, at = chain.steps[route.step], int(differs.argmax())
            gives = (
                "another option"
                if step.is_choice
                else f"{other[at] / step.unit.size:.6g} in place of "
                f"{right[at] / step.unit.size:.6g} {step.unit}".rstrip()
            )
            found = f"{gives} for {route.step} ({differs.sum()} of {applies.sum()} draws differ)"
            if route.is_exact:
                yield fault(
                    "unequal-route",
                    f"{place}: this route gives {found}. Correct its formula. If it is right only "
                    "for some numbers, add a when= condition. If it is another convention, use "
                    "problem.accept.",
                )
            else:
                yield note("far-convention", f"{place}: full marks are given for {found}.")
