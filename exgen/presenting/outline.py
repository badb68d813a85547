"""Which pieces of a worked solution belong to the parts that an exercise asks."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from exgen.model.declaring.declarations import Illustration, PartsTable, Remark
from exgen.model.exercises.exercise import Exercise
from exgen.presenting.prose import Prose

Piece: TypeAlias = str | PartsTable | Remark | Illustration


def outline(exercise: Exercise, read: Callable[[str, str], Prose]) -> list[Piece]:
    """`read` parses an author's text, given with its place."""
    pieces: Sequence[Piece] = exercise.problem.declared.working
    left_out, steps = _steps_left_out(exercise), exercise.chain.steps.keys()
    if not left_out:
        return list(pieces)

    def working_kept(among: Sequence[Piece]) -> list[bool]:
        return [not left_out.issuperset(names) for names in map(_steps_of, among) if names]

    def belongs(at: int, piece: Piece) -> bool:
        before, after = working_kept(pieces[:at])[-1:], working_kept(pieces[at + 1 :])[:1]
        if isinstance(piece, Remark):
            text = read(piece.text, piece.place)
            if "needed" in text.facts_used:
                return True
            printed = text.names_used & steps
            # One that prints no step may close the step before it, or lead to the next.
            return left_out.isdisjoint(printed) if printed else all(before + after)
        if isinstance(piece, Illustration):
            described = read(piece.alt, piece.place).names_used & steps
            return not left_out.issuperset(described) if described else all(after or before)
        return not left_out.issuperset(_steps_of(piece))

    return [piece for at, piece in enumerate(pieces) if belongs(at, piece)]


def _steps_left_out(exercise: Exercise) -> set[str]:
    """Those that serve only parts that are not asked, and the asides that rest on them."""
    chain = exercise.chain
    unasked = chain.needed_for(exercise.problem.declared.asked)
    unasked -= chain.needed_for(part.name for part in exercise.entry.parts)
    return {name for name in chain.steps if not unasked.isdisjoint(chain.needed_for([name]))}


def _steps_of(piece: Piece) -> list[str]:
    if isinstance(piece, PartsTable):
        return [name for column in piece.columns for name in column]
    return [piece] if isinstance(piece, str) else []
