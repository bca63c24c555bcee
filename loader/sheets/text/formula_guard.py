"""Keeps a spreadsheet program from taking the text of a CSV cell for a formula."""

import re

# Excel under a Chinese or Japanese locale takes the full-width signs too. Text that has the guard gets another.
_AT_RISK = re.compile("'*[-=+@－＝＋＠]")


def guarded(text: str) -> str:
    return f"'{text}" if _AT_RISK.match(text) else text


def unguarded(text: str) -> str:
    """Any other apostrophe at the start is the text's own."""
    return text[1:] if text[:1] == "'" and _AT_RISK.match(text) else text
