"""The cases of a problem that a lecturer's own values leave."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from exgen.model.banks.cases import cases_of, every_case, shuffled_options
from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.cases import Case
from exgen.model.declaring.draws import digest
from exgen.model.exercises.pins import plain_option, unknown_given
from grader.errors import InputError, suggestion


class PinError(InputError):
    def __init__(self, message: str, name: str) -> None:
        super().__init__(message)
        self.name = name
        """The given or case that is at fault."""


def pinned_cases(problem: LoadedProblem, typed: Mapping[str, object]) -> list[LoadedProblem]:
    """Those with the options in `typed`, and otherwise the usual ones. Every name is checked."""
    found = list(cases_of(problem, lambda case: _pinned(case, typed, case.usual)))
    if unmet := _unmet(typed, found):
        # A layout may be pinned without the level that it belongs to.
        wider = cases_of(problem, lambda case: _pinned(case, typed, case.options))
        names = {name for name, _ in unmet}
        kept = [each for each in found if names <= each.cases.keys()]
        more = [each for each in wider if len(_unmet(typed, [each]) & unmet) < len(unmet)]
        found = list(dict.fromkeys([*kept, *more])) or found
    if unmet := _unmet(typed, found):
        raise _refusal(problem, typed, unmet)
    return found


def cases_to_solve(
    problem: LoadedProblem, typed: Mapping[str, object], seed: str
) -> Iterator[LoadedProblem]:
    """Those that have every name in `typed`, the likeliest to be meant first.

    Numbers are tried in the author's order, so data that are older than the cases keep their
    meaning. Without numbers, the seed chooses.
    """
    if not typed:
        yield from cases_of(problem, lambda case: shuffled_options(case, case.usual, seed))
        return
    found = pinned_cases(problem, typed)
    fitting = [each for each in found if typed.keys() <= {*each.cases, *each.drawn}]
    if not fitting:
        raise InputError(f"No case of {problem.id} has all of {', '.join(typed)}. Leave some out.")
    if all(typed.keys() <= each.cases.keys() for each in fitting):
        fitting.sort(key=lambda each: digest(seed, *each.cases.values()))
    yield from fitting


def _pinned(case: Case, typed: Mapping[str, object], otherwise: Sequence[str]) -> Sequence[str]:
    if case.name not in typed:
        return otherwise
    wanted = _listed(typed[case.name])
    return [option for option in case.options if plain_option(option) in wanted]


def _listed(value: object) -> set[str]:
    return set(map(plain_option, value if isinstance(value, list) else [value]))


def _unmet(typed: Mapping[str, object], found: Iterable[LoadedProblem]) -> set[tuple[str, str]]:
    """Each pinned name and value that is neither a given nor an option in any of these."""
    unmet = {(name, option) for name, value in typed.items() for option in _listed(value) or {""}}
    for each in found:
        unmet -= {(name, plain_option(option)) for name, option in each.cases.items()}
        givens = each.drawn
        unmet = {(name, option) for name, option in unmet if name not in givens}
    return unmet


def _refusal(
    problem: LoadedProblem, typed: Mapping[str, object], unmet: set[tuple[str, str]]
) -> PinError:
    """One wrong option leaves no case, so the sound values are unmet too and must not be blamed."""
    every = list(every_case(problem))
    for name, option in sorted(unmet):
        options = list(dict.fromkeys(each.cases[name] for each in every if name in each.cases))
        if not options and not any(name in each.drawn for each in every):
            return PinError(str(unknown_given(every, name)), name)
        if options and option not in map(plain_option, options):
            advice = suggestion(option, options)
            return PinError(f'{name}: "{option}" is not an option. {advice}', name)
    cases = [name for name in typed if any(name in each.cases for each in every)]
    names = {name for name, _ in unmet}
    name = min(names.intersection(cases) or names)
    others = ", ".join(other for other in cases if other != name)
    return PinError(
        f"{name}: {problem.id} has no case with this and with your choice of {others}. "
        "Change or remove one of them.",
        name,
    )
