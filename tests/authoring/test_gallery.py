import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from exgen.authoring.gallery import write_gallery
from exgen.model.banks.loading import Bank
from exgen.model.declaring.topics import TOPICS
from grader.errors import InputError
from tests.own_problems import BAR, own_problem


def test_the_page_shows_every_problem_and_nothing_else_is_written(exgen):
    exgen("gallery", "-o", "docs")
    page = Path("docs/gallery.md").read_text(encoding="utf-8")
    linked = {Path("docs", name) for name in re.findall(r"\]\((gallery/[^)]+)\)", page)}
    assert sorted(re.findall(r"(?m)^### (.+)", page)) == Bank().ids
    assert re.findall(r"(?m)^## (.+)", page) == list(TOPICS.values())
    unfolded = re.sub(r"(?s)<details>.*?</details>", "", page)
    assert re.findall(r"\]\(gallery/([^)]+)\.svg", unfolded) == re.findall(r"(?m)^### (.+)", page)
    assert "Givens:" not in unfolded
    assert set(Path("docs").rglob("*.*")) == {*linked, Path("docs/gallery.md")}
    assert len(linked) >= 2 * len(Bank().ids)
    assert all(ElementTree.parse(file).getroot().tag.endswith("svg") for file in linked)


def test_a_second_run_drops_only_its_own_old_pictures(tmp_path):
    write_gallery([Bank().by_id("rc-slab")], tmp_path)
    (tmp_path / "gallery" / "mine.svg").touch()
    problem = own_problem(tmp_path, BAR.replace('"Bar"', '"<b>|*Bar*"'))
    page = write_gallery([problem], tmp_path).read_text(encoding="utf-8")
    assert [file.name for file in (tmp_path / "gallery").iterdir()] == ["mine.svg"]
    assert "`d` 10 to 40 mm; `P` 5 to 60 kN" in page
    html = MarkdownIt().enable("table").render(page)
    assert "<strong>&lt;b&gt;|*Bar*</strong>" in html
    assert "<table>" in html.partition("<details>")[2]


def test_somebody_elses_page_is_kept(tmp_path):
    (tmp_path / "gallery.md").write_text("My photographs", encoding="utf-8")
    with pytest.raises(InputError, match="not written by exgen"):
        write_gallery([Bank().by_id("rc-slab")], tmp_path)
    assert (tmp_path / "gallery.md").read_text(encoding="utf-8") == "My photographs"
