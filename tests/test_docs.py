"""The manual's examples run, and its links lead somewhere.

On each page, in order and in an empty folder: a `python` block is run, an `exgen` line in an `sh`
block must succeed, and a block marked `file=NAME` is saved under that name.
"""

import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner
from markdown_it import MarkdownIt

from exgen.cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    for token in MarkdownIt().parse(page.read_text(encoding="utf-8")):
        language, _, file = token.info.partition(" file=")
        if token.type != "fence":
            continue
        if file or language == "python":
            yield file or "python", token.content
        elif language == "sh":
            lines = token.content.splitlines()
            yield from (("sh", line) for line in lines if line.startswith("exgen "))


@pytest.mark.parametrize("page", [p for p in PAGES if any(examples(p))], ids=lambda p: p.name)
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, text in examples(page):
        if kind == "python":
            exec(compile(text, str(page), "exec"), names)
        elif kind == "sh":
            result = CliRunner().invoke(main, shlex.split(text, comments=True)[1:])
            assert result.exit_code == 0, f"{text}\n{result.output}{result.exception!r}"
        else:
            Path(kind).parent.mkdir(parents=True, exist_ok=True)
            Path(kind).write_text(text, encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
