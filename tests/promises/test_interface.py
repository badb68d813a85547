import json
from itertools import takewhile
from pathlib import Path

import pytest

from tests.promises.interface import interface

FIXTURES = Path(__file__).parents[1] / "fixtures"


def takes_every_old_call(old, new):
    def in_order(parameters):
        return [name.rstrip("=") for name in takewhile(lambda name: name != "*", parameters)]

    return (
        in_order(new)[: len(in_order(old))] == in_order(old)
        and all(name in new or f"{name}=" in new for name in old)
        and all(name in old or name == "*" or name.endswith("=") for name in new)
    )


@pytest.mark.parametrize(
    ("new", "is_kept"),
    [
        (["b", "h=", "t=", "*", "us="], True),
        (["b=", "h=", "*", "us=", "note="], True),
        (["h=", "b", "*", "us="], False),
        (["b", "h", "*", "us="], False),
        (["b", "h=", "*", "us=", "note"], False),
        (["b", "h="], False),
    ],
)
def test_what_counts_as_a_break(new, is_kept):
    assert takes_every_old_call(["b", "h=", "*", "us="], new) is is_kept


@pytest.mark.parametrize("fixture", ["interface.json", "interface-2.1.json"])
def test_every_released_name_argument_and_flag_is_still_there(fixture):
    released, now = json.loads((FIXTURES / fixture).read_bytes()), interface()
    assert released.keys() - now.keys() == set()
    assert [
        name for name, old in released.items() if not takes_every_old_call(old, now[name])
    ] == []
