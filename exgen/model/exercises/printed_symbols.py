"""Which symbols a student can have seen, so that feedback names no other."""

import re
from collections.abc import Iterable

from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.declarations import Calculated

_TEMPLATE_TAG = re.compile(r"\{\{\s*\w[^{}]*\}\}|\{%.*?%\}")
_MATHS = re.compile(r"\$+([^$]+)\$+")
_STYLE = re.compile(r"\\mathrm|\\text|[{}]")


def unprinted(problem: LoadedProblem, names: Iterable[str]) -> list[str]:
    """Those whose symbol is not in the statement, the figure's description or a part's title."""
    declared = problem.declared
    parts = (declared.named[name] for name in declared.asked)
    texts = [problem.statement, declared.figure.alt if declared.figure else ""]
    texts += [part.title for part in parts if isinstance(part, Calculated)]
    pieces = (piece for text in texts for piece in _MATHS.findall(_TEMPLATE_TAG.sub(" ", text)))
    maths = _STYLE.sub("", " ".join(pieces))

    def is_printed(name: str) -> bool:
        symbol = re.escape(_STYLE.sub("", declared.named[name].tex))
        return bool(re.search(rf"(?<![A-Za-z\\_]){symbol}(?![A-Za-z0-9_])", maths))

    return [name for name in names if not is_printed(name)]
