"""The lecturer's own title, statement and prompts for a problem.

They are filled from the key alone, so they fit any revision that has the givens which they print.
"""

import hashlib
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property

from exgen.assignment.toml_table import TomlTable
from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.author_errors import AuthorError
from exgen.model.declaring.declarations import Calculated
from exgen.presenting.prose import Prose, Shown, shown_option
from exgen.presenting.rewording import Rewording
from exgen.presenting.tex import quantity_tex
from exgen.translation import Translator
from grader.errors import SettingError
from grader.keys.key import Conventions, Entry, Variant
from grader.quantities.numerals import EXACT_FIGURES, quantity_text

_LONGEST_STATEMENT = 10_000
_LONGEST_PROMPT = 1000


@dataclass(frozen=True)
class _Text:
    source: str
    name: str
    place: str
    setting: str

    def parsed(
        self, givens: Set[str], conventions: Conventions, needed: Set[str], cases: Mapping[str, str]
    ) -> Prose:
        facts = {"units": conventions.units, "needed": needed, **cases}
        try:
            return Prose(
                self.source, f"in {self.name}", givens, conventions.decimal, facts, bool(cases)
            )
        except AuthorError as error:
            raise SettingError(f"{self.place}: {error}", self.setting) from error


@dataclass(frozen=True)
class Wording:
    title: str = ""
    statement: _Text | None = None
    prompts: Mapping[str, _Text] = field(default_factory=dict)
    """By part name."""
    _parsed: dict[tuple[Entry, _Text], Prose] = field(default_factory=dict, repr=False)

    @cached_property
    def digest(self) -> str:
        """Empty if nothing is reworded."""
        prompts = sorted((name, text.source) for name, text in self.prompts.items())
        texts = (self.title, self.statement and self.statement.source, prompts)
        return hashlib.sha256(repr(texts).encode()).hexdigest()[:16] if any(texts) else ""

    def filled(self, variant: Variant, tr: Translator) -> Rewording | None:
        if not self.digest:
            return None
        asked = variant.answers
        shown = {each.name: each for each in _givens(variant, tr)}

        def markdown(text: _Text) -> str:
            return tr.maths(self._prose(variant.entry, text).markdown(shown))

        return Rewording(
            self.title,
            markdown(self.statement) if self.statement else "",
            {name: markdown(text) for name, text in self.prompts.items() if name in asked},
        )

    def unprinted(self, problem: LoadedProblem, entry: Entry) -> list[str]:
        """Givens that the asked parts need, and that only the problem's own statement prints."""
        if not self.statement:
            return []
        needed = entry.chain.needed_for(part.name for part in entry.parts)
        # An entry may be older than the cases that today's statement tests.
        cases = problem.in_case(entry.chain.cases).cases
        entry = replace(entry, chain=replace(entry.chain, cases=cases))
        usual = self._prose(entry, _Text(problem.statement, "statement.md", problem.id, ""))
        own = (self._prose(entry, text) for text in (self.statement, *self.prompts.values()))
        return sorted((usual.names_used & needed).difference(*(each.names_used for each in own)))

    def _prose(self, entry: Entry, text: _Text) -> Prose:
        if (entry, text) not in self._parsed:
            needed = entry.chain.needed_for(part.name for part in entry.parts)
            givens = entry.chain.givens.keys()
            self._parsed[entry, text] = text.parsed(
                givens, entry.conventions, needed, entry.chain.cases
            )
        return self._parsed[entry, text]


def read_wording(
    table: TomlTable, parts: Mapping[str, str], cases: Sequence[LoadedProblem]
) -> Wording:
    """`parts` gives the key under `prompts` for each part that has one."""
    named = [item for case in cases for item in case.declared.named.values()]
    givens = {item.name for item in named if not isinstance(item, Calculated) or item.printed}
    givens.update(name for case in cases for name in case.cases)

    def read(home: TomlTable, key: str, longest: int) -> _Text:
        text = _Text(home.text(key, longest=longest), key, home.place(key), f"{home.name}.{key}")
        if not text.source.strip():
            raise home.error(key, f"{key} is empty. Write it, or remove the line.")
        text.parsed(givens, Conventions(), frozenset(), {})
        return text

    prompts = table.table("prompts")
    return Wording(
        " ".join(table.text("title").split()),
        read(table, "statement", _LONGEST_STATEMENT) if "statement" in table.data else None,
        {name: read(prompts, key, _LONGEST_PROMPT) for name, key in parts.items()},
    )


def _givens(variant: Variant, tr: Translator) -> Iterator[Shown]:
    for name, given in variant.entry.chain.givens.items():
        value = variant.inputs[name]
        if given.options:
            yield shown_option(name, value, given.options[int(value)], tr)
        else:
            number = (value, given.unit, EXACT_FIGURES, variant.entry.conventions.decimal)
            si = value * given.unit.size
            yield Shown(name, si, quantity_text(*number), quantity_tex(*number), is_option=False)
