"""Starting and stopping the site for a class on the local network."""

import segno
from markupsafe import Markup
from starlette.responses import Response

from exgen.desk import local_site
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.records.store import Store
from exgen.site.courses.event_cache import TERM, replaced_links
from exgen.storage.links import Links
from exgen.storage.progress import Progress
from grader.errors import InputError, SettingError

routes = Routes()


@routes.page("/network", access="laptop")
def page(request: DeskRequest) -> Response:
    desk, addresses = request.desk, local_site.network_addresses()
    site, built = desk.local_site, desk.issued()
    return request.page(
        "network.html",
        url=site.url,
        code=site.url and _qr_code(f"{site.url}/", "The site's address", 9),
        addresses=addresses,
        has_moved=bool(site.url) and site.host not in (each.address for each in addresses),
        offered=[w for w in built if w.key.schedule.on_site and not w.key.has_versions],
    )


@routes.action("/network/start", access="laptop")
def start(request: DeskRequest) -> Reply:
    desk, host = request.desk, request["address"]
    if host not in (each.address for each in local_site.network_addresses()):
        raise SettingError("This computer no longer has that address. Reload the page.", "address")

    def run(_: Progress) -> Notice:
        return Notice("The site is running.", desk.local_site.start(host, desk.database_url))

    return request.start("Starting the site", run)


@routes.action("/network/stop", access="laptop")
def stop(request: DeskRequest) -> Reply:
    request.desk.jobs.check_idle()
    request.desk.local_site.stop()
    return request.done(Notice("The site has stopped. Every answer that was handed in is saved."))


@routes.page("/network/links", access="laptop")
def links(request: DeskRequest) -> Response:
    """They begin with this network's address, even if an assignment names another."""
    desk = request.desk
    if not (url := desk.local_site.url):
        raise InputError("Start the site first, because the links hold its address.")
    with Store(desk.root, desk.database_url) as store:
        replaced, tokens = replaced_links(store.events("link")), Links(desk.root)
    served = (work.key for work in desk.issued() if not work.key.has_versions)
    students = {s.id: s for key in served if key.schedule.on_site for s in key.enrolled}
    slips = []
    for id, student in students.items():
        link = f"{url}/s/{tokens.student_token(id, replaced.get((TERM, id), 0))}/"
        slips.append((student, link, _qr_code(link, f"The link of {student.name or id}")))
    return request.page("network_links.html", slips=slips)


def _qr_code(text: str, title: str, scale: int = 4) -> Markup:
    return Markup(segno.make_qr(text).svg_inline(scale=scale, light="white", title=title))
