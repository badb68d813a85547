"""Taking a person who arrives from a platform to their own page of one course."""

import asyncio
from urllib.parse import quote, unquote

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from exgen.lti.courses import Courses, LmsCourse
from exgen.lti.launch import Launch
from exgen.lti.platforms import origin_of
from exgen.lti.tool import Addresses, DeepLinkChoice
from exgen.site.access.private_links import check_on_site
from exgen.site.courses.assignment import Homework
from exgen.site.courses.event_cache import LECTURER, TERM
from exgen.site.lms.context import LmsContext, Registration
from exgen.site.lms.enrolment import Enrolment
from exgen.site.web.language import use_settings
from exgen.site.web.limits import HEAVY_COST
from exgen.site.web.responses import PAGE_POLICY, page, redirect
from exgen.translation import translatable

_TEACHERS_ONLY = translatable("Only a teacher of the course can choose what it shows.")
_NOT_CONNECTED = translatable("Your lecturer has not connected this course to the homework site.")
_NO_HOMEWORK = translatable(
    "This activity's homework is not on the site. Ask your lecturer to choose it again."
)
_NO_CHOICE = translatable(
    "This activity shows no homework yet. Ask your lecturer to choose one for it."
)
_PARAMETER, _PRACTICE, _HOMEWORK = "exgen", "practice", "homework/"


class Launches:
    def __init__(self, context: LmsContext, enrolment: Enrolment | None = None) -> None:
        self._context, self._course = context, context.course
        self._enrolment = enrolment or Enrolment(context)
        # A shared registration's pages lie one level above those of its courses.
        self._prefix = f"{self._course.folder.name}/" if context.owner else ""

    async def admit(self, request: Request, launch: Launch) -> Response:
        registration, courses = self._context.registration, self._context.courses
        languages = self._context.service.languages
        use_settings(request, languages.usual())
        course = registration.course_of(launch)
        if not await asyncio.to_thread(courses.is_connected, course):
            proposed = await propose_course(registration, launch)
            return page(request, "lms/not_connected.html", 403, course=proposed)
        if launch.deep_linking is not None:
            return await self._choices(request, launch)

        choice = str(launch.custom.get(_PARAMETER, ""))
        homework = None if choice == _PRACTICE else self._homework(choice)
        if launch.line_item:
            name = homework.name if homework else None
            await asyncio.to_thread(courses.set_activity, course, launch.line_item, name)
        if choice == _PRACTICE:
            return redirect(request, self._prefix)
        if launch.is_test_student:
            return page(request, "lms/test_student.html", homework=homework)
        if launch.is_teacher:
            return await self._open_for_teacher(request, launch, homework)
        if homework:
            use_settings(request, languages.of(homework))
        path = await self._students_path(launch, course, homework)
        return redirect(request, self._prefix + path)

    def _homework(self, choice: str) -> Homework | None:
        """None for the whole term, which is what an activity shows until something is chosen."""
        if not choice:
            return None if self._course.links else self._course.homeworks()[0]
        homework = self._course.homework(unquote(choice.removeprefix(_HOMEWORK)))
        if homework is None:
            raise HTTPException(404, _NO_HOMEWORK)
        return homework

    async def _open_for_teacher(
        self, request: Request, launch: Launch, homework: Homework | None
    ) -> Response:
        count = (await self._context.service.event_cache.replaced()).get(LECTURER, 0)
        if term := self._course.links:
            page_path = f"{quote(homework.name)}/" if homework else ""
            return redirect(request, f"c/{term.lecturer_token(count)}/{page_path}")
        return redirect(request, f"l/{self._course.homeworks()[0].links.lecturer_token(count)}/")

    async def _students_path(self, launch: Launch, course: str, homework: Homework | None) -> str:
        if homework:
            check_on_site(homework)
        person = await self._enrolment.person(launch, course)
        if homework:
            await self._enrolment.issue(homework, person)
        elif not any(person.id in each.students for each in self._course.homeworks()):
            raise HTTPException(404, _NO_CHOICE)
        replaced = await self._context.service.event_cache.replaced()
        if term := self._course.links:
            token = term.student_token(person.id, replaced.get((TERM, person.id), 0))
            return f"s/{token}/{quote(homework.name) if homework else ''}"
        (only,) = self._course.homeworks()
        return f"h/{only.links.student_token(person.id, replaced.get((only.name, person.id), 0))}"

    async def _choices(self, request: Request, launch: Launch) -> Response:
        """Each choice is a form that is signed already, so nothing need be remembered."""
        if not launch.is_teacher:
            raise HTTPException(403, _TEACHERS_ONLY)
        self._context.service.limits.charge(request, HEAVY_COST)
        offers = [
            DeepLinkChoice(
                each.key.title, {_PARAMETER: _HOMEWORK + quote(each.name)}, each.key.points
            )
            for each in self._course.homeworks()
            if each.is_on_site
        ]
        offers.append(DeepLinkChoice("Practice", {_PARAMETER: _PRACTICE}, None))
        registration = self._context.registration
        tool, url = registration.tool, Addresses.under(registration.url(request)).launch
        choices = await asyncio.to_thread(
            lambda: [(o, tool.choice(launch, o, url)) for o in offers]
        )
        response = page(request, "lms/choose.html", choices=choices, action=launch.return_url)
        allowed = f"form-action {origin_of(launch.return_url)} {launch.platform.origins}"
        policy = PAGE_POLICY.replace("form-action 'self'", allowed)
        response.headers["Content-Security-Policy"] = policy
        return response


async def propose_course(registration: Registration, launch: Launch) -> LmsCourse:
    """Notes a course that is not connected, so that a lecturer can connect it."""
    if not launch.is_teacher:
        raise HTTPException(403, _NOT_CONNECTED)
    id = registration.course_of(launch)
    proposed = LmsCourse(id, launch.platform.id, launch.course_title, launch.name, False)
    await asyncio.to_thread(Courses(registration.registry).add_course, proposed)
    return proposed
