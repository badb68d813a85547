import json
import re
import tomllib
from pathlib import Path

import pytest

from exgen.assignment.reader import read_assignment
from exgen.model.banks.loading import load_problem
from grader.keys.key_file import read_key


def text(path):
    return Path(path).read_text(encoding="utf-8")


def test_init_is_ready_to_build_and_has_its_own_seed(exgen):
    exgen("init")
    exgen("init", "other course")
    exgen("build", "assignment.toml", "--roster", "roster.csv", "-o", "out", "--format", "moodle")
    assert [s.id for s in read_key(Path("out")).students] == ["S01", "S02", "S03"]
    seeds = {tomllib.loads(text(f"{d}/assignment.toml"))["seed"] for d in (".", "other course")}
    assert len(seeds) == 2


def test_every_commented_setting_works(exgen):
    exgen("init")
    exgen("new", "my-problem")
    exgen("new", "my-problems/another")
    Path("logo.png").write_bytes(b"stands in for a logo")
    path = Path("assignment.toml")
    path.write_text(re.sub(r"(?m)^# (?=\w+ = |\[\[)", "", text(path)), encoding="utf-8")
    assignment = read_assignment(path)
    assert [len(group.exercises) for group in assignment.groups] == [1, 1, 3, 1]
    assert assignment.schedule.attempts == 3


def test_init_overwrites_nothing(exgen):
    Path("roster.csv").write_text("mine", encoding="utf-8")
    exgen("init")
    first = text("assignment.toml")
    assert "exists already" in exgen("init", exit_code=1).stderr
    assert (text("assignment.toml"), text("roster.csv")) == (first, "mine")
    assert "cannot be written" in exgen("init", "roster.csv/inside", exit_code=1).stderr


def test_a_new_problem_passes_its_check_without_a_note(exgen):
    exgen("new", "my-beam")
    reports = json.loads(exgen("check", "my-beam", "--json").stdout)
    assert [(r["problem"], r["findings"]) for r in reports] == [("my-beam", [])] * 2
    solved = exgen("solve", "my-beam", "b=60 mm", "h=100 mm", "M=10 kN*m", "--json")
    assert json.loads(solved.stdout)["answers"]["sigma"]["value"] == 100
    assert "exists already" in exgen("new", "my-beam", exit_code=1).stderr


@pytest.mark.parametrize(
    ("name", "id"), [("bank/mine", "mine"), ("Träger (2)", "Trager-2"), ("rc-slab", "rc-slab")]
)
def test_a_copy_takes_its_id_from_the_folder(exgen, name, id):
    exgen("new", name, "--from", "open-link-chain")
    assert load_problem(Path(name)).id == id
    assert "Open-link chain" in exgen("solve", name).stdout


def test_an_unknown_model_makes_no_folder(exgen):
    assert "Did you mean" in exgen("new", "mine", "--from", "rc-slap", exit_code=1).stderr
    assert not Path("mine").exists()
