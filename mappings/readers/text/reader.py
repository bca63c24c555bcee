"""What every reader is given, and what it gives back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from jinshi.ontology.code_tables import CodeTable

ENGLISH = "@en"
"""The datatype of text in English. Other text is tagged as Chinese."""
UNREAD = "unread"
"""The piece that holds what a reader could not take apart. It is kept as wording, with a warning."""


class UnreadableValue(Exception):
    """A value that is wrong or ambiguous. The message follows the quoted value: 「四」 is not a whole number."""

    def __init__(self, message: str, suggestion: str = "") -> None:
        super().__init__(message)
        self.suggestion = suggestion


@dataclass(frozen=True)
class ReaderOptions:
    """What a field's mapping tells its reader."""

    format: str = ""
    suffix: str = ""
    measures: str = ""
    tables: Mapping[str, CodeTable] = field(default_factory=dict)
    """The code table of each piece that has one, at any depth, by the piece's name."""


class ParsedText(NamedTuple):
    """What a reader made of one text."""

    text: str
    """The wording to show."""
    data: str = ""
    """The value for RDF, in the canonical form of the reader's datatype. Empty means the text itself."""
    pieces: Mapping[str, str | tuple[str, ...]] = {}
    """The wording of each piece, to be read in turn by the piece's own field."""
    warning: str = ""
    """A warning, worded like the message of UnreadableValue."""


class Reader(NamedTuple):
    """The parser of one sort of value, with the datatype of what it gives."""

    read: Callable[[str, ReaderOptions], ParsedText]
    """The function that parses. It takes trimmed text that is not empty, and raises only UnreadableValue."""
    datatype: str = "rdf:langString"
    """The datatype of a value that has no pieces. IRI means a link to the web."""
