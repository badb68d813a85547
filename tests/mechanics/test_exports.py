import ast
import pkgutil
import subprocess
import sys
from pathlib import Path

from exgen import mechanics


def test_every_promised_name_is_found():
    assert all(callable(getattr(mechanics, name)) for name in mechanics.__all__)


def test_the_stub_gives_editors_exactly_the_promised_names():
    stub = ast.parse(Path(mechanics.__file__).with_suffix(".pyi").read_text(encoding="utf-8"))
    declared = {(line.module, name.name, name.asname) for line in stub.body for name in line.names}
    homes = mechanics._HOMES
    assert declared == {
        (f"exgen.mechanics.{homes[name]}", name, name) for name in mechanics.__all__
    }


def test_no_topic_hides_a_name():
    """Importing a module binds its name in the package."""
    topics = {module.name for module in pkgutil.iter_modules(mechanics.__path__)}
    assert not topics & set(mechanics.__all__)


def test_a_topic_is_loaded_only_when_used():
    script = "import sys; from exgen.mechanics import euler_load; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "exgen.mechanics.columns" in loaded
    assert "exgen.mechanics.steel" not in loaded
