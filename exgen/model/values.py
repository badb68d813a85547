"""The numbers of one variant, as a figure's function sees them."""

from collections.abc import Mapping
from typing import Any

from exgen.model.exercise import Exercise
from grader.errors import InputError, suggestion
from grader.quantities.evaluation import evaluate
from grader.quantities.formula import Formula, Symbol
from grader.quantities.numerals import EXACT_FIGURES, SHOWN_FIGURES, quantity_text


class Values:
    """`v.b` is the given or step `b` as an SI float, tension positive, or a picked option's text.

    `v(x)` works out a formula, a section, or a tuple or list of them. Labels are in the
    assignment's units, decimal mark and sign convention.
    """

    def __init__(self, exercise: Exercise, si: Mapping[str, float], *, solved: bool) -> None:
        self._exercise, self._si, self._solved = exercise, si, solved

    def __getattr__(self, name: str) -> Any:
        given = self._exercise.chain.givens.get(self._known(name))
        return given.options[int(self._si[name])] if given and given.options else self._si[name]

    def __call__(self, thing: Any) -> Any:
        if isinstance(thing, Formula):
            value = evaluate(thing, self._si)
            return bool(value) if thing.is_condition else float(value)
        if isinstance(thing, tuple | list):
            return type(thing)(map(self, thing))
        return thing.map(self) if hasattr(thing, "map") else thing

    def label(self, of: Symbol | str) -> str:
        """The value with its unit: `200 mm`. A question's figure may label only givens."""
        name = self._known(of)
        is_given = name in self._exercise.chain.givens
        if not is_given and not self._solved:
            raise InputError(
                f"The value of {name} would give working away. In the question's figure, "
                f'label it with its symbol alone: v.symbol("{name}").'
            )
        value = self.__getattr__(name)
        if isinstance(value, str):
            return value
        return self._text(value, name, EXACT_FIGURES if is_given else SHOWN_FIGURES)

    def symbol(self, of: Symbol | str) -> str:
        """The symbol alone: `$b_{f}$`."""
        return f"${self._exercise.problem.declared.named[self._known(of)].tex}$"

    def named(self, of: Symbol | str) -> str:
        """Symbol and value: `$P$ = 100 kN`."""
        return f"{self.symbol(of)} = {self.label(of)}"

    def quantity(self, value: Formula | float, like: Symbol | str) -> str:
        """Any SI value, labelled in the unit and sign convention of the given or step `like`."""
        return self._text(self(value), self._known(like), SHOWN_FIGURES)

    def needs(self, of: Symbol | str) -> bool:
        """Whether it is asked for, or a part that is asked for rests on it."""
        asked = (part.name for part in self._exercise.entry.parts)
        return self._known(of) in self._exercise.chain.needed_for(asked)

    def _text(self, si: float, like: str, figures: int) -> str:
        exercise = self._exercise
        unit = exercise.chain.unit_of(like)
        number = exercise.printed_value(like, si)
        return quantity_text(number, unit, figures, exercise.conventions.decimal)

    def _known(self, of: Symbol | str) -> str:
        name = of if isinstance(of, str) else getattr(of, "name", "this formula")
        if name not in self._si:
            raise InputError(f'"{name}" is no given or step. {suggestion(name, self._si)}')
        return name
