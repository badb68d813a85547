"""HTTP requests to a platform: the address is checked, and time, size and redirects limited."""

import time
from concurrent.futures import Future
from threading import Thread
from typing import Any

import requests

from exgen.lti.platforms import LtiError, origin_of

SECONDS = 10
_LARGEST_REPLY = 1_000_000


class UnreachableError(LtiError):
    """The platform gave no usable reply."""


class Fetcher(requests.Session):
    """Keeps nothing between requests, so threads may share it."""

    def request(self, method: Any, url: Any, *_: Any, **options: Any) -> requests.Response:
        origin = origin_of(url)
        reply: Future[requests.Response] = Future()

        def fetch() -> None:
            try:
                reply.set_result(_fetch(method, url, options))
            except Exception as error:
                reply.set_exception(error)

        # The timeout of `requests` applies to each read, so a thread limits the total time.
        Thread(target=fetch, daemon=True).start()
        try:
            return reply.result(SECONDS)
        except LtiError:
            raise
        except (TimeoutError, requests.Timeout):
            raise UnreachableError(f"{origin} did not answer within {SECONDS} seconds.") from None
        except requests.exceptions.SSLError:
            raise UnreachableError(
                f"{origin} has a certificate that is not trusted here."
            ) from None
        except (OSError, ValueError):
            raise UnreachableError(f"{origin} cannot be reached from this server.") from None


def _fetch(method: str, url: str, options: dict[str, Any]) -> requests.Response:
    origin, deadline = origin_of(url), time.monotonic() + SECONDS
    options |= {"allow_redirects": False, "stream": True, "timeout": SECONDS}
    with requests.Session() as session:
        session.headers["User-Agent"] = "exgen"
        session.trust_env = origin.startswith("https:")  # Plain HTTP is local: use no proxy.
        with session.request(method, url, **options, hooks={"response": _refuse_redirect}) as reply:
            body = bytearray()
            for piece in reply.iter_content(4096):
                body += piece
                if time.monotonic() > deadline:
                    raise TimeoutError
                if len(body) > _LARGEST_REPLY:
                    raise UnreachableError(f"{origin} sent far more than LTI needs.")
    reply._content = bytes(body)
    return reply


def _refuse_redirect(reply: requests.Response, **_: object) -> None:
    if 300 <= reply.status_code < 400:
        raise LtiError(f"{origin_of(reply.url)} redirects. Register the address that it leads to.")
