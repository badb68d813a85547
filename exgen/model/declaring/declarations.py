"""What a `Problem` records, in the order in which its author wrote it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

from exgen.model.declaring.cases import Case
from exgen.model.declaring.grids import Grid
from grader.keys.chain import Mistake, Route
from grader.keys.key import UnitSystem
from grader.quantities.formula import Formula, Operand, Symbol
from grader.quantities.units import Unit

if TYPE_CHECKING:
    from exgen.drawing import Figure
    from exgen.model.declaring.values import Values

DrawFunction: TypeAlias = "Callable[[Figure, Values], None]"


@dataclass(frozen=True, eq=False, kw_only=True)
class Named:
    name: str
    tex: str
    place: str
    signed: bool | None = None
    """Whether a stress follows the course's sign convention, if the author has said."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Drawn(Named):
    """A given that is drawn at random. It lacks a "us" grid if it has only metric values."""

    grids: Mapping[UnitSystem, Grid]
    options: tuple[str, ...] = ()
    zero_allowed: bool = False
    is_on_graph: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Calculated(Named):
    """A step, or a value that a Python function works out from `arguments`."""

    title: str
    units: Mapping[UnitSystem, Unit]
    formula: Formula | None = None
    function: Callable[..., Any] | None = None
    arguments: tuple[Symbol, ...] = ()
    printed: bool = False
    """A looked-up value: the student is told it, so it counts as a given."""
    options: tuple[str, ...] = ()
    """What a looked-up name may be."""
    choices: tuple[str | Symbol, ...] = ()
    """The options of a multiple-choice step."""
    pictures: tuple["DrawnOption", ...] = ()
    """The options of a choice between pictures, the right one first."""
    is_shuffled: bool = False
    """A choice whose right option is listed first here, or the step that places that option."""
    note: str = ""
    note_place: str = ""
    """Where the note was written, if apart from the step."""
    show_formula: bool = True
    positive: tuple[str, ...] = ()
    """The directions for which a part is positive; for a magnitude, its true ones."""
    is_magnitude: bool = False
    rule: str = ""
    """What a wrong answer to this part is told, if no better cause is known."""


@dataclass(frozen=True, eq=False)
class Requirement:
    condition: Formula
    reason: str
    essential: bool
    """Whether data that fail it are impossible, rather than just a poor exercise."""
    place: str


@dataclass(frozen=True)
class Column:
    """A column of `Problem.table`. Its steps are named `name_1`, `name_2`, ..."""

    name: str
    formulas: Sequence[Operand]
    unit: str = ""
    us: str | None = None


@dataclass(frozen=True, eq=False)
class PartsTable:
    title: str
    row_titles: tuple[str, ...]
    column_symbols: tuple[str, ...]
    columns: tuple[tuple[str, ...], ...]
    """The step in each cell."""
    note: str
    place: str


@dataclass(frozen=True, eq=False)
class Remark:
    text: str
    place: str


@dataclass(frozen=True, eq=False)
class Illustration:
    draw: DrawFunction
    alt: str
    place: str


@dataclass(frozen=True, eq=False)
class DrawnOption:
    illustration: Illustration
    placed_by: str
    """The step whose value is this option's place among those that a variant shows."""


@dataclass(frozen=True, eq=False)
class DiagramParts:
    """The parts that fill a diagram. They are asked one after another."""

    kind: str
    """One of shear, moment, axial and torque."""
    stations: str
    lengths: tuple[Symbol, ...]
    rows: tuple[tuple[str, ...], ...]
    """Each segment's one value, or the values at its two ends and its shape."""
    scale: Formula
    """About the greatest value that the givens could cause."""
    peak: tuple[str, ...] = ()
    """The place and the value of the peak, if they are asked."""
    sketch: tuple[tuple[str, int, int], ...] = ()
    """The supports and loads: each one's kind, and its first and last stations."""


@dataclass
class Declarations:
    sequence: list[Drawn | Calculated | Requirement] = field(default_factory=list)
    named: dict[str, Drawn | Calculated] = field(default_factory=dict)
    asked: dict[str, float] = field(default_factory=dict)
    """The weight of each step that is asked for."""
    mistakes: list[Mistake] = field(default_factory=list)
    must_show: set[str] = field(default_factory=set)
    """The ids of the mistakes that every draw must tell from the right answer."""
    shared_mistakes: dict[str, Mistake] = field(default_factory=dict)
    """By id, those that came with the solver's formulas and with the pieces."""
    routes: dict[Route, str] = field(default_factory=dict)
    """Each route and accepted convention, with the place where it was declared."""
    essential: set[str] = field(default_factory=set)
    working: list[str | PartsTable | Remark | Illustration] = field(default_factory=list)
    """The worked solution; a string is the name of a step."""
    figure: Illustration | None = None
    diagrams: list[DiagramParts] = field(default_factory=list)
    cases: dict[str, Case] = field(default_factory=dict)

    def with_right_pictures(
        self, pieces: Sequence[str | PartsTable | Remark | Illustration]
    ) -> list[str | PartsTable | Remark | Illustration]:
        """Pieces of the solution, with the right picture after each choice between pictures."""
        shown = []
        for piece in pieces:
            shown.append(piece)
            if isinstance(piece, str) and isinstance(step := self.named[piece], Calculated):
                shown += [option.illustration for option in step.pictures[:1]]
        return shown

    def add_shared_mistake(self, id: str, explanation: str, swaps: Mapping[str, Formula]) -> None:
        """A student keeps to a mistake, so the swaps join any that this id already has."""
        earlier = self.shared_mistakes[id].swaps if id in self.shared_mistakes else {}
        self.shared_mistakes[id] = Mistake({**earlier, **swaps}, explanation, name=id)
