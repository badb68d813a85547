"""The shear force and the bending moment within a segment, as LaTeX in the distance to the cut."""

from collections.abc import Callable, Iterator

from exgen.model.pieces.diagrams.statics import DistributedLoad, LoadedBeam
from grader.quantities.formula import Formula

_Term = tuple[bool, str]
"""Whether it is added, and its magnitude."""


def cut_equations(beam: LoadedBeam, segment: int, tex: Callable[[Formula], str]) -> dict[str, str]:
    """The slots of the note `cut`. A piece on the right is measured by z, from the right end."""
    is_mirrored = beam.is_cut_from_right(segment)
    ends, x = beam.ends(segment), "z" if is_mirrored else "x"
    if is_mirrored:
        beam, segment = beam.mirrored(), len(beam.lengths) - 1 - segment
    terms = list(_terms(beam, segment, x, tex))
    shear = [(is_added != is_mirrored, text) for (is_added, text), _ in terms if text]
    moment = [term for _, term in terms]
    return ends | {"x": x, "at": beam.stations[0], "shear": _sum(shear), "moment": _sum(moment)}


def _terms(
    beam: LoadedBeam, segment: int, x: str, tex: Callable[[Formula], str]
) -> Iterator[tuple[_Term, _Term]]:
    """What each load on the left adds to the shear force, and to the bending moment."""

    def arm(station: int, *less: str) -> str:
        lengths = [*map(tex, beam.lengths[:station]), *less]
        return rf"\left({' - '.join([x, *lengths])}\right)" if lengths else x

    for load in sorted(beam.point_loads, key=lambda load: load.station):
        if load.station <= segment:
            is_added, size = load.jump is load.size, tex(load.size)
            if load.is_couple:
                yield (is_added, ""), (is_added, size)
            else:
                yield (is_added, size), (is_added, rf"{size}\,{arm(load.station)}")
    for w in beam.distributed_loads:
        if w.last <= segment:
            force = tex(w.resultant)
            yield (False, force), (False, rf"{force}\,{arm(w.first, _centroid(beam, w, tex))}")
        elif w.first <= segment:
            s, peak, length = arm(w.first), tex(w.intensity), tex(beam.lengths[segment])
            if w.shape != "rising":
                yield (False, rf"{peak}\,{s}"), (False, rf"\frac{{{peak}\,{s}^2}}{{2}}")
            if w.shape != "uniform":
                yield (
                    (w.shape == "falling", rf"\frac{{{peak}\,{s}^2}}{{2 {length}}}"),
                    (w.shape == "falling", rf"\frac{{{peak}\,{s}^3}}{{6 {length}}}"),
                )


def _centroid(beam: LoadedBeam, load: DistributedLoad, tex: Callable[[Formula], str]) -> str:
    length = " + ".join(map(tex, beam.lengths[load.first : load.last]))
    return (
        rf"\frac{{{'2 ' * (load.centroid.numerator == 2)}{length}}}{{{load.centroid.denominator}}}"
    )


def _sum(terms: list[_Term]) -> str:
    text = "".join(f" {'+' if is_added else '-'} {term}" for is_added, term in terms)
    return text.removeprefix(" + ").strip() or "0"
