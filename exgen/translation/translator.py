"""Looking messages up: in a lecturer's catalogues first, and then in those that exgen ships."""

import json
import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from functools import cached_property
from hashlib import sha256
from typing import TypeAlias

from markupsafe import Markup, escape

from exgen.translation import locales, segments
from exgen.translation.catalogues import (
    IN_FORMULA,
    Catalogue,
    Source,
    key_of,
)
from exgen.translation.shipped import SHIPPED_LANGUAGES, shipped_catalogue
from grader.sentences import Sentence, Symbols, Title, fill

WHOLE_COURSE = ""
OwnCatalogues: TypeAlias = Mapping[str, Mapping[str, Catalogue]]
"""By language, and then by the id of a problem or by `WHOLE_COURSE`."""
_SUBSCRIPT = re.compile(r"(?<=[_,(])[A-Za-z][a-z]+")


class Translations:
    """The shipped catalogues, and a lecturer's own. Safe to share between threads."""

    def __init__(self, own: OwnCatalogues | None = None) -> None:
        self.own: OwnCatalogues = own or {}
        self._translators: dict[tuple[str, str], Translator] = {}

    @cached_property
    def languages(self) -> tuple[str, ...]:
        """English, and each language in which exgen's own words are translated."""
        added = (language for language, own in self.own.items() if own.get(WHOLE_COURSE))
        return tuple(
            dict.fromkeys([locales.SOURCE_LANGUAGE, *sorted({*SHIPPED_LANGUAGES, *added})])
        )

    def translator(self, language: str, problem: str = WHOLE_COURSE) -> "Translator":
        if (language, problem) not in self._translators:
            self._translators[language, problem] = Translator(language, problem, self)
        return self._translators[language, problem]

    def catalogues(self, language: str, problem: str) -> Iterator[Catalogue]:
        """The first that has a message wins. `de-CH` falls back to `de`."""
        for code in _with_fallback(language):
            own = self.own.get(code, {})
            yield from (own.get(WHOLE_COURSE, {}), own.get(problem, {}))
            if problem:
                yield shipped_catalogue(code, problem)
            yield shipped_catalogue(code)


def _with_fallback(language: str) -> list[str]:
    return list(dict.fromkeys([language, locales.without_region(language)]))


class Translator:
    """Call it `tr`. A literal in `tr`, `tr.html`, `tr.plural` or `tr.in_context`, in Python or in a
    Jinja template, joins the core catalogue. A message without a translation stays English."""

    def __init__(self, language: str, problem: str, translations: Translations) -> None:
        self.language, self._problem, self.translations = language, problem, translations

    @cached_property
    def _catalogue(self) -> Catalogue:
        catalogues = list(self.translations.catalogues(self.language, self._problem))
        return {key: forms for each in reversed(catalogues) for key, forms in each.items()}

    @cached_property
    def digest(self) -> str:
        """Of the language and the lecturer's own texts in it. Empty for plain English."""
        own = [self.translations.own.get(code) for code in _with_fallback(self.language)]
        if self.language == locales.SOURCE_LANGUAGE and not any(own):
            return ""
        return sha256(json.dumps([self.language, own], sort_keys=True).encode()).hexdigest()[:16]

    def for_problem(self, id: str) -> "Translator":
        """One that also knows this problem's own texts, such as its named mistakes."""
        return self.translations.translator(self.language, id)

    def __call__(self, message: str, /, **arguments: object) -> str:
        """`tr("Question {number}", number=2)`, or `tr(mark.feedback)` for any `Sentence`."""
        if isinstance(message, Sentence):
            return self(message.template, **{**message.arguments, **arguments})
        return fill(self._text(message), **self._arguments(arguments))

    def in_context(self, context: str, message: str, /, **arguments: object) -> str:
        """For a short text that has several meanings: `tr.in_context("button", "Check")`."""
        return fill(self._text(message, context), **self._arguments(arguments))

    def html(self, message: str, /, **arguments: object) -> Markup:
        """For a message with an argument that is HTML, such as a link. The rest is escaped."""
        escaped = {name: escape(value) for name, value in self._arguments(arguments).items()}
        return Markup(fill(escape(self._text(message)), **escaped))

    def plural(self, one: str, many: str, count: float, /, **arguments: object) -> str:
        """`tr.plural("{count} try is left.", "{count} tries are left.", 2)`"""
        forms = self.forms(Source(one, many))
        english = one if count == 1 else many
        text = forms[locales.plural_index(self.language, count)] if forms else english
        return fill(text, **self._arguments({"count": count, **arguments}))

    def date(self, moment: datetime) -> str:
        return locales.date_text(moment, self.language)

    def prose(self, source: str) -> str:
        """An author's Markdown, before its `{{ values }}` are filled in."""
        if isinstance(source, Sentence):
            return self.maths(self(source))
        if not self._is_needed:
            return source
        return self.maths(segments.with_messages_replaced(source, self._text))

    def label(self, text: str) -> str:
        """A label of a figure, or an option. Most are only symbols and values."""
        return self.maths(self(text))

    def maths(self, latex: str) -> str:
        r"""With the words in its `\mathrm` and `\text` translated, as in a subscript."""
        if not self._is_needed or "\\" not in latex:
            return latex
        return segments.WORD_IN_MATHS.sub(lambda found: found[1] + self._in_maths(found[2]), latex)

    def forms(self, source: Source) -> tuple[str, ...]:
        """A message's translation, or nothing."""
        forms = self._catalogue.get(source.key, ())
        is_whole = not source.plural or not forms or len(forms) == self._plural_count
        return forms if is_whole else ()

    @cached_property
    def _plural_count(self) -> int:
        return locales.plural_count(self.language)

    @property
    def _is_needed(self) -> bool:
        return bool(self._catalogue)

    def _text(self, message: str, context: str = "") -> str:
        forms = self._catalogue.get(key_of(message, context))
        return forms[0] if forms else message

    def _in_maths(self, word: str) -> str:
        return self._text(word, IN_FORMULA)

    def _arguments(self, arguments: Mapping[str, object]) -> dict[str, object]:
        return {name: self._argument(value) for name, value in arguments.items()}

    def _argument(self, value: object) -> object:
        if isinstance(value, Symbols):
            return _SUBSCRIPT.sub(lambda found: self._in_maths(found[0]), value)
        if isinstance(value, Title):
            return Title(self.prose(value.source))
        return self(value) if isinstance(value, Sentence) else value


class Recorder(Translator):
    """Translates nothing, and lists each message that it is asked for."""

    def __init__(self) -> None:
        super().__init__(locales.SOURCE_LANGUAGE, WHOLE_COURSE, SHIPPED)
        self.note = ""
        """What a translator is told about the messages that follow."""
        self.messages: dict[Source, str] = {}

    @property
    def _is_needed(self) -> bool:
        return True

    def for_problem(self, id: str) -> Translator:
        return self

    def label(self, text: str) -> str:
        return super().label(text) if segments.label_has_words(text) else self.maths(text)

    def forms(self, source: Source) -> tuple[str, ...]:
        self.messages.setdefault(source, self.note)
        return ()

    def _text(self, message: str, context: str = "") -> str:
        is_english = segments.is_word_in_maths if context == IN_FORMULA else segments.has_words
        if is_english(message):
            self.forms(Source(message, context=context))
        return message


SHIPPED = Translations()
ENGLISH = SHIPPED.translator(locales.SOURCE_LANGUAGE)
