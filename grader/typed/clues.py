"""What the words around a number say about it."""

from dataclasses import dataclass, field

from grader.quantities.units import Unit
from grader.typed.words import Sense


@dataclass(slots=True)
class Clues:
    asked: Unit
    decimal: str
    prompt: str
    """The part's own wording, which can settle `σ(C)`."""
    label_unit: Unit | None = None
    needs_unit: bool = False
    """Whether a bare number could be some other quantity in the working."""
    senses: set[Sense] = field(default_factory=set)
    is_sense_unsure: bool = False
    """Whether what was taken for a sense could be the name of a point."""
    sign_doubt: str = ""
    """The id of a reason why the opposite sign may have been meant."""
    directions: set[str] = field(default_factory=set)
    """Those that follow the number, or stand just before it."""
    is_convention: bool = False
    """Whether the direction is only the one that the student takes as positive."""
    label_direction: str = ""
