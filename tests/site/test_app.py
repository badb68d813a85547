import pytest
from starlette.testclient import TestClient

from exgen.site.app import create_app
from exgen.site.web.rendering import FOLDER


@pytest.fixture
def site():
    with TestClient(create_app([])) as client:
        yield client


@pytest.mark.parametrize(("accepted", "used"), [("gzip, br", "gzip"), ("identity", None)])
def test_a_long_reply_is_compressed_for_those_who_ask(site, accepted, used):
    reply = site.get("/static/site.css", headers={"Accept-Encoding": accepted})
    assert reply.content == (FOLDER / "site.css").read_bytes()
    assert reply.headers.get("content-encoding") == used
    assert used is None or reply.headers["vary"] == "Accept-Encoding"
    assert int(reply.headers["content-length"]) == reply.num_bytes_downloaded


def test_a_wrong_method_is_told_the_right_ones(site):
    reply = site.post("/static/site.css")
    assert (reply.status_code, set(reply.headers["allow"].split(", "))) == (405, {"GET", "HEAD"})


def test_an_unforeseen_error_gets_a_safe_page_and_reaches_the_server(monkeypatch):
    monkeypatch.setattr("exgen.site.app.asset", lambda _: 1 / 0)
    reply = TestClient(create_app([]), raise_server_exceptions=False).get("/static/site.css")
    assert (reply.status_code, reply.headers["cache-control"]) == (500, "no-store")
    assert "division" not in reply.text
    with pytest.raises(ZeroDivisionError):
        TestClient(create_app([])).get("/static/site.css")


def test_a_stray_slash_is_not_redirected_out_of_a_proxys_prefix(site):
    assert site.get("/thumbnails/bar.svg/", follow_redirects=False).status_code == 404
