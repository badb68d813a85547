"""A part that the lecturer has declared flawed."""

from grader.marking.verdicts import Mark

VOID = "This part does not count against anyone: everyone who handed in gets its points."


def voided(mark: Mark) -> Mark:
    """For a student who handed in. The verdict stays on record, but no diagnosis is trusted."""
    if not mark.part.void:
        return mark
    bare = Mark(mark.part, mark.typed, mark.read_as, mark.verdict, mark.part.points, VOID)
    return bare._replace(number=mark.number)
