"""Every way in which a column of time stamps, in any language, can be read."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone
from functools import cache, lru_cache
from itertools import groupby, permutations
from typing import NamedTuple
from unicodedata import category, normalize

from grader.intake.tables.headings import heading_key, word_table

_SPREADSHEET_DAYS = re.compile(r"[4-7]\d{4}(?:[.,]\d+)?")
_UNIX_SECONDS = re.compile(r"[12]\d{9}")
_CLOCK = re.compile(r"(?<!\d)(\d\d?) ?[:h] ?(\d\d)(?::(\d\d)(?:[.,]\d{1,9})?)?(?!\d)")
_ZONE = re.compile(
    r"(?:GMT|UTC)(?:[-+−]\d\d?(?::?\d\d)?)?"
    r"|(?:(?<=:\d\d)|(?<=\.\d{3})|(?<=\.\d{6})|(?<=[AP]M)) ?[-+]\d\d:?\d\d$"
)
_OFFSET = re.compile(r"([-+−])(\d\d?):?(\d\d)?$")
_MOST_UNKNOWN_MONTHS = 4
_HOURS_BY_ZONE = {
    **{"EST": -5, "EDT": -4, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7},
    **{"CET": 1, "CEST": 2, "MEZ": 1, "MESZ": 2, "EET": 2, "EEST": 3, "Z": 0},
}
"""CST, BST and IST each name several zones, so they are left out."""


class Time(NamedTuple):
    """Not a datetime, since a Persian second month has 31 days."""

    year: int
    month: int
    day: int
    seconds: int

    @property
    def in_days(self) -> float:
        return 365.25 * self.year + 30.44 * self.month + self.day + self.seconds / 86_400


@dataclass(frozen=True)
class DateReading:
    times: dict[str, Time]
    knows_months: bool
    """If not, the times only order this column."""

    @property
    def span_in_days(self) -> float:
        return max(self.times.values()).in_days - min(self.times.values()).in_days


@dataclass(frozen=True)
class _Stamp:
    date: tuple[int, ...]
    """Three numbers as written, or two beside a month's name."""
    words: tuple[str, ...]
    hours: tuple[int, ...]
    """Two where a 12-hour clock's marker may be among the words."""
    seconds: int
    has_dots: bool
    marker: tuple[str, ...]
    """The words that may be an AM or PM."""


def looks_like_time(text: str) -> bool:
    """A bare number does not, though it is read as one under a heading such as `Timestamp`."""
    if len(text) > 80 or len(re.findall(r"\d+", text)) < 2 or not (stamp := _stamp(text)):
        return False
    if len(re.findall(r"\d+", text)) == 2 and not _named_months([stamp.words]):
        return False
    has_year = any(1300 < number < 2700 for number in stamp.date)
    has_clock = bool(_CLOCK.search(text) or re.search(r" \d\d?\.\d\d$", text))
    return (has_year or has_clock) and sorted(stamp.date)[-2] <= 31


def stated_zone(text: str) -> timezone | None:
    """The time zone that a stamp gives for itself, if any."""
    if _UNIX_SECONDS.fullmatch(text):
        return UTC
    if zone := _ZONE.search(text):
        if not (offset := _OFFSET.search(zone[0])):
            return UTC
        ahead = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(ahead if offset[1] == "+" else -ahead)
    name = re.search(r"[A-Z]*$", text)
    hours = _HOURS_BY_ZONE.get(name[0]) if name else None
    return None if hours is None else timezone(timedelta(hours=hours))


def date_readings(texts: Sequence[str]) -> list[DateReading]:
    """Those that read the most of the texts. Time zones are ignored."""
    stamps = {text: stamp for text in texts if (stamp := _stamp(text[:80]))}
    phrases = list(dict.fromkeys(s.words for s in stamps.values() if len(s.date) == 2))
    has_numeric_month = any(len(stamp.date) == 3 for stamp in stamps.values())
    named = _named_months(phrases)
    readings = [
        DateReading(_times(stamps, months, order, halves), bool(named))
        for months in named or _guessed_months(phrases)
        for order in (("dmy", "mdy", "ymd") if has_numeric_month else ("dmy",))
        for halves in _afternoons(stamps)
    ]
    most = max(len(reading.times) for reading in readings)
    fullest = [reading for reading in readings if len(reading.times) == most > 0]
    return [reading for reading in fullest if reading.span_in_days <= 366] or fullest


def _named_months(phrases: Sequence[tuple[str, ...]]) -> list[dict[tuple[str, ...], int]]:
    """By each language that knows them all: `listopad` is October or November."""
    found = []
    for starts in _month_starts():
        months = {phrase: _month(phrase, starts) for phrase in phrases}
        if all(months.values()) and months not in found:
            found.append(months)
    return found


