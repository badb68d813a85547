"""Rewriting formulas, written with tension positive, for a compression-positive course."""

from collections.abc import Set
from functools import reduce
from operator import add

from grader.quantities.formula import Formula, Symbol, apply, is_negated, rewrite, terms_of

_OPPOSITE = {"min": "max", "max": "min"}


def reading_reversed(formula: Formula, stresses: Set[str]) -> Formula:
    """The same value, when the named stresses are stored with the opposite sign."""
    return rewrite(
        formula, lambda node: -node if isinstance(node, Symbol) and node.name in stresses else None
    )


def negated(formula: Formula) -> Formula:
    """Minus the formula, with the sign taken inside as one would write it."""
    if formula.op == "where":
        return apply("where", formula.args[0], *map(negated, formula.args[1:]))
    if formula.op in _OPPOSITE and all(map(is_negated, formula.args)):
        return apply(_OPPOSITE[formula.op], *map(negated, formula.args))
    total: Formula = reduce(add, (-term for term in terms_of(formula)))
    return total
