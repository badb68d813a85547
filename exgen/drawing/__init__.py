"""Figures to scale, described in model coordinates and rendered as one portable SVG."""

from importlib import import_module
from typing import TYPE_CHECKING

from exgen.drawing.picture import Picture

if TYPE_CHECKING:
    from exgen.drawing.figure import Figure
    from exgen.drawing.view import View
else:

    def __getattr__(name):
        # Code that only carries pictures about need not load what draws them.
        if name in ("Figure", "View"):
            return getattr(import_module(f"{__name__}.{name.lower()}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


__all__ = ["Figure", "Picture", "View"]
