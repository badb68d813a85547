"""What to tell the lecturer when a platform does not take a score."""

import requests

from exgen.lti.fetching import UnreachableError
from exgen.lti.platforms import LtiError, origin_of

_LONGEST_REASON = 300
_REASON_FIELDS = ("errors", "message", "error_description", "reason", "error")
"""Canvas sends {"errors": {"message": ...}}, Moodle "reason", and OAuth "error_description"."""


class ScoreRefusedError(LtiError):
    """The platform is working, but did not take this score."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


def token_error(reply: requests.Response) -> LtiError:
    """OAuth refuses a key with 400 or 401. Any other reply comes from a platform that is down."""
    if reply.status_code in (400, 401):
        return UnreachableError(_sentence(reply, "refused this site's key"))
    return UnreachableError(_sentence(reply, "is not working just now"))


def score_error(reply: requests.Response) -> LtiError:
    status = reply.status_code
    if status == 429 or status > 500:
        return UnreachableError(_sentence(reply, "is not working just now"))
    if status == 500:  # It may be this one score that fails, so the others are still tried.
        return LtiError(_sentence(reply, "had an error of its own"))
    return ScoreRefusedError(_sentence(reply, "refused the score"), status)


def _sentence(reply: requests.Response, event: str) -> str:
    text = f"{origin_of(reply.url)} {event} (HTTP {reply.status_code})."
    reason = _reason(reply)
    return f'{text} Its reason: "{reason}".' if reason else text


def _reason(reply: requests.Response) -> str:
    """The platform's own words, on one line. Empty if it sent none, or a whole web page."""
    try:
        text = _reason_in(reply.json())
    except (ValueError, RecursionError):
        text = "" if reply.text.lstrip().startswith("<") else reply.text
    printable = "".join(c if c.isprintable() else " " for c in text[:_LONGEST_REASON])
    return " ".join(printable.split()).removesuffix(".")


def _reason_in(data: object) -> str:
    if isinstance(data, list):
        return " ".join(map(_reason_in, data))
    if isinstance(data, dict):
        return next((_reason_in(data[name]) for name in _REASON_FIELDS if data.get(name)), "")
    return data if isinstance(data, str) else ""
