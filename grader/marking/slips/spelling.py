"""Formulas as text: to tell one from another, and to name a term to a student."""

import math
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache

from grader.quantities.formula import Constant, Formula, Symbol, is_negated, terms_of

_SUPERSCRIPTS = {2.0: "²", 3.0: "³", 4.0: "⁴"}
_BETWEEN = {"<": "<", ">": ">", "<=": "≤", ">=": "≥", "and": "and", "or": "or"}


def unsigned(term: Formula) -> Formula:
    return -term if is_negated(term) else term


@lru_cache(maxsize=16384)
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


def plain(formula: Formula, texts: Mapping[str, str]) -> str:
    """Such as `M·c/I`, with each name written as in `texts`."""
    op, args = formula.op, formula.args

    def inner(arg: Formula, *looser: str) -> str:
        arg = arg.args[0] if arg.op == "written" else arg
        return f"({plain(arg, texts)})" if arg.op in looser else plain(arg, texts)

    if isinstance(formula, Symbol):
        return texts[formula.name]
    if isinstance(formula, Constant):
        return "π" if formula.number == math.pi else repr(formula)
    if op == "+":
        terms = (
            f"{'−' if is_negated(t) else '+'} {inner(unsigned(t), '+')}" for t in terms_of(formula)
        )
        return " ".join(terms).removeprefix("+ ")
    if op in ("neg", "written"):
        return "−" * (op == "neg") + inner(args[0], "+")
    if op == "*":
        return f"{inner(args[0], '+', '/')}·{inner(args[1], '+', '/')}"
    if op == "/":
        return f"{inner(args[0], '+')}/{inner(args[1], '+', '*', '/')}"
    if op == "^" and isinstance(power := args[1], Constant):
        return inner(args[0], "+", "*", "/", "neg") + _SUPERSCRIPTS.get(power.number, f"^{power!r}")
    if op in _BETWEEN:
        return f" {_BETWEEN[op]} ".join(inner(arg, "and", "or") for arg in args)
    return f"|{inner(args[0])}|" if op == "abs" else f"{op}({', '.join(map(inner, args))})"
