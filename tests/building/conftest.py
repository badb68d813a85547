import pytest

from exgen.assignment import revisions, solutions
from exgen.model.banks import loading as bank
from tests.building.course import BAR_STATEMENT, Course
from tests.own_problems import BAR


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)


@pytest.fixture
def built_in(tmp_path, monkeypatch):
    """Gives a function that puts a problem in a stand-in for the bank, as a release would."""
    root = (tmp_path / "bank").resolve()

    def forget():
        for cached in (bank._built_in, bank._built_in_ids, solutions._solver):
            cached.cache_clear()

    def install(id, source, statement):
        for module in (bank, revisions):
            monkeypatch.setattr(module, "data_folder", lambda name: root)
        (root / id).mkdir(parents=True, exist_ok=True)
        (root / id / "problem.py").write_text(source, encoding="utf-8")
        (root / id / "statement.md").write_text(statement, encoding="utf-8")
        forget()

    yield install
    forget()


@pytest.fixture
def bar(course, built_in):
    """The course, setting a small built-in problem."""
    built_in("bar", BAR, BAR_STATEMENT)
    course.edit("homework.toml", 'path = "column"', 'id = "bar"')
    return course


@pytest.fixture
def pinned(bar):
    """Everyone's answers are 314.16 mm² and −31.83 MPa."""
    bar.edit("homework.toml", '"bar"', '"bar"\ngiven = { d = "20 mm", P = "10 kN" }')
    bar.build("--format", "sheets")
    return bar
