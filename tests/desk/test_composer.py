import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exgen.desk.composer import ranges
from exgen.desk.folder.toml_file import EditedMeanwhileError, TomlFile
from exgen.model.banks.loading import Bank
from exgen.model.exercises.pins import pinned_grid
from tests.cli.running import run
from tests.desk.driving import CHAIN

COMMENTED = """\
# Set in week 3.
title = "Old"  # Printed on top.
tolerance = "2%"  # As last year.

[[problem]]
id = "open-link-chain"  # The easy one.
given = { P = "700 N", d = "12 mm" }
# parts = ["M"]

# Harder:
[[problem]]
id = "c-clamp"
"""


def written(lecturer, name="hw1"):
    return tomllib.loads(lecturer.text(f"{name}.toml"))


def arrange(lecturer, **values):
    return lecturer.do("a/hw1/arrange", revision=lecturer.revision("hw1"), **values)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_comments_and_line_ends_outlive_every_kind_of_edit(lecturer, encoding):
    source = lecturer.course / "hw1.toml"
    source.write_bytes(COMMENTED.replace("\n", "\r\n").encode(encoding))
    for setting, value in [
        *(("title", 'Übung "3"'), ("tolerance", ""), ("decimal", ","), ("sheet.layout", "working")),
        *(("problem.1.given.P", ""), ("problem.2.points", "7,5"), ("problem.1.weights.M", "2")),
        ("schedule.deadline", "2030-03-15T17:00"),
    ]:
        assert "error" not in lecturer.set("hw1", setting, value)
    lecturer.do("a/hw1/add", problem="chimney")
    arrange(lecturer, **{"raise": 2})
    assert written(lecturer) == {
        "title": 'Übung "3"',
        "decimal": ",",
        "sheet": {"layout": "working"},
        "schedule": {"timezone": "Europe/Oslo", "deadline": "2030-03-15 17:00"},
        "problem": [
            {"id": "c-clamp", "points": 7.5},
            {"id": "open-link-chain", "given": {"d": "12 mm"}, "weights": {"M": 2}},
            {"id": "chimney", "points": 10},
        ],
    }
    assert "# The easy one." in lecturer.text("hw1.toml")
    for _ in range(3):
        arrange(lecturer, remove=1)
    assert "problem" not in written(lecturer)
    for comment in ("Set in week 3.", "Printed on top.", "As last year.", "parts = ", "Harder:"):
        assert f"# {comment}" in lecturer.text("hw1.toml")
    assert source.read_bytes().count(b"\n") == source.read_bytes().count(b"\r\n")


def test_an_edit_made_meanwhile_is_not_overwritten(lecturer):
    shown, mine = lecturer.revision("hw1"), f"# Mine\n{CHAIN}"
    file = TomlFile(lecturer.course / "hw1.toml")
    lecturer.write("hw1.toml", mine)
    for action in ("set", "arrange", "undo"):
        reply = lecturer.post(f"a/hw1/{action}", revision=shown, setting="title", remove=1)
        assert reply["stale"]
    file.set(["title"], "Later still")
    with pytest.raises(EditedMeanwhileError):
        file.save()
    assert lecturer.text("hw1.toml") == mine


@pytest.mark.parametrize(
    ("setting", "typed", "line"),
    [
        ("problem.1.points", "lots", 'points = "lots"'),
        ("problem.1.given.d", "12", 'given = { d = "12" }'),
        ("problem.1.statement", "{{ dd }}", 'statement = "{{ dd }}"'),
        ("problem.1.tolerance", "50", 'tolerance = "50%"'),
    ],
)
def test_a_fault_is_refused_in_the_command_lines_words(lecturer, setting, typed, line):
    reply = lecturer.set("hw1", setting, typed)
    assert (reply["field"], lecturer.text("hw1.toml")) == (setting, CHAIN)
    lecturer.write("hw1.toml", f"{CHAIN}{line}\n")
    folder = lecturer.course / "hw1"
    printed = run("build", f"{folder}.toml", "--count", 1, "-o", folder, code=1).stderr
    assert printed.strip().endswith(f"hw1.toml, line 7: {reply['brief']}")


def test_a_file_with_two_faults_can_be_mended(lecturer):
    lecturer.write("hw1.toml", f'{CHAIN}points = -1\n[marking]\nsign_slip = "900%"\n')
    assert lecturer.get("a/hw1/sheet?draw=0").json()["field"] == "problem.1.points"
    assert "error" in lecturer.set("hw1", "problem.1.points", "0")
    lecturer.set("hw1", "problem.1.points", "5")
    lecturer.set("hw1", "marking.sign_slip", "25")
    assert lecturer.get("a/hw1/sheet?draw=0").json()["points"] == "5"


