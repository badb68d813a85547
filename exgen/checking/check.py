"""Checking one problem in one unit system."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from exgen.checking import variety
from exgen.checking.appearance import Appearance, typesetting_findings
from exgen.checking.cases import joined
from exgen.checking.givens import unprinted_givens
from exgen.checking.mistakes import Mistakes
from exgen.checking.report import Finding, Report, fault, note
from exgen.checking.routes import route_findings
from exgen.checking.shortcuts import shortcut_findings
from exgen.checking.survey import Sample, Survey, survey_of
from exgen.model.banks.cases import every_case
from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.author_errors import AuthorError
from exgen.model.declaring.declarations import Illustration
from exgen.model.declaring.draws import Columns
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.signedness import signedness
from exgen.model.sampling.trial import try_draws
from exgen.model.sampling.variants import variant_at
from exgen.translation import Translator
from grader.errors import InputError
from grader.keys.key import Conventions, UnitSystem

_ORDINARY_SAMPLES = 8
_EVERY_NTH_REVERSED = 4
_EVERY_NTH_TRANSLATED = 3


def check(
    problem: LoadedProblem,
    units: UnitSystem,
    draws: int,
    *,
    pdf: bool = True,
    translators: Sequence[Translator] = (),
) -> Report:
    """Every case is tried. They share the draws, and only the first is made as a PDF."""
    if not problem.cases:
        return _check_case(problem, units, draws, pdf, translators)
    try:
        cases = list(every_case(problem))
    except InputError as error:
        return Report(problem.id, units, (fault("error", str(error)),))
    share = math.ceil(draws / len(cases))
    return joined(
        {c: _check_case(c, units, share, pdf and c is cases[0], translators) for c in cases}
    )


def _check_case(
    problem: LoadedProblem,
    units: UnitSystem,
    draws: int,
    pdf: bool,
    translators: Sequence[Translator],
) -> Report:
    try:
        survey = survey_of(Exercise(problem, Conventions(units)), draws)
    except InputError as error:
        return Report(problem.id, units, (fault("error", str(error)),))
    return report_on(survey, pdf=pdf, translators=translators)


def report_on(
    survey: Survey, *, pdf: bool = True, translators: Sequence[Translator] = ()
) -> Report:
    exercise = survey.exercise
    findings = list(variety.pool_findings(survey))
    report = Report(
        exercise.problem.id,
        exercise.conventions.units,
        tuple(findings),
        survey.draws,
        survey.fair_count / survey.draws,
        survey.pool,
        variety.rejections(survey),
    )
    if not survey.first_fair:
        return report
    mistakes, appearance = Mistakes(survey), Appearance(exercise)
    findings += [*shortcut_findings(survey), *mistakes.findings(), *route_findings(survey)]
    findings += variety.negative_magnitudes(survey)
    try:
        findings += _show(survey, appearance, pdf, translators)
    except InputError as error:
        place = "" if isinstance(error, AuthorError) else f"{exercise.problem.file}: "
        findings.append(fault("error", f"{place}{error}"))
    findings += [*appearance.findings, *_omissions(exercise.problem)]
    return replace(
        report,
        findings=tuple(sorted(findings, key=lambda finding: finding.severity)),
        answers=variety.answer_ranges(survey),
        choices=variety.choice_shares(survey),
        mistakes=mistakes.shares,
        variants_shown=appearance.variants_shown,
    )


def _show(
    survey: Survey, appearance: Appearance, pdf: bool, translators: Sequence[Translator]
) -> list[Finding]:
    exercise = survey.exercise
    samples = [*survey.ordinary(_ORDINARY_SAMPLES), *survey.extremes()]
    appearance.inspect(exercise, samples)
    for tr in translators:
        appearance.inspect(exercise, samples[::_EVERY_NTH_TRANSLATED], tr)
    findings = list(unprinted_givens(exercise, samples))
    doubts = signedness(exercise.problem).doubts
    findings += [note("unclear-sign", doubt) for doubt in doubts.values()]
    if not doubts:
        other = replace(exercise.conventions, stress_sign="compression-positive", decimal=",")
        reversed_exercise = replace(exercise, conventions=other)
        solved_again = _solved_as(reversed_exercise, samples[::_EVERY_NTH_REVERSED])
        appearance.inspect(reversed_exercise, solved_again)
    if pdf:
        findings += typesetting_findings(exercise, samples[0].variant)
    return findings


def _solved_as(exercise: Exercise, samples: Sequence[Sample]) -> list[Sample]:
    drawn: Columns = {
        name: np.array([sample.variant.inputs[name] for sample in samples]) * exercise.sign_of(name)
        for name in exercise.grids
    }
    trial = try_draws(exercise, drawn)
    return [
        Sample(sample.label, variant_at(exercise, trial, index))
        for index, sample in enumerate(samples)
        if trial.accepted[index]
    ]


def _omissions(problem: LoadedProblem) -> Iterator[Finding]:
    """What a small problem may do without."""
    declared, file = problem.declared, problem.file
    if len(declared.mistakes) + len(declared.shared_mistakes) < 2:
        yield note(
            "few-mistakes",
            f"{file}: it names fewer than two mistakes. With problem.mistake, students are told "
            "what they did wrong.",
        )
    if declared.figure is None:
        yield note("no-figure", f"{file}: the question has no figure. @problem.figure adds one.")
    elif not any(isinstance(item, Illustration) for item in declared.working):
        yield note(
            "no-solution-figure",
            f"{file}: the solution has no figure. @problem.solution_figure adds one.",
        )
    for given in problem.drawn.values():
        if "us" not in given.grids:
            yield note(
                "no-us-values",
                f'{given.place}: {given.name} has no us= values, so units = "us" cannot be set.',
            )
            break
