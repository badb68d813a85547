"""Ways through the bank: `exgen list` and `exgen init --course`."""

import json
from pathlib import Path

import pytest

from exgen.assignment.reader import read_assignment
from exgen.model.declaring.topics import TOPICS
from grader.keys.key_file import read_key
from tests.own_problems import BAR, write_problem


def listed(exgen, *options):
    return json.loads(exgen("list", "--json", *options).stdout)


def test_the_list_is_in_teaching_order_and_then_by_level(exgen):
    problems = listed(exgen)
    places = [(list(TOPICS).index(p["topics"][0]), p["level"]) for p in problems]
    assert places == sorted(places)
    lines = exgen("list").stdout.splitlines()
    assert [line.split()[0] for line in lines] == [p["id"] for p in problems]
    assert lines[0].split()[1] == "introductory"


def test_filters(exgen):
    def ids(*options):
        return {problem["id"] for problem in listed(exgen, *options)}

    assert ids("--topic", "torsion", "--level", "3") == {"fixed-shaft", "geared-shafts"}
    assert ids("--topic", "Failure criteria") == {"yield-criteria"}
    assert ids("--topic", "failure", "--topic", "Shear Stress", "--level", "Standard") == {
        "yield-criteria",
        "beam-shear-stress",
        "i-beam-shear",
        "nailed-beam",
    }
    assert "t-beam-bending" in ids("--topic", "section-properties")
    assert ids("--topic", "failure", "--level", "1") == set()
    assert "No problem" in exgen("list", "--topic", "failure", "--level", "1").stderr
    assert 'Did you mean "torsion"' in exgen("list", "--topic", "torsoin", exit_code=1).stderr


def test_an_authors_own_topic(exgen, tmp_path):
    write_problem(tmp_path, BAR)
    assert [p["id"] for p in listed(exgen, "--bank", tmp_path, "--topic", "axial")] == ["bar"]


@pytest.mark.parametrize("units", ["si", "us"])
def test_twelve_weeks_cover_every_topic_in_order(exgen, units):
    exgen("init", "--course", "my course", "--units", units)
    weeks = [read_assignment(file) for file in sorted(Path("my course").glob("*.toml"))]
    assert len({week.seed for week in weeks}) == len(weeks) == 12
    exercises = [[e for group in week.groups for e in group.exercises] for week in weeks]
    assert {e.conventions.units for week in exercises for e in week} == {units}
    places = [[list(TOPICS).index(e.problem.topics[0]) for e in week] for week in exercises]
    assert {place for week in places for place in week} == set(range(len(TOPICS)))
    assert list(map(max, places)) == sorted(map(max, places))


def test_every_week_builds_as_it_is(exgen):
    exgen("init", "--course")
    Path("roster.csv").write_text("student_id,name\ns1,Ada Sample\n", encoding="utf-8")
    for file in Path().glob("week-*.toml"):
        built = exgen(
            "build", file, "--roster", "roster.csv", "-o", file.stem, "--format", "sheets"
        )
        assert "arning" not in built.output
        assert len(read_key(Path(file.stem)).students) == 1
    assert len(list(Path().glob("week-*/instructor"))) == 12


def test_a_course_overwrites_nothing_and_uses_the_class_list_that_is_there(exgen):
    Path("roster.xlsx").touch()
    Path("week-07.toml").write_text("mine", encoding="utf-8")
    assert "week-07.toml exists already" in exgen("init", "--course", exit_code=1).stderr
    assert sorted(file.name for file in Path().iterdir()) == ["roster.xlsx", "week-07.toml"]
    Path("week-07.toml").unlink()
    assert "--roster roster.xlsx -o week-01" in exgen("init", "--course").stdout
    assert not Path("roster.csv").exists()