def test_settings_are_checked_before_there_is_a_problem(lecturer):
    lecturer.set("hw1", "units", "us")
    assert lecturer.do("new", title="Problems: of any kind")["go"].endswith("/a/problems-2/")
    assert lecturer.set("problems-2", "schedule.timezone", "CEST")["field"] == "schedule.timezone"
    assert written(lecturer, "problems-2").keys() == {"title", "seed", "units", "sheet"}


def test_a_part_that_is_no_longer_asked_loses_its_weight(lecturer):
    first, second, *_ = Bank().by_id("open-link-chain").declared.asked
    lecturer.set("hw1", f"problem.1.weights.{first}", "3")
    assert "Tick at least one" in lecturer.set("hw1", "problem.1.parts")["brief"]
    lecturer.set("hw1", "problem.1.parts", second)
    assert written(lecturer)["problem"] == [{"id": "open-link-chain", "parts": [second]}]


def test_alternatives_keep_their_own_settings_and_can_be_undone(lecturer):
    lecturer.set("hw1", "problem.1.given.d", "12 mm")
    lecturer.do("a/hw1/add", problem="c-clamp", beside=1)
    lecturer.set("hw1", "problem.1.from.2.title", "Clamp")
    lecturer.set("hw1", "problem.1.choose", "2")
    members = [
        {"id": "open-link-chain", "given": {"d": "12 mm"}},
        {"id": "c-clamp", "title": "Clamp"},
    ]
    assert written(lecturer)["problem"] == [{"from": members, "choose": 2}]
    arrange(lecturer, of=1, member=1)
    assert written(lecturer)["problem"] == [{"from": members[1:], "choose": 1}]
    for _ in range(5):
        lecturer.do("a/hw1/undo", revision=lecturer.revision("hw1"))
    assert lecturer.text("hw1.toml") == CHAIN


def test_own_problems_are_offered_and_a_faulty_one_is_explained(lecturer):
    run("new", lecturer.course / "problems" / "my-bar")
    lecturer.write("problems/broken/problem.py", "1 / 0\n")
    page = lecturer.get("problems").text
    assert "Your own" in page and "problem.py, line 1" in page
    lecturer.do("a/hw1/add", problem="problems/my-bar")
    assert written(lecturer)["problem"][1] == {"path": "problems/my-bar", "points": 10}
    assert lecturer.get("a/hw1/sheet?draw=0").json()["points"] == "20"


def test_every_problem_can_be_composed(lecturer):
    lecturer.write("hw1.toml", "".join(f'[[problem]]\nid = "{id}"\n' for id in Bank().ids))
    assert lecturer.get("a/hw1/").text.count('.ranges"') == len(Bank().ids)


def test_every_usual_range_can_be_typed_back():
    for problem in Bank():
        for name, given_ in problem.drawn.items():
            for grid in () if given_.options else given_.grids.values():
                for decimal in ".,":
                    text = ranges.grid_text(grid, decimal)
                    read = pinned_grid(problem, name, ranges.as_setting(text), decimal)
                    si, usual = ([v * g.unit.size for v in g.values] for g in (read, grid))
                    assert si == pytest.approx(usual, rel=1e-9, abs=0), text


@pytest.mark.parametrize(
    ("text", "setting"),
    [
        ("100 kN", "100 kN"),
        ("2,5, 3 kN", ["2,5 kN", "3 kN"]),
        ("1 m, 900 mm", ["1 m", "900 mm"]),
        ("-30 to 60 by 5 mm", {"min": "-30 mm", "max": "60 mm", "step": "5 mm"}),
        ("1 m to 2 m by 50 mm", {"min": "1 m", "max": "2 m", "step": "50 mm"}),
        ("", None),
    ],
)
def test_ranges_as_text(text, setting):
    assert (ranges.as_setting(text), ranges.as_text(setting)) == (setting, text)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.text(st.sampled_from("ab '\"\\\n\t#={}\x01é"), min_size=1).map(str.strip).filter(bool))
def test_any_text_is_stored_as_typed(tmp_path_factory, text):
    file = TomlFile(tmp_path_factory.getbasetemp() / "unsaved.toml", start=COMMENTED)
    for keys in (["problem", 0, "statement"], ["problem", 1, "prompts", "M"], ["words", text]):
        file.set(keys, text)
        assert file.get(keys) == text
