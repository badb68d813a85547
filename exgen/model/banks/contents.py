"""A bank's table of contents: the same order and headings wherever problems are listed."""

from collections.abc import Iterable

from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.topics import TOPICS, teaching_order


def in_teaching_order(problems: Iterable[LoadedProblem]) -> list[LoadedProblem]:
    return sorted(problems, key=lambda p: (teaching_order(p.topics, p.level), p.title))


def main_topic(problem: LoadedProblem) -> str:
    """The first, which is the week that it belongs to."""
    return next(iter(problem.topics), "other")


def heading_of(problem: LoadedProblem) -> str:
    topic = main_topic(problem)
    return TOPICS.get(topic) or topic.replace("-", " ").capitalize()


def by_heading(problems: Iterable[LoadedProblem]) -> dict[str, list[LoadedProblem]]:
    found: dict[str, list[LoadedProblem]] = {}
    for problem in in_teaching_order(problems):
        found.setdefault(heading_of(problem), []).append(problem)
    return found
