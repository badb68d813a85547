import hashlib
import json
import re
from base64 import b64decode
from xml.etree import ElementTree

import pytest

from exgen.moodle import moodle_warnings
from grader.intake.students.roster import Person
from tests.moodle.exporting import AWKWARD, PINNED_BAR, T_COLUMN, export, read_gaps

# Review options, as Moodle's own backups number them.
ALWAYS, ONCE_SUBMITTED, ONCE_CLOSED, NEVER = 69904, 4368, 16, 0
DEADLINE = "[schedule]\ndeadline = 2030-01-01T12:00:00+02:00\n"


def numbers(quiz, *names):
    return [float(quiz.findtext(name)) for name in names]


def test_the_backup_has_every_file_that_a_restore_needs(tmp_path):
    members = export(tmp_path, 'title = "<a> & b"\n' + PINNED_BAR, AWKWARD).members()
    top = ["moodle_backup", "questions", "files", "roles", "groups", "scales", "outcomes"]
    own = [f"activities/quiz_1/{n}" for n in ("module", "quiz", "inforef", "roles", "grades")]
    assert set(members) == {f"{name}.xml" for name in top + own}
    roots = {name: ElementTree.fromstring(data) for name, data in members.items()}
    assert roots["moodle_backup.xml"].findtext(".//activity/title") == "＜a> & b"


def stored_gap(child):
    tolerances = {
        r.findtext("answer"): r.findtext("tolerance") for r in child.iter("numerical_record")
    }
    alternatives = []
    for answer in child.findall("*/answers/answer"):
        tolerance = f":{tolerances[answer.get('id')]}" if tolerances else ""
        text = answer.findtext("answertext") + tolerance
        alternatives.append((float(answer.findtext("fraction")), text, answer.findtext("feedback")))
    return int(child.findtext("defaultmark")), alternatives


def test_restored_questions_are_what_importing_the_xml_would_make(tmp_path):
    done = export(tmp_path, T_COLUMN + PINNED_BAR, AWKWARD)
    stored = {q.get("id"): q for q in done.backup("questions.xml").findall(".//questions/question")}
    parents = [question for question in stored.values() if question.findtext("parent") == "0"]
    assert len(parents) == 4
    for parent, (_, imported) in zip(parents, done.questions(), strict=True):
        children = [stored[id] for id in parent.findtext(".//sequence").split(",")]
        sources = {str(n): child.findtext("questiontext") for n, child in enumerate(children, 1)}
        pieces = re.split(r"\{#(\d+)\}", parent.findtext("questiontext"))
        text = "".join(sources[piece] if at % 2 else piece for at, piece in enumerate(pieces))
        assert text == imported.findtext("questiontext/text")
        assert parent.findtext("generalfeedback") == imported.findtext("generalfeedback/text")
        assert {child.findtext("parent") for child in children} == {parent.get("id")}
        assert [stored_gap(child) for child in children] == read_gaps(text)


def test_figures_are_stored_under_their_hash_for_the_right_question(tmp_path):
    done = export(tmp_path, T_COLUMN)
    members, stored = done.members(), {}
    entries = done.backup("questions.xml").iter("question_bank_entry")
    codes = {entry.find(".//question").get("id"): entry.findtext("idnumber") for entry in entries}
    for file in done.backup("files.xml"):
        sha1 = file.findtext("contenthash")
        svg = members[f"files/{sha1[:2]}/{sha1}"]
        assert (hashlib.sha1(svg).hexdigest(), len(svg)) == (sha1, int(file.findtext("filesize")))
        place = codes[file.findtext("itemid")], file.findtext("filearea"), file.findtext("filename")
        stored[place] = svg
    assert len(stored) == 9  # Three variants: the question, a free body and the stresses.
    assert stored == {
        (question.findtext("idnumber"), field.tag, file.get("name")): b64decode(file.text)
        for _, question in done.questions()
        for field in question
        for file in field.iter("file")
    }


def titles_drawn_by(slot, categories):
    draw = json.loads(slot.findtext(".//filtercondition"))
    id = str(draw["questioncategoryid"])
    return {
        question.findtext("name")[:-9]
        for category in categories
        if category.get("id") == id
        for question in category.findall(".//questions/question")
    }


