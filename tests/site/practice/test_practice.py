import json
import re
from datetime import timedelta
from urllib.parse import urljoin
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from starlette.testclient import TestClient

from exgen.cli import main
from exgen.model.banks.loading import Bank
from exgen.site.app import create_app
from exgen.site.web.rendering import environment
from tests.own_problems import own_problem, write_problem
from tests.site.homework import (
    AFTER,
    BAR,
    DEADLINE,
    Homework,
    bar_answers,
    expected_status,
    text_of,
)

PAGE = "/p/bar/si/5"


@pytest.fixture
def site(tmp_path):
    with TestClient(create_app([own_problem(tmp_path, BAR)])) as client:
        yield client


def givens(text):
    return tuple(
        map(float, re.search(r"A bar ([\d.]+)\smm across carries P = ([\d.]+)", text).groups())
    )


def suggested(page):
    return [id for id, *_ in json.loads(re.search("data-problems='(.*?)'", page.text)[1])]


def test_problems_come_by_topic_in_teaching_order_and_then_by_level(tmp_path):
    settings = {
        "a": '["axial"]',
        "b": '["columns"]',
        "c": '["torsion"], level=3',
        "d": '["torsion"], level=1',
    }
    problems = [
        own_problem(tmp_path / id, BAR.replace('"bar"', f'"{id}"').replace('["axial"]', setting))
        for id, setting in settings.items()
    ]
    with TestClient(create_app(problems)) as site:
        front = site.get("/")
        assert suggested(front) == suggested(site.get("/p/a/si/1")) == ["d", "c", "b", "a"]
    listed = re.sub(r"Short note \(\w+\) ", "", text_of(front))
    assert "Torsion Bar Introductory Bar Challenging Columns Bar Standard Axial" in listed


def test_an_address_keeps_its_variant_and_new_numbers_change_it(site, tmp_path):
    with TestClient(create_app([own_problem(tmp_path, BAR)])) as restarted:
        assert restarted.get(PAGE).text == site.get(PAGE).text
    assert len({str(site.get("/p/bar").url) for _ in range(3)}) > 1
    assert " kip" in text_of(site.get("/p/bar/us/5"))


def test_checks_name_the_mistake_and_follow_it_through(site):
    d, P = givens(text_of(site.get(PAGE)))
    assert site.post(PAGE, data=bar_answers(d, P)).text.count("Correct.") == 3
    page = site.post(PAGE, data=bar_answers(d, P, area_factor=4))
    assert "The diameter was used as the radius." in page.text
    assert "Right for your earlier value" in page.text
    assert "Read as 500 kPa" in text_of(site.post(PAGE, data={"b": "5e2kpa"}))


def test_the_solution_comes_only_on_request(site):
    page = site.get(PAGE)
    stress = bar_answers(*givens(text_of(page)))["b"].lstrip("-")
    assert "Hint" in page.text
    assert stress not in page.text
    assert stress in site.post(PAGE, data={"action": "solution"}).text


@pytest.mark.parametrize(
    "path", ["/p/baz", "/p/bar/cgs/1", "/p/bar/si/0", "/p/bar/si/1234567", "/static/base.html"]
)
def test_an_unknown_address_is_explained(site, path):
    page = site.get(path)
    assert (page.status_code, "There is no such" in page.text) == (404, True)


def test_every_address_stays_under_a_proxys_prefix(homework):
    paths = ["/", "/p/bar", "/p/bar/us", "/p/bar/us/5", "/no/such/page", homework.path("ann")]
    with homework.client() as site:
        for path in [*paths, homework.lecturer, homework.lecturer.rstrip("/")]:
            reply = site.get(path, follow_redirects=False)
            links = re.findall(r'(?:href|src|action)="([^"]*)"', reply.text)
            for link in links or [reply.headers["location"]]:
                outside = urljoin(f"https://example.edu/mech{path}", link)
                assert outside.startswith("https://example.edu/mech/")
                inside = outside.removeprefix("https://example.edu/mech")
                is_same_page = link.startswith("?language=")
                expected = reply.status_code if is_same_page else expected_status(inside)
                assert site.get(inside).status_code == expected, (path, link)


def test_the_whole_bank_has_thumbnails_and_pages_under_150_kB():
    with TestClient(create_app(list(Bank()))) as site:
        assets = ("site.css", "tutor.css", "diagram.css", "site.js", "practice.js", "diagram.js")
        shared = sum(len(site.get(f"/static/{name}").content) for name in assets)
        front = site.get("/")
        assert len(front.content) + shared < 150_000
        for id in Bank().ids:
            thumbnail = site.get(re.search(f'href="./p/{id}".*? src="(.*?)"', front.text)[1])
            assert ElementTree.fromstring(thumbnail.text).findall(".//{*}path"), id
            for units in ("si", "us"):
                page = site.post(f"/p/{id}/{units}/1", data={"action": "solution"})
                assert page.status_code == 200
                assert len(page.content) + shared < 150_000, id


@pytest.mark.parametrize(
    ("latex", "pieces"),
    [
        ("= a + b - c", 3),
        ("= -a", 1),
        (r"= \frac{a + b}{c} - (d + e)\,\left[f - g\right]", 2),
    ],
)
def test_an_equation_can_wrap_only_between_its_terms(latex, pieces):
    assert environment().filters["equation"](latex).count("<math") == pieces


def shown_in_practice(site, id="bar", numbers=range(1, 61)):
    replies = (site.get(f"/p/{id}/si/{n}", follow_redirects=False) for n in numbers)
    return {givens(text_of(reply)) for reply in replies if reply.status_code == 200}


