"""Other words laid over a finished question."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from exgen.presenting.question import Block, Prompt, Question, Working


@dataclass(frozen=True)
class Rewording:
    """Markdown with one variant's values filled in. Whatever is empty stays as it was."""

    title: str
    statement: str
    prompts: Mapping[str, str]
    """By part name."""

    def applied_to(self, question: Question) -> Question:
        return replace(
            question,
            title=self.title or question.title,
            statement=self.statement or question.statement,
            prompts=tuple(map(self._prompt, question.prompts)),
            solution=tuple(map(self._block, question.solution)),
        )

    def _prompt(self, prompt: Prompt) -> Prompt:
        text = self.prompts.get(prompt.name, prompt.text)
        hints = (replace(h, title=text) if h.title == prompt.text else h for h in prompt.hints)
        return replace(prompt, text=text, hints=tuple(hints))

    def _block(self, block: Block) -> Block:
        if isinstance(block, Working) and block.name in self.prompts:
            return replace(block, title=self.prompts[block.name])
        return block
