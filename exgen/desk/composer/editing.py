"""The settings that the composer may change, and the check of an edit before it is saved."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from zoneinfo import available_timezones

from exgen.assignment.layout import OF_ONE_PROBLEM
from exgen.assignment.settings import Assignment
from exgen.desk.composer import ranges
from exgen.desk.folder.catalogue import CatalogueEntry
from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.toml_file import TomlFile, keys_of
from exgen.model.banks.loading import Bank
from grader.errors import InputError, SettingError

_Reader = Callable[[Sequence[str]], object]
_GROUP = r"problem\.[1-9]\d{0,2}"
_MEMBER = rf"{_GROUP}(\.from\.[1-9]\d{{0,2}})?"


def text(values: Sequence[str]) -> str | None:
    return "".join(values).replace("\r\n", "\n").strip() or None


def number(values: Sequence[str]) -> object:
    """What is no number stays text, for the file's reader to explain."""
    typed = text(values)
    if not re.fullmatch(r"\d{1,9}([.,]\d{1,9})?", typed or ""):
        return typed
    amount = float(str(typed).replace(",", "."))
    return int(amount) if amount.is_integer() else amount


def percentage(values: Sequence[str]) -> str | None:
    typed = text(values)
    return typed and f"{typed.removesuffix('%').strip()}%"


def moment(values: Sequence[str]) -> str | None:
    return (text(values) or "").replace("T", " ") or None


def _true_or_false(values: Sequence[str]) -> bool:
    return text(values) != "false"


def _given(values: Sequence[str]) -> object:
    return list(values) if len(values) > 1 else ranges.as_setting("".join(values))


# No setting that names a file or a problem is among them.
_SETTINGS: dict[str, _Reader] = {
    r"title|units|stress_sign|moment_side|decimal|language": text,
    r"sheet\.(layout|paper|header|instructions)": text,
    r"marking\.repeats|schedule\.(timezone|feedback|late)|moodle\.mode|site\.url": text,
    rf"{_MEMBER}\.(title|statement|prompts\.\w+)": text,
    rf"schedule\.(attempts|late_days)|moodle\.variants|{_GROUP}\.(points|choose)": number,
    rf"{_MEMBER}\.weights\.\w+": number,
    rf"({_MEMBER}\.)?tolerance|marking\.(follow_\w+|sign_slip)": percentage,
    r"site\.serve|sheet\.scan": _true_or_false,
    r"schedule\.late_penalty|site\.(hint|step)_cost": percentage,
    r"schedule\.(opens|deadline|solutions)": moment,
    rf"{_MEMBER}\.given\.\w+": _given,
    rf"{_MEMBER}\.parts": list,
}


def set_typed(file: TomlFile, setting: str, values: Sequence[str], zone: str) -> None:
    """`zone` is the browser's, for the first date of an assignment that names none."""
    read = next((read for name, read in _SETTINGS.items() if re.fullmatch(name, setting)), None)
    if read is None:
        raise InputError(f'The desk does not set "{setting[:80]}".')
    keys = keys_of(setting)
    if read is moment and not file.get(["schedule", "timezone"]):
        set_zone(file, zone)
    if read is list:
        for table in ("weights", "prompts"):  # They may name only parts that are asked.
            for name in file.get([*keys[:-1], table]) or ():
                if name not in values:
                    file.set([*keys[:-1], table, name], None)
    file.set(keys, read(values))


def set_zone(file: TomlFile, zone: str) -> None:
    file.set(["schedule", "timezone"], zone if zone in available_timezones() else "UTC")


def add_problem(file: TomlFile, entry: CatalogueEntry, beside: int | None) -> None:
    """As a question of its own, or as an alternative to the one at this index."""
    if beside is None:
        return file.append("problem", {**entry.setting, "points": 10})
    problem = file.get(["problem", beside])
    if not isinstance(problem, dict):
        raise InputError("That question has been removed.")
    own = {key: problem[key] for key in ("id", "path", *OF_ONE_PROBLEM) if key in problem}
    members = [*problem.get("from", [own]), entry.setting]
    for key in own:
        file.set(["problem", beside, key], None)
    named = [m["id"] if isinstance(m, dict) and list(m) == ["id"] else m for m in members]
    return file.set(["problem", beside, "from"], named)


def remove_member(file: TomlFile, index: int, member: int) -> None:
    members = list(file.get(["problem", index, "from"]) or ())
    del members[member : member + 1]
    if not members:
        return file.remove("problem", index)
    if file.get(["problem", index, "choose"]) not in (None, *range(len(members) + 1)):
        file.set(["problem", index, "choose"], len(members))
    return file.set(["problem", index, "from"], members)


def read_draft(work: Coursework, file: TomlFile, draft: str) -> Assignment:
    """One with no problems yet gets a stand-in, so that its other settings are still checked."""
    probe = TomlFile(file.path)
    probe.replace(draft)
    if "problem" not in probe.data:
        probe.append("problem", {"id": Bank().ids[0]})
    return work.read(probe.text)


def check_edit(work: Coursework, file: TomlFile, setting: str = "") -> None:
    """A file that was already faulty may be mended one setting at a time."""
    try:
        read_draft(work, file, file.text)
    except InputError as error:
        at = error.setting if isinstance(error, SettingError) else ""
        if setting and f"{at}.".startswith(f"{setting}."):
            raise
        was_valid = False
        with suppress(InputError):
            was_valid = bool(read_draft(work, file, file.saved))
        if was_valid:
            raise
