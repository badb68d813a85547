"""Telling the lecturer which texts will stay English, and which translations no longer fit."""

from collections.abc import Iterable, Iterator, Mapping

from exgen.assignment.issuing import Issue
from exgen.assignment.settings import Assignment
from exgen.presenting.messages import messages_of
from exgen.translation import Translator
from exgen.translation.catalogues import Source
from exgen.translation.locales import SOURCE_LANGUAGE, english_name
from exgen.translation.own import is_built_in
from exgen.translation.shipped import core_messages, is_shipped_message, problem_messages
from exgen.translation.translator import WHOLE_COURSE
from grader.errors import Message

_VARIANTS_DRAWN = 8
_LONGEST_EXAMPLE = 60


def translation_warnings(assignment: Assignment, issue: Issue) -> list[str]:
    tr = assignment.tr
    own = tr.translations.own.get(tr.language, {})
    if tr.language == SOURCE_LANGUAGE and not own:
        return []
    needed = _needed(issue)
    return [*_missing(tr, needed, issue), *_outdated(tr, own.get(WHOLE_COURSE, {}), needed)]


def _needed(issue: Issue) -> dict[str, dict[Source, str]]:
    """By problem, and for the core. Each message stands once."""
    core = core_messages()
    needed = {WHOLE_COURSE: dict(core)}
    for entry in issue.key.entries:
        exercise = issue.exercise_of(entry)
        if is_built_in(exercise.problem):
            found = problem_messages(entry.problem)
        else:
            # An entry of an earlier revision may lack givens that today's figures need.
            is_today = entry.chain.input_names == exercise.chain.input_names
            variants = [v for v in issue.key.variants if v.entry is entry and is_today]
            found = messages_of(exercise, variants[:_VARIANTS_DRAWN])
        own = {source: note for source, note in found.items() if source not in core}
        needed.setdefault(entry.problem, {}).update(own)
    return needed


def _missing(tr: Translator, needed: Mapping[str, Iterable[Source]], issue: Issue) -> Iterator[str]:
    written_in = {exercise.problem.id: exercise.problem.language for exercise in issue.exercises}
    for scope, sources in needed.items():
        missing = [source for source in sources if not tr.for_problem(scope).forms(source)]
        if missing and written_in.get(scope, SOURCE_LANGUAGE) != tr.language:
            owner = f"the problem {scope}" if scope else "exgen itself"
            about = (
                f"Some texts of {owner} have no translation into {english_name(tr.language)}, so "
                f"students see them in English. There are {len(missing)}, such as "
                f"{_quoted(missing[0].text)}."
            )
            cure = f"`exgen translate {tr.language}` writes the file to fill in."
            yield Message(f"{about} {cure}", "translation", about=about)


def _outdated(
    tr: Translator, translated: Iterable[str], needed: Mapping[str, Iterable[Source]]
) -> Iterator[str]:
    known = {source.key for sources in needed.values() for source in sources}
    if outdated := [key for key in translated if key not in known and not is_shipped_message(key)]:
        about = (
            f"Some translations in translations/{tr.language}.po are not used, because no text "
            f"has exactly their English words. There are {len(outdated)}, such as the one for "
            f"{_quoted(outdated[0])}."
        )
        cure = f"`exgen translate {tr.language}` brings the file up to date."
        yield Message(f"{about} {cure}", "translation", about=about)


def _quoted(text: str) -> str:
    text = " ".join(text.replace("\x04", ": ").split())
    return f'"{text[:_LONGEST_EXAMPLE]}{"..." * (len(text) > _LONGEST_EXAMPLE)}"'
