"""Long equations in pieces, because Moodle's MathJax never breaks one across lines."""

import re
from functools import lru_cache

from exgen.moodle.templates import html_text

_FITS_A_PHONE = 45
"""Characters of LaTeX."""
_OPERATOR = re.compile(r" (?=[-+<>] |\\[lg]e )|\\quad\\text")
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_PAIRS = (("{", "}"), ("(", ")"), ("[", "]"), (r"\left", r"\right"), (r"\begin", r"\end"))


@lru_cache(maxsize=1024)
def wrapping_formula(latex: str) -> str:
    """Inline formulas in a row. `{}` keeps the sign that starts one a binary operator."""
    if len(latex) > _FITS_A_PHONE:
        pieces = [html_text(latex[each]) for each in _pieces(latex.encode().translate(_AS_ZEROS))]
        inside = r"\) \(\displaystyle{}".join(pieces)
    else:
        inside = html_text(latex)
    return rf"\(\displaystyle{{}}{inside}\)"


@lru_cache(maxsize=4096)
def _pieces(outline: bytes) -> list[slice]:
    """Of any formula that differs from this one only in its digits."""
    latex, pieces, start = outline.decode(), [], 0
    for operator in _OPERATOR.finditer(latex):
        piece = latex[start : operator.start()]
        if all(piece.count(opening) == piece.count(closing) for opening, closing in _PAIRS):
            pieces.append(slice(start, operator.start()))
            start = operator.start()
    return [*pieces, slice(start, None)]
