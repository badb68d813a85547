"""The short note on each topic, from topic_notes.toml."""

import tomllib
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from importlib.resources import files
from typing import Any

from exgen.drawing import Figure, Picture
from exgen.model.declaring.topics import TOPICS
from exgen.translation import ENGLISH, Translator
from exgen.translation.translator import WHOLE_COURSE
from exgen.tutoring.topic_figures import DRAWINGS


@dataclass(frozen=True)
class TopicNote:
    """Each text is a paragraph of Markdown."""

    id: str
    idea: tuple[str, ...]
    """The first paragraph is also the hint for a step that has no better one."""
    signs: tuple[str, ...]
    formulas: tuple[tuple[str, str], ...]
    """What each is for, and its LaTeX."""
    errors: tuple[str, ...]
    figure_description: str
    tr: Translator

    @property
    def title(self) -> str:
        return self.tr(TOPICS[self.id])

    @cached_property
    def figure(self) -> Picture:
        figure = Figure(translate=self.tr.label)
        DRAWINGS[self.id](figure)
        return figure.render(self.figure_description)


def topic_notes(tr: Translator = ENGLISH) -> dict[str, TopicNote]:
    return _translated(tr.for_problem(WHOLE_COURSE))


@cache
def _source() -> dict[str, Any]:
    return tomllib.loads((files(__package__) / "topic_notes.toml").read_text("utf-8"))


@lru_cache(maxsize=64)
def _translated(tr: Translator) -> dict[str, TopicNote]:
    return {
        id: TopicNote(
            id,
            tuple(map(tr.prose, note["idea"])),
            tuple(map(tr.prose, note["signs"])),
            tuple((tr.prose(each["text"]), tr.maths(each["latex"])) for each in note["formulas"]),
            tuple(map(tr.prose, note["errors"])),
            tr.prose(note["figure"]),
            tr,
        )
        for id, note in _source().items()
    }
