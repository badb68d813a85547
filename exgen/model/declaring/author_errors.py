"""Pointing at the line of an author's file that caused a fault."""

import re
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from types import FrameType

from exgen.model.declaring.comparing import AuthorsSymbol, no_single_option
from grader.errors import InputError, suggestion

_TYPE_ERRORS = {
    " ^: ": "Python writes a power with **, not ^.",
    "support ufuncs": "NumPy cannot take a formula. Use exgen's sqrt, sin, cos, tan and atan.",
    "__round__": "Do not round a step. exgen already accepts the answers of students who round.",
    "object is not callable": "{error}. Write a product with *, as in 2 * (a + b).",
    " argument": '{error}. Compare the call with the manual\'s page "Writing problems".',
}


class AuthorError(InputError):
    """A fault whose message already starts with the author's file and line."""


def caller_place() -> str:
    """`file, line N` of the nearest caller outside `exgen.model`."""
    frame: FrameType = sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("exgen.model."):
        frame = frame.f_back
    return f"{frame.f_code.co_filename}, line {frame.f_lineno}"


@contextmanager
def reporting_line(file: Path, place: str = "") -> Iterator[None]:
    """Report anything raised by the author's code at its last line in `file`, else at `place`."""
    try:
        yield
    except AuthorError:
        raise
    except SyntaxError as error:
        raise AuthorError(
            f"{error.filename}, line {error.lineno}: Python cannot read this ({error.msg}). "
            "Check the brackets, quotes and indentation here and on the line above."
        ) from error
    except (Exception, SystemExit) as error:
        frames = traceback.walk_tb(error.__traceback__)
        lines = [line for frame, line in frames if frame.f_code.co_filename == str(file)]
        place = f"{file}, line {lines[-1]}" if lines else place or str(file)
        raise AuthorError(f"{place}: {_explained(error)}") from error


def _explained(error: BaseException) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, KeyError) and error.args and isinstance(error.args[0], AuthorsSymbol):
        return str(no_single_option(error.args[0].name))
    if isinstance(error, SystemExit):
        return "this stops exgen. Remove it."
    if isinstance(error, NameError):
        cure = _import_of(error.name or "") or "Check its spelling, and define it above this line."
        return f"{error}. {cure}"
    if isinstance(error, ImportError):
        return _missing_import(error)
    if isinstance(error, AttributeError) and error.name:
        known = [name for name in dir(error.obj) if not name.startswith("_")]
        return f"{error}. {suggestion(error.name, known)}"
    if _raised_in(error) == "between":
        return 'Give three numbers and then their unit: between(8, 20, 1, "mm").'
    if isinstance(error, TypeError):
        for sign, cure in _TYPE_ERRORS.items():
            if sign in str(error):
                return cure.format(error=error)
    return f"{type(error).__name__}: {error}. Correct this line."


def _raised_in(error: BaseException) -> str:
    return traceback.extract_tb(error.__traceback__)[-1].name


def _missing_import(error: ImportError) -> str:
    wanted = re.match(r"cannot import name '(\w+)'", str(error))
    if wanted is None:
        return f"{error}. Check its spelling. A problem's own code must all be in this file."
    offered = getattr(sys.modules.get(error.name or ""), "__all__", ())
    cure = _import_of(wanted[1]) or suggestion(wanted[1], offered)
    return f"{error.name} has no {wanted[1]}. {cure}"


def _import_of(name: str) -> str:
    for module in ("exgen", "exgen.mechanics"):
        if name in import_module(module).__all__:
            return f"Import it at the top: from {module} import {name}"
    return ""
