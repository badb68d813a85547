"""Typst on the layouts in templates/pdf. It writes no files, so a killed run leaves none."""

import json
import re
from typing import Literal

import typst

from exgen.resources import data_folder

Template = Literal["document", "probe"]
# What would end Typst's raw text, or be changed in it. JSON has these only inside strings.
_NOT_RAW = re.compile("[`\x85\u2028\u2029]")


class Compiler:
    """For one thread.

    New `sys_inputs` void all of Typst's caches, so only the logo goes in that way. The data are
    raw text in a main file of two lines, which is quicker to read than a string.
    """

    def __init__(self, fonts: typst.Fonts, logo: bytes) -> None:
        self.logo = logo
        self._fonts = fonts
        self._inputs = {"logo": json.dumps(list(logo), separators=(",", ":"))}
        self._typst = self._new_compiler()

    def compile(self, template: Template, data: str, strict: bool) -> bytes:
        pdf = self._typst.compile(
            _main(template, data), pdf_standards=["ua-1"] if strict else [], timestamp=0
        )
        assert isinstance(pdf, bytes)
        return pdf

    def layout(self, data: str) -> str:
        """The JSON that scanning.typ reports. Only a compiler's first input can be queried."""
        return self._new_compiler(_main("document", data)).query("<layout>", "value", one=True)

    def pictures(self, data: str, ppi: float) -> list[bytes]:
        """A PNG of each page."""
        pages = self._typst.compile(_main("document", data), format="png", ppi=ppi)
        assert pages is not None
        return pages if isinstance(pages, list) else [pages]

    def _new_compiler(self, main: bytes = b"") -> typst.Compiler:
        root = data_folder("templates") / "pdf"
        return typst.Compiler(main, root, font_paths=self._fonts, sys_inputs=self._inputs)


def _main(template: Template, data: str) -> bytes:
    raw = _NOT_RAW.sub(lambda found: f"\\u{ord(found[0]):04x}", data)
    return f'#import "/{template}.typ": pages\n#pages(json(bytes(`{raw}`.text)))'.encode()
