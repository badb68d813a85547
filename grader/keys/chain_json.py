"""Chains as JSON data. A formula is a name, a number, a quantity, or `[op, operand, ...]`."""

from collections.abc import Mapping
from typing import Any

from grader.keys.chain import Chain, Given, Mistake, Route, Step
from grader.quantities.formula import Constant, Formula, Symbol, apply
from grader.quantities.units import unit
from grader.sentences import Sentence


def chain_to_json(chain: Chain) -> dict[str, Any]:
    """What version 1 lacked is written only where it is used, so its chains are unchanged."""
    routes = [
        {
            "step": route.step,
            "formula": _formula_to_json(route.formula),
            "when": _formula_to_json(route.when),
            "exact": route.is_exact,
        }
        for route in chain.routes
    ]
    return {
        "givens": [
            {"name": given.name, "unit": str(given.unit), "options": list(given.options)}
            for given in chain.givens.values()
        ],
        "steps": [
            {
                "name": step.name,
                "title": _text_to_json(step.title),
                "unit": str(step.unit),
                "signed_stress": step.is_signed_stress,
                "formula": _formula_to_json(step.formula),
            }
            | ({"essential": True} if step.is_essential else {})
            | ({"positive": list(step.positive)} if step.positive else {})
            | ({"magnitude": True} if step.is_magnitude else {})
            | ({"rule": _text_to_json(step.rule)} if step.rule else {})
            for step in chain.steps.values()
        ],
        "mistakes": [
            {
                "explanation": _text_to_json(mistake.explanation),
                "swaps": {name: _formula_to_json(f) for name, f in mistake.swaps.items()},
                "when": _formula_to_json(mistake.when),
            }
            | ({"id": mistake.name} if mistake.name else {})
            | ({} if mistake.follows_through else {"follow_through": False})
            for mistake in chain.mistakes
        ],
    } | {name: used for name, used in (("routes", routes), ("cases", dict(chain.cases))) if used}


def chain_from_json(data: Mapping[str, Any]) -> Chain:
    symbols = {
        item["name"]: Symbol(item["name"], unit(item["unit"]).dimension)
        for item in (*data["givens"], *data["steps"])
    }

    def optional(formula: Any) -> Formula | None:
        return None if formula is None else _formula_from_json(formula, symbols)

    givens = [Given(g["name"], unit(g["unit"]), tuple(g["options"])) for g in data["givens"]]
    steps = [
        Step(
            s["name"],
            optional(s["formula"]),
            unit(s["unit"]),
            _text_from_json(s["title"]),
            s["signed_stress"],
            s.get("essential", False),
            tuple(s.get("positive", ())),
            s.get("magnitude", False),
            _text_from_json(s.get("rule", "")),
        )
        for s in data["steps"]
    ]
    mistakes = tuple(
        Mistake(
            {name: _formula_from_json(f, symbols) for name, f in m["swaps"].items()},
            _text_from_json(m["explanation"]),
            optional(m["when"]),
            m.get("id", ""),
            m.get("follow_through", True),
        )
        for m in data["mistakes"]
    )
    routes = tuple(
        Route(r["step"], _formula_from_json(r["formula"], symbols), optional(r["when"]), r["exact"])
        for r in data.get("routes", ())
    )
    return Chain(
        {g.name: g for g in givens},
        {s.name: s for s in steps},
        mistakes,
        routes,
        data.get("cases", {}),
    )


def _text_to_json(text: str) -> Any:
    """A sentence with arguments keeps them apart, so that it can be translated when it is read."""
    if isinstance(text, Sentence) and text.arguments:
        return {"template": text.template, "arguments": dict(text.arguments)}
    return text


def _text_from_json(data: Any) -> str:
    return data if isinstance(data, str) else Sentence(data["template"], **data["arguments"])


def _formula_to_json(formula: Formula | None) -> Any:
    if formula is None:
        return None
    if isinstance(formula, Symbol):
        return formula.name
    if isinstance(formula, Constant):
        if formula.unit is None:
            return formula.number
        return {"value": formula.number, "unit": str(formula.unit)}
    return [formula.op, *map(_formula_to_json, formula.args)]


def _formula_from_json(data: Any, symbols: Mapping[str, Symbol]) -> Formula:
    if isinstance(data, str):
        return symbols[data]
    if isinstance(data, dict):
        return Constant(float(data["value"]), unit(data["unit"]))
    if isinstance(data, list):
        return apply(data[0], *(_formula_from_json(arg, symbols) for arg in data[1:]))
    return Constant(float(data))
