"""A learning platform, and which addresses it may have."""

import re
from dataclasses import dataclass
from urllib.parse import urlsplit

from grader.errors import InputError

_LONGEST_ADDRESS = 2000
_ADDRESS = re.compile(r"https?://[A-Za-z0-9.-]+(:[0-9]{1,5})?([/?#][!-~]*)?", re.IGNORECASE)
_LOOPBACK = ("localhost", "127.0.0.1")
_USUAL_PORTS = {"http": ":80", "https": ":443"}


class LtiError(InputError):
    """A platform, or what it sent, is refused or cannot be reached."""


@dataclass(frozen=True)
class Platform:
    id: str
    issuer: str
    client_id: str
    login_url: str
    token_url: str
    keys_url: str
    audience: str
    """The audience to name when asking for an access token. Empty means `token_url`."""
    origins: str
    """The origins that may show the site in a frame, separated by spaces."""


def origin_of(address: str) -> str:
    """The scheme and host, safe to put in a header. Plain HTTP is refused, except on loopback."""
    if len(address) > _LONGEST_ADDRESS or not _ADDRESS.fullmatch(address):
        raise LtiError(f'"{address[:200]}" is not a web address. Copy all of it, from https://.')
    parts = urlsplit(address.lower())
    if parts.scheme != "https" and parts.hostname not in _LOOPBACK:
        raise LtiError(f'"{address[:200]}" must start with https://.')
    return f"{parts.scheme}://{parts.netloc.removesuffix(_USUAL_PORTS[parts.scheme])}"
