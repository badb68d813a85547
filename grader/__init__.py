"""Units, formulas, the key format, and reading and marking answers. Internal to exgen."""

__all__: list[str] = []
