"""Which stresses change sign with the course's convention, where the author has not said.

Only a normal stress whose sign tells tension from compression does. The evidence is a value's
name, wording and formula. Where that leaves a given or an answer in doubt, a compression-positive
course is refused.
"""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from math import prod

from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.declarations import Calculated, Drawn
from grader.quantities.formula import Constant, Formula, Symbol, terms_of, walk
from grader.quantities.units import STRESS

_NORMAL_NAME = re.compile(r"\\?(?:sigma|sig|stress)(?![a-z])|s_?[xyz123]{1,2}$", re.IGNORECASE)
_COMPONENT = re.compile(r"(?:sigma|sig|s)_?(?:[xyz]{1,2}|[123])$")
_OTHER_NAME = re.compile(
    r"\\?(?:tau|E|G|K|R|r|p|q|u|t[xyz]{2})(?![a-z])|[SF]_?[yu]t?$|f_?(?:y|u|c|ck|cd|yd|yk)$"
    r"|.*(?:shear|radius|pressure|modulus|strength|allow|adm|yield|ult|limit|mises|tresca)"
    r"|.*_(?:all|Y|U|cr|crit|vm|VM|eq|lim|perm)$"
)
_OTHER_KIND = re.compile(
    r"\b(?:shear\w*|torsional|radius|diameter|modul\w+|stiffness|rigidity|allow\w+|permissible"
    r"|admissible|strength|yield|ultimate|limit|mises|tresca|equivalent|intensity|amplitude|range"
    r"|energy|resilience|toughness|cohesion|critical|buckling|euler|bearing|load|magnitude|size)\b"
)
_MAGNITUDE = re.compile(r"magnitude|absolute value|as a positive|without (?:its )?sign")
_SENSE = re.compile(r"\b(?:tensile|tension|compressive|compression)\b")
_PREPOSITION = re.compile(
    r"[(,;]|(?<![\w-])(?:at|in|on|of|under|due|for|from|with|when|where|that|if|by|along)(?![\w-])"
)
_CONVENTION = re.compile(
    r"(?:tens|compress)\w+(?: \w+){0,3} (?:posi|nega)tive"
    r"|(?:posi|nega)tive(?: \w+){0,2} (?:tens|compress)",
    re.IGNORECASE,
)
_RANKED = re.compile(r"\b(?:larg|small|great|least|max|min|major|high|low)")

_SAY_WHICH = (
    "it is not clear whether {name} changes sign in a compression-positive course. Add "
    "signed=True if its sign tells tension from compression, or signed=False if it is a "
    "magnitude, a pressure, a shear stress or a property of the material."
)
_SAY_SENSE = (
    "which stress is the greater depends on the sign convention, so {name} is ambiguous in a "
    'compression-positive course. Write "most tensile" or "most compressive" in its prompt.'
)


@dataclass
class Signedness:
    signed: set[str] = field(default_factory=set)
    doubts: dict[str, str] = field(default_factory=dict)
    """For each given or answer in doubt, its place and the cure."""


@lru_cache(maxsize=256)
def signedness(problem: LoadedProblem) -> Signedness:
    return _Inference(problem).found


