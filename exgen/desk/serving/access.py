"""Which of the desk's addresses a member of staff may use. An unmarked one is for lecturers."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeAlias

from starlette.routing import BaseRoute, Match, Route

from exgen.records.staff import Member

Access: TypeAlias = Literal["assistant", "lecturer", "laptop"]
"""Lecturers may do all that assistants may. What is for a laptop is for nobody on a server."""

STAFF_KEY = "exgen.staff"
"""In a request's scope: the member of staff who made it. Every guard sets it."""
LAPTOP_USER = Member("", "", "The lecturer", "lecturer")
_ALLOWED = {"assistant": {"assistant"}, "lecturer": {"assistant", "lecturer"}}


class DeskRoute(Route):
    def __init__(
        self, path: str, endpoint: Callable[..., Any], methods: list[str], access: Access
    ) -> None:
        super().__init__(path, endpoint, methods=methods)
        self.access = access


def may_use(staff: Member, routes: Sequence[BaseRoute], method: str, path: str) -> bool:
    """On a server. False for an address that does not exist."""
    for route in routes:
        if route.matches({"type": "http", "method": method, "path": path})[0] == Match.FULL:
            access = route.access if isinstance(route, DeskRoute) else "lecturer"
            return access in _ALLOWED.get(staff.role, ())
    return False
