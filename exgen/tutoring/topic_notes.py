"""The short note on each topic, from topic_notes.toml."""

import tomllib
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files

from exgen.drawing import Figure, Picture
from exgen.model.declaring.topics import TOPICS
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

    @property
    def title(self) -> str:
        return TOPICS[self.id]

    @cached_property
    def figure(self) -> Picture:
        figure = Figure()
        DRAWINGS[self.id](figure)
        return figure.render(self.figure_description)


@cache
def topic_notes() -> dict[str, TopicNote]:
    notes = tomllib.loads((files(__package__) / "topic_notes.toml").read_text("utf-8"))
    return {
        id: TopicNote(
            id,
            tuple(note["idea"]),
            tuple(note["signs"]),
            tuple((formula["text"], formula["latex"]) for formula in note["formulas"]),
            tuple(note["errors"]),
            note["figure"],
        )
        for id, note in notes.items()
    }
