import re
from xml.etree import ElementTree

from exgen.drawing.figure import Figure
from exgen.markup.vocabulary import MARKS, SYMBOLS
from exgen.mechanics import rectangle
from exgen.site.practice.thumbnails import thumbnail
from exgen.site.web.rendering import FOLDER


def test_the_maths_font_is_made_for_every_symbol_that_a_formula_can_hold():
    listed = re.sub("#.*", "", (FOLDER / "font/characters.txt").read_text(encoding="utf-8"))
    ranges = ([int(end, 16) for end in each.split("-")] for each in listed.split())
    covered = {chr(point) for ends in ranges for point in range(ends[0], ends[-1] + 1)}
    italic = set("αβγδϵεζηθϑικλμνξοπρϱσςτυϕφχψω")  # Shown from U+1D6FC on.
    used = {getattr(s, "text", "") for s in SYMBOLS.values()} | {m.mathml for m in MARKS.values()}
    assert set("".join(used)) - italic <= covered


def test_a_thumbnail_keeps_the_heads_of_loads_and_drops_dimensions():
    def heads(has_load):
        figure = Figure()
        view = figure.view()
        view.section(rectangle(0.2, 0.1))
        view.dimension((0, 0), (0.2, 0), "b", "below")
        if has_load:
            view.distributed((0, 0.1), (0.2, 0.1), "w")
        paths = ElementTree.fromstring(thumbnail(figure.render("A block"))).findall(".//{*}path")
        return sum(path.get("d").count("z") for path in paths if path.get("stroke") == "none")

    assert heads(has_load=False) == 0
    assert heads(has_load=True) >= 3
