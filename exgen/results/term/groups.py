"""A student's mark for a group of assignments, and warnings about how groups count."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import fsum

from exgen.results.term.settings import CourseSettings, WeightedGroup
from exgen.results.term.sittings import Sitting
from grader.errors import Message
from grader.intake.students.people import some_of


def counted_groups(settings: CourseSettings, graded: Sequence[Sitting]) -> Iterator[WeightedGroup]:
    """Those that have a graded assignment, with only those assignments."""
    if not settings.groups:
        yield from (WeightedGroup(each.name, (each.name,), each.points) for each in graded)
    for group in settings.groups:
        if members := tuple(each.name for each in graded if each.name in group.assignments):
            yield replace(group, assignments=members)


def group_mark(
    group: WeightedGroup, marks: Mapping[str, float], points: Mapping[str, float]
) -> tuple[float, list[str]]:
    """From the student's `marks` that count. Returns the mark, and the assignments dropped."""
    weights = {name: points[name] if group.weighting == "points" else 1.0 for name in marks}

    def mean(names: Sequence[str]) -> float:
        return fsum(weights[n] * marks[n] for n in names) / fsum(weights[n] for n in names)

    def most_above(level: float) -> list[str]:
        ranked = sorted(marks, key=lambda n: weights[n] * (marks[n] - level), reverse=True)
        return ranked[: group.kept(len(marks))]

    # With unequal weights the lowest percentage is not always the best one to drop. Each round
    # keeps those that lift the last mean most, until the mean stops rising.
    kept = most_above(0)
    while mean(better := most_above(mean(kept))) > mean(kept) + 1e-12:
        kept = better
    return mean(kept), [name for name in marks if name not in kept]


def group_warnings(
    settings: CourseSettings, groups: Sequence[WeightedGroup], points: Mapping[str, float]
) -> Iterator[str]:
    for group in groups:
        least, most = (pick(group.assignments, key=points.__getitem__) for pick in (min, max))
        if group.weighting is None and points[least] != points[most]:
            facts = (
                f"{least} ({points[least]:g} points) counts as much as {most} "
                f"({points[most]:g} points)"
            )
            yield Message(
                f'In the group "{group.name}", {facts}. Without groups, each assignment counts by '
                'its points. Write weighting = "points" in the group to keep that, or '
                'weighting = "equal" to confirm.',
                "group-changes-weights",
                group=group.name,
                example=facts,
            )
        excused = [id for id, names in settings.excused.items() if {*names} & {*group.assignments}]
        spare = len(group.assignments) - group.kept(len(group.assignments))
        if group.best and spare and excused:
            yield Message(
                f'In the group "{group.name}", best = {group.best} drops fewer low marks for '
                f"these excused students: {some_of(excused)}. To drop the same number for "
                f"everyone, write drop = {spare} in its place.",
                "best-and-excused",
                excused,
                group=group.name,
                drop=spare,
            )
