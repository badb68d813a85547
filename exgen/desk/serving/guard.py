"""Who may use the desk: only a page that was opened with its secret, on this computer."""

import secrets

from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from exgen.desk.serving.access import LAPTOP_USER, STAFF_KEY

LOOPBACK = "127.0.0.1"


def guarded(app: ASGIApp, secret: str, port: int) -> ASGIApp:
    """The secret is in the path, since a cookie would go to every other port of this computer."""
    hosts = (f"{LOOPBACK}:{port}", f"localhost:{port}")

    def refusal(scope: Scope) -> str:
        headers = Headers(scope=scope)
        host, origin = headers.get("host"), headers.get("origin")
        if host not in hosts:
            return "The desk answers only under this computer's own name."
        is_reading = origin is None and scope["method"] in ("GET", "HEAD")
        if not is_reading and origin != f"http://{host}":
            return "The desk takes requests only from its own pages."
        offered = scope["path"].removeprefix("/").partition("/")[0]
        if not secrets.compare_digest(offered.encode(errors="replace"), secret.encode()):
            return (
                "This address no longer works, because the desk gets a new one each time it "
                "starts. Go on in the tab that opened when you last started the desk."
            )
        return ""

    async def checked(scope: Scope, receive: Receive, send: Send) -> None:
        reason, scope[STAFF_KEY] = refusal(scope), LAPTOP_USER
        await (PlainTextResponse(reason, 403) if reason else app)(scope, receive, send)

    return checked