class _Inference:
    def __init__(self, problem: LoadedProblem) -> None:
        self._problem, self._named = problem, problem.declared.named
        self._signs: dict[str, int] = {}
        self._states_a_convention = bool(_CONVENTION.search(problem.statement))
        self.found = Signedness()
        for name, item in self._named.items():
            self._signs[name] = self._sign_of_item(item)
            unit = item.grids["si"].unit if isinstance(item, Drawn) else item.units["si"]
            if unit.dimension != STRESS:
                continue
            is_given = isinstance(item, Drawn) or item.printed
            signed = item.signed
            if signed is None:
                step = item if isinstance(item, Calculated) and not is_given else None
                signed = self._step_is_signed(step) if step else self._given_is_signed(item)
            if signed or (signed is None and not is_given):
                self.found.signed.add(name)
            is_asked = name in problem.declared.asked
            if signed is None and (is_given or is_asked):
                self.found.doubts[name] = f"{item.place}: {_SAY_WHICH.format(name=name)}"
            elif signed and item.signed is None and is_asked and self._is_ranked(item):
                self.found.doubts[name] = f"{item.place}: {_SAY_SENSE.format(name=name)}"

    def _given_is_signed(self, item: Drawn | Calculated) -> bool | None:
        if _OTHER_NAME.match(item.name) or item.tex.startswith(r"\tau"):
            return False
        is_normal = _NORMAL_NAME.match(item.name) or _NORMAL_NAME.match(item.tex)
        said = self._said_of(item.name)
        if isinstance(item, Drawn) and self._signs[item.name] <= 0:
            if is_normal:
                return None if self._states_a_convention else True
            return False if re.search(r"shear|pressure", said) else None
        if _OTHER_KIND.search(said) or _SENSE.search(said) or "pressure" in said:
            return False
        if not is_normal:
            return None if "stress" in said and not self._is_only_compared(item.name) else False
        siblings = [name for name in self._named if _COMPONENT.match(name) and self._is_given(name)]
        if item.name in siblings and len(siblings) > 1:
            return None if self._states_a_convention else True
        return False if self._is_only_compared(item.name) else None

    def _is_given(self, name: str) -> bool:
        item = self._named[name]
        return isinstance(item, Drawn) or item.printed

    def _said_of(self, name: str) -> str:
        """The words of the statement that lead up to the value, and a sense just after it."""
        text = re.sub(r"{%.*?%}", "", self._problem.statement)
        found = re.search(rf"([^.;]*?){{{{\s*{name}\s*}}}}\$?( \(?(?:in )?\w+)?", text)
        if not found:
            return ""
        before = re.split(r"}}|,|\band\b", found[1])[-1].split()[-8:]
        after = _SENSE.search(found[2] or "")
        return " ".join([*before, after[0] if after else ""]).lower()

    def _is_only_compared(self, name: str) -> bool:
        """As a limit is: it enters no answer but a choice."""
        steps = [item for item in self._named.values() if isinstance(item, Calculated)]
        used = (
            s.arguments if s.formula is None else walk(s.formula) for s in steps if not s.choices
        )
        nodes = (node for nodes in used for node in nodes)
        return not any(isinstance(node, Symbol) and node.name == name for node in nodes)

    def _step_is_signed(self, step: Calculated) -> bool | None:
        title, sign = step.title.lower(), self._signs[step.name]
        head = _PREPOSITION.split(title.rpartition(": ")[2] if "stress" in title else title)[0]
        is_normal = _NORMAL_NAME.match(step.name) or _NORMAL_NAME.match(step.tex)
        if _MAGNITUDE.search(title) or (step.formula is not None and _is_a_size(step.formula)):
            return False
        if "normal stress" not in head and _OTHER_KIND.search(head):
            # Written as negative, a bearing or buckling stress is signed after all.
            is_named_by_cause = re.search("bearing|buckling|critical|euler", head)
            return (sign < 0 if sign else None) if is_named_by_cause and sign <= 0 else False
        if "pressure" in head and "stress" not in head:
            return sign < 0 if sign or not is_normal else None
        if "compressive" in head:
            return sign < 0 if sign else (True if self._rests_on_signed(step) else None)
        if _OTHER_NAME.match(step.name) or step.tex.startswith(r"\tau"):
            return None if re.search(r"(?:normal|principal|hoop) stress", head) else False
        if is_normal or "stress" in head or self._rests_on_signed(step):
            return True
        return None

    def _rests_on_signed(self, step: Calculated) -> bool:
        """Whether it is a sum, a multiple or an extreme of signed stresses."""

        def is_signed(formula: Formula) -> bool:
            if isinstance(formula, Symbol):
                return formula.name in self.found.signed
            is_linear = formula.op in ("+", "neg", "*", "/", "min", "max", "where")
            return is_linear and formula.dimension == STRESS and any(map(is_signed, formula.args))

        return step.formula is not None and is_signed(step.formula)

    def _is_ranked(self, item: Drawn | Calculated) -> bool:
        """Whether it is a principal or extreme stress that is named only by its rank."""
        if not isinstance(item, Calculated) or _SENSE.search(item.title.lower()):
            return False
        title, formula = item.title.lower(), item.formula
        if "principal stress" in title and not re.search(r"hoop|axial|longitudinal", title):
            return True
        if formula is None or not self._rests_on_signed(item):
            return False
        is_extreme = formula.op in ("min", "max") and _RANKED.search(title)
        sizes = (t.args[0] if t.op == "neg" else t for t in terms_of(formula))
        return bool(is_extreme) or any(self._defined(size).op == "sqrt" for size in sizes)

    def _defined(self, formula: Formula) -> Formula:
        item = self._named[formula.name] if isinstance(formula, Symbol) else None
        defined = item.formula if isinstance(item, Calculated) else None
        return formula if defined is None else defined

    def _sign_of_item(self, item: Drawn | Calculated) -> int:
        """1 if it is never negative, -1 if never positive, and 0 if unknown."""
        if isinstance(item, Calculated):
            return self._sign(item.formula) if item.formula is not None else int(item.printed)
        values = item.grids["si"].values
        return 1 if values[0] >= 0 else -1 if values[-1] <= 0 else 0

    def _sign(self, formula: Formula) -> int:
        if isinstance(formula, Symbol):
            return self._signs.get(formula.name, 0)
        if isinstance(formula, Constant):
            return -1 if formula.number < 0 else 1
        signs = [self._sign(arg) for arg in formula.args if not arg.is_condition]
        # Areas and the like are positive, even where they are differences.
        is_geometry = formula.dimension.length > 1 and not formula.dimension.force
        if formula.op in ("abs", "sqrt", "exp") or (is_geometry and formula.op == "+"):
            return 1
        if formula.op in ("*", "/", "neg"):
            return prod(signs) * (-1 if formula.op == "neg" else 1)
        is_kept = formula.op in ("+", "^", "min", "max", "where", "written")
        return signs[0] if is_kept and len(set(signs)) == 1 else 0


def _is_a_size(formula: Formula) -> bool:
    if formula.op in ("min", "max"):
        return all(map(_is_a_size, formula.args))
    return formula.op in ("abs", "sqrt")
