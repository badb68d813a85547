"""Finding an author's named steps inside the formulas that the solver returns."""

from collections.abc import Sequence

from grader.errors import InputError
from grader.quantities.formula import Formula, Symbol, rewrite


class StepFinder:
    """Matches by identity: two steps with equal formulas stay distinct."""

    def __init__(self) -> None:
        self._position: dict[Formula, int] = {}
        self._written: dict[Formula, Formula] = {}
        self._stand_ins: dict[Formula, tuple[Formula, int]] = {}

    def add(self, symbol: Symbol, written: Formula | None) -> None:
        position = self._position[symbol] = len(self._position)
        if written is None:
            return
        self._written[symbol] = written
        # Products move a minus sign outwards, so a negated step is met without it.
        core, stand_in = (written.args[0], -symbol) if written.op == "neg" else (written, symbol)
        if core.args:
            self._stand_ins.setdefault(core, (stand_in, position))

    def named(self, name: str) -> Symbol:
        return next(s for s in self._position if isinstance(s, Symbol) and s.name == name)

    def symbols(self, arguments: Sequence[Symbol]) -> tuple[Symbol, ...]:
        if not isinstance(arguments, Sequence) or any(a not in self._position for a in arguments):
            raise InputError("The arguments must be a list of this problem's givens and steps.")
        return tuple(arguments)

    def is_step(self, formula: Formula) -> bool:
        """Whether it is the formula of a step so far."""
        return formula in self._stand_ins

    def by_symbols(self, formula: Formula) -> Formula:
        """The formula in terms of the steps so far."""
        return self._using_first(len(self._position), formula)

    def in_place_of(self, step: Symbol, formula: Formula) -> Formula:
        """The formula in terms of what comes before `step`."""
        if step not in self._written:
            raise InputError("A mistake replaces a step: pass what problem.step or ask returned.")
        return self.before(step, formula)

    def before(self, step: Symbol, formula: Formula) -> Formula:
        """As `in_place_of`, for a step that may have no formula."""
        return self._using_first(self._position[step], formula)

    def _using_first(self, count: int, formula: Formula) -> Formula:
        def replacement(node: Formula) -> Formula | None:
            if isinstance(node, Symbol):
                return None if self._is_known(node, count) else self._spelt_out(node, count)
            stand_in, position = self._stand_ins.get(node, (None, count))
            return stand_in if position < count else None

        return rewrite(formula, replacement)

    def _is_known(self, symbol: Symbol, count: int) -> bool:
        if symbol not in self._position:
            raise InputError(f"{symbol.name} belongs to another problem. Declare it in this one.")
        return self._position[symbol] < count

    def _spelt_out(self, symbol: Symbol, count: int) -> Formula:
        if symbol not in self._written:
            raise InputError(f"{symbol.name} is declared after the step that needs it. Move it up.")
        return self._using_first(count, self._written[symbol])
