"""Every staff address, tried by all who must not get in. The addresses come from the routes."""

import re

import pytest

from exgen.storage.links import Links
from tests.department.server import URL, Browser, running_server

FOR_ASSISTANTS = {
    *("GET /", "GET /job", "POST /job/stop", "GET /static/{asset:path}", "POST /sign-out"),
    *(f"GET /a/{{name}}/{page}" for page in ("hand-out", "marks", "report", "student", "solution")),
    *(f"POST /a/{{name}}/{action}" for action in ("mark", "settle", "extend")),
    *(f"GET /a/{{name}}/{page}" for page in ("scans", "scans/picture", "review")),
    "POST /a/{name}/review/confirm",
    *("GET /site", "GET /site/", "POST /site/", "GET /site/{homework}", "GET /site/{homework}/"),
    *(f"GET /site/{{homework}}/{page}" for page in ("report", "student", "{name}")),
    "POST /site/{homework}/student",
}
"""To open an address to assistants, mark its route and add it here."""
ONLY_ON_A_LAPTOP = {
    *("POST /close", "POST /shortcut", "POST /show-folder", "POST /next-term/copy"),
    *("GET /network", "GET /network/links", "POST /network/start", "POST /network/stop"),
}
EXAMPLES = {"asset": "desk.css", "file": "roster.csv", "bundle": "sheets"}
REFUSED_BY_ROLE = "only for the lecturers"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with running_server(tmp_path_factory.mktemp("server")) as server:
        server.lecturer = server.built_course("mechanics")
        server.hand_in("mechanics", "s1")
        server.lecturer.do("a/hw1/mark", feedback="none")
        yield server


def addresses(routes):
    """Each method and route, with a path that fits it."""
    return [
        (
            method,
            route.path,
            re.sub(r"\{(\w+).*?\}", lambda m: EXAMPLES.get(m[1], "hw1"), route.path),
        )
        for route in routes
        for method in route.methods - {"HEAD"}
    ]


def desk_addresses(server):
    folder = server.department.course("mechanics")
    found = addresses(server.client.portal.call(server.staff_app.desks.get, folder).routes)
    assert len(found) > 70
    return [(method, route, f"/mechanics/desk{path}?id=s1") for method, route, path in found]


def with_every_cookie_name(browser, server):
    """As someone would who renames their cookie."""
    (token,) = browser.cookies.values()
    ids = [course.id for course in server.department.courses()]
    browser.cookies = {f"__Host-exgen-staff-{id}": token for id in (*ids, "admin")}
    return browser


def student(server):
    browser = Browser(server)
    browser.get(server.student_path("mechanics", "s1"))
    browser.cookies = {"": Links(server.root / "mechanics").student_token("s1")}
    return with_every_cookie_name(browser, server)


def removed_assistant(server):
    browser = server.lecturer.invite("Removed")
    browser.get("a/hw1/marks")
    server.lecturer.do("staff/remove", member=server.member_id("mechanics", "Removed"))
    return with_every_cookie_name(browser, server)


def other_lecturer(server):
    return with_every_cookie_name(server.new_course("statics", "Other"), server)


def files_of(server):
    paths = (server.root / "mechanics").rglob("*")
    return {p: p.read_bytes() for p in paths if p.suffix in (".toml", ".pdf", ".xlsx")}


@pytest.mark.parametrize("person", [Browser, student, removed_assistant, other_lecturer])
def test_no_staff_address_opens_to_an_outsider(server, person):
    browser, before = person(server), files_of(server)
    for method, route, path in (
        *desk_addresses(server),
        *addresses(server.staff_app.administration.routes),
    ):
        response = browser.request(method, path)
        assert (response.status_code, "not signed in" in response.text) == (403, True), route
    assert files_of(server) == before


def test_an_administrator_opens_no_desk_and_a_lecturer_no_administration(server):
    for browser, tried in (
        (server.administrator, desk_addresses(server)),
        (server.lecturer, addresses(server.staff_app.administration.routes)),
    ):
        with_every_cookie_name(copy := Browser(server).copy_of(browser), server)
        assert {copy.request(method, path).status_code for method, _, path in tried} == {403}


def test_an_assistant_has_only_the_listed_addresses(server):
    browser, opened = server.lecturer.invite("Asha"), set()
    tried = sorted(desk_addresses(server), key=lambda each: each[1] == "/sign-out")
    for method, route, path in tried:
        response = browser.request(method, path)
        assert response.status_code < 500 and "not signed in" not in response.text, route
        if not (response.status_code == 403 and REFUSED_BY_ROLE in response.text):
            opened.add(f"{method} {route}")
        while server.lecturer.get("job").json().get("is_running"):
            pass
    assert opened == FOR_ASSISTANTS


def test_a_lecturer_opens_every_page_and_nothing_of_a_laptop(server):
    for method, route, path in desk_addresses(server):
        is_for_laptop = f"{method} {route}" in ONLY_ON_A_LAPTOP
        if method == "GET" or is_for_laptop:
            status = server.lecturer.request(method, path).status_code
            assert status not in (500, 503) and (status == 403) == is_for_laptop, route


@pytest.mark.parametrize(
    "headers",
    [
        {},
        {"origin": "null"},
        {"origin": "https://other.example.edu"},
        {"origin": URL, "sec-fetch-site": "same-site"},
        {"sec-fetch-site": "cross-site"},
    ],
)
def test_no_change_is_taken_from_another_sites_page(server, headers):
    for browser, tried in (
        (server.lecturer, desk_addresses(server)),
        (server.administrator, addresses(server.staff_app.administration.routes)),
    ):
        for path in (path for method, _, path in tried if method == "POST"):
            response = browser.request("POST", path, headers)
            assert (response.status_code, "own pages" in response.text) == (403, True), path


def test_an_assistant_is_shown_no_students_link_and_no_button_that_is_refused(server):
    browser, token = server.lecturer.invite("Bea"), server.student_path("mechanics", "s1")[:-4]
    assert token in server.lecturer.get("site/hw1/student?id=s1").text
    assert token not in browser.get("site/hw1/student?id=s1").text
    form = {"action": "link", "replaced": "0"}
    assert browser.request("POST", "site/hw1/student?id=s1", data=form).status_code == 403
    for page in ("", "a/hw1/hand-out", "a/hw1/marks", "a/hw1/student?id=s1"):
        for link in re.findall(r'<a [^>]*href="(/[^"]*)"', browser.get(page).text):
            assert "solution" in link or browser.request("GET", link).status_code == 200, link
