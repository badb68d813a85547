import pytest
from starlette.testclient import TestClient

from exgen.site.app import create_app
from exgen.site.web.boxes import Finding
from exgen.site.web.rendering import FOLDER, macro, stencilled


@pytest.fixture
def site():
    with TestClient(create_app([])) as client:
        yield client


@pytest.mark.parametrize(("accepted", "used"), [("gzip, br", "gzip"), ("identity", None)])
def test_a_long_reply_is_compressed_for_those_who_ask(site, accepted, used):
    reply = site.get("/static/site.css", headers={"Accept-Encoding": accepted})
    assert reply.content == (FOLDER / "site.css").read_bytes()
    assert (reply.headers.get("content-encoding"), reply.headers["vary"]) == (
        used,
        "Accept-Encoding",
    )
    assert int(reply.headers["content-length"]) == reply.num_bytes_downloaded


def test_a_wrong_method_is_told_the_right_ones(site):
    reply = site.post("/static/site.css")
    assert (reply.status_code, reply.headers["allow"]) == (405, "GET, HEAD")


def test_an_unforeseen_error_gets_a_safe_page_and_reaches_the_server(monkeypatch):
    monkeypatch.setattr("exgen.site.app.asset", lambda _: 1 / 0)
    reply = TestClient(create_app([]), raise_server_exceptions=False).get("/static/site.css")
    assert (reply.status_code, reply.headers["cache-control"]) == (500, "no-store")
    assert "division" not in reply.text
    with pytest.raises(ZeroDivisionError):
        TestClient(create_app([])).get("/static/site.css")


@pytest.mark.parametrize("texts", [("", ""), ("<b>{1}", ""), ("1", '"{0}" & \\1')])
def test_a_stencil_gives_what_its_macro_would(texts):
    shared = ("a", Finding("wrong", 0, "", None, "<i>{0} {x} }{"))
    whole = str(macro("boxes.html", "checked")(*shared, *texts))
    assert stencilled("boxes.html", "checked", shared, *texts) == whole.replace("&#34;", "&quot;")
