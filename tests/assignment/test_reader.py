from datetime import UTC, datetime

import pytest

from exgen.assignment.reader import read_assignment
from grader.errors import InputError
from tests.own_problems import write_problem

PLAIN = 'title = "Übung 3"\nseed = "s"\n\n[[problem]]\nid = "t-section-column"\n'


def read(folder, text, encoding="utf-8"):
    (folder / "hw.toml").write_bytes(text.encode(encoding))
    return read_assignment(folder / "hw.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_files_saved_by_notepad_open(tmp_path, encoding):
    assert read(tmp_path, PLAIN.replace("\n", "\r\n"), encoding).title == "Übung 3"


def test_a_legacy_code_page_is_named(tmp_path):
    with pytest.raises(InputError, match=r"line 1: .*UTF-8"):
        read(tmp_path, PLAIN, "cp1252")


def test_parts_weights_tolerance_and_pins(tmp_path):
    extra = (
        'points = 8\nparts = ["sigma_tip", "a"]\nweights = { sigma_tip = 3 }\ntolerance = "2 %"\n'
    )
    extra += 'given = { P = "100 kN", e = { min = "30 mm", max = "4 cm", step = "5 mm" } }'
    exercise = read(tmp_path, PLAIN + extra).exercises["t-section-column"]
    parts = [(part.letter, part.name, part.points) for part in exercise.entry.parts]
    assert parts == [("a", "y_bar", 2), ("b", "sigma_tip", 6)]
    assert exercise.conventions.tolerance == 0.02
    assert (exercise.grids["P"].values, exercise.grids["e"].values) == ((100,), (30, 35, 40))


def test_own_problems_by_path_or_bank_count_from_the_file(tmp_path):
    write_problem(tmp_path / "my bank")
    text = 'banks = ["my bank"]\n[[problem]]\nid = "bar"\n[[problem]]\npath = \'my bank\\bar\''
    assert list(read(tmp_path, text).exercises) == ["bar", "bar#2"]


def test_times_take_the_zone_and_a_bare_date_lasts_all_day(tmp_path):
    text = '[schedule]\ntimezone = "Europe/Berlin"\ndeadline = "2030-07-01 17:00"\n'
    schedule = read(tmp_path, PLAIN + text + 'extensions = { "007" = 2030-07-03 }').schedule
    assert schedule.deadline == datetime(2030, 7, 1, 15, tzinfo=UTC)
    assert schedule.extensions["007"] == datetime(2030, 7, 3, 21, 59, 59, tzinfo=UTC)


@pytest.mark.parametrize(
    ("extra", "said"),
    [
        ("point = 5", 'line 6: .*Did you mean "points"'),
        ('units = "us"', "line 6: .*belongs at the top"),
        ("follow_through = 0.5", r"line 6: .*belongs under the line \[marking\]"),
        ("[sheet]\npoints = 5", r"line 7: .*belongs under a line \[\[problem\]\]"),
        ('[[problem]]\nfrom = ["c-clamp"]\nparts = ["a"]', "line 8: .*belongs to one member"),
        ("given = { P = 100 kN }", 'line 6: .*P = "100 kN"'),
        ('given = {\nP = "100 kN"\n}', "line 6: .*on one line"),
        ('tolerance = "2%', "line 6: .*missing quotation mark"),
        ('id = "c-clamp"', r"line 6: .*its own line \[\[problem\]\]"),
        ('[[problem]]\npath = "my\\new"', "line 7: Write the path with /"),
        ('[[problem]]\nid = "chain"', 'line 7: .*Did you mean "open-link-chain"'),
        ('[schedule]\ntimezone = "CEST"', "line 7: .*Name a city"),
        ("points = -1", "line 6: points must be a number from"),
        ("points = 2,5", "line 6: .*decimal point"),
        ("tolerance = 2", 'line 6: .*like "1%"'),
        ("parts = [“I”]", "line 6: .*curly quotes"),
        ('parts = ["ybar"]', 'line 6: .*Did you mean "y_bar"'),
        ('given = { P = "100 mm" }', "line 6: P: .*a force is needed"),
        ('\n[[problem]]\nid = "t-section"', 'line 8: .*Did you mean "t-section-column"'),
        ('[[problem]]\nchoose = 2\nfrom = ["t-section-column"]', "line 7: choose must be"),
        ('[schedule]\ndeadline = "2030-07-01 17:00"', "line 7: .*needs a time zone"),
        ('[schedule]\ntimezone = "Europe/Berln"', 'line 7: .*Did you mean "Europe/Berlin"'),
        ('[words]\ntolerance_rule = "{figure}"', 'line 7: .*Did you mean "figures"'),
        ('[sheet]\nlogo = "crest.png"', "line 7: .*no such file"),
        ('[site]\nurl = "example.edu"', "line 7: .*in full"),
    ],
)
def test_a_fault_names_its_line_and_cure(tmp_path, extra, said):
    with pytest.raises(InputError, match=rf"hw\.toml, {said}"):
        read(tmp_path, PLAIN + extra)


def test_a_newer_format_is_refused(tmp_path):
    with pytest.raises(InputError, match="newer exgen"):
        read(tmp_path, "format = 2\nnovelty = 1\n" + PLAIN)
