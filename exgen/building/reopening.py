"""Students who may hand in again after the site has shown them a solution."""

from datetime import UTC, datetime
from pathlib import Path

from grader.intake.students.roster import some_of
from grader.keys.key import Key, Schedule


def seen_solutions(
    schedule: Schedule, earlier: Key | None, directory: Path, database_url: str | None
) -> tuple[dict[str, set[str]], list[str]]:
    """By id, the codes to reissue because of an extension of their own; and warnings."""
    if earlier is None:
        return {}, []
    now, before = datetime.now(UTC), earlier.schedule

    def is_reopened(id: str) -> bool:
        was, until = (each.extensions.get(id, each.deadline) for each in (before, schedule))
        return was is not None and (until is None or until > max(was, now))

    reopened = [student for student in earlier.enrolled if is_reopened(student.id)]
    if not reopened:
        return {}, []

    from exgen.records.opened import opened_solutions

    opened = opened_solutions(directory, database_url)
    seen = {s.id: opened.get(s.id, set()) & {v.code for v in s.variants} for s in reopened}
    extended = {id: codes for id, codes in seen.items() if codes and id in schedule.extensions}
    warnings = []
    if extended:
        warnings.append(
            f"Given an extension after opening a solution on the site: {some_of(list(extended))}. "
            "Those questions are reissued."
        )
    if others := [id for id, codes in seen.items() if codes and id not in extended]:
        warnings.append(
            f"Opened a solution on the site before the deadline moved: {some_of(others, most=50)}. "
            "They cannot answer those questions again unless you add --reissue ID for each."
        )
    return extended, warnings
