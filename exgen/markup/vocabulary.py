"""The LaTeX commands that every medium can show."""

from typing import Literal

from exgen.markup.nodes import Atom, Font, Kind, Mark, Space


def _atoms(kind: Kind, pairs: str) -> dict[str, Atom]:
    words = pairs.split()
    return {name: Atom(kind, text) for name, text in zip(words[::2], words[1::2], strict=True)}


_FUNCTIONS = "sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh ln log exp min max lim"

SYMBOLS: dict[str, Atom | Space] = {
    **_atoms(
        "letter",
        r"""\alpha α \beta β \gamma γ \delta δ \epsilon ϵ \varepsilon ε \zeta ζ \eta η \theta θ
        \vartheta ϑ \iota ι \kappa κ \lambda λ \mu μ \nu ν \xi ξ \omicron ο \pi π \rho ρ \varrho ϱ
        \sigma σ \varsigma ς \tau τ \upsilon υ \phi ϕ \varphi φ \chi χ \psi ψ \omega ω \ell ℓ""",
    ),
    **_atoms(
        "upright",
        r"""\Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Xi Ξ \Pi Π \Sigma Σ \Upsilon Υ \Phi Φ \Psi Ψ
        \Omega Ω""",
    ),
    **_atoms(
        "ordinary",
        r"""\infty ∞ \partial ∂ \nabla ∇ \angle ∠ \triangle △ \prime ′ \ldots … \dots …
        \cdots ⋯ \varnothing ∅ \emptyset ∅ \% % \$ $ \& & \# # \_ _ \| ‖ \vert | \Vert ‖""",
    ),
    **_atoms(
        "binary",
        r"""+ + - − − − * ∗ \ast ∗ \times × × × \cdot ⋅ · ⋅ \div ÷ \pm ± ± ± \mp ∓ \circ ∘
        \otimes ⊗ \odot ⊙""",
    ),
    **_atoms(
        "relation",
        r"""= = < < > > : : \lt < \gt > \le ≤ \leq ≤ ≤ ≤ \leqslant ≤ \ge ≥ \geq ≥ ≥ ≥ \geqslant ≥
        \ne ≠ \neq ≠ ≠ ≠ \approx ≈ ≈ ≈ \sim ∼ \simeq ≃ \cong ≅ \equiv ≡ \propto ∝ \ll ≪ \gg ≫
        \perp ⊥ \parallel ∥ \in ∈ \mid ∣ \to → \rightarrow → \leftarrow ← \uparrow ↑ \downarrow ↓
        \Rightarrow ⇒ \implies ⟹ \Leftarrow ⇐ \Leftrightarrow ⇔ \iff ⟺ \therefore ∴
        \circlearrowleft ↺ \circlearrowright ↻""",
    ),
    **_atoms("large", r"\sum ∑ \prod ∏ \int ∫ \iint ∬ \oint ∮"),
    **_atoms("punctuation", ", , ; ;"),
    **_atoms("open", r"( ( [ [ \{ { \langle ⟨ \lceil ⌈ \lfloor ⌊ \lvert |"),
    **_atoms("close", r") ) ] ] \} } \rangle ⟩ \rceil ⌉ \rfloor ⌋ \rvert |"),
    **{f"\\{name}": Atom("function", name) for name in _FUNCTIONS.split()},
    r"\!": Space(-0.167),
    r"\,": Space(0.167),
    r"\:": Space(0.222),
    r"\;": Space(0.278),
    "\\ ": Space(0.333),
    "~": Space(0.333),
    r"\quad": Space(1),
    r"\qquad": Space(2),
}

MARKS = {
    r"\bar": Mark("\u0304", "¯", "macron"),
    r"\overline": Mark("\u0305", "‾", "overline"),
    r"\hat": Mark("\u0302", "^", "hat"),
    r"\tilde": Mark("\u0303", "~", "tilde"),
    r"\dot": Mark("\u0307", "˙", "dot"),
    r"\ddot": Mark("\u0308", "¨", "dot.double"),
    r"\vec": Mark("\u20d7", "→", "arrow"),
}

FONTS: dict[str, Font] = {
    r"\mathrm": "upright",
    r"\mathit": "italic",
    r"\mathbf": "bold",
    r"\boldsymbol": "bold",
}
FRACTIONS = (r"\frac", r"\dfrac", r"\tfrac")
TEXTS = (r"\text", r"\textrm", r"\mbox", r"\textbf", r"\operatorname")
SIZES = [f"\\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")]
IGNORED = frozenset([r"\displaystyle", r"\textstyle", r"\limits", r"\nolimits", *SIZES])
"""Each medium chooses sizes for itself."""

ENVIRONMENTS: dict[str, tuple[str, Literal["equations", "left", "center"], str]] = {
    "aligned": ("", "equations", ""),
    "split": ("", "equations", ""),
    "gathered": ("", "center", ""),
    "cases": ("{", "left", ""),
    "matrix": ("", "center", ""),
    "pmatrix": ("(", "center", ")"),
    "bmatrix": ("[", "center", "]"),
    "vmatrix": ("|", "center", "|"),
}

CURES = {
    r"\degree": r"Write ^{\circ}.",
    r"\over": r"Write \frac{a}{b}.",
    r"\rm": r"Write \mathrm{...}.",
    r"\bf": r"Write \mathbf{...}.",
    r"\\": r"Put the lines between \begin{aligned} and \end{aligned}.",
    **dict.fromkeys((r"\SI", r"\si", r"\qty", r"\unit"), r"Write a unit as 5\,\mathrm{kN}."),
}
COMMANDS = [
    *(name for name in SYMBOLS if name[1:].isalpha()),
    *MARKS,
    *FONTS,
    *FRACTIONS,
    *TEXTS,
    r"\sqrt",
    r"\left",
    r"\right",
    r"\begin",
]