def issued_diameters(homework):
    sheets = [variant for student in homework.key.students for variant in student.variants]
    pools = [variant for pool in homework.key.pools.values() for variant in pool]
    return {variant.inputs["d"] for variant in sheets + pools}


def test_practice_shares_no_answer_with_any_use_until_solutions_open(tmp_path):
    homework = Homework(tmp_path, problems='[[problem]]\npath = "bar"\n' * 2)
    with homework.client() as site:
        # The area rests on d alone, so another P is not enough.
        diameters = {d for d, _ in shown_in_practice(site)}
        assert diameters
        assert not diameters & issued_diameters(homework)
        homework.now = AFTER
        assert {d for d, _ in shown_in_practice(site)} & issued_diameters(homework)


@pytest.mark.parametrize(
    "rule",
    [
        'extensions = { bob = "2030-03-20 17:00" }',
        'extensions = { bob = "2030-03-20 17:00" }\nsolutions = "2030-03-16"',
        'late = "accept"\nlate_days = 5',
    ],
)
def test_practice_shares_no_answer_while_anyone_can_still_hand_in(tmp_path, rule):
    homework = Homework(tmp_path, f"{DEADLINE}{rule}\n")
    with homework.client() as site:
        homework.now = AFTER + timedelta(days=5, seconds=-1)
        assert not {d for d, _ in shown_in_practice(site)} & issued_diameters(homework)
        homework.now = AFTER + timedelta(days=5)
        assert {d for d, _ in shown_in_practice(site)} & issued_diameters(homework)


def test_the_original_of_a_copied_problem_is_guarded_too(homework, tmp_path):
    original = own_problem(tmp_path / "other", BAR.replace('"bar"', '"rod"'))
    with homework.client(problems=[original]) as site:
        diameters = {d for d, _ in shown_in_practice(site, "rod")}
    assert diameters
    assert not diameters & issued_diameters(homework)


def test_a_choice_is_guarded_by_the_values_that_decide_it(tmp_path):
    few = BAR.replace("20, 40, 1", "20, 40, 10").replace("5, 60, 1", "10, 50, 20")
    homework = Homework(tmp_path, source=few, problems='[[problem]]\npath="bar"\nparts=["safe"]\n')
    issued = {(v.inputs["d"], v.inputs["P"]) for v in map(homework.variant, ("ann", "bob"))}
    with homework.client() as site:
        shown = shown_in_practice(site)
    assert shown
    assert not shown & issued


def test_a_class_that_takes_every_diameter_leaves_practice_open_on_others(tmp_path):
    homework = Homework(
        tmp_path,
        students=[f"s{n}" for n in range(8)],
        source=BAR.replace("20, 40, 1", "20, 40, 10"),
    )
    assert issued_diameters(homework) == {20, 30, 40}
    with homework.client() as site:
        assert {d for d, _ in shown_in_practice(site, numbers=range(1, 21))} == {25, 35}


def test_an_answer_that_is_the_same_for_everyone_is_not_shown(tmp_path):
    homework = Homework(tmp_path, source=BAR.replace("20, 40, 1", "20, 20, 1"))
    with homework.client() as site:
        assert {d for d, _ in shown_in_practice(site, numbers=range(1, 6))} == {20.8}


def test_numbers_that_have_changed_under_a_page_are_not_marked(site):
    assert site.post(PAGE, data={"code": "ABCD2345", "a": "1"}).status_code == 409


def test_a_problem_whose_every_variant_would_tell_is_closed(tmp_path):
    only = BAR.replace("20, 40, 1", "20, 20, 1").replace("5, 60, 1", "9, 9, 1")
    only += 'problem.require((d < quantity("20.1 mm")) & (P < quantity("9.1 kN")), "in stock")'
    homework = Homework(tmp_path, source=only)
    with homework.client() as site:
        page = site.get(PAGE)
        assert (page.status_code, "closed for practice" in page.text) == (403, True)
        assert site.post(PAGE, data={"action": "solution"}).status_code == 409
        front = site.get("/")
    assert "Closed while the homework runs" in front.text
    assert suggested(front) == []


def practise(tmp_path, *lines):
    arguments = ["practice", str(write_problem(tmp_path, BAR)), "--seed", "5"]
    result = CliRunner().invoke(main, arguments, input="".join(f"{line}\n" for line in lines))
    assert result.exit_code == 0, result.output
    return " ".join(result.stdout.split())


def test_the_terminal_runs_the_same_loop_on_the_same_variant(site, tmp_path):
    d, P = givens(text_of(site.get(PAGE)))
    assert givens(practise(tmp_path)) == (d, P)
    output = practise(tmp_path, "abc", "hint", "hint", *bar_answers(d, P).values(), "quit")
    assert "does not start with a number" in output
    assert "Area: A = " in output
    assert "3 of 3 correct" in output
    assert output.endswith("Solved: 1.")


def test_the_terminal_carries_a_wrong_value_and_shows_the_solution(site, tmp_path):
    d, P = givens(text_of(site.get(PAGE)))
    slipped = bar_answers(d, P, area_factor=1.2)
    output = practise(tmp_path, slipped["a"], "skip", slipped["b"], "solution", "")
    assert "follows correctly from your answer to (a)" in output
    assert bar_answers(d, P)["b"].lstrip("-") + " MPa" in output
    assert output.count("bar, variant") == 2
    assert output.endswith("Solved: 0.")
