"""Where on the site a student can practise a problem."""

from collections.abc import Mapping
from urllib.parse import quote, urlencode

from grader.keys.key import Entry

_CASE = "case-"


def address_like(entry: Entry) -> str:
    """From the site's root: the same problem, case and units, with new numbers."""
    return f"p/{quote(entry.problem)}/{entry.conventions.units}{case_query(entry.chain.cases)}"


def case_fields(cases: Mapping[str, str]) -> dict[str, str]:
    return {_CASE + name: option for name, option in cases.items()}


def case_query(cases: Mapping[str, str]) -> str:
    return f"?{urlencode(case_fields(cases))}" if cases else ""


def cases_in(query: Mapping[str, str]) -> dict[str, str]:
    return {key.removeprefix(_CASE): query[key] for key in sorted(query) if key.startswith(_CASE)}
