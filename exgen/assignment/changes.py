"""Whether the lecturer's edits would alter data or answers that are already issued.

What a new release does to a built-in problem or to the rule for bands is no such edit: issued
variants simply stay as they are.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from exgen.assignment.alterations import alterations
from exgen.assignment.revisions import Revisions, is_of_case, is_same_calculation, issued_tolerance
from exgen.assignment.settings import Assignment
from exgen.model.exercises.exercise import Exercise
from grader.errors import Message, SettingError
from grader.keys.key import Entry, Key, Variant


class _Change(NamedTuple):
    setting: str
    phrase: str


def check_unchanged(
    assignment: Assignment,
    revisions: Mapping[str, Sequence[Revisions]],
    earlier: Key,
    has_versions: bool,
) -> None:
    """Titles, wording, points, dates, marking rules and a wider tolerance are no change."""
    changed = list(_general_changes(assignment, earlier, has_versions))
    for first in () if changed else (e for group in earlier.groups for e in group.problems):
        if change := next(_case_changes(assignment, revisions[first.use], earlier), None):
            place = assignment.choices[first.use].setting
            changed.append(_Change(f"{place}.{change.setting}", f"{first.use}: {change.phrase}"))
    if changed:
        raise SettingError(
            Message(
                f"{assignment.path}: this would alter data or answers already issued. Changed: "
                f"{'; '.join(change.phrase for change in changed)}. Undo the change, build into "
                "another folder, or add --replace to issue new sheets in place of the old ones.",
                "alters-issued",
                changes="; ".join(change.phrase for change in changed),
            ),
            changed[0].setting,
        )


def unissued_parts(assignment: Assignment, earlier: Key) -> list[str]:
    """A warning for each built-in problem that would ask more in a new folder."""
    return [
        f"{first.use} keeps the parts that were issued. In a new folder it would also ask "
        f"{', '.join(more)}."
        for group in earlier.groups
        for first in group.problems
        if (
            more := [
                name
                for case in assignment.choices[first.use].cases
                if is_of_case(first, case)
                for name in _asked(case.entry)
                if name not in _asked(first)
            ]
        )
    ]


def _general_changes(assignment: Assignment, earlier: Key, has_versions: bool) -> Iterator[_Change]:
    if assignment.resit_of != earlier.resit_of:
        yield _Change("resit_of", "what it is a resit of")
    elif assignment.seed != earlier.seed:
        yield _Change("seed", "the seed")
    if has_versions != earlier.has_versions:
        yield _Change("--versions", "whether it is an exam in versions")
    for name in ("units", "stress_sign", "moment_side", "decimal"):
        was, now = getattr(earlier.conventions, name), getattr(assignment.conventions, name)
        if was != now:
            yield _Change(name, f'{name}, from "{was}" to "{now}"')
    before = _listed((group.problems, group.choose) for group in earlier.groups)
    after = _listed(([e.entry for e in g.exercises], g.choose) for g in assignment.groups)
    if before != after:
        yield _Change("problem", f"the list of problems, from {before} to {after}")


def _listed(groups: Iterable[tuple[Sequence[Entry], int]]) -> str:
    def named(entries: Sequence[Entry], choose: int) -> str:
        uses = ", ".join(entry.use for entry in entries)
        return uses if len(entries) == 1 else f"{choose} of ({uses})"

    return "[" + ", ".join(named(*group) for group in groups) + "]"


def _asked(entry: Entry) -> list[str]:
    return [part.name for part in entry.parts]


def _case_changes(
    assignment: Assignment, cases: Sequence[Revisions], earlier: Key
) -> Iterator[_Change]:
    use, exercises = cases[0].exercise.entry.use, [case.exercise for case in cases]
    for entry in earlier.entries:
        if entry.use == use and not any(entry in case.issued for case in cases):
            was = exercises[0].problem.in_case(entry.chain.cases).cases | dict(entry.chain.cases)
            now = {pair for exercise in exercises for pair in exercise.chain.cases.items()}
            name = next((n for n in was if (n, was[n]) not in now), next(iter(was)))
            yield _Change(f"given.{name}", f'the values of {name}, as "{was[name]}" was issued')
    for revisions, exercise in zip(cases, assignment.choices[use].cases, strict=True):
        if revisions.issued:
            yield from _changes_to(assignment, revisions, exercise)


def _changes_to(
    assignment: Assignment, revisions: Revisions, exercise: Exercise
) -> Iterator[_Change]:
    """Each check relies on those before it having passed."""
    first = next(iter(revisions.issued))
    named = set(assignment.choices[first.use].parts) & exercise.problem.declared.asked.keys()
    asked = set(_asked(first))
    if (named != asked if named else first.unasked) or asked - set(_asked(exercise.entry)):
        yield _Change("parts", "the parts that are asked")
    if exercise.conventions.figures != first.conventions.figures:
        yield _Change("figures", "figures, which decides the accepted range of each answer")
    if exercise.conventions.tolerance < (least := issued_tolerance(first)) * (1 - 1e-9):
        yield _Change("tolerance", f"the tolerance, to less than the {least * 100:g} % issued")
    for entry, own in revisions.issued.items():
        is_edited = revisions.is_edited(entry)
        # Any other range that has moved was moved by a new release.
        is_authors = is_edited or (revisions.source and is_same_calculation(entry, exercise.entry))
        for name in exercise.grids if is_authors else exercise.pinned:
            if name in entry.chain.givens and not _holds(exercise, name, own):
                yield _Change(f"given.{name}", f"the values of {name}")
        if is_edited:
            yield from (_Change("path", phrase) for phrase in alterations(revisions.exercise, own))


def _holds(exercise: Exercise, name: str, issued: Sequence[Variant]) -> bool:
    """Whether this given can still take every value that these variants of one entry have."""
    old, new = issued[0].entry.chain.givens[name], exercise.chain.givens[name]
    values, allowed = {variant.inputs[name] for variant in issued}, exercise.grids[name].values
    if old.options and new.options:
        return {old.options[int(i)] for i in values} <= {new.options[int(i)] for i in allowed}
    return old.unit == new.unit and values.issubset(allowed)