def test_slots_carry_the_points_and_never_share_a_problem(tmp_path):
    group = 'from = ["t-section-column", "open-link-chain", "c-clamp"]\nchoose = 2\npoints = 2.5\n'
    done = export(tmp_path, f"[moodle]\nvariants = 2\n{PINNED_BAR}[[problem]]\n{group}")
    slots, categories = list(done.quiz().iter("question_instance")), done.backup("questions.xml")
    assert [float(slot.findtext("maxmark")) for slot in slots] == [10, 2.5, 2.5]
    assert numbers(done.quiz(), "sumgrades", "grade") == [15, 15]
    bar, column, chain, clamp = (entry.title for entry in done.key.entries)
    assert [titles_drawn_by(slot, categories) for slot in slots] == [
        {bar},
        {column, clamp},
        {chain},
    ]


def test_homework_has_the_dates_and_attempts_and_hides_solutions_until_it_closes(tmp_path):
    schedule = DEADLINE + "opens = 2029-12-31T10:00:00Z\nattempts = 3\n"
    done = export(tmp_path, f'{schedule}[marking]\nrepeats = "best"\n{PINNED_BAR}')
    quiz = done.quiz()
    assert numbers(quiz, "timeopen", "timeclose") == [1893492000 - 86400, 1893492000]
    assert numbers(quiz, "attempts_number", "grademethod", "canredoquestions") == [3, 1, 0]
    assert quiz.findtext("preferredbehaviour") == "deferredfeedback"
    assert numbers(quiz, "reviewgeneralfeedback", "reviewrightanswer") == [ONCE_CLOSED] * 2
    assert numbers(quiz, "reviewmarks", "reviewspecificfeedback") == [ONCE_SUBMITTED] * 2
    assert moodle_warnings(done.key, done.assignment, 1_999_999) == []


def test_by_default_there_is_one_attempt_and_no_date(tmp_path):
    quiz = export(tmp_path).quiz()
    assert numbers(quiz, "attempts_number", "timeopen", "timeclose") == [1, 0, 0]
    assert numbers(quiz, "reviewrightanswer") == [ONCE_CLOSED]


def test_deferred_feedback_shows_nothing_until_the_deadline(tmp_path):
    quiz = export(tmp_path, f'{DEADLINE}feedback = "deferred"\n{PINNED_BAR}').quiz()
    shown = numbers(quiz, "reviewmarks", "reviewcorrectness", "reviewspecificfeedback")
    assert shown == [ONCE_CLOSED] * 3


def test_practice_shows_everything_at_once_and_never_runs_out(tmp_path):
    toml = f'{DEADLINE}attempts = 2\n[moodle]\nmode = "practice"\n{PINNED_BAR}'
    quiz = export(tmp_path, toml).quiz()
    assert quiz.findtext("preferredbehaviour") == "immediatefeedback"
    assert numbers(quiz, "attempts_number", "canredoquestions") == [0, 1]
    assert (
        numbers(quiz, "reviewmarks", "reviewgeneralfeedback", "reviewrightanswer") == [ALWAYS] * 3
    )


@pytest.mark.parametrize(
    ("setting", "review", "warned"),
    [
        ("solutions = 2029-12-31T00:00:00Z", ONCE_CLOSED, []),
        ("solutions = 2030-01-08T00:00:00Z", NEVER, ["hides them"]),
        ("extensions = { s1 = 2030-01-08T00:00:00Z }", NEVER, ["Overrides", "hides them"]),
    ],
)
def test_solutions_never_open_sooner_than_the_assignment_says(tmp_path, setting, review, warned):
    done = export(tmp_path, f"{DEADLINE}{setting}\n{PINNED_BAR}", people=[Person("s1", "A", "")])
    assert numbers(done.quiz(), "reviewgeneralfeedback", "reviewrightanswer") == [review] * 2
    warnings = moodle_warnings(done.key, done.assignment, 1000)
    assert all(words in warning for words, warning in zip(warned, warnings, strict=True))


def test_a_backup_over_the_usual_upload_limit_gets_a_warning(tmp_path):
    done = export(tmp_path)
    (warning,) = moodle_warnings(done.key, done.assignment, 2_340_000)
    assert "2.3 MB" in warning
