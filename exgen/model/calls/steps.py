"""A problem's steps, and the parts that it asks for."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from exgen.mechanics.mistake_sentences import SENTENCES
from exgen.model.calls import arguments as checked
from exgen.model.calls.recorder import Recorder
from exgen.model.declaring.author_errors import caller_place
from exgen.model.declaring.declarations import Calculated, Column, Drawn, PartsTable
from exgen.model.declaring.notation import symbol_for
from exgen.model.declaring.shuffling import place_of_right_option, right_option_first
from exgen.model.declaring.solver_mistakes import wrong_forms
from grader.errors import InputError
from grader.quantities.formula import (
    Formula,
    Operand,
    Symbol,
    apply,
    as_formula,
    equals,
    names_in,
    rewrite,
)

MOST_PARTS = 26


class Steps(Recorder):
    def units(self, counterparts: Mapping[str, str]) -> None:
        """Metric units for the steps below, each with its US unit: {"N*m": "lb*in"}."""
        if not isinstance(counterparts, Mapping):
            raise InputError('Pair each metric unit with its US unit: {"N*m": "lb*in"}.')
        for metric, us in counterparts.items():
            self._counterparts[str(self._units(metric, metric, us)["si"])] = us

    def step(
        self,
        name: str,
        formula: Operand,
        unit: str,
        title: str,
        *,
        us: str | None = None,
        symbol: str = "",
        note: str = "",
        signed: bool | None = None,
    ) -> Symbol:
        """A line of the worked solution. Later formulas that contain `formula` use its symbol.

        Write stresses with tension positive. `signed` says whether one follows the assignment's
        convention, where its name and title leave that in doubt.
        """
        step = self._formula_step(name, formula, unit, title, us, symbol, note, signed)
        self._declared.working.append(name)
        return step

    def ask(
        self,
        name: str,
        formula: Operand,
        unit: str,
        title: str,
        *,
        us: str | None = None,
        symbol: str = "",
        note: str = "",
        signed: bool | None = None,
        weight: float = 1,
        positive: str | Sequence[str] = (),
        magnitude: bool | str | Sequence[str] = False,
    ) -> Symbol:
        """A step that the student must answer. `title` is the prompt.

        `positive` is the direction of a positive answer, such as "up". If no sign is asked for,
        `magnitude` is the answer's true direction, or True to accept any.
        """
        if magnitude and (positive or signed):
            raise InputError(f"{name} is a magnitude or has a sign. Keep one of the two keywords.")
        directions = checked.directions(() if magnitude is True else magnitude or positive)
        signed = False if magnitude else signed
        step = self.step(name, formula, unit, title, us=us, symbol=symbol, note=note, signed=signed)
        self._amend(step, positive=directions, is_magnitude=bool(magnitude))
        self._ask(name, weight)
        return step

    def computed(
        self,
        name: str,
        function: Callable[..., float],
        arguments: Sequence[Symbol],
        unit: str,
        title: str,
        *,
        us: str | None = None,
        symbol: str = "",
        note: str = "",
        signed: bool | None = None,
    ) -> Symbol:
        """A step that no formula states, stored by value; `note` is its working.

        `function` is called as for `lookup`. Follow-through and mistakes do not pass through it.
        """
        units = self._units(name, unit, us)
        step = Calculated(
            **self._naming(name, symbol),
            title=title,
            units=units,
            function=function,
            arguments=self._finder.symbols(arguments),
            signed=signed,
            note=note,
        )
        self._declared.working.append(name)
        return self._add(step, units["si"])

    def choose(
        self,
        name: str,
        title: str,
        options: Mapping[Any, Formula | bool],
        *,
        note: str = "",
        show_condition: bool = True,
        weight: float = 1,
    ) -> Symbol:
        """A multiple-choice part. The first option whose condition holds is right.

        An option is plain text, or a picked or looked-up name. If one is marked True and the
        others False, each variant has them in its own order.
        """
        if not isinstance(options, Mapping) or not 2 <= len(options) <= MOST_PARTS:
            raise InputError(
                f"A choice needs from 2 to {MOST_PARTS} options, each with its condition, or "
                'with True or False: {"steel": True, "timber": False}.'
            )
        naming, choices, conditions = self._naming(name), tuple(options), list(options.values())
        if is_shuffled := all(isinstance(condition, bool) for condition in conditions):
            choices = right_option_first(options)
            placing = partial(place_of_right_option, name, len(choices))
            place = self._shuffling_step(f"{name}_place", name, placing)
            conditions = [place < index + 0.5 for index in range(len(choices))]
        conditions_met = (self._finder.by_symbols(checked.condition(c)) for c in conditions)
        # A test of a picked name would be printed as a comparison of its place in the list.
        used = {name for c in conditions if isinstance(c, Formula) for name in names_in(c)}
        tests_a_name = any(item.options for n, item in self._declared.named.items() if n in used)
        step = Calculated(
            **naming,
            title=title,
            units=self._units(name, "", None),
            formula=as_printed(apply("first", *conditions_met)),
            choices=choices,
            is_shuffled=is_shuffled,
            note=note,
            show_formula=show_condition and not (is_shuffled or tests_a_name),
        )
        self._declared.working.append(name)
        choice = self._add(step, step.units["si"])
        self._ask(name, weight)
        return choice

    def table(
        self, title: str, rows: Sequence[str], *columns: Column, note: str = ""
    ) -> list[list[Symbol]]:
        """Steps shown as a table of parts. Returns each column's steps."""
        steps = []
        for column in columns:
            if len(column.formulas) != len(rows):
                raise InputError(f"Column {column.name} needs a formula for each row.")
            cells = enumerate(zip(rows, column.formulas, strict=True), 1)
            steps.append(
                [
                    self._formula_step(f"{column.name}_{n}", formula, column.unit, row, column.us)
                    for n, (row, formula) in cells
                ]
            )
        symbols = tuple(symbol_for(f"{column.name}_i") for column in columns)
        names = tuple(tuple(step.name for step in column) for column in steps)
        table = PartsTable(title, tuple(rows), symbols, names, note, caller_place())
        self._declared.working.append(table)
        return steps

    def _formula_step(
        self,
        name: str,
        formula: Operand,
        unit: str,
        title: str,
        us: str | None,
        symbol: str = "",
        note: str = "",
        signed: bool | None = None,
    ) -> Symbol:
        written, units = as_formula(formula), self._units(name, unit, us)
        if written.is_condition:
            raise InputError(f"{name} is a comparison. Use problem.choose to ask yes or no.")
        if not equals(written, 0):
            checked.unit_fits(name, written.dimension, units["si"])
        step = Calculated(
            **self._naming(name, symbol),
            title=title,
            units=units,
            formula=as_printed(self._finder.by_symbols(written)),
            signed=signed,
            note=note,
        )
        for id, wrong in wrong_forms(written, self._finder).items():
            self._declared.add_shared_mistake(id, SENTENCES[id], {name: wrong})
        return self._add(step, units["si"], written)

    def _ask(self, name: str, weight: float) -> None:
        if not weight > 0 or len(self._declared.asked) == MOST_PARTS:
            raise InputError(f"Ask at most {MOST_PARTS} parts, each with a positive weight.")
        self._declared.asked[name] = weight

    def _shuffling_step(self, name: str, choice: str, placing: Callable[..., float]) -> Symbol:
        """An option's place, from the givens so far. The solution does not show this step."""
        if not (givens := [g for g in self._declared.named.values() if isinstance(g, Drawn)]):
            raise InputError("The options are shuffled by the givens. Move this below them.")
        step = Calculated(
            **self._naming(name),
            title=choice,
            units=self._units(name, "", None),
            function=placing,
            arguments=tuple(self._finder.named(given.name) for given in givens),
            is_shuffled=True,
        )
        return self._add(step, step.units["si"])


def as_printed(formula: Formula) -> Formula:
    """Without `written_down`, which means something only in a route."""
    return rewrite(formula, lambda n: as_printed(n.args[0]) if n.op == "written" else None)
