"""The desk holds keys and marks. Every request here goes to a desk that the test has started."""

import socket
from contextlib import suppress
from urllib.parse import urlsplit

import pytest

from exgen.desk import app
from exgen.desk.server import run_desk
from tests.desk.driving import CHAIN, ORIGIN, PORT, ROSTER, SECRET, running

PAGES = ("", "hand-out", "answers", "marks", "grid", "sheet?draw=0", "sheets.zip")


def marking_code(tmp_path):
    """A problem's definition that only leaves a file behind, and that file."""
    trace = tmp_path / "it-ran"
    return f"open({str(trace)!r}, 'w').close()\n", trace


def link(path, target):
    with suppress(OSError):
        path.symlink_to(target, target.is_dir())
    if not path.is_symlink():  # Wine reports success, and makes none.
        pytest.skip("This account may not make symbolic links.")


def visit_everything(lecturer):
    """Returns all that the desk said."""
    paths = ["", "class", "problems", "totals", *(f"a/hw1/{page}" for page in PAGES)]
    said = [lecturer.client.get(f"/{SECRET}/{path}").text for path in paths]
    for action in ("build", "mail-merge", "solutions", "mark"):
        said.append(str(lecturer.post(f"a/hw1/{action}")))
    return "".join(said)


def test_it_listens_on_loopback_alone(tmp_path, monkeypatch):
    listeners, create_server = [], socket.create_server

    def recorded(address):
        listeners.append(create_server(address))
        return listeners[-1]

    def announce(address):
        raise InterruptedError(address)

    monkeypatch.setattr(socket, "create_server", recorded)
    with pytest.raises(InterruptedError) as stopped:
        run_desk(tmp_path, 0, announce)
    (listener,) = listeners
    with listener:
        assert listener.getsockname() == ("127.0.0.1", urlsplit(str(stopped.value)).port)


def test_each_run_has_a_long_secret_of_its_own(tmp_path):
    with running(tmp_path) as (_, one), running(tmp_path) as (_, other):
        secrets = {urlsplit(address).path.strip("/") for address in (one, other)}
    assert [len(secret) for secret in secrets] == [32, 32]


def test_every_address_needs_the_secret(lecturer):
    paths = [route.path for module in (*app._PAGES, app.files) for route in module.routes.listed]
    assert len(paths) > 40
    for path in paths:
        for start in ("", "/the-secre", f"/{SECRET}x", "/thé"):
            for method in ("GET", "POST"):
                address = start + path.replace("{name}", "hw1")
                response = lecturer.client.request(method, address, headers={"origin": ORIGIN})
                assert (response.status_code, SECRET in response.text) == (403, False), address


@pytest.mark.parametrize(
    ("host", "status"),
    [
        (f"localhost:{PORT}", 200),
        (f"desk.example:{PORT}", 403),
        (f"127.0.0.1.example:{PORT}", 403),
        ("127.0.0.1:1", 403),
        ("", 403),
    ],
)
def test_only_its_own_host_name_is_answered(lecturer, host, status):
    assert lecturer.client.get(f"/{SECRET}/", headers={"host": host}).status_code == status


@pytest.mark.parametrize("origin", [None, "null", "http://desk.example", "http://127.0.0.1:1"])
def test_only_its_own_pages_may_act(lecturer, origin):
    headers = {"origin": origin} if origin else {}
    response = lecturer.client.post(f"/{SECRET}/new", data={"title": "New"}, headers=headers)
    assert response.status_code == 403
    assert not (lecturer.course / "new.toml").exists()
    assert lecturer.client.get(f"/{SECRET}/", headers=headers).status_code == (
        403 if origin else 200
    )


def test_pages_keep_the_address_and_their_frame_to_themselves(lecturer):
    headers = lecturer.get("").headers
    assert (headers["referrer-policy"], headers["cache-control"]) == ("no-referrer", "no-store")
    assert "frame-ancestors 'none'" in headers["content-security-policy"]


def test_no_address_reaches_outside_the_course(built, tmp_path):
    outside = tmp_path / "private.csv"
    outside.write_text("student_id,name\n1,Not Yours\n", encoding="utf-8")
    link(built.course / "linked.csv", outside)
    link(built.course / "up", tmp_path)
    assert "Ana Sample" in built.get("file/roster.csv").text
    for path in (
        *("file/%2e%2e/private.csv", "file/hw1/..%2f..%2fprivate.csv", "file/..%5cprivate.csv"),
        *(f"file/{outside.as_posix()}", "file/linked.csv", "file/up/private.csv", "file/a%00.csv"),
        *("class/reading?list=../../private.csv", "static/..%2f..%2fpyproject.toml", "a/%2e%2e/"),
    ):
        response = built.client.get(f"/{SECRET}/{path}")
        assert response.status_code in (400, 404), path
        assert "Not Yours" not in response.text


