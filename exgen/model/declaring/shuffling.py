"""The order of a conceptual choice's options, which follows from each variant's data."""

from collections.abc import Mapping, Sequence
from typing import Any

from exgen.model.declaring.draws import digest
from grader.errors import InputError


def right_option_first(options: Mapping[Any, object]) -> tuple[Any, ...]:
    if sum(map(bool, options.values())) != 1:
        raise InputError("Mark exactly one option True, and the others False.")
    return tuple(sorted(options, key=lambda option: not options[option]))


def place_of_right_option(name: str, count: int, *givens: float | str) -> float:
    # Nine figures, since the last bit of a converted value may differ between machines.
    return digest(name, *(g if isinstance(g, str) else f"{g:.9g}" for g in givens)) % count


def shuffled(options: Sequence[str], place: int, data: str) -> tuple[str, ...]:
    """The first option moved to `place`, among the others in an order set by `data`."""
    others = [
        options[n] for n in sorted(range(1, len(options)), key=lambda n: digest(data, str(n)))
    ]
    return (*others[:place], options[0], *others[place:])
