"""Long equations in pieces, because Moodle's MathJax never breaks one across lines."""

import re
from collections.abc import Iterator
from functools import lru_cache

from markupsafe import Markup, escape

_FITS_A_PHONE = 45
"""Characters of LaTeX."""
_BEFORE_OPERATOR = re.compile(r"(?= [-+<>] | \\[lg]e |\\quad\\text)")
_PAIRS = (("{", "}"), ("(", ")"), ("[", "]"), (r"\left", r"\right"), (r"\begin", r"\end"))


@lru_cache(maxsize=1024)
def wrapping_formula(latex: str) -> Markup:
    """Inline formulas in a row. `{}` keeps the sign that starts one a binary operator."""
    pieces = [latex] if len(latex) <= _FITS_A_PHONE else _pieces(latex)
    return Markup(" ".join(rf"\(\displaystyle{{}}{escape(piece)}\)" for piece in pieces))


def _pieces(latex: str) -> Iterator[str]:
    piece, *rest = _BEFORE_OPERATOR.split(latex)
    for following in rest:
        if all(piece.count(opening) == piece.count(closing) for opening, closing in _PAIRS):
            yield piece
            piece = ""
        piece += following
    yield piece
