"""Long equations in pieces, because Moodle's MathJax never breaks one across lines."""

import re
from functools import lru_cache
from html import escape

_FITS_A_PHONE = 45
"""Characters of LaTeX."""
_OPERATOR = re.compile(r" (?=[-+<>] |\\[lg]e )|\\quad\\text")
_PAIRS = (("{", "}"), ("(", ")"), ("[", "]"), (r"\left", r"\right"), (r"\begin", r"\end"))


@lru_cache(maxsize=1024)
def wrapping_formula(latex: str) -> str:
    """Inline formulas in a row. `{}` keeps the sign that starts one a binary operator."""
    if len(latex) > _FITS_A_PHONE:
        pieces = [escape(piece) for piece in _pieces(latex)]
        inside = r"\) \(\displaystyle{}".join(pieces)
    else:
        inside = escape(latex)
    return rf"\(\displaystyle{{}}{inside}\)"


def _pieces(latex: str) -> list[str]:
    """Split before each operator that stands outside all brackets."""
    pieces, start = [], 0
    for operator in _OPERATOR.finditer(latex):
        piece = latex[start : operator.start()]
        if all(piece.count(opening) == piece.count(closing) for opening, closing in _PAIRS):
            pieces.append(piece)
            start = operator.start()
    return [*pieces, latex[start:]]