@pytest.mark.parametrize(
    "name", ["hw1", "hw1/students", "hw1/.exgen", "hw1/handed-in", "hw1/handout", "class-lists"]
)
def test_nothing_is_written_through_a_linked_folder(lecturer, tmp_path, name):
    (outside := tmp_path / "outside").mkdir()
    (lecturer.course / name).parent.mkdir(exist_ok=True)
    link(lecturer.course / name, outside)
    said = visit_everything(lecturer) + str(lecturer.drop("class/drop", "a.csv", ROSTER))
    assert "leads out of the course folder" in said
    assert list(outside.iterdir()) == []


@pytest.mark.parametrize("name", ["roster.csv", "hw1.toml"])
def test_nothing_is_read_through_a_linked_file(lecturer, tmp_path, name):
    outside = tmp_path / name
    outside.write_text(lecturer.text(name).replace("Ana", "Hidden").replace("Chains", "Hidden"))
    (lecturer.course / name).unlink()
    link(lecturer.course / name, outside)
    said = visit_everything(lecturer)
    assert "leads out of the course folder" in said
    assert "Hidden" not in said


def test_totals_are_not_written_through_a_link(built, tmp_path):
    built.do("a/hw1/cell", id="s1", part="1a", value="1")
    built.do("a/hw1/mark")
    (outside := tmp_path / "outside").mkdir()
    link(built.course / "gradebooks", outside)
    assert "leads out" in built.post("totals/write")["error"]
    assert list(outside.iterdir()) == []


@pytest.mark.parametrize(
    "settings",
    [
        '[[problem]]\npath = "../theirs"',
        '[[problem]]\nid = "..\\\\theirs"',
        '[[problem]]\nfrom = ["c-clamp", { path = "../theirs" }]',
        '[[problem]]\nfrom = ["../theirs"]',
        'banks = [".."]\n[[problem]]\nid = "c-clamp"',
        'banks = "problems"\n[[problem]]\nid = "c-clamp"',
        '[[problem]]\npath = "problems/linked"',
        '[[problem]]\npath = "class-lists"',
        'banks = ["hw1"]\n[[problem]]\npath = "hw1/handed-in"',
        'resit_of = "../theirs"\n[[problem]]\nid = "c-clamp"',
        '[sheet]\nlogo = "../theirs/logo.png"\n[[problem]]\nid = "c-clamp"',
    ],
)
def test_an_assignment_cannot_lead_outside_or_to_uploads(lecturer, tmp_path, settings):
    code, trace = marking_code(tmp_path)
    for folder in ("../theirs", "class-lists", "hw1/handed-in"):
        lecturer.write(f"{folder}/problem.py", code)
    (lecturer.course / "problems").mkdir()
    link(lecturer.course / "problems/linked", tmp_path / "theirs")
    lecturer.write("hw1.toml", settings)
    visit_everything(lecturer)
    error = lecturer.post("a/hw1/build")["error"]
    assert "leads out of the course" in error or "never run" in error
    assert not trace.exists()


def test_an_upload_is_only_ever_a_table_in_the_course(built, tmp_path):
    code, _ = marking_code(tmp_path)
    before = set(tmp_path.rglob("*"))
    for path in ("class/drop", "a/hw1/drop", "a/hw1/worksheet"):
        for name in ("problem.py", "../problems/x/problem.py", "hw9.toml", "a.csv/problem.py"):
            assert "is not a table" in built.drop(path, name, code)["error"]
    assert set(tmp_path.rglob("*")) == before
    built.drop("class/drop", "..\\../CON:x.csv", ROSTER)
    folder = built.course / "class-lists"
    assert set(tmp_path.rglob("*")) - before == {folder, folder / "001 CON x.csv"}


@pytest.mark.parametrize(
    "setting",
    ["banks", "problem.1.path", "problem.1.id", "problem.1.from", "sheet.logo", "resit_of"],
)
def test_no_form_names_a_file(lecturer, setting):
    assert "does not set" in lecturer.set("hw1", setting, "class-lists")["error"]
    assert "on offer" in lecturer.post("a/hw1/add", problem="class-lists/")["error"]
    assert lecturer.text("hw1.toml") == CHAIN


def test_a_statement_is_text_and_cannot_reach_python(lecturer):
    lecturer.set("hw1", "problem.1.statement", "{{ d.__class__.__name__ }}")
    assert "is unsafe" in lecturer.get("a/hw1/sheet?draw=0").json()["error"]
    assert "is unsafe" in lecturer.post("a/hw1/build")["error"]


def test_a_huge_form_is_refused(lecturer):
    assert "larger than the limit" in lecturer.post("new", title="x" * 1_100_000)["error"]
