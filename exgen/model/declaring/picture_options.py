"""The options of a choice between pictures."""

from dataclasses import KW_ONLY, dataclass
from string import ascii_uppercase
from typing import Any

from exgen.model.declaring.draws import digest

MOST_PICTURES = 6
PICTURE_NAMES = tuple(f"Picture {letter}" for letter in ascii_uppercase[:MOST_PICTURES])


@dataclass(frozen=True)
class PictureOption:
    """One picture of `Problem.choose_picture`. The right one has no `mistake`."""

    description: str
    """What the picture shows, for screen readers. It must not say whether that is right."""
    data: Any
    """What the drawing function needs to draw this option."""
    _: KW_ONLY
    mistake: str = ""
    """The feedback for a student who chooses it, in plain text."""
    id: str = ""
    """The name by which the results count the mistake."""


def place_of_picture(name: str, count: int, index: int, *givens: float | str) -> float:
    """Where a variant with these givens shows the option `index`. Every order is equally likely."""
    # Nine figures, since the last bit of a converted value may differ between machines.
    number = digest(name, *(g if isinstance(g, str) else f"{g:.9g}" for g in givens))
    free = list(range(count))
    for _ in range(index + 1):
        number, chosen = divmod(number, len(free))
        place = free.pop(chosen)
    return place
