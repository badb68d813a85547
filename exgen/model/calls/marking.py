"""The other ways in which students work a problem, right and wrong."""

from collections.abc import Mapping
from math import pi
from typing import Any

from exgen.model.calls import arguments as checked
from exgen.model.calls.recorder import Recorder
from exgen.model.declaring.author_errors import caller_place
from exgen.model.declaring.grids import quantity
from grader.errors import InputError
from grader.keys.chain import Mistake, Route
from grader.quantities.collecting import collected
from grader.quantities.formula import Formula, Operand, Symbol, apply, as_formula, equals, names_in
from grader.quantities.functions import where
from grader.sentences import translatable

_OUT_OF_RANGE = translatable(
    "Your angle gives the right line, but it is outside the range that the question asks for."
)


class Marking(Recorder):
    def route(
        self,
        step: Symbol,
        formula: Formula | float | Mapping[Any, Formula],
        *,
        when: Formula | None = None,
    ) -> None:
        """Another way to `step`, equal in exact arithmetic. It is marked, but never printed.

        It may use any other step, later ones too. For a choice, give each option's condition.
        """
        target = self._step_named(step)
        if target.choices:
            if not isinstance(formula, Mapping) or set(formula) != set(target.choices):
                raise InputError(f"A route to {step.name} needs a condition for each option.")
            formula = apply(
                "first", *(checked.condition(formula[option]) for option in target.choices)
            )
        other = collected(self._finder.by_symbols(as_formula(formula)))
        self._add_route(step, other, when, is_exact=True)

    def accept(self, step: Symbol, formula: Operand, *, when: Formula | None = None) -> None:
        """An equally valid convention for `step`, such as 0.7 for 1/√2. What follows is right."""
        if self._step_named(step).choices:
            raise InputError(
                "problem.accept cannot take a multiple-choice part. Use it on a step that the part "
                "compares."
            )
        other = self._finder.before(step, as_formula(formula))
        self._add_route(step, other, when, is_exact=False)

    def essential(self, *steps: Symbol) -> None:
        """What the problem teaches. Leaving all these steps out earns no follow-through."""
        self._declared.essential.update(self._step_named(step).name for step in steps)

    def mistake(
        self,
        step: Symbol,
        wrong: Operand,
        explanation: str,
        *,
        also: Mapping[Symbol, Operand] | None = None,
        when: Formula | None = None,
        id: str = "",
        follow_through: bool = True,
    ) -> None:
        """A student uses `wrong` for `step`, and for the steps in `also` their wrong formulas.

        `explanation` is plain text, since Moodle typesets no maths in its feedback pop-ups.
        `id` names the mistake in results, however it is reworded, and it replaces an earlier one
        of that id. Without `follow_through`, it costs every part that it spoils.
        """
        swaps = {step: wrong, **(also or {})}
        added = self._add_mistake(swaps, explanation, when, id, follow_through)
        self._declared.must_show.add(added.id)

    def recognise(
        self,
        step: Symbol,
        wrong: Operand,
        explanation: str,
        *,
        also: Mapping[Symbol, Operand] | None = None,
        when: Formula | None = None,
        id: str = "",
    ) -> None:
        """As `mistake`, but a draw is used even if this one gives the right answers there.

        So adding one changes nobody's numbers.
        """
        added = self._add_mistake({step: wrong, **(also or {})}, explanation, when, id, True)
        self._declared.must_show.discard(added.id)

    def _add_mistake(
        self,
        wrong: Mapping[Symbol, Operand],
        explanation: str,
        when: Formula | None,
        id: str,
        follow_through: bool,
    ) -> Mistake:
        swaps = {}
        for target, formula in wrong.items():
            swapped = self._finder.in_place_of(target, as_formula(formula))
            if swapped.dimension != target.dimension and not equals(swapped, 0):
                raise InputError(
                    f"{target.name} is {target.dimension}, but the wrong formula gives "
                    f"{swapped.dimension}. A mistake must keep the step's dimension."
                )
            swaps[target.name] = swapped
        condition = None if when is None else self._finder.by_symbols(checked.condition(when))
        return self._record_mistake(Mistake(swaps, explanation, condition, id, follow_through))

    def _record_mistake(self, mistake: Mistake) -> Mistake:
        if id := mistake.name:
            checked.identifier(id)
        if "$" in checked.text(mistake.explanation):
            raise InputError("Write a mistake's explanation in plain text, such as bh³/12.")
        for earlier in [m for m in self._declared.mistakes if id and m.name == id]:
            self._declared.mistakes.remove(earlier)
            del self._mistake_places[earlier]
        self._declared.mistakes.append(mistake)
        self._mistake_places[mistake] = caller_place()
        return mistake

    def period(self, step: Symbol, angle: str) -> None:
        """The angle `step` means the same after this much: "180 deg" for an axis or a plane.

        A student who gives such an angle outside the range that the prompt states is told so.
        """
        target, period = self._step_named(step), quantity(checked.text(angle))
        if not target.units["si"].is_angle or not (period.unit and period.unit.is_angle):
            raise InputError('A period is for an angle: problem.period(theta, "180 deg").')
        others = [step + period, step - period]
        if period.si < pi * 1.01:
            others.append(step + where(step > 0, -2 * period, 2 * period))
            if target.is_magnitude:
                others.append(period - step)
        for other in others:
            self.mistake(step, other, _OUT_OF_RANGE)

    def _add_route(
        self, step: Symbol, formula: Formula, when: Formula | None, is_exact: bool
    ) -> None:
        if formula.is_condition or (formula.dimension != step.dimension and not equals(formula, 0)):
            kind = "a comparison" if formula.is_condition else formula.dimension
            raise InputError(f"{step.name} is {step.dimension}, but this formula gives {kind}.")
        if step.name in names_in(formula):
            raise InputError(f"A route to {step.name} cannot use {step.name} or its own formula.")
        condition = None if when is None else self._finder.by_symbols(checked.condition(when))
        self._declared.routes[Route(step.name, formula, condition, is_exact)] = caller_place()
