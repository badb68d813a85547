import math
import re

import pytest
from starlette.testclient import TestClient

from exgen.model.banks.loading import Bank
from exgen.site.app import create_app
from exgen.site.web.rendering import FOLDER
from exgen.site.web.script_sentences import SCRIPT_SENTENCES
from tests.own_problems import own_problem
from tests.site.homework import BAR, bar_answers, text_of
from tests.site.practice.test_practice import PAGE, givens

LEVELS = BAR.replace(
    "allowed =",
    'if problem.case("level", ["1"], also=["2"]) == "2":\n'
    '    problem.ask("half", sigma / 2, "MPa", "Half the stress")\nallowed =',
)


@pytest.fixture
def site(tmp_path):
    with TestClient(create_app([own_problem(tmp_path, LEVELS)])) as client:
        yield client


def test_steps_are_checked_or_shown_and_end_with_new_numbers(site):
    d, P = givens(text_of(site.get(PAGE)))
    right, steps = bar_answers(d, P), f"{PAGE}?view=steps"
    assert "Step 1 of 3" in text_of(site.get(steps))
    wrong = text_of(site.post(steps, data={"a": math.pi * d**2 / 1000}))
    assert "Step 1 of 3" in wrong
    assert "The diameter was used as the radius." in wrong
    second = site.post(steps, data={"a": right["a"]})
    assert "Step 1 is correct" in second.text
    assert right["b"].lstrip("-") not in second.text
    third = site.post(str(second.url), data={"action": "reveal"})
    assert right["b"].lstrip("-") in third.text
    end = site.post(str(third.url), data={"c": right["c"]})
    assert re.search('href="../../../p/bar/si">Try new numbers unaided', end.text)
    assert site.get(f"{steps}&at=5").status_code == 404


def test_hints_come_one_at_a_time_and_stay_without_javascript(site):
    first = site.post(PAGE, data={"hint": "b:1", "a": "7"})
    assert "force shared evenly" in first.text
    assert "In symbols" not in first.text
    assert 'value="7"' in first.text
    assert "force shared evenly" in site.post(PAGE, data={"hints-b": "1"}).text
    last = site.post(PAGE, data={"hint": "b:4"}, headers={"X-Update": "1"})
    assert "With your numbers" in last.text
    assert "Next hint" not in last.text


def test_a_wrong_answer_leads_to_the_search_for_the_mistake(site):
    d, P = givens(text_of(site.get(PAGE)))
    assert "Find my mistake" not in site.post(PAGE, data=bar_answers(d, P)).text
    slipped = bar_answers(d, P, area_factor=4)
    assert site.post(PAGE, data=slipped).text.count("Find my mistake") == 1
    found = text_of(site.post(f"{PAGE}?view=mistake", data=slipped))
    assert "Your first wrong value (a) Area" in found
    assert "No mistake so far" in site.post(f"{PAGE}?view=mistake", data=bar_answers(d, P)).text


def test_a_level_is_offered_and_kept(site):
    assert "Half the stress" not in site.get(PAGE).text
    assert "p/bar/si?case-level=2" in site.get(PAGE).text
    page = site.get("/p/bar/si?case-level=2")
    assert "Half the stress" in page.text
    assert "?case-level=2&amp;view=steps" in page.text
    assert "Half the stress" not in site.get("/p/bar/si?case-level=9&case-x=1").text


def test_a_topic_has_a_note_and_the_heaviest_pages_are_under_150_kB():
    ids = ["hinged-beam", "built-up-section", "stepped-shaft"]
    with TestClient(create_app([Bank().by_id(id) for id in ids])) as site:
        assert "./notes/torsion" in site.get("/").text
        assert "Classic errors" in site.get("/notes/torsion").text
        assert site.get("/notes/cookery").status_code == 404
        shared = sum(f.stat().st_size for end in ("js", "css") for f in FOLDER.glob(f"*.{end}"))
        hints = {f"hints-{letter}": "4" for letter in "abcdefghij"}
        for id in ids:
            for query in ("", "?view=mistake", "?view=steps&at=5"):
                page = site.post(f"/p/{id}/si/1{query}", data=hints)
                assert page.status_code == 200
                assert len(page.content) + shared < 150_000, (id, query)


def test_every_sentence_of_the_scripts_is_used():
    scripts = "".join((FOLDER / name).read_text("utf-8") for name in ("site.js", "practice.js"))
    assert [id for id in SCRIPT_SENTENCES if f'"{id}"' not in scripts] == []
    assert set(re.findall(r'\b(?:say|paragraph)\("([^"]+)"', scripts)) <= SCRIPT_SENTENCES.keys()
