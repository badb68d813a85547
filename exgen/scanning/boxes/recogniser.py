"""The model that reads a line of writing, and the texts that it finds likely.

The model is PaddleOCR's PP-OCRv6 recogniser (Apache-2.0), from the wheel of `rapidocr`. It is run
directly, because rapidocr's own code gives only the likeliest text, and may download models.
"""

import os
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from importlib.metadata import distribution
from typing import Any

import numpy as np

from exgen.scanning.pages.images import Darkness

LINE_HEIGHT = 48
_MODEL = "rapidocr/models/PP-OCRv6_rec_small.onnx"
_BEAM = 24
_LEAST_LIKELY = 0.002
_LOOK_ALIKES = {
    "0": "Oo〇○°ºОоΟοØø",
    "1": "|丨ǀ!",
    "-": "−–—―一ー_~‐⁻",
    ".": "·。•∙⋅・",
    ",": "、",
    "x": "X×*χхХ✕",
}


@dataclass(frozen=True)
class Recognised:
    texts: dict[str, float]
    """With their probabilities."""
    places: list[float]
    """Where each character of the likeliest text is, as a share of the line's width."""


class Recogniser:
    """Safe to use from several threads."""

    def __init__(self) -> None:
        # ONNX Runtime reports its use to Microsoft, unless this is set before it is imported.
        os.environ["ORT_DISABLE_TELEMETRY"] = "1"
        import onnxruntime

        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1  # Pages are read side by side.
        options.enable_mem_pattern = False  # It would keep a plan for each width of line.
        self._session = onnxruntime.InferenceSession(
            str(distribution("rapidocr").locate_file(_MODEL)), options, ["CPUExecutionProvider"]
        )
        listed = self._session.get_modelmeta().custom_metadata_map["character"]
        # The first output means that no character starts here, and the last is a space.
        self._characters = ["", *map(_plain, listed.strip("\n").split("\n")), " "]

    def read(self, line: Darkness) -> Recognised:
        """`line` is `LINE_HEIGHT` pixels high."""
        batch = np.broadcast_to(1 - 2 * line, (1, 3, *line.shape)).astype(np.float32)
        (scores,) = self._session.run(None, {"x": batch})
        steps = [self._step(row) for row in scores[0]]
        best = [max(step, key=step.__getitem__) for step in steps]
        starts = (at for at, c in enumerate(best) if c.strip() and (at == 0 or c != best[at - 1]))
        return Recognised(likely_texts(steps), [(at + 0.5) / len(steps) for at in starts])

    def _step(self, scores: Any) -> dict[str, float]:
        step: dict[str, float] = defaultdict(float, {"": 0})
        for index in np.flatnonzero(scores > _LEAST_LIKELY):
            step[self._characters[index]] += float(scores[index])
        return step


@cache
def recogniser() -> Recogniser:
    return Recogniser()


def likely_texts(steps: list[dict[str, float]]) -> dict[str, float]:
    """A CTC beam search: a character in successive steps is one, unless "" comes between."""
    beam = {("", ""): 1.0}
    for step in steps:
        grown: dict[tuple[str, str], float] = defaultdict(float)
        for (text, last), so_far in beam.items():
            for character, probability in step.items():
                longer = text if character in (last, " ") else text + character
                grown[longer, character.strip()] += so_far * probability
        beam = dict(sorted(grown.items(), key=lambda item: -item[1])[:_BEAM])
    texts: dict[str, float] = defaultdict(float)
    for (text, _), probability in beam.items():
        texts[text] += probability
    return texts


def _plain(character: str) -> str:
    """Full-width and raised forms become plain ones, and so do characters that look alike."""
    plain = character if character in "°º" else unicodedata.normalize("NFKC", character)
    return next((c for c, alike in _LOOK_ALIKES.items() if plain and plain in alike), plain)
