"""Which of a problem's cases suit what the lecturer wrote in its `[[problem]]` table."""

import re
from collections.abc import Mapping

from exgen.assignment.toml_table import TomlTable
from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.author_errors import AuthorError
from exgen.model.declaring.grids import Grid
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pinned_cases import PinError, pinned_cases
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from grader.errors import InputError
from grader.keys.key import Conventions


def selected_cases(
    problem: LoadedProblem, table: TomlTable, conventions: Conventions
) -> dict[LoadedProblem, dict[str, Grid]]:
    """Each case that can be set, with the lecturer's values for the givens that it has."""
    given = table.table("given")
    try:
        cases = pinned_cases(problem, given.data)
    except PinError as error:
        with given.at(error.name):
            raise
    cases = _described(cases, table.data.get("statement"), given.data)
    if len(cases) == 1:
        return {cases[0]: _grids(cases[0], given, conventions)}

    selected, refusals = {}, []
    for case in cases:
        try:
            selected[case] = _possible_grids(case, given, conventions)
        except InputError as error:
            if isinstance(error, AuthorError) or case.cases.keys() <= given.data.keys():
                raise
            refusals.append(error)
    if not selected:
        raise refusals[0]
    complete = next((case for case, grids in selected.items() if _is_complete(case, grids)), None)
    if complete is None:
        return selected
    # Every number is fixed, as for an example from a book, so it is one problem and not several.
    free = complete.cases.keys() - given.data.keys()
    return {
        case: grids
        for case, grids in selected.items()
        if all(case.cases.get(name) == complete.cases[name] for name in free)
    }


def _grids(case: LoadedProblem, given: TomlTable, conventions: Conventions) -> dict[str, Grid]:
    grids = {}
    for name, typed in given.data.items():
        if name in case.drawn:
            with given.at(name):
                grids[name] = pinned_grid(case, name, typed, conventions.decimal)
    return grids


def _possible_grids(
    case: LoadedProblem, given: TomlTable, conventions: Conventions
) -> dict[str, Grid]:
    grids = _grids(case, given, conventions)
    if grids:
        with given.at(next(iter(grids))):
            Sampler(Exercise(case, conventions, grids))  # It refuses impossible data.
    return grids


def _is_complete(case: LoadedProblem, grids: Mapping[str, Grid]) -> bool:
    return bool(grids) and all(
        len(grids.get(name, given.grids["si"]).values) == 1 for name, given in case.drawn.items()
    )


def _described(
    cases: list[LoadedProblem], statement: object, typed: Mapping[str, object]
) -> list[LoadedProblem]:
    """A lecturer's own statement that ignores a case describes only that case's first option."""
    if not isinstance(statement, str):
        return cases
    ignored = _names_in(cases[0].statement) - _names_in(statement) - typed.keys()
    described = [
        each
        for each in cases
        if all(c.chosen == c.usual[0] for n, c in each.declared.cases.items() if n in ignored)
    ]
    return described or cases[:1]


def _names_in(template: str) -> set[str]:
    tags = re.findall(r"\{\{.*?\}\}|\{%.*?%\}", template, flags=re.S)
    return set(re.findall(r"\w+", re.sub(r"\"[^\"]*\"|'[^']*'", "", " ".join(tags))))
