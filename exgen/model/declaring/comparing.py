"""What `==`, `in` and dictionaries do with a given in an author's file.

Formulas compare by identity, so `support == "fixed"` would be false for every student, and the
key wrong without a word. Here it becomes a condition, and what cannot become one is refused.
"""

import dis
import linecache
import sys
from functools import reduce
from operator import or_
from types import FrameType
from typing import Any, NoReturn

from exgen.model.declaring.declarations import Calculated, Drawn
from grader.errors import InputError, suggestion
from grader.quantities.dimensions import NUMBER, Dimension
from grader.quantities.formula import Formula, Symbol

AUTHORS_MODULE = "exgen_problem_"
"""How the name of a problem's module starts."""


class AuthorsSymbol(Symbol):
    __slots__ = ("_item",)

    def __init__(self, item: Drawn | Calculated, dimension: Dimension) -> None:
        super().__init__(item.name, dimension)
        self._item = item

    def __eq__(self, other: object) -> Any:
        return self._equals(other, sys._getframe(1))

    def __ne__(self, other: object) -> Any:
        same = self._equals(other, sys._getframe(1))
        return not same if isinstance(same, bool) else _OptionTest(~same, self.name)

    def __hash__(self) -> int:
        if self._item.options and _is_look_up(sys._getframe(1)):
            raise no_single_option(self.name)
        return id(self) >> 4

    def __contains__(self, text: object) -> NoReturn:
        raise no_single_option(self.name)

    def _equals(self, other: object, caller: FrameType) -> Formula | bool:
        options = self._item.options
        if isinstance(other, str) and _is_authors(caller):
            return _OptionTest(self._is(other), self.name)
        if isinstance(other, int | float) and _is_authors(caller) and self._may_be(other):
            raise InputError(
                f"{self.name} has a different value for each student, so == and != cannot test "
                "it. Write a condition with < or > in exgen's where, or use problem.case."
            )
        if options and isinstance(other, AuthorsSymbol) and _operation(caller) == "COMPARE_OP":
            shared = [option for option in options if option in other._item.options]
            if shared and other is not self:
                both = (self._is(option) & other._is(option) for option in shared)
                return _OptionTest(reduce(or_, both), self.name)
        return self is other

    def _is(self, option: str) -> Formula:
        options = self._item.options
        if not options:
            raise InputError(
                f"{self.name} is not a picked name, so it cannot be compared with text."
            )
        if option not in options:
            raise InputError(f'{self.name} has no option "{option}". {suggestion(option, options)}')
        return (self > options.index(option) - 0.5) & (self < options.index(option) + 0.5)

    def _may_be(self, number: float) -> bool:
        """If not, false is the true answer, as where a helper tests an argument for zero."""
        item = self._item
        return isinstance(item, Drawn) and any(number in g.values for g in item.grids.values())


class _OptionTest(Formula):
    """A condition on a picked name. It differs from any other only in its refusal."""

    __slots__ = ("_name",)

    def __init__(self, condition: Formula, name: str) -> None:
        super().__init__(condition.op, condition.args, NUMBER)
        self._name = name

    def __bool__(self) -> NoReturn:
        raise no_single_option(self._name)


def no_single_option(name: str) -> InputError:
    return InputError(
        f"{name} is different for each student, so Python's if, in, match and dictionaries cannot "
        f'use it. To write different steps for each option, declare it with problem.case("{name}", '
        "[...]). To take a value from a table, use problem.lookup. In a figure, use "
        f"v.{name}."
    )


def _is_authors(frame: FrameType) -> bool:
    return bool(frame.f_globals.get("__name__", "").startswith(AUTHORS_MODULE))


def _operation(frame: FrameType) -> str:
    """The instruction that an author's code is running, or nothing if the code is exgen's."""
    return dis.opname[frame.f_code.co_code[frame.f_lasti]] if _is_authors(frame) else ""


def _is_look_up(frame: FrameType) -> bool:
    """Whether this is `x in table` or `table.get(x)`, which would miss without an error.

    A picked name is also hashed as the key of an option in `problem.choose`, which is right.
    """
    operation = _operation(frame)
    if "CALL" not in operation:
        return operation == "CONTAINS_OP"
    linecache.checkcache(frame.f_code.co_filename)
    line = linecache.getline(frame.f_code.co_filename, frame.f_lineno)
    return ".get(" in line and "zip(" not in line
