"""Rewriting formulas, written with tension positive, for a compression-positive course."""

from collections.abc import Set
from functools import reduce
from operator import add

from grader.quantities.formula import Formula, Symbol, apply, is_negated, rewrite, terms_of

_OPPOSITE = {"min": "max", "max": "min"}


def reading_reversed(formula: Formula, stresses: Set[str]) -> Formula:
    """The same value, when the named stresses are stored with the opposite sign."""

    def reversing(node: Formula) -> Formula | None:
        if isinstance(node, Symbol):
            return -node if node.name in stresses else None
        if node.op != "+" or node is formula:
            return None
        # A sum of stresses reads as it was written, with one sign outside its bracket.
        terms = [(term, rewrite(term, reversing)) for term in terms_of(node)]
        if any(is_negated(old) == is_negated(new) for old, new in terms):
            return None
        total: Formula = reduce(add, (-new for _, new in terms))
        return -total

    return rewrite(formula, reversing)


def negated(formula: Formula) -> Formula:
    """Minus the formula, with the sign taken inside as one would write it."""
    if formula.op == "where":
        return apply("where", formula.args[0], *map(negated, formula.args[1:]))
    if formula.op in _OPPOSITE and all(map(is_negated, formula.args)):
        return apply(_OPPOSITE[formula.op], *map(negated, formula.args))
    total: Formula = reduce(add, (-term for term in terms_of(formula)))
    return total
