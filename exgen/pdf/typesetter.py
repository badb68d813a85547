"""Running Typst on a document's data."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import orjson
import typst

from exgen.pdf.fonts import FontSet, fonts_for, own_fonts
from grader.errors import InputError

_STAND_IN = "□"
_ASCII = bytes(range(127))
_CONTROL = re.compile(r"\\(?:u00[01].|[bfr])")
_ESCAPE = re.compile(rf"(\\\\)|{_CONTROL.pattern}")


@dataclass(frozen=True)
class Typeset:
    pdf: bytes
    unprintable: frozenset[str]
    """Characters that no font has, which were printed as boxes."""
    breach: str = ""
    """Why the PDF, though tagged, does not claim to meet PDF/UA; empty if it does."""


def typeset(document: Mapping[str, Any], logo: bytes) -> Typeset:
    fonts, data, lacking = _prepared(document)
    try:
        try:
            return Typeset(fonts.compile("document", data, logo), lacking)
        except typst.TypstError as breach:
            # A stray accent in what someone typed can break PDF/UA. It must not stop the class.
            pdf = fonts.compile("document", data, logo, strict=False)
            return Typeset(pdf, lacking, breach.message)
    except typst.TypstError as error:
        raise _failure(document, error) from error


def pictured(document: Mapping[str, Any], logo: bytes, ppi: float) -> list[bytes]:
    """A PNG of each page."""
    fonts, data, _ = _prepared(document)
    try:
        return fonts.compiler(logo).pictures(data, ppi)
    except typst.TypstError as error:
        raise _failure(document, error) from error


def measured(document: Mapping[str, Any], logo: bytes) -> dict[str, Any]:
    """The pages and boxes of a sheet that will be scanned."""
    fonts, data, _ = _prepared(document)
    try:
        return dict(orjson.loads(fonts.compiler(logo).layout(data)))
    except typst.TypstError as error:
        raise _failure(document, error) from error


def _prepared(document: Mapping[str, Any]) -> tuple[FontSet, str, frozenset[str]]:
    """The fonts to use, the data as JSON, and the characters that no font has."""
    data = _without_controls(orjson.dumps(document).decode())
    characters = set(data.encode().translate(None, _ASCII).decode())
    fonts = fonts_for(characters)
    lacking = fonts.lacking(characters)
    for character in lacking:
        data = data.replace(character, _STAND_IN)
    data = f"[{data},{orjson.dumps(fonts.families(characters)).decode()}]"
    return fonts, data, lacking


def _failure(document: Mapping[str, Any], error: typst.TypstError) -> InputError:
    return InputError(
        f"{document['document-title']}: this cannot be typeset ({error.message}). Check the "
        "text of the assignment and of your own problems."
    )


def check_logo(logo: bytes) -> None:
    try:
        own_fonts().compile("probe", '""', logo)
    except typst.TypstError as error:
        raise InputError(
            f"The logo named under [sheet] is damaged or of another kind ({error.message}). "
            "Open it and save it again as PNG."
        ) from error


def _without_controls(data: str) -> str:
    """JSON spells them as escapes, which the check of fonts would not see."""
    data = data.replace("\ufeff", "")
    return _ESCAPE.sub(lambda found: found[1] or " ", data) if _CONTROL.search(data) else data
