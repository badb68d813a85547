"""Declaring a piece's steps in the problem's units and the pieces' own sentences."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from exgen.model.calls.all_calls import Calls
from exgen.model.declaring.declarations import Column, Declarations
from exgen.model.declaring.step_finder import StepFinder
from exgen.model.pieces.sentences import MISTAKES, NOTES, TITLES, filled
from grader.errors import InputError
from grader.quantities.formula import Formula, Operand, Symbol, as_formula
from grader.quantities.units import unit as parse_unit

Ask = bool | str
"""Whether a step is a part of the question, or its prompt."""


class Writer:
    def __init__(
        self, problem: Calls, declared: Declarations, finder: StepFinder, units: Iterable[str]
    ) -> None:
        self.problem, self._declared, self._finder, self._units = problem, declared, finder, units

    def has(self, name: str) -> bool:
        return name in self._declared.named

    def is_asked(self, step: Symbol) -> bool:
        return step.name in self._declared.asked

    def step(
        self,
        name: str,
        formula: Operand,
        unit: str,
        title: str,
        ask: Ask = False,
        note: str = "",
        slots: Mapping[str, str] | None = None,
        **keywords: Any,
    ) -> Symbol:
        """`title` and `note` are ids of sentences. `unit` yields to the problem's own choice."""
        declare = self.problem.ask if ask else self.problem.step
        title = f"{title}-asked" if ask and f"{title}-asked" in TITLES else title
        title = ask if ask and isinstance(ask, str) else filled(TITLES[title], **slots or {})
        note = filled(NOTES[note], **slots or {}) if note else ""
        return declare(name, formula, self._unit(unit), title, note=note, **keywords)

    def again(self, step: Symbol, ask: Ask) -> Symbol:
        """A step that is wanted a second time."""
        if ask and not self.is_asked(step):
            raise InputError(
                f"An earlier line needed {step.name}, and worked it out. Move this line above it."
            )
        return step

    def table(
        self,
        title: str,
        rows: Sequence[str],
        columns: Sequence[tuple[str, Sequence[Operand], str]],
        note: str,
        slots: Mapping[str, str],
    ) -> list[list[Symbol]]:
        made = (Column(name, formulas, self._unit(unit)) for name, formulas, unit in columns)
        return self.problem.table(TITLES[title], rows, *made, note=filled(NOTES[note], **slots))

    def mistake(
        self,
        id: str,
        swaps: Mapping[Symbol, Operand],
        when: Formula | None = None,
        sentence: str = "",
    ) -> None:
        """One that every draw must show. `sentence` is the id of its words, if that differs."""
        (step, wrong), *others = swaps.items()
        explanation = MISTAKES[sentence or id]
        self.problem.mistake(step, wrong, explanation, also=dict(others), when=when, id=id)

    def recognise(self, id: str, swaps: Mapping[Symbol, Operand]) -> None:
        """One that rejects no draw. It joins the solver's mistake of this id, if there is one."""
        formulas = {
            step.name: self._finder.in_place_of(step, as_formula(wrong))
            for step, wrong in swaps.items()
        }
        self._declared.add_shared_mistake(id, MISTAKES[id], formulas)

    def _unit(self, usual: str) -> str:
        dimension = parse_unit(usual).dimension
        return next((u for u in self._units if parse_unit(u).dimension == dimension), usual)
