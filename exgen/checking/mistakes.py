"""Whether each named mistake can be made, and can be told from the others."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from exgen.checking.report import Finding, MistakeShare, fault, note
from exgen.checking.survey import Survey
from exgen.model.declaring.draws import Columns
from exgen.model.pieces.sentences import MISTAKES
from exgen.model.sampling.trial import Mask

_OFTEN = 0.25
_OF_THE_PIECES = set(MISTAKES.values())
"""No author wrote these, so it is no fault if one cannot be made."""


@dataclass(frozen=True)
class _Made:
    explanation: str
    place: str
    applies: Mask
    answers: Columns
    must_show: bool


class Mistakes:
    """Each mistake, made on the draws that verdicts rest on."""

    def __init__(self, survey: Survey) -> None:
        self._survey, exercise = survey, survey.exercise
        chain, right = exercise.chain, survey.first_values
        needed = chain.needed_for(survey.fair.spreads)
        places = exercise.problem.mistake_places
        own = {m: place for m, place in places.items() if m.explanation not in _OF_THE_PIECES}
        self._idle = [place for m, place in own.items() if needed.isdisjoint(m.swaps)]
        live = [place for m, place in places.items() if not needed.isdisjoint(m.swaps)]
        # The solver's mistakes come last, and have no place in the author's file.
        places_in_order = live + [""] * (len(chain.mistakes) - len(live))
        inputs = {name: right[name] for name in chain.input_names}
        self._made = [
            _Made(
                mistake.explanation,
                place,
                np.ones(survey.first_fair, dtype=bool) & mistake.applies(right),
                chain.making(mistake).evaluate(inputs),
                mistake.id in exercise.problem.declared.must_show,
            )
            for mistake, place in zip(chain.mistakes, places_in_order, strict=True)
            if mistake.explanation not in _OF_THE_PIECES or np.any(mistake.applies(right))
        ]

    @property
    def shares(self) -> tuple[MistakeShare, ...]:
        return tuple(MistakeShare(m.explanation, float(m.applies.mean())) for m in self._made)

    def findings(self) -> Iterator[Finding]:
        for place in self._idle:
            yield fault(
                "idle-mistake",
                f"{place}: no asked part depends on the step that this mistake changes. Use that "
                "step in a later formula, or remove the mistake.",
            )
        for made in self._made:
            if not made.applies.any():
                yield fault(
                    "unused-mistake",
                    f"{made.place}: this mistake applies to no usable draw. Correct its when= or "
                    "its formula, or remove it.",
                )
        for first, second in combinations([made for made in self._made if made.must_show], 2):
            yield from self._confusion(first, second)
        yield from self._hidden()

    def _confusion(self, first: _Made, second: _Made) -> Iterator[Finding]:
        both = first.applies & second.applies
        alike = both.copy()
        for name in self._survey.fair.spreads:
            one, other = first.answers[name], second.answers[name]
            is_choice = self._survey.exercise.chain.steps[name].is_choice
            tolerance = 0 if is_choice else self._survey.exercise.conventions.tolerance
            alike &= np.isclose(one, other, rtol=tolerance, atol=0)
        share = alike.sum() / max(min(first.applies.sum(), second.applies.sum()), 1)
        if share > _OFTEN:
            how_often = "always" if share == 1 else f"in {share * 100:.0f} % of variants"
            yield (fault if share == 1 else note)(
                "same-mistakes",
                f"{second.place}: this mistake gives the same answers as the one at line "
                f"{first.place.rpartition(' ')[2]}, {how_often}, so a student may get the wrong "
                "explanation. Join them into one, or separate them with when=.",
            )

    def _hidden(self) -> Iterator[Finding]:
        survey = self._survey
        for made in self._made:
            hidden = sum(
                count
                for objection, count in survey.rejected.items()
                if objection.kind == "hidden-mistake"
                and f'"{made.explanation}"' in objection.reason
            )
            if hidden > survey.fair_count:
                yield note(
                    "hidden-mistake",
                    f"{made.place}: this mistake cannot be told from the right answer in "
                    f"{hidden / (hidden + survey.fair_count) * 100:.0f} % of otherwise usable "
                    "draws, which are thrown away. Say with when= where it applies, or declare "
                    "it with problem.recognise.",
                )
