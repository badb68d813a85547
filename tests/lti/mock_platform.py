"""A learning platform on loopback, written from the LTI specifications and as strict as Moodle."""

import json
import secrets
import time
from contextlib import suppress
from datetime import datetime
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from urllib.parse import parse_qsl, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric.rsa import generate_private_key

from tests.site.homework import visit

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP = "https://purl.imsglobal.org/spec/lti-dl/claim/"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
SCORE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"
KEY, OTHER_KEY = (generate_private_key(65537, 2048) for _ in range(2))


def person(account, id="", email="", role="Learner", name=None):
    return {
        "sub": account,
        "name": name or f"Sample {account}",
        "email": email,
        LTI + "lis": {"person_sourcedid": id},
        LTI + "roles": [ROLE + role],
    }


TEACHER = person("t1", role="Instructor")


class MockPlatform:
    client_id = "client-1"

    def __init__(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.platform, self._closing = self, Event()
        # Another site than exgen's 127.0.0.1, so that its cookies are a third party's.
        self.url = self.issuer = f"http://localhost:{self._server.server_port}"
        self.tool, self.tool_keys, self.key, self.key_id = {}, None, KEY, "first"
        self.requests, self.chosen, self.scores, self.gradebook = [], [], [], {}
        self.last_launch = {}
        self.outage = None  # Or the status and the body that every service then gives.
        self._pages, self._hints, self._tokens, self._stamps = {}, {}, set(), {}

    def __enter__(self):
        Thread(target=self._server.serve_forever, args=[0.05], daemon=True).start()
        return self

    def __exit__(self, *_):
        self._closing.set()
        self._server.shutdown()
        self._server.server_close()

    @property
    def details(self):
        """What an administrator copies into the tool."""
        urls = {f"{name}_url": f"{self.url}/{name}" for name in ("login", "token", "keys")}
        return {"issuer": self.issuer, "client_id": self.client_id, **urls}

    def host(self, html):
        path = f"/page/{len(self._pages)}"
        self._pages[path] = f"<!doctype html>{html}"
        return self.url + path

    def framing(self, url):
        listen = "addEventListener('message', (event) => (document.title = event.data.subject))"
        frame = f'<iframe src="{escape(url)}" width="1000" height="650"></iframe>'
        return self.host(f"<script>{listen}</script>{frame}")

    def posting(self, url, fields):
        inputs = "".join(f'<input name="{k}" value="{escape(v)}">' for k, v in fields.items())
        form = f'<form method="post" action="{escape(url)}">{inputs}</form>'
        return f"{form}<script>document.forms[0].submit()</script>"

    def activity(self, who, item=None, sign=None, **changes):
        """The address of a course page that launches `item`, or else asks the tool for one."""
        claims = {
            "iss": self.issuer,
            "aud": self.client_id,
            LTI + "version": "1.3.0",
            LTI + "deployment_id": "d1",
            LTI + "context": {"id": "c1", "title": "Mechanics <i>1</i>"},
            **(self._deep_linking() if item is None else self._resource_link(item)),
            **who,
            **changes,
        }
        self._hints[hint := secrets.token_hex(8)] = claims, sign or self.sign
        fields = {"iss": self.issuer, "client_id": self.client_id, "login_hint": who["sub"]}
        fields["lti_message_hint"] = hint
        return self.framing(self.host(self.posting(self.tool["initiate_login_uri"], fields)))

    def sign(self, claims):
        return jwt.encode(claims, self.key, "RS256", {"kid": self.key_id})

    def _deep_linking(self):
        settings = {
            "deep_link_return_url": f"{self.url}/chosen?course=1&key=2",
            "accept_types": ["ltiResourceLink"],
            "accept_presentation_document_targets": ["iframe"],
            "data": "echo me",
        }
        return {
            LTI + "message_type": "LtiDeepLinkingRequest",
            DEEP + "deep_linking_settings": settings,
        }

    def _resource_link(self, item):
        column = item.get("column", "1")
        grades = {"scope": [SCORE], "lineitem": f"{self.url}/columns/{column}?type=1"}
        return {
            LTI + "message_type": "LtiResourceLinkRequest",
            LTI + "resource_link": {"id": column},
            LTI + "custom": item.get("custom", {}),
            **({GRADES: grades} if "lineItem" in item else {}),
        }

    def answer(self, path, fields, body, bearer):
        """A status, and a page or JSON."""
        self.requests.append(path)
        if path in self._pages:
            return 200, self._pages[path]
        if self.outage:
            return self.outage
        match path.strip("/").split("/"):
            case ["configuration"]:
                return 200, self._configuration(fields)
            case ["register"] if bearer == "once":
                self.tool = json.loads(body)
                return 200, {**self.tool, "client_id": self.client_id}
            case ["keys"]:
                key = jwt.algorithms.RSAAlgorithm.to_jwk(self.key.public_key(), as_dict=True)
                return 200, {"keys": [{**key, "kid": self.key_id}]}
            case ["login"]:
                return 200, self._authenticate(fields)
            case ["chosen"]:
                reply = self._from_tool(fields["JWT"], self.issuer)
                assert (reply[DEEP + "data"], reply[LTI + "deployment_id"]) == ("echo me", "d1")
                self.chosen += reply[DEEP + "content_items"]
                return 200, "<h1>Added</h1>"
            case ["token"]:
                self._from_tool(fields["client_assertion"], f"{self.url}/token")
                assert (fields["grant_type"], fields["scope"]) == ("client_credentials", SCORE)
                self._tokens.add(token := secrets.token_hex(8))
                return 200, {"access_token": token, "expires_in": 3600}
            case ["columns", column, "scores"] if bearer in self._tokens and fields["type"] == "1":
                return self._take_score(column, json.loads(body))
            case ["silent"]:
                self._closing.wait()
            case ["huge"]:
                return 200, "x" * 2_000_000
            case ["moved"]:
                return 302, ""
        return 401, "Refused"

    def forget_tokens(self):
        self._tokens.clear()

    def _configuration(self, fields):
        return {
            "issuer": fields.get("claiming", self.issuer),
            "authorization_endpoint": f"{self.url}/login",
            "token_endpoint": f"{self.url}/token",
            "jwks_uri": f"{self.url}/keys",
            "registration_endpoint": f"{self.url}/register",
            "https://purl.imsglobal.org/spec/lti-platform-configuration": {},
        }

    def _authenticate(self, asked):
        claims, sign = self._hints.pop(asked["lti_message_hint"])
        assert asked["redirect_uri"] in self.tool["redirect_uris"]
        assert (asked["client_id"], asked["response_mode"]) == (self.client_id, "form_post")
        now = int(time.time())
        token = sign({"nonce": asked["nonce"], "iat": now, "exp": now + 300, **claims})
        self.last_launch = {"state": asked["state"], "id_token": token}
        return self.posting(asked["redirect_uri"], self.last_launch)

    def _from_tool(self, token, audience):
        self.tool_keys = self.tool_keys or jwt.PyJWKSet.from_json(visit(self.tool["jwks_uri"]))
        key = self.tool_keys[jwt.get_unverified_header(token)["kid"]]
        return jwt.decode(token, key, ["RS256"], audience=audience, issuer=self.client_id)

    def _take_score(self, column, score):
        cell = column, score["userId"]
        second = int(datetime.fromisoformat(score["timestamp"]).timestamp())
        self.scores.append(score)
        if second <= self._stamps.get(cell, 0):
            return 409, {"status": 409, "reason": "Refusing score with an earlier timestamp"}
        self._stamps[cell] = second
        is_graded = score["gradingProgress"] == "FullyGraded"
        self.gradebook[cell] = (score["scoreGiven"], score["scoreMaximum"]) if is_graded else None
        return 200, ""


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("content-length", 0))).decode()
        fields = dict(parse_qsl(address.query) + parse_qsl(body))
        bearer = self.headers.get("authorization", "").removeprefix("Bearer ")
        status, reply = self.server.platform.answer(address.path, fields, body, bearer)
        is_page = isinstance(reply, str)
        self.send_response(status)
        self.send_header("Content-Type", "text/html" if is_page else "application/json")
        if status == 302:
            self.send_header("Location", "/configuration")
        self.end_headers()
        with suppress(ConnectionError):
            self.wfile.write((reply if is_page else json.dumps(reply)).encode())

    do_POST = do_GET

    def log_message(self, *_):
        pass
