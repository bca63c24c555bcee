"""What the policy is given of a change, and what it gives back."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from jinshi.mappings.records.findings import Finding, Severity
from jinshi.mappings.records.parse_context import ParseContext
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Actor
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.extra_revisions import ExtraRevision
from jinshi.store.policy.effects import Effect
from jinshi.store.policy.row_rules import RowEdit


class Objection(NamedTuple):
    """Why a change may not be committed. Taking back its row or its file, if it names one, answers it."""

    message: str
    row: Ref | None = None
    file: Ref | None = None
    """The image whose file it is."""
    address: str = ""
    value: str = ""

    @property
    def finding(self) -> Finding:
        return Finding(Severity.ERROR, self.address, self.value, self.message)


class Verdict(NamedTuple):
    effects: list[Effect]
    objections: list[Objection]
    notices: list[str]
    """What does not follow from the change, although its author may expect it to."""


@dataclass
class Proposal:
    """All that the policy knows of a change, whose derived tables are settled."""

    number: int
    actor: Actor
    before: Catalogue
    after: Catalogue
    context: ParseContext
    rows: Mapping[Ref, RowEdit]
    parsed_rows: set[Ref]
    """Those rows, and all others whose meaning the change may have altered."""
    extras: list[ExtraRevision]
    joined: list[tuple[Ref, Ref]]
    """The keys that it renames or merges, each with the one that it leads to."""
    imports_moves: bool
