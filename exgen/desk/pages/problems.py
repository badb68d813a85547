"""Browsing problems by topic and level."""

from contextlib import suppress

from starlette.responses import Response

from exgen.desk.folder.catalogue import CatalogueEntry
from exgen.desk.serving.request import DeskRequest, Routes
from exgen.model.declaring.topics import LEVELS
from exgen.site.practice.thumbnails import NO_FIGURE
from grader.errors import InputError

routes = Routes()


@routes.page("/problems")
def browse(request: DeskRequest) -> Response:
    entries, faults = request.desk.catalogue.entries()
    topics: dict[str, list[CatalogueEntry]] = {}
    for entry in entries:
        topics.setdefault(entry.topic, []).append(entry)
    return request.page(
        "problems.html", topics=topics, faults=faults, levels=LEVELS, **_adding(request)
    )


@routes.page("/problem")
def one(request: DeskRequest) -> Response:
    entry = request.desk.catalogue.entry(request["problem"])
    is_us = request["units"] == "us" and "us" in entry.problem.unit_systems
    draw = request.integer("draw", 0, 10**6) if request["draw"] else 0
    question = entry.question(str(draw or ""), "us" if is_us else "si")
    return request.page(
        "problem.html", entry=entry, question=question, draw=draw, is_us=is_us, **_adding(request)
    )


@routes.page("/thumbnail")
def thumbnail(request: DeskRequest) -> Response:
    catalogue, svg = request.desk.catalogue, NO_FIGURE
    with suppress(InputError):  # The problem's own page explains.
        svg = catalogue.thumbnail(catalogue.entry(request["problem"]))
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
