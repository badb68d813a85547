"""Whose link the site has replaced, so that a build does not hand out the dead one."""

from pathlib import Path

from exgen.records.location import has_record, stored_histories
from exgen.records.submission import events_in
from grader.errors import InputError


def replaced_links(built_folder: Path, database_url: str | None) -> dict[str, int]:
    """How often, by student id. Empty if the database is out of reach, which stops no build."""
    try:
        is_served = has_record(built_folder)
        histories = stored_histories(built_folder, database_url) if is_served else None
    except InputError:
        return {}
    return {
        id: event.number
        for id, own in (histories or {}).items()
        for event in events_in(own, "link")
    }
