import pytest

from exgen.assignment.schedule import read_schedule
from exgen.assignment.toml_table import read_toml
from grader.errors import InputError

LONDON = 'timezone = "Europe/London"\ndeadline = "2030-03-19 17:00"\n'


@pytest.fixture
def read(tmp_path):
    return lambda text: read_schedule(read_toml(tmp_path / "hw.toml", text))


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        ("", ("report", 0, None)),
        ('late = "penalty"', ("penalty", 0.1, None)),
        ('late_penalty = "5%"\nlate_days = 3', ("penalty", 0.05, 3)),
        ("late_days = 3", ("accept", 0, 3)),
        ('late = "ignore"\nlate_penalty = "5%"\nlate_days = 3', ("ignore", 0, None)),
    ],
)
def test_the_rule_for_late_work(read, text, rule):
    schedule, _ = read(LONDON + text)
    assert (schedule.late, schedule.late_penalty, schedule.late_days) == rule


def test_a_deadline_that_moves_past_an_extension_applies_to_that_student_too(read):
    schedule, (warning,) = read(LONDON + 'extensions = { s2 = "2030-03-18", s3 = "2030-03-19" }')
    assert list(schedule.extensions) == ["s3"]
    assert "line 3: the extension of s2 ends before" in warning
    assert "2030-03-19 17:00" in warning


def test_an_extension_without_a_deadline_names_the_student_and_the_cure(read):
    with pytest.raises(InputError, match=r"s2 has an extension.*Give the assignment a deadline"):
        read('extensions = { s2 = "2030-03-18 10:00Z" }')


@pytest.mark.parametrize(
    ("zone", "month", "advice"),
    [
        ("EST", 9, "America/New_York"),
        ("MST", 9, "America/Denver"),
        ("GMT", 6, "Europe/London"),
        ("Etc/GMT+5", 6, "UTC-0500"),
        ("GMT", 1, None),
        ("UTC", 6, None),
        ("CET", 6, None),
        ("America/New_York", 9, None),
    ],
)
def test_a_zone_without_summer_time_is_pointed_out(read, zone, month, advice):
    _, warnings = read(f'timezone = "{zone}"\ndeadline = "2030-{month:02}-04 23:59"')
    assert [advice in warning for warning in warnings] == ([True] if advice else [])


def test_an_abbreviation_that_is_no_zone_is_given_its_city(read):
    with pytest.raises(InputError, match="America/Los_Angeles"):
        read('timezone = "PST"')
