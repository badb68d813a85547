"""Whether a part can be earned without working it out."""

import re
from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from exgen.checking.report import Finding, fault, note
from exgen.checking.survey import Survey
from exgen.checking.variety import asked_steps, option_shares
from exgen.model.declaring.declarations import Calculated
from grader.quantities.formula import Symbol

Numbers: TypeAlias = NDArray[np.float64]
Options: TypeAlias = NDArray[np.intp]
Tactic: TypeAlias = tuple[str, Options]
"""A way of guessing, in words, and the option that it ticks in each variant."""

_NEARLY_ALWAYS = 0.9
_RARE = 0.01
_COMMON_NUMBER = 0.25
_COMMON_COUNT = 0.5
_MOST_BINS = 8
_FEWEST_TO_LEARN_FROM = 40
_MUCH_LONGER = 1.5
_NUMBER = re.compile(r"\d+(?:\.\d+)?")


def shortcut_findings(survey: Survey) -> Iterator[Finding]:
    # A beam's zeros and shapes are the same for all, and its diagrams give them little weight.
    rows = (row for diagram in survey.exercise.problem.declared.diagrams for row in diagram.rows)
    of_beams = {name for row in rows if len(row) > 1 for name in row}
    for step in asked_steps(survey, choices=False):
        if step.name not in of_beams:
            yield from _common_number(survey, step)
    for step in asked_steps(survey, choices=True):
        if step.name not in of_beams:
            yield from _telling_length(step) if step.is_shuffled else _guessable(survey, step)


def _common_number(survey: Survey, step: Calculated) -> Iterator[Finding]:
    values, count = survey.first_values[step.name], survey.first_fair
    is_count = step.name in survey.exercise.chain.counts
    bands = 0 if is_count else survey.band(step.name)[:count]
    # The most bands that any one number falls in is reached at the lower end of one.
    lows, highs = np.sort(values - bands), np.sort(values + bands)
    share = (np.arange(1, count + 1) - np.searchsorted(highs, lows)).max() / count
    if share == 1:
        yield fault(
            "constant-answer",
            f"{step.place}: one value of {step.name} is right for every student. Vary a given "
            "that it depends on, or use problem.step so that it is not asked.",
        )
    elif share > (_COMMON_COUNT if is_count else _COMMON_NUMBER):
        yield note(
            "common-answer",
            f"{step.place}: one value of {step.name} is right in {share * 100:.0f} % of variants, "
            "so it can be copied. Widen the ranges of the givens that it depends on.",
        )


def _telling_length(step: Calculated) -> Iterator[Finding]:
    right, *wrong = (len(str(option).split()) for option in step.choices)
    if right > _MUCH_LONGER * max(wrong) + 1:
        yield note(
            "guessable-choice",
            f"{step.place}: the right option of {step.name} is by far the longest, so it can be "
            "guessed. Make the options similar in length.",
        )


def _guessable(survey: Survey, step: Calculated) -> Iterator[Finding]:
    shares = option_shares(step, survey.first_values)
    # Of two options, one of two like givens that are compared already tells three in four.
    too_often = min(0.8, 0.4 + 1 / len(shares))
    usual = max(shares, key=shares.__getitem__)
    if rare := [f'"{option}"' for option, share in shares.items() if share < _RARE]:
        yield note(
            "unused-option",
            f"{step.place}: in {step.name}, the answer is seldom or never {' or '.join(rare)}.",
        )
    if shares[usual] > too_often:
        yield (fault if shares[usual] > _NEARLY_ALWAYS else note)(
            "lopsided-choice",
            f'{step.place}: "{usual}" is the right option of {step.name} in '
            f"{shares[usual] * 100:.0f} % of variants, so it can be guessed. Change the ranges.",
        )
    elif survey.first_fair >= _FEWEST_TO_LEARN_FROM:
        right = survey.first_values[step.name].astype(np.intp)
        tactics = [*_by_one_given(survey, right), *_by_appearance(survey, step, right)]
        share, tactic = max((float(np.mean(ticked == right)), words) for words, ticked in tactics)
        if share > too_often:
            yield note(
                "guessable-choice",
                f"{step.place}: {tactic} gives the right option of {step.name} in "
                f"{share * 100:.0f} % of variants. Change the ranges or the options, so that "
                "students have to calculate it.",
            )


def _by_one_given(survey: Survey, right: Options) -> Iterator[Tactic]:
    for name, given in survey.exercise.chain.givens.items():
        values = survey.first_values[name]
        if not given.options and len(np.unique(values)) > _MOST_BINS:
            edges = np.quantile(values, np.arange(1, _MOST_BINS) / _MOST_BINS)
            values = np.digitize(values, edges).astype(float)
        groups = np.unique(values, return_inverse=True)[1]
        wins = np.zeros((groups.max() + 1, right.max() + 1))
        np.add.at(wins, (groups, right), 1)
        # Each variant is judged by the others, or a given of many values would seem to tell all.
        by_others = wins[groups] - np.eye(wins.shape[1])[right]
        yield f"guessing from {name} alone", by_others.argmax(axis=1)


def _by_appearance(survey: Survey, step: Calculated, right: Options) -> Iterator[Tactic]:
    """For options that differ from one variant to the next."""
    names = [option.name for option in step.choices if isinstance(option, Symbol)]
    if len(names) < len(step.choices):
        return
    givens, values = survey.exercise.chain.givens, survey.first_values
    texts = np.column_stack([np.array(givens[n].options)[values[n].astype(int)] for n in names])
    distinct, codes = np.unique(texts, return_inverse=True)
    codes = codes.reshape(texts.shape)
    won = np.eye(len(names))[right]
    wins, listings = np.bincount(codes.ravel(), won.ravel()), np.bincount(codes.ravel())
    record = (wins[codes] - won) / listings[codes]
    yield "ticking the option that is most often right when listed", record.argmax(axis=1)
    yield from _by_rank("length", np.char.str_len(texts).astype(float))
    numbers = [[float(n) for n in _NUMBER.findall(text)] for text in distinct]
    for place in range(min(map(len, numbers))):
        column = np.array([found[place] for found in numbers])
        yield from _by_rank(f"number {place + 1} in the name", column[codes])
    for row in zip(*(_looked_up_from(survey, name) for name in names), strict=False):
        yield from _by_rank(f"{row[0]} to {row[-1]}", np.column_stack([values[n] for n in row]))


def _looked_up_from(survey: Survey, name: str) -> list[str]:
    """The values that are printed beside an option."""
    named = survey.exercise.problem.declared.named.values()
    printed = (item for item in named if isinstance(item, Calculated) and item.printed)
    return [p.name for p in printed if not p.options and name in [a.name for a in p.arguments]]


def _by_rank(feature: str, rows: Numbers) -> Iterator[Tactic]:
    order = np.argsort(rows, axis=1, kind="stable")
    for rank in range(rows.shape[1]):
        yield f"ticking the option that comes number {rank + 1} by {feature}", order[:, rank]
    with np.errstate(all="ignore"):
        for jumps in (np.diff(rows), np.nan_to_num(rows[:, 1:] / rows[:, :-1])):
            for change, at in (("rise", jumps.argmax(axis=1)), ("fall", jumps.argmin(axis=1))):
                yield f"ticking the option after the largest {change} in {feature}", at + 1
                yield f"ticking the option before the largest {change} in {feature}", at
