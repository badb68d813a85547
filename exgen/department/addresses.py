"""Which part of the server an address belongs to."""

from starlette.types import Scope

DESK = "desk"


def segments(scope: Scope) -> list[str]:
    """The first two of the path. A missing one is empty."""
    return [*scope["path"].split("/")[1:3], "", ""][:2]


def is_for_staff(scope: Scope) -> bool:
    first, second = segments(scope)
    return first in ("admin", "sign-in") or second == DESK


def is_below(scope: Scope, count: int) -> bool:
    """Whether the path has a slash after this many segments."""
    return bool(scope["path"].count("/") > count)


def below(scope: Scope, count: int) -> Scope:
    """The same request, without the first segments of its path. Its `raw_path` is unchanged."""
    return {**scope, "path": "/" + "/".join(scope["path"].split("/")[count + 1 :])}
