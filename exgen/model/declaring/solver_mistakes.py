"""The wrong forms of a step that is written with the solver's formulas."""

from exgen.mechanics.mistakes import FormulaWithMistakes
from exgen.model.declaring.step_finder import StepFinder
from grader.quantities.formula import Formula, rewrite, walk


def wrong_forms(written: Formula, finder: StepFinder) -> dict[str, Formula]:
    """By the mistake's id. A formula that an earlier step holds goes wrong there, and not here."""

    def making(id: str, formula: Formula) -> Formula:
        def replacement(node: Formula) -> Formula | None:
            if finder.is_step(node):
                return node
            if isinstance(node, FormulaWithMistakes) and id in node.mistakes:
                return making(id, node.mistakes[id])
            return None

        return rewrite(formula, replacement)

    known = (node.mistakes for node in walk(written) if isinstance(node, FormulaWithMistakes))
    forms = {id: making(id, written) for id in dict.fromkeys(id for ids in known for id in ids)}
    return {id: finder.by_symbols(form) for id, form in forms.items() if form is not written}
