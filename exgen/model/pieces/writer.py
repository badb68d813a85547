"""Declaring a piece's steps in the problem's units and the pieces' own sentences."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from exgen.model.calls.all_calls import Calls
from exgen.model.calls.steps import MOST_PARTS
from exgen.model.declaring.declarations import Calculated, Column, Declarations, DiagramParts
from exgen.model.declaring.step_finder import StepFinder
from exgen.model.pieces.sentences import MISTAKES, NOTES, TITLES, filled
from grader.errors import InputError
from grader.quantities.formula import Formula, Operand, Symbol, apply, as_formula
from grader.quantities.units import unit as parse_unit

Ask = bool | str
"""Whether a step is a part of the question, or its prompt."""
_MAGNITUDES = {"moment", "centroid", "neutral-axis", "core-limit", "peak-stress", "tilt"}
"""The titles of the parts that have a direction, but are asked without a sign."""


class Writer:
    def __init__(
        self, problem: Calls, declared: Declarations, finder: StepFinder, units: Iterable[str]
    ) -> None:
        self.problem, self._declared, self._finder, self._units = problem, declared, finder, units

    def has(self, name: str) -> bool:
        return name in self._declared.named

    @property
    def has_figure(self) -> bool:
        return self._declared.figure is not None

    def tex(self, symbol: Formula) -> str:
        assert isinstance(symbol, Symbol)
        return self._declared.named[symbol.name].tex

    def formula_of(self, step: Symbol) -> Formula:
        formula = self.problem._step_named(step).formula
        assert formula is not None
        return formula

    def in_givens(self, formula: Formula) -> Formula:
        """With every step written out, as a new formula in which no step will be found again."""
        item = self._declared.named[formula.name] if isinstance(formula, Symbol) else None
        if isinstance(item, Calculated) and item.formula is not None:
            return self.in_givens(item.formula)
        return apply(formula.op, *map(self.in_givens, formula.args)) if formula.args else formula

    def are_asked_in_a_row(self, names: list[str]) -> bool:
        asked = list(self._declared.asked)
        return any(asked[at : at + len(names)] == names for at in range(len(asked)))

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
        is_magnitude = title in _MAGNITUDES
        declare = self.problem.ask if ask else self.problem.step
        title = f"{title}-asked" if ask and f"{title}-asked" in TITLES else title
        title = ask if ask and isinstance(ask, str) else filled(TITLES[title], **slots or {})
        note = filled(NOTES[note], **slots or {}) if note else ""
        if ask and is_magnitude:
            keywords["magnitude"] = True
        return declare(name, formula, self.unit(unit), title, note=note, **keywords)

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
        made = (Column(name, formulas, self.unit(unit)) for name, formulas, unit in columns)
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

    def recognise(self, id: str, swaps: Mapping[Symbol, Operand], explanation: str = "") -> None:
        """One that rejects no draw. It joins the solver's mistake of this id, if there is one."""
        formulas = {
            step.name: self._finder.before(step, as_formula(wrong)) for step, wrong in swaps.items()
        }
        self._declared.add_shared_mistake(id, explanation or MISTAKES[id], formulas)

    def rule(self, step: Symbol, text: str) -> None:
        self.problem._amend(step, rule=text)

    def hide_formula(self, step: Symbol) -> None:
        self.problem._amend(step, show_formula=False)

    def add_diagram(self, parts: DiagramParts) -> None:
        self._declared.diagrams.append(parts)

    def make_room(self, count: int) -> None:
        """Refuses a diagram that would take the question past its last letter."""
        if (needed := len(self._declared.asked) + count) > MOST_PARTS:
            raise InputError(
                f"These diagrams would give the question {needed} parts, and it can have "
                f"{MOST_PARTS}. Ask for only one with shear=False or moment=False, or do not ask "
                "for the reactions."
            )

    def unit(self, usual: str) -> str:
        """The problem's own choice for this kind of quantity, if it has made one."""
        dimension = parse_unit(usual).dimension
        return next((u for u in self._units if parse_unit(u).dimension == dimension), usual)
