"""An author's text with a variant's values filled in: Markdown, LaTeX maths and Jinja."""

import re
import traceback
from collections.abc import Mapping, Set
from dataclasses import dataclass

import jinja2
from jinja2 import nodes
from jinja2.sandbox import SandboxedEnvironment

from exgen.model.blame import AuthorError
from exgen.presenting.proofreading import MATHS, slips, without_jinja
from grader.errors import suggestion

_VALUE_OR_POINT = re.compile("\ue000(\\w+)\ue001|(?<=\\d)\\.(?=\\d)")
# Jinja's usual comment opener, {#, is changed because it is also valid LaTeX. The sandbox is
# for an assignment's own wording, which is text and must not reach Python.
_JINJA = SandboxedEnvironment(
    undefined=jinja2.StrictUndefined,
    trim_blocks=False,
    comment_start_string="<!--",
    comment_end_string="-->",
)


@dataclass(frozen=True, eq=False)
class Shown:
    """A value in a template. `si` and comparison with an option's text serve `{% if %}`."""

    name: str
    si: float
    text: str
    tex: str
    is_option: bool

    def __str__(self) -> str:
        # A marker, as only the finished text tells whether the value stands inside maths.
        return f"\ue000{self.name}\ue001"

    def __eq__(self, other: object) -> bool:
        return self.text == other

    def __contains__(self, words: str) -> bool:
        return words in self.text


class Prose:
    def __init__(
        self, source: str, place: str, names: Set[str], decimal: str, facts: Mapping[str, object]
    ) -> None:
        """`place` is a file, or for a text inside Python the file and line.

        `facts` are what the text may test besides `names`, and are the same for every variant.
        """
        self._source, self._place, self._decimal = source.strip(), place, decimal
        self._facts = facts
        self._template = None
        self.names_used: set[str] = set()
        self.facts_used: set[str] = set()
        if any(opener in source for opener in ("{{", "{%", "<!--")):
            try:
                tree = _JINJA.parse(source)
                self._check_names(tree, names)
                self._template = _JINJA.from_string(tree)
            except jinja2.TemplateSyntaxError as error:
                raise self._error(
                    error.lineno,
                    f"{error.message}. Write a value as {{{{ name }}}}, and put a space "
                    "between two opening braces that belong to LaTeX.",
                ) from error
        self._proofread(without_jinja(source) if self._template else source)
        self._is_proofread_filled = False

    def markdown(self, values: Mapping[str, Shown]) -> str:
        if self._template is None and self._decimal == ".":
            return self._source
        pieces = MATHS.split(self._rendered(values))
        for position, piece in enumerate(pieces):
            pieces[position] = self._filled(piece, values, "maths" if position % 2 else "markdown")
        text = "".join(pieces)
        if not self._is_proofread_filled:  # A value can break a formula: {{ A }}^2.
            self._proofread(text)
            self._is_proofread_filled = True
        return text

    def plain(self, values: Mapping[str, Shown]) -> str:
        return " ".join(self._filled(self._rendered(values), values, "plain").split())

    def _rendered(self, values: Mapping[str, Shown]) -> str:
        if self._template is None:
            return self._source
        try:
            context = {name: values[name] for name in self.names_used}
            return self._template.render(self._facts, **context).strip()
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            line = next((f.lineno for f in frames if f.filename == "<template>"), None)
            raise self._error(
                line or 1, f"{error}. Calculate in problem.py, and print a value as {{{{ name }}}}."
            ) from error

    def _filled(self, piece: str, values: Mapping[str, Shown], medium: str) -> str:
        def fill(found: re.Match[str]) -> str:
            if found[1] is None:
                return "{,}" if medium == "maths" and self._decimal == "," else self._decimal
            value = values[found[1]]
            if medium == "maths":
                return value.tex
            # Outside maths a value stays ordinary text, held together by no-break spaces.
            return value.text if value.is_option else value.text.replace(" ", "\u00a0")

        return _VALUE_OR_POINT.sub(fill, piece)

    def _check_names(self, tree: nodes.Template, names: Set[str]) -> None:
        used = list(tree.find_all(nodes.Name))
        local = {node.name for node in used if node.ctx != "load"} | {"loop", "range"}
        for node in used:
            if node.name in names:
                self.names_used.add(node.name)
            elif node.name in self._facts:
                self.facts_used.add(node.name)
            elif node.name not in local:
                hint = suggestion(node.name, sorted(names))
                raise self._error(
                    node.lineno,
                    f'"{node.name}" cannot be printed here. {hint} A statement or title may '
                    "print givens, and a note steps as well.",
                )

    def _proofread(self, text: str) -> None:
        for line, slip in slips(text, in_python=", line " in self._place):
            raise self._error(line, slip)

    def _error(self, line: int, message: str) -> AuthorError:
        place = self._place if ", line " in self._place else f"{self._place}, line {line}"
        return AuthorError(f"{place}: {message}")
