"""Pointing at the line of an author's file that caused a fault."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import FrameType

from grader.errors import InputError


class AuthorError(InputError):
    """A fault whose message already starts with the author's file and line."""


def caller_place() -> str:
    """`file, line N` of the nearest caller outside this package."""
    frame: FrameType = sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    return f"{frame.f_code.co_filename}, line {frame.f_lineno}"


@contextmanager
def blaming(file: Path, place: str = "") -> Iterator[None]:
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
    except Exception as error:
        frames = traceback.walk_tb(error.__traceback__)
        lines = [line for frame, line in frames if frame.f_code.co_filename == str(file)]
        place = f"{file}, line {lines[-1]}" if lines else place or str(file)
        raise AuthorError(f"{place}: {_explained(error)}") from error


def _explained(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, NameError):
        return f"{error}. Check its spelling, and define or import it above this line."
    if isinstance(error, TypeError) and " ^: " in str(error):
        return "Python writes a power with **, not ^."
    return f"{type(error).__name__}: {error}. Correct this line."
