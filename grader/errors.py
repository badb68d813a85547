"""The one family of errors that a user's own files and values can cause."""

from collections.abc import Iterable
from difflib import get_close_matches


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
