"""Reading and writing gettext's .po files. Each is `translations/LANGUAGE.po` in its folder."""

import re
from collections.abc import Iterable, Mapping
from io import BytesIO, StringIO
from pathlib import Path
from typing import TYPE_CHECKING, Final, NamedTuple, TypeAlias

from exgen.translation import locales
from exgen.translation.validation import fault_in
from grader.errors import InputError
from grader.files import read_text

if TYPE_CHECKING:
    from babel.messages import Catalog

FOLDER_NAME: Final = "translations"
IN_FORMULA = "word in a formula"
"""The context of a subscript, such as the `tip` of σ_tip."""
_BETWEEN = "\x04"
_LARGEST_FILE = 10_000_000
_CHARSET = re.compile(r"charset=[\w-]+")
_LINE = re.compile(r'|#.*|(?:msg(?:id|id_plural|ctxt|str|str\[\d+\])\s*)?".*"')
_WORD_IN_FORMULA = re.compile(r"[^\W\d_]+(?:[ .-][^\W\d_]+)*\.?")

Catalogue: TypeAlias = Mapping[str, tuple[str, ...]]
"""By `Source.key`, a translation's one form, or its plural forms."""


class Entry(NamedTuple):
    """A message's translation, as a file has it."""

    forms: tuple[str, ...]
    is_fuzzy: bool = False
    """Whether it is marked as needing work."""
    line: int = 0
    note: str = ""
    """Where the message stands."""
    comments: tuple[str, ...] = ()
    """The translator's own."""


class Source(NamedTuple):
    """A message in English."""

    text: str
    plural: str = ""
    context: str = ""

    @property
    def key(self) -> str:
        return key_of(self.text, self.context)

    def blank(self, language: str) -> Entry:
        return Entry(("",) * (locales.plural_count(language) if self.plural else 1))

    def fault_in(self, forms: tuple[str, ...], language: str) -> str:
        if self.context == IN_FORMULA and not _WORD_IN_FORMULA.fullmatch(forms[0]):
            return "a word in a formula may have only letters"
        if not self.plural:
            return fault_in(self.text, forms[0])
        if len(forms) != (count := locales.plural_count(language)):
            return f"it needs {count} plural forms"
        return next(filter(None, (fault_in(self.plural, form, "{count}") for form in forms)), "")


class Contents(NamedTuple):
    catalogue: Catalogue
    faults: tuple[str, ...]
    """About the translations that were left out of it."""


def key_of(text: str, context: str = "") -> str:
    return f"{context}{_BETWEEN}{text}" if context else text


def catalogue_files(folder: Path) -> dict[str, Path]:
    """By language. A file that is named after none is ignored."""
    found = {}
    for path in sorted((folder / FOLDER_NAME).glob("*.[pP][oO]")):
        try:
            found[locales.language_code(path.stem)] = path
        except InputError:
            continue
    return found


def read_catalogue(path: Path, language: str) -> Contents:
    """Without the translations that are empty, marked as needing work, or faulty."""
    catalogue, faults = {}, []
    for source, (forms, is_fuzzy, line, *_) in entries_of(path).items():
        if is_fuzzy or not all(form.strip() for form in forms):
            continue
        if len(forms) == 3 and locales.plural_count(language) == 2:
            forms = forms[0], forms[2]  # An editor may add a form for whole millions.
        if fault := source.fault_in(forms, language):
            faults.append(f"{path}, line {line}: this translation is not used, because {fault}.")
        else:
            catalogue[source.key] = forms
    return Contents(catalogue, tuple(faults))


def entries_of(path: Path) -> dict[Source, Entry]:
    entries = {}
    for message in _parsed(path):
        ids, forms = (_as_tuple(texts) for texts in (message.id, message.string))
        if ids[0]:
            source = Source(ids[0], "".join(ids[1:]), message.context or "")
            entries[source] = Entry(
                forms,
                message.fuzzy,
                message.lineno or 0,
                " ".join(message.auto_comments),
                tuple(message.user_comments),
            )
    return entries


def _parsed(path: Path) -> "Catalog":
    from babel.messages.pofile import PoFileError, read_po

    # The text is decoded already, whatever its header says.
    text = _CHARSET.sub("charset=utf-8", read_text(path, _LARGEST_FILE), 1)
    for number, row in enumerate(text.split("\n"), 1):
        if not _LINE.fullmatch(row.strip()):  # Babel would cut letters off, and not complain.
            raise _unreadable(f"{path}, line {number}")
    try:
        return read_po(StringIO(text), ignore_obsolete=True, abort_invalid=True)
    except (PoFileError, ValueError, LookupError) as error:
        line = f", line {error.lineno + 1}" if isinstance(error, PoFileError) else ""
        raise _unreadable(f"{path}{line}") from error


def _unreadable(place: str) -> InputError:
    return InputError(
        f"{place}: this cannot be read as a .po file. Each text must stand in straight double "
        'quotes after msgid or msgstr, with \\" for a quote inside it.'
    )


def _as_tuple(texts: str | Iterable[str] | None) -> tuple[str, ...]:
    return (texts or "",) if isinstance(texts, str | None) else tuple(texts)


def po_bytes(entries: Mapping[Source, Entry], language: str, heading: str) -> bytes:
    """With no line numbers or dates, so that only a change of text changes the file."""
    from babel.messages import Catalog
    from babel.messages.pofile import write_po

    catalog = Catalog()
    catalog.mime_headers = [("Plural-Forms", locales.plural_header(language))]
    for source, entry in entries.items():
        message = catalog.add(
            (source.text, source.plural) if source.plural else source.text,
            entry.forms if source.plural else entry.forms[0],
            auto_comments=[" ".join(entry.note.split())] if entry.note else [],
            user_comments=entry.comments,
            context=source.context or None,
        )
        message.flags = {"fuzzy"} if entry.is_fuzzy else set()
    file = BytesIO()
    write_po(file, catalog, width=0, omit_header=True)
    header = ["MIME-Version: 1.0", "Content-Type: text/plain; charset=utf-8"]
    header.append("Content-Transfer-Encoding: 8bit")
    header += (
        f"Language: {language.replace('-', '_')}",
        f"Plural-Forms: {locales.plural_header(language)}",
    )
    lines = [f"# {heading}", 'msgid ""', 'msgstr ""', *(f'"{line}\\n"' for line in header)]
    return "\n".join([*lines, "", ""]).encode() + file.getvalue().rstrip() + b"\n"
