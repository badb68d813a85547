"""The well-known wrong forms of the solver's formulas.

A step that is written with such a formula gets these mistakes without its author naming them.
A student keeps to a mistake, so all the formulas that list one id go wrong together.
"""

from collections.abc import Callable, Mapping
from functools import cached_property

from grader.quantities.formula import Formula, as_formula
from grader.quantities.functions import Value

WrongForms = Callable[[], Mapping[str, Value]]


class FormulaWithMistakes(Formula):
    def __init__(self, right: Formula, wrong: WrongForms) -> None:
        super().__init__(right.op, right.args, right.dimension)
        self._wrong = wrong

    @cached_property
    def mistakes(self) -> dict[str, Formula]:
        """The wrong formula for each id in `mistake_sentences.SENTENCES`."""
        return {id: as_formula(wrong) for id, wrong in self._wrong().items()}


def with_mistakes(right: Value, wrong: WrongForms) -> Value:
    """`right`, which remembers its wrong forms if it is a formula. Numbers never call `wrong`."""
    if not isinstance(right, Formula) or not right.args or isinstance(right, FormulaWithMistakes):
        return right
    if right.op == "neg":  # Products move a minus sign outwards, and keep only what it negates.
        return -with_mistakes(-right, lambda: {id: -each for id, each in wrong().items()})
    return FormulaWithMistakes(right, wrong)
