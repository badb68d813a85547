"""A part that the lecturer has declared flawed."""

from grader.marking.feedback import say
from grader.marking.verdicts import Mark


def voided(mark: Mark) -> Mark:
    """For a student who handed in. The verdict stays on record, but no diagnosis is trusted."""
    if not mark.part.void:
        return mark
    bare = Mark(mark.part, mark.typed, mark.read_as, mark.verdict, mark.part.points, (say("void"),))
    return bare._replace(number=mark.number)
