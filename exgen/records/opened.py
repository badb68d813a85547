"""Who has opened which solution on the site."""

from pathlib import Path

from exgen.records.location import stored_histories
from exgen.records.submission import events_in


def opened_solutions(built_folder: Path, database_url: str | None) -> dict[str, set[str]]:
    """The codes of the variants, by student id."""
    histories = stored_histories(built_folder, database_url) or {}
    opened = {id: {e.code for e in events_in(own, "solution")} for id, own in histories.items()}
    return {id: codes for id, codes in opened.items() if codes}
