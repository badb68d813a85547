"""Formulas and quantities as plain LaTeX, the kind that every MathJax and our converters read."""

import math
import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Literal, TypeAlias

from grader.quantities.formula import (
    COMPARISONS,
    Constant,
    Formula,
    Symbol,
    equals,
    is_negated,
    terms_of,
)
from grader.quantities.numerals import EXACT_FIGURES, digits_and_power
from grader.quantities.units import Unit

Position: TypeAlias = Literal["alone", "term", "factor", "base"]
"""Where a value stands, which decides whether it needs brackets."""

_RELATIONS = {"<": "<", ">": ">", "<=": r"\le", ">=": r"\ge"}
_INVERSES = {"asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan", "log": r"\ln"}
_IRRATIONALS = {
    math.pi: r"\pi",
    math.pi**2: r"\pi^{2}",
    **{math.sqrt(n): rf"\sqrt{{{n}}}" for n in (2, 3, 5)},
}
_KNOWN_FACTORS = {
    "rpm": (r" \times 2\pi/60", 2 * math.pi / 60),
    "deg": (r" \times \pi/180", math.pi / 180),
    "hp": (r" \times 550", 550),
}
"""A student knows these, so they are never multiplied into the rest of a conversion."""
_UNIT_SIGNS = {"°": r"{}^{\circ}", "µ": r"\mu", "ε": r"\varepsilon", "Ω": r"\Omega", "%": r"\%"}


def quantity_tex(number: float, unit: Unit | None, figures: int, decimal: str) -> str:
    """A number that is already in `unit`, followed by it."""
    digits, power = digits_and_power(number, figures)
    if decimal == ",":
        digits = digits.replace(".", "{,}")
    power += unit.power_of_ten if unit and number else 0
    if power:
        digits += rf" \times 10^{{{power}}}"
    return digits + _unit_suffix(unit.factors) if unit else digits


def converted_tex(number: float, own: Unit, target: Unit, figures: int, decimal: str) -> str:
    """A number in its `own` unit, as one in `target`. Any factor but a power of ten is shown."""
    if own is target:
        return quantity_tex(number, own, figures, decimal)
    factor = _factor_tex(own.bare, target, decimal)
    if not factor or not number:
        number *= own.size / target.size
        power = 3 * int(math.log10(abs(number)) / 3 + 1e-9) if 1e5 <= abs(number) < math.inf else 0
        return quantity_tex(number / 10**power, Unit.of(target.factors, power), figures, decimal)
    digits = quantity_tex(number * 10.0**own.power_of_ten, None, figures, decimal)
    return digits + factor + _unit_suffix(target.factors)


@lru_cache(maxsize=256)
def tex_writer(own: Unit, target: Unit, decimal: str) -> Callable[[float, int], str]:
    """`converted_tex` of a number and its figures. Values recur, in later steps and variants."""
    return lru_cache(maxsize=1024)(
        lambda number, figures: converted_tex(number, own, target, figures, decimal)
    )


@lru_cache(maxsize=256)
def _factor_tex(own: Unit, target: Unit, decimal: str) -> str:
    factor = own.size / target.bare.size
    if _is_whole(math.log10(factor)):
        return ""
    known = ""
    for name, power in own.factors:
        if name in _KNOWN_FACTORS and power == 1 and (name, 1) not in target.factors:
            tex, size = _KNOWN_FACTORS[name]
            if _whole_factor_tex(factor / size) is not None:
                known, factor = known + tex, factor / size
    rest = _whole_factor_tex(factor)
    return known + (r" \times " + quantity_tex(factor, None, 5, decimal) if rest is None else rest)


def _whole_factor_tex(factor: float) -> str | None:
    """Multiplying or dividing by a whole number, if the factor is either."""
    if math.isclose(factor, 1):
        return ""
    if factor > 1:
        return rf" \times {round(factor)}" if _is_whole(factor) else None
    return f"/{round(1 / factor)}" if _is_whole(1 / factor) else None


def _is_whole(number: float) -> bool:
    return abs(number - round(number)) < 1e-9 * max(1, abs(number))


@lru_cache(maxsize=256)
def _unit_suffix(factors: tuple[tuple[str, int], ...]) -> str:
    if factors == (("deg", 1),):
        return r"^{\circ}"

    def raised(name: str, power: int) -> str:
        pieces = re.findall(r"[A-Za-z]+|.", Unit.of(((name, 1),)).pretty)
        tex = "".join(_UNIT_SIGNS.get(piece, rf"\mathrm{{{piece}}}") for piece in pieces)
        return tex if power == 1 else f"{tex}^{{{power}}}"

    above = [raised(name, power) for name, power in factors if power > 0]
    if above:
        below = "".join("/" + raised(name, -power) for name, power in factors if power < 0)
        return r"\," + r"{\cdot}".join(above) + below
    return "".join(r"\," + raised(name, power) for name, power in factors)


def placed(value: str, position: Position) -> str:
    """A quantity's LaTeX, in brackets if its position calls for them."""
    if position == "alone":
        return value
    needed = value[0] == "-" or position == "factor" or (position == "base" and "\\" in value)
    return f"({value})" if needed else value


def _bracketed(tex: str) -> str:
    is_tall = r"\frac" in tex or r"\sqrt" in tex
    return rf"\left({tex}\right)" if is_tall else f"({tex})"


