"""What a load or a validation found."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from jinshi.loader.sheets.cells import column_letter
from jinshi.mappings.records.findings import Severity
from jinshi.ontology.messages import Language, Message, did_you_mean, located, sentences, translated, within
from jinshi.ontology.namespaces import Ref
from jinshi.store.policy.effects import Effect

_JSON_KEYS = ("severity", "file", "sheet", "row", "column", "value", "message", "suggestion")


class Place(NamedTuple):
    """Where something stands in a file. `column` is the header, and `position` the column's index."""

    file: str
    sheet: str | None = None
    row: int | None = None
    column: str | None = None
    position: int | None = None

    def __str__(self) -> str:
        """The place as a message gives it: `rubbings.xlsx, 工作表1!F12 (時代)`."""
        if self.row is not None and self.position is not None:
            spot = [f"{self.sheet}!" * bool(self.sheet) + f"{column_letter(self.position)}{self.row}"]
        elif self.position is not None:
            spot = [self.sheet, Message("column {letter}", letter=column_letter(self.position))]
        else:
            is_lines = self.file.lower().endswith(".jsonl")
            spot = [self.sheet, self.row and Message("line {number}" if is_lines else "row {number}", number=self.row)]
        where = within(self.file, *spot)
        return Message("{place} ({column})", place=where, column=self.column) if self.column else where


@dataclass(frozen=True)
class Problem:
    """An error or a warning. `row` is the number that Excel shows, and `column` the header as it was typed."""

    severity: str
    file: str
    sheet: str | None
    row: int | None
    column: str | None
    value: str | None
    message: str
    suggestion: str | None
    _position: int | None = field(default=None, repr=False)

    @classmethod
    def at(cls, place: Place, severity: Severity, message: str, value: str = "", suggestion: str = "") -> "Problem":
        file, sheet, row, column, position = place
        return cls(severity.value, file, sheet, row, column, value or None, message, suggestion or None, position)

    @classmethod
    def error(cls, place: Place, message: str, value: str = "", suggestion: str = "") -> "Problem":
        return cls.at(place, Severity.ERROR, message, value, suggestion)

    @property
    def place(self) -> Place:
        return Place(self.file, self.sheet, self.row, self.column, self._position)

    def __str__(self) -> str:
        # The message about a file that cannot be read names the file itself.
        message = self.message if self.message.startswith(self.file) else located(self.place, self.message)
        return sentences(message, did_you_mean(self.suggestion))


class FieldChange(NamedTuple):
    field: str
    """The field's header, and the number of the value in a repeated group."""
    old: str | None
    new: str | None


class RowChange(NamedTuple):
    kind: str
    key: str
    place: str
    added: bool
    fields: tuple[FieldChange, ...]


class FileCounts(NamedTuple):
    """What became of the image files that were offered."""

    added: int
    replaced: int
    unchanged: int
    skipped: int
    images_without: int
    """How many of the site's images still have no file."""


class PlacedFile(NamedTuple):
    """An image file that was accepted, and where it went."""

    name: str
    outcome: Literal["added", "replaced", "unchanged"]
    image: Ref
    key: str


@dataclass(frozen=True)
class Report:
    """The outcome of a load or a validation.

    The counts are of rows. Those withheld are stored, and counted as added, changed or unchanged too.
    """

    problems: tuple[Problem, ...]
    refused: bool
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    skipped: int = 0
    withheld: int = 0
    withheld_because: Mapping[str, int] = field(default_factory=dict)
    """How many rows were withheld for each reason."""
    carried: int = 0
    """How many terms, aliases, redirects and moves an internal export added to the site."""
    changes: tuple[RowChange, ...] = ()
    """What a dry run would do to each row."""
    files: FileCounts | None = None
    """What became of the image files, if any were given."""
    placed: tuple[PlacedFile, ...] = ()
    effects: tuple[Effect, ...] = ()
    """What the public gains, finds changed and loses, or after a dry run would."""
    notices: tuple[str, ...] = ()

    @property
    def errors(self) -> list[Problem]:
        return [problem for problem in self.problems if problem.severity == Severity.ERROR]

    @property
    def warnings(self) -> list[Problem]:
        return [problem for problem in self.problems if problem.severity == Severity.WARNING]

    @property
    def cleared(self) -> int:
        """How many stored values the `changes` take away."""
        return sum(one.new is None for row in self.changes for one in row.fields)

    def as_json(self, language: Language = "en") -> str:
        listed = [{key: translated(getattr(problem, key), language) for key in _JSON_KEYS} for problem in self.problems]
        return json.dumps(listed, ensure_ascii=False, indent=1) + "\n"
