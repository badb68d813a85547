"""Fonts that can show a text, and the Typst compilers that use them."""

import json
import threading
import unicodedata
from functools import cache

import typst

from exgen.pdf.compiler import Compiler, Template

_TEXT_FONT = "Libertinus Serif"
# Typst's own fonts have the letters of some of these scripts, but do not join them properly.
_JOINED_SCRIPTS = range(0x0600, 0x1100)
_USUAL_ON_WINDOWS_AND_MACOS = (
    *("Times New Roman", "Nirmala UI", "Leelawadee UI", "Myanmar Text"),
    *("Geeza Pro", "Kohinoor Devanagari", "Thonburi", "DejaVu Sans"),
)


class FontSet:
    def __init__(self, with_system_fonts: bool) -> None:
        self._fonts = typst.Fonts(include_system_fonts=with_system_fonts)
        self._installed = {family.casefold() for family in self._fonts.families()}
        self._local = threading.local()
        self._shows: dict[str, bool] = {}

    def compile(
        self, template: Template, data: str, logo: bytes = b"", *, strict: bool = True
    ) -> bytes:
        """A tagged PDF from JSON. If `strict`, it meets PDF/UA-1 or raises `typst.TypstError`."""
        return self.compiler(logo).compile(template, data, strict)

    def compiler(self, logo: bytes) -> Compiler:
        """This thread's."""
        compiler: Compiler | None = getattr(self._local, "compiler", None)
        if compiler is None or compiler.logo != logo:
            compiler = self._local.compiler = Compiler(self._fonts, logo)
        return compiler

    def families(self, characters: set[str]) -> list[str]:
        """In order of preference. Typst looks through all the others after them."""
        scripts = sorted({_script(c) for c in characters if ord(c) in _JOINED_SCRIPTS})
        wanted = [f"Noto {style} {s}" for s in scripts for style in ("Serif", "Naskh", "Sans")]
        wanted += _USUAL_ON_WINDOWS_AND_MACOS if scripts else ()
        return [_TEXT_FONT, *(name for name in wanted if name.casefold() in self._installed)]

    def lacking(self, characters: set[str]) -> frozenset[str]:
        self._try(sorted(c for c in characters if c not in self._shows))
        return frozenset(c for c in characters if not self._shows[c])

    def _try(self, characters: list[str]) -> None:
        """PDF/UA forbids a missing glyph, so a page that fails holds one."""
        if not characters:
            return
        try:
            self.compile("probe", json.dumps(" ".join(characters)))
        except typst.TypstError:
            if len(characters) == 1:
                self._shows[characters[0]] = False
            else:
                self._try(characters[::2])
                self._try(characters[1::2])
        else:
            self._shows.update(dict.fromkeys(characters, True))


@cache
def own_fonts() -> FontSet:
    return FontSet(with_system_fonts=False)


@cache
def system_fonts() -> FontSet:
    return FontSet(with_system_fonts=True)


def fonts_for(characters: set[str]) -> FontSet:
    """Typst's own give the same bytes on every machine, and need no search of its folders."""
    is_joined = any(ord(character) in _JOINED_SCRIPTS for character in characters)
    return system_fonts() if is_joined or own_fonts().lacking(characters) else own_fonts()


def _script(character: str) -> str:
    return unicodedata.name(character, "").partition(" ")[0]
