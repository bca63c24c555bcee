"""Keeps a spreadsheet program from taking the text of a CSV cell for a formula."""

import re

# Excel under a Chinese or Japanese locale takes the full-width signs too. Text that has the guard gets another.
_AT_RISK = re.compile("'*[-=+@－＝＋＠]")


def guard_formula(text: str) -> str:
    """The text, with an apostrophe before it if it could pass for a formula."""
    return f"'{text}" if _AT_RISK.match(text) else text


def unguard_formula(text: str) -> str:
    """The text without the apostrophe of `guard_formula`. Any other apostrophe at the start is the text's own."""
    return text[1:] if text[:1] == "'" and _AT_RISK.match(text) else text
