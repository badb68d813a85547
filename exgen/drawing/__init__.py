"""Figures to scale, described in model coordinates and rendered as one portable SVG."""

from exgen.drawing.figure import Figure
from exgen.drawing.picture import Picture
from exgen.drawing.view import View

__all__ = ["Figure", "Picture", "View"]
