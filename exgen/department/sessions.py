"""Signing in, the cookie that holds a session, and refusing requests from other sites' pages.

How long a session lasts is set in `exgen.records.staff`.
"""

import asyncio
import re
from urllib.parse import urlsplit

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from exgen.department.addresses import DESK
from exgen.department.folder import Department
from exgen.records.staff import WHOLE_SERVER, Member
from exgen.site.web.limits import HEAVY_COST, Limits, read_form
from exgen.site.web.responses import page

_SIGNED_OUT = (
    "You are not signed in to this course, or your session has ended. Open exgen from your LMS "
    "course again, or ask a lecturer or the server's administrator for a new sign-in link."
)
_NOT_ADMINISTRATOR = (
    "You are not signed in as an administrator. Ask another administrator for a sign-in link. The "
    "server also makes one each time that it starts."
)
_USED_LINK = (
    "This sign-in link has been used, or has expired. Open exgen from your LMS course again, or "
    "ask the person who sent it for a new one."
)
_FOREIGN = "This server takes changes only from its own pages. Reload the page, and try again."
_NEXT_PAGE = re.compile(r"[\w~-][\w%/?=~.-]*", re.ASCII)
SEND_ORIGIN = {"Referrer-Policy": "same-origin"}
"""Under the site's usual policy, a browser would not name the origin of a form."""


class Sessions:
    def __init__(self, department: Department, limits: Limits) -> None:
        self._department, self._limits = department, limits
        self._is_secure = department.url.startswith("https:")
        self.routes = [Route("/sign-in/{token}", self._sign_in, methods=["GET", "POST"])]

    async def member(self, request: Request, course_id: str) -> Member:
        """Raises HTTPException for anyone who is not signed in to this course."""
        self._check_origin(request)
        token, staff = request.cookies.get(self._cookie_name(course_id)), self._department.staff
        member = await asyncio.to_thread(staff.signed_in, course_id, token) if token else None
        if member is None:
            self._limits.charge(request)
            raise HTTPException(403, _SIGNED_OUT if course_id else _NOT_ADMINISTRATOR)
        return member

    def sign_out(self, request: Request, member: Member) -> None:
        self._department.staff.sign_out(request.cookies[self._cookie_name(member.course)])

    def _check_origin(self, request: Request) -> None:
        """A browser says where a request comes from, and no page can make it lie."""
        if request.method in ("GET", "HEAD"):
            return
        own, site = urlsplit(self._department.url.lower()), request.headers.get("sec-fetch-site")
        hosts = (own.netloc, request.headers.get("host"))
        is_own_origin = request.headers.get("origin") in [f"{own.scheme}://{h}" for h in hosts]
        if not (site == "same-origin" if site else is_own_origin):
            raise HTTPException(403, _FOREIGN)

    async def _sign_in(self, request: Request) -> Response:
        """Opening the link uses nothing up, since mail programs open links to check them."""
        self._limits.charge(request, HEAVY_COST)
        self._check_origin(request)
        staff, token = self._department.staff, request.path_params["token"]
        member = await asyncio.to_thread(staff.invited, token)
        courses = await asyncio.to_thread(self._department.courses)
        name = next((each.name for each in courses if member and each.id == member.course), "")
        if member is None or not (name or member.course == WHOLE_SERVER):
            raise HTTPException(404, _USED_LINK)
        if request.method != "POST":
            response = page(request, "department/sign_in.html", member=member, course=name)
            response.headers.update(SEND_ORIGIN)
            return response
        next_page = (await read_form(request)).get("next", "")
        if not (session := await asyncio.to_thread(staff.sign_in, token)):
            raise HTTPException(404, _USED_LINK)
        home = f"{self._department.path}/{name}/{DESK}/" if name else "../admin/"
        location = home + (next_page if _NEXT_PAGE.fullmatch(next_page) else "")
        response = Response(status_code=303, headers={"Location": location})
        response.set_cookie(
            self._cookie_name(member.course),
            session.token,
            session.seconds,
            secure=self._is_secure,
            httponly=True,
            samesite="lax",
        )
        return response

    def _cookie_name(self, course_id: str) -> str:
        """With the prefix __Host-, no other host of the university's domain can set it."""
        return f"{'__Host-' * self._is_secure}exgen-staff-{course_id or 'admin'}"
