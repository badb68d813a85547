"""Running Typst, with fonts that can show the text."""

import json
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import typst

from exgen.resources import data_folder
from grader.errors import InputError

TEMPLATES = data_folder("templates") / "pdf"
_STAND_IN = "□"


@dataclass(frozen=True)
class Typeset:
    pdf: bytes
    unprintable: frozenset[str]
    """Characters that no font has, which were printed as boxes."""


class _FontSet:
    def __init__(self, with_system_fonts: bool) -> None:
        self._fonts = typst.Fonts(include_system_fonts=with_system_fonts)
        self._local = threading.local()
        self._shows = dict.fromkeys(map(chr, range(32, 127)), True)

    def compile(self, template: Path, inputs: dict[str, str]) -> bytes:
        compilers = vars(self._local)
        if template.name not in compilers:
            compilers[template.name] = typst.Compiler(template, font_paths=self._fonts)
        pdf: bytes = compilers[template.name].compile(
            sys_inputs=inputs, pdf_standards=["ua-1"], timestamp=0
        )
        return pdf

    def lacking(self, characters: set[str]) -> frozenset[str]:
        self._try(sorted(c for c in characters if c not in self._shows))
        return frozenset(c for c in characters if not self._shows[c])

    def _try(self, characters: list[str]) -> None:
        """PDF/UA forbids a missing glyph, so a page that fails holds one."""
        if not characters:
            return
        try:
            self.compile(TEMPLATES / "probe.typ", {"text": " ".join(characters)})
        except typst.TypstError:
            if len(characters) == 1:
                self._shows[characters[0]] = False
            else:
                self._try(characters[::2])
                self._try(characters[1::2])
        else:
            self._shows.update(dict.fromkeys(characters, True))


@cache
def _font_set(with_system_fonts: bool) -> _FontSet:
    return _FontSet(with_system_fonts)


def typeset(document: Mapping[str, Any], logo: str) -> Typeset:
    """Typst's own fonts give the same bytes on every machine, so the system's are a last resort."""
    data = json.dumps(document, ensure_ascii=False)
    fonts = _font_set(with_system_fonts=False)
    lacking = fonts.lacking(set(data))
    if lacking:
        fonts = _font_set(with_system_fonts=True)
        lacking = fonts.lacking(set(lacking))
    for character in lacking:
        data = data.replace(character, _STAND_IN)
    try:
        pdf = fonts.compile(TEMPLATES / "document.typ", {"data": data, "logo": logo})
    except typst.TypstError as error:
        raise InputError(f"Typst failed: {error.diagnostic}") from error
    return Typeset(pdf, lacking)
