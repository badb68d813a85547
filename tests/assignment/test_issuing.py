import json
from collections import Counter

import pytest

from exgen.assignment.issuing import issue
from exgen.assignment.reader import read_assignment
from grader.errors import InputError
from grader.intake.students.roster import Person
from grader.keys.key_file import key_bytes, read_key
from tests.own_problems import BAR, write_problem

TEXT = 'seed = "s"\n[[problem]]\npath = "bar"\n'


def issued(folder, ids="abc", text=TEXT, source=BAR, earlier=None):
    """The key, after a trip through its file."""
    write_problem(folder, source)
    (folder / "hw.toml").write_text(text, encoding="utf-8")
    people = [Person(id, f"Student {id}", "") for id in ids]
    key = issue(read_assignment(folder / "hw.toml"), people, earlier).key
    (folder / "key.json").write_bytes(key_bytes(key))
    return read_key(folder / "key.json")


def data(key):
    return {student.id: [v.inputs for v in student.variants] for student in key.students}


def test_a_key_survives_its_file(tmp_path):
    key = issued(tmp_path, text=TEXT + "[schedule]\ndeadline = 2030-01-01T10:00:00+02:00")
    assert key_bytes(key) == (tmp_path / "key.json").read_bytes()
    variant = key.students[0].variants[0]
    sigma = variant.entry.chain.evaluate(variant.si_inputs)["sigma"]
    assert sigma / 1e6 == pytest.approx(variant.answers["sigma"].value)


def test_building_again_keeps_every_issued_variant_and_student(tmp_path):
    text = TEXT + 'given = { d = "20 mm", P = ["1 kN", "2 kN", "3 kN", "4 kN"] }'
    first = issued(tmp_path, "abc", text)
    again = data(issued(tmp_path, "zba", text, earlier=first))
    assert {id: again[id] for id in "abc"} == data(first)
    assert len({inputs[0]["P"] for inputs in again.values()}) == 4


def test_the_order_of_the_class_list_changes_nobodys_data_even_in_a_small_pool(tmp_path):
    text = TEXT + 'given = { d = "20 mm", P = { min = "1 kN", max = "8 kN", step = "1 kN" } }'
    assert data(issued(tmp_path, "abcdefgh", text)) == data(issued(tmp_path, "hgfedcba", text))


def test_points_and_wording_may_change(tmp_path):
    first = issued(tmp_path)
    source = BAR.replace('"Area"', '"Area of the bar"')
    again = issued(tmp_path, text=TEXT + "points = 4", source=source, earlier=first)
    assert (data(again), again.points) == (data(first), 4)


@pytest.mark.parametrize(
    ("text", "source", "said"),
    [
        (TEXT.replace('"s"', '"t"'), BAR, "the seed"),
        ('units = "us"\n' + TEXT, BAR, 'units, from "si" to "us"'),
        (TEXT + '[[problem]]\npath = "bar"', BAR, "the list of problems"),
        (TEXT + 'given = { P = "70 kN" }', BAR, "bar: the values of P"),
        (TEXT + 'parts = ["A"]', BAR, "bar: the parts"),
        (TEXT + 'tolerance = "0.5%"', BAR, "bar: the tolerance, to less than the 1 % issued"),
        (TEXT + "figures = 4", BAR, "bar: figures"),
        (TEXT, BAR.replace("-P / A", "P / A"), "bar: the answer to sigma"),
        (TEXT, BAR + 'problem.require(d > quantity("39 mm"), "thick")', "break a requirement"),
    ],
)
def test_a_change_to_issued_data_stops_the_build(tmp_path, text, source, said):
    first = issued(tmp_path)
    with pytest.raises(InputError, match=f"{said}.*--replace"):
        issued(tmp_path, text=text, source=source, earlier=first)


def test_a_group_gives_students_different_problems(tmp_path):
    text = 'seed = "s"\n[[problem]]\nchoose = 2\nfrom = ["bar", "bar", { path = "bar" }]'
    key = issued(tmp_path, map(str, range(90)), text)
    pairs = Counter(tuple(v.entry.use for v in student.variants) for student in key.students)
    assert set(pairs) == {("bar", "bar#2"), ("bar", "bar#3"), ("bar#2", "bar#3")}
    assert min(pairs.values()) > 15


def test_awkward_ids_get_safe_distinct_file_names(tmp_path):
    key = issued(tmp_path, ["ab", "AB", "../x", "CON", "nul.txt", "x.", "李", "s1@example.com"])
    stems = [student.file_stem for student in key.students]
    assert (stems[0], stems[-1]) == ("ab", "s1@example.com")
    assert len({stem.lower() for stem in stems}) == len(stems)
    assert all(stem.replace("-", "").isalnum() and "-" in stem for stem in stems[1:-1])


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda text: text[: len(text) // 2], "damaged"),
        (lambda text: text.replace('"points":5.0', '"points":6.0'), "damaged or edited"),
        (lambda text: "[]", "damaged"),
        (lambda text: text.replace('"format":', '"format":9'), "newer exgen"),
    ],
)
def test_a_damaged_or_newer_key_is_refused(tmp_path, spoil, said):
    issued(tmp_path)
    path = tmp_path / "key.json"
    path.write_text(spoil(path.read_text(encoding="utf-8")), encoding="utf-8")
    with pytest.raises(InputError, match=said):
        read_key(path)


def test_a_key_that_was_only_reformatted_opens(tmp_path):
    key, path = issued(tmp_path), tmp_path / "key.json"
    path.write_text(json.dumps(json.loads(path.read_bytes()), indent=4), encoding="utf-16")
    assert data(read_key(path)) == data(key)
