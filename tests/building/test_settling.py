import pytest

from exgen.results.settling import set_override
from grader.errors import SettingError
from grader.intake.answers.files import read_submissions
from grader.keys.key_file import read_key

NAME = "instructor/overrides.csv"


@pytest.fixture
def settle(pinned):
    pinned.write_answers({"007": ("a lot", "some"), "s2": (1, 1)})
    key = read_key(pinned.out)
    submissions = read_submissions([pinned.folder / "typed.csv"], key)
    return lambda *words, **texts: set_override(pinned.out, key, submissions, *words, **texts)


def test_an_override_is_set_replaced_and_removed(pinned, settle):
    assert settle("007", "1b", answer="-31.83 MPa", reason='=said "so", twice').score == 5
    assert settle("007", "1a", points="1", reason="Method").score == 6
    assert settle("007", "1a", points="2,5", reason="Appeal").score == 7.5
    marked = pinned.grade("--csv-only")["students"][0]
    assert marked["score"] == 7.5
    assert [part["override"] for part in marked["parts"]] == ["Appeal", '=said "so", twice']
    assert settle("007", "1b").score == 2.5
    assert len(pinned.rows(NAME)) == 2


def test_the_lecturers_own_rows_and_columns_stay(pinned, settle):
    own = "Reason;Part;student_id;Points;Seen by\nGrößer;1.A;s2;1,5;me\nOld;1.A;7;1;me\n"
    (pinned.out / NAME).write_bytes(own.encode("utf-16"))
    settle("007", "1a", answer="314", reason="New")
    assert pinned.rows(NAME) == [
        ["Reason", "Part", "student_id", "Points", "Seen by", "answer"],
        ["Größer", "1.A", "s2", "1,5", "me", ""],
        ["New", "1a", "007", "", "", "314"],
    ]


@pytest.mark.parametrize(
    ("id", "part", "texts", "setting"),
    [
        ("007", "1a", {"points": "6", "reason": "r"}, "points"),
        ("007", "1a", {"points": "some", "reason": "r"}, "points"),
        ("007", "1a", {"points": "1"}, "reason"),
        ("007", "1a", {"answer": "a lot", "reason": "r"}, "answer"),
        ("007", "1z", {"points": "1", "reason": "r"}, "part"),
        ("nobody", "1a", {"points": "1", "reason": "r"}, "student_id"),
    ],
)
def test_one_that_cannot_be_applied_is_not_stored(pinned, settle, id, part, texts, setting):
    with pytest.raises(SettingError) as raised:
        settle(id, part, **texts)
    assert raised.value.setting == setting
    assert not (pinned.out / NAME).exists()
