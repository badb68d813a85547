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
def browse(visit: DeskRequest) -> Response:
    offers, faults = visit.desk.catalogue.offers()
    topics: dict[str, list[Offer]] = {}
    for offer in offers:
        topics.setdefault(offer.topic, []).append(offer)
    return visit.page(
        "problems.html", topics=topics, faults=faults, levels=LEVELS, **_adding(visit)
    )


@routes.page("/problem")
def one(visit: DeskRequest) -> Response:
    offer = visit.desk.catalogue.offer(visit["problem"])
    is_us = visit["units"] == "us" and "us" in offer.problem.unit_systems
    draw = visit.whole("draw", 0, 10**6) if visit["draw"] else 0
    question = offer.question(str(draw or ""), "us" if is_us else "si")
    return visit.page(
        "problem.html", offer=offer, question=question, draw=draw, is_us=is_us, **_adding(visit)
    )


@routes.page("/thumbnail")
def thumbnail(visit: DeskRequest) -> Response:
    catalogue, svg = visit.desk.catalogue, NO_FIGURE
    with suppress(InputError):  # The problem's own page explains.
        svg = catalogue.thumbnail(catalogue.offer(visit["problem"]))
    return Response(svg, media_type="image/svg+xml")


def _adding(visit: DeskRequest) -> dict[str, object]:
    """The assignment that is being added to, those that could be, and where each is set."""
    desk, drafts = visit.desk, []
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
    target = desk.coursework(visit["for"]) if visit["for"] else None
    return {"target": target, "beside": visit["beside"], "drafts": drafts, "set_in": set_in}
