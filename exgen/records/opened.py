"""Who has opened which solution, hint or steps on the site."""

from pathlib import Path

from exgen.records.location import stored_histories
from exgen.records.submission import History, events_in, submissions_in
from grader.intake.answers.handed_in import HelpOpened


def opened_solutions(built_folder: Path, database_url: str | None) -> dict[str, set[str]]:
    """The codes of the variants, by student id."""
    histories = stored_histories(built_folder, database_url) or {}
    opened = {id: {e.code for e in events_in(own, "solution")} for id, own in histories.items()}
    return {id: codes for id, codes in opened.items() if codes}


def help_opened(history: History) -> list[HelpOpened]:
    answers = submissions_in(history)
    return [
        HelpOpened(
            event.code,
            event.part,
            {a.part: a.typed for a in answers if a.code == event.code and a.received <= event.at},
        )
        for event in (*events_in(history, "hint"), *events_in(history, "steps"))
    ]