class Printer:
    """Prints a formula, leaving each symbol to `leaf`. Constants' units may be `changed`."""

    def __init__(
        self,
        leaf: Callable[[str, Position], str],
        decimal: str,
        changed: Mapping[Unit, Unit] | None = None,
    ) -> None:
        self._leaf, self._decimal, self._changed = leaf, decimal, changed or {}
        self._fraction_depth = 0

    def tex(self, formula: Formula, position: Position = "alone") -> str:
        if isinstance(formula, Symbol):
            return self._leaf(formula.name, position)
        if isinstance(formula, Constant):
            return self._constant(formula, position)
        tex = self._operation(formula)
        return _bracketed(tex) if self._needs_brackets(formula, position) else tex

    def _needs_brackets(self, formula: Formula, position: Position) -> bool:
        if position == "base":
            return formula.op != "abs"
        if position == "factor":
            return formula.op in ("+", "neg") or self._is_slashed(formula)
        return position == "term" and formula.op in ("+", "neg")

    def _constant(self, constant: Constant, position: Position) -> str:
        if constant.unit is None and (tex := _irrational_tex(constant.number)):
            if position == "base" and tex != r"\pi":
                return f"({tex})"
        else:
            figures = EXACT_FIGURES if len(f"{constant.number:.10g}") < 9 else 5
            own = constant.unit or Unit.of(())
            target = self._changed.get(own, own)
            tex = converted_tex(constant.number, own, target, figures, self._decimal)
        return placed(tex, position) if constant.unit or constant.number < 0 else tex

    def _operation(self, formula: Formula) -> str:
        op, args = formula.op, formula.args
        match op:
            case "+":
                return self._sum(terms_of(formula))
            case "neg":
                return "-" + self.tex(args[0], "term")
            case "*":
                return self._product(_factors(formula))
            case "/":
                return self._quotient(formula)
            case "^":
                return f"{self.tex(args[0], 'base')}^{{{self._exponent(args[1])}}}"
            case "sqrt":
                return rf"\sqrt{{{self.tex(args[0])}}}"
            case "abs":
                return rf"\left|{self.tex(args[0])}\right|"
            case "ceil" | "floor":
                return rf"\left\l{op} {self.tex(args[0])}\right\r{op} "
            case "and" | "or":
                return self._joined(formula)
            case "not":
                return r"\text{not }" + _bracketed(self.tex(args[0]))
            case _ if op in COMPARISONS:
                return f"{self.tex(args[0])} {_RELATIONS[op]} {self.tex(args[1])}"
        return self._function(formula)

    def _exponent(self, power: Formula) -> str:
        """A root as a textbook writes it: 1/3, not 0.33333."""
        if isinstance(power, Constant):
            ratio = Fraction(power.number).limit_denominator(4)
            if ratio.denominator > 1 and math.isclose(ratio, power.number):
                return str(ratio)
        return self.tex(power)

    def _joined(self, formula: Formula) -> str:
        sides = [
            _bracketed(self.tex(side)) if {side.op, formula.op} == {"and", "or"} else self.tex(side)
            for side in formula.args
        ]
        return rf"\quad\text{{{formula.op}}}\quad ".join(sides)

    def _function(self, formula: Formula) -> str:
        name = _INVERSES.get(formula.op, "\\" + formula.op)
        separator = r";\ " if self._decimal == "," else r",\ "
        return name + _bracketed(separator.join(map(self.tex, formula.args)))

    def _sum(self, terms: list[Formula]) -> str:
        tex = self.tex(terms[0])
        for term in terms[1:]:
            sign, size = (" - ", -term) if is_negated(term) else (" + ", term)
            tex += sign + self.tex(size, "term")
        return tex

    def _product(self, factors: list[Formula]) -> str:
        factors.sort(key=lambda f: not (isinstance(f, Constant) and f.unit is None))
        tex = self.tex(factors[0], "factor")
        for factor in factors[1:]:
            following = self.tex(factor, "factor")
            tex += (r" \times " if re.match(r"\d", following) else r"\,") + following
        return tex

    def _is_slashed(self, formula: Formula) -> bool:
        """A half or a third inside a fraction reads better on one line."""
        if formula.op != "/" or not self._fraction_depth:
            return False
        return isinstance(formula.args[1], Constant) and formula.args[0].op != "/"

    def _quotient(self, formula: Formula) -> str:
        above, below = formula.args
        if below.op == "cos" and equals(above, 1):
            return r"\sec" + _bracketed(self.tex(below.args[0]))
        if self._is_slashed(formula):
            return self.tex(above, "term") + "/" + self.tex(below, "base")
        if above.op == "/":
            above, below = above.args[0], above.args[1] * below
        self._fraction_depth += 1
        tex = rf"\frac{{{self.tex(above)}}}{{{self.tex(below)}}}"
        self._fraction_depth -= 1
        return tex


def _irrational_tex(number: float) -> str:
    """Python has worked out `2 * pi`, `pi**2` and `sqrt(3)` before a formula sees them."""
    for size, tex in _IRRATIONALS.items():
        times = number / size
        if 0.5 < abs(times) < 100 and math.isclose(times, round(times), rel_tol=1e-12):
            return {1: "", -1: "-"}.get(round(times), str(round(times))) + tex
    return ""


def _factors(formula: Formula) -> list[Formula]:
    if formula.op != "*":
        return [formula]
    return [factor for arg in formula.args for factor in _factors(arg)]
