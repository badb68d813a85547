"""Registering a platform, and the lecturer's page of platforms, courses and scores."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from exgen.lti import registering
from exgen.lti.platforms import LtiError, origin_of
from exgen.lti.tool import Addresses
from exgen.site.lms.context import LmsContext
from exgen.site.lms.gradebook import Gradebook
from exgen.site.web.limits import HEAVY_COST, read_form
from exgen.site.web.responses import allow_framing, page

_FOR_PASTING = (
    "This link is not for opening. The platform's administrator pastes it where the platform asks "
    "for a tool's dynamic registration address."
)


class SetupPages:
    def __init__(self, context: LmsContext, gradebook: Gradebook) -> None:
        self._context, self._gradebook = context, gradebook
        self.routes = [
            Route("/lti/keys", self._keys),
            Route("/lti/register/{secret}", self._register),
        ]

    async def settings(self, request: Request) -> Response:
        """The caller has admitted the lecturer."""
        self._context.service.limits.by_link.spend("lms settings", 2)
        form = await read_form(request) if request.method == "POST" else {}
        site_url, link, fault = self._context.site_url(request), "", ""
        try:
            link = await asyncio.to_thread(self._act, form, site_url)
        except LtiError as error:
            fault = str(error)
        await self._context.framing.allow_now(request)
        courses = await asyncio.to_thread(self._context.courses.all)
        is_connected = any(course.is_connected for course in courses)
        unsendable = await self._gradebook.unsendable() if is_connected else []
        return page(
            request,
            "lms/settings.html",
            400 if fault else 200,
            **await asyncio.to_thread(self._state),
            courses=courses,
            unsendable=unsendable,
            addresses=Addresses.under(site_url),
            link=link,
            days=registering.LINK_DAYS,
            fault=fault,
            typed=form if fault else {},
        )

    def _act(self, form: Mapping[str, str], site_url: str) -> str:
        """Gives the registration link, if one was asked for."""
        context, id = self._context, form.get("id", "")
        match form.get("action"):
            case "link":
                return registering.new_link(context.registry, site_url)
            case "register":
                registering.register_by_hand(context.registry, form)
            case "remove":
                context.registry.remove(id)
            case "connect" | "disconnect":
                context.courses.connect(id, form["action"] == "connect")
            case "release":
                context.courses.release(id)
            case "resend":
                context.queue.send_all_again()
        return ""

    def _state(self) -> dict[str, object]:
        context = self._context
        return {
            "platforms": context.registry.platforms(),
            "members": context.courses.members(),
            "progress": context.queue.progress(),
            "public_key": context.tool.public_key,
        }

    async def _keys(self, request: Request) -> Response:
        self._context.service.limits.charge(request)
        return JSONResponse(await asyncio.to_thread(self._context.tool.key_set))

    async def _register(self, request: Request) -> Response:
        context, asked = self._context, request.query_params
        context.service.limits.charge(request, HEAVY_COST)
        if "openid_configuration" not in asked:
            raise HTTPException(400, _FOR_PASTING)
        secret, site_url = request.path_params["secret"], context.site_url(request)
        name = f"exgen: {context.title}"
        try:
            await asyncio.to_thread(
                registering.register_by_link, context.registry, secret, asked, name, site_url
            )
        except registering.UnknownLinkError as error:
            raise HTTPException(404, str(error)) from error
        except LtiError as error:
            with suppress(LtiError):  # The link was valid, so this error may be framed.
                allow_framing(request, [origin_of(asked["openid_configuration"])])
            raise HTTPException(400, f"Nothing was registered. {error}") from error
        await context.framing.allow_now(request)
        return page(request, "lms/registered.html")
