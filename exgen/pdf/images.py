"""A sheet's logo and QR code, as SVG text, since text is all that Typst takes as input."""

import base64
import json

import typst

from exgen.pdf.fonts import own_fonts
from grader.errors import InputError

_RASTERS = {b"\x89PNG": "image/png", b"\xff\xd8": "image/jpeg"}


def logo_svg(logo: bytes) -> str:
    """Fitted to the right of a frame that is the same for every logo."""
    kind = next((kind for start, kind in _RASTERS.items() if logo.startswith(start)), None)
    if not (kind or b"<svg" in logo) or not _can_show(logo):
        raise InputError(
            "The logo named under [sheet] is damaged, or is not PNG, JPEG or SVG. "
            "Open it and save it again as PNG."
        )
    address = f"data:{kind or 'image/svg+xml'};base64,{base64.b64encode(logo).decode()}"
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="35" height="10">'
        f'<image width="35" height="10" preserveAspectRatio="xMaxYMid" href="{address}"/></svg>'
    )


def _can_show(image: bytes) -> bool:
    """Inside an SVG, a damaged image would be left out without a word."""
    try:
        own_fonts().compile("probe", {"image": json.dumps(list(image))})
    except typst.TypstError:
        return False
    return True


def qr_code_svg(link: str) -> str:
    """The page's margin is its quiet zone."""
    import segno

    svg: str = segno.make(link, error="m", micro=False).svg_inline(border=0)
    return svg.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
