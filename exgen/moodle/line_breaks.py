"""Long equations in pieces, because Moodle's MathJax never breaks one across lines."""

import re
from functools import lru_cache

from exgen.moodle.templates import html_text

_FITS_A_PHONE = 45
"""Characters of LaTeX."""
_BEFORE_OPERATOR = re.compile(r"(?= [-+<>] | \\[lg]e |\\quad\\text)")
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_PAIRS = (("{", "}"), ("(", ")"), ("[", "]"), (r"\left", r"\right"), (r"\begin", r"\end"))


@lru_cache(maxsize=1024)
def wrapping_formula(latex: str) -> str:
    """Inline formulas in a row. `{}` keeps the sign that starts one a binary operator."""
    inside = html_text(latex)
    if len(latex) > _FITS_A_PHONE and (breaks := _breaks(latex.encode().translate(_AS_ZEROS))):
        pieces = _BEFORE_OPERATOR.split(latex)
        inside = r"\) \(\displaystyle{}".join([html_text("".join(pieces[b])) for b in breaks])
    return rf"\(\displaystyle{{}}{inside}\)"


@lru_cache(maxsize=1024)
def _breaks(latex: bytes) -> list[slice]:
    """Which pieces stay together, or nothing if all do. It does not depend on the numbers."""
    pieces, breaks, start = _BEFORE_OPERATOR.split(latex.decode()), [], 0
    for end in range(1, len(pieces)):
        text = "".join(pieces[start:end])
        if all(text.count(opening) == text.count(closing) for opening, closing in _PAIRS):
            breaks.append(slice(start, end))
            start = end
    return [*breaks, slice(start, None)] if breaks else []
