"""Formulas as text: to tell one from another, and to name a term to a student."""

import math
import unicodedata
from contextlib import suppress

from grader.quantities.formula import Constant, Formula, Symbol, equals, is_negated, terms_of

_SUPERSCRIPTS = {2.0: "²", 3.0: "³", 4.0: "⁴"}


def unsigned(term: Formula) -> Formula:
    return -term if is_negated(term) else term


def is_half(formula: Formula) -> bool:
    return formula.op == "/" and equals(formula.args[1], 2)


def signature(formula: Formula, names: bool = True) -> str:
    """The same for equal formulas; without `names`, for formulas of the same shape."""
    if isinstance(formula, Symbol):
        return formula.name if names else "_"
    if isinstance(formula, Constant):
        return repr(formula.si)
    return f"{formula.op}({','.join(signature(arg, names) for arg in formula.args)})"


def plain_name(name: str) -> str:
    """`sigma_0` as σ_0, and `y_bar` as ȳ."""
    head, joint, tail = name.partition("_")
    if len(head) > 1:
        case = "CAPITAL" if head[0].isupper() else "SMALL"
        with suppress(KeyError):
            head = unicodedata.lookup(f"GREEK {case} LETTER {head.upper().replace('MBD', 'MD')}")
    if tail == "bar" and head in ("x", "y", "z"):
        return unicodedata.normalize("NFC", f"{head}\N{COMBINING MACRON}")
    return head + joint + tail


def plain(formula: Formula) -> str:
    """Such as `M·c/I`."""
    op, args = formula.op, formula.args
    if isinstance(formula, Symbol):
        return plain_name(formula.name)
    if isinstance(formula, Constant):
        return "π" if formula.number == math.pi else repr(formula)
    if op == "+":
        terms = (f"{'−' if is_negated(t) else '+'} {plain(unsigned(t))}" for t in terms_of(formula))
        return " ".join(terms).removeprefix("+ ")
    if op == "neg":
        return "−" + _within(args[0], "+")
    if op == "*":
        return f"{_within(args[0], '+', '/')}·{_within(args[1], '+', '/')}"
    if op == "/":
        return f"{_within(args[0], '+')}/{_within(args[1], '+', '*', '/')}"
    if op == "^" and isinstance(power := args[1], Constant):
        return _within(args[0], "+", "*", "/") + _SUPERSCRIPTS.get(power.number, f"^{power!r}")
    return f"{op}({', '.join(map(plain, args))})"


def _within(formula: Formula, *looser: str) -> str:
    return f"({plain(formula)})" if formula.op in looser else plain(formula)
