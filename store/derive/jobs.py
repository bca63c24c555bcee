"""What a Deriver is given and what it gives back. These cross between processes, and most are rows of derived.sql."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.key_secret import KeySecret
from jinshi.mappings.records.findings import Finding, Severity
from jinshi.mappings.records.parse_context import ParseContext
from jinshi.ontology.namespaces import Namespaces, Ref


class DeriverSetup(NamedTuple):
    """What a worker process needs to make the same Deriver as its parent."""

    model_folder: Path
    names: Namespaces
    links_out: Mapping[str, str]
    additions: str
    key_secret: KeySecret | None


class RowJob(NamedTuple):
    """A row, with what parsing it needs. A deleted row has no entry."""

    ref: Ref
    key: str
    entry: Entry | None
    context: ParseContext


class StoredClaim(NamedTuple):
    """A claim as the table `claims` holds it. derived.sql explains the columns."""

    source: str
    target: str
    precedence: str
    rank: int
    address: str
    digest: str
    needs: str
    body: str
    public_body: str | None


class Alias(NamedTuple):
    """A name that leads to a record, as the table `aliases` holds it."""

    name: str
    target: str
    target_key: str
    """The target's key and the fields of that key, as JSON."""
    own: bool
    """Whether the name is the key of the target's own row, which no other record's alias can take."""


class ParsedRow(NamedTuple):
    """All that parsing one row gives."""

    ref: Ref
    claims: list[StoredClaim]
    findings: list[Finding]
    aliases: set[Alias]
    withheld: str
    """Why the row is withheld. Empty if it is not."""
    stage: str = ""
    """Its stage of proofreading."""
    by_merge: bool = False
    """Whether it is withheld only because a row that was merged with it is."""


class RecordClaims(NamedTuple):
    """A record, with what deriving it needs."""

    ref: Ref
    claims: list[StoredClaim]
    """The claims about it, in order of precedence."""
    stubs: Mapping[str, tuple[str, str | None]]
    """The stub and the public stub of each record on which it depends."""
    is_hidden: bool = False
    """Whether a row that it is `hidden_by` is withheld."""


class PublicRecord(NamedTuple):
    """The public part of a record, as the last columns of the table `derived` hold it."""

    digest: str
    label: str
    english: str
    summary: str
    body: str
    links: str
    triples: bytes
    search: str | None = None
    number: str = ""
    """Its 本地編號, by which it is sorted if its URI has only a digest of that."""


class RecordFinding(NamedTuple):
    """A finding about a record, traced to a claim by its digest. In a disagreement, the rival is the value kept."""

    severity: Severity
    message: str
    claim: str | None
    address: str
    value: str
    rival_claim: str | None = None
    rival_address: str = ""
    rival_value: str = ""


class UniqueValue(NamedTuple):
    """A value that no two records may share. Equal values have the same token."""

    token: str
    claim: str
    address: str
    value: str


class DerivedRecord(NamedTuple):
    """All that deriving one record gives. A record that no row claims any more has only its ref."""

    ref: Ref
    key: str | None = None
    stub: str | None = None
    public_stub: str | None = None
    public: PublicRecord | None = None
    findings: Sequence[RecordFinding] = ()
    uniques: Sequence[UniqueValue] = ()
    words: tuple[str, ...] | None = None
    """Its columns in the table `staff_words`."""
