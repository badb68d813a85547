"""The LMS page: the registered platforms, and a course's connections and scores."""

import asyncio
from collections import Counter
from collections.abc import Callable, Mapping

from starlette.requests import Request
from starlette.responses import Response

from exgen.lti import registering
from exgen.lti.platforms import LtiError
from exgen.lti.tool import Addresses
from exgen.records.changes import record_change
from exgen.records.staff import Member
from exgen.site.lms.context import LmsContext, Registration
from exgen.site.lms.gradebook import Gradebook
from exgen.site.web.limits import Limits, read_form
from exgen.site.web.responses import page


class LmsSettings:
    """With a shared registration, the administrator sees the platforms, and lecturers the rest."""

    def __init__(
        self,
        registration: Registration,
        limits: Limits,
        gradebook: Gradebook | None = None,
        connect_by_code: Callable[[Member, str], None] | None = None,
    ) -> None:
        """`gradebook` is the course's. `connect_by_code` is given if the registration is shared."""
        self._registration, self._limits, self._gradebook = registration, limits, gradebook
        self._connect_by_code = connect_by_code

    async def respond(self, request: Request, staff: Member) -> Response:
        """The caller has admitted `staff`."""
        self._limits.by_link.spend("lms settings", 2)
        form = await read_form(request) if request.method == "POST" else {}
        site_url, link, fault = self._registration.url(request), "", ""
        try:
            if not self._connect_by_code:
                link = await asyncio.to_thread(self._change_platforms, form, site_url)
            if self._gradebook:
                await asyncio.to_thread(self._change_course, self._gradebook.context, form, staff)
        except LtiError as error:
            fault = str(error)
        await self._registration.framing.allow_now(request)
        return page(
            request,
            "lms/settings.html",
            400 if fault else 200,
            platforms=await asyncio.to_thread(self._registration.registry.platforms),
            public_key=await asyncio.to_thread(lambda: self._registration.tool.public_key),
            **await _course_state(self._gradebook) if self._gradebook else {},
            is_shared=bool(self._connect_by_code),
            code="" if form else request.query_params.get("code", ""),
            addresses=Addresses.under(site_url),
            link=link,
            days=registering.LINK_DAYS,
            fault=fault,
            typed=form if fault else {},
        )

    def _change_platforms(self, form: Mapping[str, str], site_url: str) -> str:
        """Gives the registration link, if one was asked for."""
        registry = self._registration.registry
        match form.get("action"):
            case "link":
                return registering.new_link(registry, site_url)
            case "register":
                try:
                    registering.register_by_hand(registry, form)
                except LtiError as error:
                    raise LtiError(f"Nothing was registered. {error}") from error
            case "remove":
                registry.remove(form.get("id", ""))
        return ""

    def _change_course(self, context: LmsContext, form: Mapping[str, str], staff: Member) -> None:
        id, store = form.get("id", ""), context.course.store
        titles = {course.id: course.title for course in context.courses.all()}
        match form.get("action"):
            case "code" if self._connect_by_code:
                self._connect_by_code(staff, form.get("code", ""))
            case "connect" | "disconnect" as action if id in titles:
                context.courses.connect(id, action == "connect")
                record_change(store, staff, f"{action.capitalize()}ed the LMS course {titles[id]}.")
            case "register" if not self._connect_by_code:
                record_change(store, staff, "Registered an LMS.")
            case "remove" if not self._connect_by_code:
                record_change(store, staff, "Removed the registration of an LMS.")
            case "send-earlier" if id in titles:
                context.courses.send_earlier_marks(id)
                record_change(store, staff, f"Let earlier marks go to the LMS course {titles[id]}.")
            case "release":
                context.courses.release(id)
                record_change(store, staff, "Released the student's LMS account.", student=id)
            case "resend":
                context.queue.send_all_again()
                record_change(store, staff, "Sent all marks to the LMS again.")


async def _course_state(gradebook: Gradebook) -> dict[str, object]:
    context = gradebook.context
    courses = await asyncio.to_thread(context.courses.all)
    is_connected = any(course.is_connected for course in courses)
    return {
        "courses": courses,
        "unsendable": await gradebook.unsendable() if is_connected else [],
        "held_back": Counter(cell.course for cell in gradebook.held_back),
        "members": await asyncio.to_thread(context.courses.members),
        "progress": await asyncio.to_thread(context.queue.progress),
    }
