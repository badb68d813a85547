"""The errors and warnings that a user's own files and values can cause."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Self


class Message(str):
    """The text of a warning or an error as the commands print it, with what it is about.

    The desk looks up `kind` in templates/desk/messages.toml, and there finds its own sentence,
    which uses the students' names and the `facts`, and a button in place of a command.
    """

    kind: str
    students: tuple[str, ...]
    """Their ids."""
    facts: Mapping[str, object]

    def __new__(
        cls, text: str, kind: str = "", students: Iterable[str] = (), /, **facts: object
    ) -> Self:
        message = super().__new__(cls, text)
        message.kind, message.students, message.facts = kind, tuple(students), facts
        return message

    @classmethod
    def of(cls, source: object) -> "Message":
        """The message in a warning or an error. Plain text gives one that has no kind."""
        said = source.args[0] if isinstance(source, Exception) and source.args else source
        return said if isinstance(said, Message) else cls(str(source))

    def with_text(self, text: str) -> "Message":
        return Message(text, self.kind, self.students, **self.facts)

    def with_facts(self, **facts: object) -> "Message":
        return Message(str(self), self.kind, self.students, **{**self.facts, **facts})


class InputError(ValueError):
    """A fault in what the user gave. The message names the place, the cause and the cure."""


class SettingError(InputError):
    """`setting` is a path in the assignment file, such as `problem.2.given.P`, or a `--flag`."""

    def __init__(self, message: str, setting: str) -> None:
        super().__init__(message)
        self.setting = setting


def suggestion(wrong: str, known: Iterable[str]) -> str:
    """A sentence offering the nearest known word, or listing them when none is near."""
    by_folded = {word.casefold(): word for word in known}
    typed = wrong[:100].casefold()
    holding = [word for word in by_folded if len(typed) > 3 and typed in word]
    near = holding if len(holding) == 1 else get_close_matches(typed, by_folded, n=1, cutoff=0.6)
    if near:
        return f'Did you mean "{by_folded[near[0]]}"?'
    words = list(by_folded.values())
    if not words:
        return "There are none to choose from."
    return f"Choose from: {', '.join(words[:12])}{', ...' if len(words) > 12 else '.'}"
