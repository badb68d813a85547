"""An author's text with a variant's values filled in: Markdown, LaTeX maths and Jinja."""

import re
import traceback
from collections.abc import Mapping, Set
from dataclasses import dataclass
from functools import lru_cache

import jinja2
from jinja2 import nodes
from jinja2.sandbox import SandboxedEnvironment

from exgen.model.declaring.author_errors import AuthorError
from exgen.presenting.proofreading import slips, without_jinja
from exgen.translation import Translator
from exgen.translation.segments import MATHS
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
_Blanks = tuple[list[tuple[str, str, bool]], str]
"""For each value the words before it, its name and whether it is in maths; then the last words."""


@dataclass(frozen=True, eq=False)
class Shown:
    """A value in a template. `si` and comparison with an option's text serve `{% if %}`."""

    name: str
    si: float
    text: str
    tex: str
    is_option: bool
    english: str = ""
    """An option as its author wrote it, which is what a template compares."""

    def __str__(self) -> str:
        # A marker, as only the finished text tells whether the value stands inside maths.
        return f"\ue000{self.name}\ue001"

    def __eq__(self, other: object) -> bool:
        return (self.english or self.text) == other

    def __contains__(self, words: str) -> bool:
        return words in (self.english or self.text)


def shown_option(name: str, index: float, option: str, tr: Translator) -> Shown:
    text = tr.label(option)
    return Shown(name, index, text, rf"\text{{{text}}}", is_option=True, english=option)


class Prose:
    def __init__(
        self,
        source: str,
        place: str,
        names: Set[str],
        decimal: str,
        facts: Mapping[str, object],
        has_cases: bool = False,
    ) -> None:
        """`place` is a file, or for a text inside Python the file and line.

        `facts` are what the text may test besides `names`, and are the same for every variant.
        With `has_cases`, a branch that is not taken may print the givens of another case.
        """
        self._source, self._place, self._decimal = source.strip(), place, decimal
        self._facts, self._has_cases = facts, has_cases
        self._unknown: dict[str, AuthorError] = {}
        self._template = None
        self.names_used: set[str] = set()
        self.facts_used: set[str] = set()
        self._tested: list[str] = []  # The values that it does more with than print.
        self._branches: dict[tuple[str, ...], str] = {}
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
        text = _filled(_blanks(self._branch(values), self._decimal, has_maths=True), values)
        if not self._is_proofread_filled:  # A value can break a formula: {{ A }}^2.
            self._proofread(text)
            self._is_proofread_filled = True
        return text

    def plain(self, values: Mapping[str, Shown]) -> str:
        blanks = _blanks(self._branch(values), self._decimal, has_maths=False)
        return " ".join(_filled(blanks, values).split())

    def _branch(self, values: Mapping[str, Shown]) -> str:
        """The text with markers for values. Jinja runs once for each set of options it tests."""
        if not all(values[name].is_option for name in self._tested):
            return self._rendered(values)
        options = tuple(f"{values[name].si} {values[name].text}" for name in self._tested)
        if options not in self._branches:
            self._branches[options] = self._rendered(values)
        return self._branches[options]

    def _rendered(self, values: Mapping[str, Shown]) -> str:
        if self._template is None:
            return self._source
        try:
            context = {name: values[name] for name in self.names_used}
            return self._template.render(self._facts, **context).strip()
        except Exception as error:
            for name, refusal in self._unknown.items():
                if isinstance(error, jinja2.UndefinedError) and f"'{name}'" in str(error):
                    raise refusal from error
            frames = traceback.extract_tb(error.__traceback__)
            line = next((f.lineno for f in frames if f.filename == "<template>"), None)
            raise self._error(
                line or 1, f"{error}. Calculate in problem.py, and print a value as {{{{ name }}}}."
            ) from error

    def _check_names(self, tree: nodes.Template, names: Set[str]) -> None:
        used = list(tree.find_all(nodes.Name))
        local = {node.name for node in used if node.ctx != "load"} | {"loop", "range"}
        printed = {id(node) for output in tree.find_all(nodes.Output) for node in output.nodes}
        for node in used:
            if node.name in names:
                self.names_used.add(node.name)
                if id(node) not in printed:
                    self._tested.append(node.name)
            elif node.name in self._facts:
                self.facts_used.add(node.name)
            elif node.name not in local:
                hint = suggestion(node.name, sorted(names))
                self._unknown[node.name] = self._error(
                    node.lineno,
                    f'"{node.name}" cannot be printed here. {hint} A statement or a title may '
                    "print only givens. A note may also print steps.",
                )
                if not self._has_cases:
                    raise self._unknown[node.name]

    def _proofread(self, text: str) -> None:
        for line, slip in slips(text, in_python=", line " in self._place):
            raise self._error(line, slip)

    def _error(self, line: int, message: str) -> AuthorError:
        place = self._place if ", line " in self._place else f"{self._place}, line {line}"
        return AuthorError(f"{place}: {message}")


@lru_cache(maxsize=2048)
def _blanks(text: str, decimal: str, has_maths: bool) -> _Blanks:
    blanks, words = [], ""
    for position, piece in enumerate(MATHS.split(text) if has_maths else [text]):
        in_maths = position % 2 == 1
        first, *rest = _VALUE_OR_POINT.split(piece)
        words += first
        for name, following in zip(rest[::2], rest[1::2], strict=True):
            if name:
                blanks.append((words, name, in_maths))
                words = following
            else:
                words += ("{,}" if in_maths and decimal == "," else decimal) + following
    return blanks, words


def _filled(blanks: _Blanks, values: Mapping[str, Shown]) -> str:
    text = ""
    for words, name, in_maths in blanks[0]:
        value = values[name]
        if in_maths:
            text += words + value.tex
        else:  # Outside maths a value stays ordinary text, held together by no-break spaces.
            text += words + (value.text if value.is_option else value.text.replace(" ", "\u00a0"))
    return text + blanks[1]
