"""What every call of a `Problem` shares: the declarations so far, and adding to them."""

import re
from dataclasses import replace
from typing import Any

from exgen.model.calls import arguments as checked
from exgen.model.declaring.author_errors import caller_place
from exgen.model.declaring.comparing import AuthorsSymbol
from exgen.model.declaring.declarations import Calculated, Declarations, Drawn
from exgen.model.declaring.notation import symbol_for, us_counterpart
from exgen.model.declaring.step_finder import StepFinder
from grader.errors import InputError
from grader.keys.chain import Mistake
from grader.keys.key import UnitSystem
from grader.quantities.formula import Formula, Symbol
from grader.quantities.units import Unit
from grader.quantities.units import unit as parse_unit

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,39}")


class Recorder:
    def __init__(self) -> None:
        self._declared = Declarations()
        self._finder = StepFinder()
        self._mistake_places: dict[Mistake, str] = {}
        self._counterparts: dict[str, str] = {}
        """The problem's own choice of metric units, each with its US unit."""

    def _naming(self, name: str, symbol: str = "") -> dict[str, Any]:
        if not isinstance(name, str) or not _NAME.fullmatch(name) or name == "units":
            raise InputError(f'{name!r} cannot be a name. Write one such as "sigma_max".')
        if name in self._declared.named or name in self._declared.cases:
            raise InputError(f'The name "{name}" is used already. Choose another.')
        return {
            "name": name,
            "tex": checked.text(symbol).strip("$") or symbol_for(name),
            "place": caller_place(),
        }

    def _add(self, item: Drawn | Calculated, unit: Unit, written: Formula | None = None) -> Symbol:
        if isinstance(item, Calculated):
            checked.text(item.title), checked.text(item.note)
        self._declared.named[item.name] = item
        self._declared.sequence.append(item)
        symbol = AuthorsSymbol(item, unit.dimension)
        self._finder.add(symbol, written)
        return symbol

    def _step_named(self, step: Symbol) -> Calculated:
        found = self._declared.named.get(step.name) if isinstance(step, Symbol) else None
        if not isinstance(found, Calculated) or found.printed:
            raise InputError(
                "A step is needed here. Use the variable that holds the result of problem.step, "
                "problem.ask or problem.choose."
            )
        return found

    def _amend(self, step: Symbol, **changes: Any) -> None:
        old, sequence = self._step_named(step), self._declared.sequence
        self._declared.named[step.name] = sequence[sequence.index(old)] = replace(old, **changes)

    def _units(self, name: str, spelling: str, us: str | None) -> dict[UnitSystem, Unit]:
        metric = parse_unit(spelling)
        us = self._counterparts.get(str(metric)) if us is None else us
        customary = us_counterpart(metric) if us is None else parse_unit(us)
        checked.unit_fits(name, metric.dimension, customary)
        return {"si": metric, "us": customary}
