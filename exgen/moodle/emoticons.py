"""Keeping text such as "part (h)" from Moodle's emoticon filter, which draws a heart for it."""

import re

# The default set. One pattern for all three shapes would scan ten times slower.
_EMOTICONS = (
    re.compile(r"\((?:[hyn ]|heart|grr|martin)\)"),
    re.compile(r":(?:[()]|o\))"),
    re.compile(r"-(?<=[:;VB^8Px|}]-)[()DPpIXo/.|\[\]]"),
)


def hidden_by_entities(markup: str) -> str:
    """For a page, where an entity works in text, in alt text and in a formula alike."""
    for pattern in _EMOTICONS:
        markup = pattern.sub(lambda found: f"{found[0][:-1]}&#{ord(found[0][-1])};", markup)
    return markup


def hidden_by_span(markup: str) -> str:
    """For a gap, which must hold no numeric entity."""
    if any(pattern.search(markup) for pattern in _EMOTICONS):
        return f'<span class="nolink">{markup}</span>'
    return markup
