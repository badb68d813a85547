"""`/notes/<topic>`: the short note on a topic."""

import asyncio

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from exgen.model.banks.contents import main_topic
from exgen.site.practice.catalogue import Catalogue
from exgen.site.web.language import language_of
from exgen.site.web.responses import student_page
from exgen.translation import translatable
from exgen.tutoring.topic_notes import topic_notes


async def note_page(request: Request, catalogue: Catalogue) -> Response:
    if not (note := topic_notes(language_of(request).tr).get(request.path_params["topic"])):
        raise HTTPException(404, translatable("There is no such topic."))
    return student_page(
        request,
        "note.html",
        note=note,
        figure=await asyncio.to_thread(lambda: note.figure),
        problems=[each for each in catalogue.problems.values() if main_topic(each) == note.id],
        is_compression_positive=catalogue.conventions.stress_sign == "compression-positive",
    )
