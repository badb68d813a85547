"""The numbers of one variant, as a figure's function sees them."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, Protocol

from exgen.mechanics.section import Section
from grader.errors import InputError, suggestion
from grader.keys.chain import Chain
from grader.keys.key import Conventions, Entry
from grader.quantities.evaluation import evaluate
from grader.quantities.formula import Formula, Symbol
from grader.quantities.numerals import EXACT_FIGURES, SHOWN_FIGURES, quantity_text


class ExerciseUnits(Protocol):
    """What a figure's labels need to know of the exercise that it is drawn for."""

    @property
    def conventions(self) -> Conventions: ...
    @property
    def entry(self) -> Entry: ...
    @property
    def chain(self) -> Chain: ...
    def printed_value(self, name: str, authors: float) -> float: ...
    def tex_of(self, name: str) -> str: ...
    def __hash__(self) -> int: ...


class Values:
    """`v.b` is the given or step `b` as an SI float, tension positive, or a picked option's text.

    `v(x)` works out a formula, a section, or a tuple or list of them. Labels are in the
    assignment's units, decimal mark and sign convention.
    """

    def __init__(self, exercise: ExerciseUnits, si: Mapping[str, float], *, solved: bool) -> None:
        self._exercise, self._si, self._solved = exercise, si, solved

    def __getattr__(self, name: str) -> Any:
        given = self._exercise.chain.givens.get(self._known(name))
        return given.options[int(self._si[name])] if given and given.options else self._si[name]

    def __call__(self, thing: Any) -> Any:
        if isinstance(thing, Symbol):
            return self._si[thing.name]
        if isinstance(thing, Formula):
            value = evaluate(thing, self._si)
            return bool(value) if thing.is_condition else float(value)
        if type(thing) is float:
            return thing
        if isinstance(thing, (tuple, list)):
            return type(thing)(map(self, thing))
        if not isinstance(thing, Section):
            return thing.map(self) if hasattr(thing, "map") else thing
        # A variant's figures mostly show one section, which is then worked out once.
        sections = _sections(self._exercise, tuple(self._si.values()))
        if thing not in sections:
            sections[thing] = thing.map(self)
        return sections[thing]

    def label(self, of: Symbol | str) -> str:
        """The value with its unit: `200 mm`. A question's figure may label only givens."""
        name = self._known(of)
        given = self._exercise.chain.givens.get(name)
        if not given and not self._solved:
            raise InputError(
                f"The value of {name} would show students a part of the solution. In the "
                f'question\'s figure, label it with its symbol alone: v.symbol("{name}").'
            )
        if given and given.options:
            return given.options[int(self._si[name])]
        return _text(
            self._exercise, self._si[name], name, EXACT_FIGURES if given else SHOWN_FIGURES
        )

    def symbol(self, of: Symbol | str) -> str:
        """The symbol alone: `$b_{f}$`."""
        return f"${self._exercise.tex_of(self._known(of))}$"

    def named(self, of: Symbol | str) -> str:
        """Symbol and value: `$P$ = 100 kN`."""
        return f"{self.symbol(of)} = {self.label(of)}"

    def quantity(self, value: Formula | float, like: Symbol | str) -> str:
        """Any SI value, labelled in the unit and sign convention of the given or step `like`."""
        return _text(self._exercise, self(value), self._known(like), SHOWN_FIGURES)

    @property
    def draws_moments_downward(self) -> bool:
        """Whether the course draws a sagging moment below the axis."""
        return self._exercise.conventions.moment_side == "tension"

    def needs(self, of: Symbol | str) -> bool:
        """Whether it is asked for, or a part that is asked for rests on it."""
        return self._known(of) in _needed(self._exercise)

    def _known(self, of: Symbol | str) -> str:
        name = of if isinstance(of, str) else getattr(of, "name", "this formula")
        if name not in self._si:
            raise InputError(f'"{name}" is not a given or a step. {suggestion(name, self._si)}')
        return name


@lru_cache(maxsize=4096)
def _text(exercise: ExerciseUnits, si: float, like: str, figures: int) -> str:
    number, unit = exercise.printed_value(like, si), exercise.chain.unit_of(like)
    return quantity_text(number, unit, figures, exercise.conventions.decimal)


@lru_cache(maxsize=64)
def _needed(exercise: ExerciseUnits) -> set[str]:
    return exercise.chain.needed_for(part.name for part in exercise.entry.parts)


@lru_cache(maxsize=64)
def _sections(exercise: ExerciseUnits, si: tuple[float, ...]) -> dict[Section, Section]:
    """The sections of formulas that have been worked out for one variant, and their results."""
    return {}
