"""Formulas: expression trees built by Python arithmetic, with dimensions checked as they grow.

Formulas compare by identity, so that one can be found again inside a larger one.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from numbers import Real
from typing import NoReturn, TypeAlias

from grader.errors import InputError
from grader.quantities.units import NUMBER, Dimension, Unit

Operand: TypeAlias = "Formula | float"

COMPARISONS = {"<": ">", ">": "<", "<=": ">=", ">=": "<="}
"""Each comparison, and the one that holds with its sides exchanged."""
_CONDITIONS = {*COMPARISONS, "and", "or", "not"}


class Formula:
    """An operation on other formulas. `Symbol` and `Constant` are the leaves."""

    __slots__ = ("args", "dimension", "op")
    __array_ufunc__ = None  # NumPy scalars then defer to our reflected operators.

    def __init__(self, op: str, args: tuple["Formula", ...], dimension: Dimension) -> None:
        self.op = op
        self.args = args
        self.dimension = dimension

    @property
    def is_condition(self) -> bool:
        return self.op in _CONDITIONS

    def __add__(self, other: Operand) -> "Formula":
        return apply("+", self, other)

    def __radd__(self, other: Operand) -> "Formula":
        return apply("+", other, self)

    def __sub__(self, other: Operand) -> "Formula":
        return apply("+", self, -as_formula(other))

    def __rsub__(self, other: Operand) -> "Formula":
        return apply("+", other, -self)

    def __mul__(self, other: Operand) -> "Formula":
        return apply("*", self, other)

    def __rmul__(self, other: Operand) -> "Formula":
        return apply("*", other, self)

    def __truediv__(self, other: Operand) -> "Formula":
        return apply("/", self, other)

    def __rtruediv__(self, other: Operand) -> "Formula":
        return apply("/", other, self)

    def __pow__(self, exponent: float) -> "Formula":
        return apply("^", self, exponent)

    def __neg__(self) -> "Formula":
        return apply("neg", self)

    def __pos__(self) -> "Formula":
        return self

    def __abs__(self) -> "Formula":
        return apply("abs", self)

    def __lt__(self, other: Operand) -> "Formula":
        return apply("<", self, other)

    def __le__(self, other: Operand) -> "Formula":
        return apply("<=", self, other)

    def __gt__(self, other: Operand) -> "Formula":
        return apply(">", self, other)

    def __ge__(self, other: Operand) -> "Formula":
        return apply(">=", self, other)

    def __and__(self, other: "Formula") -> "Formula":
        return apply("and", self, other)

    def __or__(self, other: "Formula") -> "Formula":
        return apply("or", self, other)

    def __invert__(self) -> "Formula":
        return apply("not", self)

    def __bool__(self) -> NoReturn:
        raise InputError(
            "A formula has no single value, so `if`, `and`, `or`, `min`, `max` and `a < b < c` "
            "cannot use it. Write (a < b) & (b < c), or use exgen's minimum, maximum and where."
        )

    def __float__(self) -> NoReturn:
        raise InputError(
            "A formula has no single value. Use exgen's sqrt, sin, cos, tan and atan rather than "
            "those of `math`; in a figure, take numbers from its values argument."
        )

    def __repr__(self) -> str:
        return f"{self.op}({', '.join(map(repr, self.args))})"


class Symbol(Formula):
    """A given or an earlier step, by name."""

    __slots__ = ("name",)

    def __init__(self, name: str, dimension: Dimension) -> None:
        super().__init__("symbol", (), dimension)
        self.name = name

    def __repr__(self) -> str:
        return self.name


class Constant(Formula):
    """A fixed number, in `unit` if it has one. A bare zero fits every dimension."""

    __slots__ = ("number", "si", "unit")

    def __init__(self, number: float, unit: Unit | None = None) -> None:
        super().__init__("constant", (), unit.dimension if unit else NUMBER)
        self.number = number
        self.unit = unit
        self.si = number * unit.size if unit else number

    def __repr__(self) -> str:
        return f"{self.number:g} {self.unit or ''}".strip()


def as_formula(value: object) -> Formula:
    if isinstance(value, Formula):
        return value
    if isinstance(value, Real) and not isinstance(value, bool):
        return Constant(float(value))
    raise InputError(
        f"{value!r} cannot be part of a formula. Use givens, steps, numbers, "
        'or quantity("10 mm") for a value with a unit.'
    )


def equals(formula: Formula, number: float) -> bool:
    """Whether the formula is this bare number."""
    return isinstance(formula, Constant) and formula.unit is None and formula.number == number


def apply(op: str, *operands: Operand) -> Formula:
    """`op` on the operands, with zeros, ones and double negatives tidied away."""
    args = tuple(map(as_formula, operands))
    dimension = _dimension(op, args)
    tidied = _tidied(op, args)
    return Formula(op, args, dimension) if tidied is None else tidied


def _tidied(op: str, args: tuple[Formula, ...]) -> Formula | None:
    first, last = args[0], args[-1]
    if op == "neg":
        if isinstance(first, Constant):
            return Constant(0.0 - first.number, first.unit)
        return first.args[0] if first.op == "neg" else None
    if op == "written" and not is_calculated(first):
        return first
    if op == "abs" and first.op == "neg":
        return abs(first.args[0])
    if op == "+":
        if (last.op == "neg" and last.args[0] is first) or (
            first.op == "neg" and first.args[0] is last
        ):
            return Constant(0.0)
        return last if equals(first, 0) else first if equals(last, 0) else None
    if op in ("*", "/"):
        return _tidied_product(op, first, last)
    if op == "^" and isinstance(last, Constant):
        if last.number == 1 or (equals(first, 0) and last.number > 0):
            return first
        if first.op == "neg" and last.number % 2 == 0:
            return first.args[0] ** last.number
    if op in COMPARISONS and first.op == "neg" and (last.op == "neg" or equals(last, 0)):
        return apply(COMPARISONS[op], -first, -last)
    return None


def _tidied_product(op: str, first: Formula, last: Formula) -> Formula | None:
    if equals(first, 0) or equals(last, 1):
        return first
    if op == "*" and (equals(last, 0) or equals(first, 1)):
        return last
    if is_negated(first):
        return -apply(op, -first, last)
    if is_negated(last):
        return -apply(op, first, -last)
    return None


def is_negated(formula: Formula) -> bool:
    """Whether it is written with a leading minus."""
    return formula.op == "neg" or (isinstance(formula, Constant) and formula.number < 0)


def is_calculated(formula: Formula) -> bool:
    """Whether it is more than a symbol or a number, whatever its sign."""
    return bool((formula.args[0] if formula.op == "neg" else formula).args)


def _dimension(op: str, args: tuple[Formula, ...]) -> Dimension:
    first, last = args[0], args[-1]
    _check_conditions(op, args)
    match op:
        case "neg" | "abs" | "written":
            return first.dimension
        case "*":
            return first.dimension * last.dimension
        case "/":
            return first.dimension / last.dimension
        case "sqrt":
            return first.dimension ** Fraction(1, 2)
        case "^":
            if not isinstance(last, Constant) or last.unit:
                raise InputError("An exponent must be a plain number, such as 2 or 0.5.")
            return first.dimension ** Fraction(last.number).limit_denominator(12)
        case "+":
            return _shared_dimension("add or subtract", args)
        case "min" | "max":
            return _shared_dimension("compare", args)
        case "where":
            return _shared_dimension("choose between", args[1:])
        case "<" | "<=" | ">" | ">=" | "atan2":
            _shared_dimension("compare", args)
        case "sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "log" | "exp":
            if first.dimension != NUMBER:
                raise InputError(f"{op} needs an angle or a ratio, not {first.dimension}.")
        case "ceil" | "floor":
            if first.dimension != NUMBER:
                raise InputError(
                    f"{op} needs a plain number, not {first.dimension}. Divide by a step first: "
                    f'{op}(d / quantity("5 mm")) * quantity("5 mm").'
                )
        case "and" | "or" | "not" | "first":
            pass
        case _:
            raise InputError(f'"{op}" is not an operation that formulas have.')
    return NUMBER


def _check_conditions(op: str, args: tuple[Formula, ...]) -> None:
    for position, arg in enumerate(args):
        wanted = op in ("and", "or", "not", "first") or (op == "where" and position == 0)
        if arg.is_condition != wanted:
            raise InputError(
                "Conditions and quantities are mixed up. "
                "Put each comparison in brackets: (a < b) & (b < c)."
            )


def _shared_dimension(action: str, args: tuple[Formula, ...]) -> Dimension:
    dimensions = [arg.dimension for arg in args if not equals(arg, 0)] or [NUMBER]
    for other in dimensions[1:]:
        if other != dimensions[0]:
            raise InputError(
                f"Cannot {action} {dimensions[0]} and {other}. Check the formula for a missing "
                'factor; a number with a unit is written quantity("10 mm").'
            )
    return dimensions[0]


def walk(formula: Formula) -> Iterator[Formula]:
    """Every distinct node, the formula itself first."""
    seen, pending = {formula}, [formula]
    while pending:
        node = pending.pop()
        yield node
        for arg in reversed(node.args):
            if arg not in seen:
                seen.add(arg)
                pending.append(arg)


@lru_cache(maxsize=4096)
def names_in(formula: Formula) -> frozenset[str]:
    return frozenset(node.name for node in walk(formula) if isinstance(node, Symbol))


def rewrite(formula: Formula, replacement: Callable[[Formula], Formula | None]) -> Formula:
    """The formula with each outermost node for which `replacement` gives one replaced."""
    done: dict[Formula, Formula] = {}

    def visit(node: Formula) -> Formula:
        if node not in done:
            new = replacement(node)
            if new is None:
                args = tuple(map(visit, node.args))
                new = node if args == node.args else apply(node.op, *args)
            done[node] = new
        return done[node]

    return visit(formula)


def terms_of(formula: Formula) -> list[Formula]:
    """The signed terms that add up to the formula; itself alone if it is no sum."""
    if formula.op == "+":
        return [term for arg in formula.args for term in terms_of(arg)]
    if formula.op == "neg" and formula.args[0].op == "+":
        return [-term for term in terms_of(formula.args[0])]
    return [formula]
