"""Browsing problems by topic and level."""

from contextlib import suppress

from starlette.responses import Response

from exgen.desk.folder.catalogue import Offer
from exgen.desk.serving.request import DeskRequest, Routes
from exgen.model.declaring.topics import LEVELS
from exgen.site.practice.thumbnails import NO_FIGURE
from grader.errors import InputError

routes = Routes()


@routes.page("/problems")
def browse(request: DeskRequest) -> Response:
    offers, faults = request.desk.catalogue.offers()
    topics: dict[str, list[Offer]] = {}
    for offer in offers:
        topics.setdefault(offer.topic, []).append(offer)
    return request.page(
        "problems.html", topics=topics, faults=faults, levels=LEVELS, **_adding(request)
    )


@routes.page("/problem")
def one(request: DeskRequest) -> Response:
    offer = request.desk.catalogue.offer(request["problem"])
    is_us = request["units"] == "us" and "us" in offer.problem.unit_systems
    draw = request.integer("draw", 0, 10**6) if request["draw"] else 0
    question = offer.question(str(draw or ""), "us" if is_us else "si")
    return request.page(
        "problem.html", offer=offer, question=question, draw=draw, is_us=is_us, **_adding(request)
    )


@routes.page("/thumbnail")
def thumbnail(request: DeskRequest) -> Response:
    catalogue, svg = request.desk.catalogue, NO_FIGURE
    with suppress(InputError):  # The problem's own page explains.
        svg = catalogue.thumbnail(catalogue.offer(request["problem"]))
    return Response(svg, media_type="image/svg+xml")


def _adding(request: DeskRequest) -> dict[str, object]:
    """The assignment that is being added to, those that could be, and where each is set."""
    desk, drafts = request.desk, []
    set_in: dict[str, list[str]] = {}
    for work in desk.courseworks():
        with suppress(InputError, TypeError, AttributeError):  # A faulty file sets nothing.
            for problem in work.checked().settings.get("problem", ()):
                for member in problem.get("from", [problem]):
                    name = (
                        member if isinstance(member, str) else member.get("id", member.get("path"))
                    )
                    set_in.setdefault(name, []).append(work.name)
            drafts += [] if work.is_built else [work]
    target = desk.coursework(request["for"]) if request["for"] else None
    return {"target": target, "beside": request["beside"], "drafts": drafts, "set_in": set_in}
