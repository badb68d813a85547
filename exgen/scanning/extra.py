"""The libraries of `exgen[scan]`."""

from importlib.util import find_spec

from grader.errors import InputError

_MODULES = ("cv2", "onnxruntime", "PIL", "pillow_heif", "pypdfium2", "rapidocr", "zxingcpp")


def check_extra() -> None:
    """Raises InputError, which says how to install it, unless the extra is there."""
    if not all(map(find_spec, _MODULES)):
        raise InputError(
            "Reading scans needs the extra `scan`, which is not installed. Run the command that "
            'installed exgen again, with "exgen[scan]" in place of "exgen". In a copy of the '
            'source, run: pip install ".[scan]"'
        )
