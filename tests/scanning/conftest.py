import shutil

import pytest

from tests.scanning.quiz import Quiz


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A quiz and an exam in two versions, which no test may change."""
    course = tmp_path_factory.mktemp("course")
    Quiz(course / "quiz").build()
    Quiz(course / "exam").build("--versions", 2)
    return course


@pytest.fixture
def quiz(built, tmp_path):
    return Quiz(shutil.copytree(built, tmp_path / "Mechanik für März") / "quiz")


@pytest.fixture
def exam(quiz):
    return Quiz(quiz.folder.with_name("exam"))