def _month(words: Sequence[str], starts: Mapping[str, int]) -> int:
    # From the last word, because a weekday (mardi) can come first and start like a month.
    return next((n for w in words[::-1] for start, n in starts.items() if w.startswith(start)), 0)


def _guessed_months(phrases: Sequence[tuple[str, ...]]) -> list[dict[tuple[str, ...], int]]:
    is_few = len(phrases) <= _MOST_UNKNOWN_MONTHS
    orders = permutations(phrases) if is_few else (phrases, phrases[::-1])
    return [{phrase: min(n, 12) for n, phrase in enumerate(order, 1)} for order in orders]


def _afternoons(stamps: Mapping[str, _Stamp]) -> Iterator[tuple[str, ...] | None]:
    """Where two unknown words alternate beside hours up to 12, either may mean the afternoon."""
    markers = dict.fromkeys(stamp.marker for stamp in stamps.values())
    yield None
    if len(markers) == 2 and all(len(s.hours) == 2 for s in stamps.values() if s.marker):
        yield from filter(None, markers)


def _times(
    stamps: Mapping[str, _Stamp],
    months: Mapping[tuple[str, ...], int],
    order: str,
    afternoon: tuple[str, ...] | None,
) -> dict[str, Time]:
    times = {}
    for text, stamp in stamps.items():
        first, *middle, last = stamp.date
        if not middle:
            year, day = (first, last) if first > 31 else (last, first)
            month = months[stamp.words]
        elif first > 31 or (order == "ymd" and last <= 31 and not stamp.has_dots):
            year, month, day = first, middle[0], last
        else:
            year = last
            day, month = (first, *middle) if order != "mdy" or stamp.has_dots else (*middle, first)
        hour = stamp.hours[-1 if stamp.marker == afternoon else 0]
        if 1 <= month <= 12 and 1 <= day <= 31:
            times[text] = Time(year + 2000 * (year < 100), month, day, 3600 * hour + stamp.seconds)
    return times


@lru_cache(maxsize=4096)
def _stamp(text: str) -> _Stamp | None:
    if _SPREADSHEET_DAYS.fullmatch(text):
        text = str(datetime(1899, 12, 30) + timedelta(days=float(text.replace(",", "."))))
    elif _UNIX_SECONDS.fullmatch(text):
        text = str(datetime(1970, 1, 1) + timedelta(seconds=int(text)))
    text = _ZONE.sub(" ", normalize("NFKC", text))
    clock = _CLOCK.search(text)
    rest = f"{text[: clock.start()]} {text[clock.end() :]}" if clock else text
    numbers = [int(digits) for digits in re.findall(r"\d+", rest)]
    words, half = _words(rest)
    if clock:
        date, time = numbers, [int(part or 0) for part in clock.groups()]
    else:
        # A clock such as 22.14 or 22時14分 follows the date.
        has_name = len(numbers) in (2, 4) or (len(numbers) == 5 and numbers[1] > 31)
        date, time = numbers[: 3 - has_name], numbers[3 - has_name :]
    hour, minute, second = [*time, 0, 0, 0][:3]
    if not 3 - bool(words) <= len(date) <= 3 or len(time) > 3 or hour > 24 or minute > 59:
        return None
    either = (hour, hour % 12 + 12) if 1 <= hour <= 12 else (hour,)
    hours = either if half is None or hour > 12 else (hour % 12 + half,)
    has_dots = bool(re.search(r"\d\.\d\d?\.\d|\d\. \d\d?\. \d{4}", rest[:12]))
    marker = words if len(date) == 3 else _words(text[clock.end() :])[0] if clock else ()
    return _Stamp(tuple(date), words, hours, 60 * minute + second, has_dots, marker)


def _words(text: str) -> tuple[tuple[str, ...], int | None]:
    """The words, and apart from them the hours that an AM or PM adds."""
    joined = re.sub(r"(?<=\b[^\W\d])\. ?(?=[^\W\d]\b)|[״\"]", "", text)  # p. m.
    runs = groupby(joined, key=lambda character: category(character)[0] in "LM")
    words = [heading_key("".join(run)) for is_word, run in runs if is_word]
    halves = _half_days()
    half = next((halves[word] for word in reversed(words) if word in halves), None)
    return tuple(word for word in words if word not in halves), half


@cache
def _half_days() -> dict[str, int]:
    clock = word_table("calendar.toml")["clock"]
    halves = {"morning": 0, "afternoon": 12}
    return {heading_key(word): n for half, n in halves.items() for word in clock[half].split()}


@cache
def _month_starts() -> list[dict[str, int]]:
    languages = []
    for names in word_table("calendar.toml")["months"].values():
        months = enumerate(names.split(), start=1)
        starts = {heading_key(start): n for n, month in months for start in month.split("/")}
        languages.append({start: starts[start] for start in sorted(starts, key=len, reverse=True)})
    return languages
