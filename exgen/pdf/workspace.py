"""A Typst compiler with a temporary folder of its own."""

import shutil
import tempfile
import weakref
from pathlib import Path
from typing import Literal

import typst

from exgen.resources import data_folder

Template = Literal["document", "probe"]


class Workspace:
    """For one thread. Data go in as files, as new `sys_inputs` would void all of Typst's caches."""

    def __init__(self, fonts: typst.Fonts) -> None:
        self._folder = Path(tempfile.mkdtemp(prefix="exgen-"))
        weakref.finalize(self, shutil.rmtree, self._folder, ignore_errors=True)
        for template in (data_folder("templates") / "pdf").glob("*.typ"):
            shutil.copyfile(template, self._folder / template.name)
        self._compilers = {
            name: typst.Compiler(self._folder / f"{name}.typ", font_paths=fonts)
            for name in ("document", "probe")
        }
        self._logo: bytes | None = None

    def compile(self, template: Template, data: str, logo: bytes, strict: bool) -> bytes:
        if logo != self._logo:
            (self._folder / "logo").write_bytes(logo)
            self._logo = logo
        (self._folder / "data.json").write_bytes(data.encode())
        pdf = self._compilers[template].compile(
            pdf_standards=["ua-1"] if strict else [], timestamp=0
        )
        assert isinstance(pdf, bytes)
        return pdf
