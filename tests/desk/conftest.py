import pytest

from tests.desk.driving import CHAIN, ROSTER, Lecturer


@pytest.fixture
def lecturer(tmp_path):
    """With a class of three, and hw1 still to build."""
    lecturer = Lecturer(tmp_path / "course")
    lecturer.write("roster.csv", ROSTER)
    lecturer.write("hw1.toml", CHAIN)
    return lecturer


@pytest.fixture
def built(lecturer):
    lecturer.do("a/hw1/build")
    return lecturer
