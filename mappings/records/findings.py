"""Findings: the errors and warnings at the addresses of an entry."""

from enum import StrEnum
from typing import NamedTuple

from jinshi.ontology.messages import Message


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"

    @property
    def message_name(self) -> str:
        return Message("error") if self is Severity.ERROR else Message("warning")


class Finding(NamedTuple):
    """An error or a warning at one address of an entry."""

    severity: Severity
    address: str
    value: str
    message: str
    suggestion: str = ""


def value_message(text: str, complaint: str) -> Message:
    """A message that quotes a value and goes on with the complaint: 「四」 is not a whole number."""
    return Message("{value} {complaint}", value=quoted(text), complaint=complaint)


def quoted(text: str) -> str:
    """A value as a message shows it: short, on one line, and with nothing that a terminal would obey."""
    shown = text if len(text) <= 40 else text[:39] + "…"
    return "「" + "".join(c if c >= " " and not "\x7f" <= c <= "\x9f" else " " for c in shown) + "」"
