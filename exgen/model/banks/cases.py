"""Going through a problem's cases. A definition is run only when its case is reached."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.cases import Case
from exgen.model.declaring.draws import digest
from grader.errors import InputError

MOST_CASES = 500

Options = Callable[[Case], Sequence[str]]
"""Which options of a case to go through, in order."""


def usual_cases(problem: LoadedProblem) -> Iterator[LoadedProblem]:
    return cases_of(problem, lambda case: case.usual)


def every_case(problem: LoadedProblem) -> Iterator[LoadedProblem]:
    return cases_of(problem, lambda case: case.options)


def random_case(problem: LoadedProblem, label: str) -> LoadedProblem:
    """One of the usual cases, always the same for this label."""
    return next(cases_of(problem, lambda case: shuffled_options(case, case.usual, label)))


def shuffled_options(case: Case, options: Sequence[str], label: str) -> list[str]:
    return sorted(options, key=lambda option: digest(label, case.name, option))


def cases_of(problem: LoadedProblem, options: Options) -> Iterator[LoadedProblem]:
    """A problem without cases is its own only one."""

    def under(settled: Mapping[str, str]) -> Iterator[LoadedProblem]:
        run = problem.in_case(settled)
        case = next((c for name, c in run.declared.cases.items() if name not in settled), None)
        if case is None:
            yield run
            return
        for option in options(case):
            yield from under({**settled, case.name: option})

    for count, found in enumerate(under({}) if problem.cases else [problem], 1):
        if count > MOST_CASES:
            raise InputError(
                f"{problem.file}: it has over {MOST_CASES} cases. Use problem.pick for whatever "
                "does not change the steps."
            )
        if found.id != problem.id:
            raise InputError(f"{problem.file}: the problem's id must be the same in every case.")
        yield found
