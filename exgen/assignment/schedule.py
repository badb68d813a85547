"""Reading an assignment's [schedule]: dates, extensions and the rule for late work."""

from dataclasses import replace
from datetime import datetime, time
from difflib import get_close_matches
from zoneinfo import ZoneInfo, available_timezones

from exgen.assignment.toml_table import TomlTable
from grader.errors import Message, suggestion
from grader.intake.students.people import some_of
from grader.keys.key import LATE_RULES, LateRule, Schedule

_USUAL_PENALTY = 0.1
_CITY_BY_ABBREVIATION = {
    **dict.fromkeys(("EST", "EDT", "ET"), "America/New_York"),
    **dict.fromkeys(("CST", "CDT", "CT"), "America/Chicago"),
    **dict.fromkeys(("MST", "MDT", "MT"), "America/Denver"),
    **dict.fromkeys(("PST", "PDT", "PT"), "America/Los_Angeles"),
    **dict.fromkeys(("GMT", "BST"), "Europe/London"),
    **dict.fromkeys(("AEST", "AEDT"), "Australia/Sydney"),
}


def read_schedule(table: TomlTable) -> tuple[Schedule, list[str]]:
    """The schedule, and warnings about it."""
    zone = _zone(table)
    deadline = table.moment("deadline", zone)
    extensions, warnings = _extensions(table.table("extensions"), zone, deadline)
    schedule = Schedule(
        opens=table.moment("opens", zone, day_at=time.min),
        deadline=deadline,
        extensions=extensions,
        attempts=table.whole("attempts", 1, 1, 100) if "attempts" in table.data else None,
        instant_feedback=table.choice("feedback", ("instant", "deferred")) == "instant",
        solutions=table.moment("solutions", zone),
    )
    if schedule.opens and deadline and deadline <= schedule.opens:
        text = "The deadline is not after `opens`. Correct one of them."
        raise table.error("deadline", Message(text, "deadline-before-opening"))
    return _with_late_rule(schedule, table), [*warnings, *_zone_warning(zone, schedule)]


def with_site_rules(schedule: Schedule, site: TomlTable) -> Schedule:
    """The settings under [site] that say what students may do there."""

    def cost(name: str, example: float) -> float | None:
        return site.share(name, example, 0, 1) if name in site.data else None

    return replace(
        schedule,
        on_site=site.true_or_false("serve", default=True),
        hint_cost=cost("hint_cost", 0.1),
        step_cost=cost("step_cost", 0.5),
    )


def _extensions(
    table: TomlTable, zone: ZoneInfo | None, deadline: datetime | None
) -> tuple[dict[str, datetime], list[str]]:
    """An extension never takes time away, even after the class's deadline has moved past it."""
    written = {id: until for id in table.data if (until := table.moment(id, zone))}
    if deadline is None:
        for id in written:
            text = (
                f"{id} has an extension, which needs an earlier deadline to extend. "
                "Give the assignment a deadline, or remove the extension."
            )
            raise table.error(id, Message(text, "extension-without-deadline", [id]))
        return {}, []
    later = {id: until for id, until in written.items() if until >= deadline}
    if not (overtaken := [id for id in written if id not in later]):
        return later, []
    shown = f"{deadline:%Y-%m-%d %H:%M}"
    text = (
        f"{table.place(overtaken[0])}: the extension of {some_of(overtaken)} ends before the "
        f"class's deadline, so the later time applies: {shown}. Make the extension later, or "
        "remove it."
    )
    return later, [Message(text, "extension-before-deadline", overtaken, deadline=shown)]


def _with_late_rule(schedule: Schedule, table: TomlTable) -> Schedule:
    """A penalty or a number of days that is written by itself implies its rule."""
    rule: LateRule = table.choice("late", LATE_RULES)
    penalty = table.share("late_penalty", _USUAL_PENALTY, 0.001, 1)
    days = table.whole("late_days", 1, 1, 365) if "late_days" in table.data else None
    if "late" not in table.data:
        rule = "penalty" if "late_penalty" in table.data else "accept" if days else rule
    return replace(
        schedule,
        late=rule,
        late_penalty=penalty if rule == "penalty" else 0.0,
        late_days=days if rule in ("accept", "penalty") else None,
    )


def _zone(table: TomlTable) -> ZoneInfo | None:
    name = table.text("timezone")
    try:
        return ZoneInfo(name) if name else None
    except (LookupError, ValueError, OSError):
        # Only places are offered: the nearest abbreviation to CEST is EST, six hours away.
        places = sorted(zone for zone in available_timezones() if "/" in zone)
        city = _CITY_BY_ABBREVIATION.get(name.upper())
        is_place = not city and not name.isupper() and get_close_matches(name, places, n=1)
        example = f'Name a city, as in "{city or "Europe/Berlin"}".'
        hint = suggestion(name, places) if is_place else example
        raise table.error("timezone", f'"{name}" is not a time zone. {hint}') from None


def _zone_warning(zone: ZoneInfo | None, schedule: Schedule) -> list[str]:
    """Some names that the system accepts do not mean what lecturers mean by them."""
    written = (schedule.opens, schedule.deadline, schedule.solutions, *schedule.extensions.values())
    times = [each for each in written if each and each.tzinfo is zone]
    if zone is None or not times:
        return []
    name = zone.key.upper()
    if name.startswith(("ETC/GMT+", "ETC/GMT-")) and times[0].utcoffset():
        return [
            f'The time zone "{zone.key}" means UTC{times[0]:%z}, with the opposite sign, and has '
            'no summer time. Name a city instead, as in "America/New_York".'
        ]
    city = _CITY_BY_ABBREVIATION.get(name)
    if city is None:
        return []
    # Many countries keep GMT all year, so it is doubted only where it makes a difference.
    if name == "GMT" and not any(each.astimezone(ZoneInfo(city)).dst() for each in times):
        return []
    return [
        f'The time zone "{zone.key}" has no summer time, so in summer a deadline passes an hour '
        f'later than the clock shows. If your clocks change, use the time zone "{city}".'
    ]
